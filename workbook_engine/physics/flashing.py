"""How much of a liquefied gas flashes when it is let out, and how much liquid the vapour carries off."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import clip, exp, ln, maximum, minimum, where


def isenthalpic_flash(specific_heat: Value, temperature: Value, boiling_point: Value, latent_heat: Value) -> Value:
    """Vapour fraction when all the superheat evaporates liquid. `specific_heat` is the mean over the drop."""
    return clip(specific_heat * (temperature - boiling_point) / latent_heat, 0, 1)


def exponential_flash(specific_heat: Value, temperature: Value, boiling_point: Value, latent_heat: Value) -> Value:
    """Vapour fraction when the vapour leaves as it forms."""
    return 1 - exp(-(specific_heat * maximum(temperature - boiling_point, 0) / latent_heat))


def isentropic_flash(
    specific_heat: Value, temperature: Value, boiling_point: Value, latent_heat: Value, compression: Value = 0
) -> Value:
    """Vapour fraction when the expansion does all the work it can. Temperatures are in kelvin.

    `compression` is the entropy that pressure has taken from the stored liquid: its gauge pressure times dv/dT.
    """
    return clip((specific_heat * ln(temperature / boiling_point) - compression) * boiling_point / latent_heat, 0, 1)


def kletz_airborne_fraction(flash: Value) -> Value:
    """Vapour and spray together, when the vapour carries off its own mass of liquid."""
    return minimum(1, 2 * flash)


def purple_book_airborne_fraction(flash: Value) -> Value:
    """Vapour and spray together after a sudden release (Purple Book, table 4.8)."""
    return where(flash < 0.1, 2 * flash, minimum(1, (0.8 * flash - 0.028) / 0.26))


def fireball_fraction(flash: Value) -> Value:
    """Share of a vessel's contents that burns in its fireball (CCPS)."""
    return minimum(1, 3 * flash)


def expanded_speed(exit_speed: Value, exit_pressure: Value, ambient: Value, mass_flux: Value) -> Value:
    """Speed of a choked jet once it has fallen to the ambient pressure, from its momentum."""
    return exit_speed + (exit_pressure - ambient) / mass_flux


def expanded_vapour_fraction(
    exit_enthalpy: Value, exit_speed: Value, speed: Value, vapour_enthalpy: Value, latent_heat: Value
) -> Value:
    """Vapour fraction of that jet, from its energy. The last two are at the ambient boiling point."""
    return 1 - (vapour_enthalpy - exit_enthalpy + (speed**2 - exit_speed**2) / 2) / latent_heat


def two_phase_density(vapour_fraction: Value, vapour_density: Value, liquid_density: Value) -> Value:
    return 1 / (vapour_fraction / vapour_density + (1 - vapour_fraction) / liquid_density)

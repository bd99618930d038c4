"""The flame over a burning pool. Burning rates are in kg/(m² s) and emissive powers in W/m²."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import acos, asin, exp, maximum, minimum, power, sqrt
from workbook_engine.physics.constants import GRAVITY, STANDARD_PRESSURE

SMOKE_EMISSIVE_POWER = 20e3
_LUMINOUS_LENGTH = 2.75


def babrauskas_burning_rate(large_pool_rate: Value, extinction: Value, diameter: Value) -> Value:
    """For diameters above 0.2 m."""
    return large_pool_rate * (1 - exp(-(extinction * diameter)))


def burgess_burning_rate(heat_of_combustion: Value, latent_heat: Value, specific_heat: Value, warming: Value) -> Value:
    """A large pool of a pure liquid that must be warmed by `warming` kelvin to boil."""
    return 0.001 * heat_of_combustion / (latent_heat + specific_heat * maximum(warming, 0))


def scaled_burning_rate(burning_rate: Value, diameter: Value, air_density: Value) -> Value:
    return burning_rate / (air_density * sqrt(GRAVITY * diameter))


def characteristic_wind(burning_rate: Value, diameter: Value, air_density: Value) -> Value:
    """The wind speed below which the flame's own rise dominates."""
    return (GRAVITY * burning_rate * diameter / air_density) ** (1 / 3)


def thomas_still_air_length(diameter: Value, scaled_rate: Value) -> Value:
    return 42 * diameter * scaled_rate**0.61


def thomas_wind_length(diameter: Value, scaled_rate: Value, scaled_wind: Value) -> Value:
    return 55 * diameter * scaled_rate**0.67 * scaled_wind**-0.21


def pritchard_binding_length(diameter: Value, scaled_rate: Value, scaled_wind: Value) -> Value:
    return 10.615 * diameter * scaled_rate**0.305 * scaled_wind**-0.03


def heskestad_length(diameter: Value, heat_release: Value, air_pressure: Value = STANDARD_PRESSURE) -> Value:
    """In still air, from the heat release in W.

    Heskestad's dimensionless heat release has the air's ρ T beneath it, so thin air lengthens the flame.

    >>> round(heskestad_length(1.0876, 3135.94e3), 3)
    4.774
    """
    return 0.235 * (heat_release / 1000 * (STANDARD_PRESSURE / air_pressure)) ** 0.4 - 1.02 * diameter


def pritchard_binding_lean(wind: Value, diameter: Value, viscosity: Value) -> Value:
    """tan(tilt) / cos(tilt), from the Froude and Reynolds numbers."""
    return 0.666 * (wind**2 / (GRAVITY * diameter)) ** 0.333 * (wind * diameter / viscosity) ** 0.117


def tilt_from_lean(lean: Value) -> Value:
    """The tilt from the vertical in radians, in a form that holds in still air."""
    return asin(2 * lean / (1 + sqrt(1 + 4 * lean**2)))


def drag_ratio(wind: Value, diameter: Value) -> Value:
    """Length of the flame's base along the wind, over the pool's diameter (Yellow Book, equation 6.18)."""
    return maximum(1, 1.6 * (wind**2 / (GRAVITY * diameter)) ** 0.061)


def aga_tilt(scaled_wind: Value) -> Value:
    return acos(1 / sqrt(scaled_wind))


def mudan_croce_emissive_power(diameter: Value) -> Value:
    """For smoky fuels such as gasoline and kerosene, never for liquefied gases or alcohols."""
    luminous = exp(-0.12 * diameter)
    return 140e3 * luminous + SMOKE_EMISSIVE_POWER * (1 - luminous)


def shokri_beyler_emissive_power(diameter: Value) -> Value:
    """It belongs with Heskestad's height, an upright flame and no loss in the air."""
    return 58e3 * power(10, -0.00823 * diameter)


def luminous_emissive_power(greatest: Value, diameter: Value) -> Value:
    """A clean flame, dimmer where it is thin enough to see through (Phast)."""
    return greatest * (1 - exp(-(diameter / _LUMINOUS_LENGTH)))


def measured_emissive_power(measured: Value, measured_at: float, diameter: Value) -> Value:
    """A measurement, held for larger pools and dimmed for smaller ones as a luminous flame is."""
    return measured * minimum(1, luminous_emissive_power(1, diameter) / luminous_emissive_power(1, measured_at))


def energy_balance_emissive_power(
    radiant_fraction: Value, burning_rate: Value, heat_of_combustion: Value, length: Value, diameter: Value
) -> Value:
    """The radiated heat spread over a cylinder's side and top, before any smoke hides it."""
    return radiant_fraction * burning_rate * heat_of_combustion / (1 + 4 * length / diameter)

"""Fireballs, and the energy of the vessel's burst. Masses are in kg and emissive powers in W/m²."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, acos, asin, clip, exp, ln, maximum, minimum, named, power, sqrt, where


def roberts_radiant_fraction(pressure: Value) -> Value:
    """From the vessel's pressure at failure, up to 6 MPa."""
    return 0.00325 * pressure**0.32


def ccps_diameter(mass: Value) -> Value:
    """
    >>> round(ccps_diameter(11957.7), 1)
    132.6
    """
    return 5.8 * mass ** (1 / 3)


def ccps_duration(mass: Value) -> Value:
    return where(mass < 30_000, 0.45 * mass ** (1 / 3), 2.6 * mass ** (1 / 6))


def tno_diameter(mass: Value) -> Value:
    return 6.48 * mass**0.325


def tno_duration(mass: Value) -> Value:
    return 0.852 * mass**0.26


def martinsen_marx_duration(mass: Value) -> Value:
    return 0.9 * mass**0.25


def steady_emissive_power(radiant_fraction: Value, mass: Value, heat: Value, diameter: Value, duration: Value) -> Value:
    return radiant_fraction * mass * heat / (PI * diameter**2 * duration)


def martinsen_marx_emissive_power(radiant_fraction: Value, heat_of_combustion: Value, mass: Value) -> Value:
    """While the ball grows."""
    return minimum(400e3, 0.0133 * radiant_fraction * heat_of_combustion * mass ** (1 / 12))


def martinsen_marx_state(age: float, growth: Value = 1 / 3) -> tuple[Value, Value, float]:
    """Diameter, height and emissive power at a share of the duration, each over its value at lift-off."""
    if age < 1 / 3:
        grown = named("g", power(3 * age, growth))
        return grown, grown, 1.0
    return 1.0, 3 * age, 1.5 * (1 - age)


def sphere_view_factor(radii: Value, cosine: Value) -> Value:
    """From a flat surface `radii` from the centre, whose normal makes this cosine with the line to it.

    It is cosine / radii² until the surface's plane cuts the sphere.
    """
    tangent = named("t", sqrt(maximum(radii**2 - 1, 0)))
    sine = named("sin", sqrt(maximum(1 - cosine**2, 1e-12)))
    hidden = asin(minimum(tangent / (radii * sine), 1))
    seen = cosine * acos(clip(-(tangent * cosine / sine), -1, 1)) - tangent * sqrt(
        maximum(1 - (radii * cosine) ** 2, 0)
    )
    return where(radii * cosine >= 1, cosine / radii**2, maximum(0.5 - hidden / PI + seen / (PI * radii**2), 0))


def isothermal_energy(pressure: Value, ambient: Value, volume: Value) -> Value:
    return pressure * volume * ln(pressure / ambient)


def brode_energy(pressure: Value, ambient: Value, volume: Value, k: Value) -> Value:
    return (pressure - ambient) * volume / (k - 1)


def isentropic_energy(pressure: Value, ambient: Value, volume: Value, k: Value) -> Value:
    """Prugh's, when `volume` includes the liquid that flashes, as vapour at the burst pressure."""
    return pressure * volume / (k - 1) * (1 - (ambient / pressure) ** ((k - 1) / k))


def prugh_flash_fraction(heat_ratio: Value, critical: Value, boiling: Value, temperature: Value) -> Value:
    """`heat_ratio` is specific over latent heat at the boiling point. It errs high by up to a tenth."""
    left = clip((critical - temperature) / (critical - boiling), 0, 1)
    return 1 - exp(-2.63 * heat_ratio * (critical - boiling) * (1 - left**0.38))

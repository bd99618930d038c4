"""Pools on the ground: how they spread, boil and evaporate."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, exp, ln, maximum, minimum, named, power, sqrt
from workbook_engine.physics.constants import GAS_CONSTANT, GRAVITY

_SCHMIDT_NUMBER = 0.8


def spreading_time(volume: Value, least_depth: Value, share_covered: Value) -> Value:
    """Seconds for a sudden spill to cover a share of the area it would take unconfined.

    It is the integral of dr/dt = √(2 g (h − h_min)).
    """
    return sqrt(volume / (2 * PI * GRAVITY)) * (1 - sqrt(1 - share_covered)) / least_depth


def fed_fire_diameter(feed: Value, large_pool_rate: Value, extinction: Value | None = None) -> Value:
    """Diameter at which a fire burns all that it is fed, with the burning rate falling off in small pools."""
    unlimited: Value = sqrt(4 * feed / (PI * large_pool_rate))
    if extinction is None:
        return unlimited
    unlimited = named("D∞", unlimited)
    diameter: Value = named("D", maximum(unlimited, (unlimited**2 / extinction) ** (1 / 3)))
    for _ in range(7):
        # Damped, each pass cuts the error at least fivefold.
        diameter = named("D", diameter**0.2 * (unlimited / sqrt(1 - exp(-(extinction * diameter)))) ** 0.8)
    return diameter


def conducted_heat(conductivity: Value, diffusivity: Value, temperature_drop: Value, time: Value) -> Value:
    """Heat in J/m² that deep ground gives to a cold pool in the first `time` seconds."""
    return 2 * conductivity * temperature_drop * sqrt(time / (PI * diffusivity))


def still_air_transfer_coefficient(molar_mass: Value) -> Value:
    """Mass transfer over a pool in calm air, in m/s, scaled from water's."""
    return 0.0083 * (0.018 / molar_mass) ** (1 / 3)


def wind_transfer_coefficient(wind: Value, diameter: Value) -> Value:
    """Mass transfer over a pool in wind, in m/s (Mackay and Matsugu)."""
    return 0.004786 * wind**0.78 * diameter**-0.11 * power(_SCHMIDT_NUMBER, -0.67)


def evaporation_flux(coefficient: Value, molar_mass: Value, driving_pressure: Value, temperature: Value) -> Value:
    """Evaporation from a pool that does not boil, in kg/(m² s)."""
    return coefficient * molar_mass * driving_pressure / (GAS_CONSTANT * temperature)


def driving_pressure(vapour_pressure: Value, ambient: Value) -> Value:
    """The vapour pressure, raised for the vapour's own outward flow: by a factor of about 4 at the boil."""
    return -(ambient * ln(1 - minimum(vapour_pressure / ambient, 0.98)))

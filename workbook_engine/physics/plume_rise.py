"""How far a plume rises, after Briggs, in the form of the EPA's ISC3."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, maximum, minimum, sqrt, where
from workbook_engine.physics.constants import GRAVITY

STABLE_GRADIENTS = {"E": 0.020, "F": 0.035}


def buoyancy_flux(volume_rate: Value, relative_density: Value) -> Value:
    """In m⁴/s³; zero for a gas that is not lighter than air."""
    return GRAVITY * volume_rate / PI * maximum(1 - relative_density, 0)


def stability_parameter(gradient: Value, temperature: Value) -> Value:
    """In 1/s², from the gradient of the potential temperature."""
    return GRAVITY * gradient / temperature


def gradual_rise(flux: Value, distance: Value, wind: Value) -> Value:
    return 1.6 * flux ** (1 / 3) * distance ** (2 / 3) / wind


def neutral_final_distance(flux: Value) -> Value:
    return where(flux < 55, 49 * flux**0.625, 119 * flux**0.4)


def stable_final_distance(wind: Value, stability: Value, coefficient: float = 2.0715) -> Value:
    return coefficient * wind / sqrt(stability)


def stable_rise(flux: Value, wind: Value, stability: Value, coefficient: float = 2.6) -> Value:
    return minimum(coefficient * (flux / (wind * stability)) ** (1 / 3), 4 * flux**0.25 / stability**0.375)


def momentum_rise(diameter: Value, speed: Value, wind: Value) -> Value:
    return 3 * diameter * speed / wind


def stable_momentum_rise(
    diameter: Value, speed: Value, relative_density: Value, wind: Value, stability: Value
) -> Value:
    flux = (speed * diameter) ** 2 * relative_density / 4
    return minimum(1.5 * (flux / (wind * sqrt(stability))) ** (1 / 3), momentum_rise(diameter, speed, wind))

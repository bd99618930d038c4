"""A burning jet: its length and lean, and its radiation as a line of points. Heat releases are in W."""

from collections.abc import Sequence

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import clip, exp, ln, maximum, named, sqrt, where
from workbook_engine.physics.constants import GRAVITY

ENVELOPE_WIDTH = 0.17
"""Of the flame, over its length."""


def api_length(heat_release: Value) -> Value:
    """A fit to the chart of API 521, made for flares."""
    return 0.00326 * heat_release**0.478


def lowesmith_length(heat_release: Value) -> Value:
    return 2.8893 * (heat_release / 1e6) ** 0.3728


def natural_gas_radiant_fraction(heat_release: Value) -> Value:
    """The line in ln Q through Spadeadam's 0.137 at 140 MW and 0.202 at 939 MW, which gives their 0.179 at 462 MW.

    It is held below 140 MW, and stops at 0.3.
    """
    return clip(0.137 + 0.0342 * ln(heat_release / 140e6), 0.137, 0.3)


def heavy_fuel_factor(molar_mass: Value) -> Value:
    """How much more a heavier, sootier fuel radiates than natural gas (Cook)."""
    return clip(sqrt(molar_mass / 0.021), 1, 1.69)


def paraffin_stoichiometric_fraction(molar_mass: Value) -> Value:
    return molar_mass / (15.816 * molar_mass + 0.0395)


def chamberlain_still_air_length(source_diameter: Value, speed: Value, stoichiometric: Value) -> Value:
    """`source_diameter` is that of a nozzle passing the same flow of air at the expanded jet's speed."""
    buoyancy = named("Ca", 0.024 * (GRAVITY * source_diameter / speed**2) ** (1 / 3))
    target = named("Cc", (2.85 / stoichiometric) ** (2 / 3))
    scaled = named("Y", (target / 0.2) ** 1.5)
    for _ in range(5):
        # Newton's method on the logarithms of Ca Y^(5/3) + 0.2 Y^(2/3) = Cc.
        bracket = buoyancy * scaled + 0.2
        scaled = named("Y", scaled * (target / (scaled ** (2 / 3) * bracket)) ** (1 / (5 / 3 - 0.2 / bracket)))
    return scaled * source_diameter


def chamberlain_length(still_air_length: Value, wind: Value, angle_deg: Value) -> Value:
    """From the hole to the tip. The angle is between the hole's axis and the wind."""
    return still_air_length * (0.51 * exp(-0.4 * wind) + 0.49) * (1 - 0.00607 * (angle_deg - 90))


def richardson_number(length: Value, source_diameter: Value, speed: Value) -> Value:
    return length * (GRAVITY / (source_diameter * speed) ** 2) ** (1 / 3)


def chamberlain_tilt(wind_ratio: Value, angle_deg: Value, richardson: Value) -> Value:
    """Degrees by which the wind turns the flame from the hole's axis."""
    push = where(wind_ratio <= 0.05, 8000 * wind_ratio, 134 + 1726 * sqrt(maximum(wind_ratio - 0.026, 0)))
    return (angle_deg - 90) * (1 - exp(-25.6 * wind_ratio)) + push / richardson


def weighted_sources(count: int = 20) -> list[tuple[float, float]]:
    """Each source's share of the way along the flame, and its weight (Hankinson and Lowesmith)."""
    peak = int(0.75 * count)
    weights = [j if j <= peak else peak - (peak - 1) * (j - peak - 1) / (count - peak - 1) for j in range(1, count + 1)]
    return [((index + 0.5) / count, weight) for index, weight in enumerate(weights)]


def equal_sources(count: int = 5) -> list[tuple[float, float]]:
    return [((index + 0.5) / count, 1) for index in range(count)]


def line_of_sources(
    sources: Sequence[tuple[float, float]], along: Value, off_squared: Value, facing: tuple[Value, Value] | None = None
) -> Value:
    """The weighted mean of cos β / distance² over point sources on a line.

    The receiver is `along` the line and √`off_squared` off it. For a flat receiver, a source at t stands
    facing[0] + t facing[1] in front of it; without `facing` it faces every source.
    """
    terms = []
    for place, weight in sources:
        squared = (along - place) ** 2 + off_squared
        terms.append(
            weight / squared if facing is None else weight * maximum(facing[0] + place * facing[1], 0) / squared**1.5
        )
    sums = [named("Σ", sum(terms[start + 1 : start + 4], terms[start])) for start in range(0, len(terms), 4)]
    return sum(sums[1:], sums[0]) / sum(weight for _, weight in sources)

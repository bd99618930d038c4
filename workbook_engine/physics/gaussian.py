"""Passive clouds: Gaussian plumes and puffs. Concentrations are in kg/m³."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, exp, power, where

# Briggs: σ = a x (1 + b x)^c, across the wind and then upward. For about 100 m to 10 km.
_PLUME = {
    "rural": {
        "A": ((0.22, 1e-4, -0.5), (0.20, 0, 0)),
        "B": ((0.16, 1e-4, -0.5), (0.12, 0, 0)),
        "C": ((0.11, 1e-4, -0.5), (0.08, 2e-4, -0.5)),
        "D": ((0.08, 1e-4, -0.5), (0.06, 1.5e-3, -0.5)),
        "E": ((0.06, 1e-4, -0.5), (0.03, 3e-4, -1)),
        "F": ((0.04, 1e-4, -0.5), (0.016, 3e-4, -1)),
    },
    "urban": {
        **dict.fromkeys("AB", ((0.32, 4e-4, -0.5), (0.24, 1e-3, 0.5))),
        "C": ((0.22, 4e-4, -0.5), (0.20, 0, 0)),
        "D": ((0.16, 4e-4, -0.5), (0.14, 3e-4, -0.5)),
        **dict.fromkeys("EF", ((0.11, 4e-4, -0.5), (0.08, 1.5e-3, -0.5))),
    },
}
# σ = a x^b.
_PUFF = {
    "A": ((0.18, 0.92), (0.60, 0.75)),
    "B": ((0.14, 0.92), (0.53, 0.73)),
    "C": ((0.10, 0.92), (0.34, 0.71)),
    "D": ((0.06, 0.92), (0.15, 0.70)),
    "E": ((0.04, 0.92), (0.10, 0.65)),
    "F": ((0.02, 0.89), (0.05, 0.61)),
}
_WIND_EXPONENTS = {"rural": (0.07, 0.07, 0.10, 0.15, 0.35, 0.55), "urban": (0.15, 0.15, 0.20, 0.25, 0.40, 0.60)}


def plume_spreads(distance: Value, stability: str, terrain: str) -> tuple[Value, Value]:
    across, up = (a * distance * (1 + b * distance) ** c for a, b, c in _PLUME[terrain][stability])
    return across, up


def puff_spreads(distance: Value, stability: str) -> tuple[Value, Value]:
    across, up = (a * distance**b for a, b in _PUFF[stability])
    return across, up


def wind_at(height: Value, wind_at_10_m: Value, stability: str, terrain: str) -> Value:
    return wind_at_10_m * (height / 10) ** _WIND_EXPONENTS[terrain]["ABCDEF".index(stability)]


def bell(offset: Value, spread: Value) -> Value:
    """A Gaussian's height over its peak. Its far tail is cut, because a spreadsheet may take underflow for an error."""
    return where(abs(offset) < 12 * spread, exp(-((offset / spread) ** 2) / 2), 0)


def reflected(height: Value, release_height: Value, spread: Value) -> Value:
    """The vertical profile with the ground as a mirror: 2 for a release and a receiver on the ground."""
    return bell(height - release_height, spread) + bell(height + release_height, spread)


def plume_concentration(rate: Value, wind: Value, across: Value, up: Value, vertical: Value) -> Value:
    """Under the centre line. `vertical` is from `reflected`."""
    return rate * vertical / (2 * PI * wind * across * up)


def puff_concentration(mass: Value, across: Value, up: Value, vertical: Value) -> Value:
    """As the centre passes."""
    return mass * vertical / (power(2 * PI, 1.5) * across**2 * up)

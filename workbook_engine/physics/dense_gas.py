"""Dense clouds on flat, open ground, by the workbook of Britter and McQuaid. The wind is at 10 m."""

from dataclasses import dataclass

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, clip, log10, maximum, named, sqrt, where

Segment = tuple[float, float, float]
"""β = slope α + intercept, as (last α, slope, intercept)."""

# Crowl and Louvar print two slopes with the wrong sign: the last of the plume's 0.1 and of the puff's 0.005.
PLUME_CURVES: dict[float, tuple[Segment, ...]] = {
    0.1: ((-0.55, 0, 1.75), (-0.14, 0.24, 1.88), (1, -0.50, 1.78)),
    0.05: ((-0.68, 0, 1.92), (-0.29, 0.36, 2.16), (-0.18, 0, 2.06), (1, -0.56, 1.96)),
    0.02: ((-0.69, 0, 2.08), (-0.31, 0.45, 2.39), (-0.16, 0, 2.25), (1, -0.54, 2.16)),
    0.01: ((-0.70, 0, 2.25), (-0.29, 0.49, 2.59), (-0.20, 0, 2.45), (1, -0.52, 2.35)),
    0.005: ((-0.67, 0, 2.40), (-0.28, 0.59, 2.80), (-0.15, 0, 2.63), (1, -0.49, 2.56)),
    0.002: ((-0.69, 0, 2.60), (-0.25, 0.39, 2.87), (-0.13, 0, 2.77), (1, -0.50, 2.71)),
}
PUFF_CURVES: dict[float, tuple[Segment, ...]] = {
    0.1: ((-0.44, 0, 0.70), (0.43, 0.26, 0.81), (1, 0, 0.93)),
    0.05: ((-0.56, 0, 0.85), (0.31, 0.26, 1.00), (1, -0.12, 1.12)),
    0.02: ((-0.66, 0, 0.95), (0.32, 0.36, 1.19), (1, -0.26, 1.38)),
    0.01: ((-0.71, 0, 1.15), (0.37, 0.34, 1.39), (1, -0.38, 1.66)),
    0.005: ((-0.52, 0, 1.48), (0.24, 0.26, 1.62), (1, -0.30, 1.75)),
    0.002: ((0.27, 0, 1.83), (1, -0.32, 1.92)),
    0.001: ((-0.10, 0, 2.075), (1, -0.27, 2.05)),
}
PLUME_NEAR_FIELD, PUFF_NEAR_FIELD = 306, 3.24
DENSE_PLUME, DENSE_PUFF = 0.15, 0.20
CONTINUOUS = 2.5
"""A release is continuous at x while wind times duration over x is at least this."""


def reduced_gravity(density: Value, air_density: Value) -> Value:
    return 9.81 * (density - air_density) / air_density


def plume_length(volume_rate: Value, wind: Value) -> Value:
    return sqrt(volume_rate / wind)


def plume_criterion(gravity: Value, volume_rate: Value, wind: Value, length: Value) -> Value:
    return (gravity * volume_rate / (wind**3 * length)) ** (1 / 3)


def plume_alpha(gravity: Value, volume_rate: Value, wind: Value) -> Value:
    return 0.2 * log10(gravity**2 * volume_rate / wind**5)


def puff_criterion(gravity: Value, length: Value, wind: Value) -> Value:
    """Its logarithm is the puff's α."""
    return sqrt(gravity * length) / wind


def beta(alpha: Value, segments: tuple[Segment, ...]) -> Value:
    """The logarithm of the distance, in source lengths, at which one curve's concentration is reached."""
    (last, slope, intercept), *rest = segments
    line = slope * alpha + intercept
    return where(alpha <= last, line, beta(alpha, tuple(rest))) if rest else line


def near_field_ratio(scaled_distance: Value, constant: float) -> Value:
    return constant / (constant + scaled_distance**2)


def warmed(ratio: Value, expansion: Value) -> Value:
    """The true volume fraction, when the source's gas swells `expansion` times on warming to the air."""
    return ratio / (ratio + (1 - ratio) / expansion)


def buoyancy_length(gravity: Value, volume_rate: Value, wind: Value) -> Value:
    return gravity * volume_rate / wind**3


def plume_upwind_reach(length: Value, buoyancy: Value) -> Value:
    return length / 2 + 2 * buoyancy


def plume_half_width(distance: Value, length: Value, buoyancy: Value) -> Value:
    return length + 8 * buoyancy + 2.5 * (buoyancy * distance**2) ** (1 / 3)


@dataclass(frozen=True)
class Puff:
    """A disc that drifts at 0.4 of the wind speed. Its radius squared grows by `growth` for each metre drifted."""

    start_squared: Value
    growth: Value

    @classmethod
    def of(cls, volume: Value, gravity: Value, wind: Value) -> "Puff":
        return cls(named("b0²", (volume / PI) ** (2 / 3)), named("kb", 3 * sqrt(gravity * volume) / wind))

    def radius(self, drift: Value) -> Value:
        return sqrt(self.start_squared + self.growth * drift)

    def swept_squared(self, x: Value) -> Value:
        """The square of the greatest half-width that the disc ever has at x."""
        return self.start_squared + self.growth * (x + self.growth / 4)

    def drift_on_arrival(self, x: Value, y: Value) -> Value:
        """How far the centre has drifted when the edge first reaches a point that it does reach."""
        return maximum(x + self.growth / 2 - sqrt(maximum(self.swept_squared(x) - y**2, 0)), 0)

    def half_width(self, x: Value, last_drift: Value) -> Value:
        drift = named("s", clip(x + self.growth / 2, 0, last_drift))
        return sqrt(maximum(self.start_squared + self.growth * drift - (x - drift) ** 2, 0))

    def upwind_reach(self, last_drift: Value) -> Value:
        drift = named("s", clip(self.growth / 4 - self.start_squared / self.growth, 0, last_drift))
        return self.radius(drift) - drift

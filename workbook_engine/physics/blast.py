"""Blast waves: TNT curves, and the scaled curves for gas clouds."""

import math
import tomllib
from functools import cache
from importlib.resources import files

from workbook_engine.calc.curves import CurveFamily
from workbook_engine.calc.expression import Constants, Value
from workbook_engine.calc.functions import (
    clip,
    exp,
    ln,
    lookup,
    maximum,
    minimum,
    named,
    polynomial,
    position,
    sqrt,
    where,
)

SOUND_SPEED = 340
TNO_DAMAGE_CONSTANTS = {"heavy": 0.03, "repairable": 0.06, "glass": 0.15, "minor_glass": 0.4}
FLAME_MACH_NUMBERS = (0.2, 0.35, 0.7, 1.0, 1.4, 2.0, 3.0, 4.0, 5.2)


class KingeryBulmash:
    """One quantity of a hemispherical TNT burst on the ground, in Swisdak's fits over Z in m/kg^(1/3)."""

    def __init__(self, title: str, last: float, *segments: tuple[float, ...]) -> None:
        """Each segment is its least Z, then the coefficients of ln Z."""
        self.first, self.last = segments[0][0], last
        names = ("from Z", *"ABCDEF")
        self._columns = [
            Constants(f"Kingery-Bulmash: {title}", name, column, "Swisdak (1994).")
            for name, column in zip(names, zip(*segments, strict=True), strict=False)
        ]

    def at(self, scaled_distance: Value) -> Value:
        held = named("Z", maximum(scaled_distance, self.first))
        row = named("row", position(self._columns[0], held))
        return exp(
            named("Σ", polynomial(named("lnZ", ln(held)), [lookup(column, row) for column in self._columns[1:]]))
        )


_OVERPRESSURE = KingeryBulmash(
    "overpressure (kPa)",
    198.5,
    (0.2, 7.2106, -2.1069, -0.3229, 0.1117, 0.0685),
    (2.9, 7.5938, -3.0523, 0.40977, 0.0261, -0.01267),
    (23.8, 6.0536, -1.4066, 0, 0, 0),
)
TNT_RANGE = (_OVERPRESSURE.first, _OVERPRESSURE.last)
TNT_IMPULSE = KingeryBulmash(
    "impulse (Pa s/kg^(1/3))",
    158.7,
    (0.2, 5.522, 1.117, 0.6, -0.292, -0.087),
    (0.96, 5.465, -0.308, -1.464, 1.362, -0.432),
    (2.38, 5.2749, -0.4677, -0.2499, 0.0588, -0.00554),
    (33.7, 5.9825, -1.062, 0, 0, 0),
)
TNT_DURATION = KingeryBulmash(
    "duration (ms/kg^(1/3))",
    40,
    (0.2, 0.5426, 3.2299, -1.5931, -5.9667, -4.0815, -0.9149),
    (1.02, 0.5440, 2.7082, -9.7354, 14.3425, -9.7791, 2.8535),
    (2.8, -2.4608, 7.1639, -5.6215, 2.2711, -0.44994, 0.03486),
)


def kingery_bulmash_overpressure(scaled_distance: Value) -> Value:
    """Side-on, in kPa. The fits step up by 0.7 % at Z = 23.8; the step is filled, so that it never rises."""
    filled = where(scaled_distance < 23.8, math.exp(6.0536) * 23.8**-1.4066, 0)
    return maximum(_OVERPRESSURE.at(scaled_distance), filled)


def kinney_graham_overpressure(scaled_distance: Value) -> Value:
    """Side-on over the ambient pressure, doubled for a burst on the ground as Crowl and Louvar have it."""
    z = scaled_distance
    return 1616 * (1 + (z / 4.5) ** 2) / sqrt((1 + (z / 0.048) ** 2) * (1 + (z / 0.32) ** 2) * (1 + (z / 1.35) ** 2))


def energy_length(energy: Value, ambient: Value) -> Value:
    """The length by which distances from a cloud's explosion are scaled."""
    return (energy / ambient) ** (1 / 3)


def tno_damage_radius(constant: Value, energy: Value) -> Value:
    return constant * energy ** (1 / 3)


@cache
def _family(name: str, decay: int) -> CurveFamily:
    """Short curves are carried to the family's end, falling as distance to the power `decay`."""
    data = tomllib.loads((files("workbook_engine") / "data" / "blast_curves.toml").read_text("utf-8"))[name]
    end = max(x[-1] for x, _ in data["curves"].values())
    curves = [
        (x, y) if x[-1] == end else ([*x, end], [*y, float(f"{y[-1] * (x[-1] / end) ** decay:.5g}")])
        for x, y in data["curves"].values()
    ]
    return CurveFamily(data["title"], f"{data['source']}, read from the chart.", curves)


def multi_energy_overpressure(strength: Value, scaled_distance: Value) -> Value:
    """Side-on over the ambient pressure. It is held inside the cloud and falls as 1 / R beyond the chart."""
    curves = _family("multi_energy_overpressure", 1)
    return curves.at(strength, scaled_distance) / maximum(scaled_distance / curves.last, 1)


def multi_energy_duration(strength: Value, scaled_distance: Value) -> Value:
    """Of the positive phase, over the time that sound takes to cross the energy length."""
    return _family("multi_energy_duration", 0).at(strength, scaled_distance)


def baker_strehlow_tang_overpressure(mach: Value, scaled_distance: Value) -> Value:
    """Side-on over the ambient pressure. Flames slower than Mach 0.2 take that curve, which errs high."""
    curves = _family("baker_strehlow_tang", 1)
    speeds = Constants(
        "Baker-Strehlow-Tang: flame speed of each curve", "Mach", FLAME_MACH_NUMBERS, "Tang and Baker (1999)."
    )
    held = named("Mf", clip(mach, FLAME_MACH_NUMBERS[0], FLAME_MACH_NUMBERS[-1]))
    curve = named("curve", minimum(position(speeds, held), len(FLAME_MACH_NUMBERS) - 1))
    share = named("share", ln(held / lookup(speeds, curve)) / ln(lookup(speeds, curve + 1) / lookup(speeds, curve)))
    slow, fast = (named("P", curves.at(number, scaled_distance)) for number in (curve, curve + 1))
    return slow * (fast / slow) ** share / maximum(scaled_distance / curves.last, 1)

"""Deaths in each outcome, the F-N curve and its criteria."""

from dataclasses import dataclass

import numpy as np

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import where
from workbook_engine.risk.checking import Row
from workbook_engine.risk.site import Array

# Tolls of one outcome are merged within these classes: 10 % wide from one death up. The mean is kept.
_CLASSES = np.concatenate([[1e-9], np.geomspace(0.01, 1, 9), 1.1 ** np.arange(1, 170)]) * (1 - 1e-9)
INTOLERABLE, TOLERABLE, ACCEPTABLE = "Intolerable", "Tolerable if ALARP", "Broadly acceptable"


@dataclass(frozen=True)
class Toll:
    """One class of an outcome's deaths. `chance` is given the outcome."""

    chance: float
    fatalities: float
    workers: float


class Tolls:
    """Gathers an outcome's deaths over weather, period, wind direction and place of release."""

    def __init__(self) -> None:
        self._sums = np.zeros((3, len(_CLASSES) + 1))

    def add(self, weights: Array, deaths: Array) -> None:
        """`weights` is by period and direction, and `deaths` by period, group and direction."""
        everyone, workers = deaths[:, 0].ravel(), deaths[:, 1].ravel()
        classes, weight = np.searchsorted(_CLASSES, everyone), weights.ravel()
        for sums, values in zip(self._sums, (weight, weight * everyone, weight * workers), strict=True):
            sums += np.bincount(classes, values, len(sums))

    def classes(self) -> list[Toll]:
        """Those in which somebody dies."""
        whole = self._sums[0].sum()
        return [
            Toll(float(w / whole), float(f"{n / w:.12g}"), float(f"{k / w:.12g}"))
            for w, n, k in self._sums.T[1:]
            if w > 0
        ]


@dataclass(frozen=True)
class Lines:
    """F = frequency / N^slope, from `least` deaths up."""

    title: str
    upper: float
    lower: float | None
    slope: float
    least: float = 1


def criterion_lines(criteria: Row) -> Lines:
    if criteria["fn_criterion"] == "user":
        own = (
            criteria[key]
            for key in ("intolerable_frequency_per_year", "acceptable_frequency_per_year", "criterion_slope")
        )
        return Lines("The user's lines", *own)
    return (
        Lines("UK practice", 1e-2, 1e-4, 1)
        if criteria["fn_criterion"] == "uk"
        else Lines("Dutch guide value", 1e-3, None, 2, 10)
    )


def line_through(frequency: Value, fatalities: Value, slope: Value, least: Value) -> Value:
    """The frequency at one death of the criterion line through a corner of the curve, or 0 before the lines start."""
    return where(fatalities >= least, frequency * fatalities**slope, 0)


def verdict(risk: Value, upper: Value, lower: Value | None) -> Value:
    below = TOLERABLE if lower is None else where(risk > lower, TOLERABLE, ACCEPTABLE)
    return where(risk > upper, INTOLERABLE, below)


def fatal_accident_rate(worker_deaths_per_year: Value, worker_hours: Value) -> Value:
    return 1e8 * worker_deaths_per_year / worker_hours


def level(value: Value, second: Value, third: Value, fourth: Value) -> Value:
    """A row or column of the risk matrix, from where levels 2 to 4 start."""
    return where(value >= fourth, 4, where(value >= third, 3, where(value >= second, 2, 1)))

"""Field measurements from reference_sheets/measurements, beside what the models predict with default settings."""

import math
import statistics
import tomllib
from dataclasses import dataclass
from functools import cache

import numpy as np

from tools.published import ROOT
from workbook_engine import calculate

MEASUREMENTS = ROOT / "reference_sheets" / "measurements"


@dataclass(frozen=True)
class Reading:
    """One that is not `counted` is too weak to trust, and is left out of the statistics."""

    trial: str
    key: str
    label: str
    distance: float | None
    measured: float
    predicted: float
    counted: bool

    @property
    def ratio(self) -> float:
        return self.predicted / self.measured


@dataclass(frozen=True)
class Statistics:
    """Of predicted over measured."""

    count: int
    geometric_mean: float
    least: float
    most: float
    within_1_5: float
    within_2: float


def summarise(readings: list[Reading]) -> Statistics:
    ratios = [reading.ratio for reading in readings]
    shares = [sum(abs(math.log(ratio)) <= math.log(factor) for ratio in ratios) / len(ratios) for factor in (1.5, 2)]
    return Statistics(len(ratios), statistics.geometric_mean(ratios), min(ratios), max(ratios), *shares)


def families() -> list[str]:
    return sorted(path.stem for path in MEASUREMENTS.glob("*.toml"))


@cache
def compared(family: str) -> tuple[str, list[Reading]]:
    """The family's title and its readings."""
    source = tomllib.loads((MEASUREMENTS / f"{family}.toml").read_text("utf-8"))
    readings = []
    for trial in source["trials"]:
        case = calculate(trial.get("model", source["model"]), **trial["inputs"])
        for key, measured in trial["measured"].items():
            step, predicted = case._calculation.steps[key], np.ravel(case.results[key])
            gauges = isinstance(measured, list)
            for index, value in enumerate(measured if gauges else [measured]):
                distance = trial["inputs"]["receiver_distance_m"][index] if gauges else None
                counted = value >= source.get("least", {}).get(key, 0)
                label = f"{step.label} ({step.unit})"
                readings.append(Reading(trial["name"], key, label, distance, value, float(predicted[index]), counted))
    return source["title"], readings


def counted_readings(family: str, key: str, trial: str = "") -> list[Reading]:
    return [r for r in compared(family)[1] if r.counted and r.key == key and trial in r.trial]

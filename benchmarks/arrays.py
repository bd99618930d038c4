"""100,000 pool fires with their zone distances, in one call and in a loop."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.measuring import Figure, at_least, at_most, best_time, python
from workbook_engine import calculate

_CASES, _LOOPED = 100_000, 100


def _zones(diameter: Any, wind: Any) -> Any:
    return calculate("pool_fire", substance="gasoline", pool_diameter_m=diameter, wind_speed_m_s=wind).tables["zones"]


def time_both() -> None:
    random = np.random.default_rng(1)
    diameters, winds = random.uniform(2, 50, _CASES), random.uniform(0, 10, _CASES)
    _zones(10, 3)
    looped = best_time(lambda: list(map(_zones, diameters[:_LOOPED], winds[:_LOOPED]))) / _LOOPED
    print(json.dumps([best_time(lambda: _zones(diameters, winds)), looped]))


def measure() -> Iterator[Figure]:
    run = python("from benchmarks.arrays import time_both; time_both()")
    together, looped = json.loads(run.output)
    basis = f"{together:.1f} s in all, against {1000 * looped:.0f} ms each"
    yield at_least("100,000 pool fires at once, against a loop", looped * _CASES / together, 100, "times faster", basis)
    yield at_most("Its memory", run.megabytes, 1000, "MB")

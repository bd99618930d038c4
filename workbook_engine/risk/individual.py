"""Individual risk, summed on the grid and at chosen points."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from workbook_engine.risk import footprints
from workbook_engine.risk.site import Array, Item

_STRETCHES_IN_A_REACH, _MOST_STRETCHES, _SAMPLES_IN_A_REACH = 4, 60, 50


@dataclass(frozen=True, eq=False)
class Stretch:
    """A point, or a straight piece of pipe, with its share of the item's releases."""

    start: Array
    end: Array
    share: float

    @property
    def middle(self) -> Array:
        return (self.start + self.end) / 2


def stretches_of(item: Item, reach: float) -> list[Stretch]:
    """Pieces short enough that ignition and deaths can be judged from their middles."""
    if len(item.course) == 1:
        return [Stretch(item.course[0], item.course[0], 1)]
    longest = max(reach / _STRETCHES_IN_A_REACH, item.length / _MOST_STRETCHES)
    stretches = []
    for start, end in zip(item.course, item.course[1:], strict=False):
        length = float(np.linalg.norm(end - start))
        count = math.ceil(length / longest - 1e-9)
        step = (end - start) / max(count, 1)
        stretches += [
            Stretch(start + n * step, start + (n + 1) * step, length / count / item.length) for n in range(count)
        ]
    return stretches


def spread_along(table: Array, stretch: Stretch, east: Array, north: Array) -> Array:
    """A table's mean at points, over releases all along a stretch. Only the part within reach is sampled."""
    east, north = east - stretch.start[0], north - stretch.start[1]
    length, reach = float(np.linalg.norm(stretch.end - stretch.start)), footprints.RADII[len(table) - 1]
    if length == 0:
        return footprints.sample(table, east, north)
    along = (stretch.end - stretch.start) / length
    abeam = east * along[0] + north * along[1]
    first, last = np.clip(abeam - reach, 0, length), np.clip(abeam + reach, 0, length)
    count = math.ceil(_SAMPLES_IN_A_REACH * min(length / reach, 2))
    total = np.zeros_like(abeam)
    for share in (np.arange(count) + 0.5) / count:
        at = first + share * (last - first)
        total += footprints.sample(table, east - at * along[0], north - at * along[1])
    return np.asarray(total * (last - first) / (count * length))


class RiskField:
    """`grid` is by north, then east. The risk at the points is kept until it is taken."""

    def __init__(self, east: Array, north: Array, points: Array) -> None:
        self.east, self.north, self._points = east, north, points
        self.grid = np.zeros((len(north), len(east)))
        self._at_points = np.zeros(len(points))

    def add(self, risk: Callable[[Array, Array], Array], corners: Array, reach: float) -> None:
        """Add a risk, given as a function of east and north, that ends within `reach` of the corners."""
        low, high = corners.min(axis=0) - reach, corners.max(axis=0) + reach
        columns, rows = (
            slice(*np.searchsorted(axis, (low[n], high[n] + 1e-9))) for n, axis in enumerate((self.east, self.north))
        )
        # In bands, so that a fine grid needs no large temporaries.
        band = max(1, 100_000 // max(1, columns.stop - columns.start))
        for top in range(rows.start, rows.stop, band):
            some = slice(top, min(top + band, rows.stop))
            self.grid[some, columns] += risk(*np.meshgrid(self.east[columns], self.north[some]))
        self._at_points += risk(self._points[:, 0], self._points[:, 1])

    def take_points(self) -> Array:
        taken, self._at_points = self._at_points, np.zeros(len(self._points))
        return taken

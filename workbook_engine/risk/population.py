"""The people round a site, as points."""

import math
from dataclasses import dataclass

import numpy as np

from workbook_engine.risk import schema
from workbook_engine.risk.checking import Row
from workbook_engine.risk.scenarios import HOURS_IN_A_YEAR
from workbook_engine.risk.site import PERIODS, Array, Site

_SPACING, _MOST_ABREAST = 4, 60
EVERYONE, WORKERS = range(2)


@dataclass(frozen=True)
class People:
    """`counts` is by shelter (indoors, outdoors), period, group (everyone, workers) and point."""

    places: Array
    counts: Array
    worker_hours: float

    @property
    def public(self) -> Array:
        """By period and point."""
        return np.asarray((self.counts[:, :, EVERYONE] - self.counts[:, :, WORKERS]).sum(axis=0))


def spread_over(row: Row, shares_east: Array, shares_north: Array) -> Array:
    """Points of a row's rectangle, from shares of its width and length about its centre."""
    angle = math.radians(row["angle_deg"])
    east, north = shares_east * row["width_m"], shares_north * row["length_m"]
    cos, sin = math.cos(angle), math.sin(angle)
    return np.column_stack([row["x_m"] + east * cos + north * sin, row["y_m"] - east * sin + north * cos])


def people_of(site: Site) -> People:
    places, counts = [np.zeros((0, 2))], [np.zeros((2, 2, 2, 0))]
    for row in site.rows(schema.POPULATION):
        abreast = [min(max(1, math.ceil(row[side] / _SPACING)), _MOST_ABREAST) for side in ("width_m", "length_m")]
        east, north = np.meshgrid(*((np.arange(n) + 0.5) / n - 0.5 for n in abreast))
        places.append(spread_over(row, east.ravel(), north.ravel()))
        present = np.array([row[f"{period}_people"] for period in PERIODS]) / east.size
        indoors = np.array([row[f"{period}_indoors_pct"] for period in PERIODS]) / 100
        each = np.multiply.outer(np.array([indoors, 1 - indoors]) * present, [1, row["group"] == "workers"])
        counts.append(np.repeat(each[..., None], east.size, axis=-1))
    everyone = np.concatenate(counts, axis=-1)
    hours = HOURS_IN_A_YEAR * float(everyone[:, :, WORKERS].sum(axis=(0, 2)) @ site.period_shares)
    return People(np.concatenate(places), everyone, hours)

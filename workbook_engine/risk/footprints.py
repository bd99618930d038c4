"""Hazards tabulated round their source, so that turning one with the wind is a circular convolution.

Rings are the same for every source: a quarter of a metre apart near it and 1.25 % apart far from it.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from workbook_engine.risk.lethality import Hazard
from workbook_engine.risk.site import DIRECTIONS, Array

Spectrum = NDArray[np.complex128]
_SCALE, _GROWTH = 20.0, 0.0125
FARTHEST = 50_000.0
RADII = _SCALE * np.expm1(_GROWTH * np.arange(int(np.log1p(FARTHEST / _SCALE) / _GROWTH) + 1))
# Bearings from the wind. They crowd towards it, where a plume is narrow.
_BEARINGS = {
    "round": np.array([0.0]),
    "smooth": np.concatenate([np.arange(0, 10, 1.0), np.arange(10, 30, 2.0), np.arange(30, 181, 5.0)]),
    "sharp": np.concatenate([np.arange(0, 2, 0.1), np.geomspace(2, 180, 260)]),
}
_SCOUTED_BEARINGS = np.array([0, 10, 25, 50, 90, 180.0])
_SCOUTED_RINGS = 6


def ring_of(distance: Array) -> Array:
    return np.log1p(distance / _SCALE) / _GROWTH


@cache
def _binning(outline: str) -> Array:
    """From values at an outline's bearings to their mean over each whole degree."""
    bearings, finer = _BEARINGS[outline], 40
    fine = np.abs(((np.arange(DIRECTIONS * finer) + 0.5) / finer - 0.5 + 180) % 360 - 180)
    return np.array(
        [np.interp(fine, bearings, one).reshape(DIRECTIONS, finer).mean(axis=1) for one in np.eye(len(bearings))]
    )


def _rings_needed(hazard: Hazard) -> int:
    if hazard.reach is not None:
        return min(int(ring_of(np.array(hazard.reach))) + 3, len(RADII))
    deadly = hazard.at(RADII[::_SCOUTED_RINGS, None], _SCOUTED_BEARINGS)[0].any(axis=1)
    # A dense plume's corners stand out beyond its tip.
    spare = 2 + 2 * (hazard.outline == "sharp")
    return min((int(np.flatnonzero(deadly)[-1]) + spare) * _SCOUTED_RINGS, len(RADII)) if deadly.any() else 2


def tabulate(hazard: Hazard) -> Array:
    """The chances of death, by exposure, ring, and degree from the wind."""
    chances = hazard.at(RADII[: _rings_needed(hazard), None], _BEARINGS[hazard.outline])
    used = np.flatnonzero(chances[0].any(axis=1))
    return np.asarray(chances[:, : used[-1] + 2 if used.size else 2] @ _binning(hazard.outline))


def worst_of(tables: Sequence[Array]) -> Array:
    """Of hazards that strike together."""
    worst = np.zeros((3, max([2, *(table.shape[1] for table in tables)]), DIRECTIONS))
    for table in tables:
        np.maximum(worst[:, : table.shape[1]], table, out=worst[:, : table.shape[1]])
    return worst


def spectrum(table: Array) -> Spectrum:
    return np.fft.rfft(table, axis=-1)


def from_spectrum(harmonics: Spectrum) -> Array:
    """Back by degree, with the transform's rounding noise set to zero."""
    values = np.fft.irfft(harmonics, DIRECTIONS, axis=-1)
    return np.where(values > 1e-11 * values.max(axis=-1, keepdims=True, initial=0), values, 0)


def _cells(east: Array, north: Array) -> tuple[NDArray[np.intp], Array, NDArray[np.intp], Array]:
    ring, bearing = ring_of(np.hypot(east, north)), np.degrees(np.arctan2(east, north)) % DIRECTIONS
    inner, left = ring.astype(np.intp), bearing.astype(np.intp)
    return inner, ring - inner, left % DIRECTIONS, bearing - left


def sample(table: Array, east: Array, north: Array) -> Array:
    """A table by ring and compass degree, at points given from its source. It is zero beyond its last ring."""
    inner, outward, left, rightward = _cells(east, north)
    padded = np.zeros((len(table) + 2, DIRECTIONS + 1))
    padded[: len(table), :-1], padded[: len(table), -1] = table, table[:, 0]
    flat, corner = padded.ravel(), np.minimum(inner, len(table)) * (DIRECTIONS + 1) + left
    near, far = (flat[at] + rightward * (flat[at + 1] - flat[at]) for at in (corner, corner + DIRECTIONS + 1))
    return np.asarray(near + outward * (far - near))


def gather(weights: Array, offsets: Array, rings: int) -> Array:
    """The reverse of `sample`: each row of `weights`, one for each point, laid on rings and the nearest degree."""
    inner, outward, left, rightward = _cells(offsets[:, 0], offsets[:, 1])
    near = inner < rings
    cell = (inner * DIRECTIONS + (left + (rightward >= 0.5)) % DIRECTIONS)[near]
    cells, shares = np.concatenate([cell, cell + DIRECTIONS]), np.concatenate([1 - outward[near], outward[near]])
    laid = [np.bincount(cells, np.tile(row[near], 2) * shares, (rings + 1) * DIRECTIONS) for row in weights]
    return np.array(laid, float).reshape(len(weights), rings + 1, DIRECTIONS)[:, :rings]


def met(footprint: Spectrum, laid: Spectrum) -> Array:
    """For each direction of the wind, the sum of what is `laid` out times the footprint over it."""
    rings = len(footprint)
    return from_spectrum(np.einsum("rk,...rk->...k", footprint, laid[..., :rings, :]))

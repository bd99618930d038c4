"""Who dies where, by the Purple Book's rules, for effects that the consequence models calculate."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from workbook_engine.risk.probe import Probe
from workbook_engine.risk.site import Array

CUT_OFF = 0.01
FATAL_FLUX, FATAL_OVERPRESSURE, INDOOR_OVERPRESSURE, INDOOR_BLAST_DEATHS = 35, 30, 10, 0.025
UNPROTECTED, INDOORS, OUTDOORS = range(3)


@dataclass(frozen=True, eq=False)
class Hazard:
    """`at(distance, bearing)` stacks the chances of death of an unprotected person, and of people indoors and out.

    A "round" hazard is the same at every bearing and a "sharp" one has edges. `reach` is given where it is known.
    """

    at: Callable[[Any, Any], Array]
    outline: Literal["round", "smooth", "sharp"]
    reach: float | None = None


def _heat(flux: Array, chance_pct: Array, in_flame: Any) -> Array:
    certain = in_flame | (flux >= FATAL_FLUX)
    chance = np.where(certain, 1, np.where(chance_pct >= 100 * CUT_OFF, chance_pct / 100, 0))
    return np.stack([chance, certain, np.where(certain, 1, 0.14 * chance)])


def steady_fire(probe: Probe, prefix: str = "") -> Hazard:
    keys = [f"{prefix}receiver_{key}" for key in ("flux_kw_m2", "fatality_pct", "in_flame")]

    def at(distance: Any, bearing: Any) -> Array:
        flux, chance, in_flame = probe.at(keys, distance, bearing)
        return _heat(flux, chance, (in_flame > 0) & (flux > 0))

    return Hazard(at, "smooth")


def fireball(probe: Probe, diameter: float) -> Hazard:
    def at(distance: Any, bearing: Any) -> Array:
        flux, chance = probe.at(["receiver_flux_kw_m2", "receiver_fatality_pct"], distance, bearing)
        return _heat(flux, chance, distance <= diameter / 2)

    return Hazard(at, "round")


def flash_fire(probe: Probe, lfl_pct: float, reach: float) -> Hazard:
    def at(distance: Any, bearing: Any) -> Array:
        inside = probe.at(["receiver_concentration_pct"], distance, bearing)[0] >= lfl_pct
        return np.broadcast_to(inside.astype(float), (3, *inside.shape))

    return Hazard(at, "sharp", reach)


def toxic_cloud(probe: Probe, prefix: str = "") -> Hazard:
    def at(distance: Any, bearing: Any) -> Array:
        chance = probe.at([f"{prefix}receiver_toxic_fatality_pct"], distance, bearing)[0] / 100
        chance = np.where(chance >= CUT_OFF, chance, 0)
        return np.stack([chance, 0.1 * chance, chance])

    return Hazard(at, "sharp")


def blast(overpressure: Array) -> Array:
    fatal = (overpressure > FATAL_OVERPRESSURE).astype(float)
    return np.stack([fatal, np.maximum(fatal, INDOOR_BLAST_DEATHS * (overpressure > INDOOR_OVERPRESSURE)), fatal])

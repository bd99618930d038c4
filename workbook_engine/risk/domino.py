"""Which item's fires and explosions can fail which other."""

from dataclasses import dataclass

import numpy as np
import shapely

from workbook_engine.risk.consequences import Effects
from workbook_engine.risk.probe import Probe
from workbook_engine.risk.scenarios import Scenario
from workbook_engine.risk.site import Array, Site

_BEARINGS = np.array([0, 30.0])
HEAT, BLAST = "heat", "blast"


@dataclass(frozen=True)
class Domino:
    """The worst load of one kind, in kW/m² or kPa, that `source` puts on `target`."""

    source: str
    target: str
    effect: str
    load: float
    threshold: float
    distance: float
    scenario: str


class Dominoes:
    """A fire is taken to lean straight at the target. A fireball is too brief to fail one."""

    def __init__(self, site: Site) -> None:
        self._tags = list(site.items)
        self._shapes = np.array([item.shape for item in site.items.values()], dtype=object)
        kinds = ["tank" if item.row["type"] == "atmospheric_tank" else "vessel" for item in site.items.values()]
        self._thresholds = {
            HEAT: np.array([site.criteria[f"{kind}_flux_kw_m2"] for kind in kinds]),
            BLAST: np.array([site.criteria[f"{kind}_overpressure_kpa"] for kind in kinds]),
        }
        self.found: dict[tuple[str, str, str], Domino] = {}

    def add_release(self, scenario: Scenario, effects: Effects) -> None:
        distances = self._distances(scenario.item.shape)
        for probe, prefix in effects.fires:
            flux = probe.at([f"{prefix}receiver_flux_kw_m2"], distances[:, None], _BEARINGS)[0].max(axis=1)
            self._note(scenario, HEAT, flux, distances)
        if effects.burst:
            self.add_blast(scenario, effects.burst, scenario.item.course[0])

    def add_blast(self, scenario: Scenario, probe: Probe, centre: Array) -> None:
        distances = self._distances(shapely.Point(centre))
        self._note(scenario, BLAST, probe.at(["receiver_overpressure_kpa"], distances)[0], distances)

    def _distances(self, shape: shapely.Geometry) -> Array:
        return np.asarray(shapely.distance(shape, self._shapes), float)

    def _note(self, scenario: Scenario, effect: str, loads: Array, distances: Array) -> None:
        thresholds = self._thresholds[effect]
        for index in np.flatnonzero(loads >= thresholds):
            key = scenario.item.tag, self._tags[index], effect
            if key[0] != key[1] and (key not in self.found or loads[index] > self.found[key].load):
                self.found[key] = Domino(
                    *key, float(loads[index]), float(thresholds[index]), float(distances[index]), scenario.name
                )

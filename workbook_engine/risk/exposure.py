"""One scenario laid over the site in every weather and wind: its ignition, its deaths and its individual risk."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from workbook_engine.models.shared.material import SLOW_FUELS
from workbook_engine.risk import event_tree, footprints, lethality, schema
from workbook_engine.risk.consequences import Effects, Release, blast_probe, library_name
from workbook_engine.risk.domino import Dominoes
from workbook_engine.risk.event_tree import EARLY_FLASH_FIRE, EXPLOSION, FLASH_FIRE, TOXIC_CLOUD, Tree
from workbook_engine.risk.footprints import RADII, Spectrum
from workbook_engine.risk.individual import RiskField, Stretch, spread_along, stretches_of
from workbook_engine.risk.lethality import INDOORS, OUTDOORS, UNPROTECTED
from workbook_engine.risk.population import People
from workbook_engine.risk.scenarios import LONGEST_RELEASE, Scenario
from workbook_engine.risk.site import DIRECTIONS, Array, Site, positions
from workbook_engine.risk.societal import Toll, Tolls

_PERSON_IGNITION = 0.01
_ALMOST_SURE = 1 - 1e-9


@dataclass(frozen=True)
class Outcome:
    """What a scenario comes to. `reach` is that of 1 % lethality, blast aside; `at_points` is its individual risk."""

    scenario: Scenario
    tree: Tree
    size: float
    immediate: float
    delayed: float
    branches: dict[str, float]
    tolls: dict[str, list[Toll]]
    reach: float
    at_points: Array
    warnings: list[str]


@dataclass(frozen=True)
class _Footprints:
    """One weather's footprints by outcome. `cloud` is the flammable cloud alone, by ring and degree."""

    effects: Effects
    cloud: Array
    late: Array
    spectra: dict[str, Spectrum]


def _footprints(effects: Effects) -> _Footprints:
    cloud = footprints.worst_of([footprints.tabulate(hazard) for hazard in effects.clouds])
    late = footprints.worst_of([cloud, *map(footprints.tabulate, effects.late_fires)])
    tables = (
        {TOXIC_CLOUD: footprints.worst_of(list(map(footprints.tabulate, effects.poisons)))} if effects.poisons else {}
    )
    if effects.at_once:
        tables[effects.at_once[0]] = footprints.tabulate(effects.at_once[1])
    spectra = {outcome: footprints.spectrum(table) for outcome, table in tables.items()}
    if effects.at_once:
        # A cloud that is lit at once has not drifted, so it reaches no further than the fireball's heat.
        spectra[EARLY_FLASH_FIRE] = spectra[effects.at_once[0]]
        spectra |= dict.fromkeys((FLASH_FIRE, EXPLOSION), footprints.spectrum(late))
    return _Footprints(effects, cloud[UNPROTECTED], late, spectra)


class Exposure:
    """Adds scenarios to a site's risk field and domino table, one by one."""

    def __init__(self, site: Site, people: People, field: RiskField, dominoes: Dominoes) -> None:
        self._site, self._people, self._field, self._dominoes = site, people, field, dominoes
        sources = site.rows(schema.IGNITION_SOURCES)
        chances = [
            schema.IGNITION_KINDS[row["kind"]] if row["ignition_probability"] is None else row["ignition_probability"]
            for row in sources
        ]
        # Chances of escaping ignition multiply, so their logarithms can be summed under a cloud like people.
        listed = -np.log1p(-np.minimum(chances, _ALMOST_SURE))
        self._igniters = np.concatenate([positions(sources), people.places])
        self._ignition_rates = np.concatenate(
            [np.tile(listed, (2, 1)), -np.log1p(-_PERSON_IGNITION) * people.public], axis=1
        )
        self._areas = sorted(site.rows(schema.CONGESTION), key=lambda row: (row["blast_strength"], row["volume_m3"]))

    def add(self, scenario: Scenario) -> Outcome:
        warnings: dict[str, None] = {}
        weathers = [
            _footprints(Release(self._site, scenario, row, warnings).effects) for row in self._site.rows(schema.WEATHER)
        ]
        first, settings = weathers[0].effects, self._site.settings
        rings = max([2, *(spectrum.shape[1] for weather in weathers for spectrum in weather.spectra.values())])
        stretches = stretches_of(scenario.item, RADII[rings - 1])
        lit = np.array([self._late_ignition(scenario, stretch, weathers) for stretch in stretches])
        shares = np.multiply.outer([stretch.share for stretch in stretches], self._site.winds)

        immediate = scenario.chosen("immediate_ignition_probability")
        if immediate is None:
            immediate = event_tree.immediate_ignition(
                first.size, first.is_sudden, first.is_gas, library_name(scenario.item.row) in SLOW_FUELS
            )
        delayed = scenario.chosen("delayed_ignition_probability")
        if delayed is None:
            delayed = min(float((shares * lit).sum()), 1.0)
        chances = immediate, delayed, settings["fireball_probability"], settings["explosion_probability"]
        branches = {name: float(value) for name, value in first.tree.branches(scenario.frequency, *chances).items()}  # type: ignore[arg-type]

        late, unlit = (weights / weights.sum() for weights in (shares * lit, shares * (1 - lit)))
        weights = {FLASH_FIRE: late, EXPLOSION: late, TOXIC_CLOUD: unlit if first.at_once else shares}
        tolls: dict[str, Tolls] = defaultdict(Tolls)
        for index, stretch in enumerate(stretches):
            here = {name: weights.get(name, shares)[index] for name in branches if name in weathers[0].spectra}
            self._add_stretch(scenario, stretch, weathers, rings, here, branches, tolls)
        for weather in weathers:
            self._dominoes.add_release(scenario, weather.effects)
        if rings == len(RADII):
            warnings[f"The hazard goes beyond {footprints.FARTHEST / 1000:g} km, where it was cut off."] = None
        classes = {name: toll.classes() for name, toll in tolls.items()}
        return Outcome(
            scenario,
            first.tree,
            first.size,
            immediate,
            delayed,
            branches,
            classes,
            float(RADII[rings - 2]),
            self._field.take_points(),
            list(warnings),
        )

    def _late_ignition(self, scenario: Scenario, stretch: Stretch, weathers: list[_Footprints]) -> Array:
        """By weather, period and direction. Where the user gives the chance, it is the same in every wind."""
        if scenario.chosen("delayed_ignition_probability") is not None:
            return np.full(self._site.winds.shape, 0.5)
        rings = max(len(weather.cloud) for weather in weathers)
        laid = footprints.spectrum(footprints.gather(self._ignition_rates, self._igniters - stretch.middle, rings))
        lit = []
        for weather in weathers:
            effects = weather.effects
            minutes = min(effects.lasts, LONGEST_RELEASE) / 60
            escapes = np.exp(-minutes * footprints.met(footprints.spectrum(weather.cloud), laid))
            lit.append(
                np.minimum(
                    1 - escapes * (1 - event_tree.background_ignition(effects.size, effects.is_sudden)), _ALMOST_SURE
                )
            )
        return np.array(lit)

    def _add_stretch(
        self,
        scenario: Scenario,
        stretch: Stretch,
        weathers: list[_Footprints],
        rings: int,
        weights: dict[str, Array],
        branches: dict[str, float],
        tolls: dict[str, Tolls],
    ) -> None:
        """`weights` is each outcome's chance of being here, by weather, period and direction."""
        counts, offsets = self._people.counts, self._people.places - stretch.middle
        laid = footprints.spectrum(footprints.gather(counts.reshape(8, -1), offsets, rings)).reshape(2, 2, 2, rings, -1)
        risk = np.zeros((rings, DIRECTIONS // 2 + 1), complex)
        for index, weather in enumerate(weathers):
            for name, weight in weights.items():
                footprint, here = weather.spectra[name], weight[index]
                deaths = footprints.met(footprint[INDOORS], laid[0]) + footprints.met(footprint[OUTDOORS], laid[1])
                if name == EXPLOSION:
                    deaths += self._add_blasts(scenario, stretch, weather, branches[name] * here.sum(axis=0))
                tolls[name].add(here, deaths)
                risk[: footprint.shape[1]] += footprint[UNPROTECTED] * footprints.spectrum(
                    branches[name] * here.sum(axis=0)
                )
        self._field.add(
            partial(spread_along, footprints.from_spectrum(risk), stretch),
            np.array([stretch.start, stretch.end]),
            RADII[rings - 1],
        )

    def _add_blasts(self, scenario: Scenario, stretch: Stretch, weather: _Footprints, frequencies: Array) -> Array:
        """In each wind the strongest congested area under the cloud explodes. Returns the deaths that it adds
        to the fire's, and adds to the risk field likewise."""
        deaths = np.zeros((2, 2, DIRECTIONS))
        exploding = np.full(DIRECTIONS, -1)
        for index, area in enumerate(self._areas):
            exploding[_by_wind(weather.cloud, positions([area]) - stretch.middle)[0] >= 0.5] = index
        for index in set(exploding[exploding >= 0]):
            area, winds = self._areas[index], exploding == index
            centre = positions([area])[0]
            probe = blast_probe(self._site, scenario, area, weather.effects.flammable_mass)
            self._dominoes.add_blast(scenario, probe, centre)
            pressure = partial(_between_rings, probe.at(["receiver_overpressure_kpa"], RADII)[0])

            chances = lethality.blast(pressure(np.linalg.norm(self._people.places - centre, axis=1)))
            hit = chances[INDOORS] > 0
            for shelter, exposure in enumerate((INDOORS, OUTDOORS)):
                spared = 1 - _by_wind(weather.late[exposure], self._people.places[hit] - stretch.middle)
                deaths += (self._people.counts[shelter][..., hit] * chances[exposure, hit]) @ spared * winds

            fatal = RADII[pressure(RADII) > lethality.FATAL_OVERPRESSURE]
            if fatal.size:
                burnt = footprints.from_spectrum(
                    weather.spectra[EXPLOSION][UNPROTECTED] * footprints.spectrum(frequencies * winds)
                )
                self._field.add(
                    partial(_blast_risk, float(frequencies @ winds), burnt, stretch.middle, centre, pressure),
                    centre[None],
                    1.02 * fatal[-1] + 1,
                )
        return deaths


def _between_rings(on_rings: Array, distance: Array) -> Array:
    return np.asarray(np.interp(distance, RADII, on_rings))


def _by_wind(table: Array, offsets: Array) -> Array:
    """A footprint's value at each point, for each direction of the wind."""
    ring = np.rint(footprints.ring_of(np.linalg.norm(offsets, axis=1))).astype(int)
    bearing = np.rint(np.degrees(np.arctan2(offsets[:, 0], offsets[:, 1]))).astype(int)
    values = table[np.minimum(ring, len(table) - 1)[:, None], (bearing[:, None] - np.arange(DIRECTIONS)) % DIRECTIONS]
    return np.asarray(values * (ring < len(table))[:, None])


def _blast_risk(
    frequency: float,
    burnt: Array,
    source: Array,
    centre: Array,
    pressure: Callable[[Array], Array],
    east: Array,
    north: Array,
) -> Array:
    fatal = lethality.blast(pressure(np.hypot(east - centre[0], north - centre[1])))[UNPROTECTED]
    return np.asarray(fatal * np.maximum(frequency - footprints.sample(burnt, east - source[0], north - source[1]), 0))

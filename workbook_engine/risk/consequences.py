"""A scenario in one weather, put to the consequence models."""

import math
from dataclasses import dataclass, field
from typing import Any

from workbook_engine.physics.atmosphere import gas_density
from workbook_engine.physics.constants import ZERO_CELSIUS
from workbook_engine.physics.probits import TOXIC_DEATH
from workbook_engine.risk import event_tree, lethality, schema
from workbook_engine.risk.checking import Row
from workbook_engine.risk.event_tree import Tree
from workbook_engine.risk.lethality import Hazard
from workbook_engine.risk.probe import Probe
from workbook_engine.risk.scenarios import Scenario
from workbook_engine.risk.site import Site
from workbook_engine.substances.library import find_substance, is_lpg

_PERSON_HEIGHT = 1.0
_TEN_MINUTES, _SUDDEN_SPILL, _PUFF_PASSAGE = 600, 60, 60
_CLOUD_KEYS = (
    "lfl_distance_m",
    "upwind_distance_m",
    "flash_fire_half_width_m",
    "flammable_mass_kg",
    "toxic_distance_m",
)
_AIR_MOLECULAR_WEIGHT = 29
_HARMLESS = "The substance is not known to burn and has no toxic probit here, so it adds no risk, though it may harm."
_TAKEN_COLD = (
    "A liquid under pressure has no temperature, and was taken as too cold to flash or give a fireball. If it is "
    "stored boiling at that pressure, give its temperature."
)


@dataclass
class Effects:
    """What a release can do. `size` is its rate, or its mass if sudden; `lasts` is how long its cloud stands.

    `fires` are the models of its steady fires, with the prefix of their keys; `cases` are all the models asked.
    """

    is_sudden: bool
    size: float = 0
    is_gas: bool = True
    lasts: float = _PUFF_PASSAGE
    flammable_mass: float = 0
    at_once: tuple[str, Hazard] | None = None
    clouds: list[Hazard] = field(default_factory=list)
    late_fires: list[Hazard] = field(default_factory=list)
    poisons: list[Hazard] = field(default_factory=list)
    fires: list[tuple[Probe, str]] = field(default_factory=list)
    burst: Probe | None = None
    cases: dict[str, Probe] = field(default_factory=dict)

    @property
    def tree(self) -> Tree:
        return Tree(self.at_once and self.at_once[0], event_tree.TOXIC_CLOUD if self.poisons else event_tree.NOTHING)


class Release:
    """Builds the `effects` of a scenario in one weather. The models' warnings are added to `warnings`."""

    def __init__(self, site: Site, scenario: Scenario, weather: Row, warnings: dict[str, None]) -> None:
        self._site, self._scenario, self._row, self._warnings = site, scenario, scenario.item.row, warnings
        self._common = substance_inputs(site, self._row) | {
            "wind_speed_m_s": weather["wind_speed_m_s"],
            "stability_class": weather["stability_class"],
            "receiver_height_m": _PERSON_HEIGHT,
        }
        self.effects = Effects(is_sudden=scenario.release == "rupture")
        if self._row["phase"] == "gas":
            self._gas()
        else:
            self._liquid()
        if not (self.effects.at_once or self.effects.poisons):
            warnings[_HARMLESS] = None

    def _ask(self, name: str, model: str, keys: tuple[str, ...], **inputs: Any) -> tuple[Probe, dict[str, float]]:
        probe = self.effects.cases[name] = Probe(model, self._common | inputs)
        return probe, probe.check(keys, self._warnings)

    def _outflow(self) -> dict[str, Any]:
        if self._scenario.release == "hole":
            return {"hole_diameter_mm": self._scenario.hole_mm, "isolation_time_s": self._scenario.duration}
        time = _SUDDEN_SPILL if self.effects.is_sudden else _TEN_MINUTES
        return {"release_rate_kg_s": self._row["inventory_kg"] / time, "isolation_time_s": time}

    def _add_cloud(self, probe: Probe, found: dict[str, float], prefix: str = "") -> None:
        reach, upwind, width, mass = (found.get(prefix + key, 0) for key in _CLOUD_KEYS[:4])
        if reach > 0:
            self.effects.clouds.append(
                lethality.flash_fire(probe, found["lfl_pct"], 1.1 * math.hypot(max(reach, upwind), width))
            )
            self.effects.flammable_mass += mass
        if f"{prefix}toxic_distance_m" in found:
            self.effects.poisons.append(lethality.toxic_cloud(probe, prefix))

    def _disperse(self, **source: Any) -> dict[str, float]:
        inputs = {
            "terrain": self._site.settings["terrain"],
            "hydrogen_sulphide_pct": self._row["hydrogen_sulphide_pct"],
        }
        probe, found = self._ask("cloud", "dispersion", ("lfl_pct", *_CLOUD_KEYS), **inputs, **source)
        self._add_cloud(probe, found)
        return found

    def _fireball(self, pressure: float, **vessel: Any) -> None:
        """By the CCPS method, whose doses are nearest to those measured."""
        relief = self._row["relief_pressure_barg"]
        failure = (
            {"relief_pressure_barg": relief} if relief else {"burst_pressure_bara": pressure, "radiant_fraction": 0.3}
        )
        probe, found = self._ask(
            "fireball",
            "fireball",
            ("fireball_diameter_m",),
            fireball_model="ccps",
            mass_kg=self._row["inventory_kg"],
            **failure,
            **vessel,
        )
        self.effects.at_once = event_tree.FIREBALL, lethality.fireball(probe, found["fireball_diameter_m"])
        self.effects.burst = probe

    def _gas(self) -> None:
        row, effects, settings = self._row, self.effects, self._site.settings
        pressure = row["gauge_pressure_bar"] + settings["air_pressure_kpa"] / 100
        celsius = settings["air_temperature_c"] if row["temperature_c"] is None else row["temperature_c"]
        keys = (
            "release_rate_kg_s",
            "molecular_weight",
            "lfl_pct",
            "lfl_distance_m",
            "moving_wind_m_s",
            "flame_length_m",
        )
        jet, found = self._ask(
            "jet",
            "gas_leak",
            keys,
            pressure_bara=pressure,
            temperature_c=celsius,
            release_angle_deg=row["release_angle_deg"],
            blast_model="multi_energy",
            **self._outflow(),
        )
        burns = "flame_length_m" in found
        if effects.is_sudden:
            del effects.cases["jet"]
            effects.size = row["inventory_kg"]
            self._disperse(mass_kg=effects.size, source_temperature_c=celsius)
            if burns:
                volume = effects.size / gas_density(
                    pressure * 1e5, celsius + ZERO_CELSIUS, found["molecular_weight"] / 1000
                )
                self._fireball(
                    pressure, burst_model="brode", vapour_volume_m3=min(volume, 1e6), burst_temperature_c=celsius
                )
            return
        rate = effects.size = found["release_rate_kg_s"]
        effects.lasts = min(self._outflow()["isolation_time_s"], row["inventory_kg"] / rate)
        if burns:
            effects.at_once = event_tree.JET_FIRE, lethality.steady_fire(jet)
            effects.fires.append((jet, ""))
            effects.clouds.append(lethality.flash_fire(jet, found["lfl_pct"], 1.05 * found["lfl_distance_m"]))
            effects.flammable_mass = rate * min(found["lfl_distance_m"] / found["moving_wind_m_s"], effects.lasts)
        is_heavy = found["molecular_weight"] > _AIR_MOLECULAR_WEIGHT
        if is_heavy or is_poisonous(row):
            light = list(effects.clouds), effects.flammable_mass
            self._disperse(vapour_rate_kg_s=rate, duration_s=effects.lasts, source_temperature_c=celsius)
            if not is_heavy:
                # A light gas is diluted below its LFL within the jet.
                effects.clouds, effects.flammable_mass = light

    def _spill(self, **changes: Any) -> tuple[Probe, dict[str, float]]:
        row, settings = self._row, self._site.settings
        side = row["bund_area_m2"] and math.sqrt(row["bund_area_m2"])
        inputs = {
            "storage_temperature_c": row["temperature_c"],
            "gauge_pressure_bar": row["gauge_pressure_bar"],
            "liquid_head_m": row["liquid_head_m"],
            "mass_kg": row["inventory_kg"],
            "bund_length_m": side,
            "bund_width_m": side,
            "ground": settings["ground"],
            "terrain": settings["terrain"],
            "hydrogen_sulphide_pct": row["hydrogen_sulphide_pct"],
            "jet_fire": "no",
        }
        keys = (
            "release_rate_kg_s",
            "flash_fraction",
            "airborne_fraction",
            "gauge_pressure_bar",
            "vapour_duration_s",
            "flame_length_m",
            "lfl_pct",
            "cloud_vapour_density_kg_m3",
            "cloud_expansion_ratio",
            *(f"cloud_{key}" for key in _CLOUD_KEYS),
        )
        return self._ask("leak", "liquid_leak", keys, **inputs | self._outflow() | changes)

    def _liquid(self) -> None:
        effects, row = self.effects, self._row
        kept = dict(self._warnings)
        leak, found = self._spill(rainout_model="purple_book" if effects.is_sudden else "kletz")
        effects.is_gas, burns = found["flash_fraction"] > 0, "flame_length_m" in found
        effects.size = row["inventory_kg"] if effects.is_sudden else found["release_rate_kg_s"]
        if effects.is_gas:
            # That run only told us that it flashes: its warnings are about a case that we do not use.
            self._warnings.clear()
            self._warnings |= kept
        elif row["temperature_c"] is None and row["gauge_pressure_bar"] and row["type"] in schema.VESSELS:
            self._warnings[_TAKEN_COLD] = None
        if effects.is_gas and effects.is_sudden:
            # What flashes goes up as a puff. The rest is a spill that no longer flashes.
            airborne = found["airborne_fraction"]
            self._disperse(
                mass_kg=effects.size * airborne,
                vapour_density_kg_m3=found["cloud_vapour_density_kg_m3"],
                expansion_ratio=found["cloud_expansion_ratio"],
            )
            if burns:
                self._fireball(
                    found["gauge_pressure_bar"] + self._site.settings["air_pressure_kpa"] / 100 + 0.001,
                    vapour_volume_m3=0,
                )
            if airborne >= 1:
                del effects.cases["leak"]
                return
            left = effects.size * (1 - airborne)
            leak, found = self._spill(flash_fraction=0, mass_kg=left, release_rate_kg_s=left / _SUDDEN_SPILL)
        elif effects.is_gas:
            leak, found = self._spill(jet_fire="yes", release_angle_deg=row["release_angle_deg"])
            if burns:
                effects.at_once = event_tree.JET_FIRE, lethality.steady_fire(leak, "jet_")
                effects.fires.append((leak, "jet_"))
        self._add_cloud(leak, found, "cloud_")
        effects.lasts = _PUFF_PASSAGE if effects.is_gas and effects.is_sudden else found["vapour_duration_s"]
        if burns:
            effects.late_fires.append(lethality.steady_fire(leak))
            effects.fires.append((leak, ""))
            if not effects.is_gas:
                early = leak if effects.is_sudden else Probe(leak.model, leak.inputs | {"ignition_delay_s": 0})
                effects.at_once = event_tree.POOL_FIRE, lethality.steady_fire(early)


def substance_inputs(site: Site, row: Row) -> dict[str, Any]:
    air = {key: site.settings[key] for key in ("air_temperature_c", "air_pressure_kpa", "relative_humidity_pct")}
    return {
        "substance": row["substance"],
        "propane_share_pct": row["propane_share_pct"] if is_lpg(row["substance"]) else None,
    } | air


def is_poisonous(row: Row) -> bool:
    return row["hydrogen_sulphide_pct"] is not None or library_name(row) in TOXIC_DEATH


def library_name(row: Row) -> str:
    substance = None if is_lpg(row["substance"]) else find_substance(row["substance"])
    return substance.name if substance else str(row["substance"])


def blast_probe(site: Site, scenario: Scenario, area: Row, mass: float) -> Probe:
    explosion = {"mass_kg": mass, "congested_volume_m3": area["volume_m3"], "blast_strength": area["blast_strength"]}
    return Probe("explosion", substance_inputs(site, scenario.item.row) | explosion)

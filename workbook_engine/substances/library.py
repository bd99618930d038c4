"""Finding a substance by name, and its properties as values that follow temperature."""

import json
import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from workbook_engine.calc.curves import Curve
from workbook_engine.calc.declarations import UNCONFIRMED, Source
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import clip, ln, maximum, named
from workbook_engine.inputs.entries import as_key

LPG, CUSTOM = "lpg", "other"
CHEMICALS = (
    "Bell et al., chemicals: chemical properties component of the Chemical Engineering Design Library, "
    "and the handbook tables as quoted in it."
)
_LPG_NAMES = {LPG, "liquefied_petroleum_gas", "autogas"}
_STANDARD_TEMPERATURE = 288.15
_COLUMNS = {
    "density": "ρ, kg/m³",
    "specific_heat": "cp, kJ/(kg K)",
    "latent_heat": "Lv, kJ/kg",
    "vapour_pressure": "Pv, kPa",
    "heat_capacity": "Cp, J/(mol K)",
}


@dataclass(frozen=True)
class Property:
    value: Value
    source: Source
    note: str = ""


@cache
def fuels() -> dict[str, Any]:
    return tomllib.loads((files("workbook_engine") / "data" / "fuels.toml").read_text("utf-8"))


@cache
def _records() -> dict[str, Any]:
    records: dict[str, Any] = json.loads((files("workbook_engine") / "data" / "substances.json").read_text("utf-8"))
    return records


def names() -> tuple[str, ...]:
    return (LPG, *fuels()["substances"], CUSTOM)


class Substance:
    """A pure chemical, or a mixture that borrows one's volatility. Each method gives None for what is not known."""

    def __init__(self, name: str, record: dict[str, Any], entry: dict[str, Any]) -> None:
        self.name, self._record, self._entry = name, record, entry
        self.cas: str = record.get("cas", "")
        self.atoms: dict[str, int] = record.get("atoms", {})
        self.is_mixture = "density" in entry or name in {"lng", "natural gas"}
        self.liquid_range = [record["liquid_temperatures"][n] for n in (0, -1)] if record.get("liquid") else None

    def constant(self, key: str) -> Property | None:
        if key == "heat_of_combustion" and "heat" in self._entry:
            return Property(float(self._entry["heat"]), Source("Handbook value for the mixture"))
        if key in self._entry:
            return Property(self._entry[key], Source("Usual value for the mixture"), UNCONFIRMED)
        if key not in self._record.get("constants", {}):
            return None
        value, origin = self._record["constants"][key]
        return Property(float(value), self._source(origin))

    def liquid(self, key: str, temperature: Value) -> Property | None:
        """A property of the saturated liquid at a temperature in K."""
        if key not in self._record.get("liquid", {}):
            return None
        source = self._source(self._record["liquid"][key][1])
        value = self._curve("liquid", key).at(temperature)
        if key == "density" and "density" in self._entry:
            scale = self._entry["density"] / float(self._curve("liquid", key).at(_STANDARD_TEMPERATURE))  # type: ignore[arg-type]
            note = f"Scaled to {self._entry['density']} kg/m³ at 15 °C."
            return Property(
                value * round(scale, 5), source, note + f" {UNCONFIRMED}" * ("density_confirmed" not in self._entry)
            )
        return Property(value, source)

    def gas_heat_capacity(self, temperature: Value) -> Property | None:
        if not self._record.get("gas"):
            return None
        source = self._source(self._record["gas"]["heat_capacity"][1])
        return Property(self._curve("gas", "heat_capacity").at(temperature), source)

    def boiling_point(self, pressure_kpa: Value) -> Property | None:
        """In K."""
        if "vapour_pressure" not in self._record.get("liquid", {}):
            return self.constant("boiling_point")
        source = self._source(self._record["liquid"]["vapour_pressure"][1])
        return Property(self._curve("liquid", "vapour_pressure", inverse=True).at(pressure_kpa), source)

    def burning(self) -> tuple[Property, Property | None] | None:
        """The burning rate of a large pool, and the extinction coefficient if small pools burn slower."""
        if "burning" not in self._entry:
            return None
        source = Source(fuels()["origins"][self._entry["origin"]])
        rate, extinction = self._entry["burning"]
        return Property(rate, source), Property(extinction, source) if extinction else None

    @property
    def identity(self) -> str:
        return f"{self._record['chemical']} (CAS {self.cas})"

    def _source(self, origin: str) -> Source:
        stand_in = f"As {self._record['chemical']}: " if self.is_mixture else ""
        return Source(f"{stand_in}{origin}, by way of chemicals", CHEMICALS)

    def _curve(self, phase: str, key: str, inverse: bool = False) -> Curve:
        x, y = ("T, K", self._record[f"{phase}_temperatures"]), (_COLUMNS[key], self._record[phase][key][0])
        title = f"{self.identity}: {'saturated liquid' if phase == 'liquid' else 'ideal gas'}"
        logarithmic = key == "vapour_pressure"
        x, y = (y, x) if inverse else (x, y)
        return Curve(title, "By way of the chemicals package.", x, y, log_x=logarithmic, log_y=logarithmic)


class Lpg(Substance):
    """An ideal mixture of propane and butane. `share` is propane's, by mass."""

    def __init__(self, share: Value) -> None:
        self._parts = _library_substance("propane"), _library_substance("butane")
        super().__init__(LPG, self._parts[0]._record, self._parts[0]._entry)
        self.cas, self.is_mixture = "", True
        self.liquid_range = [self._parts[1].liquid_range[0], self._parts[0].liquid_range[1]]  # type: ignore[index]
        self._by_mass = share
        propane, butane = (_known(part.constant("molecular_weight")).value for part in self._parts)
        self._by_moles = named("x_C3", share * butane / (share * butane + (1 - share) * propane))

    def constant(self, key: str) -> Property | None:
        parts = [part.constant(key) for part in self._parts]
        if key.endswith("flammable_limit"):
            return self._mixed(parts, self._by_moles, harmonic=True)
        return self._mixed(parts, self._by_mass if key == "heat_of_combustion" else self._by_moles)

    def liquid(self, key: str, temperature: Value) -> Property | None:
        parts = [part.liquid(key, temperature) for part in self._parts]
        return self._mixed(parts, self._by_moles if key == "vapour_pressure" else self._by_mass, key == "density")

    def gas_heat_capacity(self, temperature: Value) -> Property | None:
        return self._mixed([part.gas_heat_capacity(temperature) for part in self._parts], self._by_moles)

    def boiling_point(self, pressure_kpa: Value) -> Property | None:
        """The bubble point. The logarithm of the vapour pressure is nearly straight against 1 / T."""
        cold, warm = (named("Tb", _known(part.boiling_point(pressure_kpa)).value) for part in self._parts)
        low, high = (_known(self.liquid("vapour_pressure", temperature)) for temperature in (cold, warm))
        lowest = named("Pv", low.value)
        share = named(
            "share", clip(ln(pressure_kpa / lowest) / maximum(ln(named("Pv", high.value) / lowest), 1e-9), 0, 1)
        )
        return Property(1 / (1 / cold + share * (1 / warm - 1 / cold)), low.source)

    @staticmethod
    def _mixed(parts: list[Property | None], share: Value, harmonic: bool = False) -> Property:
        propane, butane = (named(symbol, _known(part).value) for symbol, part in zip(("C3", "C4"), parts, strict=True))
        value = 1 / (share / propane + (1 - share) / butane) if harmonic else share * propane + (1 - share) * butane
        return Property(value, Source(f"Propane and butane mixed: {_known(parts[0]).source.short}", CHEMICALS))


def _known(found: Property | None) -> Property:
    assert found is not None
    return found


def _library_substance(name: str) -> Substance:
    return Substance(name, _records()[name], fuels()["substances"][name])


def is_lpg(name: str) -> bool:
    return as_key(name) in _LPG_NAMES


def unknown_substance() -> Substance:
    """One whose every property the user must give."""
    return Substance(CUSTOM, {}, {})


@cache
def find_substance(name: str) -> Substance | None:
    """From the library by name, alias or CAS number, or else from `chemicals`."""
    wanted = as_key(name)
    if wanted == CUSTOM:
        return unknown_substance()
    for known, entry in fuels()["substances"].items():
        if wanted in map(as_key, (known, *entry.get("also", ()))):
            return _library_substance(known)
    if pure := _library_by_cas(name):
        return pure
    if len(name) > 100 or not re.fullmatch(r"\d+-\d\d-\d|.*[A-Za-z]{2}.*", name):
        return None
    from workbook_engine.substances.lookup import look_up

    record = look_up(name)
    if record is None:
        return None
    return _library_by_cas(record["cas"]) or Substance(record["chemical"], record, {})


def _library_by_cas(cas: str) -> Substance | None:
    matches = (_library_substance(name) for name, record in _records().items() if record["cas"] == cas)
    return next((substance for substance in matches if not substance.is_mixture), None)

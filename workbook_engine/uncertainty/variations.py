"""The rows of the Uncertainty sheet as distributions in the models' units."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from workbook_engine.calc.calculation import AIR_PRESSURE_KEY
from workbook_engine.calc.declarations import ANY, Input
from workbook_engine.calc.parts import STANDARD_AIR_PRESSURE_KPA, Quantity
from workbook_engine.case import Case
from workbook_engine.errors import Problem, suggestion
from workbook_engine.forms import Form
from workbook_engine.inputs.entries import CaseEntries, Cell, as_key
from workbook_engine.inputs.numbers import tidy
from workbook_engine.uncertainty.given import DISTRIBUTION, NUMBERS, SWEEP

Array = NDArray[np.float64]
_Z95 = float(stats.norm.ppf(0.95))


@dataclass(frozen=True)
class Variation:
    """One input of one case. A sweep has an even `distribution` over its range."""

    quantity: Quantity
    kind: str
    distribution: Any
    place: str

    def at(self, shares: Any) -> Array:
        """The values below which these shares of the distribution lie."""
        values = np.asarray(self.distribution.ppf(shares), float)
        return np.round(values) if _is_whole(self.quantity) else values


def _is_whole(quantity: Quantity) -> bool:
    return quantity.declared is not None and quantity.declared.limits.whole


def _variables(case: Case) -> dict[str, Quantity]:
    quantities = case._calculation.inputs | case._calculation.steps
    return {key: quantity for key, quantity in quantities.items() if not isinstance(case.results.get(key), str)}


def read_variations(
    rows: list[dict[str, Cell]], cases: Mapping[str, Case], forms: list[Form], problems: list[Problem]
) -> dict[str, list[Variation]]:
    """By case. A row that names no case applies to every case that has its key."""
    variations: dict[str, list[Variation]] = {}
    units = {form.model.key: form.units for form in forms}
    for row in rows:
        entries = CaseEntries(row, place=next(iter(row.values())).place)
        key = as_key(row["key"].value) if entries.has("key") else ""
        for case in _cases_of(entries, key, cases):
            own = variations.setdefault(case.name, [])
            variation = _variation(entries, case, _variables(case)[key], units[case.model].get(key, ""))
            if variation and any((v.quantity.key, v.kind == SWEEP) == (key, variation.kind == SWEEP) for v in own):
                entries.report("key", f'"{key}" of case "{case.name}" has a row already. Delete one of the two.')
            elif variation:
                own.append(variation)
        problems.extend(entries.problems.values())
    return variations


def _cases_of(entries: CaseEntries, key: str, cases: Mapping[str, Case]) -> list[Case]:
    chosen = list(cases.values())
    if entries.has("case"):
        name = tidy(entries.cells["case"].value)
        chosen = [cases[name]] if name in cases else [c for c in chosen if c.name.casefold() == name.casefold()]
        if not chosen:
            hint = suggestion(name, cases) or " Correct it, or clear it to mean every case."
            entries.report("case", f'There is no case "{name}".{hint}')
            return []
    having = [case for case in chosen if key in _variables(case)]
    if not having:
        hint = suggestion(key, [key for case in chosen for key in _variables(case)])
        hint = hint or " Give the key of an input or step of a case. A site's inputs cannot be varied."
        entries.report("key", f'"{key}" is not a number that {"this" if len(chosen) == 1 else "any"} case uses.{hint}')
    return having


def _variation(entries: CaseEntries, case: Case, quantity: Quantity, row_unit: str) -> Variation | None:
    kind = entries.word(DISTRIBUTION)
    unit_cell = entries.cells.get("unit", Cell(None))
    unit = tidy(unit_cell.value) if entries.has("unit") else row_unit
    declared = quantity.declared or Input(quantity.key, quantity.label, "", quantity.unit)
    numbers = {}
    for key in filter(entries.has, NUMBERS):
        reader = CaseEntries({key: replace(entries.cells[key], unit=unit, unit_place=unit_cell.place)})
        entry = reader.number(replace(declared, key=key, label=NUMBERS[key], limits=ANY))
        entries.problems |= reader.problems
        if entry and key == "standard_deviation":
            numbers[key] = entry.magnitude * entry.conversion.factor
        elif entry:
            air_pressure = case.inputs.get(AIR_PRESSURE_KEY, STANDARD_AIR_PRESSURE_KPA)
            numbers[key] = entry.conversion.apply(entry.magnitude, air_pressure)
    if kind is None or entries.problems:
        return None
    if kind == "triangular":
        numbers.setdefault("mode", {**case.inputs, **case.results}[quantity.key] or 0)
    if flaw := _flaw(kind, numbers):
        entries.report(*flaw)
        return None
    if kind == "uniform" and _is_whole(quantity):
        # Rounding would give the two ends half the weight of the others.
        numbers = {"low": numbers["low"] - 0.499, "high": numbers["high"] + 0.499}
    return Variation(quantity, kind, _distribution(kind, **numbers), entries.place_of("key"))


def _flaw(kind: str, numbers: dict[str, float]) -> tuple[str, str] | None:
    """The column to blame and the mend."""
    by_moments = kind in ("normal", "lognormal") and "low" not in numbers
    needed = {"mean", "standard_deviation"} if by_moments else {"low", "high", *["mode"] * (kind == "triangular")}
    if wrong := sorted(needed ^ numbers.keys()):
        either = ", or else Mean and Standard deviation" if kind in ("normal", "lognormal") else ""
        return wrong[0], f'"{kind}" takes Low and High{", and perhaps Mode" * (kind == "triangular")}{either}, no more.'
    if kind in ("log_uniform", "lognormal") and min(numbers.values()) <= 0:
        return min(numbers, key=numbers.__getitem__), f'"{kind}" needs numbers above 0. Raise it, or choose another.'
    if by_moments:
        return None if numbers["standard_deviation"] > 0 else ("standard_deviation", "It must be above 0.")
    if numbers["low"] >= numbers["high"]:
        return "high", "High must be above Low."
    if not numbers["low"] <= numbers.get("mode", numbers["low"]) <= numbers["high"]:
        return "mode", f"The mode is {numbers['mode']:g}: the case's value, if blank. It must lie from Low to High."
    return None


def _distribution(kind: str, **numbers: float) -> Any:
    if "mean" in numbers:
        mean, deviation = numbers["mean"], numbers["standard_deviation"]
        if kind == "normal":
            return stats.norm(mean, deviation)
        ratio = np.hypot(1, deviation / mean)
        return stats.lognorm(np.sqrt(2 * np.log(ratio)), scale=mean / ratio)
    low, high = numbers["low"], numbers["high"]
    if kind == "normal":
        return stats.norm((low + high) / 2, (high - low) / (2 * _Z95))
    if kind == "lognormal":
        return stats.lognorm(np.log(high / low) / (2 * _Z95), scale=np.sqrt(low) * np.sqrt(high))
    if kind == "triangular":
        return stats.triang((numbers["mode"] - low) / (high - low), low, high - low)
    return stats.loguniform(low, high) if kind == "log_uniform" else stats.uniform(low, high - low)

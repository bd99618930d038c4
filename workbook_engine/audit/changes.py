"""What differs between two revisions' inputs."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from workbook_engine.calc.declarations import Input
from workbook_engine.case import Case
from workbook_engine.errors import Problem
from workbook_engine.inputs.numbers import is_blank
from workbook_engine.risk import schema
from workbook_engine.risk.checking import Row
from workbook_engine.text_output import number_text
from workbook_engine.uncertainty.given import SHEET as UNCERTAINTY_SHEET
from workbook_engine.uncertainty.given import UncertaintyInput

# A spreadsheet program keeps 15 digits.
_STORED = 1e-13
_ROW_NAMES = {schema.FREQUENCIES.title: ("type", "release"), schema.WIND_ROSE.title: ("weather", "direction_deg")}


def same(old: Any, new: Any, tolerance: float = _STORED, floor: float = 0) -> bool:
    if all(isinstance(value, int | float) and not isinstance(value, bool) for value in (old, new)):
        return math.isclose(old, new, rel_tol=tolerance, abs_tol=floor)
    return bool(old == new) and isinstance(old, bool) == isinstance(new, bool)


def change_text(old: Any, new: Any, unit: str = "", absent: str = "not given") -> str:
    digits = next((n for n in (6, 10) if number_text(old, digits=n) != number_text(new, digits=n)), 15)
    before, after = (absent if value is None else number_text(value, unit, digits) for value in (old, new))
    is_ratio = isinstance(old, float) and isinstance(new, float) and old > 0 and unit != "°C"
    return f"{before} -> {after}" + (f" ({100 * (new / old - 1):+.3g} %)" if is_ratio else "")


def changed_keys(old: Mapping[Any, Any], new: Mapping[Any, Any], tolerance: float = _STORED) -> list[Any]:
    return [key for key in {**old, **new} if not same(old.get(key), new.get(key), tolerance)]


def detail_changes(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[str]:
    for key in {**old, **new}:
        if (before := old.get(key, "")) != (after := new.get(key, "")):
            yield f'Study, {key}: "{before}" -> "{after}"'


def case_changes(old: Mapping[str, Case], new: Mapping[str, Case]) -> Iterator[str]:
    """In the models' units, so that 5 t is no change from 5000 kg."""
    for name in {**old, **new}:
        if name not in old or name not in new:
            yield f'Case "{name}" was {"added" if name in new else "removed"}.'
        elif old[name].model != new[name].model:
            yield f'Case "{name}", model: {old[name].model} -> {new[name].model}'
        else:
            before, after = old[name], new[name]
            units = {
                key: quantity.unit
                for calculation in (before._calculation, after._calculation)
                for key, quantity in (calculation.inputs | calculation.steps).items()
            }
            for key in changed_keys(before.inputs, after.inputs):
                change = change_text(before.inputs.get(key), after.inputs.get(key), units.get(key, ""))
                yield str(Problem(f"{key} {change}", after._entries.place_of(key), name))


def uncertainty_changes(old: UncertaintyInput | None, new: UncertaintyInput | None) -> Iterator[str]:
    before, after = _ranges(old or UncertaintyInput()), _ranges(new or UncertaintyInput())
    for name in changed_keys(before, after):
        yield f"{UNCERTAINTY_SHEET}, {name}: {change_text(before.get(name), after.get(name))}"


def _ranges(given: UncertaintyInput) -> dict[str, Any]:
    values = {key: cell.value for key, cell in given.settings.items()}
    for row in given.rows:
        naming = [key for key in ("case", "key", "distribution") if key in row]
        name = " ".join(filter(None, (row[key].value for key in naming)))
        values |= {f"{name}, {key}": cell.value for key, cell in row.items() if key not in (*naming, "notes")}
    return {name: None if is_blank(value) else value for name, value in values.items()}


def site_changes(old: Mapping[str, list[Row]] | None, new: Mapping[str, list[Row]] | None) -> Iterator[str]:
    if old is None or new is None:
        yield from [f"The site was {'added' if new else 'removed'}."] if old or new else []
        return
    sheets: list[Any] = [*schema.FORMS, *schema.TABLES]
    for sheet in sheets:
        before, after = (_by_name(rows[sheet.title], sheet.title) for rows in (old, new))
        for name in {**before, **after}:
            if name not in before or name not in after:
                yield f"{sheet.title}, {name}: {'added' if name in after else 'removed'}."
                continue
            for key in changed_keys(before[name], after[name]):
                if key != schema.NOTES.key:
                    unit = field.unit if isinstance(field := sheet.fields[key], Input) else ""
                    where = ", ".join(filter(None, (after[name].place(key), name, key)))
                    yield f"{where}: {change_text(before[name][key], after[name][key], unit)}"


def _by_name(rows: list[Row], title: str) -> dict[str, Row]:
    """Rows that share a name, such as the corners of a pipe, are numbered."""
    named: dict[str, Row] = {}
    counts: dict[str, int] = {}
    for row in rows:
        keys = _ROW_NAMES.get(title, ("tag", "name"))
        name = " ".join(number_text(row[key]) for key in keys if row.get(key) is not None)
        counts[name] = counts.get(name, 0) + 1
        is_corner = title in (schema.ROUTES.title, schema.BOUNDARY.title)
        named[f"{name} no. {counts[name]}".strip() if is_corner or counts[name] > 1 else name] = row
    return named

"""A site's cells as checked values in the model's units."""

from collections.abc import Mapping
from typing import Any

from workbook_engine.calc.declarations import Choice, Field
from workbook_engine.calc.parts import STANDARD_AIR_PRESSURE_KPA
from workbook_engine.errors import Problem, suggestion
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.inputs.numbers import shown
from workbook_engine.risk import schema
from workbook_engine.risk.schema import Rows, SiteInput


class Row(dict[str, Any]):
    """A row's values by key, with None for a blank. `given` has the keys that the user filled in."""

    def __init__(self, cells: Mapping[str, Cell], sheet: str, index: int) -> None:
        super().__init__()
        self._cells, self.sheet, self.index = cells, sheet, index
        self.given: set[str] = set()

    def problem(self, key: str, message: str) -> Problem:
        """At the key's cell, or at the row's first if the sheet has no such column."""
        cell = self._cells.get(key) or next(iter(self._cells.values()), Cell(None))
        return Problem(message, cell.place or self.sheet)

    def place(self, key: str) -> str:
        return self.problem(key, "").place


def checked_sheets(given: SiteInput, problems: list[Problem]) -> dict[str, list[Row]]:
    """Every row of every sheet. A value that is wrong is reported and left as None."""
    sheets: dict[str, list[Row]] = {}
    air_pressure = STANDARD_AIR_PRESSURE_KPA
    for form in schema.FORMS:
        cells = next(iter(given.sheets.get(form.title, Rows()).cells), {})
        row = _checked(Row(cells, form.title, 0), cells, form.fields, frozenset(form.fields), air_pressure, problems)
        for key in cells.keys() - form.fields.keys():
            hint = suggestion(key, form.fields) or " Correct the key or delete it."
            problems.append(Problem(f'"{key}" is not a key of this sheet.{hint}', cells[key].key_place))
        sheets[form.title] = [row]
        air_pressure = row.get("air_pressure_kpa") or air_pressure
    for table in schema.TABLES:
        rows = given.sheets.get(table.title, Rows()).cells
        sheets[table.title] = [
            _checked(Row(cells, table.title, index), cells, table.fields, table.optional, air_pressure, problems)
            for index, cells in enumerate(rows)
        ]
    return sheets


def _checked(
    row: Row,
    cells: Mapping[str, Cell],
    fields: Mapping[str, Field],
    optional: frozenset[str],
    air_pressure: float,
    problems: list[Problem],
) -> Row:
    entries = CaseEntries(cells, place=row.place(""))
    for key, field in fields.items():
        row[key] = field.default
        if not entries.has(key):
            if field.default is None and key not in optional:
                entries.report(key, f"{field.label} ({key}) is missing. Fill it in.")
            continue
        row.given.add(key)
        if isinstance(field, Choice):
            row[key] = entries.word(field)
        elif entry := entries.number(field):
            row[key] = entry.conversion.apply(entry.magnitude, air_pressure)
            if not field.limits.admit(row[key]):
                entries.report(
                    key, f"{field.label} is {shown(cells[key].value)}. It must be {field.limits.describe(field.unit)}."
                )
        if key in entries.problems:
            row[key] = None
    problems.extend(entries.problems.values())
    return row

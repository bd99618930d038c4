"""Reading a model's input sheet: one row an input, one column a case, all found by name."""

import datetime
from typing import Any

from workbook_engine.calc.declarations import Model
from workbook_engine.errors import InputError, Problem
from workbook_engine.forms import Form
from workbook_engine.inputs.entries import Cell, as_key
from workbook_engine.inputs.numbers import shown, tidy
from workbook_engine.limits import MOST_CASES
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.input_sheets import help_text

_NOTE_HEADINGS = {"notes", "note", "comment", "comments", "remark", "remarks"}
_FIXED_HEADINGS = {"input", "key", "unit", *_NOTE_HEADINGS}


def text_of(value: Any) -> str:
    """A cell that is meant as text, whatever the spreadsheet made of it."""
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else value.strip() if isinstance(value, str) else shown(value)


def find_header(grid: Grid, *headings: str) -> tuple[int, dict[str, int]] | None:
    """The first row that has all the headings, and the column of each of its headings."""
    for row, cells in grid.rows.items():
        columns = {as_key(value): column for column, value in reversed(cells.items()) if isinstance(value, str)}
        if all(heading in columns for heading in headings):
            return row, columns
    return None


def read_form(grid: Grid, model: Model, problems: list[Problem], remarks: list[str]) -> Form:
    form = Form(model, {})
    header = find_header(grid, "key", "unit")
    if header is None:
        problems.append(Problem('No row has the headings "Key" and "Unit". Put them back.', grid.name))
        return form
    header_row, columns = header
    case_columns = _case_columns(grid, header_row, columns, problems)
    rows = _keyed_rows(grid, model, header_row, columns, set(case_columns), problems)

    fields = model.fields
    for key, row in rows.items():
        form.units[key] = tidy(text_of(grid.value(row, columns["unit"])))
        notes = [text_of(grid.value(row, columns[heading])) for heading in columns if heading in _NOTE_HEADINGS]
        note = "\n".join(filter(None, reversed(notes)))
        if note and (key not in fields or note != help_text(fields[key])):
            form.notes[key] = note

    for column, name in case_columns.items():
        cells = {
            key: Cell(
                grid.value(row, column, set(case_columns)),
                form.units[key],
                grid.place(row, column),
                grid.place(row, columns["key"]),
                grid.place(row, columns["unit"]),
            )
            for key, row in rows.items()
        }
        if any(cell.value is not None for cell in cells.values()):
            form.cases[name] = cells
            form.case_places[name] = grid.place(header_row, column)
        else:
            remarks.append(f'{grid.place(header_row, column)}: case "{name}" is empty and was left out.')

    headed = {*grid.rows[header_row]}
    for column in sorted({column for row in rows.values() for column in grid.rows[row]} - headed):
        values = [grid.cells[row, column] for row in rows.values() if (row, column) in grid.cells]
        place = grid.place(header_row, column)
        if any(not isinstance(value, str) or value[0].isdigit() for value in values):
            problems.append(Problem('This column has values but no name. Type a case name here, or "Notes".', place))
        else:
            remarks.append(f"{place}: the text in this column has no heading and was passed over.")
    return form


def _case_columns(grid: Grid, header_row: int, columns: dict[str, int], problems: list[Problem]) -> dict[int, str]:
    cases: dict[int, str] = {}
    if (count := len(grid.rows[header_row])) > MOST_CASES + len(_FIXED_HEADINGS):
        message = f"It has {count:,} columns, and the limit is {MOST_CASES} cases. Split the study, or use arrays."
        raise InputError([Problem(message, grid.name)])
    for column, value in grid.rows[header_row].items():
        name = tidy(text_of(value))
        if name in cases.values() or (as_key(name) in _FIXED_HEADINGS and columns[as_key(name)] != column):
            message = f'The heading "{name}" is repeated. Give each column its own name.'
            problems.append(Problem(message, grid.place(header_row, column)))
        elif as_key(name) not in _FIXED_HEADINGS:
            cases[column] = name
    return cases


def _keyed_rows(
    grid: Grid, model: Model, header_row: int, columns: dict[str, int], cases: set[int], problems: list[Problem]
) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row, cells in grid.rows.items():
        key = as_key(text_of(grid.value(row, columns["key"])))
        place = grid.place(row, columns["key"])
        if row <= header_row:
            if key in model.fields:
                problems.append(Problem(f'"{key}" stands above the headings. Move its row below them.', place))
        elif key in rows:
            earlier = grid.place(rows[key], columns["key"])
            problems.append(Problem(f'The key "{key}" is also at {earlier}. Delete one of the two rows.', place))
        elif key:
            rows[key] = row
        elif not cases.isdisjoint(cells):
            problems.append(Problem("This row has a value but no key. Type the key here, or clear the row.", place))
    return rows

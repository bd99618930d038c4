"""Reading a site's sheets: forms with one column, and tables with one row an item."""

from workbook_engine.calc.declarations import Choice
from workbook_engine.errors import Problem, suggestion
from workbook_engine.inputs.entries import Cell, as_key
from workbook_engine.inputs.numbers import Unusable, tidy
from workbook_engine.risk import schema
from workbook_engine.risk.schema import Rows, Sheet, SiteInput
from workbook_engine.workbook.form_reading import find_header, read_form, text_of
from workbook_engine.workbook.grid import Grid


def read_site(grids: dict[str, Grid], problems: list[Problem], remarks: list[str]) -> SiteInput | None:
    """`grids` holds the sheets that have a site sheet's name, by its title."""
    keyed = {title: grid for title, grid in grids.items() if find_header(grid, "key") is not None}
    if not keyed:
        return None
    problems += [
        Problem('No row is headed "Key". Put it back, or rename this sheet.', grid.name)
        for title, grid in grids.items()
        if title not in keyed
    ]
    site = SiteInput({schema.EQUIPMENT.title: Rows()})
    for model in schema.FORMS:
        if grid := keyed.get(model.title):
            form = read_form(grid, model, problems, [])
            if len(form.cases) > 1:
                problems.append(
                    Problem("A site has one column of values. Delete this one.", list(form.case_places.values())[1])
                )
            site.sheets[model.title], site.notes[model.title] = Rows(list(form.cases.values())), form.notes
    for table in schema.TABLES:
        if grid := keyed.get(table.title):
            site.sheets[table.title] = _read_table(grid, table, problems, remarks)
    return site


def _read_table(grid: Grid, table: Sheet, problems: list[Problem], remarks: list[str]) -> Rows:
    header = find_header(grid, "key")
    assert header is not None
    key_row, captions = header[0], header[1]["key"]
    columns: dict[str, int] = {}
    for column, value in grid.rows[key_row].items():
        key, place = as_key(text_of(value)), grid.place(key_row, column)
        if key in columns:
            problems.append(
                Problem(
                    f'The key "{key}" is also at {grid.place(key_row, columns[key])}. Delete one of the two columns.',
                    place,
                )
            )
        elif key in table.fields:
            columns[key] = column
        elif column != captions:
            hint = suggestion(key, table.fields) or " Correct it, or clear it if the column is your own."
            problems.append(Problem(f'"{key}" is not a key of this sheet.{hint}', place))

    captioned = {as_key(text_of(cells[captions])): row for row, cells in grid.rows.items() if captions in cells}
    unit_row = captioned.get("unit")
    headings = {key_row, *(captioned.get(caption) for caption in ("unit", "item", "help"))}
    items = [
        row
        for row, cells in grid.rows.items()
        if row > key_row and row not in headings and not set(columns.values()).isdisjoint(cells)
    ]
    for column in sorted({column for row in items for column in grid.rows[row]} - {captions, *grid.rows[key_row]}):
        remarks.append(f"{grid.place(key_row, column)}: this column has no key and was passed over.")

    def cell(row: int, key: str) -> Cell:
        column, field = columns[key], table.fields[key]
        value = grid.value(row, column)
        if isinstance(field, Choice) and value is not None and not isinstance(value, Unusable):
            value = text_of(value)
        unit = "" if unit_row is None else tidy(text_of(grid.value(unit_row, column, set(columns.values()))))
        return Cell(
            value, unit, grid.place(row, column), grid.place(key_row, column), grid.place(unit_row or key_row, column)
        )

    return Rows([{key: cell(row, key) for key in columns} for row in items], grid.place(key_row, captions))

"""Writing a site's input sheets. Every number is written in its column's own unit."""

from dataclasses import dataclass, field

from workbook_engine.calc.declarations import Choice, Field, Input
from workbook_engine.forms import Form
from workbook_engine.inputs.units import unit_choices
from workbook_engine.risk import schema
from workbook_engine.risk.checking import Row
from workbook_engine.risk.schema import Sheet
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Page
from workbook_engine.workbook.input_sheets import (
    FIRST_CASE_COLUMN,
    NO_UNIT,
    help_text,
    list_rule,
    validation_rule,
    write_form,
)

SPARE_ROWS = 3
_WIDE = {"notes": 46, "name": 26, "type": 19, "kind": 18, "substance": 13}


@dataclass
class SitePages:
    """`cells` has the place of each row's cells, by sheet title, row index and key."""

    pages: dict[str, Page] = field(default_factory=dict)
    cells: dict[tuple[str, int, str], tuple[int, int]] = field(default_factory=dict)
    first_rows: dict[str, int] = field(default_factory=dict)

    def ref(self, row: Row, key: str) -> str:
        return self.pages[row.sheet].ref(*self.cells[row.sheet, row.index, key], fixed=True)


def write_site_inputs(book: Book, sheets: dict[str, list[Row]], notes: dict[str, dict[str, str]]) -> SitePages:
    placed = SitePages()
    for model in schema.FORMS:
        (row,) = sheets[model.title]
        form = Form.of(
            model, {schema.SINGLE_COLUMN: {key: row[key] for key in row.given}}, **notes.get(model.title, {})
        )
        written = write_form(book, form, None)
        placed.pages[model.title] = written.page
        placed.cells |= {(model.title, 0, key): (at, FIRST_CASE_COLUMN) for key, at in written.rows.items()}
    for table in schema.TABLES:
        _write_table(book, table, sheets[table.title], placed)
    return placed


def _write_table(book: Book, table: Sheet, rows: list[Row], placed: SitePages) -> None:
    columns = table.columns
    widths = [6, *(_WIDE.get(column.key, max(11, min(len(column.key), 16))) for column in columns)]
    page = placed.pages[table.title] = book.page(table.title, widths, ranks.INPUTS, landscape=sum(widths) > 110)
    page.line(table.title, "title")
    page.line(f"{table.description} One row an item; add rows as you need them.", "subtitle")
    page.gap()
    page.cells(("Item", *(column.label for column in columns)), "header")
    top = page.row - 1
    page.cells(("Key", *(column.key for column in columns)), "quiet")
    for index, column in enumerate(columns, start=1):
        units = unit_choices(column) if isinstance(column, Input) else []
        page.put(
            index,
            column.unit if isinstance(column, Input) and column.unit else NO_UNIT,
            "input_text" if len(units) > 1 else "text",
        )
        if len(units) > 1:
            page.validate((page.row, index, page.row, index), list_rule(units, open_ended=True))
    page.cells(["Unit"], "quiet")
    page.cells(("Help", *(_help(table, column) for column in columns)), "quiet")
    page.repeat_header(freeze_columns=2)
    page.repeated_rows = (top, page.row - 2)
    first = placed.first_rows[table.title] = page.row
    for index in range(len(rows) + SPARE_ROWS):
        for at, column in enumerate(columns, start=1):
            placed.cells[table.title, index, column.key] = page.row, at
            value = rows[index][column.key] if index < len(rows) and column.key in rows[index].given else None
            is_text = isinstance(column, Choice)
            page.put(at, value, "input_text" if is_text else "input", number="@" if is_text else "")
        page.row += 1
    for at, column in enumerate(columns, start=1):
        if not isinstance(column, Choice) or column.options:
            page.validate((first, at, page.row + 500, at), validation_rule(column))


def _help(table: Sheet, column: Field) -> str:
    if column.key == "substance":
        return "Pick one, or type a name or CAS number."
    text = help_text(column)
    return text or ("Optional." if column.key in table.optional and column.key not in ("notes", "x_m", "y_m") else "")

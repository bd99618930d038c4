"""Reading and writing the Uncertainty sheet."""

from workbook_engine.errors import Problem, suggestion
from workbook_engine.inputs.entries import Cell, as_key
from workbook_engine.inputs.numbers import Percentage, is_blank, shown
from workbook_engine.uncertainty.given import COLUMNS, DISTRIBUTION, NUMBERS, SETTINGS, SHEET, UncertaintyInput
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Page
from workbook_engine.workbook.form_reading import find_header, text_of
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.input_sheets import help_text, validation_rule

_SPARE_ROWS = 5
_HELP = (
    "Optional. One row for each input that is uncertain, or that you want to sweep from Low to High. A blank case "
    "means every case. A blank unit means that of the input's own row.",
    "uniform, log_uniform, triangular: Low and High are the ends. A blank Mode is the case's own value.",
    "normal, lognormal: Low and High are the 5th and 95th percentiles. Or give Mean and Standard deviation instead.",
)


def read_uncertainty(grid: Grid, problems: list[Problem], remarks: list[str]) -> UncertaintyInput | None:
    header = find_header(grid, "key", "distribution")
    if header is None:
        remarks.append(f'Sheet "{grid.name}" was passed over: no row has the headings "Key" and "Distribution".')
        return None
    header_row, given, columns = header[0], UncertaintyInput(), {}
    for column, heading in grid.rows[header_row].items():
        if (key := as_key(heading)) in COLUMNS and key not in columns:
            columns[key] = column
        else:
            hint = "" if key in columns else suggestion(key, COLUMNS.values())
            message = f"The heading {shown(heading)} is repeated or not known.{hint or ' Correct it or clear it.'}"
            problems.append(Problem(message, grid.place(header_row, column)))
    labels = {setting.key for setting in SETTINGS}
    for row, cells in grid.rows.items():
        left, first = next(iter(cells.items()))
        if row < header_row and as_key(first) in labels:
            given.settings[as_key(first)] = Cell(grid.value(row, left + 1), place=grid.place(row, left + 1))
        elif row < header_row and isinstance(grid.value(row, left + 1), int | float):
            message = f"{shown(first)} is not a setting. The settings are Samples, Seed and Chart."
            problems.append(Problem(message, grid.place(row, left)))
        elif row > header_row and any(column in cells for key, column in columns.items() if key != "notes"):
            values = {key: grid.value(row, column) for key, column in columns.items()}
            given.rows.append(
                {
                    key: Cell(value if key in NUMBERS else text_of(value), place=grid.place(row, columns[key]))
                    for key, value in values.items()
                }
            )
    return given


def _content(cell: Cell | None) -> object:
    if cell is None or is_blank(cell.value):
        return None
    if isinstance(cell.value, Percentage):
        return f"{100 * cell.value.fraction:.15g} %"
    return cell.value if type(cell.value) in (int, float) else text_of(cell.value)


def write_uncertainty_input(book: Book, given: UncertaintyInput) -> Page:
    page = book.page(SHEET, (22, 28, 13, 10, 11, 11, 11, 11, 11, 44), ranks.INPUTS, landscape=True)
    page.line(SHEET, "title")
    for line in _HELP:
        page.line(line, "subtitle")
    page.gap()
    for setting in SETTINGS:
        content = _content(given.settings.get(setting.key))
        page.cells((setting.label, content, help_text(setting)), ("text", "input", "help"), (1, 1, 8))
    page.gap()
    page.cells(COLUMNS.values(), ["header_right" if key in NUMBERS else "header" for key in COLUMNS])
    first, column = page.row, list(COLUMNS).index(DISTRIBUTION.key)
    for row in (*given.rows, *[{}] * _SPARE_ROWS):
        page.cells(
            (_content(row.get(key)) for key in COLUMNS), ["input" if k in NUMBERS else "input_text" for k in COLUMNS]
        )
    page.validate((first, column, page.row + 100, column), validation_rule(DISTRIBUTION))
    return page

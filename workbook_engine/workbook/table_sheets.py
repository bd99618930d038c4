"""A case's tables and charts."""

from workbook_engine.calc.expression import Expr
from workbook_engine.calc.formula import readable_text
from workbook_engine.calc.functions import is_text
from workbook_engine.calc.parts import Quantity, Table
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import CaseCells, mask
from workbook_engine.workbook.charts import place_case_charts

COLUMNS = 8
WIDTHS = (14,) * COLUMNS
_LONGEST_SHARED_TABLE = 55


def write_table_sheets(book: Book, cells: CaseCells, shared: dict[str, Page]) -> None:
    """`shared` holds the sheets that all cases write to, by name."""
    calculation, name = cells.case._calculation, cells.case.name
    tables = list(calculation.tables.values())
    for sheet in dict.fromkeys(table.sheet for table in tables):
        here = [t for t in tables if t.sheet == sheet and not _stands_alone(t)]
        if not sheet:
            page = _own_page(book, name, " tables", COLUMNS)
            status = _heading(page, cells, f"Tables and charts: {name}", "title")
        else:
            if sheet not in shared:
                shared[sheet] = book.page(sheet, WIDTHS, ranks.SHARED)
                shared[sheet].line(sheet, "title")
            page = shared[sheet]
            page.gap()
            page.keep_together(page.row, page.row + 25)
            status = _heading(page, cells, name, "section")
        place_case_charts(page, cells, [chart for chart in calculation.charts if chart.sheet == sheet])
        for table in here:
            _write_documented(page, cells, table, status)
    for table in tables:
        if _stands_alone(table):
            page = _own_page(book, name, f" {table.name.replace('_', ' ')[:16]}", len(table.columns))
            _write_documented(page, cells, table, _heading(page, cells, name, "title"))
            page.repeated_rows = (page.row - table.size - 1,) * 2


def _stands_alone(table: Table) -> bool:
    """A long table needs its own sheet to repeat its header, a wide one to keep the others legible."""
    return table.size > _LONGEST_SHARED_TABLE or len(table.columns) > COLUMNS


def _own_page(book: Book, case: str, ending: str, columns: int) -> Page:
    return book.page(book.free_name(case, ending), WIDTHS[:1] * max(COLUMNS, columns), ranks.CASES, columns > COLUMNS)


def _heading(page: Page, cells: CaseCells, title: str, style: str) -> str:
    page.put(0, title, style, len(page.widths) - 1)
    status = cells.show_status(page, len(page.widths) - 1)
    page.row += 1
    return status


def _write_documented(page: Page, cells: CaseCells, table: Table, status: str) -> None:
    page.section(table.title)
    first = page.row - 1
    for line in (table.note, *map(_describe, table.columns)):
        if line:
            page.line(line, "note")
    write_table(page, cells, table)
    mask(page, (page.row - table.size, 0, page.row - 1, len(page.widths) - 1), status)
    page.keep_together(first)


def _describe(column: Quantity) -> str:
    listed = not isinstance(column.definition, Expr) or column.definition.op == "rows"
    if listed or is_text(column):
        return f"{column.label}: {column.note}" if column.note else ""
    return f"{column.symbol} = {readable_text(column.definition)}.  {column.source.short}. {column.note}".strip()


def write_table(page: Page, cells: CaseCells, table: Table, *, copy: bool = False) -> None:
    """The header and rows. A `copy` links to the table where it was calculated."""
    spans = _spans(cells, table, len(page.widths))
    columns = table.columns
    headings = [
        c.label + (f", {c.symbol}" if c.symbol and not copy else "") + (f" ({c.unit})" if c.unit else "")
        for c in columns
    ]
    page.cells(headings, ["header_indented" if is_text(c) else "header_right" for c in columns], spans)
    formats = [_column_format(cells, column) for column in columns]
    for index in range(table.size):
        at = 0
        for column, span, number in zip(columns, spans, formats, strict=True):
            if not copy:
                cells.place(column, page, at)
            content = cells.content(column, page, index)
            if copy and (isinstance(content, Formula) or not is_text(column)):
                content = cells.link(column, page, index)
            page.put(at, content, "indented" if is_text(column) else "number", span, number)
            at += span
        page.row += 1


def _column_format(cells: CaseCells, column: Quantity) -> str:
    definition = column.definition
    fixed = getattr(definition, "op", "") == "rows" and not any(isinstance(e, Expr) for e in definition.args)
    values = cells.values(column)
    return "General" if fixed and all(len(str(value)) < 8 for value in values) else cells.number_format(column)


def _spans(cells: CaseCells, table: Table, available: int) -> list[int]:
    """Spare columns go one by one to the text that is most cramped."""
    lengths = [max(map(len, cells.values(c))) if is_text(c) else 0 for c in table.columns]
    spans = [1] * len(lengths)
    for _ in range(available - len(spans) if any(lengths) else 0):
        spans[max(range(len(spans)), key=lambda n: lengths[n] / spans[n] ** 2)] += 1
    return spans

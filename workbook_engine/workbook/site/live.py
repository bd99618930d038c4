"""Live cells of a site's sheets, made from the same functions that give the numbers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from workbook_engine.calc.expression import Named
from workbook_engine.calc.formula import formula_text, quoted
from workbook_engine.case import plain
from workbook_engine.risk.checking import Row
from workbook_engine.risk.schema import FORMS, TABLES
from workbook_engine.workbook.book import Formula, Page
from workbook_engine.workbook.case_cells import UP_TO_DATE
from workbook_engine.workbook.site.input_sheets import SitePages

FREQUENCY, PERCENT = "0.00E+00", "0.0"
_FIELDS = {form.title: form.fields for form in FORMS} | {table.title: table.fields for table in TABLES}


@dataclass(frozen=True)
class Ref:
    """A cell with its value. `text` is how other sheets refer to it."""

    text: str
    value: Any
    page: Page | None = None

    def seen_from(self, page: Page) -> str:
        return self.text.rpartition("!")[2] if page is self.page else self.text


def put(page: Page, column: int, content: Any, style: str = "number", number: str = "", span: int = 1) -> Ref:
    """Fill a cell of the current row, and return a reference to it."""
    page.put(column, content, style, span, number)
    return Ref(page.ref(page.row, column), content.value if isinstance(content, Formula) else content, page)


def live(page: Page, equation: Callable[..., Any], *operands: Ref | float | None) -> Formula:
    """An equation on cells and plain numbers, as a formula with its value."""
    symbols = [Named(each.seen_from(page), 0) if isinstance(each, Ref) else each for each in operands]
    value = equation(*(each.value if isinstance(each, Ref) else each for each in operands))
    return Formula(formula_text(equation(*symbols), lambda node, _: node.symbol), plain(value))


def input_ref(pages: SitePages, row: Row, key: str) -> Ref:
    """An input's cell, or its default while the cell is blank."""
    cell, default = pages.ref(row, key), _FIELDS[row.sheet][key].default
    return Ref(
        cell if default is None else f"IF(ISBLANK({cell}),{formula_text(default, lambda *_: '')},{cell})", row[key]
    )


def unless_stale(status: Ref, shown: Ref) -> Formula:
    return Formula(f"IF({status.text}={quoted(UP_TO_DATE)},{shown.text},{status.text})", shown.value)

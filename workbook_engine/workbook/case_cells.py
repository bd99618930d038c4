"""Where each value of a case stands, and the formulas that follow from that."""

from dataclasses import dataclass, field
from typing import Any

from workbook_engine.calc.expression import Constants, Named
from workbook_engine.calc.formula import ALL_ROWS, formula_text, quoted
from workbook_engine.calc.functions import absence
from workbook_engine.calc.parts import Quantity
from workbook_engine.case import Case, plain
from workbook_engine.workbook.book import Formula, Page
from workbook_engine.workbook.data_sheet import DataSheet
from workbook_engine.workbook.styles import CHANCE_FORMAT, GREY, RED_FLAG, number_format

UP_TO_DATE, RUN_AGAIN, CHECK_INPUTS = "up to date", "run again", "check inputs"


@dataclass
class CaseCells:
    """`places` holds a page and one (row, column) for each of a value's rows."""

    case: Case
    data: DataSheet
    places: dict[Named, tuple[Page, list[tuple[int, int]]]] = field(default_factory=dict)
    status: tuple[Page, int, int] | None = None
    requirements: tuple[Page, int, int, int] | None = None
    _patterns: dict[tuple[Any, Page], tuple[list[str], list[Named | Constants]]] = field(default_factory=dict)

    def place(self, node: Named, page: Page, column: int) -> None:
        """Note that the node's next row is in this column of the page's current row."""
        self.places.setdefault(node, (page, []))[1].append((page.row, column))

    def value(self, node: Named, index: int = 0) -> Any:
        value = plain(self.case._values[node].ravel()[index])
        return absence(node, index) if value is None else value

    def values(self, node: Named) -> list[Any]:
        return [plain(value) for value in self.case._values[node].ravel()]

    def number_format(self, quantity: Quantity) -> str:
        """A probit's far tail means nothing, so a chance shows no figures below a thousandth of a percent."""
        is_chance = quantity.unit == "%" and quantity.symbol == "P"
        return CHANCE_FORMAT if is_chance else number_format(self.values(quantity))

    def ref(self, node: Named | Constants, seen_from: Page | None, index: int = 0, whole: bool = False) -> str:
        if isinstance(node, Constants):
            return self.data.area(node)
        page, cells = self.places[node]
        if whole:
            return page.area(cells[0], cells[-1], seen_from)
        return page.ref(*cells[index if node.rows else 0], seen_from)

    def text(self, expression: Any, page: Page, index: int = 0) -> str:
        """A column's formula is rendered once, with a gap for each cell that depends on the row."""
        if getattr(expression, "rows", None) is None:
            return formula_text(expression, lambda node, row: self._fixed(node, page, row))
        if (expression, page) not in self._patterns:
            moving: list[Named | Constants] = []

            def name(node: Named | Constants, row: int | None) -> str:
                if row is not None or node.rows is None:
                    return self._fixed(node, page, row)
                moving.append(node)
                return f"\0{len(moving) - 1}\0"

            pieces = formula_text(expression, name).split("\0")
            self._patterns[expression, page] = pieces[::2], [moving[int(number)] for number in pieces[1::2]]
        (start, *rest), nodes = self._patterns[expression, page]
        return start + "".join([self.ref(node, page, index) + piece for node, piece in zip(nodes, rest, strict=True)])

    def _fixed(self, node: Named | Constants, page: Page, row: int | None) -> str:
        return self.ref(node, page, 0 if row is None else row - 1, whole=row == ALL_ROWS)

    def content(self, node: Named, page: Page, index: int = 0) -> Any:
        """The node's formula with its cached value, or a plain constant."""
        definition = node.args[0]
        if getattr(definition, "op", "") == "rows":
            definition = definition.args[index]
        if not hasattr(definition, "op"):
            return self.value(node, index)
        return Formula(lambda: self.text(definition, page, index), self.value(node, index))

    def link(self, node: Quantity, page: Page, index: int = 0) -> Formula:
        """A copy of the value that gives way to the status once the inputs have outrun the formulas."""

        def text() -> str:
            status = self.status_ref(page)
            return f"IF({status}={quoted(UP_TO_DATE)},{self.ref(node, page, index)},{status})"

        return Formula(text, self.value(node, index))

    def status_ref(self, seen_from: Page) -> str:
        assert self.status is not None
        page, row, column = self.status
        return page.ref(row, column, seen_from, fixed=True)

    def show_status(self, page: Page, column: int, span: int = 1) -> str:
        """Repeat the case's status in the current row. Returns that cell, for `mask`."""
        page.put(column, Formula(lambda: self.status_ref(page), UP_TO_DATE), "result", span)
        return flag_status(page, column)


def flag_status(page: Page, column: int) -> str:
    cell = page.ref(page.row, column, page, fixed=True)
    page.flag((page.row, column, page.row, column), f"{cell}<>{quoted(UP_TO_DATE)}", RED_FLAG)
    return cell


def mask(page: Page, area: tuple[int, int, int, int], status: str) -> None:
    """Show the status in place of numbers that no longer hold."""
    page.flag(area, f"ISERROR({page.ref(area[0], area[1], page)})", {"font_color": "#FFFFFF"})
    for state in (RUN_AGAIN, CHECK_INPUTS):
        look = {"num_format": ";".join([quoted(state)] * 4), "font_color": GREY}
        page.flag(area, f"{status}={quoted(state)}", look)

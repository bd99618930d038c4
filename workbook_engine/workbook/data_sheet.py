"""The Data sheet: the curves and lists that formulas look up, each written once."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

from workbook_engine.calc.expression import Constants
from workbook_engine.calc.functions import is_text
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book

NAME = "Data"
_COLUMNS = 7


class DataSheet:
    def __init__(self, book: Book, used: Iterable[Constants]) -> None:
        groups: dict[tuple[str, str], dict[Any, Constants]] = {}
        for constants in used:
            groups.setdefault((constants.group, constants.source), {})[_identity(constants)] = constants
        self._areas: dict[Any, str] = {}
        if not groups:
            return
        self._page = page = book.page(NAME, [16] * _COLUMNS, ranks.DATA)
        page.line("Data", "title")
        page.line("Curves and lists that the formulas look up.", "subtitle")
        for (title, source), members in groups.items():
            lists = sorted(members.values(), key=is_text)
            for start in range(0, len(lists), _COLUMNS):
                self._write(title, source, lists[start : start + _COLUMNS])

    def area(self, constants: Constants) -> str:
        return self._areas[_identity(constants)]

    def _write(self, title: str, source: str, lists: list[Constants]) -> None:
        page = self._page
        page.section(title)
        first = page.row - 1
        page.line(source, "note")
        texts = sum(map(is_text, lists))
        spans = [1 + (_COLUMNS - len(lists)) // texts if is_text(each) else 1 for each in lists]
        page.cells(
            (c.symbol for c in lists), ["header_indented" if is_text(c) else "header_right" for c in lists], spans
        )
        for index, each in enumerate(lists):
            column = sum(spans[:index])
            self._areas[_identity(each)] = page.area((page.row, column), (page.row + len(each.values) - 1, column))
        for row in zip_longest(*(each.values for each in lists)):
            page.cells(row, ["indented" if is_text(each) else "number" for each in lists], spans)
        page.keep_together(first)


def _identity(constants: Constants) -> Any:
    return constants.group, constants.symbol, constants.values

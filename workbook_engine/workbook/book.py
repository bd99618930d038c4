"""A workbook under construction. Pages are filled in any order, then written once by XlsxWriter."""

from __future__ import annotations

import datetime
import io
import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from workbook_engine.inputs.numbers import is_blank
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.styles import BASE, STYLES

_NAME_LENGTH = 31
_LINE_POINTS, _PADDING_POINTS, _TALLEST_ROW = 1.3, 3, 409
_A4_POINTS = (595, 842)
_SIDE_MARGIN, _END_MARGIN = 0.5, 0.7
_letters = cache(xl_col_to_name)


@dataclass(frozen=True)
class Formula:
    """A formula without its equals sign, or a function that gives it once every cell has its place."""

    text: str | Callable[[], str]
    value: Any

    @property
    def written(self) -> str:
        return self.text if isinstance(self.text, str) else self.text()


class _Sheet(Worksheet):  # type: ignore[misc]
    def _prepare_formula(self, formula: str, *_: object) -> str:
        """We use no function that needs a prefix, and searching for one slows every formula."""
        return formula.removeprefix("=")


class Page:
    """One sheet. `row` is the next free row; rows and columns count from 0."""

    def __init__(self, name: str, widths: Sequence[float], landscape: bool, rank: int) -> None:
        self.name, self.widths, self.landscape, self.rank = name, widths, landscape, rank
        self._prefix = "'" + name.replace("'", "''") + "'!"
        self.row = 0
        self.repeated_rows = (0, 0)
        self.heights: dict[int, float] = {}
        self.extras: list[Callable[[Any, Any], object]] = []
        self._cells: list[tuple[int, int, int, Any, str, str]] = []
        self._blocks: dict[int, int] = {}

    def put(self, column: int, content: Any, style: str = "text", span: int = 1, number: str = "") -> None:
        """Fill a cell of the current row. Text is always written as text. A `span` of 0 takes the rest."""
        span = span or len(self.widths) - column
        self._cells.append((self.row, column, span, content, style, number))
        text = content.value if isinstance(content, Formula) else content
        size = STYLES[style].get("font_size", BASE["font_size"])
        lines = 1
        if isinstance(text, str):
            bold = 0.93 if STYLES[style].get("bold") else 1
            room = max(1, int((sum(self.widths[column : column + span]) - 1) * bold * 11.6 / size))
            if len(text) > room or "\n" in text:
                lines = sum(len(textwrap.wrap(line, room)) or 1 for line in text.split("\n"))
        height = min(_TALLEST_ROW, lines * size * _LINE_POINTS + _PADDING_POINTS)
        self.heights[self.row] = max(height, self.heights.get(self.row, 0))

    def content(self, row: int, column: int) -> Any:
        return next(cell[3] for cell in self._cells if cell[:2] == (row, column))

    def grid(self) -> Grid:
        """The cells as a reader would find them."""
        grid = Grid(self.name, {})
        for row, column, _, content, *_ in self._cells:
            if isinstance(content, Formula):
                grid.formulas[row, column], content = content.written, content.value
            if not is_blank(content):
                grid.cells[row, column] = content
        return grid

    def line(self, content: Any, style: str = "plain") -> None:
        """A row of text across the page."""
        self.put(0, content, style, span=0)
        self.row += 1

    def cells(self, contents: Iterable[Any], style: str | Sequence[str], spans: Sequence[int] = ()) -> None:
        """A row of cells from the left."""
        column = 0
        for index, content in enumerate(contents):
            span = spans[index] if spans else 1
            self.put(column, content, style if isinstance(style, str) else style[index], span)
            column += span
        self.row += 1

    def gap(self, points: float = 9) -> None:
        self.heights[self.row] = points
        self.row += 1

    def section(self, title: str) -> None:
        self.gap()
        self.keep_together(self.row, self.row + 3)
        self.line(title, "section")

    def keep_together(self, first: int, end: int | None = None) -> None:
        """Print the rows from `first` up to `end` (default: the current row) on one page if they fit."""
        self._blocks[first] = max(self._blocks.get(first, 0), self.row if end is None else end)

    def repeat_header(self, freeze_columns: int = 0) -> None:
        """Repeat the row just written on every printed page, and keep it in view."""
        header = self.row - 1
        self.repeated_rows = (header, header)
        self.extras.append(lambda sheet, _: sheet.freeze_panes(header + 1, freeze_columns))

    def flag(self, area: tuple[int, int, int, int], test: str, look: dict[str, Any]) -> None:
        """Change the look of an area while a formula, written for its first cell, holds."""

        def add(sheet: Any, workbook: Any) -> None:
            rule = {"type": "formula", "criteria": f"={test}", "format": workbook.add_format(look)}
            sheet.conditional_format(*area, rule)

        self.extras.append(add)

    def validate(self, area: tuple[int, int, int, int], rule: dict[str, Any]) -> None:
        self.extras.append(lambda sheet, _: sheet.data_validation(*area, rule))

    def ref(self, row: int, column: int, seen_from: Page | None = None, fixed: bool = False) -> str:
        cell = f"${_letters(column)}${row + 1}" if fixed else f"{_letters(column)}{row + 1}"
        return cell if seen_from is self else self._prefix + cell

    def area(self, first: tuple[int, int], last: tuple[int, int], seen_from: Page | None = None) -> str:
        return f"{self.ref(*first, seen_from, fixed=True)}:{self.ref(*last, self, fixed=True)}"

    @property
    def pixels(self) -> int:
        return sum(int(width * 7 + 5) for width in self.widths)

    def page_breaks(self) -> list[int]:
        across, down = _A4_POINTS[::-1] if self.landscape else _A4_POINTS
        scale = min(1.0, (across - 2 * 72 * _SIDE_MARGIN) / (self.pixels * 0.75))
        first, last = self.repeated_rows
        header = sum(self.heights.get(row, 15) for row in range(first, last + 1))
        room = 0.96 * (down - 2 * 72 * _END_MARGIN) / scale
        breaks, used = [], 0.0
        for row in range(self.row):
            height = self.heights.get(row, 15)
            block = sum(self.heights.get(r, 15) for r in range(row, min(self.row, self._blocks.get(row, 0))))
            if used + max(height, block if block <= room - header else 0) > room:
                breaks.append(row)
                used = header
            used += height
        return breaks

    def write(self, workbook: Any, look: Callable[[str, str], Any], footer: str) -> None:
        sheet = workbook.add_worksheet(self.name, _Sheet)
        for column, width in enumerate(self.widths):
            sheet.set_column(column, column, width)
        for row, height in self.heights.items():
            sheet.set_row(row, height)
        for row, column, span, content, style, number in self._cells:
            cell_format = look(style, number)
            if span > 1:
                sheet.merge_range(row, column, row, column + span - 1, None, cell_format)
            if isinstance(content, Formula):
                sheet.write_formula(row, column, f"={content.written}", cell_format, content.value)
            elif content is None or content == "":
                sheet.write_blank(row, column, None, cell_format)
            elif isinstance(content, str):
                _write_text(sheet, row, column, content, cell_format)
            else:
                sheet.write_number(row, column, content, cell_format)
        for extra in self.extras:
            extra(sheet, workbook)
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        if self.landscape:
            sheet.set_landscape()
        sheet.set_margins(_SIDE_MARGIN, _SIDE_MARGIN, _END_MARGIN, _END_MARGIN)
        sheet.fit_to_pages(1, 0)
        sheet.print_area(0, 0, max(self.row - 1, 0), len(self.widths) - 1)
        sheet.repeat_rows(*self.repeated_rows)
        sheet.set_h_pagebreaks(self.page_breaks())
        sheet.set_footer(f"&L&8 {footer[:80].replace('&', '&&')}&C&8&A&R&8Page &P of &N")


def _write_text(sheet: Any, row: int, column: int, text: str, cell_format: Any) -> None:
    # XlsxWriter would take <r>...</r> for its own rich-text markup and copy it into the file unescaped.
    if text.startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], cell_format)
    else:
        sheet.write_string(row, column, text, cell_format)


class Book:
    """Pages come out by `rank`, and within a rank in the order they were added."""

    def __init__(self, title: str, reserved: Iterable[str] = ()) -> None:
        self.title = title
        self.pages: list[Page] = []
        self.properties: dict[str, str] = {}
        self._taken = {"history", *map(_name_key, reserved)}

    def page(self, name: str, widths: Sequence[float], rank: int, landscape: bool = False) -> Page:
        self._taken.add(_name_key(name))
        self.pages.append(Page(name, widths, landscape, rank))
        return self.pages[-1]

    def free_name(self, wanted: str, ending: str = "") -> str:
        """A legal sheet name, near `wanted`, that no other sheet has in any letter case."""
        stem = " ".join(re.sub(r"""[\[\]:*?/\\'"!\x00-\x1f]""", " ", wanted).split()).lstrip("=+-@ ") or "Case"
        attempt = 1
        while True:
            tail = (f" ({attempt})" if attempt > 1 else "") + ending
            # Excel counts a name's length in UTF-16 units.
            cut = stem.encode("utf-16-le")[: 2 * (_NAME_LENGTH - len(tail))].decode("utf-16-le", "ignore")
            if _name_key(name := cut.rstrip() + tail) not in self._taken:
                return name
            attempt += 1

    def to_bytes(self) -> bytes:
        file = io.BytesIO()
        workbook = xlsxwriter.Workbook(file, {"in_memory": True})
        # A fixed date makes the same study give the same file.
        workbook.set_properties({"title": _printable(self.title), "created": datetime.datetime(2000, 1, 1)})
        for name, text in self.properties.items():
            workbook.set_custom_property(name, text)
        formats: dict[tuple[str, str], Any] = {}

        def look(style: str, number: str) -> Any:
            if (style, number) not in formats:
                formats[style, number] = workbook.add_format(BASE | STYLES[style] | {"num_format": number or "General"})
            return formats[style, number]

        for page in sorted(self.pages, key=lambda page: page.rank):
            page.write(workbook, look, _printable(self.title))
        workbook.close()
        return file.getvalue()


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _name_key(name: str) -> str:
    return " ".join(re.split(r"[\s_-]+", name.casefold()))

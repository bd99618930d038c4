"""What the readers of the several formats share."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from workbook_engine.errors import InputError, Problem
from workbook_engine.inputs.numbers import Unusable, is_blank
from workbook_engine.limits import MOST_CELLS
from workbook_engine.workbook.grid import Grid

NOT_A_WORKBOOK = "is not a workbook. Give an .xlsx, .xlsm, .xls or .ods file."
ENCRYPTED = "is encrypted. Save a copy without its password."
GLANCED_CELLS = 200
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


class RefusedFileError(Exception):
    """The message follows the file's name."""


@dataclass
class Scope:
    """Sheets that are `wanted` are read whole, up to `most_cells` in all. Of the rest, only the start is read."""

    wanted: Callable[[str], bool] = lambda _: True
    most_cells: int = MOST_CELLS
    _count: int = 0

    def add(self, grid: Grid, row: int, column: int, value: Any, formula: str | None = None) -> None:
        if formula is not None:
            grid.formulas[row, column] = formula
        elif is_blank(value):
            return
        if not is_blank(value):
            grid.cells[row, column] = value
        self._count += self.wanted(grid.name)
        self.check(0, grid.name)

    def check(self, further_cells: int, sheet: str) -> None:
        if self._count + further_cells > self.most_cells:
            message = f"The study has more than the limit of {self.most_cells:,} filled cells. Split it."
            raise InputError([Problem(message, sheet)])

    def has_enough(self, grid: Grid) -> bool:
        return len(grid.cells) + len(grid.formulas) >= GLANCED_CELLS and not self.wanted(grid.name)


@dataclass
class Loaded:
    """`has_formulas` is whether the format's formulas were read, and not only their values."""

    grids: list[Grid]
    properties: dict[str, str] = field(default_factory=dict)
    has_formulas: bool = False


def is_percentage(number_format: str) -> bool:
    return "%" in _LITERALS.sub("", number_format)


def error_value(text: str) -> Unusable:
    return Unusable(f"the error {text}".strip(), "Mend the cell's formula, or type the value.")

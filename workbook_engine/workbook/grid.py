"""A sheet as the reader sees it: the cells that hold something, whatever the file's format."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell


@dataclass
class Grid:
    """Rows and columns count from 0. A merged range is (first row, first column, last row, last column).

    A formula's stored value is in `cells`. `percentages` has the formulas that are formatted as such.
    """

    name: str
    cells: dict[tuple[int, int], Any]
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    formulas: dict[tuple[int, int], str] = field(default_factory=dict)
    percentages: set[tuple[int, int]] = field(default_factory=set)

    @cached_property
    def rows(self) -> dict[int, dict[int, Any]]:
        rows: dict[int, dict[int, Any]] = {}
        for (row, column), value in sorted(self.cells.items()):
            rows.setdefault(row, {})[column] = value
        return rows

    def place(self, row: int, column: int) -> str:
        return f"{self.name}!{xl_rowcol_to_cell(row, column)}"

    def value(self, row: int, column: int | None, from_columns: set[int] | None = None) -> Any:
        """A cell's value. A merged cell gives its range's, if the range starts in one of `from_columns`."""
        if column is None:
            return None
        for top, left, bottom, right in self.merged:
            if top <= row <= bottom and left <= column <= right:
                return self.cells.get((top, left)) if left in (from_columns or {column}) else None
        return self.cells.get((row, column))

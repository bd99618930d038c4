"""The cells that a formula refers to, and what is left of it without them."""

import re
from functools import lru_cache
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string

_CELL = r"\$?([A-Za-z]{1,3})\$?(\d{1,7})"
_SHEET = r"""'((?:[^']|'')+)'!|([^\s'"!(),:;=<>&+*/^%{}\[\]-]+)!"""
TEXT = r'"(?:[^"]|"")*"'
_TEXT_OR_REFERENCE = re.compile(rf"{TEXT}|(?<![\w.\]!])(?:{_SHEET})?{_CELL}(?::{_CELL})?(?![\w(.!])")


class Area(NamedTuple):
    """Rows and columns count from 0, and the last ones belong to it."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int


def split_formula(formula: str, sheet: str) -> tuple[str, list[Area]]:
    """The formula with its references renamed A1, A2 and so on, and the areas that they stand for."""
    areas: list[Area] = []

    def rename(match: re.Match[str]) -> str:
        quoted, bare, left, top, right, bottom = match.groups()
        if left is None:
            return match[0]
        (first, last), (start, end) = (
            sorted((int(top), int(bottom or top))),
            sorted(map(_column, (left, right or left))),
        )
        areas.append(Area(quoted.replace("''", "'") if quoted else bare or sheet, first - 1, start, last - 1, end))
        return f"A{len(areas)}"

    return _TEXT_OR_REFERENCE.sub(rename, formula), areas


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return column_index_from_string(letters.upper()) - 1

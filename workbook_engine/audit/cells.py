"""A result's cells against those that were written."""

import re
from collections.abc import Container, Iterator
from functools import lru_cache
from typing import Any

from workbook_engine.audit.changes import same
from workbook_engine.inputs.numbers import Percentage, shown, tidy
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.references import TEXT, split_formula

_TOKEN = re.compile(rf"{TEXT}|[A-Za-z_][\w.]*|(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?|\S")
_ROUNDING = 1e-9


@lru_cache(maxsize=8192)
def _tokens(shape: str) -> list[Any]:
    """Without what spreadsheet programs respell on saving: spaces, letter case, prefixes, TRUE() and long numbers."""
    found = _TOKEN.findall(re.sub(r"\b(TRUE|FALSE)\(\)", r"\1", shape))
    return [t if t[0] == '"' else float(t) if t[-1].isdigit() and t[0] in ".0123456789" else t.upper() for t in found]


def same_formula(written: str, found: str, sheet: str, moved: Container[str] = ()) -> bool:
    """References to the sheets that have `moved` rows or columns may have followed them."""
    if written == found:
        return True
    (old_shape, old_areas), (new_shape, new_areas) = split_formula(written, sheet), split_formula(found, sheet)
    old, new = _tokens(old_shape), _tokens(new_shape)
    return (
        len(old) == len(new)
        and all(map(same, old, new))
        and all(a == b or (a.sheet == b.sheet and a.sheet in moved) for a, b in zip(old_areas, new_areas, strict=False))
    )


def agree(one: Any, other: Any, sheet: str) -> bool:
    """Where terms cancel, as in a probit's far tail, only rounding error is left: hence the floors."""
    return same(_plain(one), _plain(other), _ROUNDING, 1e-11 if sheet.endswith(("workings", "plan")) else 1e-13)


def _plain(value: Any) -> Any:
    return (
        (tidy(value) or None) if isinstance(value, str) else value.fraction if isinstance(value, Percentage) else value
    )


def tampering(written: Grid, found: Grid, moved: Container[str]) -> Iterator[str]:
    for at in sorted({*written.cells, *written.formulas}):
        formula, value, place = found.formulas.get(at), found.cells.get(at), written.place(*at)
        now = f"={formula}" if formula is not None else "nothing" if value is None else shown(value)
        if at not in written.formulas:
            if formula is not None or not same(_plain(written.cells[at]), _plain(value), _ROUNDING):
                yield f"{place}: constant changed from {shown(written.cells[at])} to {now}"
        elif formula is None:
            yield f"{place}: formula typed over with {now}. It gave {shown(written.cells.get(at, ''))}"
        elif not same_formula(written.formulas[at], formula, written.name, moved):
            yield f"{place}: formula altered from ={written.formulas[at]} to {now}"


def additions(written: Grid, found: Grid) -> list[str]:
    return [found.place(*at) for at in sorted({*found.cells, *found.formulas} - {*written.cells, *written.formulas})]

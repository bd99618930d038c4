"""Tabulated curves, interpolated alike in Python and in the sheet."""

from collections.abc import Sequence

from workbook_engine.calc.expression import Constants, Value
from workbook_engine.calc.functions import clip, exp, ln, lookup, minimum, named, position


class Curve:
    """Points joined by straight lines, on logarithmic axes if asked. Beyond its ends it holds their values.

    Curves with the same title share one table on the Data sheet.
    """

    def __init__(
        self,
        title: str,
        source: str,
        x: tuple[str, Sequence[float]],
        y: tuple[str, Sequence[float]],
        *,
        log_x: bool = False,
        log_y: bool = False,
    ) -> None:
        self._x, self._y = Constants(title, *x, source), Constants(title, *y, source)
        self._log_x, self._log_y = log_x, log_y
        self.first, self.last = x[1][0], x[1][-1]

    def at(self, x: Value) -> Value:
        held = named("x", clip(x, self.first, self.last))
        row = named("row", minimum(position(self._x, held), len(self._x.values) - 1))
        left, right = lookup(self._x, row), lookup(self._x, row + 1)
        share = named("share", ln(held / left) / ln(right / left) if self._log_x else (held - left) / (right - left))
        low, high = lookup(self._y, row), lookup(self._y, row + 1)
        return low * exp(share * ln(high / low)) if self._log_y else low + share * (high - low)

"""Tabulated curves, interpolated alike in Python and in the sheet."""

from collections.abc import Sequence

from workbook_engine.calc.expression import Constants, Expr, Value
from workbook_engine.calc.functions import clip, exp, ln, lookup, minimum, named, position

_KEY_STRIDE = 1000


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
        return interpolate(self._x, self._y, row, held, log_x=self._log_x, log_y=self._log_y)


class CurveFamily:
    """Curves numbered from 1, over one range of x, interpolated on logarithmic axes."""

    def __init__(self, title: str, source: str, curves: Sequence[tuple[Sequence[float], Sequence[float]]]) -> None:
        points = [(number, x, y) for number, curve in enumerate(curves, start=1) for x, y in zip(*curve, strict=True)]
        self.first, self.last = points[0][1], points[-1][1]
        self._keys = Constants(title, "1000 curve + x", [_KEY_STRIDE * number + x for number, x, _ in points], source)
        self._x = Constants(title, "x", [x for _, x, _ in points], source)
        self._y = Constants(title, "y", [y for _, _, y in points], source)

    def at(self, number: Value, x: Value) -> Value:
        held = named("x", clip(x, self.first, self.last))
        # The nudge keeps either end of a curve from being read as its neighbour's.
        key = _KEY_STRIDE * number + clip(held, self.first + 1e-6, self.last - 1e-6)
        return interpolate(self._x, self._y, named("row", position(self._keys, key)), held, log_x=True, log_y=True)


def interpolate(xs: Expr, ys: Expr, row: Value, x: Value, *, log_x: bool = False, log_y: bool = False) -> Value:
    """On the line through a row of two columns and the next."""
    left, right = lookup(xs, row), lookup(xs, row + 1)
    share = named("share", ln(x / left) / ln(right / left) if log_x else (x - left) / (right - left))
    low, high = lookup(ys, row), lookup(ys, row + 1)
    return low * exp(share * ln(high / low)) if log_y else low + share * (high - low)

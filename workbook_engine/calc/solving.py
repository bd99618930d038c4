"""Finding how far a level reaches, with formulas that need no iteration by the spreadsheet."""

from collections.abc import Callable

from workbook_engine.calc.expression import Named, Value, apply
from workbook_engine.calc.functions import clip, ln, lookup, maximum, minimum, named, position, sqrt, where
from workbook_engine.calc.parts import Quantity

_TINY = 1e-30


def spread_out(nearest: Value, farthest: Value, rows: int) -> list[Value]:
    """Distances in a constant ratio."""
    return [nearest * (farthest / nearest) ** (row / (rows - 1)) for row in range(rows)]


def reach(
    distances: Quantity, heights: Quantity, profile: Callable[[Value], Value], level: Value, halvings: int = 6
) -> Named:
    """The farthest distance at which `profile` is at least `level`, or 0 if no row of the table reaches it.

    `heights` is `profile` at the rising, positive `distances`. The table brackets the last crossing, the
    bracket is halved on a logarithmic scale, and a power law through its ends gives the distance.
    With rows up to 1.35 times apart, six halvings find even a jump in the profile to within 0.5 %.
    """
    last = named("x_last", apply("last_reaching", distances, heights, level))
    row = named("row", minimum(position(distances, maximum(last, lookup(distances, 1))), distances.rows.size - 1))
    near, far = named("x_near", lookup(distances, row)), named("x_far", lookup(distances, row + 1))
    high, low = named("y_near", lookup(heights, row)), named("y_far", lookup(heights, row + 1))
    for _ in range(halvings):
        middle = named("x_mid", sqrt(near * far))
        height = named("y_mid", profile(middle))
        beyond = height >= level
        near, far = named("x_near", where(beyond, middle, near)), named("x_far", where(beyond, far, middle))
        high, low = named("y_near", where(beyond, height, high)), named("y_far", where(beyond, low, height))
    drop = maximum(ln(maximum(high, _TINY) / maximum(low, _TINY)), 1e-9)
    share = named("share", clip(ln(maximum(high, _TINY) / level) / drop, 0, 1))
    return Named("reach", where(last > 0, near * (far / near) ** share, 0))

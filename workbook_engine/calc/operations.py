"""Every operation an equation may use: how NumPy computes it and how a spreadsheet spells it.

Values that vary by case lie along the last axis. Values that vary down a table have its rows first.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

_WORTH_IMPORTING_SCIPY = 5000


@dataclass(frozen=True)
class Operation:
    """`formula` and `readable` are templates: {0}, {1}, ... are operands and {all} is the whole list."""

    compute: Callable[..., Any]
    formula: str
    readable: str
    precedence: int = 9
    ranges: int = 0  # how many leading operands are whole columns


def _normal_distribution(x: Any) -> Any:
    if np.size(x) > _WORTH_IMPORTING_SCIPY:
        from scipy.special import ndtr

        return ndtr(x)
    return 0.5 * np.vectorize(math.erfc, otypes=[float])(-np.asarray(x) / math.sqrt(2))[()]


def _lookup(column: Any, position: Any) -> Any:
    column = np.asarray(column)
    index = np.fmin(np.fmax(position, 1), len(column)).astype(np.intp) - 1
    if column.ndim == 1:
        return column[index]
    return column[index, np.arange(column.shape[1])]


def _position(column: Any, value: Any) -> Any:
    column = np.asarray(column)
    if column.ndim == 1:
        return np.searchsorted(column, value, side="right").astype(float)
    return sum(row <= value for row in column) * 1.0


def _last_reaching(places: Any, heights: Any, level: Any) -> Any:
    return reduce(np.maximum, ((height >= level) * place for place, height in zip(places, heights, strict=True)))


def _where(test: Any, yes: Any, no: Any) -> Any:
    return np.where(test, yes, no)[()]


def _power(base: Any, exponent: Any) -> Any:
    return np.asarray(base, dtype=float)[()] ** exponent


def _infix(compute: Callable[..., Any], sign: str, readable: str, precedence: int) -> Operation:
    return Operation(compute, "{0}" + sign + "{1}", "{0}" + readable + "{1}", precedence)


def _call(compute: Callable[..., Any], name: str, readable: str = "", ranges: int = 0) -> Operation:
    return Operation(compute, name + "({all})", (readable or name.lower()) + "({all})", ranges=ranges)


OPERATIONS: dict[str, Operation] = {
    "<": _infix(np.less, "<", " < ", 1),
    "<=": _infix(np.less_equal, "<=", " ≤ ", 1),
    ">": _infix(np.greater, ">", " > ", 1),
    ">=": _infix(np.greater_equal, ">=", " ≥ ", 1),
    "+": _infix(np.add, "+", " + ", 2),
    "-": _infix(np.subtract, "-", " − ", 2),
    "*": _infix(np.multiply, "*", " · ", 3),
    "/": _infix(np.divide, "/", " / ", 3),
    "^": _infix(_power, "^", "^", 4),
    "negative": Operation(np.negative, "-{0}", "−{0}", 2),
    "abs": _call(np.abs, "ABS"),
    "sqrt": _call(np.sqrt, "SQRT", "√"),
    "exp": _call(np.exp, "EXP"),
    "ln": _call(np.log, "LN"),
    "log10": _call(np.log10, "LOG10"),
    "sin": _call(np.sin, "SIN"),
    "cos": _call(np.cos, "COS"),
    "tan": _call(np.tan, "TAN"),
    "asin": _call(np.arcsin, "ASIN"),
    "acos": _call(np.arccos, "ACOS"),
    "atan": _call(np.arctan, "ATAN"),
    "atan2": Operation(np.arctan2, "ATAN2({1},{0})", "atan2({all})"),
    "radians": _call(np.radians, "RADIANS", "rad"),
    "degrees": _call(np.degrees, "DEGREES", "deg"),
    "floor": _call(np.floor, "INT", "floor"),
    "round": Operation(lambda x: np.sign(x) * np.floor(np.abs(x) + 0.5), "ROUND({0},0)", "round({0})"),
    "normal": _call(_normal_distribution, "NORMSDIST", "Φ"),
    "min": _call(lambda *values: reduce(np.minimum, values), "MIN"),
    "max": _call(lambda *values: reduce(np.maximum, values), "MAX"),
    "and": _call(lambda *tests: reduce(np.logical_and, tests), "AND", "all"),
    "or": _call(lambda *tests: reduce(np.logical_or, tests), "OR", "any"),
    "not": _call(np.logical_not, "NOT"),
    "where": _call(_where, "IF"),
    "only_if": Operation(lambda test, value, _absent: _where(test, value, np.nan), "IF({all})", "{1} where {0}"),
    "total": _call(lambda column: column.sum(axis=0), "SUM", "Σ", ranges=1),
    "largest": _call(lambda column: column.max(axis=0), "MAX", "largest", ranges=1),
    "lookup": Operation(_lookup, "INDEX({0},{1})", "{0}[{1}]", ranges=1),
    "position": Operation(_position, "MATCH({1},{0},1)", "row of {1} in {0}", ranges=1),
    "last_reaching": Operation(_last_reaching, "SUMPRODUCT(MAX(({1}>={2})*{0}))", "last {0} with {1} ≥ {2}", ranges=2),
}

"""The functions that equations are written with. Each takes numbers, arrays or expressions."""

import math
from collections.abc import Sequence
from typing import Any

from workbook_engine.calc.expression import Constants, Expr, Given, Named, Value, apply

NOT_REACHED = "not reached"


def named(symbol: str, value: Value) -> Value:
    """Give an intermediate value a cell of its own, which keeps the formulas that use it short.

    The cell is always calculated, even when only an unused branch of `where` needs it,
    so the value must be finite for every valid input.
    """
    return Named(symbol, value) if isinstance(value, Expr) and not isinstance(value, Named) else value


def sqrt(x: Value) -> Value:
    return apply("sqrt", x)


def exp(x: Value) -> Value:
    return apply("exp", x)


def ln(x: Value) -> Value:
    return apply("ln", x)


def log10(x: Value) -> Value:
    return apply("log10", x)


def power(base: Value, exponent: Value) -> Value:
    """`base ** exponent`, for a base that is a plain number."""
    return apply("^", base, exponent)


def sin(x: Value) -> Value:
    return apply("sin", x)


def cos(x: Value) -> Value:
    return apply("cos", x)


def tan(x: Value) -> Value:
    return apply("tan", x)


def asin(x: Value) -> Value:
    return apply("asin", x)


def acos(x: Value) -> Value:
    return apply("acos", x)


def atan(x: Value) -> Value:
    return apply("atan", x)


def atan2(y: Value, x: Value) -> Value:
    """The angle of the point (x, y). A spreadsheet refuses the origin, so keep away from it."""
    return apply("atan2", y, x)


def radians(x: Value) -> Value:
    return apply("radians", x)


def degrees(x: Value) -> Value:
    return apply("degrees", x)


def floor(x: Value) -> Value:
    return apply("floor", x)


def rounded(x: Value) -> Value:
    """The nearest whole number, halves going away from zero as in a spreadsheet."""
    return apply("round", x)


def normal_distribution(x: Value) -> Value:
    """The standard normal cumulative distribution."""
    return apply("normal", x)


def minimum(*values: Value) -> Value:
    return apply("min", *values)


def maximum(*values: Value) -> Value:
    return apply("max", *values)


def clip(x: Value, low: Value, high: Value) -> Value:
    return minimum(maximum(x, low), high)


def all_of(*conditions: Value) -> Value:
    return conditions[0] if len(conditions) == 1 else apply("and", *conditions)


def any_of(*conditions: Value) -> Value:
    return apply("or", *conditions)


def negation(condition: Value) -> Value:
    return apply("not", condition)


def between(x: Value, low: Value, high: Value) -> Value:
    return all_of(x >= low, x <= high)


def where(condition: Value, if_true: Value | str, if_false: Value | str) -> Value:
    """One of two numbers, or one of two texts."""
    if isinstance(condition, bool):
        chosen: Any = if_true if condition else if_false
        return chosen  # type: ignore[no-any-return]
    return apply("where", condition, if_true, if_false)


def only_if(condition: Value, value: Value, absent: str = NOT_REACHED) -> Value:
    """A result that may not exist: `absent` in the sheet, None in Python, null in JSON.

    It must be the outermost operation of a step or column, and nothing may calculate with it.
    """
    return apply("only_if", condition, value, absent)


def total(column: Expr) -> Value:
    return apply("total", column)


def largest(column: Expr) -> Value:
    return apply("largest", column)


def lookup(column: Expr, row: Value) -> Value:
    """The entry of a table column or list of constants in a row counted from 1."""
    return apply("lookup", column, row)


def position(column: Expr, value: Value) -> Value:
    """The last row of a rising column that is at most `value`, which must not lie below the first."""
    return apply("position", column, value)


def polynomial(x: Value, coefficients: Sequence[Value]) -> Value:
    """c0 + c1 x + c2 x^2 + ..."""
    return sum((c * x**n for n, c in enumerate(coefficients[1:], start=1)), coefficients[0])


def band(title: str, value: Value, bands: Sequence[tuple[float, str]], source: str) -> Value:
    """The text of the highest band whose lower bound `value` reaches. Bounds rise."""
    bounds = Constants(title, "from", [bound for bound, _ in bands], source)
    texts = Constants(title, "meaning", [text for _, text in bands], source)
    return lookup(texts, position(bounds, maximum(value, bands[0][0])))


def is_text(value: Any) -> bool:
    """Whether an expression gives words rather than a number."""
    if isinstance(value, Constants):
        return isinstance(value.values[0], str)
    if isinstance(value, Expr) and value.op in {"named", "lookup", "rows", "where"}:
        return is_text(value.args[1 if value.op == "where" else 0])
    return isinstance(value, str)


def absence(value: Any, row: int = 0) -> str | None:
    """The words shown when a result does not exist, or None for a result that always does."""
    if not isinstance(value, Expr) or isinstance(value, Given):
        return None
    if value.op == "only_if":
        return str(value.args[2])
    if value.op == "rows":
        return absence(value.args[row])
    if value.op == "lookup" and not isinstance(value.args[0], Constants):
        return absence(value.args[0], value.args[1] - 1 if isinstance(value.args[1], int) else 0)
    return absence(value.args[0], row) if value.op == "named" else None


PI = math.pi

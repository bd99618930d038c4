"""The expression type that lets one Python function give both a value and a spreadsheet formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Protocol

from workbook_engine.calc.operations import OPERATIONS


class Value(Protocol):
    """A number, a NumPy array or an `Expr`: whatever an equation can be given."""

    def __add__(self, other: Any, /) -> Value: ...
    def __radd__(self, other: Any, /) -> Value: ...
    def __sub__(self, other: Any, /) -> Value: ...
    def __rsub__(self, other: Any, /) -> Value: ...
    def __mul__(self, other: Any, /) -> Value: ...
    def __rmul__(self, other: Any, /) -> Value: ...
    def __truediv__(self, other: Any, /) -> Value: ...
    def __rtruediv__(self, other: Any, /) -> Value: ...
    def __pow__(self, other: Any, /) -> Value: ...
    def __neg__(self) -> Value: ...
    def __abs__(self) -> Value: ...
    def __lt__(self, other: Any, /) -> Any: ...
    def __le__(self, other: Any, /) -> Any: ...
    def __gt__(self, other: Any, /) -> Any: ...
    def __ge__(self, other: Any, /) -> Any: ...


def _is(operand: Any, number: int) -> bool:
    return isinstance(operand, int | float) and operand == number


class Expr:
    """An operation on other expressions and plain constants.

    `rows` is the table down which the value varies, or None for a single value.
    """

    __slots__ = ("args", "op", "rows")
    __array_ufunc__ = None

    def __init__(self, op: str, args: tuple[Any, ...], rows: Any = None) -> None:
        self.op = op
        self.args = args
        self.rows = rows

    def __bool__(self) -> bool:
        raise TypeError("An expression has no truth value yet: branch with where().")

    def __add__(self, other: Any) -> Value:
        return self if _is(other, 0) else apply("+", self, other)

    def __radd__(self, other: Any) -> Value:
        return self if _is(other, 0) else apply("+", other, self)

    def __sub__(self, other: Any) -> Value:
        return self if _is(other, 0) else apply("-", self, other)

    def __rsub__(self, other: Any) -> Value:
        return -self if _is(other, 0) else apply("-", other, self)

    def __mul__(self, other: Any) -> Value:
        return 0.0 if _is(other, 0) else self if _is(other, 1) else apply("*", self, other)

    def __rmul__(self, other: Any) -> Value:
        return 0.0 if _is(other, 0) else self if _is(other, 1) else apply("*", other, self)

    def __truediv__(self, other: Any) -> Value:
        return self if _is(other, 1) else apply("/", self, other)

    def __rtruediv__(self, other: Any) -> Value:
        return 0.0 if _is(other, 0) else apply("/", other, self)

    def __pow__(self, other: Any) -> Value:
        return 1.0 if _is(other, 0) else self if _is(other, 1) else apply("^", self, other)

    def __neg__(self) -> Value:
        return apply("negative", self)

    def __abs__(self) -> Value:
        return apply("abs", self)

    def __lt__(self, other: Any) -> Value:
        return apply("<", self, other)

    def __le__(self, other: Any) -> Value:
        return apply("<=", self, other)

    def __gt__(self, other: Any) -> Value:
        return apply(">", self, other)

    def __ge__(self, other: Any) -> Value:
        return apply(">=", self, other)


class Named(Expr):
    """A value that gets a cell of its own, so that other formulas refer to it."""

    __slots__ = ("symbol",)

    def __init__(self, symbol: str, definition: Any, rows: Any = None) -> None:
        super().__init__("named", (definition,), rows or getattr(definition, "rows", None))
        self.symbol = symbol


class Constants(Expr):
    """A fixed list of numbers or texts, such as one column of a published curve."""

    __slots__ = ("group", "source", "symbol", "values")

    def __init__(self, group: str, symbol: str, values: Sequence[float] | Sequence[str], source: str) -> None:
        super().__init__("constants", ())
        self.group = group
        self.symbol = symbol
        self.values = tuple(values)
        self.source = source


class Given(Expr):
    """A number or an array that the user supplied."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        super().__init__("given", ())
        self.value = value


def apply(op: str, *args: Any) -> Value:
    """Compute the operation now if its operands are numbers, else record it."""
    operation = OPERATIONS[op]
    symbolic, rows = False, None
    for operand in args[operation.ranges :]:
        if isinstance(operand, Expr):
            symbolic = True
            if operand.rows is not None:
                if rows is not None and rows is not operand.rows:
                    raise TypeError("An expression cannot mix the rows of two tables.")
                rows = operand.rows
    if operation.ranges:
        symbolic = symbolic or not isinstance(args[0], Constants)
        if not symbolic:
            args = (args[0].values, *args[1:])
    if symbolic:
        return Expr(op, args, rows)
    computed: Value = operation.compute(*args)
    return computed


def ancestry(roots: Iterable[Any], enter: Callable[[Expr], bool] | None = None) -> list[Expr]:
    """The expressions that `roots` rest on, each once and after its own operands.

    Where `enter` says no, the expression is listed but its operands are not followed.
    """
    ordered: list[Expr] = []
    seen: set[Expr] = set()
    stack: list[tuple[Expr, bool]] = [(root, False) for root in roots if isinstance(root, Expr)][::-1]
    while stack:
        node, finished = stack.pop()
        if finished:
            ordered.append(node)
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            if enter is None or enter(node):
                for operand in reversed(node.args):
                    if isinstance(operand, Expr) and operand not in seen:
                        stack.append((operand, False))
    return ordered

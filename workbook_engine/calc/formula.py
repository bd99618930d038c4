"""An expression as text: a spreadsheet formula, or an equation for people to read."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from workbook_engine.calc.expression import Constants, Expr, Given, Named
from workbook_engine.calc.operations import OPERATIONS

Namer = Callable[[Named | Constants, int | None], str]
"""Names a value's cell in the current row (None), in a row counted from 1, or in all rows (`ALL_ROWS`)."""
ALL_ROWS = 0

_ATOM, _PRODUCT, _SIGNED = 9, 3, 2


def formula_text(expression: Any, name: Namer) -> str:
    """The formula without its leading equals sign."""
    return _render(expression, name, readable=False)[0]


def readable_text(expression: Any, name: Namer = lambda node, _: node.symbol) -> str:
    return _render(expression, name, readable=True)[0]


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


@lru_cache(maxsize=4096)
def _number(number: float, readable: bool) -> tuple[str, int]:
    if number < 0:
        return ("−" if readable else "-") + _number(-number, readable)[0], _SIGNED
    if len(repr(number)) > 14:
        pi, times = ("π", "") if readable else ("PI()", "*")
        if number == math.pi:
            return pi, _ATOM
        for factor in range(2, 13):
            if number == factor * math.pi:
                return f"{factor}{times}{pi}", _PRODUCT
            if number == math.pi / factor:
                return f"{pi}/{factor}", _PRODUCT
            if number < 10 and number == round(number * factor) / factor:
                return f"{round(number * factor)}/{factor}", _PRODUCT
    return (f"{number:.7g}" if readable else repr(number).removesuffix(".0").upper()), _ATOM


def _render(node: Any, name: Namer, readable: bool) -> tuple[str, int]:
    """The text, and how tightly it binds."""
    if isinstance(node, Named | Constants):
        return name(node, None), _ATOM
    if isinstance(node, Given):
        node = node.value
    if isinstance(node, str):
        return quoted(node), _ATOM
    if not isinstance(node, Expr):
        return _number(float(node), readable)

    if node.op == "lookup" and isinstance(node.args[1], int) and not readable:
        return name(*node.args), _ATOM
    operation = OPERATIONS[node.op]
    operands = []
    for index, operand in enumerate(node.args):
        if index < operation.ranges:
            operands.append(name(operand, ALL_ROWS))
            continue
        text, binding = _render(operand, name, readable)
        if operation.precedence < _ATOM and binding < _binding_needed(node.op, index, readable):
            text = f"({text})"
        operands.append(text)
    template = operation.readable if readable else operation.formula
    return template.format(*operands, all=(", " if readable else ",").join(operands)), operation.precedence


def _binding_needed(op: str, index: int, readable: bool) -> int:
    # Spreadsheets read -x^2 as (-x)^2 and 2^3^2 from the left, so signs and powers are always bracketed.
    if op == "negative":
        return _PRODUCT if readable else _ATOM
    if op == "^":
        return _ATOM
    return OPERATIONS[op].precedence + index

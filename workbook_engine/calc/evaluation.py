"""Computing the values of expressions, for one case or for an array of cases."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbook_engine.calc.expression import Constants, Expr, Given, ancestry
from workbook_engine.calc.operations import OPERATIONS

Values = dict[Expr, NDArray[Any]]

# Cases are taken in batches of about this many numbers per array, which stay in the processor's cache.
_BATCH_NUMBERS = 65536


def evaluate(wanted: Iterable[Expr], cases: int = 1, order: list[Expr] | None = None) -> Values:
    """The value of each wanted expression: shape (cases,), or (rows, cases) in a table.

    A value that is the same in every case has a last axis of length 1. A caller who asks for the same expressions
    over and over may keep their `ancestry` and pass it as `order`.
    """
    kept = dict.fromkeys(wanted)
    order = order or ancestry(kept)
    varying: set[Expr] = set()
    if cases > 1:
        for node in order:
            if np.size(node.value) > 1 if isinstance(node, Given) else not varying.isdisjoint(node.args):
                varying.add(node)

    values: dict[Any, Any] = {}
    with np.errstate(all="ignore"):
        for node in order:
            if node not in varying:
                values[node] = _compute(node, values, slice(None))
        results = {node: _shaped(node, values[node]) for node in kept if node not in varying}
        if varying:
            results |= _evaluate_batches([node for node in order if node in varying], kept, values, cases)
    return results


def _evaluate_batches(order: list[Expr], kept: dict[Expr, None], values: dict[Any, Any], cases: int) -> Values:
    last_user = {operand: node for node in order for operand in node.args if isinstance(operand, Expr)}
    spent: dict[Expr, list[Expr]] = {node: [] for node in order}
    for node in order:
        if node not in kept:
            spent[last_user[node]].append(node)

    pieces: dict[Expr, list[NDArray[Any]]] = {node: [] for node in order if node in kept}
    batch = _BATCH_NUMBERS // max(4, *(node.rows.size if node.rows else 1 for node in order))
    for start in range(0, cases, batch):
        for node in order:
            values[node] = _compute(node, values, slice(start, start + batch))
            for finished in spent[node]:
                del values[finished]
        for node, collected in pieces.items():
            collected.append(_shaped(node, values[node]))
    return {node: np.concatenate(pieces.pop(node), axis=-1) for node in list(pieces)}


def _compute(node: Expr, values: dict[Any, Any], cases: slice) -> Any:
    if isinstance(node, Given):
        return node.value[cases] if np.ndim(node.value) else np.float64(node.value)
    if isinstance(node, Constants):
        return np.asarray(node.values)
    operands = [values[operand] if isinstance(operand, Expr) else operand for operand in node.args]
    if node.op == "named":
        return operands[0] if node.rows is None else _shaped(node, operands[0])
    if node.op == "rows":
        return np.stack(np.broadcast_arrays(*(np.atleast_1d(operand) for operand in operands)))
    return OPERATIONS[node.op].compute(*operands)


def _shaped(node: Expr, value: Any) -> NDArray[Any]:
    array = np.atleast_1d(value)
    if array.dtype.kind == "i":
        array = array.astype(float)
    if node.rows is None or array.ndim == 2:
        return array
    return np.broadcast_to(array, (node.rows.size, len(array)))

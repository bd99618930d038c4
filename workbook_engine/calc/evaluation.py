"""Computing the values of expressions, for one case or for an array of cases."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbook_engine.calc.expression import Constants, Expr, Given, ancestry
from workbook_engine.calc.operations import OPERATIONS

Values = dict[Expr, NDArray[Any]]
Bindings = Mapping[Given, Any]
# The register to fill, the function, what fetches its operands, and their registers.
_Instruction = tuple[int, Callable[..., Any], Callable[[list[Any]], Any], list[int]]

# Cases are taken in batches of about this many numbers per array, which stay in the processor's cache.
_BATCH_NUMBERS = 65536


class Program:
    """Expressions put in order once, to be computed for any values of their givens."""

    def __init__(self, wanted: Iterable[Expr]) -> None:
        self._wanted = dict.fromkeys(wanted)
        self.order = ancestry(self._wanted)
        self._at: dict[Expr, int] = {}
        self._start: list[Any] = []
        self._instructions: list[_Instruction] = []
        self._givens = [node for node in self.order if isinstance(node, Given)]
        self._heights: dict[int, int] = {}
        for node in self.order:
            self._add(node)

    def _register(self, value: Any) -> int:
        self._start.append(value)
        return len(self._start) - 1

    def _add(self, node: Expr) -> None:
        if isinstance(node, Given | Constants):
            self._at[node] = self._register(np.asarray(node.values) if isinstance(node, Constants) else None)
            return
        operands = [self._at[each] if isinstance(each, Expr) else self._register(each) for each in node.args]
        if node.op == "named" and (node.rows is None or getattr(node.args[0], "rows", None) is not None):
            self._at[node] = operands[0]
            return
        function = (
            partial(_shaped, node)
            if node.op == "named"
            else _rows
            if node.op == "rows"
            else OPERATIONS[node.op].compute
        )
        fetch = itemgetter(*operands) if len(operands) > 1 else itemgetter(slice(operands[0], operands[0] + 1))
        self._at[node] = register = self._register(None)
        self._instructions.append((register, function, fetch, operands))
        if node.rows is not None:
            self._heights[register] = node.rows.size

    def run(self, cases: int = 1, bindings: Bindings | None = None) -> Values:
        """The value of each wanted expression: shape (cases,), or (rows, cases) in a table.

        A value that is the same in every case has a last axis of length 1. `bindings` replace the givens' own values.
        """
        registers, arrays = list(self._start), {}
        for given in self._givens:
            value = (bindings or {}).get(given, given.value)
            registers[self._at[given]] = value if np.ndim(value) else np.float64(value)
            if np.size(value) > 1:
                arrays[self._at[given]] = value
        varying, batched = set(arrays), []
        with np.errstate(all="ignore"):
            for instruction in self._instructions:
                register, function, fetch, operands = instruction
                if varying.isdisjoint(operands):
                    registers[register] = function(*fetch(registers))
                else:
                    varying.add(register)
                    batched.append(instruction)
            if batched:
                self._run_batches(batched, registers, arrays, cases)
        return {node: _shaped(node, registers[self._at[node]]) for node in self._wanted}

    def _run_batches(
        self, batched: list[_Instruction], registers: list[Any], arrays: dict[int, Any], cases: int
    ) -> None:
        kept = {self._at[node] for node in self._wanted}
        last_user = {operand: register for register, _, _, operands in batched for operand in operands}
        spent: dict[int, list[int]] = {instruction[0]: [] for instruction in batched}
        for register in spent:
            if register not in kept:
                spent[last_user[register]].append(register)
        pieces: dict[int, list[NDArray[Any]]] = {register: [] for register in spent if register in kept}
        batch = _BATCH_NUMBERS // max(4, *(self._heights.get(register, 1) for register in spent))
        for start in range(0, cases, batch):
            for register, array in arrays.items():
                registers[register] = array[start : start + batch]
            for register, function, fetch, _ in batched:
                registers[register] = function(*fetch(registers))
                for finished in spent[register]:
                    registers[finished] = None
            for register, collected in pieces.items():
                collected.append(registers[register])
        for register in list(pieces):
            registers[register] = np.concatenate(pieces.pop(register), axis=-1)
        for register, array in arrays.items():
            registers[register] = array


def _rows(*entries: Any) -> NDArray[Any]:
    return np.stack(np.broadcast_arrays(*map(np.atleast_1d, entries)))


def _shaped(node: Expr, value: Any) -> NDArray[Any]:
    array = np.atleast_1d(value)
    if array.dtype.kind == "i":
        array = array.astype(float)
    if node.rows is None or array.ndim == 2:
        return array
    return np.broadcast_to(array, (node.rows.size, len(array)))

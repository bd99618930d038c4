"""Recalculating cells with the parser and the functions of the `formulas` package, and none of our arithmetic.

The package's own workbook model takes minutes over a result, and follows links to other files. Here each distinct
formula is parsed once, and nothing but the given grids can be reached.
"""

import datetime
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

import formulas
import numpy as np
from formulas.tokens.function import Function
from formulas.tokens.operand import Operand, Range, XlError
from formulas.tokens.operator import Operator
from openpyxl.utils.datetime import to_excel
from schedula import EMPTY

from workbook_engine.inputs.numbers import Percentage, Unusable
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.loading.parts import error_value
from workbook_engine.workbook.references import Area, split_formula

Place = tuple[str, int, int]
_LARGEST_AREA = 2_000_000
# These reach outside the workbook, or give another answer each time.
_BARRED = {"WEBSERVICE", "INDIRECT", "OFFSET", "RTD", "DDE", "RAND", "RANDBETWEEN", "RANDARRAY", "NOW", "TODAY"}
NOT_CALCULABLE = Unusable(
    "a formula that cannot be calculated here",
    "It may lead to another file, a name or itself. Type the value, or save the file from a spreadsheet program.",
)


class _Tree(list[Any]):
    """Takes the parser's tokens. A node is a constant, an area's number in a list, or (function, operands)."""

    def __init__(self, **_: Any) -> None:
        super().__init__()

    def append(self, token: Any) -> None:
        if isinstance(token, Operator | Function):
            if token.name.upper().rpartition(".")[2] in _BARRED:
                raise ValueError(token.name)
            operands = [self.pop() for _ in range(token.get_n_args)][::-1]
            function = token.compile()
            if isinstance(function, dict):
                function, operands = function["function"], [*function.get("extra_inputs", {}).values(), *operands]
            super().append((function, operands))
        elif isinstance(token, Range):
            super().append([int(token.name.removeprefix("A")) - 1])
        elif isinstance(token, Operand):
            super().append(token.compile())

    def finish(self) -> None:
        pass


@lru_cache(maxsize=8192)
def _parsed(shape: str) -> Any:
    parser = formulas.Parser()
    parser.ast_builder = _Tree
    return parser.ast(f"={shape}")[1][0]


def _value(node: Any, areas: list[Any]) -> Any:
    if isinstance(node, tuple):
        return node[0](*(_value(operand, areas) for operand in node[1]))
    return areas[node[0]] if isinstance(node, list) else node


class Recalculation:
    """Formulas at the `settled` places keep their stored values."""

    def __init__(self, grids: Iterable[Grid], settled: Iterable[Place] = ()) -> None:
        self._grids = {grid.name.casefold(): grid for grid in grids}
        self._values: dict[Place, Any] = {}
        self._arrays: dict[Area, Any] = {}
        for sheet, row, column in settled:
            self._values[sheet.casefold(), row, column] = self._grids[sheet.casefold()].cells[row, column]

    def value(self, sheet: str, row: int, column: int) -> Any:
        """A formula's result: a number, text, a truth value or `Unusable`."""
        pending, begun = [wanted := (sheet.casefold(), row, column)], set()
        while pending:
            if (place := pending[-1]) in self._values:
                pending.pop()
                continue
            shape, areas = split_formula(self._grids[place[0]].formulas[place[1:]], place[0])
            areas = [area._replace(sheet=area.sheet.casefold()) for area in areas]
            needed = [cell for area in areas for cell in self._uncalculated(area)]
            if needed and place not in begun:
                begun.add(place)
                pending += needed
            else:
                self._values[place] = NOT_CALCULABLE if needed else self._calculate(shape, areas)
        return self._values[wanted]

    def _places(self, area: Area) -> Iterator[tuple[int, int]]:
        return ((r, c) for r in range(area.top, area.bottom + 1) for c in range(area.left, area.right + 1))

    def _reaches(self, area: Area) -> bool:
        return area.sheet in self._grids and (area.bottom - area.top + 1) * (area.right - area.left + 1) < _LARGEST_AREA

    def _uncalculated(self, area: Area) -> list[Place]:
        if area in self._arrays or not self._reaches(area):
            return []
        own = self._grids[area.sheet].formulas
        return [(area.sheet, *at) for at in self._places(area) if at in own and (area.sheet, *at) not in self._values]

    def _array(self, area: Area) -> Any:
        if area not in self._arrays:
            if not self._reaches(area):
                raise ValueError(area)
            stored = self._grids[area.sheet].cells
            array = np.empty((area.bottom - area.top + 1, area.right - area.left + 1), object)
            for row, column in self._places(area):
                value = self._values.get((area.sheet, row, column), stored.get((row, column), EMPTY))
                array[row - area.top, column - area.left] = _operand(value)
            self._arrays[area] = array
        return self._arrays[area]

    def _calculate(self, shape: str, areas: list[Area]) -> Any:
        try:
            result = np.asarray(_value(_parsed(shape), list(map(self._array, areas))), object).flat[0]
        except Exception:  # noqa: BLE001 - the package raises many kinds for a formula that it does not know
            return NOT_CALCULABLE
        if isinstance(result, XlError):
            return error_value(str(result))
        return 0 if result is EMPTY else result.item() if isinstance(result, np.generic) else result


def _operand(value: Any) -> Any:
    if value is NOT_CALCULABLE:
        raise ValueError(value)
    if isinstance(value, Unusable):
        return formulas.VALUE
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return to_excel(value)  # type: ignore[no-untyped-call]
    return value.fraction if isinstance(value, Percentage) else value

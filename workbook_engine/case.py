"""Running one case of a model: from its entries to checked results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from workbook_engine.calc.declarations import Choice, Model
from workbook_engine.calc.evaluation import Bindings, Values
from workbook_engine.calc.parts import Quantity, Table
from workbook_engine.errors import InputError
from workbook_engine.inputs.entries import CaseEntries
from workbook_engine.layout import Layout, shared_layout, unconfirmed_caution
from workbook_engine.refusals import Refusal

if TYPE_CHECKING:
    import pandas as pd


class Case:
    """The outcome of one case: `inputs`, `results`, `tables` and `warnings`.

    With array inputs each result is an array of their common shape, and each table gains a `case`
    column that counts along the flattened shape. A level that is never reached is None, or masked.
    """

    def __init__(self, layout: Layout, entries: CaseEntries, values: Values, bindings: Bindings) -> None:
        self._layout, self._entries, self._values, self._bindings = layout, entries, values, bindings
        self._calculation = calculation = layout.calculation
        self.name, self.model, self._shape = entries.name, calculation.model.key, entries.shape
        self.inputs: Mapping[str, Any] = calculation.choices | {
            q.key: self._plain(q)
            for q in (*calculation.inputs.values(), *calculation.replaced_equations)
            if q in values
        }
        self.results: Mapping[str, Any] = (
            _Results(self) if self._shape else {key: self._plain(q) for key, q in calculation.steps.items()}
        )
        self.tables: Mapping[str, pd.DataFrame] = _Tables(self)

    def __repr__(self) -> str:
        return f"<Case {self.name!r} of {self.model}: {len(self.results)} results>"

    @cached_property
    def warnings(self) -> list[str]:
        warnings = list(self._calculation.cautions)
        for check in self._calculation.checks:
            failed = np.broadcast_to(~self._values[check.condition], (self._size,))
            if failed.any():
                share = f" ({failed.sum()} of {self._size} cases)" if self._shape else ""
                warnings.append(check.message + share)
        return list(dict.fromkeys(warnings))

    @property
    def _size(self) -> int:
        return int(np.prod(self._shape))

    def _plain(self, quantity: Quantity) -> Any:
        if quantity not in self._values:
            costly = [step for step in self._calculation.steps.values() if step not in self._values]
            values, refusals = self._layout.compute(costly, self._size, self._bindings)
            _refuse(self._entries, refusals)
            self._values |= values
        value = self._values[quantity]
        if not self._shape:
            return plain(value[0])
        array = np.broadcast_to(value, (self._size,)).reshape(self._shape)
        return np.ma.masked_invalid(array) if array.dtype.kind == "f" and np.isnan(value).any() else array

    def _columns(self, table: Table) -> dict[str, NDArray[Any]]:
        values = self._values
        if any(column not in values for column in table.columns):
            values = self._layout.program(table.columns).run(self._size, self._bindings)
        return {c.key: np.broadcast_to(values[c], (table.size, self._size)).T.ravel() for c in table.columns}


class _Results(Mapping[str, Any]):
    """An array case's results. The costly ones are calculated only when one of them is asked for."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._steps = case._calculation.steps

    def __getitem__(self, key: str) -> Any:
        return self._case._plain(self._steps[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._steps)

    def __len__(self) -> int:
        return len(self._steps)

    def __repr__(self) -> str:
        return repr(dict(self))


class _Tables(Mapping[str, "pd.DataFrame"]):
    """A case's tables, each made into a frame only when it is asked for."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._tables = case._calculation.tables

    def __getitem__(self, name: str) -> pd.DataFrame:
        table = self._tables[name]
        columns = self._case._columns(table)
        if self._case._shape:
            columns = {"case": np.repeat(np.arange(self._case._size), table.size)} | columns
        return data_frame(columns)

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)


def data_frame(columns: Mapping[str, Any]) -> pd.DataFrame:
    """A frame in which a result that does not exist is <NA>."""
    import pandas as pd

    frame = pd.DataFrame(columns)
    gaps = [name for name in frame if frame[name].dtype.kind == "f" and frame[name].isna().any()]
    return frame.astype(dict.fromkeys(gaps, "Float64"))


def plain(value: Any) -> Any:
    """A NumPy scalar as a Python one, with None for a result that does not exist."""
    item = value.item() if isinstance(value, np.generic) else value
    return None if item != item else item


def run_case(model: Model, entries: CaseEntries) -> Case:
    """Calculate a case, or raise `InputError` with everything that is wrong with it."""
    return _computed(Layout(model, entries), entries, {})


def run_plain_case(model: Model, entries: CaseEntries) -> Case:
    """As `run_case`, but laying the steps down only once for like calls. No workbook can be written from it."""
    values = {key: cell.value for key, cell in entries.cells.items() if entries.has(key)}
    words = {key: value for key, value in values.items() if isinstance(model.fields.get(key), Choice)}
    numbers = frozenset(values.keys() - words.keys())
    are_plain = all(isinstance(values[key], int | float | list | np.ndarray) for key in numbers)
    if are_plain and all(isinstance(word, str) for word in words.values()):
        layout = shared_layout(model.key, frozenset(words.items()), numbers)
        bindings = {
            quantity.definition: entry.magnitude
            for key in numbers
            if (quantity := layout.given(key)) is not None and quantity.declared
            if (entry := entries.number(quantity.declared))
        }
        if len(bindings) == len(numbers) and not layout.entries.problems and not entries.problems:
            return _computed(layout, entries, bindings)
    return run_case(model, entries)


def _computed(layout: Layout, entries: CaseEntries, bindings: Bindings) -> Case:
    calculation, size = layout.calculation, int(np.prod(entries.shape))
    if caution := unconfirmed_caution([*calculation.inputs.values(), *calculation.steps.values()]):
        calculation.caution(caution)
    tables = [table for table in calculation.tables.values() if size == 1 or table.summary]
    steps = [step for step in calculation.steps.values() if size == 1 or step not in layout.costly_steps]
    results = [*steps, *(column for table in tables for column in table.columns)]
    values, refusals = layout.compute(results, size, bindings, with_workings=size == 1)
    _refuse(entries, refusals)
    return Case(layout, entries, values, bindings)


def _refuse(entries: CaseEntries, refusals: list[Refusal]) -> None:
    for refusal in refusals:
        key = next((key for key in refusal.blame if entries.has(key)), refusal.blame[0])
        if key in entries.problems or (refusal.last_resort and entries.problems):
            continue
        entries.report(key, refusal.describe(entries.shape))
    if entries.problems:
        order = {key: index for index, key in enumerate(entries.cells)}
        raise InputError(entries.problems[k] for k in sorted(entries.problems, key=lambda k: order.get(k, 1e9)))

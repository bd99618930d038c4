"""Running one case of a model: from its entries to checked results."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Choice, Model
from workbook_engine.calc.evaluation import Values, evaluate
from workbook_engine.calc.expression import Expr, Named, ancestry
from workbook_engine.calc.parts import Quantity, Table
from workbook_engine.calc.pruning import prune
from workbook_engine.errors import InputError, suggestion
from workbook_engine.inputs.entries import CaseEntries
from workbook_engine.refusals import Refusal, find_refusals

if TYPE_CHECKING:
    import pandas as pd


class Case:
    """The outcome of one case: `inputs`, `results`, `tables` and `warnings`.

    With array inputs each result is an array of their common shape, and each table gains a `case`
    column that counts along the flattened shape. A level that is never reached is None, or masked.
    """

    def __init__(self, name: str, calculation: Calculation, values: Values, shape: tuple[int, ...]) -> None:
        self.name = name
        self.model = calculation.model.key
        self._calculation = calculation
        self._values = values
        self._shape = shape
        self.inputs: Mapping[str, Any] = calculation.choices | {
            q.key: self._plain(q)
            for q in (*calculation.inputs.values(), *calculation.replaced_equations)
            if q in values
        }
        self.results: Mapping[str, Any] = {key: self._plain(q) for key, q in calculation.steps.items()}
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
        value = self._values[quantity]
        if not self._shape:
            return plain(value[0])
        array = np.broadcast_to(value, (self._size,)).reshape(self._shape)
        return np.ma.masked_invalid(array) if array.dtype.kind == "f" and np.isnan(value).any() else array

    def _columns(self, table: Table) -> dict[str, NDArray[Any]]:
        values = self._values
        if any(column not in values for column in table.columns):
            values = evaluate(table.columns, self._size)
        return {c.key: np.broadcast_to(values[c], (table.size, self._size)).T.ravel() for c in table.columns}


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


def lay_down(model: Model, entries: CaseEntries) -> Calculation:
    """The model's steps for these entries. What is wrong with them is left in `entries.problems`."""
    calculation = Calculation(model, entries)
    model.define(calculation)
    choices_stand = not any(isinstance(model.fields.get(key), Choice) for key in entries.problems)
    known = {*model.fields, *calculation.steps}
    unused = []
    for key, field in model.fields.items():
        if entries.has(key) and key not in (*calculation.inputs, *calculation.steps, *calculation.choices):
            if isinstance(field, Choice):
                calculation.choice(field)
            else:
                calculation.input(field)
            if not field.is_common and (isinstance(field, Choice) or field.role != "record"):
                unused.append(field.label)
    if unused:
        calculation.caution(f"Given but not used with these choices: {'; '.join(unused)}.")
    for key, cell in entries.cells.items():
        if key not in known and entries.has(key):
            hint = suggestion(key, known) or " Correct the key or delete it."
            entries.report(key, f'"{key}" is not an input or step of {model.key} here.{hint}', cell.key_place)
    for blank in prune(calculation):
        assert blank.declared is not None
        if choices_stand or blank.declared.role == "input":
            entries.report(blank.key, _missing(blank, entries))
    return calculation


def _missing(blank: Quantity, entries: CaseEntries) -> str:
    assert blank.declared is not None
    wanted = f"a number, {blank.declared.limits.describe(blank.unit)}"
    how = "Enter" if blank.key in entries.cells or not entries.place else "Add a row with that key and enter"
    return f"{blank.label} ({blank.key}) is missing. {how} {wanted}."


def unconfirmed_caution(quantities: Iterable[Quantity]) -> str:
    labels = "; ".join(quantity.label for quantity in quantities if quantity.is_unconfirmed)
    return labels and f"Not checked against their sources, and open to override: {labels}."


def compute(calculation: Calculation, size: int, results: Iterable[Quantity]) -> tuple[Values, list[Refusal]]:
    """The values of `results`, the inputs and the checks, and the reasons to refuse any of the cases."""
    entered = [*calculation.inputs.values(), *(q for q in calculation.steps.values() if q.declared)]
    checked = [node for check in calculation.checks for node in (check.subject, check.condition)]
    wanted: list[Expr] = [*entered, *results, *checked]
    if size == 1:
        wanted += [node for node in ancestry(wanted) if isinstance(node, Named)]
    values = evaluate(wanted, size)
    return values, find_refusals(calculation, values)


def run_case(model: Model, entries: CaseEntries) -> Case:
    """Calculate a case, or raise `InputError` with everything that is wrong with it."""
    calculation = lay_down(model, entries)
    if caution := unconfirmed_caution([*calculation.inputs.values(), *calculation.steps.values()]):
        calculation.caution(caution)
    size = int(np.prod(entries.shape))
    tables = [table for table in calculation.tables.values() if size == 1 or table.summary]
    results = [*calculation.steps.values(), *(column for table in tables for column in table.columns)]
    values, refusals = compute(calculation, size, results)
    for refusal in refusals:
        key = next((key for key in refusal.blame if entries.has(key)), refusal.blame[0])
        if key in entries.problems or (refusal.last_resort and entries.problems):
            continue
        entries.report(key, refusal.describe(entries.shape))
    if entries.problems:
        order = {key: index for index, key in enumerate(entries.cells)}
        raise InputError(entries.problems[k] for k in sorted(entries.problems, key=lambda k: order.get(k, 1e9)))
    return Case(entries.name, calculation, values, entries.shape)

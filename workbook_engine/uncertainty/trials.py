"""A case calculated for many values of its inputs at once, keeping those that the model refuses."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.functions import absence, is_text
from workbook_engine.calc.parts import Quantity
from workbook_engine.case import Case, plain
from workbook_engine.errors import InputError
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.layout import Layout
from workbook_engine.text_output import number_text
from workbook_engine.uncertainty.variations import Array, Variation


@dataclass(frozen=True)
class Output:
    """A key result or a zone's distance. One that `may_be_absent` counts as 0 where its level is not reached."""

    key: str
    label: str
    unit: str
    may_be_absent: bool
    quantity: Quantity
    row: int = 0


@dataclass(frozen=True)
class Trials:
    """`refusals` and `warnings` count the trials by cause. Values mean nothing where a trial is not `accepted`."""

    values: dict[str, Array]
    accepted: NDArray[np.bool_]
    refusals: Counter[str]
    warnings: Counter[str]


def outputs_of(case: Case, extra: str = "") -> list[Output]:
    calculation, outputs = case._calculation, []
    for step in dict.fromkeys(
        [*calculation.headlines, *(step for key, step in calculation.steps.items() if key == extra)]
    ):
        if not is_text(step):
            level = calculation.levels.get(step)
            at = "" if level is None else f", {number_text(plain(case._values[level][0]), level.unit, 3)}"
            outputs.append(Output(step.key, step.full_label + at, step.unit, absence(step) is not None, step))
    for table in calculation.tables.values():
        column = next((column for column in table.columns if column.key == "distance_m"), None)
        if table.summary and column is not None:
            naming = next(other for other in table.columns if other is not column)
            for row, level in enumerate(case._columns(table)[naming.key]):
                label = f"{table.title}: {number_text(plain(level), naming.unit, 3)}"
                key = f"{table.name}.distance_m.{row + 1}"
                outputs.append(Output(key, label, "m", absence(column, row) is not None, column, row))
    return outputs


def _counterpart(calculation: Calculation, output: Output) -> Quantity | None:
    if output.quantity.rows is None:
        return calculation.steps.get(output.quantity.key)
    table = calculation.tables.get(output.quantity.rows.name)
    return next((column for column in table.columns if column.key == output.quantity.key), None) if table else None


def run_trials(case: Case, outputs: list[Output], varied: list[tuple[Variation, Array]]) -> Trials:
    cells = {variation.quantity.key: Cell(values, place=variation.place) for variation, values in varied}
    entries, size = CaseEntries({**case._entries.cells, **cells}, case.name, varied[0][0].place), len(varied[0][1])
    layout = Layout(case._calculation.model, entries)
    calculation = layout.calculation
    wanted = {output: _counterpart(calculation, output) for output in outputs}
    if lost := [output.label for output, quantity in wanted.items() if quantity is None]:
        entries.report("", f'With these values given, "{lost[0]}" is no longer calculated. Vary an input instead.')
    if entries.problems:
        raise InputError(entries.problems.values())
    computed, refusals = layout.compute((quantity for quantity in wanted.values() if quantity is not None), size)

    accepted, reasons = np.ones(size, bool), Counter[str]()
    for refusal in refusals:
        reasons[f"{refusal.subject.label}. {refusal.mend}"] += int((accepted & refusal.failed).sum())
        accepted &= ~refusal.failed
    warnings = Counter(
        {
            c.message: int((accepted & ~computed[c.condition]).sum())
            for c in calculation.checks
            if c.kind != "requirement"
        }
    )
    values = {
        output.key: np.nan_to_num(np.broadcast_to(np.atleast_2d(computed[quantity])[output.row], size))
        for output, quantity in wanted.items()
        if quantity is not None
    }
    return Trials(values, accepted, +reasons, +warnings)

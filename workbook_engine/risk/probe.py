"""Asking a consequence model for a few results, over and over, without laying its steps down each time."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.evaluation import Values, evaluate
from workbook_engine.calc.expression import Expr, Given, ancestry
from workbook_engine.calc.parts import Check, Quantity
from workbook_engine.case import lay_down, unconfirmed_caution
from workbook_engine.errors import InputError
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.models import find_model
from workbook_engine.refusals import find_refusals

RECEIVER_DISTANCE, RECEIVER_BEARING = "receiver_distance_m", "receiver_bearing_deg"


@dataclass(frozen=True)
class _Layout:
    calculation: Calculation
    slots: dict[str, Given]
    checks: list[Check]
    orders: dict[tuple[Expr, ...], list[Expr]] = field(default_factory=dict)

    def order(self, wanted: tuple[Expr, ...]) -> list[Expr]:
        if wanted not in self.orders:
            self.orders[wanted] = ancestry(wanted)
        return self.orders[wanted]

    def values(self, wanted: Iterable[Expr], cases: int = 1) -> Values:
        wanted = tuple(wanted)
        return evaluate(wanted, cases, self.order(wanted))


@lru_cache(maxsize=200)
def _layout(model: str, words: tuple[tuple[str, str], ...], numbers: tuple[str, ...]) -> _Layout:
    """Steps depend on the choices and on which numbers are given, never on their values."""
    entries = CaseEntries({key: Cell(value) for key, value in (*words, *((key, 1.0) for key in numbers))})
    calculation = lay_down(find_model(model), entries)
    if entries.problems:
        raise InputError(entries.problems.values())
    entered = calculation.inputs | calculation.steps
    receiver = calculation.inputs[RECEIVER_DISTANCE]
    moving: set[Expr] = {receiver}
    for node in ancestry(part for check in calculation.checks for part in (check.condition, check.subject)):
        if not moving.isdisjoint(node.args):
            moving.add(node)
    checks = [check for check in calculation.checks if moving.isdisjoint((check.condition, check.subject))]
    calculation.checks = checks
    return _Layout(calculation, {key: entered[key].definition for key in numbers}, checks)


class Probe:
    """One case of a model, whose receiver can be moved."""

    def __init__(self, model: str, inputs: Mapping[str, Any]) -> None:
        self.model = model
        self.inputs = {key: value for key, value in inputs.items() if value is not None}
        self._numbers = {key: value for key, value in self.inputs.items() if not isinstance(value, str)}
        self._numbers |= {RECEIVER_DISTANCE: 1e4, RECEIVER_BEARING: 0.0}
        words = tuple((key, value) for key, value in self.inputs.items() if isinstance(value, str))
        self._layout = _layout(model, tuple(sorted(words)), tuple(sorted(self._numbers)))

    def has(self, key: str) -> bool:
        return key in self._layout.calculation.steps

    def check(self, keys: Sequence[str], warnings: dict[str, None]) -> dict[str, float]:
        """The results that the model has among `keys`, with 0 for one that does not exist.

        Raises `InputError` if the model refuses the case. Its warnings are added to `warnings`.
        """
        calculation = self._bound(self._numbers)
        steps = {key: calculation.steps[key] for key in keys if self.has(key)}
        entered = [*calculation.inputs.values(), *(step for step in calculation.steps.values() if step.declared)]
        checked = [node for check in self._layout.checks for node in (check.subject, check.condition)]
        values = self._layout.values([*entered, *steps.values(), *checked])
        if refusals := find_refusals(calculation, values):
            raise InputError(refusals[0].describe())
        cautions = [caution for caution in calculation.cautions if not caution.startswith("Given but not used")]
        failed = [check.message for check in self._layout.checks if not values[check.condition].all()]
        used = [node for node in self._layout.order(tuple(steps.values())) if isinstance(node, Quantity)]
        warnings |= dict.fromkeys(filter(None, (*cautions, *failed, unconfirmed_caution(used))))
        return {key: float(np.nan_to_num(values[step][0])) for key, step in steps.items()}

    def at(self, keys: Sequence[str], distance: Any, bearing: Any = 0.0) -> list[Any]:
        """Results at receivers, in the shape that their distances and bearings broadcast to."""
        distance, bearing = np.broadcast_arrays(distance, bearing)
        calculation = self._bound(
            self._numbers | {RECEIVER_DISTANCE: distance.ravel(), RECEIVER_BEARING: bearing.ravel()}
        )
        values = self._layout.values([calculation.steps[key] for key in keys], distance.size)
        results = [
            np.broadcast_to(values[calculation.steps[key]], distance.size).reshape(distance.shape) for key in keys
        ]
        if not all(np.isfinite(result).all() for result in results):
            raise InputError(
                f"The {self.model} model cannot be calculated for it. Look for an extreme value in this row."
            )
        return results

    def _bound(self, numbers: Mapping[str, Any]) -> Calculation:
        for key, slot in self._layout.slots.items():
            slot.value = numbers[key]
        return self._layout.calculation

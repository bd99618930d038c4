"""Asking a consequence model for a few results, over and over, without laying its steps down each time."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from workbook_engine.calc.evaluation import Bindings
from workbook_engine.calc.expression import Expr, ancestry
from workbook_engine.calc.parts import Quantity
from workbook_engine.errors import InputError
from workbook_engine.layout import Layout, unbound_layout, unconfirmed_caution

RECEIVER_DISTANCE, RECEIVER_BEARING = "receiver_distance_m", "receiver_bearing_deg"


@lru_cache(maxsize=200)
def _layout(model: str, words: frozenset[tuple[str, str]], numbers: frozenset[str]) -> Layout:
    """Without the checks on the receiver, which is only a probe."""
    layout = unbound_layout(model, words, numbers)
    if layout.entries.problems:
        raise InputError(layout.entries.problems.values())
    calculation = layout.calculation
    moving: set[Expr] = {calculation.inputs[RECEIVER_DISTANCE]}
    for node in ancestry(part for check in calculation.checks for part in (check.condition, check.subject)):
        if not moving.isdisjoint(node.args):
            moving.add(node)
    calculation.checks = [check for check in calculation.checks if moving.isdisjoint((check.condition, check.subject))]
    return layout


class Probe:
    """One case of a model, whose receiver can be moved."""

    def __init__(self, model: str, inputs: Mapping[str, Any]) -> None:
        self.model = model
        self.inputs = {key: value for key, value in inputs.items() if value is not None}
        self._numbers = {key: value for key, value in self.inputs.items() if not isinstance(value, str)}
        self._numbers |= {RECEIVER_DISTANCE: 1e4, RECEIVER_BEARING: 0.0}
        words = tuple((key, value) for key, value in self.inputs.items() if isinstance(value, str))
        self._layout = _layout(model, frozenset(words), frozenset(self._numbers))

    def has(self, key: str) -> bool:
        return key in self._layout.calculation.steps

    def check(self, keys: Sequence[str], warnings: dict[str, None]) -> dict[str, float]:
        """The results that the model has among `keys`, with 0 for one that does not exist.

        Raises `InputError` if the model refuses the case. Its warnings are added to `warnings`.
        """
        calculation = self._layout.calculation
        steps = {key: calculation.steps[key] for key in keys if self.has(key)}
        values, refusals = self._layout.compute(steps.values(), 1, self._bindings(self._numbers))
        if refusals:
            raise InputError(refusals[0].describe())
        cautions = [caution for caution in calculation.cautions if not caution.startswith("Given but not used")]
        failed = [check.message for check in calculation.checks if not values[check.condition].all()]
        used = [node for node in self._layout.program(steps.values()).order if isinstance(node, Quantity)]
        warnings |= dict.fromkeys(filter(None, (*cautions, *failed, unconfirmed_caution(used))))
        return {key: float(np.nan_to_num(values[step][0])) for key, step in steps.items()}

    def at(self, keys: Sequence[str], distance: Any, bearing: Any = 0.0) -> list[Any]:
        """Results at receivers, in the shape that their distances and bearings broadcast to."""
        distance, bearing = np.broadcast_arrays(distance, bearing)
        calculation = self._layout.calculation
        bindings = self._bindings(
            self._numbers | {RECEIVER_DISTANCE: distance.ravel(), RECEIVER_BEARING: bearing.ravel()}
        )
        values = self._layout.program(calculation.steps[key] for key in keys).run(distance.size, bindings)
        results = [
            np.broadcast_to(values[calculation.steps[key]], distance.size).reshape(distance.shape) for key in keys
        ]
        if not all(np.isfinite(result).all() for result in results):
            raise InputError(
                f"The {self.model} model cannot be calculated for it. Look for an extreme value in this row."
            )
        return results

    def _bindings(self, numbers: Mapping[str, Any]) -> Bindings:
        return {
            given.definition: value for key, value in numbers.items() if (given := self._layout.given(key)) is not None
        }

"""Percentiles, exceedance, tornado and sweeps for each case."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.stats import qmc

from workbook_engine.case import Case, data_frame
from workbook_engine.errors import InputError, Problem, suggestion
from workbook_engine.forms import Form
from workbook_engine.inputs.entries import CaseEntries, as_key
from workbook_engine.inputs.numbers import shown
from workbook_engine.uncertainty.given import CHARTED, SAMPLES, SEED, SWEEP, UncertaintyInput
from workbook_engine.uncertainty.trials import Output, Trials, outputs_of, run_trials
from workbook_engine.uncertainty.variations import Array, Variation, read_variations

if TYPE_CHECKING:
    import pandas as pd

Record = dict[str, Any]
PERCENTILES = (5, 25, 50, 75, 95)
_EXCEEDED = (99.5, 99, 97.5, *range(95, 4, -5), 2.5, 1, 0.5)
_SWEEP_POINTS = 21


class Uncertainty:
    """One case's `tables` and `warnings`, from `samples` trials, of which the model `refused` some."""

    def __init__(self, case: Case, variations: list[Variation], samples: int, seed: int, charted: str) -> None:
        self._case, self._outputs = case, outputs_of(case, charted)
        self._uncertain = [variation for variation in variations if variation.kind != SWEEP]
        self._sweeps = [variation for variation in variations if variation.kind == SWEEP]
        self._records: dict[str, list[Record]] = {
            name: [] for name in ("percentiles", "exceedance", "tornado", "sweep", "refused")
        }
        self._moving: set[str] = set()
        self.samples, self.seed, self.refused = samples * bool(self._uncertain), seed, 0
        self.warnings: list[str] = []
        if self._uncertain:
            self._sample()
            self._tornado()
        for variation in self._sweeps:
            self._sweep(variation)
        varied = {variation.quantity.key for variation in variations}
        compared = [quantity.key for quantity in case._calculation.compared]
        self._charted = max(
            self._outputs, key=lambda o: (o.key == charted, o.key in self._moving - varied, o.key in compared)
        )

    @cached_property
    def tables(self) -> Mapping[str, pd.DataFrame]:
        return {
            name: data_frame({key: [row[key] for row in rows] for key in (rows[0] if rows else ())})
            for name, rows in self._records.items()
        }

    def _trials(self, varied: Iterable[tuple[Variation, Array]]) -> Trials:
        trials = run_trials(self._case, self._outputs, list(varied))
        if trials.accepted.any():
            self._moving |= {key for key, values in trials.values.items() if np.ptp(values[trials.accepted]) > 0}
        return trials

    def _base(self, output: Output) -> float:
        return float(np.nan_to_num(self._case._values[output.quantity].ravel()[output.row]))

    def _sample(self) -> None:
        shares = qmc.LatinHypercube(len(self._uncertain), seed=self.seed).random(self.samples)
        trials = self._trials(
            (variation, variation.at(s)) for variation, s in zip(self._uncertain, shares.T, strict=True)
        )
        self.refused = int((~trials.accepted).sum())
        if self.refused == self.samples:
            message = f"The model refuses every sample. Change the ranges. {trials.refusals.most_common(1)[0][0]}"
            raise InputError([Problem(message, self._uncertain[0].place, self._case.name)])
        self._records["refused"] = [{"reason": reason, "samples": n} for reason, n in trials.refusals.most_common()]
        if self.refused:
            self.warnings.append(
                f"The model refused {self.refused:,} of {self.samples:,} samples. The figures are for the rest, and "
                "so are biased. Narrow the ranges."
            )
        self.warnings += [f"In {n:,} of {self.samples:,} samples: {text}" for text, n in trials.warnings.items()]
        for output in self._outputs:
            values = trials.values[output.key][trials.accepted]
            spread = dict(zip((f"p{p}" for p in PERCENTILES), np.percentile(values, PERCENTILES), strict=True))
            figures = {"base": self._base(output), **spread, "mean": values.mean()}
            unreached = 100 * float(np.mean(values == 0)) * output.may_be_absent
            self._records["percentiles"].append(
                {"result": output.key, "label": output.label, "unit": output.unit}
                | {name: _figure(output, value) for name, value in figures.items()}
                | {"not_reached_pct": unreached}
            )
            self._records["exceedance"] += [
                {
                    "result": output.key,
                    "value": _figure(output, value),
                    "exceeded_pct": 100 * float(np.mean(values > value)),
                }
                for value in np.unique(np.percentile(values, 100 - np.array(_EXCEEDED)))
            ]

    def _tornado(self) -> None:
        """Each input at its 5th and 95th percentile, with the others as in the case."""
        rows = []
        for variation in self._uncertain:
            ends = variation.at([0.05, 0.95])
            trials = self._trials([(variation, ends)])
            for output in self._outputs:
                low, high = trials.values[output.key]
                rows.append(
                    {"result": output.key, "input": variation.quantity.key}
                    | {"input_low": float(ends[0]), "input_high": float(ends[1])}
                    | {
                        f"result_{end}": _figure(output, value) if accepted else None
                        for end, value, accepted in zip(("low", "high"), (low, high), trials.accepted, strict=True)
                    }
                    | {"refused_low": not trials.accepted[0], "refused_high": not trials.accepted[1]}
                    | {"swing": float(np.ptp([self._base(output), *trials.values[output.key][trials.accepted]]))}
                )
        self._records["tornado"] = sorted(rows, key=lambda row: (row["result"], -row["swing"]))

    def _sweep(self, variation: Variation) -> None:
        points = np.unique(variation.at(np.linspace(0, 1, _SWEEP_POINTS)))
        trials, label = self._trials([(variation, points)]), variation.quantity.label
        for counts, what in ((trials.refusals, "are refused"), (trials.warnings, "raise a warning")):
            self.warnings += [f'{n} values in the sweep of "{label}" {what}: {text}' for text, n in counts.items()]
        for index, (point, accepted) in enumerate(zip(points, trials.accepted, strict=True)):
            results = {o.key: _figure(o, trials.values[o.key][index]) if accepted else None for o in self._outputs}
            self._records["sweep"].append(
                {"input": variation.quantity.key, "value": float(point), "refused": not accepted} | results
            )


def _figure(output: Output, value: Any) -> float | None:
    return None if output.may_be_absent and value == 0 else float(value)


def analyse(given: UncertaintyInput, cases: Mapping[str, Case], forms: list[Form]) -> dict[str, Uncertainty]:
    """Raises `InputError` with every problem on the sheet."""
    settings, numbers = CaseEntries(given.settings), []
    for declared in (SAMPLES, SEED):
        numbers.append(number := entry.magnitude if (entry := settings.number(declared)) else 0)
        if entry and not declared.limits.admit(number):
            settings.report(
                declared.key, f"{declared.label} is {shown(number)}. It must be {declared.limits.describe()}."
            )
    problems: list[Problem] = []
    variations = read_variations(given.rows, cases, forms, problems)
    charted = as_key(given.settings[CHARTED.key].value) if settings.has(CHARTED.key) else ""
    known = [output.key for name in variations for output in outputs_of(cases[name], charted)]
    if charted and variations and charted not in known:
        hint = suggestion(charted, [key for name in variations for key in cases[name].results]) or " Clear it."
        settings.report(CHARTED.key, f'"{charted}" is not a numeric result of a case that is varied.{hint}')
    if problems or settings.problems:
        raise InputError([*settings.problems.values(), *problems])
    samples, seed = map(int, numbers)
    return {
        name: Uncertainty(cases[name], variations[name], samples, seed, charted) for name in cases if name in variations
    }

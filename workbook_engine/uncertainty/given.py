"""The Uncertainty sheet's content, apart from any file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from workbook_engine.calc.declarations import Choice, Input, Limits
from workbook_engine.inputs.entries import Cell
from workbook_engine.limits import MOST_SAMPLES

SHEET = "Uncertainty"
RESULT_SHEETS = ("Uncertainty results", "Uncertainty as run")
SWEEP = "sweep"
DISTRIBUTION = Choice(
    "distribution", "Distribution", ("uniform", "log_uniform", "triangular", "normal", "lognormal", SWEEP), "uniform"
)
NUMBERS = {"low": "Low", "high": "High", "mode": "Mode", "mean": "Mean", "standard_deviation": "Standard deviation"}
COLUMNS = {"case": "Case", "key": "Key", "distribution": "Distribution", "unit": "Unit", **NUMBERS, "notes": "Notes"}
SAMPLES = Input("samples", "Samples", "", "", Limits(least=20, most=MOST_SAMPLES, whole=True), 2000)
SEED = Input("seed", "Seed", "", "", Limits(least=0, most=1e15, whole=True), 1, "The same seed gives the same samples.")
CHARTED = Choice("chart", "Chart", (), None, "The key of the result to chart. If blank: the first that moves.", True)
SETTINGS = (SAMPLES, SEED, CHARTED)


@dataclass
class UncertaintyInput:
    settings: dict[str, Cell] = field(default_factory=dict)
    rows: list[dict[str, Cell]] = field(default_factory=list)

    @classmethod
    def of(cls, rows: Sequence[Mapping[str, Any]] = (), **settings: Any) -> "UncertaintyInput":
        cells = [{key: Cell(value) for key, value in each.items()} for each in (settings, *rows)]
        return cls(cells[0], cells[1:])

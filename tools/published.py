"""The figures printed in the publications, from reference_sheets/figures."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from workbook_engine.case import Case
from workbook_engine.templates import template_input

ROOT = Path(__file__).parent.parent
FIGURES = ROOT / "reference_sheets" / "figures"


@dataclass(frozen=True)
class Figure:
    """A printed figure. Where the publication slipped, `right` is what its inputs give and `reason` says why."""

    key: str
    printed: float
    within: float
    right: float | None = None
    reason: str = ""
    table: str = ""
    by: str = ""
    at: float = 0

    @property
    def expected(self) -> float:
        return self.printed if self.right is None else self.right

    def ours(self, case: Case) -> float:
        if not self.table:
            return float(case.results[self.key])
        rows = case.tables[self.table]
        return float(rows[self.key][rows[self.by] == self.at].item())


@dataclass(frozen=True)
class PublishedCase:
    name: str
    model: str
    inputs: dict[str, Any]
    figures: list[Figure]


def publication(name: str) -> dict[str, Any]:
    return tomllib.loads((FIGURES / f"{name}.toml").read_text("utf-8"))


def publications() -> list[str]:
    return sorted(path.stem for path in FIGURES.glob("*.toml"))


def published_cases(name: str) -> list[PublishedCase]:
    return [_case(case) for case in publication(name)["cases"]]


def _case(case: dict[str, Any]) -> PublishedCase:
    model, inputs = case.get("model", ""), case.get("inputs", {})
    if "template" in case:
        form = template_input(case["template"]).forms[0]
        example = next(iter(form.cases.values()))
        model, inputs = form.model.key, {key: cell.value for key, cell in example.items()} | inputs
    figures = [Figure(key, **figure) for key, figure in case["results"].items()]
    for name, table in case.get("tables", {}).items():
        figures += [
            Figure(table["column"], printed, within, table=name, by=table["by"], at=at)
            for at, printed, within in zip(table["at"], table["printed"], table["within"], strict=True)
        ]
    return PublishedCase(case["name"], model, inputs, figures)

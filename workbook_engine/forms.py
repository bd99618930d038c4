"""A study's input, apart from any file: what a reader produces and a writer takes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from workbook_engine.calc.declarations import Model
from workbook_engine.inputs.entries import CaseEntries, Cell

STUDY_SHEET = "Study"
STUDY_DETAILS = {"title": "Title", "site": "Site", "author": "Author", "checker": "Checker", "revision": "Revision"}


@dataclass
class Form:
    """One model's input sheet: each case's cells by key, and the unit and the user's note of each row."""

    model: Model
    cases: dict[str, dict[str, Cell]]
    units: dict[str, str] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)
    case_places: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, model: Model, cases: Mapping[str, Mapping[str, Any]], **notes: str) -> "Form":
        cells = {name: {key: Cell(value) for key, value in inputs.items()} for name, inputs in cases.items()}
        return cls(model, cells, notes=notes)

    def entries(self, case: str) -> CaseEntries:
        return CaseEntries(self.cases[case], case, self.case_places.get(case, ""))


@dataclass
class StudyInput:
    """`remarks` are things the reader passed over, which the user should hear about."""

    details: dict[str, str]
    forms: list[Form]
    remarks: list[str] = field(default_factory=list)

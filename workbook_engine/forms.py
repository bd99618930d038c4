"""A study's input, apart from any file: what a reader produces and a writer takes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from workbook_engine.calc.declarations import Input, Model
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.uncertainty.given import UncertaintyInput

if TYPE_CHECKING:
    from workbook_engine.risk.schema import SiteInput

STUDY_SHEET = "Study"
# Named here too, so that a study without a site never loads the risk package.
SITE_SHEETS = (
    "Site",
    "Criteria",
    "Equipment",
    "Routes",
    "Scenarios",
    "Frequencies",
    "Weather",
    "Wind rose",
    "Population",
    "Ignition sources",
    "Congested areas",
    "Boundary",
    "Points",
)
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
    site: "SiteInput | None" = None
    uncertainty: UncertaintyInput | None = None

    def add(self, form: Form) -> None:
        """Add cases whose numbers are in the model's own units. A case that is already there is kept."""
        same = next((each for each in self.forms if each.model is form.model), None)
        if same is None:
            self.forms.append(form)
            return
        for name, cells in form.cases.items():
            same.cases.setdefault(name, {key: _with_own_unit(cell, key, same) for key, cell in cells.items()})


def _with_own_unit(cell: Cell, key: str, form: Form) -> Cell:
    """A row that the user has set to another unit would misread a plain number."""
    declared = form.model.fields.get(key)
    if isinstance(declared, Input) and declared.unit and form.units.get(key, declared.unit) != declared.unit:
        return Cell(f"{cell.value!r} {declared.unit}", form.units[key])
    return cell

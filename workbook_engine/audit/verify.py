"""Whether a result still says what its inputs give."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any

from workbook_engine.audit import cells
from workbook_engine.audit.changes import case_changes, detail_changes, site_changes, uncertainty_changes
from workbook_engine.errors import InputError
from workbook_engine.inputs.numbers import shown
from workbook_engine.risk.assessment import Progress
from workbook_engine.risk.site import check_site
from workbook_engine.study import Study
from workbook_engine.text_output import value_text
from workbook_engine.version import VERSION
from workbook_engine.workbook import about_sheet, checks_sheet, summary_sheet
from workbook_engine.workbook.case_cells import CHECK_INPUTS, RUN_AGAIN
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.loading import load
from workbook_engine.workbook.loading.parts import Scope
from workbook_engine.workbook.reading import is_input_sheet, read_study, study_in
from workbook_engine.workbook.recalculation import Place, Recalculation
from workbook_engine.workbook.record import read_record

Sheets = dict[str, Grid]
_NAMED = 10


@dataclass
class Report:
    """Only `tampered`, `stale` and `outdated` make it fail."""

    tampered: list[str] = field(default_factory=list)
    stale: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)
    edits: list[str] = field(default_factory=list)
    overrides: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    formulas: int = 0

    @property
    def passed(self) -> bool:
        return not (self.tampered or self.stale or self.outdated)

    def text(self, most: int | None) -> str:
        lines = []
        for title, found in (
            ("Changed outside the inputs", self.tampered),
            ("Stale values", self.stale),
            ("Out of date", self.outdated),
            ("Inputs edited since the run", self.edits),
            ("Overrides", self.overrides),
            ("Remarks", self.remarks),
        ):
            if found:
                left = len(found) - len(listed := found[:most])
                lines += [
                    title,
                    *(f"  {line}" for line in listed),
                    *[f"  and {left:,} more: see --all"] * bool(left),
                    "",
                ]
        return "\n".join([*lines, self._verdict()])

    def _verdict(self) -> str:
        if self.tampered:
            return "FAILED. Cells that are not inputs have been changed. Run the study again for a sound result."
        if self.stale:
            return "FAILED. Stored values are not those that the formulas give. Run the study again."
        if self.outdated:
            return "FAILED. Only inputs were edited, but the results cannot follow them. Run the study again."
        inputs = "its edited inputs" if self.edits else "its inputs"
        return f"PASSED. {self.formulas:,} formulas were recalculated, and agree with a fresh run on {inputs}."


def verify_result(path: Path, progress: Progress = iter) -> Report:
    loaded = load(path, Scope())
    found = {grid.name: grid for grid in loaded.grids}
    record, report = read_record(loaded.properties), Report()
    if not loaded.has_formulas:
        raise InputError(f"{path} cannot be verified in this format. Save it as .xlsx.")
    if record is None and found.keys().isdisjoint((summary_sheet.NAME, checks_sheet.NAME, about_sheet.NAME)):
        raise InputError(f"{path} is not a result. Run it first, and verify the workbook that comes out.")
    if record is None:
        report.remarks.append("The record of the run is gone, so an edited input may show as other changes.")
        given, problems = read_study(path)
    elif record.version != VERSION:
        raise InputError(
            f"{path} was written by version {shown(record.version)}, and this is {VERSION}. Verify it with that "
            "version, or run it again and compare the two."
        )
    else:
        given, problems = study_in(record.grids, str(path))
        given.remarks = record.remarks
    as_run = Study(given, problems, progress=progress)
    written = _sheets(as_run)

    results = [name for name in written if not is_input_sheet(name)]
    moved = {name for name in written if name not in results and _has_moved(written[name], found.get(name))}
    for name in results:
        if name in found:
            report.tampered += cells.tampering(written[name], found[name], moved)
            if added := cells.additions(written[name], found[name]):
                report.remarks.append(f"Cells were added: {_some(added)}.")
        else:
            report.tampered.append(f"The sheet {name} was deleted or renamed.")
    if extra := [name for name in found if name not in written]:
        report.remarks.append(f"Sheets were added, and not checked: {_some(extra)}.")

    now = _read_edits(path, as_run, report)
    report.overrides = list(_overrides(now or as_run))
    recalculation = Recalculation(loaded.grids, _input_formulas(found))
    values = {
        (name, *at): recalculation.value(name, *at) for name in results if name in found for at in found[name].formulas
    }
    report.formulas = len(values)
    _check_stored(values, found, written, report)
    if now and not report.tampered:
        _check_against_run(values, _sheets(now) if report.edits else written, written, report)
    return report


def _sheets(study: Study) -> Sheets:
    return {page.name: page.grid() for page in study._book().pages}


def _some(names: list[str]) -> str:
    return ", ".join(names[:_NAMED]) + f" and {len(names) - _NAMED:,} more" * (len(names) > _NAMED)


def _has_moved(written: Grid, found: Grid | None) -> bool:
    """Whether the keys or the headings stand elsewhere."""
    key_row, key_column = min(at for at, value in written.cells.items() if value == "Key")
    marks = [at for at in written.cells if at[0] == key_row or at[1] == key_column]
    return found is not None and any(found.cells.get(at) != written.cells[at] for at in marks)


def _input_formulas(found: Sheets) -> Iterator[Place]:
    """The user's own formulas count as the run counts them: by their stored values."""
    for name, grid in found.items():
        if is_input_sheet(name):
            yield from ((name, *at) for at in grid.formulas if grid.cells.get(at))


def _read_edits(path: Path, as_run: Study, report: Report) -> Study | None:
    """The study on the inputs as they stand, or None if its results cannot be compared with the workbook's."""
    try:
        given, problems = read_study(path)
        now = Study(replace(given, site=None, remarks=as_run._given.remarks), problems)
        sheets = check_site(given.site).sheets if given.site else None
    except InputError as error:
        report.outdated += [f"The inputs are now refused. {problem}" for problem in error.problems]
        return None
    site_edits = list(site_changes(as_run.site._findings.site.sheets if as_run.site else None, sheets))
    report.edits = [
        *detail_changes(as_run._given.details, given.details),
        *case_changes(as_run.cases, now.cases),
        *uncertainty_changes(as_run._given.uncertainty, given.uncertainty),
        *site_edits,
    ]
    if site_edits:
        report.outdated.append("The site's computed figures are for its inputs as they were run.")
        return None
    now.site, now._given.site = as_run.site, as_run._given.site
    return now


def _overrides(study: Study) -> Iterator[str]:
    for name, case in study.cases.items():
        for key, step in case._calculation.steps.items():
            if step.declared and step.declared.role == "override":
                place = case._entries.place_of(key)
                yield f'{place}, case "{name}": {step.label} ({key}) is given as {value_text(step, case.results[key])}'


def _check_stored(values: dict[Place, Any], found: Sheets, written: Sheets, report: Report) -> None:
    """Values that only follow from a changed cell are counted, so that its own finding is not buried."""
    unstored = following = 0
    for (name, row, column), value in values.items():
        stored, original = (sheets[name].cells.get((row, column)) for sheets in (found, written))
        if report.tampered and not cells.agree(value, original, name) and not report.edits:
            following += 1
            if cells.agree(stored, original, name):
                continue
        if stored is None:
            unstored += value != ""
        elif not cells.agree(stored, value, name):
            place = found[name].place(row, column)
            report.stale.append(f"{place} shows {shown(stored)}, but its formula gives {shown(value)}")
    if following:
        report.remarks.append(f"{following:,} formulas give other values as a result of the changes.")
    if unstored:
        report.remarks.append(f"{unstored:,} formulas have no stored value, and show one only once recalculated.")


def _check_against_run(values: dict[Place, Any], fresh: Sheets, written: Sheets, report: Report) -> None:
    def place(at: Place) -> str:
        return written[at[0]].place(*at[1:])

    if asking := [at for at, value in values.items() if value in (RUN_AGAIN, CHECK_INPUTS)]:
        report.outdated += [f'{place(at)} says "{values[at]}"' for at in islice(asking, _NAMED)]
        return
    if fresh.keys() - written.keys():
        report.outdated.append("A fresh run has sheets that this workbook lacks.")
    for (name, row, column), value in values.items():
        # The Summary's rows depend on the warnings of the run. Its numbers are links to the other sheets.
        if (row, column) in written[name].formulas and not (report.edits and name == summary_sheet.NAME):
            expected = fresh[name].cells.get((row, column)) if name in fresh else None
            if not cells.agree(value, expected, name):
                where = place((name, row, column))
                report.outdated.append(f"{where} gives {shown(value)}, but a fresh run gives {shown(expected)}")

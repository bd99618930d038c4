"""The public entry points: `calculate` for one case and `run` for a workbook."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from workbook_engine.case import Case, run_case, run_plain_case
from workbook_engine.errors import InputError, Problem
from workbook_engine.files import copy_beside, write_files
from workbook_engine.forms import StudyInput
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.models import find_model

if TYPE_CHECKING:
    from workbook_engine.risk.assessment import Progress, SitePlan, SiteRisk
    from workbook_engine.uncertainty.analysis import Uncertainty
    from workbook_engine.workbook.book import Book


class Study:
    """A calculated study. `cases` and `uncertainty` are by the name of a case, and `site` is None without a site."""

    def __init__(
        self,
        given: StudyInput,
        problems: list[Problem],
        path: Path | None = None,
        detail: Sequence[str] = (),
        progress: Progress = iter,
    ) -> None:
        plan = _site_plan(given, problems)
        if detail and plan:
            for form in plan.detail_forms(detail):
                given.add(form)
        elif detail and not problems:
            raise InputError("--detail names a scenario of a site, and this study has no site.")
        cases = {}
        for form in given.forms:
            for name in form.cases:
                try:
                    cases[name] = run_case(form.model, form.entries(name))
                except InputError as error:
                    problems.extend(error.problems)
        if problems:
            raise InputError(problems)
        self.cases: Mapping[str, Case] = cases
        self.uncertainty: Mapping[str, Uncertainty] = {}
        if given.uncertainty and given.uncertainty.rows:
            from workbook_engine.uncertainty.analysis import analyse

            self.uncertainty = analyse(given.uncertainty, cases, given.forms)
        self.site: SiteRisk | None = plan.assess(progress) if plan else None
        self._given = given
        self._path = path

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the result workbook, and beside it the maps of a site that has coordinates.

        It replaces the study's own file only with `overwrite`. Unless the file that it replaces is an untouched
        result, a copy is kept beside it.
        """
        self._check_target(Path(path), overwrite)
        write_files(keepsake(Path(path)) | self._outputs(Path(path)))

    def _check_target(self, path: Path, overwrite: bool) -> None:
        if not overwrite and self._path and path.exists() and self._path.exists() and path.samefile(self._path):
            raise InputError(f"{path} is the study itself. Name another file, or ask for it with --overwrite.")

    def _outputs(self, path: Path, with_maps: bool = True) -> dict[Path, bytes]:
        from workbook_engine.workbook.assembly import sealed_result

        outputs = {path: sealed_result(self._book(), self._given.remarks)}
        if self.site and with_maps:
            from workbook_engine.risk.maps import MARK, map_files

            for ending, content in map_files(self.site._findings, self._given.details.get("title", "")).items():
                beside = path.with_suffix(ending)
                if beside.is_file() and MARK.encode() not in beside.read_bytes():
                    raise InputError(f"{beside} was not written by this program. Move it, or name another result.")
                outputs[beside] = content
        return outputs

    def _book(self) -> Book:
        from workbook_engine.workbook.assembly import result_book

        return result_book(self._given, self.cases, self.site, self.uncertainty)


def keepsake(path: Path) -> dict[Path, bytes]:
    """A copy to write before `path` is replaced, if somebody may have worked on it."""
    from workbook_engine.workbook.record import is_untouched_result

    return {} if not path.is_file() or is_untouched_result(path) else copy_beside(path)


def _site_plan(given: StudyInput, problems: list[Problem]) -> SitePlan | None:
    if given.site is None:
        return None
    from workbook_engine.risk.assessment import SitePlan

    try:
        return SitePlan(given.site)
    except InputError as error:
        problems.extend(error.problems)
        return None


def calculate(model: str, /, **inputs: Any) -> Case:
    """Calculate one case of a model. Numeric inputs may be arrays, which are broadcast.

    A step's key given as an input overrides that step. Raises `InputError` for bad input.
    """
    return run_plain_case(find_model(model), CaseEntries({key: Cell(value) for key, value in inputs.items()}))


def read_and_run(path: Path, detail: Sequence[str] = (), progress: Progress = iter) -> Study:
    from workbook_engine.workbook.reading import read_study

    return Study(*read_study(path), path.absolute(), detail, progress)


def run(path: str | os.PathLike[str]) -> Study:
    """Read and calculate a study workbook. Raises `InputError` with every problem in it."""
    return read_and_run(Path(path))

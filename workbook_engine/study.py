"""The public entry points: `calculate` for one case and `run` for a workbook."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from workbook_engine.case import Case, run_case
from workbook_engine.errors import InputError, Problem
from workbook_engine.files import write_files
from workbook_engine.forms import StudyInput
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.models import find_model


class Study:
    """A calculated study. `cases` maps each case's name to its outcome."""

    def __init__(self, given: StudyInput, problems: list[Problem], path: Path | None = None) -> None:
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
        self.site = None
        self._given = given
        self._path = path

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the result workbook. It replaces the study's own file only with `overwrite`."""
        self._check_target(Path(path), overwrite)
        write_files({Path(path): self._workbook()})

    def _check_target(self, path: Path, overwrite: bool) -> None:
        if not overwrite and self._path and path.exists() and self._path.exists() and path.samefile(self._path):
            raise InputError(f"{path} is the study itself. Name another file, or ask for it with --overwrite.")

    def _workbook(self) -> bytes:
        from workbook_engine.workbook.result import result_workbook

        return result_workbook(self._given, self.cases)


def calculate(model: str, /, **inputs: Any) -> Case:
    """Calculate one case of a model. Numeric inputs may be arrays, which are broadcast.

    A step's key given as an input overrides that step. Raises `InputError` for bad input.
    """
    return run_case(find_model(model), CaseEntries({key: Cell(value) for key, value in inputs.items()}))


def run(path: str | os.PathLike[str]) -> Study:
    """Read and calculate a study workbook. Raises `InputError` with every problem in it."""
    from workbook_engine.workbook.reading import read_study

    given, problems = read_study(Path(path))
    return Study(given, problems, Path(path).absolute())

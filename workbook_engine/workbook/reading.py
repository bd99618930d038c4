"""Finding a study's sheets by name and reading them."""

from functools import cache
from itertools import islice, pairwise
from pathlib import Path

from workbook_engine.errors import InputError, Problem, suggestion
from workbook_engine.forms import SITE_SHEETS, STUDY_DETAILS, STUDY_SHEET, StudyInput
from workbook_engine.inputs.entries import as_key
from workbook_engine.inputs.numbers import UnreadableError, read_number, shown
from workbook_engine.limits import MOST_CASES, MOST_INPUT_CELLS
from workbook_engine.models import SHEET_TITLES, find_model
from workbook_engine.uncertainty.given import SHEET as UNCERTAINTY_SHEET
from workbook_engine.version import FORMAT_VERSION
from workbook_engine.workbook.form_reading import find_header, read_form, text_of
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.input_formulas import fill_in_formulas
from workbook_engine.workbook.loading import load
from workbook_engine.workbook.loading.parts import Scope
from workbook_engine.workbook.uncertainty_input import read_uncertainty

FORMAT_KEY = "format_version"
_INPUT_SHEETS = {
    as_key(name) for name in (STUDY_SHEET, UNCERTAINTY_SHEET, *SHEET_TITLES, *SHEET_TITLES.values(), *SITE_SHEETS)
}


@cache
def is_input_sheet(name: str) -> bool:
    return as_key(name) in _INPUT_SHEETS


def read_study(path: Path) -> tuple[StudyInput, list[Problem]]:
    """The study in a file, and what is wrong with its layout. Raises `InputError` if it cannot be read."""
    grids = load(path, Scope(is_input_sheet, MOST_INPUT_CELLS)).grids
    fill_in_formulas(path, [grid for grid in grids if is_input_sheet(grid.name)])
    return study_in(grids, str(path))


def study_in(grids: list[Grid], file_name: str) -> tuple[StudyInput, list[Problem]]:
    models = {as_key(name): key for key, title in SHEET_TITLES.items() for name in (key, title)}
    site_titles = {as_key(title): title for title in SITE_SHEETS}
    site_grids: dict[str, Grid] = {}
    given = StudyInput({}, [])
    problems: list[Problem] = []
    for grid in grids:
        name = as_key(grid.name)
        if name == as_key(STUDY_SHEET):
            given.details = _details(grid, problems)
        elif name == as_key(UNCERTAINTY_SHEET):
            given.uncertainty = read_uncertainty(grid, problems, given.remarks)
        elif name in models:
            if any(form.model.key == models[name] for form in given.forms):
                problems.append(Problem("Another sheet is for the same model. Put all its cases on one.", grid.name))
            given.forms.append(read_form(grid, find_model(models[name]), problems, given.remarks))
        elif name in site_titles:
            if site_grids.setdefault(site_titles[name], grid) is not grid:
                problems.append(Problem("Another sheet has nearly the same name. Rename one.", grid.name))
        elif find_header(grid, "input", "key", "unit") or find_header(grid, "key", "distribution") or _is_table(grid):
            hint = suggestion(grid.name, [*SHEET_TITLES.values(), *SITE_SHEETS, UNCERTAINTY_SHEET])
            given.remarks.append(
                f'Sheet "{grid.name}" looks like an input sheet but was not calculated, '
                f"because its name is not known.{hint}"
            )
    if site_grids:
        from workbook_engine.workbook.site.reading import read_site

        given.site = read_site(site_grids, problems, given.remarks)
    if (count := sum(len(form.cases) for form in given.forms)) > MOST_CASES:
        raise InputError(f"{file_name} has {count:,} cases, and the limit is {MOST_CASES}. Split it, or use arrays.")
    _check_case_names(given, problems)
    if not problems and not given.site and not any(form.cases for form in given.forms):
        titles = ", ".join(SHEET_TITLES.values())
        message = f"{file_name} holds no case. It needs a filled-in sheet with one of these names: {titles}."
        raise InputError(" ".join([message, *given.remarks]))
    return given, problems


def _is_table(grid: Grid) -> bool:
    """Whether it has a site table's captions, one under the other."""
    captions = [as_key(next(iter(cells.values()))) for cells in islice(grid.rows.values(), 20)]
    return ("key", "unit") in pairwise(captions)


def _check_case_names(given: StudyInput, problems: list[Problem]) -> None:
    seen: dict[str, str] = {}
    for form in given.forms:
        for name, place in form.case_places.items():
            if name in seen:
                problems.append(Problem(f'The case name "{name}" is also at {seen[name]}. Rename one.', place))
            seen[name] = place


def _details(grid: Grid, problems: list[Problem]) -> dict[str, str]:
    header = find_header(grid, "key", "value")
    if header is None:
        problems.append(Problem('No row has the headings "Key" and "Value". Put them back.', grid.name))
        return {}
    header_row, columns = header
    details: dict[str, str] = {}
    for row in (row for row in grid.rows if row > header_row):
        key, value = as_key(grid.value(row, columns["key"]) or ""), grid.value(row, columns["value"])
        if key == FORMAT_KEY:
            _check_format(value, grid.place(row, columns["value"]))
        elif key in details:
            problems.append(Problem(f'"{key}" is repeated. Delete one row.', grid.place(row, columns["key"])))
        elif key in STUDY_DETAILS:
            details[key] = text_of(value)
        elif key and value is not None:
            hint = suggestion(key, [*STUDY_DETAILS, FORMAT_KEY]) or " Correct the key or clear it."
            problems.append(Problem(f'"{key}" is not a key of this sheet.{hint}', grid.place(row, columns["key"])))
    return details


def _check_format(value: object, place: str) -> None:
    try:
        version = FORMAT_VERSION if value is None else read_number(value)[0]
    except UnreadableError:
        version = 0
    if version > FORMAT_VERSION:
        message = f"The workbook has format version {version:g}, newer than this program's. Upgrade workbook-engine."
        raise InputError([Problem(message, place)])
    if version != FORMAT_VERSION:
        raise InputError([Problem(f"The format version is {shown(value)}. Set it back to {FORMAT_VERSION}.", place)])

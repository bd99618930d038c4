"""Writing the input sheets, for a template or for the front of a result."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from workbook_engine.calc.declarations import Choice, Field, Input
from workbook_engine.case import Case
from workbook_engine.forms import STUDY_DETAILS, STUDY_SHEET, Form, StudyInput
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.inputs.numbers import is_blank
from workbook_engine.inputs.units import unit_choices
from workbook_engine.version import FORMAT_VERSION
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Page

KEY_COLUMN, UNIT_COLUMN, FIRST_CASE_COLUMN = 1, 2, 3
NO_UNIT = "-"
_LIST_LIMIT = 255
_OVERRIDES = "Overrides: to replace any calculated step, add a row below with its key and your value"
_INSTRUCTIONS = (
    "Fill in the shaded cells. For another case, copy a case's column, insert it beside the first and "
    "give it a new name. Leave the keys as they are."
)


@dataclass
class FormPage:
    """Where a form's rows and cases stand, and what was written in them."""

    page: Page
    rows: dict[str, int] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    written: dict[tuple[str, str], Any] = field(default_factory=dict)


def write_input_sheets(book: Book, given: StudyInput, cases: Mapping[str, Case]) -> dict[str, FormPage]:
    """Returns each model's page, by the model's key."""
    _write_study_sheet(book, given.details)
    return {form.model.key: write_form(book, form, cases) for form in given.forms if form.cases}


def help_text(declared: Field) -> str:
    if declared.default is not None:
        default = declared.default if isinstance(declared, Choice) else f"{declared.default:g} {declared.unit}"
        return f"{declared.help} If blank: {default.strip()}.".strip()
    if isinstance(declared, Input) and declared.role != "input":
        return f"{declared.help} {'Optional' if declared.role == 'record' else 'If blank: calculated'}.".strip()
    return declared.help


def _write_study_sheet(book: Book, details: Mapping[str, str]) -> None:
    page = book.page(STUDY_SHEET, (18, 16, 62), ranks.INPUTS)
    page.line("Study", "title")
    page.line(
        "Fill in the shaded cells here and on the sheets that follow, save, and give the command: "
        "workbook-engine run <this file>",
        "subtitle",
    )
    page.gap()
    page.cells(("Item", "Key", "Value"), "header")
    for key, label in STUDY_DETAILS.items():
        page.put(2, details.get(key), "input_text", number="@")
        page.cells((label, key), ("text", "quiet"))
    page.cells(("Format version", "format_version", str(FORMAT_VERSION)), ("text", "quiet", "text"))


def write_form(book: Book, form: Form, cases: Mapping[str, Case] | None) -> FormPage:
    """`cases` is None for a form of settings, which has one column and no overrides."""
    model = form.model
    widths = (38, 29, 12, *[17] * len(form.cases), 58)
    page = book.page(model.title, widths, ranks.INPUTS, landscape=True)
    placed = FormPage(page, columns={name: FIRST_CASE_COLUMN + n for n, name in enumerate(form.cases)})
    page.line(model.title, "title")
    page.line(f"{model.description} {'Fill in the shaded cells.' if cases is None else _INSTRUCTIONS}", "subtitle")
    page.gap()
    styles = ["header"] * 3 + ["header_right"] * len(form.cases) + ["header_indented"]
    page.cells(("Input", "Key", "Unit", *form.cases, "Notes"), styles)
    page.repeat_header(freeze_columns=1)

    entries = {name: form.entries(name) for name in form.cases}
    groups = {**model.form} if cases is None else {**model.form, _OVERRIDES: _added_overrides(form, cases)}
    for heading, fields in groups.items():
        page.keep_together(page.row, page.row + 2)
        # Not merged, so that a case's column can be copied and inserted.
        page.cells([heading] + [None] * (len(widths) - 1), "band")
        page.heights[page.row - 1] = 17
        for declared in fields:
            _write_row(placed, form, declared, entries)
    for _ in range(0 if cases is None else 2):
        page.cells([None] * len(widths), ["input_text"] * 3 + ["input"] * len(form.cases) + ["quiet"])
    return placed


def _added_overrides(form: Form, cases: Mapping[str, Case]) -> list[Input]:
    known = form.model.fields
    added = {
        key: step.declared
        for name in form.cases
        if name in cases
        for key, step in cases[name]._calculation.steps.items()
        if step.declared and key not in known
    }
    return list(added.values())


def _write_row(placed: FormPage, form: Form, declared: Field, entries: Mapping[str, CaseEntries]) -> None:
    page, key = placed.page, declared.key
    placed.rows[key] = row = page.row
    unit = placed.units[key] = form.units.get(key) or (declared.unit if isinstance(declared, Input) else "") or NO_UNIT
    units = unit_choices(declared) if isinstance(declared, Input) else []
    page.put(0, declared.label)
    page.put(KEY_COLUMN, key, "quiet")
    page.put(UNIT_COLUMN, unit, "input_text" if len(units) > 1 else "text")
    if len(units) > 1:
        page.validate((row, UNIT_COLUMN, row, UNIT_COLUMN), list_rule(units, open_ended=True))
    for name, column in placed.columns.items():
        content = placed.written[name, key] = _content(declared, entries[name])
        overrides = isinstance(declared, Input) and declared.role == "override" and content is not None
        page.put(column, content, "override" if overrides else "input")
    page.put(len(page.widths) - 1, form.notes.get(key, help_text(declared)), "help")
    page.validate((row, FIRST_CASE_COLUMN, row, len(page.widths) - 2), validation_rule(declared))
    page.row += 1


def _content(declared: Field, entries: CaseEntries) -> Any:
    """What the user gave, with numbers that were stored as text made numbers."""
    if is_blank(entries.cells.get(declared.key, Cell(None)).value):
        return None
    if isinstance(declared, Choice):
        return entries.word(declared)
    entry = entries.number(declared)
    assert entry is not None
    return entry.typed or entry.magnitude


def list_rule(options: list[str], open_ended: bool) -> dict[str, Any]:
    """A drop-down, cut to the length that Excel allows."""
    options = [option for option in options if "," not in option]
    while len(",".join(options)) > _LIST_LIMIT:
        options = options[:-1]
    return {"validate": "list", "source": options, "show_error": not open_ended}


def validation_rule(declared: Field) -> dict[str, Any]:
    if isinstance(declared, Choice):
        return list_rule(list(declared.options), declared.open_ended)
    limits = declared.limits
    low = next(bound for bound in (limits.above, limits.least, -1e30) if bound is not None)
    # Only a warning: the limits are in the model's unit, and a typed unit is welcome.
    return {
        "validate": "decimal",
        "criteria": "between",
        "minimum": low,
        "maximum": 1e30 if limits.most is None else limits.most,
        "error_type": "warning",
        "error_title": "Check this value",
        "error_message": f"Expected: {limits.describe(declared.unit)}. Choose Yes if you use another unit.",
    }

"""The Summary: the answer first."""

from collections.abc import Sequence

from workbook_engine.calc.formula import quoted
from workbook_engine.calc.parts import Quantity
from workbook_engine.forms import STUDY_DETAILS, StudyInput
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import CaseCells
from workbook_engine.workbook.charts import place_case_charts
from workbook_engine.workbook.checks_sheet import MESSAGE, RESULT, ChecksSheet
from workbook_engine.workbook.styles import AMBER_FLAG
from workbook_engine.workbook.table_sheets import COLUMNS, WIDTHS, write_table

NAME = "Summary"


def start_summary(book: Book, given: StudyInput) -> Page:
    page = book.page(NAME, WIDTHS, ranks.SUMMARY)
    page.line(given.details.get("title") or "Summary", "title")
    details = [
        f"{label}: {given.details[key]}"
        for key, label in STUDY_DETAILS.items()
        if key != "title" and given.details.get(key)
    ]
    if details:
        page.line("   |   ".join(details), "subtitle")
    for remark in given.remarks:
        page.line(remark, "warning")
    return page


def summarise_cases(page: Page, cases: Sequence[CaseCells], checks: ChecksSheet) -> None:
    if len(cases) > 1:
        _compare(page, cases)
    for cells in cases:
        calculation = cells.case._calculation
        page.gap(14)
        first = page.row
        page.put(0, f"{cells.case.name} ({calculation.model.title})", "section", COLUMNS - 1)
        cells.show_status(page, COLUMNS - 1)
        page.row += 1
        _warnings(page, cells, checks)
        page.gap()
        _key_results(page, cells, calculation.headlines)
        page.keep_together(first)
        for table in calculation.tables.values():
            if table.summary:
                page.gap()
                first = page.row
                page.line(f"{table.title}. {table.note}" if table.note else table.title, "group")
                write_table(page, cells, table, copy=True)
                page.keep_together(first)
        place_case_charts(page, cells, [chart for chart in calculation.charts if chart.summary])


def _compare(page: Page, cases: Sequence[CaseCells]) -> None:
    page.section("All cases")
    spans = (2, 3, 2, 1)
    page.cells(("Case", "Result", "Value", "Unit"), ("header", "header", "header_right", "header_indented"), spans)
    for cells in cases:
        for index, quantity in enumerate(cells.case._calculation.compared):
            page.put(0, None if index else cells.case.name, "plain" if index else "lead", 2)
            page.put(2, _label(page, cells, quantity), "text", 3)
            page.put(5, cells.link(quantity, page), "result", 2, cells.number_format(quantity))
            page.put(7, quantity.unit, "indented")
            page.row += 1


def _label(page: Page, cells: CaseCells, quantity: Quantity, ending: str = "") -> str | Formula:
    start = quantity.full_label
    level = cells.case._calculation.levels.get(quantity)
    if level is None:
        return start + ending
    before, after = f"{start}, ", f" {level.unit}{ending}"
    text = f"{quoted(before)}&ROUND({cells.ref(level, page)},3)&{quoted(after)}"
    return Formula(text, f"{before}{round(cells.value(level), 3):.10g}{after}")


def _key_results(page: Page, cells: CaseCells, quantities: Sequence[Quantity]) -> None:
    half = (len(quantities) + 1) // 2
    page.line("Key results", "group")
    for index in range(half):
        for left, quantity in zip((0, 4), quantities[index::half], strict=False):
            label = _label(page, cells, quantity, f" ({quantity.unit})" if quantity.unit else "")
            wide = isinstance(cells.value(quantity), str) and len(cells.value(quantity)) > 13
            page.put(left, label, "indented" if left else "text", 3 - wide)
            page.put(left + 3 - wide, cells.link(quantity, page), "result", 1 + wide, cells.number_format(quantity))
        page.row += 1


def _warnings(page: Page, cells: CaseCells, checks: ChecksSheet) -> None:
    calculation = cells.case._calculation
    for caution in calculation.cautions:
        page.line(caution, "warning")
    overrides = [
        step.label for step in calculation.steps.values() if step.declared and step.declared.role == "override"
    ]
    if overrides:
        page.line(f"Given by the user, not calculated: {'; '.join(overrides)}.", "given")
    if not calculation.checks:
        return
    failed = [check for check in calculation.checks if not cells.case._values[check.condition].all()]
    for check in failed:
        result, message = (checks.page.ref(checks.rows[check], column) for column in (RESULT, MESSAGE))
        page.line(
            Formula(f'IF({result}="fail",{message},"No longer applies after an edit.")', check.message), "warning"
        )
    rows = [checks.rows[check] for check in calculation.checks]
    count = f'COUNTIF({checks.page.area((min(rows), RESULT), (max(rows), RESULT))},"fail")'
    ending = f" of {len(rows)} checks raise a warning. See the sheet Checks."
    cell = page.ref(page.row, 0, page)
    page.flag((page.row, 0, page.row, 0), f'LEFT({cell},{len(str(len(failed))) + 1})<>"{len(failed)} "', AMBER_FLAG)
    page.line(Formula(f'{count}&"{ending}"', f"{len(failed)}{ending}"), "note")

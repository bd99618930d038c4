"""Assembling whole workbooks: a template, or a result."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from typing import TYPE_CHECKING

from workbook_engine.calc.expression import Constants, ancestry
from workbook_engine.calc.parts import Quantity
from workbook_engine.case import Case
from workbook_engine.errors import InputError, Problem
from workbook_engine.forms import SITE_SHEETS, STUDY_SHEET, StudyInput
from workbook_engine.models import SHEET_TITLES
from workbook_engine.uncertainty.given import RESULT_SHEETS, SHEET
from workbook_engine.workbook import about_sheet, checks_sheet, data_sheet, ranks, summary_sheet
from workbook_engine.workbook.book import Book, Page
from workbook_engine.workbook.calculation_sheet import CalculationSheet
from workbook_engine.workbook.case_cells import CaseCells
from workbook_engine.workbook.input_sheets import write_input_sheets
from workbook_engine.workbook.record import record_properties, sealed
from workbook_engine.workbook.table_sheets import write_table_sheets
from workbook_engine.workbook.uncertainty_input import write_uncertainty_input
from workbook_engine.workbook.workings_sheet import write_workings

if TYPE_CHECKING:
    from workbook_engine.risk.assessment import SiteRisk
    from workbook_engine.uncertainty.analysis import Uncertainty

_FIXED_SHEETS = (
    summary_sheet.NAME,
    STUDY_SHEET,
    checks_sheet.NAME,
    about_sheet.NAME,
    data_sheet.NAME,
    *SITE_SHEETS,
    SHEET,
    *RESULT_SHEETS,
)


def input_workbook(given: StudyInput) -> bytes:
    book = Book(given.details.get("title", ""))
    write_input_sheets(book, given, {})
    if given.uncertainty:
        write_uncertainty_input(book, given.uncertainty)
    if given.site:
        from workbook_engine.risk.checking import checked_sheets
        from workbook_engine.workbook.site.input_sheets import write_site_inputs

        problems: list[Problem] = []
        write_site_inputs(book, checked_sheets(given.site, problems), given.site.notes)
        if problems:
            raise InputError(problems)
    return book.to_bytes()


def sealed_result(book: Book, remarks: list[str]) -> bytes:
    book.properties = record_properties((page.grid() for page in book.pages if page.rank == ranks.INPUTS), remarks)
    return sealed(book.to_bytes())


def result_book(
    given: StudyInput, cases: Mapping[str, Case], site: SiteRisk | None, uncertainty: Mapping[str, Uncertainty]
) -> Book:
    shared_names = {table.sheet for case in cases.values() for table in case._calculation.tables.values()}
    book = Book(given.details.get("title", ""), (*_FIXED_SHEETS, *SHEET_TITLES, *SHEET_TITLES.values(), *shared_names))
    forms = write_input_sheets(book, given, cases)
    ranges = write_uncertainty_input(book, given.uncertainty) if given.uncertainty else None
    summary, checks = summary_sheet.start_summary(book, given), checks_sheet.ChecksSheet(book)
    methods = [(form.model.title, form.model.description, form.model.limitations) for form in given.forms]
    nodes = [node for case in cases.values() for node in ancestry(case._values)]
    sources = [node.source for node in nodes if isinstance(node, Quantity)]
    if site and given.site:
        from workbook_engine.workbook.site import result as site_result
        from workbook_engine.workbook.site.input_sheets import write_site_inputs

        site_result.write_site(
            book, summary, checks, site, write_site_inputs(book, site._findings.site.sheets, given.site.notes)
        )
        methods.insert(0, site_result.METHOD)
        sources += site_result.SOURCES

    data = data_sheet.DataSheet(book, (node for node in nodes if isinstance(node, Constants)))
    shared: dict[str, Page] = {}
    placed = [CaseCells(case, data) for case in cases.values()]
    for cells in placed:
        CalculationSheet(book, cells, forms[cells.case.model])
        write_table_sheets(book, cells, shared)
        write_workings(book, cells)
        checks.add_case(cells)
    checks.finish()
    summary_sheet.summarise_cases(summary, placed, checks)
    if uncertainty and ranges:
        from workbook_engine.workbook.uncertainty_sheet import write_uncertainty

        write_uncertainty(book, summary, ranges, uncertainty, placed)
    about_sheet.write_about(book, _fingerprint(cases, site), methods, sources)
    return book


def _fingerprint(cases: Mapping[str, Case], site: SiteRisk | None) -> str:
    inputs = [{name: [case.model, case.inputs] for name, case in cases.items()}, site and site._findings.site.sheets]
    return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()[:32]

"""Assembling the result workbook."""

import hashlib
import json
from collections.abc import Mapping

from workbook_engine.calc.expression import Constants, ancestry
from workbook_engine.calc.parts import Quantity
from workbook_engine.case import Case
from workbook_engine.forms import STUDY_SHEET, StudyInput
from workbook_engine.models import SHEET_TITLES
from workbook_engine.workbook import about_sheet, checks_sheet, data_sheet, summary_sheet
from workbook_engine.workbook.book import Book, Page
from workbook_engine.workbook.calculation_sheet import CalculationSheet
from workbook_engine.workbook.case_cells import CaseCells
from workbook_engine.workbook.input_sheets import write_input_sheets
from workbook_engine.workbook.table_sheets import write_table_sheets
from workbook_engine.workbook.workings_sheet import write_workings

_FIXED_SHEETS = (summary_sheet.NAME, STUDY_SHEET, checks_sheet.NAME, about_sheet.NAME, data_sheet.NAME)


def result_workbook(given: StudyInput, cases: Mapping[str, Case]) -> bytes:
    shared_names = {table.sheet for case in cases.values() for table in case._calculation.tables.values()}
    reserved = (*_FIXED_SHEETS, *SHEET_TITLES, *SHEET_TITLES.values(), *shared_names)
    book = Book(given.details.get("title", ""), reserved)
    forms = write_input_sheets(book, given, cases)
    nodes = [node for case in cases.values() for node in ancestry(case._values)]
    data = data_sheet.DataSheet(book, (node for node in nodes if isinstance(node, Constants)))
    checks = checks_sheet.ChecksSheet(book)
    shared: dict[str, Page] = {}
    placed = [CaseCells(case, data) for case in cases.values()]
    for cells in placed:
        CalculationSheet(book, cells, forms[cells.case.model])
        write_table_sheets(book, cells, shared)
        write_workings(book, cells)
        checks.add_case(cells)
    checks.finish()
    summary_sheet.summarise_cases(summary_sheet.start_summary(book, given), placed, checks)

    methods = [(form.model.title, form.model.description, form.model.limitations) for form in given.forms]
    sources = (node.source for node in nodes if isinstance(node, Quantity))
    about_sheet.write_about(book, fingerprint(cases), methods, sources)
    return book.to_bytes()


def fingerprint(cases: Mapping[str, Case]) -> str:
    inputs = {name: [case.model, case.inputs] for name, case in cases.items()}
    return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()[:32]

"""The Checks sheet: every requirement, range of validity and balance as a live pass or fail."""

from functools import partial

from workbook_engine.calc.formula import readable_text
from workbook_engine.calc.parts import Check
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import CaseCells
from workbook_engine.workbook.styles import AMBER_FLAG, GREEN_FLAG

NAME = "Checks"
RESULT, MESSAGE = 3, 4
_KINDS = {"requirement": "Must hold", "balance": "Balance", "validity": "Validity"}


class ChecksSheet:
    def __init__(self, book: Book) -> None:
        self.page = page = book.page(NAME, (10, 42, 42, 10, 66), ranks.CHECKS, landscape=True)
        self.rows: dict[Check, int] = {}
        page.line("Checks", "title")
        page.line(
            "Each result is a live formula. The limits of single inputs are checked on the calculation sheets.",
            "subtitle",
        )
        page.gap()
        page.cells(("Kind", "Check", "Condition", "Result", "If it fails"), "header")
        page.repeat_header()

    def add_case(self, cells: CaseCells) -> None:
        page = self.page
        checks = sorted(cells.case._calculation.checks, key=lambda check: list(_KINDS).index(check.kind))
        self.add_group(cells.case.name)
        required = sum(check.kind == "requirement" for check in checks)
        if required:
            cells.requirements = (page, page.row, page.row + required - 1, RESULT)
        for check in checks:
            self.rows[check] = page.row
            test = Formula(partial(_test, cells, check, page), bool(cells.case._values[check.condition].all()))
            message = f"{check.subject.label}: {check.message}" if check.kind == "requirement" else check.message
            self.add(_KINDS[check.kind], check.label, readable_text(check.condition), test, message)

    def add_group(self, title: str) -> None:
        self.page.keep_together(self.page.row, self.page.row + 2)
        self.page.line(title, "group")

    def add(self, kind: str, label: str, condition: str, test: Formula, message: str) -> None:
        def text() -> str:
            return f'IFERROR(IF({test.text if isinstance(test.text, str) else test.text()},"pass","fail"),"fail")'

        result = Formula(text, "pass" if test.value else "fail")
        self.page.cells((kind, label, condition, result, message), ("quiet", "text", "quiet", "centred", "help"))

    def finish(self) -> None:
        page = self.page
        first = page.repeated_rows[1] + 1
        for word, look in (("pass", GREEN_FLAG), ("fail", AMBER_FLAG)):
            page.flag((first, RESULT, page.row - 1, RESULT), f'{page.ref(first, RESULT, page)}="{word}"', look)


def _test(cells: CaseCells, check: Check, page: Page) -> str:
    return cells.text(check.condition, page)

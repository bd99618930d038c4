"""A workbook for each publication: its printed figures beside ours."""

from tools.published import Figure, publication, published_cases
from workbook_engine import calculate
from workbook_engine.case import Case
from workbook_engine.models.thesis_pool_fire.errata import ERRATA
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.styles import GREEN_FLAG, RED_FLAG

_HEADINGS = ("Figure", "Unit", "Printed", "Corrected", "Ours", "Difference", "Tolerance", "Verdict", "Why they differ")
_PRINTED, _RIGHT, _OURS, _DIFFERENCE, _TOLERANCE, _VERDICT = range(2, 8)
AGREES, SLIP, DIFFERS = "agrees", "slip in print", "differs"


def reference_workbook(name: str) -> bytes:
    source = publication(name)
    book = Book(source["title"])
    page = book.page("Figures", (44, 11, 13, 12, 13, 12, 11, 12, 52), 0, landscape=True)
    page.line(source["title"], "title")
    page.line(source["citation"], "subtitle")
    page.line(
        f"The difference is ours less the printed figure, or less the corrected one. Tolerance: {source['tolerances']}",
        "subtitle",
    )
    page.gap()
    page.cells(_HEADINGS, ["header"] * 2 + ["header_right"] * 6 + ["header_indented"])
    page.repeat_header()
    first = page.row
    for published in published_cases(name):
        case = calculate(published.model, **published.inputs)
        page.keep_together(page.row, page.row + 2)
        page.line(f"{published.name} ({published.model})", "group")
        for figure in published.figures:
            _write_figure(page, *_label(figure, case), figure, figure.ours(case))
    verdicts, verdict = (first, _VERDICT, page.row - 1, _VERDICT), page.ref(first, _VERDICT, page)
    page.flag(verdicts, f'{verdict}="{AGREES}"', GREEN_FLAG)
    page.flag(verdicts, f'{verdict}="{DIFFERS}"', RED_FLAG)

    errata = book.page("Errata", (6, 105), 1)
    errata.line(f"Errata: {source['title']}", "title")
    errata.gap()
    errata.cells(("No.", "What is wrong"), "header")
    for number, text in enumerate(source.get("errata", ERRATA.values()), start=1):
        errata.cells((number, text), ("centred", "text"))
    return book.to_bytes()


def _label(figure: Figure, case: Case) -> tuple[str, str]:
    if not figure.table:
        step = case._calculation.steps[figure.key]
        return step.label, step.unit
    columns = {column.key: column for column in case._calculation.tables[figure.table].columns}
    return f"{columns[figure.key].label} at {figure.at:g} {columns[figure.by].unit}", columns[figure.key].unit


def _write_figure(page: Page, label: str, unit: str, figure: Figure, ours: float) -> None:
    def cell(column: int) -> str:
        return page.ref(page.row, column, page)

    difference = ours - figure.expected
    within = AGREES if figure.right is None else SLIP
    verdict = f'IF(ABS({cell(_DIFFERENCE)})<={cell(_TOLERANCE)},"{within}","{DIFFERS}")'
    expected = cell(_PRINTED if figure.right is None else _RIGHT)
    page.put(0, label)
    page.put(1, unit)
    page.put(_PRINTED, figure.printed, "number")
    page.put(_RIGHT, figure.right, "number")
    page.put(_OURS, ours, "computed", number="[>=1]0.0000;[>=0.001]0.0000000;0.00000E+00")
    page.put(_DIFFERENCE, Formula(f"{cell(_OURS)}-{expected}", difference), "number", number="0.0E+00")
    page.put(_TOLERANCE, figure.within, "number", number="0.0E+00")
    page.put(_VERDICT, Formula(verdict, within if abs(difference) <= figure.within else DIFFERS), "number")
    page.put(_VERDICT + 1, figure.reason, "help")
    page.row += 1

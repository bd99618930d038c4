"""A copy of the site's inputs as they were run, by which the sheets notice an edit that they cannot follow."""

from itertools import groupby

from workbook_engine.calc.formula import quoted
from workbook_engine.risk import schema
from workbook_engine.risk.site import Site
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import RUN_AGAIN, UP_TO_DATE, flag_status
from workbook_engine.workbook.input_sheets import FIRST_CASE_COLUMN, UNIT_COLUMN
from workbook_engine.workbook.site.input_sheets import SitePages
from workbook_engine.workbook.site.live import Ref, put

NAME = "Site as run"
_LIVE = {
    schema.SETTINGS.title: {"fireball_probability", "explosion_probability"},
    schema.CRITERIA.title: {key for key in schema.CRITERIA.fields if not key.startswith(("fn_", "tank_", "vessel_"))},
    schema.EQUIPMENT.title: {"hours_per_year", "isolation_failure_probability"},
    schema.FREQUENCIES.title: {"frequency_per_year"},
    schema.SCENARIOS.title: {"frequency_per_year"},
}
# These are live while filled in, but filling or clearing one changes which formulas there are.
_PRESENCE_MATTERS = {
    schema.SCENARIOS.title: "frequency_per_year",
    schema.CRITERIA.title: "acceptable_frequency_per_year",
}
_ROWS_FOR_ADDITIONS = 500
Area = tuple[tuple[int, int], tuple[int, int]]


def write_as_run(book: Book, site: Site, inputs: SitePages) -> Ref:
    """Returns the status cell."""
    page = book.page(NAME, [16] * len(schema.EQUIPMENT.columns), ranks.DATA, landscape=True)
    page.line(NAME, "title")
    page.line(
        "The inputs that the computed values rest on. Each count is of the cells that have changed since.", "subtitle"
    )
    counts: list[str] = []
    page.put(0, "Status", "label")
    status = put(
        page,
        1,
        Formula(lambda: f"IF(SUM({','.join(counts)})=0,{quoted(UP_TO_DATE)},{quoted(RUN_AGAIN)})", UP_TO_DATE),
        "result",
    )
    flag_status(page, 1)
    page.row += 1
    for title, source in inputs.pages.items():
        page.section(title)
        tests = (
            _form_tests(page, site, inputs, title)
            if title not in inputs.first_rows
            else _table_tests(page, site, inputs, title)
        )
        if key := _PRESENCE_MATTERS.get(title):
            places = [place for (sheet, _, each), place in inputs.cells.items() if (sheet, each) == (title, key)]
            filled = sum(key in row.given for row in site.sheets[title])
            tests.append(f"ABS(COUNTA({source.area(places[0], places[-1])})-{filled})")
        page.put(0, "Changed", "label")
        for column, test in enumerate(tests, start=1):
            page.put(column, Formula(test, 0.0), "number")
        counts.append(page.area((page.row, 1), (page.row, len(tests)), page))
        page.row += 1
    return status


def _differing(source: Page, there: Area, page: Page, here: Area) -> str:
    return f"SUMPRODUCT(({source.area(*there)}<>{page.area(*here, page)})*1)"


def _form_tests(page: Page, site: Site, inputs: SitePages, title: str) -> list[str]:
    (row,), source = site.sheets[title], inputs.pages[title]
    tests = []
    for key in row:
        at = inputs.cells[title, 0, key][0]
        unit = source.content(at, UNIT_COLUMN)
        cell, value = source.ref(at, FIRST_CASE_COLUMN), row[key] if key in row.given else None
        changed = f"NOT(EXACT({source.ref(at, UNIT_COLUMN)},{page.ref(page.row, 2, page)}))"
        if key not in _LIVE[title]:
            differs = f"NOT(ISBLANK({cell}))" if value is None else f"{cell}<>{page.ref(page.row, 3, page)}"
            changed = f"OR({changed},{differs})"
        page.put(4, Formula(f"IF({changed},1,0)", 0.0), "number")
        tests.append(page.row)
        page.cells((key, unit, "live" if key in _LIVE[title] else value), "quiet", (2, 1, 1))
    return [f"SUM({page.area((tests[0], 4), (tests[-1], 4), page)})"]


def _table_tests(page: Page, site: Site, inputs: SitePages, title: str) -> list[str]:
    rows, source, first = site.sheets[title], inputs.pages[title], inputs.first_rows[title]
    keys = [key for (sheet, index, key) in inputs.cells if (sheet, index) == (title, 0) and key != schema.NOTES.key]
    watched = [key not in _LIVE.get(title, ()) for key in keys]
    page.cells(keys, "quiet")
    units = first - 2
    tests = [_differing(source, ((units, 1), (units, len(keys))), page, ((page.row, 0), (page.row, len(keys) - 1)))]
    page.cells((source.content(units, column + 1) for column in range(len(keys))), "quiet")
    top = page.row
    for row in rows:
        page.cells(
            (row[key] if key in row.given and fixed else None for key, fixed in zip(keys, watched, strict=True)),
            "quiet",
        )
    for fixed, group in groupby(range(len(keys)), watched.__getitem__):
        columns = list(group)
        if fixed:
            left, right, last = columns[0], columns[-1], len(rows) - 1
            filled = sum(keys[column] in row.given for row in rows for column in columns)
            block = source.area((first, left + 1), (first + last + _ROWS_FOR_ADDITIONS, right + 1))
            tests.append(f"ABS(COUNTA({block})-{filled})")
            if rows:
                tests.append(
                    _differing(
                        source, ((first, left + 1), (first + last, right + 1)), page, ((top, left), (top + last, right))
                    )
                )
    return tests

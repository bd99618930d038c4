"""The event trees, and the F-N table that follows from them. Frequencies are live; deaths are computed values."""

from dataclasses import dataclass
from functools import partial
from operator import add, mul
from typing import Any

from workbook_engine.risk import event_tree, societal
from workbook_engine.risk.exposure import Outcome
from workbook_engine.risk.results import Findings
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import flag_status, mask
from workbook_engine.workbook.site.input_sheets import SitePages
from workbook_engine.workbook.site.live import FREQUENCY, Ref, input_ref, live, put

TREES, CURVE = "Event trees", "F-N"
_DEATHS = "[>=0.01]#,##0.00;[>0]0.0E+00;0"
_FIRST_BRANCH = 8
_LAST_BRANCH = _FIRST_BRANCH + len(event_tree.OUTCOMES) - 1


def start_sheet(
    book: Book, name: str, widths: tuple[float, ...], about: str, status: Ref, landscape: bool = True
) -> tuple[Page, str]:
    """Returns the page and its copy of the status."""
    page = book.page(name, widths, ranks.SHARED, landscape)
    page.put(0, name, "title", len(widths) - 1)
    page.put(len(widths) - 1, Formula(status.text, status.value), "result")
    shown = flag_status(page, len(widths) - 1)
    page.row += 1
    page.line(about, "subtitle")
    page.gap()
    return page, shown


@dataclass(frozen=True)
class TreeCells:
    number: Ref
    frequency: Ref
    harmful: Ref
    branches: dict[str, Ref]


@dataclass(frozen=True)
class Trees:
    """The last three are formulas: whether the branches add up, are sound, and are still those of the run."""

    cells: dict[str, TreeCells]
    adds_up: str
    is_sound: str
    is_as_run: str


def write_trees(book: Book, findings: Findings, inputs: SitePages, status: Ref) -> Trees:
    about = (
        "Frequencies are per year. Immediate ignition is from the Purple Book's table 4.5, by the size of the "
        "release. Delayed ignition is "
        "computed from the sources under the cloud, over all winds, and is the chance if not ignited at once. To "
        "change either, fill it in on the sheet Scenarios."
    )
    page, shown = start_sheet(
        book, TREES, (5, 30, 10, 9, 11, 10, 10, 10, *[10] * len(event_tree.OUTCOMES), 10, 10, 11), about, status
    )
    headings: tuple[str, ...] = (
        "Size (kg or kg/s)",
        "Pipe length (m)",
        "Generic or own",
        "Frequency",
        "Immediate ignition",
        "Delayed ignition",
    )
    headings += (*map(str.capitalize, event_tree.OUTCOMES), "Sum less frequency", "Harmful", "Harmful, as run")
    page.cells(("No.", "Scenario", *headings), ["header"] * 2 + ["header_right"] * len(headings))
    page.repeat_header(freeze_columns=2)
    first = page.row
    settings = findings.site.settings
    chances = [input_ref(inputs, settings, key) for key in ("fireball_probability", "explosion_probability")]
    cells = {
        o.scenario.name: _write_tree(page, number, o, inputs, chances)
        for number, o in enumerate(findings.outcomes, start=1)
    }
    mask(page, (first, 2, page.row - 1, len(page.widths) - 1), shown)

    def column(index: int, last: int | None = None) -> str:
        return page.area((first, index), (page.row - 1, last or index))

    balance, harmful, as_run = (column(_LAST_BRANCH + n) for n in (1, 2, 3))
    return Trees(
        cells,
        f"MAX(MAX({balance}),-MIN({balance}))<=1E-9*SUM({column(5)})",
        f"AND(MIN({column(4, _LAST_BRANCH)})>=0,COUNT({column(4, 5)})={2 * len(cells)})",
        f"SUMPRODUCT(({harmful}>1.000000001*{as_run})+({harmful}<0.999999999*{as_run}))=0",
    )


def _write_tree(page: Page, number: int, outcome: Outcome, inputs: SitePages, chances: list[Ref]) -> TreeCells:
    scenario, row = outcome.scenario, outcome.scenario.item.row
    assert scenario.rate is not None
    numbered = put(page, 0, number, "centred")
    page.put(1, scenario.name)
    put(page, 2, outcome.size, "computed", "[>=100]#,##0;0.00")
    is_pipe = scenario.is_generic and row["type"] == "pipe"
    length = put(page, 3, scenario.length if is_pipe else None, "computed" if is_pipe else "number", "#,##0.0")
    given = input_ref(inputs, scenario.rate, "frequency_per_year")
    rate = put(page, 4, Formula(given.text, given.value), "linked", FREQUENCY)
    use = (input_ref(inputs, row, key) for key in ("hours_per_year", "isolation_failure_probability"))
    frequency = put(
        page, 5, live(page, scenario.frequency_from, rate, length if is_pipe else 1, *use), "result", FREQUENCY
    )
    burns = outcome.tree.at_once is not None
    immediate = put(page, 6, outcome.immediate if burns else None, "computed" if burns else "number", "0.000")
    delayed = put(page, 7, outcome.delayed if burns else None, "computed" if burns else "number", "0.000")
    operands = (frequency, immediate, delayed, *chances)
    branches = {}
    for column, name in enumerate(event_tree.OUTCOMES, start=_FIRST_BRANCH):
        content = live(page, partial(_branch, outcome, name), *operands) if name in outcome.branches else None
        branches[name] = put(page, column, content, number=FREQUENCY)
    every, harming = (
        page.area((page.row, _FIRST_BRANCH), (page.row, last), page) for last in (_LAST_BRANCH, _LAST_BRANCH - 1)
    )
    put(page, _LAST_BRANCH + 1, Formula(f"ROUND(SUM({every})-{frequency.seen_from(page)},14)", 0.0), number="0")
    harm = sum(value for name, value in outcome.branches.items() if name != event_tree.NOTHING)
    harmful = put(page, _LAST_BRANCH + 2, Formula(f"SUM({harming})", harm), number=FREQUENCY)
    put(page, _LAST_BRANCH + 3, harm, "computed", FREQUENCY)
    page.row += 1
    return TreeCells(numbered, frequency, harmful, branches)


def _branch(outcome: Outcome, name: str, *operands: Any) -> Any:
    return outcome.tree.branches(*operands)[name]


@dataclass(frozen=True)
class Curve:
    """`corners` has the F(N) cell of each distinct toll. `column` gives a column's range, if there are rows."""

    loss_of_life: Ref
    area: Ref
    far: Ref | None
    verdict: Ref
    lines: tuple[Ref, Ref | None, Ref]
    corners: dict[float, Ref]
    columns: dict[str, str]


def write_curve(book: Book, findings: Findings, trees: Trees, inputs: SitePages, status: Ref) -> Curve:
    about = (
        "One row for each toll of each outcome, the deadliest first. Its chance and its deaths are computed over "
        "every weather and "
        "wind, with tolls within 10 % of each other merged. F(N) is the running sum of the frequencies."
    )
    page, shown = start_sheet(book, CURVE, (5, 36, 16, *[12] * 8), about, status)
    events, lines, criteria = findings.events, findings.lines, findings.site.criteria
    first = page.row + 12
    names = (
        "number",
        "scenario",
        "outcome",
        "chance",
        "deaths",
        "workers",
        "frequency",
        "loss",
        "exceeded",
        "strip",
        "line",
    )
    columns = {name: page.area((first, at), (first + max(len(events), 1) - 1, at)) for at, name in enumerate(names)}
    top = page.row

    def total(label: str, content: Any, style: str = "result", number: str = FREQUENCY) -> Ref:
        page.put(0, label, "text", 3)
        cell = put(page, 3, content, style, number, span=2)
        page.row += 1
        return cell

    loss = total("Potential loss of life (per year)", Formula(f"SUM({columns['loss']})", findings.loss_of_life))
    area = total("Area under the curve (per year)", Formula(f"SUM({columns['strip']})", findings.loss_of_life))
    workers = total(
        "Loss of life among workers (per year)",
        Formula(f"SUMPRODUCT({columns['frequency']},{columns['workers']})", findings.worker_loss_of_life),
    )
    hours = total("Workers' hours on site (per year)", findings.worker_hours, "computed", "#,##0")
    far = total(
        "Fatal accident rate, FAR (per 10⁸ h)",
        live(page, societal.fatal_accident_rate, workers, hours) if hours.value else "no workers",
        number="0.000",
    )

    def criterion(label: str, key: str, value: float | None, number: str = FREQUENCY) -> Ref:
        if criteria["fn_criterion"] != "user" or value is None:
            return total(label, "none" if value is None else value, "computed", number)
        return total(label, Formula(inputs.ref(criteria, key), value), "linked", number)

    upper = criterion(
        f"{lines.title}: upper line at one death (per year)", "intolerable_frequency_per_year", lines.upper
    )
    lower = criterion("Lower line at one death (per year)", "acceptable_frequency_per_year", lines.lower)
    slope = criterion("Slope of the lines", "criterion_slope", lines.slope, "General")
    highest = total(
        f"Line that touches the curve, from {lines.least:g} death{'s' * (lines.least > 1)} up (per year)",
        Formula(f"MAX({columns['line']})", findings.highest_line),
    )
    verdict = total("Verdict", live(page, societal.verdict, highest, upper, lower if lines.lower else None))
    page.gap()
    headings: tuple[str, ...] = (
        "Chance",
        "Deaths, N",
        "Of them workers",
        "Frequency",
        "Loss of life",
        "F(N)",
        "Area of the step",
        "Line through it",
    )
    page.cells(("No.", "Scenario", "Outcome", *headings), ["header"] * 3 + ["header_right"] * len(headings))
    page.repeated_rows = (page.row - 1, page.row - 1)
    assert page.row == first

    corners: dict[float, Ref] = {}
    exceeded: Ref | float = 0.0
    for event, following in zip(events, [*events[1:], None], strict=False):
        tree = trees.cells[event.outcome.scenario.name]
        page.put(0, tree.number.value, "centred")
        page.put(1, event.outcome.scenario.name)
        page.put(2, event.branch)
        chance = put(page, 3, event.toll.chance, "computed", FREQUENCY)
        deaths = put(page, 4, event.toll.fatalities, "computed", _DEATHS)
        put(page, 5, event.toll.workers, "computed", _DEATHS)
        frequency = put(page, 6, live(page, mul, tree.branches[event.branch], chance), number=FREQUENCY)
        put(page, 7, live(page, mul, frequency, deaths), number=FREQUENCY)
        exceeded = corners[deaths.value] = put(page, 8, live(page, add, exceeded, frequency), number=FREQUENCY)
        fewer = Ref(page.ref(page.row + 1, 4), following.toll.fatalities, page) if following else 0.0
        put(page, 9, live(page, lambda f, n, less: f * (n - less), exceeded, deaths, fewer), number=FREQUENCY)
        put(page, 10, live(page, societal.line_through, exceeded, deaths, slope, lines.least), number=FREQUENCY)
        page.row += 1
    if not events:
        page.cells((0, "Nobody is within reach.", None, *[0.0] * 8), "text")
    mask(page, (top, 3, page.row - 1, len(names) - 1), shown)
    return Curve(
        loss,
        area,
        far if hours.value else None,
        verdict,
        (upper, lower if lines.lower else None, slope),
        corners,
        columns,
    )

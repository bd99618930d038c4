"""A site's result sheets, and its part of the Summary."""

from workbook_engine.calc.declarations import Source
from workbook_engine.calc.formula import quoted
from workbook_engine.models.shared.sources import PURPLE_BOOK
from workbook_engine.risk import societal
from workbook_engine.risk.assessment import SiteRisk
from workbook_engine.risk.results import Findings, limit_key
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import flag_status, mask
from workbook_engine.workbook.checks_sheet import ChecksSheet
from workbook_engine.workbook.site.as_run import write_as_run
from workbook_engine.workbook.site.figures import Figures
from workbook_engine.workbook.site.input_sheets import SitePages
from workbook_engine.workbook.site.live import FREQUENCY, PERCENT, Ref, input_ref, live, put, unless_stale
from workbook_engine.workbook.site.ranking import Ranking, write_dominoes, write_matrix, write_ranking
from workbook_engine.workbook.site.trees import Curve, write_curve, write_trees
from workbook_engine.workbook.styles import RED_FLAG

METHOD = (
    "Site risk",
    "Scenarios from the equipment list, event trees and lethality by the Purple Book, with consequences from the "
    "models of this program.",
    (
        "Grey italic figures are computed over every weather and wind. No formula recalculates them.",
        "A cloud that ignites late does so at its full size. A level jet points downwind.",
        "An early flash fire is given the fireball's harm.",
        "The F-N curve counts workers and the public together. Dutch practice counts only people off the site.",
        "Individual risk is that of a person who is outdoors at the place all year.",
        "Domino effects are listed, but do not add to the frequencies. The generic frequencies are not for "
        "cross-country pipelines.",
    ),
)
SOURCES = (PURPLE_BOOK, Source("", "Cox, Lees and Ang (1990), ignition chances; as quoted in Sandia's HyRAM+."))
_LEADING_SCENARIOS = 8
_AS_RUN = "Individual risk is computed, not live: it holds for the frequencies of the run."
_EDITED = (
    "A frequency has been edited. Individual risk, on the plan and in the tables, is out of date until the next run."
)


def write_site(book: Book, summary: Page, checks: ChecksSheet, risk: SiteRisk, inputs: SitePages) -> None:
    findings = risk._findings
    status = write_as_run(book, findings.site, inputs)
    trees = write_trees(book, findings, inputs, status)
    curve = write_curve(book, findings, trees, inputs, status)
    ranking = write_ranking(book, findings, trees, curve, inputs, status)
    write_dominoes(book, findings, status)
    figures = Figures(book, findings, curve)

    loss = curve.loss_of_life
    as_run = f"AND({trees.is_as_run},ABS({loss.text}-{loss.value:.12E})<=1E-9*{loss.text})"
    checks.add_group("Site")
    for kind, label, test, message in (
        (
            "Must hold",
            "Frequencies are numbers and chances lie between 0 and 1",
            trees.is_sound,
            "Correct the frequency or chance that was edited.",
        ),
        (
            "Balance",
            "The branches of every event tree add up to its frequency",
            trees.adds_up,
            "A formula of the event trees was changed.",
        ),
        (
            "Balance",
            "The area under the F-N curve is the loss of life",
            f"ABS({curve.area.text}-{loss.text})<=1E-9*{loss.text}",
            "A formula of the F-N sheet was changed.",
        ),
        ("Validity", "The frequencies are those of the run", as_run, _EDITED),
    ):
        checks.add(kind, label, "", Formula(test, True), message)
    unedited = checks.page.ref(checks.page.row - 1, 3) + '="pass"'

    summary.gap()
    summary.put(0, "Site risk", "section", len(summary.widths) - 1)
    summary.put(len(summary.widths) - 1, Formula(status.text, status.value), "result")
    shown = flag_status(summary, len(summary.widths) - 1)
    summary.row += 1
    _key_results(summary, risk, curve, inputs, status, shown)
    summary.flag(
        (summary.row, 0, summary.row, 0),
        f"LEFT({summary.ref(summary.row, 0, summary)},1)={quoted(_EDITED[0])}",
        RED_FLAG,
    )
    summary.line(Formula(f"IF({unedited},{quoted(_AS_RUN)},{quoted(_EDITED)})", _AS_RUN), "note")
    figures.place_plan(summary)
    _individual_tables(summary, findings, inputs, shown)
    _leading_scenarios(summary, ranking, status)
    summary.gap()
    write_matrix(summary, findings, ranking, status)
    figures.place_others(summary)
    summary.section("Warnings")
    for warning in risk.warnings:
        summary.line(warning, "warning")


def _verdict(page: Page, findings: Findings, inputs: SitePages, risk: Ref, group: str) -> Formula:
    limits = (input_ref(inputs, findings.site.criteria, key) for key in (limit_key(group), "negligible_per_year"))
    return live(page, societal.verdict, risk, *limits)


def _key_results(page: Page, risk: SiteRisk, curve: Curve, inputs: SitePages, status: Ref, shown: str) -> None:
    results, findings = risk.results, risk._findings
    first = page.row

    def row(label: str, content: object, style: str, number: str = "") -> Ref:
        page.put(0, label, "text", 5)
        cell = put(page, 5, content, style, number, span=3)
        page.row += 1
        return cell

    if results["societal_verdict"]:
        row("Potential loss of life (per year)", unless_stale(status, curve.loss_of_life), "result", FREQUENCY)
        row(
            f"Societal risk against the F-N lines ({findings.lines.title})",
            unless_stale(status, curve.verdict),
            "result",
        )
        row("Most deaths in one event", results["most_fatalities"], "computed", "#,##0.0")
    if curve.far:
        row("Fatal accident rate of the workers, FAR (per 10⁸ h)", unless_stale(status, curve.far), "result", "0.000")
    if results["boundary_verdict"]:
        place = f"{results['boundary_risk_x_m']:.0f} m east, {results['boundary_risk_y_m']:.0f} m north"
        highest = row(
            f"Highest individual risk on the boundary (per year), at {place}",
            results["boundary_risk_per_year"],
            "computed",
            FREQUENCY,
        )
        row("That risk, for the public", _verdict(page, findings, inputs, highest, "public"), "result")
    row(
        "Highest individual risk on the grid (per year)",
        results["highest_individual_risk_per_year"],
        "computed",
        FREQUENCY,
    )
    page.cells((f"{len(risk.warnings)} warnings stand at the end of this section.",), "warning", (0,))
    mask(page, (first, 5, page.row - 2, 5), shown)


def _individual_tables(page: Page, findings: Findings, inputs: SitePages, shown: str) -> None:
    if findings.places:
        first = page.row
        page.line("Individual risk at named places", "group")
        page.cells(
            ("Place", "Group", "Risk (per year)", "Verdict"),
            ("header", "header", "header_right", "header_indented"),
            (3, 1, 2, 2),
        )
        for row, value in zip(findings.places, findings.at_points, strict=False):
            risk = put(page, 4, float(value), "computed", '[>0]0.00E+00;"out of reach"', span=2)
            page.put(6, _verdict(page, findings, inputs, risk, row["group"]), "indented", 2)
            page.cells((row["name"], row["group"]), "text", (3, 1))
        mask(page, (first + 2, 4, page.row - 1, 7), shown)
        page.keep_together(first)
    page.gap()
    first = page.row
    page.line("Contours. The reach is from the middle of the equipment.", "group")
    page.cells(("Risk (per year)", "Reach (m)", "Area (ha)", ""), "header_right", (2, 2, 2, 2))
    for contour in findings.contours:
        page.put(0, contour.level, "number", 2, "0E+00")
        page.put(2, "not reached" if contour.reach is None else contour.reach, "computed", 2, "#,##0")
        page.put(4, contour.region.area / 1e4, "computed", 2, "#,##0.00")
        page.put(6, "leaves the grid" if contour.leaves_grid else None, "warning" if contour.leaves_grid else "text", 2)
        page.row += 1
    mask(page, (first + 2, 2, page.row - 1, 5), shown)
    page.keep_together(first)


def _leading_scenarios(page: Page, ranking: Ranking, status: Ref) -> None:
    page.gap()
    first = page.row
    page.line("The scenarios that weigh most. The sheet Ranking has them all.", "group")
    page.cells(
        ("Rank", "Scenario", "Loss of life (per year)", "Share (%)"),
        ("header", "header", "header_right", "header_right"),
        (1, 4, 2, 1),
    )
    for name, rank, loss, share in ranking.rows[:_LEADING_SCENARIOS]:
        page.put(0, unless_stale(status, rank), "centred")
        page.put(1, name, "text", 4)
        page.put(5, unless_stale(status, loss), "number", 2, FREQUENCY)
        page.put(7, unless_stale(status, share), "number", 1, PERCENT)
        page.row += 1
    page.keep_together(first)

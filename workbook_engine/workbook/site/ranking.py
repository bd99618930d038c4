"""The scenarios by their share of the risk, the risk matrix and the domino table."""

from dataclasses import dataclass

from workbook_engine.calc.declarations import UNCONFIRMED
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import where
from workbook_engine.risk import societal
from workbook_engine.risk.domino import HEAT
from workbook_engine.risk.results import HARM_KEYS, LIKELIHOOD_KEYS, Findings
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import mask
from workbook_engine.workbook.site.input_sheets import SitePages
from workbook_engine.workbook.site.live import FREQUENCY, PERCENT, Ref, input_ref, live, put, unless_stale
from workbook_engine.workbook.site.trees import Curve, Trees, start_sheet

RANKING, DOMINO = "Ranking", "Domino"
_LIKELIHOODS = ("Very unlikely", "Unlikely", "Likely", "Very likely")
_HARMS = ("Very slight harm", "Slight harm", "Harmful", "Extremely harmful")


@dataclass(frozen=True)
class Ranking:
    """`rows` has each scenario's name, rank, loss of life and share; `levels` the ranges of likelihood and harm."""

    rows: list[tuple[str, Ref, Ref, Ref]]
    levels: tuple[str, str]


def _ratio(part: Value, whole: Value, scale: float = 1) -> Value:
    return 0.0 if isinstance(whole, int | float) and not whole else where(whole > 0, scale * part / whole, 0)


def write_ranking(
    book: Book, findings: Findings, trees: Trees, curve: Curve, inputs: SitePages, status: Ref
) -> Ranking:
    about = (
        "In the order of the run; the rank follows edits. Likelihood is by the harmful frequency, and harm by "
        "its mean deaths."
    )
    page, shown = start_sheet(book, RANKING, (6, 38, *[12] * 9), about, status)
    headings = (
        "Frequency (per year)",
        "Harmful (per year)",
        "Loss of life (per year)",
        "Share (%)",
        "Mean deaths",
        "Likelihood",
        "Harm",
        "Reach of 1 % lethality (m)",
        "Share of boundary risk (%)",
    )
    page.cells(("Rank", "Scenario", *headings), ["header"] * 2 + ["header_right"] * len(headings))
    page.repeat_header()
    first, last, post = page.row, page.row + len(findings.ranking) - 1, findings.worst_post
    starts = [[input_ref(inputs, findings.site.criteria, key) for key in keys] for keys in (LIKELIHOOD_KEYS, HARM_KEYS)]
    losses = page.area((first, 4), (last, 4), page)
    rows = []
    for ranked in findings.ranking:
        outcome, tree = ranked.outcome, trees.cells[ranked.outcome.scenario.name]
        page.put(1, outcome.scenario.name)
        put(page, 2, Formula(tree.frequency.text, tree.frequency.value), number=FREQUENCY)
        harmful = put(page, 3, Formula(tree.harmful.text, tree.harmful.value), number=FREQUENCY)
        summed = f"SUMIF({curve.columns['number']},{tree.number.text},{curve.columns['loss']})"
        loss = put(page, 4, Formula(summed, ranked.loss_of_life), number=FREQUENCY)
        ahead = sum(other.loss_of_life > ranked.loss_of_life * 1.000001 for other in findings.ranking)
        rank = put(
            page, 0, Formula(f"1+SUMPRODUCT(({losses}>{loss.seen_from(page)}*1.000001)*1)", 1.0 + ahead), "centred"
        )
        share = put(page, 5, live(page, _ratio, loss, curve.loss_of_life, 100), number=PERCENT)
        deaths = put(page, 6, live(page, _ratio, loss, harmful), number="0.00")
        put(page, 7, live(page, societal.level, harmful, *starts[0]))
        put(page, 8, live(page, societal.level, deaths, *starts[1]))
        put(page, 9, outcome.reach, "computed", "#,##0")
        at_fence = post is not None and findings.at_points[post] > 0
        put(
            page,
            10,
            float(100 * outcome.at_points[post] / findings.at_points[post]) if at_fence else None,
            "computed",
            PERCENT,
        )
        rows.append((outcome.scenario.name, rank, loss, share))
        page.row += 1
    mask(page, (first, 2, last, 10), shown)
    return Ranking(rows, (page.area((first, 7), (last, 7)), page.area((first, 8), (last, 8))))


def write_matrix(page: Page, findings: Findings, ranking: Ranking, status: Ref) -> None:
    first = page.row
    page.line("Risk matrix: the number of scenarios in each class", "group")
    page.cells(
        ("Likelihood", *(f"{n} {harm}" for n, harm in enumerate(_HARMS, start=1))),
        ["header"] + ["header_right"] * 4,
        (2, 1, 1, 1, 1),
    )
    cells = [findings.matrix_cell(ranked) for ranked in findings.ranking]
    for likelihood in range(4, 0, -1):
        page.put(0, f"{likelihood} {_LIKELIHOODS[likelihood - 1]}", "text", 2)
        for harm in range(1, 5):
            count = Ref(
                f"COUNTIFS({ranking.levels[0]},{likelihood},{ranking.levels[1]},{harm})",
                float(cells.count((likelihood, harm))),
            )
            style = "high" if likelihood + harm >= 7 else "medium" if likelihood + harm >= 5 else "low"
            page.put(1 + harm, unless_stale(status, count), style)
        page.row += 1
    page.keep_together(first)


def write_dominoes(book: Book, findings: Findings, status: Ref) -> None:
    about = (
        "Which item can fail which: the worst heat of its pool and jet fires in any wind, and the worst blast of "
        "its burst and of "
        "its clouds' explosions. The frequencies take no account of this. The thresholds, but for an atmospheric "
        f"tank's heat: {UNCONFIRMED}"
    )
    page, shown = start_sheet(book, DOMINO, (14, 14, 14, 11, 11, 11, 36), about, status, landscape=False)
    page.cells(
        ("Source", "Target", "By", "Load", "Threshold", "Distance (m)", "Worst scenario"),
        ["header"] * 3 + ["header_right"] * 3 + ["header_indented"],
    )
    page.repeat_header()
    first = page.row
    for domino in sorted(findings.dominoes, key=lambda d: (d.source, d.target, d.effect)):
        for column, value in enumerate((domino.load, domino.threshold, domino.distance), start=3):
            page.put(column, value, "computed", number="#,##0")
        page.put(6, domino.scenario, "indented")
        page.cells((domino.source, domino.target, "Heat (kW/m²)" if domino.effect == HEAT else "Blast (kPa)"), "text")
    if findings.dominoes:
        mask(page, (first, 3, page.row - 1, 5), shown)
    else:
        page.line("No item reaches another's threshold.", "text")

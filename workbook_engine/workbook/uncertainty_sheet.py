"""The results of sampling. They are computed values, and give way to "run again" when an input changes."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from workbook_engine.calc.formula import quoted
from workbook_engine.calc.parts import Chart
from workbook_engine.uncertainty.analysis import PERCENTILES, Record, Uncertainty
from workbook_engine.uncertainty.given import RESULT_SHEETS
from workbook_engine.uncertainty.trials import Output
from workbook_engine.uncertainty.variations import Variation
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.case_cells import RUN_AGAIN, UP_TO_DATE, CaseCells, flag_status, mask
from workbook_engine.workbook.charts import Trace, place_charts, place_tornado
from workbook_engine.workbook.styles import CHANCE_FORMAT, number_format

NAME, AS_RUN = RESULT_SHEETS
_WIDTHS = (44, 9, *[11.5] * 8)
_MOST_SWEPT = 8


def write_uncertainty(
    book: Book, summary: Page, inputs: Page, results: Mapping[str, Uncertainty], placed: Sequence[CaseCells]
) -> None:
    status = _write_as_run(book, inputs, [cells for cells in placed if cells.case.name in results])
    page = book.page(NAME, _WIDTHS, ranks.SHARED)
    shown = _heading(page, NAME, "title", status)
    page.line(
        "Latin hypercube samples of the inputs on the sheet Uncertainty, taken as independent. The spread is that "
        "of those inputs only: it leaves out the models' own error.",
        "subtitle",
    )
    for name, result in results.items():
        page.section(name)
        for warning in result.warnings:
            page.line(warning, "warning")
        if result.samples:
            _percentiles(page, result, shown)
            _exceedance(page, result, shown)
            _tornado(page, result, shown)
            _summarise(summary, result, status)
        for variation in result._sweeps:
            _sweep(page, result, variation, shown)


def _heading(page: Page, title: str, style: str, status: str) -> str:
    last = len(page.widths) - 1
    page.put(0, title, style, last)
    page.put(last, Formula(status, UP_TO_DATE), "result")
    shown = flag_status(page, last)
    page.row += 1
    return shown


def _write_as_run(book: Book, inputs: Page, cases: Sequence[CaseCells]) -> str:
    """Returns the formula of the status."""
    page = book.page(AS_RUN, (60, 30, 10), ranks.WORKINGS)
    page.line(AS_RUN, "title")
    page.cells(("What the samples rest on", "As run", "Changed"), ("header", "header_right", "header_right"))
    page.repeat_header()
    grid = inputs.grid()
    watched: list[tuple[str, str, Any]] = [
        (grid.place(*at), inputs.ref(*at), value) for at, value in grid.cells.items() if len(str(value)) < 60
    ]
    whole = inputs.area((0, 0), (inputs.row + 100, len(inputs.widths) - 2))
    watched.append(("Filled cells", f"COUNTA({whole})", sum(at[1] < len(inputs.widths) - 1 for at in grid.cells)))
    for cells in cases:
        calculation, name = cells.case._calculation, cells.case.name
        watched.append((name, cells.status_ref(page), UP_TO_DATE))
        watched += [(f"{name}: {q.label}", cells.ref(q, page), cells.value(q)) for q in calculation.entered]
    first = page.row
    for label, formula, value in watched:
        own = page.ref(page.row, 1, page)
        test = f"EXACT({formula},{own})" if isinstance(value, str) else f"ABS({formula}-{own})<=1E-12*ABS({own})"
        page.cells((label, value, Formula(f"IFERROR(IF({test},0,1),1)", 0)), ("text", "computed", "number"))
    return f"IF(SUM({page.area((first, 2), (page.row - 1, 2))})=0,{quoted(UP_TO_DATE)},{quoted(RUN_AGAIN)})"


def _put(page: Page, column: int, value: float | None, among: Sequence[Any] = (), unit: str = "") -> None:
    """A level that is not reached stays a number, 0, for the charts."""
    number = CHANCE_FORMAT if unit == "%" else number_format([float(v) for v in (value, *among) if v])
    page.put(column, value or 0, "computed", number='"not reached"' if value is None else number)


def _distinct(result: Uncertainty) -> list[tuple[Output, Record]]:
    """Without the key results that repeat a zone's distance."""
    pairs = list(zip(result._outputs, result._records["percentiles"], strict=True))
    zones = {(row["base"], row["mean"]) for output, row in pairs if output.quantity.rows}
    return [(output, row) for output, row in pairs if output.quantity.rows or (row["base"], row["mean"]) not in zones]


def _sampled(result: Uncertainty) -> str:
    return f"{result.samples:,} samples with seed {result.seed}, of which {result.refused:,} were refused."


def _percentiles(page: Page, result: Uncertainty, shown: str) -> None:
    first = page.row
    page.line(f"Percentiles of {_sampled(result)}", "group")
    for refused in result._records["refused"]:
        page.line(f"{refused['samples']:,} refused: {refused['reason']}", "warning")
    headings = ("The case", *(f"{p}th" for p in PERCENTILES), "Mean", "Not reached (%)")
    page.cells(("Result", "Unit", *headings), ["header"] * 2 + ["header_right"] * len(headings))
    top = page.row
    for output, row in _distinct(result):
        for column, key in enumerate(("base", *(f"p{p}" for p in PERCENTILES), "mean"), start=2):
            _put(page, column, row[key], unit=output.unit)
        page.put(9, row["not_reached_pct"] if output.may_be_absent else None, "computed", number="0.0")
        page.cells((output.label, output.unit), "text")
    mask(page, (top, 2, page.row - 1, 9), shown)
    page.keep_together(first)


def _summarise(page: Page, result: Uncertainty, status: str) -> None:
    page.gap(14)
    first = page.row
    shown = _heading(page, f"Uncertainty: {result._case.name}", "section", status)
    page.line(f"{_sampled(result)} See the sheet {NAME}.", "warning" if result.refused else "note")
    headings = ("Result", "The case", "5th percentile", "Median", "95th percentile")
    page.cells(headings, ["header", *["header_right"] * 4], (4, 1, 1, 1, 1))
    for output, row in _distinct(result):
        if output.key in result._moving:
            for column, key in enumerate(("base", "p5", "p50", "p95"), start=4):
                _put(page, column, row[key], unit=output.unit)
            page.cells((_titled(output),), "text", (4,))
    mask(page, (first + 3, 4, max(page.row - 1, first + 3), 7), shown)
    page.keep_together(first)


def _titled(named: Any) -> str:
    return f"{named.label} ({named.unit})" if named.unit else str(named.label)


def _column(page: Page, first: int, column: int) -> str:
    return page.area((first, column), (page.row - 1, column))


def _exceedance(page: Page, result: Uncertainty, shown: str) -> None:
    output = result._charted
    page.gap()
    page.line(f"Chance of exceeding: {output.label}", "group")
    page.cells((_titled(output), "Chance (%)"), "header_right", (2, 1))
    first = page.row
    for row in (row for row in result._records["exceedance"] if row["result"] == output.key):
        page.put(0, None, "computed")
        _put(page, 1, row["value"])
        page.put(2, row["exceeded_pct"], "computed", number="0.0")
        page.row += 1
    mask(page, (first, 1, page.row - 1, 2), shown)
    page.keep_together(first - 2)
    trace = Trace(
        "Samples", _column(page, first, 1), _column(page, first, 2), "line" if page.row > first + 1 else "points"
    )
    chart = Chart("Chance of exceeding", _titled(output), "Share of the samples above (%)", (), y_max=100)
    place_charts(page, [(chart, partial(list, [trace]))])


def _tornado(page: Page, result: Uncertainty, shown: str) -> None:
    output, inputs = result._charted, {variation.quantity.key: variation.quantity for variation in result._uncertain}
    base = result._base(output)
    page.gap()
    page.line("What moves it: each input at its 5th and 95th percentile, with the rest as in the case", "group")
    headings = ("Input, low", "Input, high", "Result, low input", "Result, high input", "Change, low", "Change, high")
    page.cells(("Input", "Unit", *headings), ["header"] * 2 + ["header_right"] * len(headings))
    first = page.row
    for row in (row for row in result._records["tornado"] if row["result"] == output.key):
        for column, end in enumerate(("low", "high"), start=2):
            _put(page, column, row[f"input_{end}"])
            if row[f"refused_{end}"]:
                page.put(column + 2, "refused", "warning")
            else:
                _put(page, column + 2, row[f"result_{end}"])
                _put(page, column + 4, (row[f"result_{end}"] or 0) - base)
        page.cells((inputs[row["input"]].label, inputs[row["input"]].unit), "text")
    mask(page, (first, 2, page.row - 1, 7), shown)
    page.keep_together(first - 2)
    axis = f"Change from the case's {base:.4g} {output.unit}".strip()
    labels, lows, highs = (_column(page, first, column) for column in (0, 6, 7))
    place_tornado(page, output.label, axis, labels, lows, highs, page.row - first)


def _sweep(page: Page, result: Uncertainty, variation: Variation, shown: str) -> None:
    charted, swept = result._charted, variation.quantity
    rows = [row for row in result._records["sweep"] if row["input"] == swept.key]
    columns = {
        tuple(row[o.key] for row in rows): o for o in (*reversed(result._outputs), charted) if o.key != swept.key
    }
    moving = [o for o in result._outputs if o in columns.values() and o is not charted and o.key in result._moving]
    outputs = [charted, *sorted(moving, key=lambda output: not output.may_be_absent)][:_MOST_SWEPT]
    page.gap()
    page.line(f"Sweep: {swept.label}, with the rest as in the case", "group")
    page.cells(map(_titled, (swept, *outputs)), "header_right", (2, *[1] * len(outputs)))
    first = page.row
    for row in rows:
        page.put(0, "refused" if row["refused"] else None, "warning" if row["refused"] else "computed")
        page.put(1, row["value"], "computed", number=number_format([each["value"] for each in rows]))
        for column, output in enumerate([] if row["refused"] else outputs, start=2):
            _put(page, column, row[output.key], [each[output.key] for each in rows])
        page.row += 1
    mask(page, (first, 1, page.row - 1, 1 + len(outputs)), shown)
    page.keep_together(first - 2)
    traces = [
        Trace(output.label, _column(page, first, 1), _column(page, first, column))
        for column, output in enumerate(outputs, start=2)
        if output is charted or (charted.may_be_absent and output.may_be_absent)
    ]
    upright = _titled(charted) if len(traces) == 1 else f"Distance ({charted.unit})"
    place_charts(page, [(Chart(f"Sweep: {swept.label}", _titled(swept), upright, ()), partial(list, traces))])

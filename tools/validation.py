"""Predicted against measured, as a workbook and as the tables of docs/validation.md."""

import re
from collections.abc import Callable

from tools.published import ROOT
from tools.trials import Reading, compared, families, summarise
from workbook_engine.calc.parts import Chart
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.charts import Trace, place_charts
from workbook_engine.workbook.styles import number_format


def validation_page() -> bytes:
    """The page as it stands, with the tables between each family's two markers made anew."""
    page = (ROOT / "docs" / "validation.md").read_text("utf-8")
    for family in families():
        before, _, after = re.split(f"<!-- /?{family} -->", page)
        page = f"{before}<!-- {family} -->\n{_tables(compared(family)[1])}\n<!-- /{family} -->{after}"
    return page.encode()


def _by(readings: list[Reading], key: Callable[[Reading], str]) -> dict[str, list[Reading]]:
    groups: dict[str, list[Reading]] = {}
    for reading in readings:
        groups.setdefault(key(reading), []).append(reading)
    return groups


def _tables(readings: list[Reading]) -> str:
    tables = []
    for label, same in _by([r for r in readings if r.counted], lambda r: r.label).items():
        trials = _by(same, lambda r: r.trial)
        if len(trials) == len(same):
            lines = [f"| {label} | Measured | Predicted | Ratio |", "|---|--:|--:|--:|"]
            lines += [f"| {r.trial} | {r.measured:g} | {r.predicted:.1f} | {r.ratio:.2f} |" for r in same]
        else:
            lines = [
                f"| {label} | Readings | Mean ratio | Least | Most | Within 1.5× | Within 2× |",
                "|---|" + "--:|" * 6,
            ]
            for name, group in (*trials.items(), ("**All**", same)):
                s = summarise(group)
                ratios = f"{s.geometric_mean:.2f} | {s.least:.2f} | {s.most:.2f}"
                lines.append(f"| {name} | {s.count} | {ratios} | {s.within_1_5:.0%} | {s.within_2:.0%} |")
        tables.append("\n".join(lines))
    return "\n\n".join(tables)


def validation_workbook() -> bytes:
    book = Book("Predicted against measured")
    for family in families():
        title, readings = compared(family)
        page = book.page(title, (46, 13, 13, 13, 13, 16), 0)
        page.line(f"{title}: predicted against measured", "title")
        page.line(
            "Default settings. The measurements and their sources are in reference_sheets/measurements.", "subtitle"
        )
        for label, same in _by(readings, lambda r: r.label).items():
            _write_quantity(page, label, same)
    return book.to_bytes()


def _write_quantity(page: Page, label: str, readings: list[Reading]) -> None:
    page.section(label)
    areas: dict[str, str] = {}
    chart = Chart(label, "Measured", "Predicted", (), log_x=True, log_y=True)

    def traces() -> list[Trace]:
        return [Trace("Readings", areas["x"], areas["y"], "points"), Trace("Equal", areas["x"], areas["x"])]

    place_charts(page, [(chart, traces)])
    page.cells(
        ("Trial", "Distance (m)", "Measured", "Predicted", "Ratio", "Counted"), ["header"] + ["header_right"] * 5
    )
    first = page.row
    for reading in readings:
        ratio = Formula(f"{page.ref(page.row, 3, page)}/{page.ref(page.row, 2, page)}", reading.ratio)
        page.put(3, reading.predicted, "computed", number=number_format([reading.predicted]))
        page.put(4, ratio, "number", number="0.00")
        page.put(5, "yes" if reading.counted else "too weak", "number")
        page.cells((reading.trial, reading.distance, reading.measured), ("text", "number", "number"))
    areas.update({axis: page.area((first, column), (page.row - 1, column)) for axis, column in (("x", 2), ("y", 3))})

"""A site's charts, and the sheet of points that they are drawn from."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from workbook_engine.calc.parts import Chart
from workbook_engine.risk import schema
from workbook_engine.risk.population import spread_over
from workbook_engine.risk.results import Findings
from workbook_engine.risk.site import Array, positions
from workbook_engine.workbook import ranks
from workbook_engine.workbook.book import Book, Formula, Page
from workbook_engine.workbook.charts import Trace, place_charts
from workbook_engine.workbook.site.live import FREQUENCY, live, put
from workbook_engine.workbook.site.trees import Curve
from workbook_engine.workbook.styles import GREY, SERIES_COLOURS

NAME = "Chart data"
_MOST_STEPS, _MOST_LABELS = 60, 25
_RECTANGLE = np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]]) / 2


class Figures:
    def __init__(self, book: Book, findings: Findings, curve: Curve) -> None:
        self._findings = findings
        self._page = page = book.page(NAME, (34, 16, 16), ranks.DATA)
        page.line(NAME, "title")
        page.line("The points of the Summary's charts. A blank row parts two lines.", "subtitle")
        self._fn = self._fn_traces(curve)
        site = findings.site
        self._fence = positions(site.rows(schema.BOUNDARY))
        self._equipment = np.concatenate([item.course for item in site.items.values()])
        self._contours = [
            self._lines(
                f"{contour.level:.0e} a year".replace("e-0", "e-"),
                [self._thinned(line) for line in contour.lines],
                colour=colour,
            )
            for contour, colour in zip(findings.contours, SERIES_COLOURS, strict=False)
            if contour.reach is not None
        ]
        pipes = [item.course for item in site.items.values() if len(item.course) > 1]
        areas = [
            spread_over(row, *_RECTANGLE) for row in site.rows(schema.POPULATION) if row["width_m"] or row["length_m"]
        ]
        outlines = (
            (
                "Boundary",
                [np.concatenate([self._fence, self._fence[:1]])] if len(self._fence) else [],
                "line",
                "#000000",
            ),
            ("Pipes", pipes, "dashed", "#000000"),
            ("Populated areas", areas, "dashed", GREY),
        )
        self._outlines = [self._lines(name, lines, style, colour) for name, lines, style, colour in outlines if lines]

    def place_plan(self, page: Page) -> None:
        places = self._findings.places
        shown = [self._equipment, self._fence, *(line for contour in self._findings.contours for line in contour.lines)]
        offsite = [row for row in places if row["group"] == "public"]
        people = (
            [self._lines("People", [positions(offsite)], "points", GREY, [row["name"] for row in offsite])]
            if offsite
            else []
        )
        equipment = self._equipment_trace()
        unlabelled = [Trace(each.name, each.x, each.y, each.style, each.colour) for each in equipment]
        whole = (
            self._plan("Individual risk", np.concatenate([*shown, positions(offsite)])),
            lambda: [*self._contours, *self._outlines, *unlabelled, *people],
        )
        place_charts(page, [whole], height=600)
        self._close = (
            self._plan("The site", np.concatenate([self._equipment, self._fence])),
            lambda: [*self._contours, *self._outlines, *equipment],
        )

    def place_others(self, page: Page) -> None:
        place_charts(page, [self._close], height=480)
        if self._fn:
            chart = Chart("F-N curve", "Deaths N", "Frequency of N or more (per year)", (), log_x=True, log_y=True)
            place_charts(page, [(chart, lambda: self._fn)])

    def _equipment_trace(self) -> list[Trace]:
        fixed = [item for item in self._findings.site.items.values() if len(item.course) == 1]
        return (
            [
                self._lines(
                    "Equipment",
                    [np.concatenate([item.course for item in fixed])],
                    "points",
                    "#000000",
                    [item.tag for item in fixed],
                )
            ]
            if fixed
            else []
        )

    @staticmethod
    def _plan(title: str, points: Array) -> Chart:
        """A square window, on round numbers."""
        low, high = points.min(axis=0), points.max(axis=0)
        span = max(float((high - low).max()), 20) * 1.1
        decade = 10 ** math.floor(math.log10(span / 8))
        tick = next(step * decade for step in (1, 2, 5, 10) if step * decade >= span / 10)
        side = tick * (math.ceil(span / tick) + 1)
        left, bottom = (tick * round((middle - side / 2) / tick) for middle in (low + high) / 2)
        return Chart(title, "East (m)", "North (m)", (), to_scale=True, window=(left, bottom, side, tick))

    def _thinned(self, line: Array) -> Array:
        east = self._findings.field.east
        return shapely.get_coordinates(shapely.LineString(line).simplify((east[1] - east[0]) / 4))

    def _lines(
        self, name: str, lines: Sequence[Array], style: str = "line", colour: str = "", labels: Sequence[str] = ()
    ) -> Trace:
        page = self._page
        page.cells((name, "East (m)", "North (m)"), ("group", "group_right", "group_right"))
        first = page.row
        for line in lines:
            for index, point in enumerate(line):
                page.put(0, labels[index] if labels else None)
                for column, value in enumerate(point, start=1):
                    page.put(column, round(float(value), 1), "computed", number="0.0")
                page.row += 1
            page.gap(6)
        x, y = (page.area((first, column), (page.row - 2, column)) for column in (1, 2))
        return Trace(name, x, y, style, colour, tuple(labels) if len(labels) <= _MOST_LABELS else ())

    def _fn_traces(self, curve: Curve) -> list[Trace]:
        """The staircase from one death up, thinned to a chart's worth of steps."""
        page = self._page
        tolls = sorted(n for n, cell in curve.corners.items() if cell.value > 0 and n >= 1)
        if not tolls:
            return []
        marks = np.geomspace(tolls[0], tolls[-1], _MOST_STEPS) * (1 - 1e-9)
        kept = tolls if len(tolls) <= _MOST_STEPS else sorted({tolls[index] for index in np.searchsorted(tolls, marks)})
        page.cells(("F-N curve", "Deaths", "Frequency"), ("group", "group_right", "group_right"))
        first = page.row
        for before, toll in zip([1.0, *kept], kept, strict=False):
            for deaths in (before, toll):
                page.put(1, deaths, "computed", number="0.00")
                page.put(2, Formula(curve.corners[toll].text, curve.corners[toll].value), "number", number=FREQUENCY)
                page.row += 1
        traces = [self._trace("This site", first, "line", SERIES_COLOURS[2])]
        upper, lower, slope = curve.lines
        for name, line, colour in (
            ("Intolerable above", upper, SERIES_COLOURS[0]),
            ("Broadly acceptable below", lower, SERIES_COLOURS[3]),
        ):
            if line:
                page.cells((name, "Deaths", "Frequency"), ("group", "group_right", "group_right"))
                first = page.row
                for deaths in (self._findings.lines.least, max(100.0, 10 ** math.ceil(math.log10(tolls[-1])))):
                    put(
                        page,
                        2,
                        live(page, lambda f, n, s: f / n**s, line, put(page, 1, deaths), slope),
                        number=FREQUENCY,
                    )
                    page.row += 1
                traces.append(self._trace(name, first, "dashed", colour))
        return traces

    def _trace(self, name: str, first: int, style: str, colour: str) -> Trace:
        x, y = (self._page.area((first, column), (self._page.row - 1, column)) for column in (1, 2))
        return Trace(name, x, y, style, colour)

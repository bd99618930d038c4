"""Native scatter charts, which follow their cells."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from workbook_engine.calc.parts import Chart, Quantity
from workbook_engine.workbook.book import Page
from workbook_engine.workbook.case_cells import CaseCells
from workbook_engine.workbook.styles import GREY, NAVY, RULE, SERIES_COLOURS, TEAL

_HEIGHT_PIXELS, _ROW_PIXELS = 340, 20
_FONT = {"name": "Calibri", "size": 9, "color": GREY}


@dataclass(frozen=True)
class Trace:
    """A series by its cell ranges. `name` is our own text, or a reference that starts with "="."""

    name: str
    x: str
    y: str
    style: str = "line"
    colour: str = ""
    labels: tuple[str, ...] = ()


def place_case_charts(page: Page, cells: CaseCells, charts: Sequence[Chart]) -> None:
    def traces(chart: Chart) -> list[Trace]:
        return [
            Trace(
                f"={cells.ref(series.label, None)}" if isinstance(series.label, Quantity) else series.label,
                cells.ref(series.x, None, whole=True),
                cells.ref(series.y, None, whole=True),
                series.style,
            )
            for series in chart.series
        ]

    place_charts(page, [(chart, partial(traces, chart)) for chart in charts])


def place_charts(
    page: Page, charts: Sequence[tuple[Chart, Callable[[], list[Trace]]]], height: int = _HEIGHT_PIXELS
) -> None:
    """Set charts two abreast, on rows of their own so that they cover nothing."""
    for start in range(0, len(charts), 2):
        abreast = charts[start : start + 2]
        page.gap()
        first = page.row
        width = page.pixels // len(abreast) - 6
        for index, (chart, traces) in enumerate(abreast):
            size = {"width": width, "height": height}
            page.extras.append(partial(_insert, chart, traces, size, first, index * (width + 6)))
        _leave_room(page, height)


def _leave_room(page: Page, height: int) -> None:
    first = page.row
    for _ in range(math.ceil(height / _ROW_PIXELS) + 1):
        page.gap(_ROW_PIXELS * 0.75)
    page.keep_together(first)


def place_tornado(page: Page, title: str, axis: str, labels: str, lows: str, highs: str, bars: int) -> None:
    """Bars either side of zero, the first on top. The three ranges have a row for each bar."""
    page.gap()
    row, height = page.row, 170 + 30 * bars

    def insert(sheet: Any, book: Any) -> None:
        drawn = book.add_chart({"type": "bar"})
        for name, values, colour in (("Low input", lows, TEAL), ("High input", highs, SERIES_COLOURS[1])):
            look = {"fill": {"color": colour}, "overlap": 100, "gap": 60}
            drawn.add_series({"name": name, "categories": f"={labels}", "values": f"={values}"} | look)
        along, across = (_axis(label, False, "General") | {"crossing": None} for label in (axis, "Input"))
        drawn.set_x_axis(along | {"label_position": "high"})
        drawn.set_y_axis(across | {"reverse": True, "major_gridlines": {"visible": False}})
        drawn.set_legend({"position": "bottom", "font": _FONT})
        _finish(drawn, title, {"width": page.pixels - 6, "height": height}, sheet, row, 0)

    page.extras.append(insert)
    _leave_room(page, height)


def _finish(drawn: Any, title: str, size: dict[str, int], sheet: Any, row: int, left: int) -> None:
    drawn.set_title({"name": title, "name_font": _FONT | {"size": 11, "bold": True, "color": NAVY}})
    drawn.set_chartarea({"border": {"color": RULE}})
    drawn.set_size(size)
    sheet.insert_chart(row, 0, drawn, {"x_offset": left, "y_offset": 6, "description": title})


def _insert(
    chart: Chart, traces: Callable[[], list[Trace]], size: dict[str, int], row: int, left: int, sheet: Any, book: Any
) -> None:
    drawn = book.add_chart({"type": "scatter", "subtype": "straight"})
    lines = traces()
    for index, trace in enumerate(lines):
        drawn.add_series(_series(trace, trace.colour or SERIES_COLOURS[index % len(SERIES_COLOURS)]))
    x_axis = _axis(chart.x_label, chart.log_x, "General")
    y_axis = _axis(chart.y_label, chart.log_y, "0E+00" if "per year" in chart.y_label else "General") | {
        "max": chart.y_max
    }
    if chart.window:
        *starts, width, tick = chart.window
        for axis, start in zip((x_axis, y_axis), starts, strict=True):
            axis |= {"min": start, "max": start + width, "major_unit": tick}
    drawn.set_x_axis(x_axis)
    drawn.set_y_axis(y_axis)
    unseen = [index for index, trace in enumerate(lines) if trace.style == "frame"]
    if len(lines) - len(unseen) == 1:
        drawn.set_legend({"none": True})
    else:
        drawn.set_legend({"position": "right" if chart.to_scale else "bottom", "font": _FONT, "delete_series": unseen})
    if chart.to_scale:
        side = min(size["height"] - 95, size["width"] - 170)
        x = max(62, (size["width"] - side - 110) // 2)
        layout = {"x": x / size["width"], "y": 42 / size["height"]}
        drawn.set_plotarea({"layout": layout | {"width": side / size["width"], "height": side / size["height"]}})
    _finish(drawn, chart.title, size, sheet, row, left)


def _series(trace: Trace, colour: str) -> dict[str, Any]:
    series: dict[str, Any] = {"name": trace.name, "categories": f"={trace.x}", "values": f"={trace.y}"}
    if trace.labels:
        # The space keeps a name that starts with "=" from being read as a reference.
        custom = [{"value": f" {label}"} for label in trace.labels]
        series["data_labels"] = {"value": True, "custom": custom, "position": "above", "font": _FONT | {"size": 8}}
    if trace.style == "frame":
        return series | {"line": {"none": True}, "marker": {"type": "none"}}
    if trace.style == "points":
        marker = {"type": "circle", "size": 6, "fill": {"color": colour}, "border": {"color": colour}}
        return series | {"line": {"none": True}, "marker": marker}
    return series | {
        "line": {"color": colour, "width": 1.75, "dash_type": "dash" if trace.style == "dashed" else "solid"}
    }


def _axis(label: str, logarithmic: bool, number: str) -> dict[str, Any]:
    axis = {
        "name": label,
        "name_font": _FONT | {"bold": False},
        "num_font": _FONT,
        "num_format": number,
        "label_position": "low",
        "crossing": "min",
        "line": {"color": GREY},
        "major_gridlines": {"visible": True, "line": {"color": "#E6E9ED"}},
    }
    return axis | {"log_base": 10} if logarithmic else axis

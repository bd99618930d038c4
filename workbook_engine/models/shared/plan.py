"""Zones drawn on a plan, to scale."""

from collections.abc import Callable, Sequence

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import cos, radians, sin
from workbook_engine.calc.parts import Chart, Quantity, Series

_BEARINGS = range(0, 361, 15)


def egg(downwind: Value, crosswind: Value, upwind: Value, along: Value) -> Value:
    """The radius at a bearing whose cosine is `along`: a smooth curve through three known ones."""
    return crosswind * (downwind / upwind) ** (along / 2) * (downwind * upwind / crosswind**2) ** (along**2 / 2)


def plan_chart(
    calc: Calculation,
    title: str,
    outlines: Sequence[tuple[Quantity, Callable[[Value], Value]]],
    extent: Value,
    note: str,
) -> None:
    """Each outline is the level that labels it, and its radius as a function of the bearing's cosine."""
    table = calc.table("plan", title, len(_BEARINGS), note=note)
    bearing = radians(table.column("bearing_deg", "Bearing", "β", "deg", _BEARINGS))

    def outline(key: str, label: str, radius: Value) -> tuple[Quantity, Quantity]:
        return (
            table.column(f"{key}_downwind_m", f"{label}, downwind", "x", "m", radius * cos(bearing)),
            table.column(f"{key}_crosswind_m", f"{label}, crosswind", "y", "m", radius * sin(bearing)),
        )

    series = [
        Series(level, *outline(f"zone_{number}", f"Zone {number}", radius(cos(bearing))))
        for number, (level, radius) in enumerate(outlines, start=1)
    ]
    # An unseen circle gives both axes the same extent, whatever the zones become.
    series.append(Series("Frame", *outline("frame", "Frame", extent), "frame"))
    calc.chart(Chart(title, "Downwind (m)", "Crosswind (m)", series, to_scale=True, summary=True))

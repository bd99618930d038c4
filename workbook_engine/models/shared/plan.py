"""Zones drawn on a plan, to scale."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import cos, maximum, named, radians, sin, sqrt
from workbook_engine.calc.parts import Chart, Quantity, Series

_ANGLES = range(0, 361, 15)


@dataclass(frozen=True)
class Shape:
    """`point` takes an angle round the outline to (downwind, crosswind). No point is beyond `extent`."""

    point: Callable[[Value], tuple[Value, Value]]
    extent: Value


def circle(radius: Value) -> Shape:
    return Shape(lambda angle: (radius * cos(angle), radius * sin(angle)), radius)


def ellipse(downwind: Value, crosswind: Value, upwind: Value, abeam: Value) -> Shape:
    """From `upwind` to `downwind` of the source, and through the point `crosswind` off the axis at `abeam`."""
    centre = named("centre", (downwind - upwind) / 2)
    length = named("a", (downwind + upwind) / 2)
    width = named("b", crosswind / sqrt(maximum(1 - ((abeam - centre) / maximum(length, 1e-9)) ** 2, 0.1)))
    return Shape(lambda angle: (centre + length * cos(angle), width * sin(angle)), maximum(downwind, upwind, width))


def plan_chart(
    calc: Calculation, title: str, outlines: Sequence[tuple[Quantity | str, Shape]], note: str = "", name: str = "plan"
) -> None:
    """Each outline has the level or the words that label it."""
    table = calc.table(name, title, len(_ANGLES), note=note)
    angle = radians(table.column("angle_deg", "Angle", "β", "deg", _ANGLES))

    def columns(key: str, label: str, shape: Shape) -> tuple[Quantity, Quantity]:
        x, y = shape.point(angle)
        return (
            table.column(f"{key}_downwind_m", f"{label}, downwind", "x", "m", x),
            table.column(f"{key}_crosswind_m", f"{label}, crosswind", "y", "m", y),
        )

    series = [
        Series(label, *columns(f"zone_{n}", f"Zone {n}", shape)) for n, (label, shape) in enumerate(outlines, start=1)
    ]
    # An unseen circle gives both axes the same extent, whatever the zones become.
    extent = named("extent", maximum(0.1, *(shape.extent for _, shape in outlines)))
    series.append(Series("Frame", *columns("frame", "Frame", circle(extent)), "frame"))
    calc.chart(Chart(title, "Downwind (m)", "Crosswind (m)", series, to_scale=True, summary=True))

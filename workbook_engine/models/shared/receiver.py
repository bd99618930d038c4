"""The point at which the user wants the effect."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Choice, Input, Limits, common
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import cos, named, radians, sin

DISTANCE = Input(
    "receiver_distance_m",
    "Receiver distance",
    "xr",
    "m",
    Limits(least=0, most=100_000),
    help="Optional: a point of interest, along the ground from the source's centre.",
)
BEARING = Input(
    "receiver_bearing_deg",
    "Receiver bearing",
    "βr",
    "deg",
    Limits(least=-360, most=360),
    0,
    "0 is downwind, 90 crosswind, 180 upwind.",
)
HEIGHT = Input(
    "receiver_height_m",
    "Receiver height",
    "zr",
    "m",
    Limits(least=0, most=1000),
    0,
    "Above the ground. The tables and zones use it too.",
)
ORIENTATION = Choice(
    "receiver_orientation",
    "Receiver orientation",
    ("worst", "vertical", "horizontal"),
    "worst",
    "A vertical surface faces the flame and a horizontal one faces up. The tables and zones use it too.",
)
RECEIVER = (DISTANCE, *common(BEARING, HEIGHT, ORIENTATION))


@dataclass(frozen=True)
class Direction:
    """A unit vector along the ground: `along` is downwind."""

    along: Value
    across: Value


DIRECTIONS = {"downwind": Direction(1.0, 0.0), "crosswind": Direction(0.0, 1.0), "upwind": Direction(-1.0, 0.0)}


def receiver_direction(calc: Calculation) -> Direction:
    bearing = radians(calc.input(BEARING))
    return Direction(named("cosβ", cos(bearing)), named("sinβ", sin(bearing)))

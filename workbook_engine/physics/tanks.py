"""The volume of liquid up to a level above a tank's bottom."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, asin, minimum, named, sin, sqrt


def sphere_volume(level: Value, diameter: Value) -> Value:
    return PI * level**2 * (diameter / 2 - level / 3)


def horizontal_volume(level: Value, diameter: Value, length: Value) -> Value:
    """Of a cylinder with flat ends."""
    angle = named("φ", 4 * asin(sqrt(minimum(level / diameter, 1))))
    return length * diameter**2 / 8 * (angle - sin(angle))

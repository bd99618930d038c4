"""Heat radiation from a point."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, maximum


def point_source_flux(radiated: Value, distance: Value) -> Value:
    """On a surface that faces the source, before any loss in the air."""
    return radiated / (4 * PI * distance**2)


def incidence(orientation: str, inward: Value, upward: Value, distance: Value) -> Value:
    """Cosine of the angle at which rays strike, for a source `inward` of and `upward` from the receiver."""
    if orientation == "worst":
        return 1.0
    return maximum(inward if orientation == "vertical" else upward, 0) / distance

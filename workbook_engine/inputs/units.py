"""The unit that an input was entered in."""

from workbook_engine.calc.declarations import Input
from workbook_engine.calc.parts import Conversion
from workbook_engine.inputs.numbers import UnreadableError


def unit_choices(declared: Input) -> list[str]:
    return [declared.unit]


def conversion(unit: str, declared: Input) -> Conversion:
    if unit in ("", "-", declared.unit):
        return Conversion(declared.unit)
    raise UnreadableError(f"It must be a number in {declared.unit or 'no unit'}.")

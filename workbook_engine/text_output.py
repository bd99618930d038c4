"""Results as plain text, for a terminal."""

from typing import Any

from workbook_engine.calc.functions import absence
from workbook_engine.calc.parts import Quantity
from workbook_engine.case import Case, plain


def number_text(value: Any, unit: str = "", digits: int = 6) -> str:
    return f"{value:.{digits}g} {unit}".strip() if isinstance(value, int | float) else str(value)


def value_text(quantity: Quantity, value: Any, row: int = 0) -> str:
    """A value with its unit, or the words for its absence."""
    value = plain(value)
    if value is None:
        return absence(quantity, row) or ""
    return number_text(value, quantity.unit)


def case_text(case: Case) -> str:
    calculation = case._calculation
    width = max(map(len, calculation.steps)) + 2
    lines = [f"{key:<{width}}{value_text(step, case.results[key])}" for key, step in calculation.steps.items()]
    for table in calculation.tables.values():
        if table.summary:
            columns = case._columns(table)
            cells = [[c.label, *(value_text(c, v, row) for row, v in enumerate(columns[c.key]))] for c in table.columns]
            padded = [[text.ljust(max(map(len, column))) for text in column] for column in cells]
            lines += ["", table.title, *("  ".join(row).rstrip() for row in zip(*padded, strict=True))]
    return "\n".join(lines)

"""A probit and its chance, as two steps."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ANY, Source
from workbook_engine.calc.expression import Value
from workbook_engine.calc.parts import Quantity
from workbook_engine.physics.probits import probability


def chance_steps(calc: Calculation, key: str, harm: str, probit: Value, source: Source) -> Quantity:
    y = calc.step(f"{key}_probit", f"Probit for {harm}", "Y", "", probit, source, limits=ANY)
    return calc.step(f"{key}_pct", f"Chance of {harm}", "P", "%", 100 * probability(y), source)

"""Deciding which blank inputs matter, and dropping the steps that cannot be calculated without the rest."""

from dataclasses import replace
from typing import Any

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.expression import Expr, ancestry
from workbook_engine.calc.parts import Quantity


def prune(calculation: Calculation) -> list[Quantity]:
    """Drop everything that rests on a blank, and return the blanks that a final result needs.

    A final result is one that no other would use even without overrides. So an input that only
    overridden steps need is not asked for.
    """
    columns = [column for table in calculation.tables.values() for column in table.columns]
    results = [*calculation.steps.values(), *columns]
    conditions = [check.condition for check in calculation.checks]
    blocked: set[Any] = {None}
    for node in ancestry([*calculation.inputs.values(), *results, *conditions]):
        if not blocked.isdisjoint(node.args):
            blocked.add(node)
    if len(blocked) == 1:
        return []

    essential = [r for r in results if not calculation.dispensable.intersection((r, r.rows))]
    equations = [calculation.replaced_equations.get(result, result.definition) for result in essential]
    used = set(ancestry(equations))
    # A table that feeds a step stands or falls with it.
    feeding = {node.rows for node in ancestry(calculation.replaced_equations.values())}
    final = [r for r in essential if r not in used and (r.rows is None or r.rows not in feeding)]
    needed = [node for node in ancestry(final) if isinstance(node, Quantity) and node.definition is None]
    _drop(calculation, blocked)
    return needed


def _drop(calculation: Calculation, blocked: set[Expr]) -> None:
    calculation.inputs = {key: q for key, q in calculation.inputs.items() if q not in blocked}
    calculation.steps = {key: q for key, q in calculation.steps.items() if q not in blocked}
    for table in calculation.tables.values():
        table.columns = [column for column in table.columns if column not in blocked]
    calculation.tables = {name: table for name, table in calculation.tables.items() if table.columns}
    calculation.checks = [c for c in calculation.checks if blocked.isdisjoint((c.condition, c.subject))]
    calculation.headlines = [q for q in calculation.headlines if q not in blocked]
    calculation.compared = [q for q in calculation.compared if q not in blocked]
    charts = [
        replace(chart, series=[s for s in chart.series if blocked.isdisjoint((s.x, s.y))])
        for chart in calculation.charts
    ]
    calculation.charts = [chart for chart in charts if chart.series]

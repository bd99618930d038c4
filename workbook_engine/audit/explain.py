"""How a number arises, back to the inputs."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from workbook_engine.audit.explain_site import SITE_KEYS, site_explanation
from workbook_engine.calc.expression import Constants, Expr, Named, ancestry
from workbook_engine.calc.formula import ALL_ROWS, readable_text
from workbook_engine.calc.parts import Quantity
from workbook_engine.case import Case, plain
from workbook_engine.errors import InputError, suggestion
from workbook_engine.inputs.entries import as_key
from workbook_engine.study import Study
from workbook_engine.text_output import number_text, value_text
from workbook_engine.workbook.reading import read_study

_MOST_WORKINGS = 12


def explanation(path: Path, key: str, case: str | None) -> str:
    given, problems = read_study(path)
    key = as_key(key)
    if given.site and key in SITE_KEYS and case is None:
        site = Study(given, problems).site
        assert site is not None
        return "\n".join(site_explanation(site, key))
    cases = Study(replace(given, site=None, uncertainty=None), problems).cases
    if case is not None:
        named = [name for name in cases if name == case] or [n for n in cases if n.casefold() == case.casefold()]
        if not named:
            raise InputError(f'There is no case "{case}". The cases are: {", ".join(cases) or "none"}.')
        cases = {name: cases[name] for name in named}
    texts = ["\n".join(_explain(each, key)) for each in cases.values() if key in _keys(each)]
    if not texts:
        known = [*(key for each in cases.values() for key in _keys(each)), *(SITE_KEYS if given.site else ())]
        hint = suggestion(key, known) or " The keys stand on the calculation sheets and in the JSON."
        raise InputError(f'"{key}" is not an input or result of this study.{hint}')
    return "\n\n".join(texts)


def _keys(case: Case) -> dict[str, list[Quantity]]:
    """A table is explained by its name, or one column as TABLE.COLUMN."""
    calculation = case._calculation
    keys: dict[str, list[Quantity]] = {key: [] for key in calculation.choices}
    for name, table in calculation.tables.items():
        keys |= {name: table.columns} | {f"{name}.{column.key}": [column] for column in table.columns}
    return keys | {key: [quantity] for key, quantity in (calculation.inputs | calculation.steps).items()}


def _explain(case: Case, key: str) -> Iterator[str]:
    wanted = _keys(case)[key]
    choices = case._calculation.choices
    yield f'Case "{case.name}" ({case.model}). Each number is followed by those it rests on.'
    if choices:
        yield "Choices: " + "; ".join(f"{name} = {choice}" for name, choice in choices.items())
    chain = [node for node in reversed(ancestry(wanted)) if isinstance(node, Quantity)]
    entered = set(case._calculation.inputs.values()) | set(case._calculation.steps.values())
    for quantity in sorted(chain, key=lambda quantity: (quantity not in wanted, quantity.declared is not None)):
        if quantity.entry is None or quantity in entered:
            yield ""
            yield from _step(case, quantity, quantity in wanted)


def _step(case: Case, quantity: Quantity, is_wanted: bool) -> Iterator[str]:
    values = np.ravel(case._values[quantity])
    shown = [value_text(quantity, value, row) for row, value in enumerate(values)]
    if len(shown) > 6 and not is_wanted:
        shown = [*shown[:2], "...", shown[-1]]
    key = quantity.key if quantity.rows is None else f"{quantity.rows.name}.{quantity.key}"
    yield f"{quantity.label} ({key}): {f'{quantity.symbol} = ' * bool(quantity.symbol)}{'; '.join(shown)}"
    if quantity.declared:
        yield f"  {_origin(case, quantity)}"
        return
    definition = quantity.definition
    if isinstance(definition, Expr) and definition.op != "rows":
        yield f"  equation: {readable_text(definition)}"
        yield f"  put in:   {readable_text(definition, lambda node, row: _operand(case, node, row))}"
        between = ancestry([definition], lambda node: not isinstance(node, Quantity))
        workings = [node for node in between if isinstance(node, Named) and not isinstance(node, Quantity)]
        if len(workings) > _MOST_WORKINGS:
            yield f"  through:  {len(workings)} intermediate values, on the case's workings sheet"
        else:
            for node in reversed(workings):
                value = "" if node.rows else f" = {_operand(case, node, None)}"
                yield f"  where:    {node.symbol} = {readable_text(node.args[0])}{value}"
        for source in dict.fromkeys(node.source for node in between if isinstance(node, Constants)):
            yield f"  data:     {source}"
    yield f"  source:   {quantity.source.short}. {quantity.note}".rstrip()


def _operand(case: Case, node: Any, row: int | None) -> str:
    """A column keeps its symbol, since its value depends on the row."""
    if isinstance(node, Constants) or node.rows is not None or row == ALL_ROWS:
        return str(node.symbol)
    value = plain(case._values[node][0])
    text = "none" if value is None else number_text(value)
    return f"({text})" if text.startswith("-") else text


def _origin(case: Case, quantity: Quantity) -> str:
    assert quantity.declared is not None
    raw = next(n for n in ancestry([quantity]) if isinstance(n, Quantity) and n.entry and n.key == quantity.key)
    assert raw.entry is not None
    if raw.entry.defaulted:
        return "default, since it was left blank"
    kind = "override by the user" if quantity.declared.role == "override" else "input"
    entered = "" if raw is quantity else f", entered as {raw.entry.typed or number_text(raw.entry.magnitude, raw.unit)}"
    return f"{kind}, at {case._entries.place_of(quantity.key)}{entered}"

"""A model's steps, laid down for one set of choices and inputs. Their values come later."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Choice, Model
from workbook_engine.calc.evaluation import Bindings, Program, Values
from workbook_engine.calc.expression import Expr, Named, ancestry
from workbook_engine.calc.parts import Quantity
from workbook_engine.calc.pruning import prune
from workbook_engine.errors import suggestion
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.models import find_model
from workbook_engine.refusals import Refusal, find_refusals


class Layout:
    """What is wrong with the entries is left in their `problems`."""

    def __init__(self, model: Model, entries: CaseEntries) -> None:
        self.calculation, self.entries = lay_down(model, entries), entries
        self._programs: dict[tuple[tuple[Expr, ...], bool], Program] = {}

    def program(self, wanted: Iterable[Expr], with_workings: bool = False) -> Program:
        key = tuple(wanted), with_workings
        if key not in self._programs:
            workings = [node for node in ancestry(key[0]) if isinstance(node, Named)] if with_workings else []
            self._programs[key] = Program([*key[0], *workings])
        return self._programs[key]

    def compute(
        self, results: Iterable[Quantity], size: int = 1, bindings: Bindings | None = None, with_workings: bool = False
    ) -> tuple[Values, list[Refusal]]:
        """The values of `results`, the inputs and the checks, and the reasons to refuse any of the cases."""
        calculation = self.calculation
        checked = [node for check in calculation.checks for node in (check.subject, check.condition)]
        values = self.program([*calculation.entered, *results, *checked], with_workings).run(size, bindings)
        return values, find_refusals(calculation, values)

    def given(self, key: str) -> Quantity | None:
        """The input or overridden step with this key."""
        quantity = self.calculation.inputs.get(key, self.calculation.steps.get(key))
        return quantity if quantity is not None and quantity.declared else None

    @cached_property
    def costly_steps(self) -> set[Quantity]:
        """Those that rest on a table or a probit which no key result needs, such as the dose while escaping."""
        calculation = self.calculation
        columns = [column for table in calculation.tables.values() if table.summary for column in table.columns]
        needed = set(ancestry([*calculation.headlines, *columns, *(check.condition for check in calculation.checks)]))
        costly: set[Expr] = set()
        for node in ancestry(calculation.steps.values(), lambda node: node not in needed):
            if node not in needed and (
                node.rows is not None or node.op == "normal" or not costly.isdisjoint(node.args)
            ):
                costly.add(node)
        return costly.intersection(calculation.steps.values())  # type: ignore[return-value]


def unbound_layout(model: str, words: frozenset[tuple[str, str]], numbers: frozenset[str]) -> Layout:
    """Steps depend on the choices and on which numbers are given, never on their values: those are bound later."""
    cells = {key: Cell(value) for key, value in (*sorted(words), *((key, 1.0) for key in sorted(numbers)))}
    return Layout(find_model(model), CaseEntries(cells))


shared_layout = lru_cache(maxsize=32)(unbound_layout)


def lay_down(model: Model, entries: CaseEntries) -> Calculation:
    """The model's steps for these entries. What is wrong with them is left in `entries.problems`."""
    calculation = Calculation(model, entries)
    model.define(calculation)
    choices_stand = not any(isinstance(model.fields.get(key), Choice) for key in entries.problems)
    known = {*model.fields, *calculation.steps}
    unused = []
    for key, field in model.fields.items():
        if entries.has(key) and key not in (*calculation.inputs, *calculation.steps, *calculation.choices):
            if isinstance(field, Choice):
                calculation.choice(field)
            else:
                calculation.input(field)
            if not field.is_common and (isinstance(field, Choice) or field.role != "record"):
                unused.append(field.label)
    if unused:
        calculation.caution(f"Given but not used with these choices: {'; '.join(unused)}.")
    for key, cell in entries.cells.items():
        if key not in known and entries.has(key):
            hint = suggestion(key, known) or " Correct the key or delete it."
            entries.report(key, f'"{key}" is not an input or step of {model.key} here.{hint}', cell.key_place)
    for blank in prune(calculation):
        assert blank.declared is not None
        if choices_stand or blank.declared.role == "input":
            entries.report(blank.key, _missing(blank, entries))
    return calculation


def _missing(blank: Quantity, entries: CaseEntries) -> str:
    assert blank.declared is not None
    wanted = f"a number, {blank.declared.limits.describe(blank.unit)}"
    how = "Enter" if blank.key in entries.cells or not entries.place else "Add a row with that key and enter"
    return f"{blank.label} ({blank.key}) is missing. {how} {wanted}."


def unconfirmed_caution(quantities: Iterable[Quantity]) -> str:
    labels = "; ".join(quantity.label for quantity in quantities if quantity.is_unconfirmed)
    return labels and f"Not checked against their sources, and open to override: {labels}."

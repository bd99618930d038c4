"""One case's calculation, laid down step by step by a model's `define` function."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from typing import Any, Protocol

from workbook_engine.calc.declarations import (
    ASSUMED,
    DERIVED,
    FRACTION,
    NOT_NEGATIVE,
    PERCENTAGE,
    Choice,
    Field,
    Input,
    Limits,
    Model,
    Source,
)
from workbook_engine.calc.expression import Expr, Given, Value
from workbook_engine.calc.functions import is_text, only_if
from workbook_engine.calc.parts import STANDARD_AIR_PRESSURE_KPA, Chart, Check, Entry, Quantity, Table

AIR_PRESSURE_KEY = "air_pressure_kpa"


class Entries(Protocol):
    """What the user gave for one case."""

    def has(self, key: str) -> bool: ...
    def number(self, declared: Input) -> Entry | None: ...
    def word(self, declared: Choice) -> str | None: ...
    def report(self, key: str, message: str) -> None: ...


class Calculation:
    """Collects a case's inputs, steps, tables, checks and charts.

    Models branch in Python on choices and on which inputs are present, never on values:
    those branch with `where`, so that arrays and edited sheets follow.
    """

    def __init__(self, model: Model, entries: Entries) -> None:
        self.model = model
        self.entries = entries
        self.inputs: dict[str, Quantity] = {}
        self.choices: dict[str, str] = {}
        self.steps: dict[str, Quantity] = {}
        self.headings: dict[str, None] = {"": None}
        self.tables: dict[str, Table] = {}
        self.checks: list[Check] = []
        self.charts: list[Chart] = []
        self.cautions: list[str] = []
        self.headlines: list[Quantity] = []
        self.levels: dict[Quantity, Quantity] = {}
        self.compared: list[Quantity] = []
        self.presence_matters: set[str] = set()
        self.replaced_equations: dict[Quantity, Any] = {}
        self.dispensable: set[Quantity | Table] = set()
        self._fields = model.fields
        self._heading = ""
        self._prefix = ""
        self._part_title = ""
        self._is_dispensable = False

    @property
    def entered(self) -> list[Quantity]:
        """The inputs, and the steps that the user gave."""
        return [*self.inputs.values(), *(step for step in self.steps.values() if step.declared)]

    def input(self, declared: Input) -> Quantity:
        """The value of an input, in its declared unit. The model's own form has the last word on
        its label, limits and default. If the form leaves the input out, its default becomes a step."""
        if declared.key not in self._fields:
            key = self._prefix + declared.key
            if key not in self.steps:
                self.declared_step(declared, declared.default, ASSUMED)
            return self.steps[key]
        if declared.key not in self.inputs:
            on_form = self._fields[declared.key]
            assert isinstance(on_form, Input)
            self.inputs[declared.key] = self._entered(on_form)
        return self.inputs[declared.key]

    def choice(self, declared: Choice) -> str:
        """The word chosen. If it is missing or unknown, that is reported and a stand-in is returned."""
        on_form = self._fields.get(declared.key)
        if on_form is None and declared.default:
            return declared.default
        assert isinstance(on_form, Choice)
        chosen = self.entries.word(on_form)
        if chosen is None:
            return "" if on_form.open_ended else on_form.default or on_form.options[0]
        self.choices[declared.key] = chosen
        return chosen

    def has(self, field: Field | str) -> bool:
        """Whether the user filled in an input, or overrode the step with this key."""
        key = self._prefix + field if isinstance(field, str) else field.key
        self.presence_matters.add(key)
        return self.entries.has(key)

    def heading(self, text: str) -> None:
        """Start a group of steps."""
        self._heading = f"{self._part_title}: {text[0].lower()}{text[1:]}" if self._part_title else text
        self.headings.setdefault(self._heading)

    def step(
        self,
        key: str,
        label: str,
        symbol: str,
        unit: str,
        equation: Value | str | None,
        source: Source = DERIVED,
        *,
        note: str = "",
        limits: Limits | None = None,
    ) -> Quantity:
        """Add a result. The user may override it by its key, within `limits`.

        An `equation` of None is a value that we do not know: the user is asked for it if it is needed.
        """
        key = self._prefix + key
        if key in self.steps or key in self.inputs:
            raise TypeError(f"{self.model.key} defines {key} twice.")
        declared = Input(key, label, symbol, unit, limits or _usual_limits(key), role="override")
        on_form = self._fields.get(key)
        if isinstance(on_form, Input):
            declared = on_form
        if self.entries.has(key) and is_text(equation):
            self.entries.report(key, f"{label} is a verdict and cannot be overridden. Clear the cell.")
        if equation is None or (self.entries.has(key) and not is_text(equation)):
            step = self._entered(declared)
            self.replaced_equations[step] = equation
        else:
            step = Quantity(key, label, symbol, unit, equation, source, note)
        step.heading, step.part = self._heading, self._part_title
        self.steps[key] = step
        if self._is_dispensable:
            self.dispensable.add(step)
        return step

    def declared_step(
        self, declared: Input, equation: Value | None, source: Source = DERIVED, note: str = ""
    ) -> Quantity:
        """A step that has a row on the form, which gives its key, label, symbol, unit and limits."""
        return self.step(
            declared.key,
            declared.label,
            declared.symbol,
            declared.unit,
            equation,
            source,
            note=note,
            limits=declared.limits,
        )

    def table(
        self, name: str, title: str, size: int, *, summary: bool = False, sheet: str = "", note: str = ""
    ) -> Table:
        name = self._prefix + name
        if name in self.tables:
            raise TypeError(f"{self.model.key} defines the table {name} twice.")
        table = self.tables[name] = Table(name, self._titled(title), size, summary, sheet, note)
        if self._is_dispensable:
            self.dispensable.add(table)
        return table

    def chart(self, chart: Chart) -> None:
        self.charts.append(replace(chart, title=self._titled(chart.title)))

    def require(self, subject: Quantity, label: str, condition: Value, mend: str, *blame: Field) -> None:
        """Refuse the case unless `condition` holds. `mend` follows the subject's value in the error."""
        keys = (subject.key, *(field.key for field in blame))
        self.checks.append(Check("requirement", subject, self._titled(label), _condition(condition), mend, keys))

    def warn_unless(self, subject: Quantity, label: str, condition: Value, message: str) -> None:
        """State a range of validity of the equation for `subject`. An override does away with it."""
        if subject not in self.replaced_equations:
            label, message = self._titled(label), self._titled(message)
            self.checks.append(Check("validity", subject, label, _condition(condition), message))

    def balance(self, subject: Quantity, label: str, left: Value, right: Value, tolerance: float = 1e-9) -> None:
        """Check that two sums agree, as in a mass balance."""
        message = f"{label}: the two sides differ. Look at the overrides."
        agrees = abs(left - right) <= tolerance * abs(right)
        self.checks.append(Check("balance", subject, self._titled(label), _condition(agrees), message))

    def caution(self, message: str) -> None:
        """A warning that holds whatever the numbers are."""
        if self._titled(message) not in self.cautions:
            self.cautions.append(self._titled(message))

    def headline(self, *quantities: Quantity, compare: bool = False) -> None:
        """Show results on the Summary, and with `compare` in its table of all cases too."""
        self.headlines.extend(quantities)
        if compare:
            self.compared.extend(quantities)

    def reach_step(self, key: str, label: str, level: Quantity, distance: Value) -> Quantity:
        """How far a level reaches (0 for never), for the Summary, which names the level's current value."""
        step = self.step(key, label, "x", "m", only_if(distance > 0, distance))
        self.levels[step] = level
        self.headline(step, compare=True)
        return step

    @contextmanager
    def part(self, prefix: str, title: str) -> Iterator[None]:
        """Use another model's steps: their keys and table names take `prefix`, their headings `title`."""
        before = self._prefix, self._part_title
        self._prefix, self._part_title = self._prefix + prefix, title
        yield
        self._prefix, self._part_title = before

    @contextmanager
    def if_possible(self) -> Iterator[None]:
        """Steps and tables that are left out, not asked for, when an input they need is blank."""
        before, self._is_dispensable = self._is_dispensable, True
        yield
        self._is_dispensable = before

    def aside(self, heading: str) -> Callable[[], AbstractContextManager[None]]:
        """A group for values that any part may ask for when it first needs them, such as a substance's
        properties. Within the context, steps join that group, and only their users make them necessary."""
        prefix, title = self._prefix, self._part_title
        full_heading = self._titled(heading.lower() if title else heading)
        self.headings.setdefault(full_heading)

        @contextmanager
        def within() -> Iterator[None]:
            before = self._prefix, self._part_title, self._heading
            self._prefix, self._part_title, self._heading = prefix, title, full_heading
            with self.if_possible():
                yield
            self._prefix, self._part_title, self._heading = before

        return within

    def _titled(self, text: str) -> str:
        return f"{self._part_title}: {text}" if self._part_title else text

    def _entered(self, declared: Input) -> Quantity:
        entry = self.entries.number(declared)
        definition: Any = None if entry is None else Given(entry.magnitude)
        converted = entry is not None and entry.conversion.changes_value
        if entry is not None and converted:
            conversion = entry.conversion
            label = f"{declared.label}, as entered"
            as_entered = Quantity(declared.key, label, f"{declared.symbol}′", conversion.unit, definition)
            as_entered.entry = entry
            # Asking for the air pressure puts it on the sheet, so only a change of datum asks.
            definition = conversion.apply(as_entered, self._air_pressure_kpa() if conversion.atmospheres else None)
        quantity = Quantity(declared.key, declared.label, declared.symbol, declared.unit, definition)
        quantity.declared = declared
        quantity.entry = None if converted else entry
        return quantity

    def _air_pressure_kpa(self) -> Value:
        declared = self._fields.get(AIR_PRESSURE_KEY)
        return self.input(declared) if isinstance(declared, Input) else STANDARD_AIR_PRESSURE_KPA


def _condition(condition: Value) -> Expr:
    if not isinstance(condition, Expr) or condition.rows is not None:
        raise TypeError("A check is a single condition on inputs or steps.")
    return condition


def _usual_limits(key: str) -> Limits:
    if key.endswith(("_fraction", "_probability")):
        return FRACTION
    return PERCENTAGE if key.endswith("_pct") else NOT_NEGATIVE

"""What a model declares before any case is known: its inputs and the sources it cites."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from workbook_engine.calc.expression import Value

if TYPE_CHECKING:
    from workbook_engine.calc.calculation import Calculation


@dataclass(frozen=True)
class Source:
    """A citation: `short` stands beside a step, `full` on the About sheet."""

    short: str
    full: str = ""

    def at(self, place: str) -> Source:
        return replace(self, short=f"{self.short}, {place}")


DERIVED = Source("By definition")
ASSUMED = Source("Assumed")
UNCONFIRMED = "Unconfirmed: not checked against its source."
"""In a step's note or an input's help, it has the value listed among the case's warnings."""


@dataclass(frozen=True)
class Limits:
    """The values that make sense at all. Beyond them an input is refused."""

    above: float | None = None
    least: float | None = None
    most: float | None = None
    whole: bool = False

    def conditions(self, value: Value) -> Iterator[Value]:
        if self.above is not None:
            yield value > self.above
        if self.least is not None:
            yield value >= self.least
        if self.most is not None:
            yield value <= self.most

    def admit(self, number: float) -> bool:
        return all(self.conditions(number)) and not (self.whole and number != round(number))

    def describe(self, unit: str = "") -> str:
        bounds = (("above", self.above), ("at least", self.least), ("at most", self.most))
        text = " and ".join(f"{word} {bound:g}" for word, bound in bounds if bound is not None)
        return f"{'a whole number ' * self.whole}{text} {unit}".strip() if text else "any number"


ANY = Limits()
POSITIVE = Limits(above=0)
NOT_NEGATIVE = Limits(least=0)
FRACTION = Limits(least=0, most=1)
PERCENTAGE = Limits(least=0, most=100)
CELSIUS = Limits(above=-273.15, most=2000)


@dataclass(frozen=True)
class Input:
    """A number on the form.

    With no `default` it is asked for as soon as a result needs it. `role` marks a row that replaces
    the step of the same key, or one that no equation uses. A plain input may share a step's key too: the
    step is then its default. `datum` is for a pressure in a vessel,
    which people quote either way. One that `is_common` to all models draws no remark where a model has no use for it.
    """

    key: str
    label: str
    symbol: str
    unit: str
    limits: Limits = POSITIVE
    default: float | None = None
    help: str = ""
    role: Literal["input", "override", "record"] = "input"
    datum: Literal["gauge", "absolute"] | None = None
    is_common: bool = False


@dataclass(frozen=True)
class Choice:
    """A word on the form. `open_ended` lets the model judge words beyond the drop-down's."""

    key: str
    label: str
    options: tuple[str, ...]
    default: str | None = None
    help: str = ""
    open_ended: bool = False
    is_common: bool = False


Field = Input | Choice


def common(*fields: Field) -> tuple[Field, ...]:
    return tuple(replace(field, is_common=True) for field in fields)


def override(key: str, label: str, symbol: str, unit: str, limits: Limits = POSITIVE, help: str = "") -> Input:
    """A row on the form for a step that users often replace."""
    return Input(key, label, symbol, unit, limits, help=help, role="override")


@dataclass(frozen=True)
class Model:
    """`title` names the input sheet. `define` lays down the steps for one case's choices."""

    key: str
    title: str
    description: str
    form: Mapping[str, Iterable[Field]]
    define: Callable[[Calculation], object]
    limitations: tuple[str, ...] = ()

    @property
    def fields(self) -> dict[str, Field]:
        return {field.key: field for group in self.form.values() for field in group}

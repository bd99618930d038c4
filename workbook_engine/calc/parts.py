"""The parts that one case's calculation is made of: quantities, tables, checks and charts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from workbook_engine.calc.declarations import DERIVED, UNCONFIRMED, Input, Source
from workbook_engine.calc.expression import Expr, Named, Value, ancestry

STANDARD_AIR_PRESSURE_KPA = 101.325
_KPA_PER_VESSEL_PRESSURE_UNIT = 100


@dataclass(frozen=True)
class Conversion:
    """From the unit that was entered to the model's: times `factor`, plus `offset`, plus the air pressure
    times `atmospheres` (1 from gauge to absolute, -1 back)."""

    unit: str
    factor: float = 1.0
    offset: float = 0.0
    atmospheres: int = 0

    @property
    def changes_value(self) -> bool:
        return (self.factor, self.offset, self.atmospheres) != (1, 0, 0)

    def apply(self, magnitude: Any, air_pressure_kpa: Any) -> Any:
        value = magnitude * self.factor + self.offset
        if not self.atmospheres:
            return value
        air = air_pressure_kpa / _KPA_PER_VESSEL_PRESSURE_UNIT
        return value + air if self.atmospheres > 0 else value - air


@dataclass(frozen=True)
class Entry:
    """A number as the user gave it. `typed` holds the cell's text when it carried a unit of its own."""

    magnitude: Any
    conversion: Conversion
    typed: str | None = None
    defaulted: bool = False


class Quantity(Named):
    """An input, a step or a table column: a named value with its label, unit and source.

    `declared` is set for inputs and overridden steps, `entry` on the one that holds the number as entered.
    """

    __slots__ = ("declared", "entry", "heading", "key", "label", "note", "part", "source", "unit")

    def __init__(
        self,
        key: str,
        label: str,
        symbol: str,
        unit: str,
        definition: Any,
        source: Source = DERIVED,
        note: str = "",
        rows: Table | None = None,
    ) -> None:
        super().__init__(symbol, definition, rows)
        self.key, self.label, self.unit, self.source, self.note = key, label, unit, source, note
        self.heading = self.part = ""
        self.declared: Input | None = None
        self.entry: Entry | None = None

    @property
    def definition(self) -> Any:
        return self.args[0]

    @property
    def full_label(self) -> str:
        return f"{self.part}: {self.label}" if self.part else self.label

    @property
    def is_unconfirmed(self) -> bool:
        """Whether the value rests on a constant that we could not check and the user has not replaced."""
        if self.declared is None:
            return UNCONFIRMED in self.note
        entry = self.entry or next(n.entry for n in ancestry([self]) if isinstance(n, Quantity) and n.entry)
        return entry.defaulted and UNCONFIRMED in self.declared.help


@dataclass(eq=False)
class Table:
    """Columns of equal length. A `summary` table is repeated on the Summary. `sheet` puts it on a sheet
    of that name, shared by all cases; `note` is printed under its title."""

    name: str
    title: str
    size: int
    summary: bool = False
    sheet: str = ""
    note: str = ""
    columns: list[Quantity] = field(default_factory=list)

    def column(
        self,
        key: str,
        label: str,
        symbol: str,
        unit: str,
        equation: Value | Sequence[Value | str],
        source: Source = DERIVED,
        note: str = "",
    ) -> Quantity:
        """Add a column: an equation on earlier columns, or a list with one entry for each row."""
        definition: Any = equation
        if isinstance(equation, Sequence):
            if len(equation) != self.size:
                raise TypeError(f"Table {self.name} has {self.size} rows, but {key} has {len(equation)}.")
            definition = Expr("rows", tuple(equation), self)
        column = Quantity(key, label, symbol, unit, definition, source, note, rows=self)
        self.columns.append(column)
        return column


@dataclass(frozen=True, eq=False)
class Check:
    """A condition on `subject` that should hold.

    A failed "requirement" refuses the case and points at the first of `blame` that was given.
    A failed "validity" or "balance" is a warning.
    """

    kind: Literal["requirement", "validity", "balance"]
    subject: Quantity
    label: str
    condition: Expr
    message: str
    blame: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Series:
    """One line on a chart. `label` may be a cell; a "frame" is unseen and only sets the axes' extent."""

    label: str | Quantity
    x: Quantity
    y: Quantity
    style: Literal["line", "dashed", "points", "frame"] = "line"


@dataclass(frozen=True, eq=False)
class Chart:
    """A native scatter chart. One that is `to_scale` has a square plot. `summary` repeats it there."""

    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    log_x: bool = False
    log_y: bool = False
    y_max: float | None = None
    window: tuple[float, float, float, float] | None = None  # left, bottom, side and tick of a fixed square
    to_scale: bool = False
    summary: bool = False
    sheet: str = ""

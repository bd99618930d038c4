"""One case's entries, checked against what the model declares."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from workbook_engine.calc.declarations import Choice, Input
from workbook_engine.calc.parts import Conversion, Entry
from workbook_engine.errors import Problem, suggestion
from workbook_engine.inputs.numbers import UnreadableError, Unusable, is_blank, read_number, shown, tidy
from workbook_engine.inputs.units import conversion


@dataclass(frozen=True)
class Cell:
    """What stands in a case's cell, with its row's unit and the places of all three."""

    value: Any
    unit: str = ""
    place: str = ""
    key_place: str = ""
    unit_place: str = ""


@dataclass
class CaseEntries:
    """Reads entries on demand and gathers every problem, so that all can be listed at once.

    `place` stands in for an input that has no row on the form.
    """

    cells: Mapping[str, Cell]
    name: str = ""
    place: str = ""
    problems: dict[str, Problem] = field(default_factory=dict)
    read: dict[str, Entry] = field(default_factory=dict)
    shape: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        for key, cell in self.cells.items():
            try:
                shape = () if isinstance(cell.value, str) else np.shape(cell.value)
            except ValueError:
                continue  # A ragged array is reported when it is read.
            try:
                self.shape = np.broadcast_shapes(self.shape, shape)
            except ValueError:
                self.report(key, f"{key} has shape {shape}, which does not broadcast with {self.shape}.")

    def has(self, key: str) -> bool:
        return key in self.cells and not is_blank(self.cells[key].value)

    def place_of(self, key: str) -> str:
        return self.cells[key].place if key in self.cells else self.place

    def report(self, key: str, message: str, place: str = "") -> None:
        """Note a problem with an input, unless it has one already."""
        self.problems.setdefault(key, Problem(message, place or self.place_of(key), self.name))

    def number(self, declared: Input) -> Entry | None:
        """The entry, the default in the row's unit, or None if it is blank or bad."""
        key = declared.key
        cell = self.cells.get(key, Cell(None))
        if key in self.problems or (not self.has(key) and declared.default is None):
            return None
        try:
            row = conversion(cell.unit, declared)
        except UnreadableError as error:
            message = f"The unit of {declared.label} is {shown(cell.unit)}. {error}"
            self.problems[key] = Problem(message, cell.unit_place)
            return None
        if not self.has(key):
            assert declared.default is not None
            return Entry((declared.default - row.offset) / row.factor, row, defaulted=True)
        try:
            self.read[key] = self._entry(cell.value, row, declared)
        except UnreadableError as error:
            self.report(key, f"{declared.label} is {shown(cell.value)}. {error}")
            return None
        return self.read[key]

    def word(self, declared: Choice) -> str | None:
        """The option chosen, the default, or None if there is neither."""
        key = declared.key
        options = ", ".join(declared.options[:12]) + ", ..." * (len(declared.options) > 12)
        if not self.has(key):
            if declared.default is None:
                self.report(key, f"{declared.label} ({key}) is missing. Choose one of: {options}.")
            return declared.default
        value = self.cells[key].value
        if isinstance(value, Unusable):
            self.report(key, f"{declared.label} is {value.shown}. {value.mend}")
            return None
        for option in declared.options:
            if as_key(option) == as_key(value):
                return option
        if declared.open_ended and isinstance(value, str):
            return tidy(value)
        hint = suggestion(tidy(value), declared.options)
        self.report(key, f"{declared.label} is {shown(value)}. Choose one of: {options}.{hint}")
        return None

    def _entry(self, value: Any, row: Conversion, declared: Input) -> Entry:
        magnitude, unit = read_number(value)
        if np.ndim(magnitude):
            magnitude = np.broadcast_to(magnitude, self.shape).ravel()
        entry = Entry(magnitude, row)
        if unit:
            typed = conversion(unit, declared)
            if replace(typed, unit=row.unit) != row:
                entry = Entry(magnitude, typed, value if isinstance(value, str) else f"{magnitude} {unit}")
        return entry


def as_key(text: object) -> str:
    """A key or option without regard to letter case, stray spaces or hyphens."""
    return tidy(text).casefold().replace(" ", "_").replace("-", "_")

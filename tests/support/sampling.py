"""Seeded samples over a model's inputs, keeping the cases that it accepts."""

import numpy as np

from workbook_engine import calculate
from workbook_engine.inputs.entries import CaseEntries, Cell
from workbook_engine.layout import Layout
from workbook_engine.models import find_model


def sample(model, ranges, count=300, **fixed):
    """A range of positive numbers is sampled evenly in the logarithm. Both its ends are always among the values.

    A case may be refused for a stated reason, but never because the arithmetic broke.
    """
    random = np.random.default_rng(1)
    inputs = {}
    for key, (low, high) in ranges.items():
        shares = np.clip(random.uniform(-0.05, 1.05, count), 0, 1)
        inputs[key] = np.clip(low * (high / low) ** shares if low > 0 else low + (high - low) * shares, low, high)
    entries = CaseEntries({key: Cell(value) for key, value in (inputs | fixed).items()})
    layout = Layout(find_model(model), entries)
    calculation = layout.calculation
    assert not entries.problems, entries.problems
    columns = [column for table in calculation.tables.values() for column in table.columns]
    accepted = np.ones(count, bool)
    for refusal in layout.compute([*calculation.steps.values(), *columns], count)[1]:
        first = {key: values[np.argmax(refusal.failed)] for key, values in inputs.items()}
        assert not refusal.last_resort, (refusal.describe((count,)), first)
        accepted &= ~refusal.failed
    assert accepted.mean() > 0.3
    return calculate(model, **{key: values[accepted] for key, values in inputs.items()}, **fixed)


def by_case(case, table, column):
    """A table's column with one row for each case. What is absent is 0."""
    frame = case.tables[table]
    return frame[column].fillna(0).to_numpy(float).reshape(frame["case"].max() + 1, -1)


def falls_beyond_its_peak(rows, slack=1e-9):
    beyond = np.arange(1, rows.shape[1]) > rows.argmax(axis=1)[:, None]
    return bool(np.all(~beyond | (np.diff(rows, axis=1) <= slack * rows[:, :-1])))


WEATHER = {
    "wind_speed_m_s": (0, 60),
    "air_temperature_c": (-60, 60),
    "air_pressure_kpa": (50, 110),
    "relative_humidity_pct": (0, 100),
}
RECEIVER = {"receiver_distance_m": (0, 500), "receiver_bearing_deg": (-360, 360), "receiver_height_m": (0, 50)}

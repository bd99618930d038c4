"""Ten times the cases in a workbook, from a new process to the saved result."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Figure, at_most, process
from workbook_engine.forms import Form, StudyInput
from workbook_engine.models import find_model
from workbook_engine.workbook.assembly import input_workbook


def pool_fires(count: int) -> bytes:
    cases = {f"Pool {n}": {"substance": "gasoline", "pool_diameter_m": 2 + n / 4} for n in range(count)}
    return input_workbook(StudyInput({}, [Form.of(find_model("pool_fire"), cases)]))


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        runs = []
        for count in (10, 100):
            (study := Path(name) / f"{count}.xlsx").write_bytes(pool_fires(count))
            runs.append(process([sys.executable, "-m", "workbook_engine", "run", study]))
    few, many = runs
    basis = f"{many.seconds:.0f} s against {few.seconds:.1f} s"
    yield at_most("100 pool fires in a workbook, against 10", many.seconds / few.seconds, 11, "times the time", basis)
    basis = f"{many.megabytes:,.0f} MB against {few.megabytes:,.0f} MB"
    yield at_most("The same", many.megabytes / few.megabytes, 11, "times the memory", basis)

"""The thesis template, from a new process to the saved workbook."""

import compileall
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.measuring import ROOT, Figure, at_most, process, python
from tools.libreoffice import conversion_command

_REPEATS = 9


def measure() -> Iterator[Figure]:
    # An installation has its byte code, and a checkout may not.
    compileall.compile_dir(ROOT / "workbook_engine", quiet=1)
    with tempfile.TemporaryDirectory() as name:
        result = Path(name) / "result.xlsx"
        run = [sys.executable, "-m", "workbook_engine", "run", ROOT / "templates" / "lpg_pool_fire.xlsx", "-o", result]
        pairs = [(process(run), python("import numpy, openpyxl, xlsxwriter")) for _ in range(_REPEATS)]
        ours, imports = (median(pair[n].seconds for pair in pairs) for n in (0, 1))
        basis = f"{ours:.2f} s against {imports:.2f} s"
        yield at_most(
            "Thesis template from cold, against importing three libraries", ours / imports, 2.5, "times", basis
        )
        yield at_most("Its memory", max(pair[0].megabytes for pair in pairs), 150, "MB")
        seconds = "not installed"
        if program := shutil.which("soffice"):
            command = conversion_command(program, [result], Path(name) / "saved", "xlsx")
            seconds = f"{min(process(command).seconds for _ in range(3)):.2f} s"
        yield Figure("LibreOffice opening, recalculating and saving that result", seconds)

"""Reading, editing and recalculating workbooks without any of our own arithmetic."""

import io
import math
import os
import shutil
import subprocess
import zipfile
from functools import lru_cache
from pathlib import Path

import formualizer
import openpyxl
import pytest

from tools.libreoffice import conversion_command
from workbook_engine.workbook.loading import load
from workbook_engine.workbook.loading.parts import Scope
from workbook_engine.workbook.recalculation import Recalculation


@lru_cache(maxsize=6)
def _read(content, formulas):
    """Kept by content, since most tests look at one file several times and openpyxl is slow."""
    book = openpyxl.load_workbook(io.BytesIO(content), data_only=not formulas, read_only=True)
    filled = ((s.title, c) for s in book for row in s.rows for c in row if c.value is not None)
    return [((title, cell.coordinate), cell.value, cell.data_type) for title, cell in filled]


def cells(path, formulas=False):
    """Every cell that holds something, by (sheet, address): its stored value, or its formula."""
    content = path.getvalue() if isinstance(path, io.BytesIO) else Path(path).read_bytes()
    return {place: value for place, value, _ in _read(content, formulas)}


def formula_cells(path):
    return {place: value for place, value, kind in _read(Path(path).read_bytes(), True) if kind == "f"}


def installed(name):
    program = shutil.which(name)
    if not program:
        assert not os.environ.get("CI"), f"{name} must be installed in CI."
        pytest.skip(f"{name} is not installed.")
    return program


def printed_text(path, folder):
    """What LibreOffice prints for a workbook."""
    command = [installed("pdftotext"), "-layout", convert([path], folder / "printed", "pdf")[0], "-"]
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def convert(paths, folder, to="xlsx"):
    """Open files in LibreOffice, with recalculation forced, and save them in `folder`."""
    command = conversion_command(installed("soffice"), paths, folder, to)
    subprocess.run(command, check=True, capture_output=True, timeout=400)
    return [folder / f"{path.stem}.{to.partition(':')[0]}" for path in paths]


def by_libreoffice(path):
    return cells(convert([path], path.parent / "recalculated")[0])


def by_formulas(path):
    """The way that `verify` drives the package."""
    grids = load(path, Scope()).grids
    recalculation = Recalculation(grids)
    return {
        (grid.name, grid.place(*at).rpartition("!")[2]): recalculation.value(grid.name, *at)
        for grid in grids
        for at in grid.formulas
    }


def by_formulas_model(path):
    """The package's own workbook model, which takes minutes over any but a small result."""
    import formulas

    names = {sheet.upper(): sheet for sheet, _ in cells(path)}
    found = {}
    for reference, result in formulas.ExcelModel().loads(str(path)).finish().calculate().items():
        sheet, _, address = str(reference).rpartition("!")
        if hasattr(result, "value") and ":" not in address:
            found[names[sheet.strip("'").partition("]")[2]], address] = result.value[0, 0]
    return found


def by_formualizer(path):
    book = formualizer.load_workbook(str(path))
    book.evaluate_all()
    places = {place: openpyxl.utils.cell.coordinate_to_tuple(place[1]) for place in formula_cells(path)}
    return {place: book.get_value(place[0], *position) for place, position in places.items()}


def differences(expected, actual, places, least=1e-15):
    """The places where two sets of values differ: text at all, numbers by more than one part in 1e9.

    Where terms cancel only rounding error is left, which has no relative accuracy: hence the floors.
    """
    found = {}
    for place in places:
        left, right = expected.get(place), actual.get(place)
        numbers = all(isinstance(value, int | float) and not isinstance(value, bool) for value in (left, right))
        floor = 1e-11 if place[0].endswith(("workings", "plan")) else least
        if not (math.isclose(left, right, rel_tol=1e-9, abs_tol=floor) if numbers else left == right):
            found[place] = (left, right)
    return found


def edit(source, target, change):
    """Save a copy in which `change(workbook)` has been made. The copy holds no cached values."""
    book = openpyxl.load_workbook(source)
    change(book)
    book.save(target)
    return target


def form_cell(sheet, key, column=4):
    return sheet.cell(next(row[0].row for row in sheet.iter_rows(min_col=2, max_col=2) if row[0].value == key), column)


def set_inputs(source, target, title, column=4, **inputs):
    def change(book):
        for key, value in inputs.items():
            form_cell(book[title], key, column).value = value

    return edit(source, target, change)


def rewrite_parts(source, target, change):
    """Copy a package, passing each part through `change(name, content)`."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return target

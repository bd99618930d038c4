"""Opening a workbook file as grids."""

import zipfile
from pathlib import Path

import openpyxl

from workbook_engine.errors import InputError
from workbook_engine.inputs.numbers import is_blank
from workbook_engine.workbook.grid import Grid


def load_grids(path: Path) -> list[Grid]:
    try:
        with path.open("rb") as file:
            book = openpyxl.load_workbook(file, data_only=True)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    except (zipfile.BadZipFile, KeyError) as error:
        raise InputError(f"{path} is not an .xlsx workbook.") from error
    return [
        Grid(
            sheet.title, {(r, c): v for r, row in enumerate(sheet.values) for c, v in enumerate(row) if not is_blank(v)}
        )
        for sheet in book.worksheets
    ]

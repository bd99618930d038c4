"""Opening a workbook file as grids. Its format is told from its content, not from its name."""

import warnings
from pathlib import Path
from typing import BinaryIO

from workbook_engine.errors import InputError
from workbook_engine.limits import MOST_FILE_BYTES
from workbook_engine.workbook.loading.package import Package
from workbook_engine.workbook.loading.parts import ENCRYPTED, NOT_A_WORKBOOK, Loaded, RefusedFileError, Scope

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = "is cut short or damaged. Get another copy, or let a spreadsheet program repair it."


def load(path: Path, scope: Scope) -> Loaded:
    """Raises `InputError`, with one line that says why, for a file that cannot be read."""
    try:
        if path.exists() and not path.is_file():
            raise RefusedFileError("is a folder or a device, not a workbook. Name a file.")
        if (size := path.stat().st_size) > MOST_FILE_BYTES:
            raise RefusedFileError(
                f"is too large: {size / 1e6:,.0f} MB, and the limit is {MOST_FILE_BYTES / 1e6:,.0f} MB. "
                "Copy its input sheets to a new workbook."
            )
        with path.open("rb") as file, warnings.catch_warnings():
            # The libraries warn of what they would lose on saving, and nothing is saved.
            warnings.simplefilter("ignore")
            return _load(file, scope)
    except RefusedFileError as error:
        raise InputError(f"{path} {error}") from error
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error


def _load(file: BinaryIO, scope: Scope) -> Loaded:
    start = file.read(4)
    if start not in (_ZIP, _COMPOUND):
        raise RefusedFileError(NOT_A_WORKBOOK if start else "is empty, not a workbook. Get another copy.")
    try:
        return _load_zip(file, scope) if start == _ZIP else _load_compound(file, scope)
    except (RefusedFileError, InputError):
        raise
    except Exception as error:
        # The parsers raise almost anything for a broken file.
        raise RefusedFileError(_DAMAGED) from error


def _load_compound(file: BinaryIO, scope: Scope) -> Loaded:
    from workbook_engine.workbook.loading.xls import load_xls

    file.seek(0)
    return load_xls(file.read(), scope)


def _load_zip(file: BinaryIO, scope: Scope) -> Loaded:
    with Package(file) as package:
        names = set(package.namelist())
        if any(part.flag_bits & 1 for part in package.infolist()):
            raise RefusedFileError(ENCRYPTED)
        if "xl/workbook.bin" in names:
            raise RefusedFileError("is a binary workbook (.xlsb). Save it as .xlsx.")
        if "[Content_Types].xml" in names and b"spreadsheetml" in package.read("[Content_Types].xml"):
            from workbook_engine.workbook.loading.xlsx import load_xlsx

            return load_xlsx(file, package, scope)
        if "mimetype" in names and b"opendocument.spreadsheet" in package.read("mimetype"):
            from workbook_engine.workbook.loading.ods import load_ods

            return load_ods(package, scope)
    raise RefusedFileError(NOT_A_WORKBOOK)

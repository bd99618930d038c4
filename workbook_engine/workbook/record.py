"""What a result keeps in its document properties: the inputs as they were run, and a seal on its content.

Neither is a signature. A checker relies on the fresh run that `verify` makes from them.
"""

import base64
import hashlib
import io
import json
import textwrap
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from workbook_engine.limits import MOST_UNPACKED_OTHER_BYTES
from workbook_engine.version import VERSION
from workbook_engine.workbook.grid import Grid

_INPUTS, _SEAL = "Workbook Engine inputs", "Workbook Engine seal"
_UNSEALED = "0" * 64
_PROPERTIES_PART = "docProps/custom.xml"
_PROPERTY_LENGTH = 250


@dataclass(frozen=True)
class Record:
    version: str
    grids: list[Grid]
    remarks: list[str]


def record_properties(inputs: Iterable[Grid], remarks: list[str]) -> dict[str, str]:
    sheets = {grid.name: [[*at, value] for at, value in grid.cells.items()] for grid in inputs}
    packed = base64.b64encode(zlib.compress(json.dumps([VERSION, sheets, remarks]).encode(), 9)).decode()
    pieces = textwrap.wrap(packed, _PROPERTY_LENGTH)
    return {_SEAL: _UNSEALED} | {f"{_INPUTS} {number:05}": piece for number, piece in enumerate(pieces)}


def read_record(properties: Mapping[str, str]) -> Record | None:
    packed = "".join(text for name, text in sorted(properties.items()) if name.startswith(_INPUTS))
    try:
        text = zlib.decompressobj().decompress(base64.b64decode(packed), MOST_UNPACKED_OTHER_BYTES)
        version, sheets, remarks = json.loads(text)
        grids = [Grid(name, {(int(r), int(c)): value for r, c, value in cells}) for name, cells in sheets.items()]
        return Record(str(version), grids, list(map(str, remarks)))
    except (ValueError, TypeError, AttributeError, zlib.error):
        return None


def _seal(package: zipfile.ZipFile) -> bytes:
    parts = [(p.filename, p.CRC, p.file_size) for p in package.infolist() if p.filename != _PROPERTIES_PART]
    return hashlib.sha256(repr(sorted(parts)).encode()).hexdigest().encode()


def sealed(workbook: bytes) -> bytes:
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(copy, "w") as new:
        for part in old.infolist():
            content = old.read(part)
            is_properties = part.filename == _PROPERTIES_PART
            new.writestr(part, content.replace(_UNSEALED.encode(), _seal(old), 1) if is_properties else content)
    return copy.getvalue()


def is_untouched_result(path: Path) -> bool:
    """Whether a file is a result just as it was written, so that it holds nobody's work."""
    try:
        with zipfile.ZipFile(path) as package, package.open(_PROPERTIES_PART) as properties:
            return _seal(package) in properties.read(2000)
    except (OSError, KeyError, RuntimeError, EOFError, ValueError, zipfile.BadZipFile, zlib.error):
        return False

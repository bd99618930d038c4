"""A zip of XML parts, made safe and quick to parse: sizes checked, no entities, no empty cells."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import IO, Any, BinaryIO

from workbook_engine.limits import MOST_UNPACKED_BYTES, MOST_UNPACKED_OTHER_BYTES, MOST_UNPACKED_SHEET_BYTES
from workbook_engine.workbook.loading.parts import RefusedFileError

_CHUNK = 1 << 18
_SHEET = re.compile(r"(?:^|/)worksheets/[^/]+$|^content\.xml$")
_EMPTY_CELL = re.compile(rb'<c r="[^>]*(?:/>|></c>)')
_EMPTY_ROW = re.compile(rb'<row r="[^>]*(?:/>|></row>)')
_UNADDRESSED = re.compile(rb'<(?:c|row)(?:[>/]| (?!r="))')
_STRICT = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/": b"http://schemas.openxmlformats.org/spreadsheetml/2006/",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
    b"officeDocument/2006/customProperties": b"officeDocument/2006/custom-properties",
}


class Package(zipfile.ZipFile):
    """The zip module stops at each part's stated size, so those sizes can be trusted."""

    def __init__(self, file: BinaryIO) -> None:
        super().__init__(file)
        _check_size("", sum(part.file_size for part in self.infolist()), MOST_UNPACKED_BYTES)
        for part in self.infolist():
            _check_size(f" in {part.filename!r}", part.file_size, MOST_UNPACKED_SHEET_BYTES)

    def open(self, name: str | zipfile.ZipInfo, *args: Any, **kwargs: Any) -> IO[bytes]:
        part = self.getinfo(name) if isinstance(name, str) else name
        if not _SHEET.search(part.filename):
            _check_size(f" in {part.filename!r}", part.file_size, MOST_UNPACKED_OTHER_BYTES)
        return io.BufferedReader(_Stream(map(_cleaned, _pieces(super().open(part)))))


def _check_size(where: str, size: int, limit: int) -> None:
    if size > limit:
        raise RefusedFileError(
            f"is too large unpacked: {size / 1e6:,.0f} MB{where}, and the limit is {limit / 1e6:,.0f} MB. "
            "Copy its input sheets to a new workbook."
        )


def _pieces(part: IO[bytes]) -> Iterator[bytes]:
    """Cut before a row, or failing that before a tag."""
    with part:
        rest = b""
        while chunk := part.read(max(_CHUNK, len(rest))):
            rest += chunk
            _check_size(" in one cell", len(rest), MOST_UNPACKED_OTHER_BYTES)
            if (cut := rest.rfind(b"<row ")) > 0 or (cut := rest.rfind(b"<")) > 0:
                yield rest[:cut]
                rest = rest[cut:]
        yield rest


def _cleaned(xml: bytes) -> bytes:
    # Dropping the zero bytes finds it in UTF-16 too.
    if b"<!DOCTYPE" in xml.replace(b"\0", b""):
        raise RefusedFileError("declares XML entities, which no spreadsheet program writes. It was not read.")
    if b"purl.oclc.org/ooxml" in xml:
        for strict, usual in _STRICT.items():
            xml = xml.replace(strict, usual)
    # A cell or row without an address takes its place from those before it.
    return xml if _UNADDRESSED.search(xml) else _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", xml))


class _Stream(io.RawIOBase):
    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces, self._rest = pieces, memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not self._rest:
            if (piece := next(self._pieces, None)) is None:
                return 0
            self._rest = memoryview(piece)
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        return size

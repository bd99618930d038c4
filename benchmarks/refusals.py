"""What it costs to refuse a file that is past a limit."""

import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.measuring import ROOT, Figure, at_most, process
from workbook_engine import limits


def _changed(template: str, sheet: int, change: Callable[[bytes], bytes], path: Path) -> Path:
    source = ROOT / "templates" / f"{template}.xlsx"
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith(f"/sheet{sheet}.xml") else old.read(name))
    return path


def _with_rows(count: int, cell: bytes) -> Callable[[bytes], bytes]:
    rows = b"".join(b'<row r="%d"><c r="B%d"%s</c></row>' % (n, n, cell) for n in range(1000, 1000 + count))
    return lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>")


def write_files(name: str) -> None:
    folder, tag = Path(name), b' t="inlineStr"><is><t>V</t></is>'
    _changed("pool_fire", 2, lambda xml: xml + b" " * limits.MOST_UNPACKED_SHEET_BYTES, folder / "unpacked.xlsx")
    _changed("pool_fire", 2, _with_rows(1_000_000, b"><v>1</v>"), folder / "cells.xlsx")
    _changed("site", 4, _with_rows(limits.MOST_EQUIPMENT, tag), folder / "items.xlsx")
    _changed("site", 2, lambda xml: xml.replace(b"<v>1050</v>", b"<v>50000</v>"), folder / "grid.xlsx")
    with (folder / "size.xlsx").open("wb") as file:
        file.truncate(limits.MOST_FILE_BYTES + 1)


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        process([sys.executable, "-c", f"from benchmarks.refusals import write_files; write_files({name!r})"])
        runs = [process([sys.executable, "-m", "workbook_engine", "run", path], 2) for path in Path(name).iterdir()]
    assert all("limit" in run.output for run in runs)
    yield at_most("Slowest refusal of a file past a limit", max(run.seconds for run in runs), 2, "s")
    yield at_most("Its memory", max(run.megabytes for run in runs), 300, "MB")

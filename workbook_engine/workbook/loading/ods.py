"""Reading .ods. The libraries for it read an error as an empty cell or 80 % as 0.8, so the XML is read here."""

import datetime
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from workbook_engine.inputs.numbers import Percentage, Unusable, is_blank
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.loading.package import Package
from workbook_engine.workbook.loading.parts import ENCRYPTED, Loaded, RefusedFileError, Scope, error_value

_TABLE, _OFFICE, _TEXT = (f"{{urn:oasis:names:tc:opendocument:xmlns:{n}:1.0}}" for n in ("table", "office", "text"))
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_MANIFEST = "META-INF/manifest.xml"


def load_ods(package: Package, scope: Scope) -> Loaded:
    if _MANIFEST in package.namelist() and b"encryption-data" in package.read(_MANIFEST):
        raise RefusedFileError(ENCRYPTED)
    grids: list[Grid] = []
    row = 0
    with package.open("content.xml") as source:
        for event, element in iterparse(source, ("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                grids.append(Grid(element.get(f"{_TABLE}name", ""), {}))
                row = 0
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                rows = range(row, row := row + _count(element, "rows-repeated"))
                if not scope.has_enough(grids[-1]):
                    _add_row(grids[-1], element, rows, scope)
                element.clear()
    return Loaded(grids)


def _count(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))


def _add_row(grid: Grid, cells: Element, rows: range, scope: Scope) -> None:
    left = 0
    for cell in cells:
        columns = range(left, left := left + _count(cell, "columns-repeated"))
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            grid.merged.append((rows.start, columns.start, rows.start + down - 1, columns.start + across - 1))
        if not is_blank(value := _value(cell)):
            for row, column in ((row, column) for row in rows for column in columns):
                if scope.has_enough(grid):
                    return
                scope.add(grid, row, column, value)


def _value(cell: Element) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    text = "\n".join(map(_text, cell.iterfind(f"{_TEXT}p")))
    is_formula = f"{_TABLE}formula" in cell.attrib
    if cell.get(f"{_CALC}value-type") == "error" or (is_formula and text.startswith(("#", "Err:"))):
        return error_value(text)
    if kind in ("float", "currency", "percentage"):
        number = float(cell.attrib[f"{_OFFICE}value"])
        return Percentage(number) if kind == "percentage" else number
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind == "date":
        return datetime.datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
    if kind == "time":
        return Unusable(f"the time {text}", "Set the cell's format to General and type it again.")
    if is_formula and kind is None and not len(cell):
        return Unusable("a formula with no stored value", "Open the file in a spreadsheet program and save it.")
    return cell.get(f"{_OFFICE}string-value") or text


def _text(element: Element) -> str:
    gaps = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}
    inner = "".join((gaps.get(child.tag) or _text(child)) + (child.tail or "") for child in element)
    return (element.text or "") + inner

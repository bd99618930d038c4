"""Reading .xls, and telling it from an encrypted workbook, which comes in the same kind of container."""

import io
from typing import Any

import xlrd

from workbook_engine.inputs.numbers import Percentage
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.loading.parts import (
    ENCRYPTED,
    NOT_A_WORKBOOK,
    Loaded,
    RefusedFileError,
    Scope,
    error_value,
    is_percentage,
)


def load_xls(content: bytes, scope: Scope) -> Loaded:
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise RefusedFileError(ENCRYPTED)
    try:
        book = xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error) or "Can't find workbook" in str(error):
            raise RefusedFileError(ENCRYPTED if "encrypted" in str(error) else NOT_A_WORKBOOK) from error
        raise
    grids = []
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        merged = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
        grids.append(grid := Grid(sheet.name, {}, merged))
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                scope.add(grid, row, column, _value(book, cell))
            if scope.has_enough(grid):
                break
        book.unload_sheet(index)
    return Loaded(grids)


def _value(book: Any, cell: Any) -> Any:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return Percentage(cell.value) if number_format and is_percentage(number_format.format_str or "") else cell.value
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_value(xlrd.error_text_from_code.get(cell.value, ""))
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

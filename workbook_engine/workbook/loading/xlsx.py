"""Reading .xlsx and .xlsm, Strict or not, with openpyxl's streaming parser.

Its public reader gives either formulas or their values, trusts a sheet's stated size and omits merged cells.
"""

from typing import Any, BinaryIO

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils.escape import unescape
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from workbook_engine.inputs.numbers import Percentage
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.loading.package import Package
from workbook_engine.workbook.loading.parts import Loaded, Scope, error_value, is_percentage


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> Any:
        cell: Any = super().parse_cell(element)
        if element.find(FORMULA_TAG) is not None:
            formula = self.parse_formula(element)  # type: ignore[no-untyped-call]
            cell["formula"] = (formula if isinstance(formula, str) else getattr(formula, "text", "=TABLE()"))[1:]
        return cell


def load_xlsx(file: BinaryIO, package: Package, scope: Scope) -> Loaded:
    reader: Any = ExcelReader(file, read_only=True, keep_links=False)
    reader.archive = package
    reader.read_manifest()
    reader.read_strings()
    reader.read_workbook()
    reader.read_custom()
    book = reader.wb
    apply_stylesheet(package, book)
    formats = [
        BUILTIN_FORMATS.get(number, "")
        if number < BUILTIN_FORMATS_MAX_SIZE
        else book._number_formats[number - BUILTIN_FORMATS_MAX_SIZE]
        for number in (style.numFmtId for style in book._cell_styles)
    ]
    percent = {style for style, number_format in enumerate(formats) if is_percentage(number_format)}
    grids = []
    for sheet, relation in reader.parser.find_sheets():
        if relation.Type.endswith("/worksheet"):
            if scope.wanted(sheet.name):
                _count_first(package, relation.target, sheet.name, scope)
            with package.open(relation.target) as source:
                dates = book.epoch, book._date_formats, book._timedelta_formats
                grids.append(_grid(sheet.name, _Parser(source, reader.shared_strings, True, *dates), percent, scope))
    return Loaded(grids, {each.name: str(each.value) for each in book.custom_doc_props}, has_formulas=True)


def _count_first(package: Package, part: str, name: str, scope: Scope) -> None:
    """Counting is far quicker than parsing. A sheet too small to be past the limit is not counted."""
    if package.getinfo(part).file_size > 15 * scope.most_cells:
        count = 0
        with package.open(part) as source:
            while chunk := source.read(1 << 20):
                scope.check(count := count + chunk.count(b"</v>") + chunk.count(b"</is>"), name)


def _grid(name: str, parser: Any, percent_styles: set[int], scope: Scope) -> Grid:
    grid = Grid(name, {})
    for _, cells in parser.parse():
        for cell in cells:
            value, kind, style = cell["value"], cell["data_type"], cell["style_id"]
            if kind == "e" and value is not None:
                value = error_value(value)
            elif isinstance(value, str) and "_x" in value:
                value = unescape(value)
            elif kind == "n" and value is not None and style in percent_styles:
                value = Percentage(value)
            at = cell["row"] - 1, cell["column"] - 1
            if "formula" in cell and style in percent_styles:
                grid.percentages.add(at)
            scope.add(grid, *at, value, cell.get("formula"))
        if scope.has_enough(grid):
            break
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        grid.merged.append((merged.min_row - 1, merged.min_col - 1, merged.max_row - 1, merged.max_col - 1))
    return grid

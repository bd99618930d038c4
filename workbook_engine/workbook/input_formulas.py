"""Inputs that are formulas. Their stored values are used, and those that have none are calculated."""

from pathlib import Path

from workbook_engine.inputs.numbers import Percentage
from workbook_engine.workbook.grid import Grid
from workbook_engine.workbook.loading import load
from workbook_engine.workbook.loading.parts import Scope


def _is_stored(grid: Grid, at: tuple[int, int]) -> bool:
    """Programs that write formulas without calculating them store nothing, or 0."""
    return grid.cells.get(at) not in (None, 0, Percentage(0))


def fill_in_formulas(path: Path, inputs: list[Grid]) -> None:
    missing = [(grid, at) for grid in inputs for at in grid.formulas if not _is_stored(grid, at)]
    if not missing:
        return
    from workbook_engine.workbook.recalculation import Recalculation

    grids = load(path, Scope()).grids
    settled = [(grid.name, *at) for grid in grids for at in grid.formulas if _is_stored(grid, at)]
    recalculation = Recalculation(grids, settled)
    for grid, at in missing:
        value = recalculation.value(grid.name, *at)
        if at in grid.percentages and isinstance(value, int | float) and not isinstance(value, bool):
            value = Percentage(value)
        if value == "":
            grid.cells.pop(at, None)
        else:
            grid.cells[at] = value

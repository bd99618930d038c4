"""Fire, explosion and risk calculations, from an Excel template to a workbook of live formulas."""

from workbook_engine.errors import InputError
from workbook_engine.study import calculate, run
from workbook_engine.version import VERSION as __version__

__all__ = ["InputError", "__version__", "calculate", "run"]

"""Rebuild every generated file that the project keeps: python -m tools.generate"""

from collections.abc import Callable
from functools import partial

from tools.model_pages import model_page
from tools.published import ROOT, publications
from tools.reference_sheets import reference_workbook
from tools.substances import substance_library
from tools.validation import validation_page, validation_workbook
from workbook_engine import templates
from workbook_engine.models import SHEET_TITLES


def generated_files() -> dict[str, Callable[[], bytes]]:
    """The maker of each file, by its path in the project."""
    files: dict[str, Callable[[], bytes]] = {"workbook_engine/data/substances.json": substance_library}
    for name in templates.NAMES:
        files[f"templates/{name}.xlsx"] = partial(templates.template_workbook, name)
    for name in publications():
        files[f"reference_sheets/{name}.xlsx"] = partial(reference_workbook, name)
    files["reference_sheets/validation.xlsx"] = validation_workbook
    files["docs/validation.md"] = validation_page
    for model in SHEET_TITLES:
        files[f"docs/models/{model}.md"] = partial(model_page, model)
    return files


if __name__ == "__main__":
    for path, make in generated_files().items():
        content = make()
        (ROOT / path).parent.mkdir(exist_ok=True)
        (ROOT / path).write_bytes(content)
        print(path)

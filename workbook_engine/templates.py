"""The input workbooks that `new` writes, each filled with a worked example from data/templates."""

import tomllib
from importlib.resources import files
from typing import Any

from workbook_engine.errors import InputError, suggestion
from workbook_engine.forms import Form, StudyInput
from workbook_engine.models import find_model

NAMES = ("lpg_pool_fire", "pool_fire", "gas_pipeline", "sphere_and_bullet", "factory_lpg", "solvent_tank")


def _definition(name: str) -> dict[str, Any]:
    if name not in NAMES:
        raise InputError(f'There is no template "{name}". Choose from: {", ".join(NAMES)}.{suggestion(name, NAMES)}')
    return tomllib.loads((files("workbook_engine") / "data" / "templates" / f"{name}.toml").read_text("utf-8"))


def description(name: str) -> str:
    return str(_definition(name)["description"])


def template_input(name: str) -> StudyInput:
    definition = _definition(name)
    forms = [
        Form.of(find_model(model), cases, **definition.get("notes", {}).get(model, {}))
        for model, cases in definition.get("cases", {}).items()
    ]
    return StudyInput(definition["study"], forms)


def template_workbook(name: str) -> bytes:
    from workbook_engine.workbook.input_sheets import input_workbook

    return input_workbook(template_input(name))

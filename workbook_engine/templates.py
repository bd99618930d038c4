"""The input workbooks that `new` writes, each filled with a worked example from data/templates."""

import tomllib
from importlib.resources import files
from typing import Any

from workbook_engine.errors import InputError, suggestion
from workbook_engine.forms import Form, StudyInput
from workbook_engine.models import find_model
from workbook_engine.uncertainty.given import UncertaintyInput

NAMES = (
    "lpg_pool_fire",
    "pool_fire",
    "gas_pipeline",
    "sphere_and_bullet",
    "factory_lpg",
    "solvent_tank",
    "uncertainty",
    "site",
)


def definition(name: str) -> dict[str, Any]:
    if name not in NAMES:
        raise InputError(f'There is no template "{name}". Choose from: {", ".join(NAMES)}.{suggestion(name, NAMES)}')
    return tomllib.loads((files("workbook_engine") / "data" / "templates" / f"{name}.toml").read_text("utf-8"))


def description(name: str) -> str:
    return str(definition(name)["description"])


def template_input(name: str) -> StudyInput:
    template = definition(name)
    forms = [
        Form.of(find_model(model), cases, **template.get("notes", {}).get(model, {}))
        for model, cases in template.get("cases", {}).items()
    ]
    given = StudyInput(template["study"], forms)
    if forms:
        given.uncertainty = UncertaintyInput.of(**template.get("uncertainty", {}))
    if "site" in template:
        from workbook_engine.risk.schema import site_input

        given.site = site_input(template["site"])
    return given


def template_workbook(name: str) -> bytes:
    from workbook_engine.workbook.assembly import input_workbook

    return input_workbook(template_input(name))

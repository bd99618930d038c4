"""The models. Each module named here declares one `MODEL`, and is imported only when it is used."""

from importlib import import_module

from workbook_engine.calc.declarations import Model
from workbook_engine.errors import InputError, suggestion

SHEET_TITLES = {
    "thesis_pool_fire": "Thesis pool fire",
    "pool_fire": "Pool fire",
    "gas_leak": "Gas leak",
    "liquid_leak": "Liquid leak",
    "dispersion": "Dispersion",
    "fireball": "Fireball",
    "explosion": "Explosion",
    "dow_indices": "Dow indices",
}


def find_model(key: str) -> Model:
    if key not in SHEET_TITLES:
        known = ", ".join(SHEET_TITLES)
        raise InputError(f'There is no model "{key}". The models are: {known}.{suggestion(str(key), SHEET_TITLES)}')
    model: Model = import_module(f"{__name__}.{key}").MODEL
    return model

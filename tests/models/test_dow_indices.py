import math

import numpy as np
import pytest
from pytest import approx

from tests.support.sampling import sample
from workbook_engine import InputError, calculate


def indices(substance="propane", **inputs):
    return calculate("dow_indices", substance=substance, **inputs)


def test_the_published_quantity_penalty():
    unit = {"mass_kg": "217000 lb", "heat_of_combustion_kj_kg": "20800 Btu/lb", "holding": "in_process"}
    assert indices("ethylene", **unit).results["quantity_penalty"] == approx(2.18, rel=0.005)


def test_the_form_adds_up_and_is_capped():
    form = {"handling_penalty": 0.5, "drainage_penalty": 0.5, "leakage_penalty": 0.3, "pressure_penalty": 0.4}
    results = indices(**form, quantity_penalty=[0.8, 3]).results
    assert results["fire_explosion_index"] == approx([21 * 2 * 2.5, 21 * 8])
    assert list(results["degree_of_hazard"]) == ["Intermediate", "Severe"]
    assert results["damage_factor"][0] == approx(0.340314 + 0.076531 * 5 + 0.003912 * 25 - 0.00073 * 125)


def test_either_index_can_call_for_a_fuller_study():
    results = indices(fire_explosion_index=[90, 110, 90], airborne_quantity_kg_s=1, erpg2_mg_m3=[100, 100, 9]).results
    assert list(results["verdict"]) == ["Screening is enough", "Fuller study needed", "Fuller study needed"]


def test_airborne_quantities_agree_with_the_physics_they_stand_for():
    unit = {"mass_kg": 1e6, "hole_diameter_mm": 19, "erpg2_mg_m3": 9, "storage_temperature_c": 30}
    gas = indices("chlorine", **unit, phase="gas", gauge_pressure_bar=7).results
    choked = calculate(
        "gas_leak",
        substance="chlorine",
        pressure_bara="7 barg",
        temperature_c=30,
        hole_diameter_mm=19,
        discharge_coefficient=0.82,
        compressibility=1,
    )
    assert gas["airborne_quantity_kg_s"] == approx(choked.results["release_rate_kg_s"], rel=0.02)
    assert gas["erpg2_distance_m"] == approx(10 * gas["chemical_exposure_index"])
    liquid = indices("chlorine", **unit | {"storage_temperature_c": 40}, gauge_pressure_bar=10).results
    bernoulli = 0.85 * math.pi / 4 * 0.019**2 * math.sqrt(2 * liquid["liquid_density_kg_m3"] * 1e6)
    assert liquid["airborne_quantity_kg_s"] == approx(bernoulli, rel=0.002)


def test_what_is_left_out_or_unchecked_is_said():
    warnings = " ".join(indices("gasoline", mass_kg=1e5).warnings)
    assert all(
        words in warnings
        for words in ("leaves toxicity out", "No general penalty", "Material factor; Penalty for pressure")
    )
    with pytest.raises(InputError, match=r"material_factor\) is missing"):
        indices("octane", mass_kg=1e5)


@pytest.mark.parametrize(
    "holding", ["stored_liquefied_gas", "stored_flammable_liquid", "stored_combustible_liquid", "in_process"]
)
def test_more_fuel_never_lowers_the_index(holding):
    assert np.all(
        np.diff(indices(mass_kg=np.geomspace(1, 1e9, 500), holding=holding).results["fire_explosion_index"]) >= 0
    )


def test_the_whole_range():
    ranges = {
        "mass_kg": (1e-3, 1e9),
        "gauge_pressure_bar": (0, 1000),
        "hole_diameter_mm": (0.01, 3000),
        "material_factor": (1, 40),
        "erpg2_mg_m3": (0.1, 1e5),
    }
    results = sample("dow_indices", ranges, substance="benzene").results
    assert 0 < results["damage_factor"].min() <= results["damage_factor"].max() < 1
    assert results["chemical_exposure_index"].max() <= 1000

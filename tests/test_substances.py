import subprocess
import sys

import pytest
from pytest import approx

from tests.support.spreadsheets import cells
from tests.support.studies import save_result
from workbook_engine import InputError, calculate
from workbook_engine.substances import library


def spill(substance, **inputs):
    return calculate("pool_fire", substance=substance, **{"mass_kg": 1000} | inputs)


def test_every_fuel_in_the_library_burns_with_nothing_else_given():
    fuels = set(library.names()) - {"other", "water", "chlorine"}
    assert len(fuels) >= 40
    for name in fuels:
        assert spill(name, rainout_model="none").results["flame_length_m"] > 1


@pytest.mark.parametrize(
    ("name", "boiling", "latent", "heat"),
    [
        ("propane", -42.1, 426, 46350),
        ("methane", -161.5, 511, 50030),
        ("benzene", 80.1, 394, 40580),
        ("methanol", 64.6, 1100, 21100),
    ],
)
def test_properties_against_the_nist_webbook(name, boiling, latent, heat):
    results = spill(name).results
    assert results["boiling_point_c"] == approx(boiling, abs=0.3)
    assert (results["latent_heat_kj_kg"], results["heat_of_combustion_kj_kg"]) == approx((latent, heat), rel=0.01)


def test_properties_follow_temperature_and_pressure():
    densities = spill("toluene", storage_temperature_c=[0, 50]).results["pool_density_kg_m3"]
    assert densities == approx([885.4, 838.7], rel=0.005)
    assert spill("propane", air_pressure_kpa=70.6).results["boiling_point_c"] == approx(-50, abs=0.3)


def test_flash_from_library_properties():
    at_22_bar = spill("propane", storage_temperature_c=27, flash_model="isentropic", vapour_pressure_kpa=2201)
    phast = at_22_bar.results["flash_fraction"]
    assert 1 - phast == approx(0.66, rel=0.01)
    steam_tables = spill("water", storage_temperature_c=176.67, heat_of_combustion_kj_kg=1000)
    assert steam_tables.results["flash_fraction"] == approx(0.146, rel=0.01)


def test_lpg_runs_from_butane_to_propane():
    blends = spill("lpg", propane_share_pct=[0, 50, 100]).results
    for key in ("boiling_point_c", "flash_fraction", "heat_of_combustion_kj_kg", "pool_density_kg_m3"):
        butane, propane = (spill(name).results[key] for name in ("butane", "propane"))
        assert (blends[key][0], blends[key][2]) == approx((butane, propane), rel=1e-6)
        assert min(butane, propane) < blends[key][1] < max(butane, propane)


def test_other_chemicals_by_name_or_number():
    by_name, by_number = spill("Cumene"), spill("98-82-8")
    assert by_name.results == by_number.results
    assert by_name.results["boiling_point_c"] == approx(152.4, abs=0.5)
    assert any("CAS 98-82-8" in warning for warning in by_name.warnings)
    assert spill("74-98-6").results == spill("PROPANE").results


def test_what_is_not_known_is_asked_for():
    with pytest.raises(InputError) as refusal:
        spill("other")
    asked = [
        "boiling_point_c",
        "specific_heat_kj_kg_k",
        "latent_heat_kj_kg",
        "liquid_density_kg_m3",
        "heat_of_combustion_kj_kg",
    ]
    assert all(f"({key}) is missing" in str(refusal.value) for key in asked)
    assert spill("other", **dict(zip(asked, (80, 2, 400, 800, 40000), strict=True))).results["pool_volume_m3"] == 1.25


@pytest.mark.parametrize(
    ("name", "message"), [("propaen", 'Did you mean "propane"'), ("water", "does not burn"), (None, "missing")]
)
def test_a_bad_substance_is_the_only_problem_listed(name, message):
    with pytest.raises(InputError, match=message) as refusal:
        spill(name)
    assert len(refusal.value.problems) == 1


def test_each_value_shows_its_origin_and_unconfirmed_ones_say_so(tmp_path):
    path = save_result(tmp_path / "r.xlsx", "pool_fire", {"Diesel": {"substance": "diesel", "mass_kg": 1000}})
    notes = [value for (sheet, _), value in cells(path).items() if sheet == "Diesel" and "Perry" in str(value)]
    assert len(notes) >= 4
    assert any("Unconfirmed" in note for note in notes)


def test_slow_libraries_load_only_when_needed():
    code = (
        "import sys, workbook_engine as w; w.calculate('pool_fire', substance='lpg', mass_kg='900 kg'); "
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True).stdout.split()
    assert not {"pint", "chemicals", "pandas", "scipy"} & set(loaded)

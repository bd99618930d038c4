import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from tests.support.sampling import RECEIVER, WEATHER, by_case, falls_beyond_its_peak, sample
from workbook_engine import InputError, calculate


def leak(substance, **inputs):
    return calculate("liquid_leak", substance=substance, **{"hole_diameter_mm": 25.4} | inputs)


def test_crowl_louvar_tank_drains():
    tank = {
        "liquid_density_kg_m3": 879.4,
        "liquid_head_m": "12 ft",
        "tank_diameter_m": "8 ft",
        "gauge_pressure_bar": "1 atm g",
    }
    results = leak("benzene", **tank, isolation_time_s=1e4).results
    assert results["drain_time_s"] == approx(3386, rel=0.01)
    assert results["released_mass_kg"] / 879.4 / 3.785412e-3 == approx(4506, rel=0.01)
    early = leak("benzene", **tank, isolation_time_s=1000).results
    slowing = 879.4 * 9.80665 * (0.61 * math.pi / 4 * 0.0254**2) ** 2 / (math.pi / 4 * 2.4384**2)
    assert early["released_mass_kg"] == approx(early["release_rate_kg_s"] * 1000 - slowing * 1000**2 / 2)


@pytest.mark.parametrize(
    ("shape", "surface"),
    [("sphere", lambda h: math.pi * h * (4 - h)), ("horizontal", lambda h: 20 * math.sqrt(h * (4 - h)))],
)
def test_other_shapes_drain_as_the_integral_says(shape, surface):
    results = leak("toluene", tank_shape=shape, tank_diameter_m=4, tank_length_m=10, liquid_head_m=3).results
    hole = 0.61 * math.pi / 4 * 0.0254**2
    assert results["drain_time_s"] == approx(
        quad(lambda h: surface(h) / (hole * math.sqrt(2 * 9.80665 * h)), 0, 3)[0], rel=0.003
    )


def test_flashing_lessens_the_flow():
    thin_wall, no_path, stub, omega = (
        leak("propane", storage_temperature_c=34, **how).results["release_rate_kg_s"]
        for how in ({}, {"flow_path_length_m": 0}, {"flow_path_length_m": 0.2}, {"flashing_flow_model": "omega"})
    )
    assert no_path == approx(thin_wall)
    # NIST, propane at 34 °C: Lv 319 kJ/kg, vfg 0.0363 m³/kg, cp 2.83 kJ/(kg K).
    assert stub / (math.pi / 4 * 0.0254**2) == approx(319e3 / (0.0363 * math.sqrt(2830 * 307.15)), rel=0.05)
    assert omega / thin_wall == approx(0.25, abs=0.03)


def test_a_bunded_solvent_evaporates_by_mackay_and_matsugu():
    results = leak(
        "toluene", liquid_head_m=5, bund_length_m=10, bund_width_m=10, wind_speed_m_s=4, air_temperature_c=25
    ).results
    coefficient = 0.004786 * 4**0.78 * 11.284**-0.11 * 0.8**-0.67
    assert results["evaporation_rate_kg_s"] == approx(100 * coefficient * 0.09214 * 3800 / (8.3145 * 298.15), rel=0.03)
    assert results["pool_area_m2"] == approx(100)
    assert "jet_flame_length_m" not in results


def test_a_liquid_below_its_flash_point_makes_no_flammable_cloud():
    results = leak("kerosene", liquid_head_m=5).results
    assert results["cloud_lfl_distance_m"] is None
    assert results["zone_4_distance_m"] > 0


def test_hot_propane_leaves_no_pool_fire_but_a_jet_and_a_cloud():
    case = leak("propane", storage_temperature_c=55)
    assert case.tables["zones"]["distance_m"].isna().all()
    assert case.results["jet_zone_4_distance_m"] > 0
    assert case.results["vapour_rate_kg_s"] == approx(case.results["release_rate_kg_s"])
    assert any("no pool fire" in warning for warning in case.warnings)


def test_spray_makes_ammonia_dense_and_chlorine_has_no_fire():
    assert leak("ammonia").results["cloud_dispersion_regime"] == "Dense gas"
    chlorine = leak("chlorine").results
    assert chlorine["cloud_toxic_distance_m"] > 100
    assert "flame_length_m" not in chlorine


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "Nothing drives"),
        ({"liquid_head_m": 5, "tank_shape": "sphere", "tank_diameter_m": 4}, "at most the tank's diameter"),
        ({"gauge_pressure_bar": "2 bar"}, "gauge or absolute"),
    ],
)
def test_refusals(inputs, message):
    with pytest.raises(InputError, match=message) as refusal:
        leak("toluene", **inputs)
    assert len(refusal.value.problems) == 1


@pytest.mark.parametrize(
    "choices",
    [
        {"substance": "lpg", "flow_path_length_m": 0.05},
        {"substance": "lng", "ground": "water"},
        {"substance": "diesel", "flashing_flow_model": "omega"},
        {"substance": "ammonia", "flashing_flow_model": "omega"},
    ],
)
def test_the_whole_range(choices):
    ranges = {
        "hole_diameter_mm": (0.01, 3000),
        "liquid_head_m": (0.01, 200),
        "tank_diameter_m": (0.1, 200),
        "isolation_time_s": (0.1, 1e6),
    }
    case = sample("liquid_leak", ranges | WEATHER | RECEIVER, 150, **choices)
    results = case.results
    assert np.all(results["vapour_rate_kg_s"] <= results["release_rate_kg_s"] * (1 + 1e-9))
    assert np.all(results["cloud_released_mass_kg"] <= results["released_mass_kg"] * (1 + 1e-9))
    assert falls_beyond_its_peak(by_case(case, "cloud_concentration", "concentration_pct"))
    assert by_case(case, "zones", "distance_m").min() >= 0

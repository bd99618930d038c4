import math

import numpy as np
import pytest
from pytest import approx

from tests.support.sampling import RECEIVER, WEATHER, by_case, falls_beyond_its_peak, sample
from workbook_engine import InputError, calculate
from workbook_engine.physics import jet_flames, jets, plume_rise

PIPELINE = {"pressure_bara": 19, "hole_diameter_mm": 60}


def leak(substance="methane", **inputs):
    return calculate("gas_leak", substance=substance, **inputs)


@pytest.mark.parametrize(
    ("substance", "bar", "kelvin", "z"),
    [("methane", 60, 280, 0.87), ("methane", 200, 300, 0.82), ("hydrogen", 350, 300, 1.22)],
)
def test_compressibility_against_nist_tables(substance, bar, kelvin, z):
    results = leak(substance, pressure_bara=bar, temperature_c=kelvin - 273.15, hole_diameter_mm=5).results
    assert results["compressibility"] == approx(z, rel=0.03)


def test_slow_subsonic_flow_is_bernoullis():
    results = leak(pressure_bara="0.005 barg", hole_diameter_mm=100, discharge_coefficient=1, compressibility=1).results
    density = 101825 * 0.016043 / (8.314462 * 293.15)
    assert results["flow_regime"] == "subsonic"
    assert results["release_rate_kg_s"] == approx(math.pi / 400 * math.sqrt(2 * density * 500), rel=0.005)


@pytest.mark.parametrize(("method", "radius_mm"), [("birch_1984", 1.8), ("birch_1987", 1.5)])
def test_ruggles_and_ekotos_notional_nozzles(method, radius_mm):
    results = leak(
        "hydrogen",
        hole_diameter_mm=1.5,
        pressure_bara=9.832,
        temperature_c=22.25,
        air_pressure_kpa=98.37,
        discharge_coefficient=0.979,
        nozzle_model=method,
    ).results
    assert (results["jet_diameter_m"] * 500, results["jet_density_kg_m3"]) == approx((radius_mm, 0.0805), rel=0.05)


@pytest.mark.parametrize("method", ["chen_rodi", "tno_1979"])
def test_flammable_reach_is_near_hyrams_and_the_receiver_agrees(method):
    inputs = PIPELINE | {"discharge_coefficient": 1, "lfl_pct": 5, "jet_model": method, "release_height_m": 0}
    reach = leak(**inputs).results["lfl_distance_m"]
    assert reach == approx(23, rel=0.15)
    assert leak(**inputs, receiver_distance_m=reach).results["receiver_concentration_pct"] == approx(5)
    assert leak(**inputs, receiver_distance_m=5, receiver_bearing_deg=180).results["receiver_concentration_pct"] == 0


def test_farrells_plume_rise():
    stability = plume_rise.stability_parameter(0.035, 298.15)
    found = plume_rise.buoyancy_flux(46.6439, 298.15 / 450), stability, plume_rise.stable_final_distance(1.5, stability)
    assert found == approx((49.12994, 0.00115115, 91.582), rel=0.002)


def test_buoyant_rise_is_iscs():
    results = leak(**PIPELINE).results
    assert results["plume_rise_m"] == approx(21.425 * results["buoyancy_flux_m4_s3"] ** 0.75 / 3, rel=0.001)


def test_firesims_chamberlain_flame():
    results = leak(
        release_rate_kg_s=30,
        pressure_bara=100,
        temperature_c=14.85,
        molecular_weight=18.6,
        heat_capacity_ratio=1.4166,
        air_pressure_kpa=100,
        air_density_kg_m3=1.225,
        wind_speed_m_s=5,
        release_angle_deg=85,
        jet_flame_model="chamberlain",
    ).results
    keys = ("expanded_speed_m_s", "source_diameter_m", "still_air_length_m", "flame_length_m")
    assert [results[key] for key in keys] == approx([805.9236, 0.1967, 59.7589, 34.4204], rel=0.012)
    assert 85 - results["flame_angle_deg"] == approx(10.6299, rel=0.012)


@pytest.mark.parametrize(
    ("rate", "speed", "molar_mass", "boiling", "wind", "angle", "length"),
    [
        (16.1, 152.74, 0.044096, 230.51, 3.7, 16, 38.9),
        (18, 146.47, 0.044096, 230.51, 2, 9, 50),
        (6.86, 46.22, 0.0581, 272.14, 0.5, 73, 33.2),
    ],
)
def test_dnvs_two_phase_flames(rate, speed, molar_mass, boiling, wind, angle, length):
    source = jets.notional_diameter(rate, 1e5 * molar_mass / (8.314462 * boiling), speed)
    still = jet_flames.chamberlain_still_air_length(
        source, speed, jet_flames.paraffin_stoichiometric_fraction(molar_mass)
    )
    assert jet_flames.chamberlain_length(still, wind, angle) == approx(length, rel=0.03)


@pytest.mark.parametrize("orientation", ["worst", "vertical", "horizontal"])
def test_flux_is_the_sum_over_points_in_space(orientation):
    flame = {
        "release_rate_kg_s": 2,
        "flame_length_m": 20,
        "radiated_mw": 10,
        "release_angle_deg": 40,
        "release_height_m": 3,
    }
    place = {
        "receiver_distance_m": 18,
        "receiver_bearing_deg": 50,
        "receiver_height_m": 5,
        "receiver_orientation": orientation,
    }
    ours = leak(**flame, **place, transmissivity=1, jet_radiation_model="equal_points").results["receiver_flux_kw_m2"]
    axis, bearing = np.array([math.cos(math.radians(40)), 0, math.sin(math.radians(40))]), math.radians(50)
    rays = np.outer([2, 6, 10, 14, 18], axis) + np.array([-18 * math.cos(bearing), -18 * math.sin(bearing), -2])
    lengths = np.linalg.norm(rays, axis=1)
    inward = rays[2] * [1, 1, 0] / np.linalg.norm(rays[2, :2])
    cosines = {"worst": 1, "vertical": rays @ inward / lengths, "horizontal": rays[:, 2] / lengths}[orientation]
    assert ours == approx(np.sum(2000 * np.maximum(cosines, 0) / (4 * math.pi * lengths**2)))


def test_mass_until_isolation_its_explosion_and_the_impact_radius():
    results = leak(
        pressure_bara="1000 psig", release_rate_kg_s=9, trapped_mass_kg=600, pipe_diameter_mm="30 in"
    ).results
    assert results["released_mass_kg"] == 6000
    assert results["tnt_mass_kg"] == approx(0.05 * 6000 * 50030 / 4680, rel=0.001)
    assert results["potential_impact_radius_m"] / 0.3048 == approx(654.6, rel=0.001)


@pytest.mark.parametrize(
    ("typed", "bara"),
    [("18 barg", 18.9), ("18 bar(g)", 18.9), ("1900 kPa a", 19), ("10 kg/cm2 g", 10.70665), ("19 bara", 19)],
)
def test_gauge_pressure_gains_the_cases_own_air_pressure(typed, bara):
    assert leak(pressure_bara=typed, hole_diameter_mm=5, air_pressure_kpa=90).inputs["pressure_bara"] == approx(bara)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"pressure_bara": "19 bar"}, "gauge or absolute"),
        ({"pressure_bara": "10 kg/cm2"}, "gauge or absolute"),
        ({"pressure_bara": 0.5}, "above the air pressure"),
        ({"substance": "propane"}, "Use the liquid_leak model"),
        ({"hole_diameter_mm": None}, r"hole_diameter_mm\) is missing"),
    ],
)
def test_refusals(inputs, message):
    with pytest.raises(InputError, match=message) as refusal:
        leak(**PIPELINE | inputs)
    assert len(refusal.value.problems) == 1


@pytest.mark.parametrize(
    "choices",
    [
        {"substance": "methane"},
        {"substance": "hydrogen", "jet_model": "tno_1979", "stability_class": "F", "receiver_orientation": "vertical"},
        {
            "substance": "ethylene",
            "jet_flame_model": "chamberlain",
            "blast_model": "multi_energy",
            "receiver_orientation": "horizontal",
        },
    ],
)
def test_the_whole_range(choices):
    ranges = {
        "pressure_bara": (1.2, 1500),
        "hole_diameter_mm": (0.01, 3000),
        "release_angle_deg": (-90, 180),
        "release_height_m": (0, 100),
    }
    case = sample("gas_leak", ranges | WEATHER | RECEIVER, **choices)
    assert case.results["lfl_distance_m"].min() > 0
    assert by_case(case, "zones", "distance_m").min() >= 0
    assert falls_beyond_its_peak(by_case(case, "jet", "concentration_pct"))
    assert falls_beyond_its_peak(by_case(case, "blast_overpressure", "overpressure_kpa"))
    if "receiver_orientation" not in choices:
        # Beneath a slanting flame there can be two peaks: at its root, and under its brightest part.
        beyond = by_case(case, "radiation", "distance_m") > case.results["flame_length_m"][:, None] / 2
        assert all(
            falls_beyond_its_peak(by_case(case, "radiation", f"{way}flux_kw_m2") * beyond)
            for way in ("", "crosswind_", "upwind_")
        )

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from tests.support.integration import integrated_view_factors
from tests.support.sampling import RECEIVER, WEATHER, by_case, falls_beyond_its_peak, sample
from tests.support.spreadsheets import cells
from tests.support.studies import THESIS
from workbook_engine import InputError, calculate

BEARINGS = {"": 0, "crosswind_": 90, "upwind_": 180}


def fire(substance="gasoline", **inputs):
    return calculate("pool_fire", substance=substance, **inputs)


def test_yellow_book_benzene_fire():
    book = {
        "mass_kg": 28.3 * 874,
        "liquid_density_kg_m3": 874,
        "least_pool_depth_m": 0.02,
        "heat_of_combustion_kj_kg": 40150,
        "wind_speed_m_s": 5,
        "air_density_kg_m3": 1.2243,
        "air_viscosity_m2_s": 7.5133e-6,
        "flame_length_model": "thomas",
        "emissive_power_model": "energy_balance",
        "radiant_fraction": 0.4,
        "smoke_fraction": 0.8,
        "transmissivity": 0.71474,
    }
    printed = {
        "pool_diameter_m": 42.445,
        "pool_area_m2": 1415,
        "characteristic_wind_m_s": 3.06866,
        "flame_length_m": 46.7725,
        "flame_tilt_deg": 50.8286,
        "clear_emissive_power_kw_m2": 252.4,
        "receiver_flux_kw_m2": 4.581,
    }
    results = fire("benzene", receiver_distance_m=100, **book).results
    assert {key: results[key] for key in printed} == approx(printed, rel=0.001)


def test_nureg_example_5_11_1():
    diameter = math.sqrt(4 * 0.83613 / math.pi)
    results = fire(
        pool_diameter_m=diameter,
        large_pool_burning_rate_kg_m2_s=0.039,
        extinction_per_m=0.7,
        heat_of_combustion_kj_kg=46000,
        flame_length_model="heskestad",
        flame_tilt_model="upright",
        emissive_power_model="shokri_beyler",
        transmissivity=1,
        receiver_distance_m=diameter / 2 + 3.048,
    ).results
    found = [
        results[key] for key in ("heat_release_mw", "flame_length_m", "emissive_power_kw_m2", "receiver_flux_kw_m2")
    ]
    assert found == approx([0.77152, 2.305, 56.88, 3.05], rel=0.01)


def test_nistir_6546_point_source_zone():
    source = {
        "heat_release_mw": 41400,
        "radiant_fraction": 0.2,
        "flame_length_m": 1,
        "wind_speed_m_s": 0,
        "transmissivity": 1,
    }
    case = fire(
        pool_diameter_m=20, radiation_model="point_source", receiver_distance_m=260, zone_5_flux_kw_m2=1.4, **source
    )
    assert case.results["receiver_flux_kw_m2"] == approx(9.7, rel=0.01)
    assert case.tables["zones"]["distance_m"].iloc[-1] == approx(690, rel=0.01)


def test_a_receiver_under_the_overhang():
    results = fire(
        pool_diameter_m=20,
        flame_length_m=40,
        flame_tilt_deg=60,
        receiver_distance_m=25,
        receiver_orientation="vertical",
    ).results
    assert results["view_factor"] == approx(integrated_view_factors(4, math.pi / 3, 2.5, 0)[0], rel=1e-3)


def test_a_dragged_flame_stands_on_the_pools_upwind_edge():
    results = fire("propane", pool_diameter_m=10, receiver_distance_m=12, receiver_bearing_deg=180).results
    radius = results["flame_base_diameter_m"] / 2
    shape = results["flame_length_m"] / radius, math.radians(results["flame_tilt_deg"])
    assert radius > 6
    assert results["view_factor"] == approx(
        integrated_view_factors(*shape, (7 + radius) / radius, math.pi)[2], rel=1e-3
    )


def test_the_bund_limits_the_pool_and_a_deep_pool_burns_longer():
    free, bunded = (
        fire(mass_kg=7400, storage_temperature_c=15, **bund).results
        for bund in ({}, {"bund_length_m": 10, "bund_width_m": 10})
    )
    assert (free["pool_area_m2"], bunded["pool_area_m2"]) == approx((2000, 100), rel=1e-4)
    assert bunded["fire_duration_s"] == approx(7400 / (100 * 0.055))


@pytest.mark.parametrize("rate", [0.001, 0.1, 30])
def test_a_fed_fire_burns_what_it_is_fed(rate):
    results = fire(release_rate_kg_s=rate).results
    assert results["pool_area_m2"] * results["burning_rate_kg_m2_s"] == approx(rate, rel=1e-4)
    assert fire(release_rate_kg_s=rate, burning_rate_kg_m2_s=0.02).results["pool_area_m2"] == approx(rate / 0.02)


def test_late_ignition_lets_a_fed_pool_grow_and_a_cold_one_boil_off():
    assert fire(release_rate_kg_s=3.7, storage_temperature_c=15, ignition_delay_s=300).results[
        "pool_area_m2"
    ] == approx(300, rel=1e-4)
    lng = fire("lng", mass_kg=20_000, bund_length_m=10, bund_width_m=10, ignition_delay_s=100).results
    assert lng["boiled_off_mass_kg"] == approx(
        100 * 2 * 1.28 * 181.5 * math.sqrt(100 / (math.pi * 6.6e-7)) / 511e3, rel=0.01
    )


def test_escape_dose_is_the_integral_along_the_path():
    inputs = {"pool_diameter_m": 30, "receiver_bearing_deg": 20}
    case = fire("lng", receiver_distance_m=80, **inputs)
    path = np.geomspace(80, case.tables["escape"]["distance_m"].iloc[-1], 400)
    flux = fire("lng", receiver_distance_m=path, **inputs).results["receiver_flux_kw_m2"]
    running = quad(lambda x: np.interp(x, path, flux) ** (4 / 3) / 4, path[0], path[-1], epsrel=1e-4)[0]
    assert flux[-1] < 1
    assert case.results["escape_dose"] == approx(5 * flux[0] ** (4 / 3) + running, rel=0.002)
    assert case.results["receiver_dose"] == approx(20 * flux[0] ** (4 / 3))


@pytest.mark.parametrize("orientation", ["worst", "vertical", "horizontal"])
@pytest.mark.parametrize("substance", ["lpg", "lng", "diesel", "methanol"])
def test_zone_distances_are_within_half_a_percent_of_the_root(substance, orientation):
    ranges = {
        "pool_diameter_m": (0.5, 150),
        "wind_speed_m_s": (0, 20),
        "receiver_height_m": (0, 2),
        "zone_1_flux_kw_m2": (5, 200),
    }
    case = sample("pool_fire", ranges, 150, substance=substance, receiver_orientation=orientation)
    levels = by_case(case, "zones", "flux_kw_m2")
    inputs = {key: case.inputs[key][:, None, None] for key in ranges}
    for prefix, bearing in BEARINGS.items():
        found = by_case(case, "zones", f"{prefix}distance_m")
        around = found[..., None] * [0.995, 0.998, 1, 1.005]
        flux = fire(
            substance,
            receiver_orientation=orientation,
            receiver_bearing_deg=bearing,
            receiver_distance_m=around,
            **inputs,
        ).results["receiver_flux_kw_m2"]
        right = (found == 0) | ((flux[..., :3].max(axis=-1) >= levels) & (flux[..., 3] < levels))
        assert np.argwhere(~right).tolist() == []
        assert (found > 0).mean() > 0.5


@pytest.mark.parametrize("fed", [{}, {"release_rate_kg_s": (1e-3, 1e4)}])
@pytest.mark.parametrize("substance", ["lpg", "lng", "hydrogen", "diesel", "methanol"])
def test_mass_is_conserved_and_nothing_is_nan_over_the_whole_range(substance, fed):
    ranges = {
        "mass_kg": (1e-3, 1e9),
        "ignition_delay_s": (0, 5),
        "bund_length_m": (0.01, 5000),
        "bund_width_m": (1, 50),
    }
    case = sample("pool_fire", ranges | fed | WEATHER | RECEIVER, substance=substance, receiver_orientation="vertical")
    results = case.results
    accounted = results["airborne_mass_kg"] + results["boiled_off_mass_kg"] + results["burnt_mass_kg"]
    assert accounted == approx(case.inputs["mass_kg"], rel=2e-6)
    assert by_case(case, "zones", "distance_m").min() >= 0


@pytest.mark.parametrize("method", ["solid_flame", "point_source"])
@pytest.mark.parametrize("substance", ["lpg", "diesel"])
def test_flux_falls_with_distance_outside_the_flame(substance, method):
    case = sample("pool_fire", {"pool_diameter_m": (0.1, 500)} | WEATHER, substance=substance, radiation_model=method)
    overhang = (
        case.results["flame_length_m"] * np.sin(np.radians(case.results["flame_tilt_deg"]))
        + case.inputs["pool_diameter_m"]
    )
    clear = by_case(case, "radiation", "distance_m") > overhang[:, None]
    for prefix in BEARINGS:
        flux = by_case(case, "radiation", f"{prefix}flux_kw_m2")
        assert falls_beyond_its_peak(flux * clear if method == "point_source" else flux, slack=1e-6)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, r"mass_kg\) is missing"),
        ({"mass_kg": 100, "bund_length_m": 5}, r"bund_width_m\) is missing"),
        ({"mass_kg": 100, "storage_temperature_c": 60}, "No pool forms"),
        ({"mass_kg": 100, "storage_temperature_c": 120}, "hardly a liquid"),
        ({"mass_kg": 100, "ignition_delay_s": 5000}, "boiled away"),
        ({"mass_kg": 100, "ground": "lawn"}, "Choose one of: concrete"),
    ],
)
def test_refusals(inputs, message):
    with pytest.raises(InputError, match=message) as refusal:
        fire("propane", **inputs)
    assert len(refusal.value.problems) == 1


def test_the_thesis_is_compared_with_this_model_from_a_common_origin(thesis_result):
    thesis = calculate("thesis_pool_fire", **THESIS)
    same_spill = fire(
        "propane",
        mass_kg=5000,
        storage_temperature_c=25,
        boiling_point_c=-33,
        liquid_density_kg_m3=597,
        specific_heat_kj_kg_k="0.549 cal/(g °C)",
        latent_heat_kj_kg="102.1 cal/g",
        bund_length_m=50,
        bund_width_m=30,
        wind_speed_m_s=2,
        air_temperature_c=25,
        air_density_kg_m3=1.12928,
        receiver_height_m=1,
    )
    zones = thesis.tables["standard_zones"]
    assert list(zones["distance_m"]) == approx(list(same_spill.tables["zones"]["distance_m"]))
    assert zones["thesis_distance_m"][2] == approx(26.56 + 28.71 / 2, abs=0.01)
    texts = {(sheet, text) for (sheet, _), text in cells(thesis_result).items()}
    assert ("Thesis and standard method", "Why they differ") in texts
    assert ("Summary", "The thesis's distance is the shorter: unsafe.") in texts


@pytest.mark.parametrize(
    ("change", "shorter"), [({}, 5), ({"emissive_power_kw_m2": 900}, 0), ({"storage_temperature_c": 65}, 0)]
)
def test_the_warning_stands_only_where_the_thesis_is_shorter(change, shorter):
    case = calculate("thesis_pool_fire", **THESIS | change)
    assert case.results["shorter_zone_count"] == shorter
    assert any("gives shorter distances" in warning for warning in case.warnings) == bool(shorter)

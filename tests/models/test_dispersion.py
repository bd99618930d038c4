import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from tests.support.sampling import RECEIVER, WEATHER, by_case, falls_beyond_its_peak, sample
from workbook_engine import InputError, calculate
from workbook_engine.physics import dense_gas, gaussian, probits

BURRO = {
    "vapour_rate_kg_s": 97.888,
    "vapour_density_kg_m3": 1.76,
    "source_temperature_c": -162,
    "wind_speed_m_s": 10.9,
    "lfl_pct": 5,
}


def cloud(substance, **inputs):
    return calculate("dispersion", substance=substance, **inputs)


def test_ccps_burro_plume():
    results = cloud("lng", **BURRO, air_temperature_c=24.85, air_density_kg_m3=1.184, duration_s=174).results
    assert results["target_distance_m"] == approx(367, rel=0.02)


def test_farrells_plume_extent():
    results = cloud("lng", **BURRO, air_temperature_c=15, air_density_kg_m3=1.225).results
    printed = {
        "plume_alpha": -0.435699,
        "target_distance_m": 354.563,
        "buoyancy_length_m": 0.183928,
        "upwind_distance_m": 1.4973,
        "flammable_mass_kg": 3197.6,
    }
    assert {key: results[key] for key in printed} == approx(printed, rel=0.005)
    assert dense_gas.plume_half_width(0, results["plume_length_m"], results["buoyancy_length_m"]) == approx(
        3.73031, rel=0.005
    )


def test_potchefstroom_puff():
    source = {
        "mass_kg": 72500 * 1.434,
        "vapour_density_kg_m3": 1.434,
        "air_density_kg_m3": 1.204,
        "source_temperature_c": 20,
    }
    results = cloud("ammonia", **source, wind_speed_m_s=2, target_concentration_pct=10).results
    drift = dense_gas.Puff.of(72500, results["reduced_gravity_m_s2"], 2).drift_on_arrival(
        results["target_distance_m"], 0
    )
    assert (results["target_distance_m"], drift / 0.8) == approx((333, 124), rel=0.1)


def test_a_puffs_footprint_is_the_ground_its_disc_sweeps():
    case = cloud("propane", mass_kg=5000, wind_speed_m_s=2)
    strips = case.tables["flash_fire"]
    x, y = strips["distance_m"].to_numpy(), np.outer([0.99, 1.01], strips["half_width_m"])
    there = cloud(
        "propane",
        mass_kg=5000,
        wind_speed_m_s=2,
        receiver_distance_m=np.hypot(x, y),
        receiver_bearing_deg=np.degrees(np.arctan2(y, x)),
    )
    inside, outside = there.results["receiver_concentration_pct"]
    assert inside.min() >= case.results["lfl_pct"] > outside.max()


def test_a_short_release_reaches_no_farther_than_its_puff():
    short, endless = (
        cloud("lng", vapour_rate_kg_s=100, duration_s=time).results["lfl_distance_m"] for time in (10, 1e5)
    )
    assert short == approx(cloud("lng", mass_kg=1000).results["lfl_distance_m"], rel=1e-4)
    assert endless > 3 * short


def test_crowl_louvar_plume():
    stack = {
        "vapour_rate_kg_s": 10,
        "wind_speed_m_s": 3.5,
        "release_height_m": 100,
        "stability_class": "B",
        "air_temperature_c": 29.85,
        "dispersion_model": "gaussian",
    }
    ppm = (
        1e4 * cloud("hydrogen sulphide", **stack, receiver_distance_m=[1000, 589]).results["receiver_concentration_pct"]
    )
    assert gaussian.plume_spreads(1000, "B", "rural") == approx((153, 120), rel=0.01)
    assert brentq(lambda x: gaussian.plume_spreads(x, "B", "rural")[1] - 100 / math.sqrt(2), 1, 1e4) == approx(
        589, rel=0.01
    )
    assert (ppm[0], 10 * 10 / ppm[1]) == approx((25.6, 2.64), rel=0.01)


def test_crowl_louvar_puff():
    puff = cloud(
        "h2s",
        mass_kg=10,
        stability_class="B",
        air_temperature_c=29.85,
        dispersion_model="gaussian",
        receiver_distance_m=100,
    )
    assert gaussian.puff_spreads(100, "B") == approx((9.7, 15.3), rel=0.01)
    assert 1e4 * puff.results["receiver_concentration_pct"] == approx(647, rel=0.01)


@pytest.mark.parametrize(
    ("substance", "inputs", "regime"),
    [
        ("natural gas", {"vapour_rate_kg_s": 10}, "Passive"),
        ("lng", {"vapour_rate_kg_s": 10}, "Dense gas"),
        ("propane", {"vapour_rate_kg_s": 1e-4, "wind_speed_m_s": 20}, "Passive"),
    ],
)
def test_the_choice_of_method(substance, inputs, regime):
    automatic = cloud(substance, **inputs).results
    chosen = cloud(
        substance, **inputs, dispersion_model="gaussian" if regime == "Passive" else "britter_mcquaid"
    ).results
    assert automatic["dispersion_regime"] == regime
    assert automatic["lfl_distance_m"] == chosen["lfl_distance_m"]


@pytest.mark.parametrize(
    ("gas", "weight", "lc50"),
    [("hydrogen sulphide", 34.08, (708, 441)), ("chlorine", 70.9, (385, 250)), ("ammonia", 17.03, (7790, 11540))],
)
def test_half_hour_lethal_concentrations(gas, weight, lc50):
    for name, ppm in zip(("purple_book", "lees"), lc50, strict=True):
        inputs = {
            "vapour_rate_kg_s": 5,
            "duration_s": 7200,
            "toxic_probit": name,
            "air_temperature_c": 25,
            "dispersion_model": "gaussian",
        }
        median = cloud(gas, **inputs).tables["toxic_zones"]["distance_m"][0]
        there = cloud(gas, **inputs, receiver_distance_m=median).results
        assert (1e4 * there["receiver_concentration_pct"], there["receiver_toxic_fatality_pct"]) == approx(
            (ppm, 50), rel=0.01
        )


def test_sour_gas_poisons_by_its_share():
    results = cloud(
        "natural gas",
        hydrogen_sulphide_pct=5,
        vapour_rate_kg_s=20,
        duration_s=600,
        toxic_probit="lees",
        receiver_distance_m=150,
    ).results
    assert results["receiver_toxic_dose"] == approx((results["receiver_concentration_pct"] * 1e4 * 0.05) ** 1.43 * 10)


def test_a_passive_puffs_dose_is_its_integral_over_time():
    results = cloud(
        "chlorine", mass_kg=50, dispersion_model="gaussian", toxic_probit="lees", receiver_distance_m=400
    ).results
    spread, peak = gaussian.puff_spreads(400, "D")[0], results["receiver_concentration_pct"] * 1e4
    dose = (
        quad(lambda t: (peak * math.exp(-((results["transport_wind_m_s"] * t / spread) ** 2) / 2)) ** 2, -300, 300)[0]
        / 60
    )
    assert results["receiver_toxic_dose"] == approx(dose)
    assert results["receiver_toxic_fatality_pct"] == approx(100 * probits.probability(-8.29 + 0.92 * math.log(dose)))


@pytest.mark.parametrize(
    ("substance", "inputs", "message"),
    [
        ("propane", {}, r"mass_kg\) is missing"),
        ("water", {"mass_kg": 1}, r"target_concentration_pct\) is missing"),
        ("hydrogen", {"mass_kg": 1, "dispersion_model": "britter_mcquaid"}, "not heavier than air"),
        ("propane", {"mass_kg": 1, "toxic_probit_a": -5}, r"toxic_probit_b\) is missing"),
    ],
)
def test_refusals(substance, inputs, message):
    with pytest.raises(InputError, match=message):
        cloud(substance, **inputs)


@pytest.mark.parametrize(
    "release", [{"mass_kg": (1e-3, 1e9)}, {"vapour_rate_kg_s": (1e-6, 1e6), "duration_s": (0.1, 1e7)}]
)
@pytest.mark.parametrize(
    ("substance", "stability"), [("lng", "F"), ("hydrogen", "A"), ("chlorine", "D"), ("hydrogen sulphide", "E")]
)
def test_the_whole_range(substance, stability, release):
    case = sample(
        "dispersion",
        release | WEATHER | RECEIVER | {"release_height_m": (0, 50)},
        substance=substance,
        stability_class=stability,
    )
    concentrations = by_case(case, "concentration", "concentration_pct")
    assert falls_beyond_its_peak(concentrations)
    assert 0 <= concentrations.min() <= concentrations.max() <= 100
    assert by_case(case, "toxic_zones" if substance == "chlorine" else "zones", "distance_m").min() >= 0

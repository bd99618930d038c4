import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad, quad

from tests.support.sampling import RECEIVER, WEATHER, by_case, falls_beyond_its_peak, sample
from workbook_engine import InputError, calculate
from workbook_engine.physics.fireballs import sphere_view_factor


def fireball(substance="propane", **inputs):
    return calculate("fireball", substance=substance, **inputs)


def test_yellow_book_propane_fireball():
    results = fireball(
        fireball_model="tno",
        mass_kg=19775,
        burst_pressure_bara=16,
        heat_of_combustion_kj_kg=46013,
        latent_heat_kj_kg=426.134,
        specific_heat_kj_kg_k=2.582,
        flame_temperature_rise_k=1717,
        receiver_distance_m=200,
        transmissivity=0.7335,
    ).results
    printed = {
        "fireball_diameter_m": 161.36,
        "fireball_duration_s": 11.15,
        "fireball_height_m": 161.37,
        "radiant_fraction": 0.314,
        "emissive_power_kw_m2": 280.2,
        "view_factor": 0.09856,
        "receiver_flux_kw_m2": 20.361,
    }
    assert {key: results[key] for key in printed} == approx(printed, rel=0.007)
    other = fireball(fireball_model="tno", mass_kg=21972.5).results
    assert (other["fireball_diameter_m"], other["fireball_duration_s"]) == approx((167, 11.5), rel=0.005)


def test_ccps_truck_fireball():
    results = fireball(
        fireball_model="ccps",
        mass_kg=11957.7,
        emissive_power_kw_m2=350,
        fireball_height_m=66.3,
        receiver_distance_m=100,
        transmissivity=1,
        receiver_orientation="vertical",
    ).results
    keys = ("fireball_diameter_m", "fireball_duration_s", "view_factor", "receiver_flux_kw_m2")
    assert [results[key] for key in keys] == approx([132.6, 10.3, 0.255, 89.1], rel=0.005)


@pytest.mark.parametrize("cosine", [0.9, 0.4, 0, -0.3, -0.9])
def test_a_partly_hidden_sphere_against_integration(cosine):
    def seen(around, off):
        return max(0, cosine * math.cos(off) + math.sqrt(1 - cosine**2) * math.sin(off) * math.cos(around)) * math.sin(
            off
        )

    integrated = 2 / math.pi * dblquad(seen, 0, math.asin(1 / 1.5), 0, math.pi, epsabs=1e-5)[0]
    assert sphere_view_factor(1.5, cosine) == approx(integrated, abs=1e-4)


@pytest.mark.parametrize("distance", [70, 150, 600])
def test_the_rising_balls_dose_is_its_integral_over_time(distance):
    results = fireball(mass_kg=10_000, receiver_distance_m=distance, transmissivity=1).results
    life, peak, widest = 9, results["emissive_power_kw_m2"], 5.8 * 10_000 ** (1 / 3)

    def flux(t):
        diameter = min(8.664 * 10 * t ** (1 / 3), widest)
        height, power = (diameter / 2, peak) if t < life / 3 else (1.5 * widest * t / life, 1.5 * peak * (1 - t / life))
        return power * diameter**2 / 4 / (distance**2 + height**2)

    assert results["receiver_flux_kw_m2"] == approx(flux(3), rel=1e-3)
    assert results["receiver_dose"] == approx(quad(lambda t: flux(t) ** (4 / 3), 0, life, points=[3])[0], rel=0.01)


def test_dose_zones_lie_where_the_dose_is():
    zones = fireball(mass_kg=1e5).tables["dose_zones"]
    there = fireball(mass_kg=1e5, receiver_distance_m=zones["distance_m"].to_numpy()).results
    assert there["receiver_dose"] == approx(zones["dose"].to_numpy(), rel=1e-3)
    assert there["receiver_fatality_pct"][-1] == approx(1, rel=0.01)


def test_burst_energies():
    vessel = {
        "mass_kg": 1000,
        "burst_pressure_bara": 20,
        "vapour_volume_m3": 5,
        "air_pressure_kpa": 100,
        "heat_capacity_ratio": 1.2,
    }
    assert fireball(burst_model="brode", **vessel).results["burst_energy_mj"] == approx(1.9 * 5 / 0.2)
    prugh = fireball(burst_model="prugh", **vessel).results
    volume = prugh["expanding_volume_m3"]
    work = quad(lambda v: 2 * (volume / v) ** 1.2, volume, volume * 20 ** (1 / 1.2))[0]
    assert prugh["burst_energy_mj"] == approx(work)
    assert prugh["burst_temperature_c"] == approx(57.3, abs=0.5)  # NIST: propane boils at 330.4 K under 20 bar.
    watson = quad(lambda t: 2.25 / (426 * ((369.9 - t) / (369.9 - 230.7)) ** 0.38), 230.7, 330.4)[0]
    # Prugh's exponent is 0.38 where the integral has 0.62, so his fraction is an upper bound.
    assert 1 < prugh["burst_flash_fraction"] / (1 - math.exp(-watson)) < 1.1


def test_a_relief_pressure_gives_the_burst_pressure():
    assert fireball(mass_kg=1, relief_pressure_barg=10, air_pressure_kpa=100).results["burst_pressure_bara"] == approx(
        13.1
    )


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"vapour_volume_m3": 5}, r"burst_pressure_bara\) is missing"),
        ({"burst_pressure_bara": 0.9}, "above the air pressure"),
        ({"substance": "diesel", "fireball_mass_model": "three_times_flash"}, "makes no fireball"),
    ],
)
def test_refusals(inputs, message):
    with pytest.raises(InputError, match=message):
        fireball(mass_kg=1000, **inputs)


@pytest.mark.parametrize("orientation", ["worst", "vertical", "horizontal"])
@pytest.mark.parametrize("method", ["ccps", "tno", "martinsen_marx"])
def test_the_whole_range(method, orientation):
    ranges = {
        "mass_kg": (1e-3, 1e9),
        "burst_pressure_bara": (1.2, 2000),
        "vapour_volume_m3": (0, 1e4),
        "propane_share_pct": (0, 100),
    }
    case = sample(
        "fireball",
        ranges | WEATHER | RECEIVER,
        substance="lpg",
        fireball_model=method,
        receiver_orientation=orientation,
    )
    beyond = by_case(case, "radiation", "distance_m") > case.results["fireball_diameter_m"][:, None] / 2
    assert falls_beyond_its_peak(by_case(case, "radiation", "flux_kw_m2") * beyond)
    assert falls_beyond_its_peak(by_case(case, "blast_overpressure", "overpressure_kpa"))
    assert np.all(by_case(case, "radiation", "dose")[:, -1] < 420)
    assert by_case(case, "dose_zones", "distance_m").min() >= 0

import numpy as np
import pytest
from pytest import approx
from scipy.special import ndtri

from tests.support.sampling import by_case, falls_beyond_its_peak, sample
from workbook_engine import InputError, calculate
from workbook_engine.physics import blast, probits

WAVE = ("receiver_overpressure_kpa", "receiver_duration_ms", "receiver_impulse_pa_s")
METHODS = [
    {"blast_model": "tnt"},
    {"blast_model": "tnt", "tnt_curve": "kinney_graham"},
    {"blast_model": "multi_energy"},
    {"blast_model": "baker_strehlow_tang"},
]


def explosion(substance="propane", **inputs):
    return calculate("explosion", substance=substance, **inputs)


@pytest.mark.parametrize(
    ("mass", "wave"), [(1e3, (43.18, 37.85, 592.56)), (1e4, (202.42, 46.8, 2518.76)), (1e5, (1157.19, 93, 10644.48))]
)
def test_kingery_bulmash_against_the_un_calculator(mass, wave):
    results = explosion(blast_model="tnt", tnt_mass_kg=mass, receiver_distance_m=50).results
    assert [results[key] for key in WAVE] == approx(wave, rel=0.015)


def test_tnt_overpressure_never_rises_at_a_join():
    assert np.all(np.diff(blast.kingery_bulmash_overpressure(np.geomspace(0.2, 198, 200_000))) <= 0)


def test_crowl_louvar_tnt_examples():
    book = {"blast_model": "tnt", "tnt_curve": "kinney_graham", "air_pressure_kpa": 101.3}
    assert explosion(tnt_mass_kg=1, receiver_distance_m=30, **book).results[WAVE[0]] == approx(5.6, rel=0.03)
    cloud = explosion(
        "methane", mass_kg=1000, yield_fraction=0.02, tnt_energy_kj_kg=4686, receiver_distance_m=50, **book
    ).results
    assert (cloud["tnt_mass_kg"], cloud[WAVE[0]]) == approx((214, 25), rel=0.03)


@pytest.mark.parametrize(
    ("strength", "energy", "distance", "wave"),
    [
        (10, 221e3, 92, (100, 68, 3403)),
        (10, 221e3, 131, (50, 87, 2184)),
        (10, 221e3, 385, (10, 146, 730)),
        (10, 221e3, 682, (5, 168, 419)),
        (3, 187e3, 72, (5, 734, 1834)),
        (3, 187e3, 136, (3, 734, 1100)),
    ],
)
def test_yellow_book_multi_energy(strength, energy, distance, wave):
    results = explosion(
        explosion_energy_mj=energy, blast_strength=strength, receiver_distance_m=distance, air_pressure_kpa=100
    ).results
    assert [results[key] for key in WAVE] == approx(wave, rel=0.1)


def test_multi_energy_plateaus_and_diaz_alonsos_reading():
    assert blast.multi_energy_overpressure(np.arange(1, 10), 0.0) == approx([0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5])
    assert (blast.multi_energy_overpressure(5, 1), blast.multi_energy_duration(5, 1)) == approx((0.12, 0.7), rel=0.1)


@pytest.mark.parametrize(
    ("mach", "a", "b", "c"),
    [(0.2, 0.0335, 0.8359, -1.1192), (0.35, 0.1041, 0.8642, -1.0568), (0.7, 0.3764, 0.7439, -1.2728)],
)
def test_baker_strehlow_tang_against_alohas_fit_with_the_energy_doubled(mach, a, b, c):
    scaled = np.array([0.5, 1, 3])
    inputs = {
        "explosion_energy_mj": 50_000,
        "air_pressure_kpa": 100,
        "flame_mach": mach,
        "receiver_distance_m": 100 * scaled,
    }
    assert explosion(blast_model="baker_strehlow_tang", **inputs).results[WAVE[0]] == approx(
        100 * a * b ** (1 / scaled) * scaled**c, rel=0.17
    )


def test_flame_speed_follows_the_fuel():
    speeds = [
        explosion(fuel, mass_kg=1, blast_model="baker_strehlow_tang").results["flame_mach"]
        for fuel in ("methane", "lpg", "hydrogen")
    ]
    assert speeds == [0.5, 1, 5.2]


def test_only_the_fuel_in_congestion_explodes():
    results = explosion(mass_kg=[10, 1e4], congested_volume_m3=1000, heat_of_combustion_kj_kg=46_000).results
    assert results["explosion_energy_mj"] == approx([460, 3500])


def test_blast_probits():
    book = explosion(mass_kg=1, receiver_overpressure_kpa=20.3).results
    assert (book["receiver_lung_fatality_probit"], book["receiver_eardrum_rupture_probit"]) == approx(
        (-8.56, 3.54), rel=0.003
    )
    psi = [probits.BLAST_DEATH.dose_for(5 + ndtri(chance)) / 6894.757 for chance in (0.01, 0.5, 0.95)]
    assert psi == approx([2.4, 13.1, 43.5], rel=0.01)
    green_book = probits.GREEN_BOOK_EARDRUM.of(3e5), probits.OLD_WINDOWS.of(5000), probits.NEW_WINDOWS.of(5000)
    assert green_book == approx((6.52, 6.086, 4.968), rel=0.002)


def test_what_is_off_the_chart_is_absent_and_warned_of():
    case = explosion(blast_model="tnt", tnt_mass_kg=1, receiver_distance_m=300)
    assert case.results["receiver_impulse_pa_s"] is None
    assert any("farther than the blast curve" in warning for warning in case.warnings)
    assert explosion(mass_kg=100, blast_strength=2).results["blast_zone_1_distance_m"] is None


def test_strength_is_a_whole_number():
    with pytest.raises(InputError, match="a whole number"):
        explosion(mass_kg=100, blast_strength=6.5)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("strength", [1, 4, 7, 10])
def test_the_whole_range(method, strength):
    ranges = {
        "mass_kg": (1e-3, 1e9),
        "air_pressure_kpa": (50, 110),
        "receiver_distance_m": (0, 1e5),
        "zone_1_overpressure_kpa": (0.3, 500),
    }
    case = sample("explosion", ranges, substance="lpg", blast_strength=strength, flame_mach=0.52 * strength, **method)
    pressures, found, levels = (
        by_case(case, *where)
        for where in (("overpressure", "overpressure_kpa"), ("zones", "distance_m"), ("zones", "overpressure_kpa"))
    )
    assert falls_beyond_its_peak(pressures)
    assert np.all(pressures[:, -1] < levels.min(axis=1))
    inputs = {key: case.inputs[key][:, None] for key in ("mass_kg", "air_pressure_kpa")}
    there = explosion(
        "lpg",
        blast_strength=strength,
        flame_mach=0.52 * strength,
        receiver_distance_m=np.minimum(found, 1e5),
        **inputs,
        **method,
    )
    solved = (found > 0) & (found < 1e5)
    assert there.results[WAVE[0]][solved] == approx(levels[solved], rel=0.005)

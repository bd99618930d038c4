import numpy as np
import pytest
from pytest import approx

from tests.support.sites import BULLET, assess, risks, small_site

LOSS = "potential_loss_of_life_per_year"


@pytest.fixture(scope="module")
def base():
    return assess(small_site())


def reaches(site):
    return site.tables["contours"]["reach_m"].to_numpy(float)


def test_branches_sum_to_the_frequency(base):
    sums = base.tables["event_trees"].groupby("scenario")["frequency_per_year"].sum()
    assert dict(sums) == approx({"V-1 rupture": 2e-5, "V-1 ten-minute release": 3e-5, "V-1 leak": 4e-4})


def test_the_area_under_the_curve_is_the_loss_of_life(base):
    deaths, frequency = base.tables["fn_curve"].to_numpy().T
    assert np.diff(deaths, prepend=0) @ frequency == approx(base.results[LOSS], rel=1e-9)
    assert base.tables["scenarios"]["loss_of_life_pct"].sum() == approx(100)


def test_doubling_frequencies_doubles_risk(base):
    sheets = small_site()
    for row in sheets["Frequencies"]:
        row["frequency_per_year"] *= 2
    doubled = assess(sheets)
    assert risks(doubled) / risks(base) == approx(2)
    for key in (LOSS, "far", "boundary_risk_per_year", "highest_individual_risk_per_year"):
        assert doubled.results[key] / base.results[key] == approx(2)


@pytest.mark.parametrize(("turn", "shift"), [(0, (250_000.5, -777)), (90, (0, 0)), (37, (40, 10))])
def test_moving_and_turning_the_site_with_its_rose(base, turn, shift):
    cos, sin = np.cos(np.radians(turn)), np.sin(np.radians(turn))
    clockwise = np.array([[cos, -sin], [sin, cos]])
    sheets = small_site()
    for row in (row for rows in sheets.values() if isinstance(rows, list) for row in rows):
        if "x_m" in row:
            row["x_m"], row["y_m"] = map(float, np.array([row["x_m"], row["y_m"]]) @ clockwise + shift)
        if "width_m" in row:
            row["angle_deg"] = turn
        if "direction_deg" in row:
            row["direction_deg"] = (row["direction_deg"] + turn) % 360
    moved = assess(sheets)
    assert moved.results[LOSS] / base.results[LOSS] == approx(1, rel=1e-6)
    assert risks(moved) / risks(base) == approx(1, rel=1e-6)
    before, after = (np.array(site._findings.contours[2].region.centroid.coords[0]) for site in (base, moved))
    assert np.linalg.norm(before) > 5
    assert after == approx(before @ clockwise + shift, abs=0.5)


def test_halving_the_grid_step(base):
    finer = assess(small_site(grid_step_m=2))
    assert finer.results[LOSS] == approx(base.results[LOSS], rel=0.02)
    assert reaches(finer)[1:] == approx(reaches(base)[1:], rel=0.02)


def test_congestion_adds_blast(base):
    assert assess(small_site() | {"Congested areas": []}).results[LOSS] < base.results[LOSS]


def test_switching_off_and_isolating(base):
    sheets = small_site() | {"Scenarios": [{"name": "v-1 RUPTURE", "include": "no"}]}
    sheets["Equipment"][0] |= {"isolation_time_s": 10, "isolation_failure_probability": 0.1}
    frequencies = assess(sheets).tables["scenarios"].set_index("scenario")["frequency_per_year"]
    assert dict(frequencies) == approx(
        {"V-1 ten-minute release": 3e-5, "V-1 leak": 3.6e-4, "V-1 leak, not isolated": 4e-5}
    )


def test_world_bank_sizes():
    sheets = small_site(scenario_set="world_bank") | {"Equipment": [BULLET | {"diameter_mm": 50}]}
    holes = {o.scenario.name: o for o in assess(sheets)._findings.outcomes}
    assert holes["V-1 100 % hole"].size / holes["V-1 20 % hole"].size == approx(25)


def test_dominoes_strike_the_near_tank_and_not_the_far_one():
    tank = BULLET | {"type": "atmospheric_tank", "substance": "toluene", "liquid_head_m": 3}
    sheets = small_site(scenario_set="none") | {
        "Equipment": [BULLET, tank | {"tag": "Near", "x_m": 15}, tank | {"tag": "Far", "x_m": 400}],
        "Scenarios": [{"name": "Jet", "equipment": "V-1", "release": "ten_minute", "frequency_per_year": 1e-5}],
    }
    assert set(assess(sheets).tables["domino"]["target"]) == {"Near"}


@pytest.mark.parametrize(
    ("item", "words"),
    [
        ({"substance": "water", "liquid_head_m": 2}, "adds no risk"),
        ({"substance": "lng", "gauge_pressure_bar": 5}, "too cold to flash"),
    ],
)
def test_a_hazard_that_is_left_out_draws_a_warning(base, item, words):
    assert any(words in text for text in assess(small_site() | {"Equipment": [BULLET | item]}).warnings)
    assert not any(words in text for text in base.warnings)

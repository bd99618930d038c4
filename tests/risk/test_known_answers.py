"""Published examples, and sites simple enough to solve on paper."""

import numpy as np
import pytest
from pytest import approx
from scipy.stats import norm

from tests.support.sites import BULLET, UNEVEN_ROSE, assess, one_scenario, points, risks
from workbook_engine import calculate
from workbook_engine.physics import gaussian, probits
from workbook_engine.risk import footprints, societal
from workbook_engine.risk.event_tree import FIREBALL, NOTHING, Tree
from workbook_engine.risk.lethality import Hazard
from workbook_engine.risk.schema import site_input
from workbook_engine.risk.site import check_site

AROUND = np.arange(0.05, 180, 0.1)


def test_purple_book_appendix_6b():
    """The book gives the plume's spreads at 361 m, so they stand in for the dispersion model's own."""

    def concentration(across):
        return (
            1e6
            * gaussian.plume_concentration(100, 5, 28.8, 10.3, gaussian.reflected(1, 1, 10.3))
            * gaussian.bell(across, 28.8)
        )

    def chance(across):
        lethality = probits.probability(-7.4 + np.log(30 * concentration(across) + 1e-300))
        return np.where(lethality >= 0.01, lethality, 0)

    def at(distance, bearing):
        return np.stack([chance(distance * np.radians(bearing)) * (distance < 500)] * 3)

    assert (concentration(0), chance(0)) == approx((21300, 0.835), rel=0.005)
    table = footprints.tabulate(Hazard(at, "sharp", 400))[0]
    width = 2 * np.pi * 361 * footprints.sample(table, *(361 * f(np.radians(np.arange(360))) for f in (np.sin, np.cos)))
    assert width.mean() == approx(72, rel=0.005)
    assert width.mean() / chance(0) == approx(86.2, rel=0.005)

    # A chance above one sector's stands for its neighbours, so the book's rose is even about the point.
    weather = [
        {"name": "D5", "stability_class": "D", "wind_speed_m_s": 5, "day_pct": 12 * 3.76, "night_pct": 12 * 3.62},
        {"name": "Rest", "stability_class": "D", "wind_speed_m_s": 9, "day_pct": 54.88, "night_pct": 56.56},
    ]
    winds = check_site(site_input(one_scenario(BULLET, {"release": "rupture"}, Weather=weather))).winds[0].sum(axis=0)
    assert winds.sum() / 12 == approx(0.0368, rel=0.005)
    turned = footprints.from_spectrum(footprints.spectrum(table) * footprints.spectrum(5e-7 * winds))
    risk = footprints.sample(turned, np.array([200.0]), np.array([300.0]))[0]
    assert risk == approx(7e-9, rel=0.005, abs=0)
    assert risk / 5e-7 / 0.0368 == approx(0.381, rel=0.005)


def test_red_book_event_tree():
    chances = {"immediate_ignition_probability": 0.7, "delayed_ignition_probability": 0.7}
    scenario = {"release": "rupture", "frequency_per_year": 5e-7} | chances
    site = assess(one_scenario(BULLET, scenario, {"fireball_probability": 1, "explosion_probability": 0.1}))
    tree = site.tables["event_trees"].set_index("outcome")["frequency_per_year"]
    assert list(tree[["fireball", "explosion", "nothing"]]) == approx([3.5e-7, 1.05e-8, 4.5e-8], rel=1e-9, abs=0)


@pytest.mark.parametrize("at_once", [FIREBALL, "jet fire", None])
def test_branches_sum_to_one(at_once):
    for chances in np.random.default_rng(1).random((20, 4)):
        assert sum(Tree(at_once, NOTHING).branches(1, *chances).values()) == approx(1, rel=1e-12)


@pytest.mark.parametrize(("deaths", "frequency"), [(10, 1e-5), (100, 1e-7), (1000, 1e-9)])
def test_dutch_guide_value(deaths, frequency):
    lines = societal.criterion_lines({"fn_criterion": "dutch"})
    assert societal.line_through(frequency, deaths, lines.slope, lines.least) == approx(lines.upper)


def fireball_on_paper(distance):
    """CCPS (2000) for 10 t of propane at 1.21 times 17 barg, in air at 20 °C and 70 %, 1 m above the ground."""
    diameter, duration = 5.8 * 1e4 ** (1 / 3), 0.45 * 1e4 ** (1 / 3)
    power = 0.27 * 2.1583**0.32 * 1e4 * 46.34e6 / (np.pi * diameter**2 * duration)
    slant = np.hypot(0.75 * diameter - 1, distance)
    flux = power * (diameter / 2 / slant) ** 2 * 2.02 * (1640 * (slant - diameter / 2)) ** -0.09
    return np.where(flux >= 35e3, 1, norm.cdf(-36.38 + 2.56 * np.log(flux ** (4 / 3) * duration) - 5))


def test_one_fireball():
    distances = np.array([30, 110, 140, 165, 190])
    crowd = {"name": "Crowd", "group": "workers", "x_m": 0, "y_m": 150, "day_people": 100, "night_people": 20}
    site = assess(
        one_scenario(
            BULLET,
            {"release": "rupture", "immediate_ignition_probability": 1},
            {"fireball_probability": 1, "grid_step_m": 2, "grid_margin_m": 300},
            Points=points(*zip(0.6 * distances, -0.8 * distances, strict=True)),
            Population=[crowd | {"day_indoors_pct": 50, "night_indoors_pct": 0}],
        )
    )
    assert risks(site)[:5] / 1e-5 == approx(fireball_on_paper(distances), rel=0.01)
    day, night = 0.14 * fireball_on_paper(150) * np.array([50, 20])
    loss = 1e-5 * (0.44 * day + 0.56 * night)
    assert site.results["potential_loss_of_life_per_year"] == approx(loss, rel=0.01)
    assert site.results["far"] == approx(1e8 * loss / (8760 * (0.44 * 100 + 0.56 * 20)), rel=0.01)
    assert site.tables["fn_curve"].to_numpy() == approx(np.array([[night, 1e-5], [day, 0.44e-5]]), rel=0.01)
    reach = site.tables["contours"].set_index("risk_per_year")["reach_m"][1e-6]
    fine = np.arange(100, 300, 0.01)
    assert reach == approx(fine[fireball_on_paper(fine) >= 0.1][-1], rel=0.01)


def toxic_site(places, **sheets):
    holder = BULLET | {"substance": "carbon monoxide", "phase": "gas", "gauge_pressure_bar": 5, "inventory_kg": 6e4}
    unlit = {"release": "ten_minute", "immediate_ignition_probability": 0, "delayed_ignition_probability": 0}
    return assess(one_scenario(holder, unlit, Points=points(*places), **sheets))


def toxic_chance(distance, bearings):
    plume = {"vapour_rate_kg_s": 100, "duration_s": 600, "wind_speed_m_s": 5, "stability_class": "D"}
    receiver = {"receiver_distance_m": distance, "receiver_bearing_deg": bearings, "receiver_height_m": 1}
    chance = calculate("dispersion", substance="carbon monoxide", **plume, **receiver).results
    return np.where(chance["receiver_toxic_fatality_pct"] >= 1, chance["receiver_toxic_fatality_pct"] / 100, 0)


def test_one_cloud_under_a_uniform_rose_leaves_no_star():
    bearings = np.radians(np.arange(0, 31, 2.5))
    found = risks(toxic_site([(r * np.sin(b), r * np.cos(b)) for r in (80, 300, 700) for b in bearings]))
    for ring, distance in zip(found.reshape(3, -1), (80, 300, 700), strict=True):
        assert ring / 1e-5 == approx(toxic_chance(distance, AROUND).mean(), rel=0.01)


def test_a_cloud_goes_where_the_wind_blows_to():
    """The wind is from the north for 30 % of the time and from the south for 5 %."""
    south, north = risks(toxic_site([(0, -500), (0, 500)], **{"Wind rose": UNEVEN_ROSE})) / 1e-5
    even = toxic_chance(500, AROUND).mean()
    assert (south, north) == approx((12 * 0.30 * even, 12 * 0.05 * even), rel=0.01)


def test_a_straight_pipeline():
    gas = {"substance": "methane", "release_angle_deg": 90}
    pipe = gas | {"tag": "L", "type": "pipe", "phase": "gas", "inventory_kg": 1e7, "gauge_pressure_bar": 60}
    burning = {"release": "hole", "hole_diameter_mm": 300, "immediate_ignition_probability": 1}
    route = [{"tag": "L", "x_m": x, "y_m": 0} for x in (-500, 500)]
    offsets = (10, 40, 70)
    sheets = {"Routes": route, "Points": points(*((17, y) for y in offsets))}
    site = assess(one_scenario(pipe | {"diameter_mm": 300}, burning, **sheets))

    radii, bearings = np.arange(0.25, 200, 0.5), np.arange(2.5, 180, 5)
    receiver = {"receiver_distance_m": radii[:, None], "receiver_bearing_deg": bearings, "receiver_height_m": 1}
    jet = calculate("gas_leak", **gas, pressure_bara=61.01325, hole_diameter_mm=300, wind_speed_m_s=5, **receiver)
    chance = np.where(jet.results["receiver_flux_kw_m2"] >= 35, 1, jet.results["receiver_fatality_pct"] / 100)
    in_any_wind = np.where(chance >= 0.01, chance, 0).mean(axis=1)
    along = np.arange(-200, 200, 0.1)
    lengths = [0.1 * np.interp(np.hypot(along, y), radii, in_any_wind).sum() for y in offsets]
    assert min(lengths) > 1
    assert risks(site) / (1e-5 / 1000) == approx(lengths, rel=0.01)


def test_an_ignition_source_under_the_cloud():
    """A flare south of the leak is under the cloud by day, in a north wind, and upwind of it by night."""
    rose = [{"direction_deg": 30 * n, "day_pct": 100 * (n == 0), "night_pct": 100 * (n == 6)} for n in range(12)]
    flare = [{"name": "Flare", "kind": "flare", "x_m": 0, "y_m": -20}]
    scenario = {"release": "ten_minute", "immediate_ignition_probability": 0}
    site = assess(one_scenario(BULLET, scenario, **{"Wind rose": rose, "Ignition sources": flare}))
    unlit = site.tables["event_trees"].set_index("outcome")["frequency_per_year"]["nothing"]
    assert unlit / 1e-5 == approx(0.56 * (1 - 0.023), rel=1e-6)

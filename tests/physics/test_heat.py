import math

import pytest
from pytest import approx
from scipy.special import ndtri

from workbook_engine.physics import atmosphere, point_sources, pool_flames, probits
from workbook_engine.physics.discharge import circle_area


def test_nureg_butane_pools():
    diameters = [0.34393, 0.769051, 1.0876, 1.71965, 3.4393]
    releases = [pool_flames.babrauskas_burning_rate(0.078, 2.7, d) * circle_area(d) * 45.7e6 for d in diameters]
    assert releases == approx([200.319e3, 1448.21e3, 3135.94e3, 8199.34e3, 33113.1e3], rel=2e-4)
    heights = list(map(pool_flames.heskestad_length, diameters, releases))
    assert heights == approx([1.60694, 3.53474, 4.77387, 6.88726, 11.5951], rel=2e-4)


def test_heskestad_in_thin_air_against_sandias_fires():
    """Ethane and propane at 81 kPa, with their measured burning rates. Sea-level air would be 11 % short."""
    for rate, heat, measured in ((0.164, 47.5e6, 25.3), (0.112, 46.35e6, 21.0)):
        assert pool_flames.heskestad_length(5, rate * heat * circle_area(5), 81e3) == approx(measured, rel=0.03)


def test_yellow_book_figures():
    assert pool_flames.mudan_croce_emissive_power(42.445) == approx(21e3, rel=0.025)
    assert atmosphere.pietersen_huerta_transmissivity(100, 2104) == approx(0.67, rel=0.01)
    assert pool_flames.drag_ratio((0.0545 * 9.80665 * 42.445) ** 0.5, 42.445) == approx(1.3398, rel=1e-4)


def test_wayne_against_values_worked_from_the_papers_own_variables():
    water = atmosphere.water_vapour_pressure(0.7, 288.15)
    assert water == approx(0.7 * 1705.8, rel=0.02)  # Steam tables at 15 °C
    through = [
        atmosphere.wayne_transmissivity(path, 0.7 * 133.322 * math.exp(20.386 - 5132 / 288.15), 288.15)
        for path in (10, 50, 100, 500)
    ]
    assert through == approx([0.862, 0.757, 0.705, 0.568], abs=0.0005)


def test_nistir_6546_point_source():
    assert point_sources.point_source_flux(0.2 * 41.4e6, 260) == approx(9.7, rel=0.01)
    assert point_sources.point_source_flux(0.2 * 41.4e6, 690) == approx(1.4, rel=0.02)


def test_green_book_table_of_eisenbergs_probit():
    doses = [12e6, 14e6, 16e6, 18e6, 20e6, 25e6, 30e6, 32e6, 45e6]
    chances = [probits.probability(probits.HEAT_DEATH["eisenberg"].of(dose)) for dose in doses]
    assert chances == approx([0.04, 0.09, 0.16, 0.24, 0.33, 0.55, 0.73, 0.78, 0.95], abs=0.007)


@pytest.mark.parametrize(
    ("name", "doses"), [("eisenberg", [960, 2380]), ("tsao_perry", [420, 1046]), ("lees", [828, 2670])]
)
def test_hse_lethal_doses(name, doses):
    assert [probits.HEAT_DEATH[name].dose_for(5 + ndtri(p)) / 1e4 for p in (0.01, 0.5)] == approx(doses, rel=0.01)


def test_crowl_louvar_probit_table():
    printed = {0.001: 1.91, 0.01: 2.67, 0.1: 3.72, 0.27: 4.39, 0.5: 5, 0.9: 6.28, 0.99: 7.33, 0.999: 8.09}
    for chance, probit in printed.items():
        assert probits.probability(probit * 0.997) < chance < probits.probability(probit * 1.003)


def test_no_dose_does_no_harm():
    assert probits.probability(probits.HEAT_DEATH["lees"].of(0.0)) == 0

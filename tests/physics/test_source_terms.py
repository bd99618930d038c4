"""Textbook examples. Each test names the book, and each tolerance is that of the printed figures."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

from workbook_engine.physics import discharge, flashing, pools
from workbook_engine.physics.discharge import circle_area


def gas_rate(diameter, coefficient, pressure, temperature, molar_mass, k):
    choked = discharge.critical_pressure_ratio(k)
    return coefficient * circle_area(diameter) * discharge.gas_mass_flux(pressure, temperature, molar_mass, k, choked)


def test_crowl_louvar_4_1_benzene_through_a_hole():
    assert 0.61 * circle_area(0.02) * discharge.liquid_mass_flux(879.4, 7e5, 0) == approx(6.72, rel=0.01)


def test_crowl_louvar_4_2_tank_drains():
    hole = 0.61 * circle_area(0.0254)
    assert discharge.drain_time(circle_area(2.4384), hole, 879.4, 101325, 3.6576) == approx(3386, rel=0.01)
    assert hole * discharge.liquid_mass_flux(879.4, 101325, 3.6576) / 0.45359237 == approx(10.4, rel=0.01)


def test_phast_propane_liquid():
    assert 0.6 * circle_area(0.005) * discharge.liquid_mass_flux(487.82, 2.1e6, 0) == approx(0.558843, rel=0.06)


def test_gas_through_a_hole():
    assert gas_rate(0.00254, 1, 1480304, 299.82, 0.028, 1.41) == approx(0.0172, rel=0.01)  # Crowl and Louvar 4-4
    assert gas_rate(0.1, 0.62, 5e6, 288.15, 0.002016, 1.405) == approx(15.31, rel=0.003)  # Yellow Book 2.6.2.1
    assert gas_rate(0.005, 0.88, 1.003e6, 300.15, 0.0441, 1.13) == approx(0.0491671, rel=0.08)  # Phast
    assert list(map(discharge.critical_pressure_ratio, (1.67, 1.4, 1.32))) == approx([0.487, 0.528, 0.542], rel=0.002)


def test_crowl_louvar_4_6_flashing_water():
    assert flashing.isenthalpic_flash(1.01, 350, 212, 970.3) == approx(0.144, rel=0.01)
    assert flashing.exponential_flash(1.04, 350, 212, 920.7) == approx(0.144, rel=0.01)


def test_yellow_book_2_6_3_5_butane_jet_expands():
    flux = 41.34 / 0.00363
    speed = flashing.expanded_speed(flux / 584.49, 174549, 101325, flux)
    vapour = flashing.expanded_vapour_fraction(473622 - 362140, flux / 584.49, speed, 428806, 376740)
    area = 41.34 / (flashing.two_phase_density(vapour, 2.5964, 600.72) * speed)
    assert (speed, vapour, area) == approx((25.91, 0.15732, 0.099), rel=0.01)


def test_api_520_omega_examples():
    omega = 9 * (0.02265 / 0.01945 - 1)
    assert discharge.omega_critical_ratio(omega) * 556400 == approx(365000, rel=0.01)
    flux = discharge.omega_mass_flux(omega, 556400, 556400, 204500, 1 / 0.01945)
    assert 216560 / 3600 / (0.85 * flux) == approx(0.0245, rel=0.01)
    subcooled = discharge.omega_mass_flux(9 * (511.3 / 262.7 - 1), 2073300, 741900, 170300, 511.3)
    assert 0.3785 / 60 * 511.3 / (0.65 * subcooled) == approx(135e-6, rel=0.01)
    assert discharge.omega_critical_ratio(1.0) == approx(0.606, rel=0.002)  # Leung (1996)


@pytest.mark.parametrize("omega", [0.2, 3, 30, 300])
def test_omega_root_against_a_bracketing_solver(omega):
    def residual(e):
        return e**2 + (omega**2 - 2 * omega) * (1 - e) ** 2 + 2 * omega**2 * (math.log(e) + 1 - e)

    assert discharge.omega_critical_ratio(omega) == approx(brentq(residual, 1e-6, 1), rel=1e-5)


def test_fauske_runs_from_bernoulli_to_below_equilibrium():
    propane = (336e3, 0.046, 2700, 298)
    assert discharge.fauske_mass_flux(17000, *propane, 0) == approx(17000)
    equilibrium = 336e3 / (0.046 * math.sqrt(2700 * 298))
    assert discharge.fauske_mass_flux(17000, *propane, 0.1) == approx(equilibrium / math.hypot(1, equilibrium / 17000))


def test_farrell_butane_leak_and_boiling_pool():
    assert 0.61 * circle_area(0.0508) * discharge.liquid_mass_flux(573.23, 1723689, 15.24) == approx(56.311, rel=0.001)
    assert flashing.isenthalpic_flash(2417.3, 298.15, 272.55, 361290) == approx(0.17128, rel=0.001)

    def boiling(time):
        area = min(46.452, math.pi / 4 * math.sqrt(2048 / 81 * 3.6028 / 602.51 * time**3))
        return area * pools.conducted_heat(1.28, 6.6e-7, 25.6, time) / (2 * time) / 385550

    assert 52.7077 * 600 + quad(boiling, 0, 600, limit=200)[0] == approx(31737.2, rel=0.0005)
    assert quad(boiling, 0, 600, limit=200)[0] == approx(31737.2 - 52.7077 * 600, rel=0.01)


def test_crowl_louvar_3_9_toluene_evaporates():
    coefficient = pools.still_air_transfer_coefficient(0.092)
    rate = 60 * circle_area(1.5) * pools.evaporation_flux(coefficient, 0.092, 3759.2, 298)
    assert (coefficient, rate) == approx((0.00482, 0.0714), rel=0.01)


def test_asme_potential_impact_radius():
    assert discharge.potential_impact_radius(30 * 0.0254, 1000 * 6894.757) / 0.3048 == approx(654.6, rel=0.001)


def test_spreading_time_is_the_integral_of_the_spreading_law():
    time = quad(lambda r: (2 * 9.80665 * (3 / (math.pi * r**2) - 0.005)) ** -0.5, 0, 10)[0]
    assert pools.spreading_time(3, 0.005, math.pi * 100 / 600) == approx(time)

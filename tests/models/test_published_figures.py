"""The four papers' figures, through the models and, where a paper's method is its own, through the equations."""

import math

import pytest
from pytest import approx

from tools.published import publications, published_cases
from workbook_engine import calculate
from workbook_engine.physics import jet_flames, jets, plume_rise

CASES = [case for name in publications() for case in published_cases(name)]


@pytest.mark.parametrize("published", CASES, ids=lambda case: case.name)
def test_figures(published):
    case = calculate(published.model, **published.inputs)
    for figure in published.figures:
        assert figure.ours(case) == approx(figure.expected, abs=figure.within), figure


def test_rawats_jet_off_its_axis_and_its_speed():
    fall = [
        math.exp(-jets.tno_concentration_spread(0.6) * (r / x) ** 2)
        for x, r in ((1, 0.223), (4, 0.588), (7, 0.735), (10, 0.56))
    ]
    off_axis = [axis * share for axis, share in zip((0.362, 0.097, 0.057, 0.039), fall, strict=True)]
    assert off_axis == approx([0.0339, 0.0346, 0.0337, 0.0335], rel=0.005)
    speeds = [310.4 * jets.tno_speed_ratio(x / 0.06, 0.6, 0.6, jets.tno_speed_spread(0.6)) for x in (10, 12, 20, 30)]
    assert speeds == approx([11.32, 9.43, 5.64, 3.75], rel=0.01)


def test_rawats_plume_rise():
    final = plume_rise.stable_final_distance(3, 6.67e-3, coefficient=2.4)
    rises = plume_rise.gradual_rise(0.0324, final, 3), plume_rise.stable_rise(0.0324, 3, 6.67e-3, coefficient=2.9)
    assert (final, *rises) == approx((88.2, 3.36, 3.41), rel=0.003)


def test_rawats_five_point_sources():
    def flux(past_the_tip):
        sources = [(place, 1) for place in (4, 6, 8, 10, 11)]
        return 0.35 * 9 * 50_000 / (4 * math.pi) * jet_flames.line_of_sources(sources, 11 + past_the_tip, 0)

    assert (flux(10), flux(16)) == approx((80.5, 35.85), rel=0.002)
    assert flux(55) < 4
    assert flux(90) < 1.6

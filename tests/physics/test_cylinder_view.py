import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from tests.support.integration import integrated_view_factors
from workbook_engine.physics.cylinder_view import Cylinder, Receiver, distance_from_axis, view_factor


def geometry(length, tilt, distance, bearing=0.0, height=0.0):
    flame = Cylinder(length * math.cos(tilt), length * math.sin(tilt))
    return flame, Receiver(distance, math.cos(bearing), math.sin(bearing), height)


def closed(*place):
    return [view_factor(*geometry(*place), orientation) for orientation in ("vertical", "horizontal", "worst")]


@pytest.mark.parametrize(
    ("length", "tilt", "distance", "printed"),
    [(2.20396, 50.8286, 4.712, (0.091915, 0.029146)), (11.18, 2.00843, 14.43166, (0.02665, 0.00934))],
)
def test_yellow_book_examples(length, tilt, distance, printed):
    assert closed(length, math.radians(tilt), distance)[:2] == pytest.approx(printed, rel=0.001)


def test_yellow_book_table_for_upright_cylinders():
    distances, lengths = [1.1, 1.2, 1.5, 2, 2, 3, 4, 5, 10], [1, 0.5, 2, 1, 5, 3, 6, 10, 20]
    vertical, horizontal, _ = zip(*map(closed, lengths, [0] * 9, distances), strict=True)
    assert vertical == pytest.approx([0.453, 0.397, 0.329, 0.194, 0.248, 0.15, 0.119, 0.097, 0.048], rel=0.02)
    assert horizontal == pytest.approx([0.354, 0.243, 0.212, 0.073, 0.158, 0.071, 0.062, 0.054, 0.026], rel=0.02)


def test_mudans_crosswind_values():
    assert closed(4, math.radians(45), 3, math.pi / 2)[:2] == pytest.approx((0.115252, 0.043661), abs=1e-6)


@pytest.mark.parametrize("distance", [1.3, 2, 4 * math.sin(1), 4, 4.4])
@pytest.mark.parametrize("bearing", [0, 0.3])
def test_under_the_overhang(distance, bearing):
    """One distance is straight below the tip, where the textbook form divides by zero."""
    assert closed(4, 1, distance, bearing) == pytest.approx(integrated_view_factors(4, 1, distance, bearing), rel=1e-3)


@given(st.floats(0.5, 12), st.floats(0, 1.25), st.floats(1.2, 30), st.floats(-3.14, 3.14), st.floats(0, 6))
def test_anywhere_outside_the_flame(length, tilt, distance, bearing, height):
    place = (length, tilt, distance, bearing, height)
    assume(distance_from_axis(*geometry(*place)) > 1.2)
    ours, integrated = closed(*place), integrated_view_factors(*place)
    assert ours[1:] == pytest.approx(integrated[1:], rel=3e-3, abs=1e-5)
    is_clear = distance - length * math.sin(tilt) * math.cos(bearing) >= 1
    if is_clear or height < 0.1:
        assert ours[0] == pytest.approx(integrated[0], rel=3e-3, abs=1e-5)
    assert ours[0] >= integrated[0] * 0.997

import math

import numpy as np
import pytest

from workbook_engine.calc import functions as f
from workbook_engine.calc.evaluation import Program
from workbook_engine.calc.expression import Given, Named
from workbook_engine.calc.formula import formula_text, readable_text

x, y = Named("A1", Given(2.0)), Named("B1", Given(3.0))


@pytest.mark.parametrize(
    ("expression", "formula", "value"),
    [
        (-(x**2), "-(A1^2)", -4),
        ((-x) ** 2, "(-A1)^2", 4),
        (x ** (y**2), "A1^(B1^2)", 512),
        ((x**y) ** 2, "(A1^B1)^2", 64),
        (x - (y - 1), "A1-(B1-1)", 0),
        (x / (y * 2), "A1/(B1*2)", 1 / 3),
        (x * -y, "A1*(-B1)", -6),
        (x**-0.5, "A1^(-0.5)", 2**-0.5),
        (x ** (1 / 3), "A1^(1/3)", 2 ** (1 / 3)),
        (x / (4 * math.pi), "A1/(4*PI())", 0.5 / math.pi),
        (f.ln(x), "LN(A1)", math.log(2)),
        (f.atan2(y, x), "ATAN2(A1,B1)", math.atan(1.5)),
        (f.rounded(x + 0.5), "ROUND(A1+0.5,0)", 3),
        (f.normal_distribution(x), "NORMSDIST(A1)", 0.9772498680518208),
        (f.where(x < y, 'a "b"', "c"), 'IF(A1<B1,"a ""b""","c")', 'a "b"'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_expression_gives_formula_and_value(expression, formula, value):
    assert formula_text(expression, lambda node, _: node.symbol) == formula
    assert Program([expression]).run()[expression][0] == (
        value if isinstance(value, str) else pytest.approx(value, rel=1e-14)
    )


def test_readable_equation():
    assert readable_text(2 * f.sqrt(x) - y) == "2 · √(A1) − B1"


def test_functions_compute_at_once_on_numbers_and_arrays():
    assert f.sqrt(9.0) == 3
    assert list(f.where(np.array([1, 5]) > 2, 10, 20)) == [20, 10]


def test_branching_on_an_expression_is_caught():
    with pytest.raises(TypeError, match="where"):
        max(x, y)


def test_many_cases_are_computed_in_batches_without_a_seam():
    numbers = np.arange(50_000.0)
    doubled = Named("n", Given(numbers)) * x
    assert np.array_equal(Program([doubled]).run(len(numbers))[doubled], numbers * 2)

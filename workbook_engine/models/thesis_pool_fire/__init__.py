"""The Excel program of Vinothkumar (2010) for an LPG pool fire, mirrored with its slips."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Model
from workbook_engine.models.thesis_pool_fire.comparison import comparison_steps
from workbook_engine.models.thesis_pool_fire.fire import fire_steps
from workbook_engine.models.thesis_pool_fire.form import FORM
from workbook_engine.models.thesis_pool_fire.harm import harm_steps
from workbook_engine.models.thesis_pool_fire.spill import spill_steps


def define(calc: Calculation) -> None:
    calc.caution(
        "This method repeats the thesis's slips on purpose, so that it gives the printed figures. Some err on "
        "the unsafe side. Each affected step carries its erratum. Do not place buildings by it."
    )
    pool_radius = spill_steps(calc)
    flame = fire_steps(calc, pool_radius)
    harm_steps(calc, flame)
    comparison_steps(calc, flame)


MODEL = Model(
    "thesis_pool_fire",
    "Thesis pool fire",
    "An LPG spill into a sump and its pool fire, as the Excel program of Vinothkumar (2010) calculates it.",
    FORM,
    define,
    limitations=(
        "The thesis's twelve errata are kept, so its results are for comparison with the thesis, not for design.",
        "The flame is a point source that ignores wind and absorption by the air.",
        "The ALARP lines are a convention. The F-N point is one fire, not the risk of a site.",
    ),
)

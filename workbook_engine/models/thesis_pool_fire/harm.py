"""Thesis equations 28 to 36: dose, deaths, frequency and the ALARP comparison."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ANY, POSITIVE, Source
from workbook_engine.calc.expression import Expr, Value
from workbook_engine.calc.functions import cos, exp, log10, maximum, minimum, power, rounded, total, where
from workbook_engine.calc.parts import Chart, Quantity, Series
from workbook_engine.models.shared.heat import HEAT_EFFECTS
from workbook_engine.models.thesis_pool_fire import form
from workbook_engine.models.thesis_pool_fire.errata import THESIS, equation, erratum
from workbook_engine.models.thesis_pool_fire.fire import Flame

PROGRAM = THESIS.at("section 5")
ALARP_LINES = Source(
    "UK practice",
    "F-N lines of UK practice, through the point in HSE (2001), Reducing Risks, Protecting People; "
    "as quoted in the Process Safety Design Toolkit.",
)
_DOSE_ROWS, _ROWS_ADDED = 100, 50


def probit(dose: Value, slope: float, intercept: float) -> Value:
    return slope * log10(1000 * dose ** (4 / 3)) - intercept


def fatality_percentage(y: Value) -> Value:
    return where(y <= 5, exp(y - 1.865) / 0.7843, where(y <= 8.09, 100 - exp((8.135 - y) / 0.7843), 100))


def root(constant: float, order: float) -> Value:
    """A constant's root, left unevaluated so that the sheet shows the thesis's own numbers."""
    return Expr("^", (constant, Expr("/", (1, order))))


def harm_steps(calc: Calculation, flame: Flame) -> None:
    dose = _dose_steps(calc, flame)

    calc.heading("Deaths")
    y = calc.step(
        "fatality_probit",
        "Fatality probit",
        "Y",
        "",
        probit(dose, 2.56, 14.9),
        equation(29),
        note=erratum(8),
        limits=ANY,
    )
    calc.step(
        "injury_probit",
        "Injury probit",
        "Yi",
        "",
        probit(dose, 3.0186, 38.48),
        PROGRAM,
        note="Erratum 8 applies. The thesis prints no value.",
        limits=ANY,
    )
    share = calc.step("fatality_pct", "Share who die", "P", "%", fatality_percentage(y), PROGRAM, note=erratum(9))
    circle = 3.14159 * calc.input(form.FATALITY_DISTANCE) ** 2
    area = calc.step(
        "fatality_area_m2", "Fatality area", "Af", "m²", circle, equation(31), note=erratum(10), limits=POSITIVE
    )
    exposed = calc.step(
        "people_exposed",
        "People exposed",
        "N",
        "",
        area * calc.input(form.POPULATION) / 10000,
        equation(32),
        limits=POSITIVE,
    )
    deaths = calc.step("fatalities", "Fatalities", "Nf", "", exposed * share / 100, equation(33), limits=POSITIVE)

    frequency = _frequency_steps(calc)
    rate = 1e8 / (calc.input(form.HOURS) * exposed) * frequency * deaths
    far = calc.step("far", "Fatal accident rate (FAR)", "FAR", "per 10⁸ h", rate, equation(36), note=erratum(12))
    calc.headline(share)
    calc.headline(deaths, frequency, far, compare=True)
    _alarp_steps(calc, deaths, frequency)


def _dose_steps(calc: Calculation, flame: Flame) -> Quantity:
    calc.heading("Dose while escaping")
    safe = calc.step(
        "safe_distance_m",
        "Distance to 1.6 kW/m², to the metre",
        "xs",
        "m",
        rounded(flame.distance_to(min(HEAT_EFFECTS))),
        equation(28),
    )
    calc.require(
        safe,
        "The fire reaches 1.6 kW/m²",
        safe > 0,
        "The fire is too small for the thesis's dose table, which starts there. Make the sump larger.",
        form.SUMP_WIDTH,
    )
    slant_squared = (safe + flame.diameter / 2) ** 2 + flame.centre_height**2
    at_safe = 7 * flame.emissive_power * flame.area * cos(flame.tilt) / (88 * slant_squared)
    flux = calc.step(
        "safe_flux_kw_m2", "Heat radiation there, on the slant", "Is", "kW/m²", at_safe, equation(28), note=erratum(6)
    )

    table = calc.table("dose", "Dose against distance", _DOSE_ROWS)
    percent = table.column("share_pct", "Share of the safe distance", "p", "%", range(_DOSE_ROWS, 0, -1))
    distance = table.column("distance_m", "Distance", "x", "m", safe * percent / 100, equation(28))
    dose = table.column(
        "dose", "Dose", "d", "kJ/m²", flux * distance / calc.input(form.ESCAPE_SPEED), equation(28), erratum(6)
    )
    is_added = percent > _DOSE_ROWS - _ROWS_ADDED
    added = table.column(
        "added_dose", "Dose added to the total", "da", "kJ/m²", where(is_added, dose, 0), PROGRAM, erratum(7)
    )
    calc.chart(
        Chart(table.title, "Distance from the side of the flame (m)", "Dose (kJ/m²)", [Series("Dose", distance, dose)])
    )
    return calc.step(
        "total_dose", "Total dose", "dose", "kJ/m²", total(added), equation(28), note=erratum(7), limits=POSITIVE
    )


def _frequency_steps(calc: Calculation) -> Quantity:
    calc.heading("Frequency and ignition")
    slope, intercept = calc.input(form.FREQUENCY_A), calc.input(form.FREQUENCY_B)
    calc.require(slope, "Frequency constant A is not zero", abs(slope) > 0, "It must not be zero. The thesis uses -1.")
    tonnes = calc.step(
        "mass_t", "Quantity leaked, in tonnes", "t", "t", calc.input(form.MASS) / 1000, equation(34), limits=POSITIVE
    )
    failing = 1e-4 * power(10, (log10(tonnes) - intercept) / slope)
    failure = calc.step(
        "failure_frequency_per_year", "Frequency of catastrophic failure", "F", "1/year", failing, equation("34, 35")
    )
    at_once, later = tonnes / root(1703.17, 2.246), tonnes / root(11353.2, 2.5178)
    immediate = calc.step(
        "immediate_ignition_probability",
        "Chance of immediate ignition",
        "Pi",
        "",
        where(at_once >= 1, 0.99, at_once),
        PROGRAM,
        note=erratum(11),
    )
    delayed = calc.step(
        "delayed_ignition_probability",
        "Chance of delayed ignition",
        "Pd",
        "",
        minimum(later, 1 - immediate),
        PROGRAM,
        note="Erratum 11 applies.",
    )
    ignition = calc.step("ignition_probability", "Chance of ignition", "Pg", "", immediate + delayed, PROGRAM)
    calc.require(
        ignition,
        "The ignition chances add up to 1 at most",
        ignition <= 1 + 1e-12,
        "It must be at most 1. Lower the overridden chances.",
    )
    calc.step("no_ignition_probability", "Chance of no ignition", "Pn", "", 1 - ignition, PROGRAM)
    return calc.step(
        "fire_frequency_per_year", "Frequency of the fire", "Ff", "1/year", failure * ignition, PROGRAM, limits=POSITIVE
    )


def _alarp_steps(calc: Calculation, deaths: Quantity, frequency: Quantity) -> None:
    calc.heading("ALARP comparison")
    upper, lower, slope = map(calc.input, (form.INTOLERABLE_LINE, form.ACCEPTABLE_LINE, form.LINE_SLOPE))
    calc.require(
        lower,
        "The lower ALARP line is below the upper",
        lower < upper,
        "It must be below the upper line.",
        form.INTOLERABLE_LINE,
    )
    intolerable = calc.step(
        "intolerable_above_per_year",
        "Upper line at these fatalities",
        "Fi",
        "1/year",
        upper / deaths**slope,
        ALARP_LINES,
    )
    acceptable = calc.step(
        "acceptable_below_per_year",
        "Lower line at these fatalities",
        "Fa",
        "1/year",
        lower / deaths**slope,
        ALARP_LINES,
    )
    region = where(
        frequency > intolerable,
        "Intolerable",
        where(frequency > acceptable, "Tolerable if ALARP", "Broadly acceptable"),
    )
    verdict = calc.step("alarp_verdict", "Region of the F-N plot", "", "", region, THESIS.at("section 1.7"))
    calc.warn_unless(
        verdict,
        "The fire kills at least one person",
        deaths >= 1,
        "The ALARP lines start at one death. They are extended below it to judge this fire.",
    )
    calc.headline(verdict, compare=True)

    lines = calc.table("alarp_lines", "ALARP lines", 2)
    count = lines.column("fatalities", "Fatalities", "Nl", "", [minimum(1, deaths), maximum(1000, deaths)])
    top = lines.column("intolerable_per_year", "Upper line", "Fi", "1/year", upper / count**slope, ALARP_LINES)
    bottom = lines.column("acceptable_per_year", "Lower line", "Fa", "1/year", lower / count**slope, ALARP_LINES)
    point = calc.table("fn_point", "This fire on the F-N plot", 1)
    series = [
        Series("Intolerable above", count, top),
        Series("Broadly acceptable below", count, bottom, "dashed"),
        Series(
            "This fire",
            point.column("fatalities", "Fatalities", "N", "", [deaths]),
            point.column("frequency_per_year", "Frequency", "F", "1/year", [frequency]),
            "points",
        ),
    ]
    calc.chart(
        Chart("F-N plot", "Fatalities N", "Frequency F (per year)", series, log_x=True, log_y=True, summary=True)
    )

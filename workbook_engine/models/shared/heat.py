"""Heat radiation from any fire: the table against distance, the zones, and harm at the receiver."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import FRACTION, NOT_NEGATIVE, UNCONFIRMED, Choice, Input, Limits, Source
from workbook_engine.calc.expression import Expr, Named, Value
from workbook_engine.calc.functions import band, ln, lookup, maximum, minimum, named, only_if, sqrt, total
from workbook_engine.calc.parts import Chart, Quantity, Series, Table
from workbook_engine.calc.solving import reach, spread_out
from workbook_engine.models.shared import plan, receiver, sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.chance import chance_steps
from workbook_engine.models.shared.receiver import DIRECTIONS, Direction
from workbook_engine.physics import probits

HEAT_EFFECTS = {
    37.5: "All die. Wood ignites within a minute without flame contact.",
    25.0: "All die within a minute; serious injury in 10 s. Wood can ignite without flame contact.",
    12.5: "1 % die within a minute; first-degree burns in 10 s. Wood ignites on flame contact.",
    4.0: "Pain after 20 s; blisters are unlikely.",
    1.6: "Taken as safe beyond this distance.",
}
LEVELS = tuple(
    Input(f"zone_{number}_flux_kw_m2", f"Heat zone {number}", f"q{number}", "kW/m²", Limits(least=0.1, most=500), level)
    for number, level in enumerate(HEAT_EFFECTS, start=1)
)
EXPOSURE_TIME = Input(
    "exposure_time_s",
    "Exposure time",
    "te",
    "s",
    Limits(above=0, most=3600),
    20,
    "For the fixed-time dose. The Purple Book takes 20 s.",
)
REACTION_TIME = Input(
    "reaction_time_s",
    "Reaction time",
    "tr",
    "s",
    Limits(least=0, most=600),
    5,
    f"Before a person starts to run. {UNCONFIRMED}",
)
ESCAPE_SPEED = Input(
    "escape_speed_m_s",
    "Escape speed",
    "v",
    "m/s",
    Limits(least=0.1, most=10),
    4,
    f"Straight away from the fire. {UNCONFIRMED}",
)
DEATH_PROBIT = Choice(
    "heat_probit",
    "Probit for death by heat",
    tuple(probits.HEAT_DEATH),
    "tsao_perry",
    "Tsao and Perry's is the Purple Book's.",
)
HARM = (EXPOSURE_TIME, REACTION_TIME, ESCAPE_SPEED, DEATH_PROBIT)

DOSE_UNIT = "(kW/m²)^(4/3) s"
DOSE_IN_SI = 1e4
_ROWS, _ESCAPE_POINTS = 22, 11
_SAFE_FLUX = 1.0


@dataclass(frozen=True)
class Fire:
    """`flux` is in kW/m² at a distance and direction. The table starts at `nearest`, and `bound` gives a
    distance beyond which the flux is certainly under a level. Crosswind distances are
    taken abeam of the point `centre` metres downwind."""

    flux: Callable[[Value, Direction], Value]
    nearest: Value
    bound: Callable[[Value], Value]
    source: Source
    centre: Value = 0.0

    def along(self, direction: Direction, distance: Value) -> Value:
        if direction is DIRECTIONS["crosswind"] and isinstance(self.centre, Expr):
            slant = named("r", sqrt(distance**2 + self.centre**2))
            return self.flux(slant, Direction(self.centre / slant, distance / slant))
        return self.flux(distance, direction)


@dataclass(frozen=True)
class Zones:
    """`reaches` holds each direction's distances, with 0 for a level that is never reached."""

    radiation: Table
    table: Table
    levels: Quantity
    reaches: dict[str, Named]


def radiation_zones(
    calc: Calculation,
    fire: Fire,
    directions: Sequence[str] = tuple(DIRECTIONS),
    levels: Sequence[Value] = (),
    sheet: str = "",
) -> Zones:
    """Flux against distance and the zone distances. The first direction's columns have plain keys."""
    levels = levels or [calc.input(level) for level in LEVELS]
    lowest = minimum(*levels)
    farthest = calc.step(
        "radiation_table_end_m",
        "End of the radiation table",
        "xe",
        "m",
        fire.bound(lowest),
        note="Beyond it no zone can reach.",
        limits=Limits(above=0),
    )
    calc.require(farthest, "The radiation table has a length", farthest > fire.nearest, "It must lie beyond the flame.")
    note = (
        "Distances are from the source's centre"
        + ", but crosswind ones from the flame's" * isinstance(fire.centre, Expr)
        + "."
    )
    rows = spread_out(fire.nearest, farthest, _ROWS)
    radiation = calc.table("radiation", "Heat radiation against distance", len(rows), sheet=sheet, note=note)
    distance = radiation.column("distance_m", "Distance", "x", "m", rows)
    zones = calc.table("zones", "Heat zones", len(levels), summary=True, sheet=sheet, note=note)
    level = zones.column("flux_kw_m2", "Heat radiation", "q", "kW/m²", levels)
    reaches = {}
    for name in directions:
        prefix = "" if name == directions[0] else f"{name}_"
        title = name.capitalize() if len(directions) > 1 else ""
        profile = partial(fire.along, DIRECTIONS[name])
        flux = radiation.column(
            f"{prefix}flux_kw_m2", title or "Heat radiation", f"q{name[0]}", "kW/m²", profile(distance), fire.source
        )
        found = reaches[name] = reach(distance, flux, profile, level)
        zones.column(
            f"{prefix}distance_m",
            title or "Distance",
            f"x{name[0]}",
            "m",
            only_if(found > 0, found),
            Source("Solved from the radiation table"),
        )
    return Zones(radiation, zones, level, reaches)


def present_zones(calc: Calculation, fire: Fire, zones: Zones) -> None:
    """The zones' meaning, their charts, and the distances by which cases are compared."""
    bands = [(0.0, "Below the level of harm."), *sorted(HEAT_EFFECTS.items())]
    meaning = band("Effects of heat radiation (kW/m²)", zones.levels, bands, sources.HEAT_LEVELS.short)
    zones.table.column("meaning", "Effect", "", "", meaning, sources.HEAT_LEVELS)
    distance, *columns = zones.radiation.columns
    series = [Series(column.label, distance, column) for column in columns if column.unit == "kW/m²"]
    axes = "Distance from the source (m)", "Heat radiation (kW/m²)"
    calc.chart(Chart("Heat radiation against distance", *axes, series, y_max=50, summary=True))

    levels = [calc.input(level) for level in LEVELS]
    reaches = [[lookup(found, row + 1) for found in zones.reaches.values()] for row in range(len(levels))]
    shapes = [
        plan.circle(radii[0]) if len(radii) == 1 else plan.ellipse(radii[0], radii[1], radii[2], fire.centre)
        for radii in reaches
    ]
    note = "Outlines are ellipses through the distances of the zone table." * (len(zones.reaches) > 1)
    plan.plan_chart(calc, "Heat zones (kW/m²)", list(zip(levels, shapes, strict=True)), note)
    for row in (2, 3):
        farthest = maximum(*reaches[row]) if len(reaches[row]) > 1 else reaches[row][0]
        calc.reach_step(f"zone_{row + 1}_distance_m", f"Reach of heat zone {row + 1}", levels[row], farthest)


def harm_steps(calc: Calculation, dose: Quantity, prefix: str, words: str) -> Quantity:
    """The chances of burns and death from a dose. Returns the last."""
    death = probits.HEAT_DEATH[calc.choice(DEATH_PROBIT)]
    for key, label, probit, source in (
        ("first_degree_burn", "first-degree burns", probits.FIRST_DEGREE_BURN, sources.GREEN_BOOK),
        ("second_degree_burn", "second-degree burns", probits.SECOND_DEGREE_BURN, sources.GREEN_BOOK),
        ("fatality", "death", death, sources.HSE_PROBITS),
    ):
        chance = chance_steps(calc, prefix + key, label + words, probit.of(dose * DOSE_IN_SI), source)
    return chance


def transmissivity_step(calc: Calculation, air: Air, equation: Value) -> Quantity:
    note, limits = "To the receiver. An override holds at every distance.", Limits(above=0, most=1)
    return calc.step(
        "transmissivity",
        "Transmissivity of the air",
        "τ",
        "",
        equation,
        air.transmissivity_source,
        note=note,
        limits=limits,
    )


def exposure_steps(calc: Calculation, fire: Fire, equation: Value, engulfed: Value) -> None:
    """The flux at the receiver, and harm to a person there who stays for a fixed time or who runs."""
    distance, direction = calc.input(receiver.DISTANCE), receiver.receiver_direction(calc)
    flux = calc.step("receiver_flux_kw_m2", "Heat radiation at the receiver", "q", "kW/m²", equation, fire.source)
    calc.headline(flux)
    within = calc.step("receiver_in_flame", "Receiver in the flame (1 if so)", "in", "", engulfed, limits=FRACTION)
    calc.warn_unless(
        flux,
        "The receiver is outside the flame",
        within < 1,
        "The receiver is in the flame. Nobody survives there, whatever the dose.",
    )
    staying = probits.heat_dose(flux, calc.input(EXPOSURE_TIME))
    dose = calc.step("receiver_dose", "Dose in the exposure time", "V", DOSE_UNIT, staying, sources.PURPLE_BOOK)
    calc.headline(harm_steps(calc, dose, "receiver_", ""))

    start = named("x0", maximum(distance, fire.nearest / 10))
    end = named("x1", maximum(fire.bound(_SAFE_FLUX), 2 * start))
    path = calc.table(
        "escape",
        "Escape from the receiver",
        _ESCAPE_POINTS,
        note="The path is followed until the flux is under 1 kW/m².",
    )
    last = _ESCAPE_POINTS - 1
    place = path.column("distance_m", "Distance", "x", "m", spread_out(start, end, _ESCAPE_POINTS))
    along = path.column("flux_kw_m2", "Heat radiation", "q", "kW/m²", fire.flux(place, direction), fire.source)
    weights = [1 if row in (0, last) else 4 if row % 2 else 2 for row in range(last + 1)]
    weight = path.column("weight", "Simpson's weight", "w", "", weights)
    time = weight * place * ln(end / start) / (3 * last) / calc.input(ESCAPE_SPEED)
    share = path.column(
        "dose", "Share of the dose", "dV", DOSE_UNIT, probits.heat_dose(along, time), sources.GREEN_BOOK
    )
    running = probits.heat_dose(flux, calc.input(REACTION_TIME)) + total(share)
    escape = calc.step(
        "escape_dose", "Dose while escaping", "Ve", DOSE_UNIT, running, sources.GREEN_BOOK, limits=NOT_NEGATIVE
    )
    harm_steps(calc, escape, "escape_", " while escaping")

"""Blast from any source: the table against distance, the zones, and harm at the receiver."""

from collections.abc import Callable
from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Choice, Input, Limits, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import band, between, largest, lookup, maximum, minimum, named, only_if
from workbook_engine.calc.parts import Chart, Series
from workbook_engine.calc.solving import reach, spread_out
from workbook_engine.models.shared import plan, receiver, sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.chance import chance_steps
from workbook_engine.physics import blast, probits

_EFFECTS = {
    30.0: "Everyone is taken to die (Purple Book).",
    20.0: "Half of all buildings suffer structural damage. Vessels may fail.",
    10.0: "2.5 % of the people indoors die (Purple Book).",
    4.0: "Half of all windows break.",
    2.0: "A few windows break.",
}
LEVELS = tuple(
    Input(
        f"zone_{number}_overpressure_kpa",
        f"Blast zone {number}",
        f"p{number}",
        "kPa",
        Limits(least=0.3, most=500),
        level,
    )
    for number, level in enumerate(_EFFECTS, start=1)
)
TNT_ENERGY = Input("tnt_energy_kj_kg", "Blast energy of TNT", "Et", "kJ/kg", Limits(least=1000, most=20_000), 4680)
TNT_CURVE = Choice("tnt_curve", "TNT curve", ("kingery_bulmash", "kinney_graham"), "kingery_bulmash")
TNT_MASS = override("tnt_mass_kg", "Equivalent mass of TNT", "W", "kg")
OUT_OF_RANGE = "off the chart"
_ROWS = 22


@dataclass(frozen=True)
class Blast:
    """Side-on overpressure in kPa against distance, tabulated from `nearest` to where `bound` puts a level.

    `impulse` (Pa s) and `duration` (ms) give a value and whether their curves cover it.
    """

    overpressure: Callable[[Value], Value]
    nearest: Value
    bound: Callable[[Value], Value]
    charted: tuple[Value, Value]
    source: Source
    impulse: Callable[[Value], tuple[Value, Value]] | None = None
    duration: Callable[[Value], tuple[Value, Value]] | None = None


def tnt_blast(calc: Calculation, air: Air, energy_kj: Value, source: Source) -> Blast:
    energy = calc.input(TNT_ENERGY)
    mass = calc.declared_step(TNT_MASS, energy_kj / energy, source)
    calc.warn_unless(
        mass,
        "TNT's blast energy is 4,000 to 5,000 kJ/kg",
        between(energy, 4000, 5000),
        "The blast energy of TNT is about 4,680 kJ/kg. Its heat of combustion, 14,500, gives too little TNT.",
    )
    calc.headline(mass)
    scale = named("W^⅓", mass ** (1 / 3))
    if calc.choice(TNT_CURVE) == "kinney_graham":
        return Blast(
            lambda distance: air.kilopascals * blast.kinney_graham_overpressure(named("Z", distance / scale)),
            scale,
            lambda level: scale * (5 + 2 * air.kilopascals / level),
            (0.05 * scale, 40 * scale),
            sources.CROWL_LOUVAR.at("after Kinney and Graham"),
        )

    def scaled(curve: blast.KingeryBulmash) -> Callable[[Value], tuple[Value, Value]]:
        return lambda r: (scale * curve.at(minimum(r / scale, curve.last)), between(r / scale, curve.first, curve.last))

    return Blast(
        lambda distance: blast.kingery_bulmash_overpressure(distance / scale),
        scale,
        lambda level: scale * minimum(10 + 120 / level, blast.TNT_RANGE[1]),
        (blast.TNT_RANGE[0] * scale, blast.TNT_RANGE[1] * scale),
        sources.SWISDAK,
        scaled(blast.TNT_IMPULSE),
        scaled(blast.TNT_DURATION),
    )


def blast_steps(calc: Calculation, wave: Blast, prefix: str = "") -> None:
    """`prefix` keeps the tables apart from a fire's in the same model."""
    with calc.if_possible():
        _receiver_steps(calc, wave)
    calc.heading("Blast zones")
    levels = [calc.input(level) for level in LEVELS]
    farthest = named("xe", wave.bound(minimum(*levels)))
    table = calc.table(f"{prefix}overpressure", "Overpressure against distance", _ROWS)
    distance = table.column("distance_m", "Distance", "x", "m", spread_out(wave.nearest, farthest, _ROWS))
    pressure = table.column("overpressure_kpa", "Overpressure", "p", "kPa", wave.overpressure(distance), wave.source)
    if wave.impulse:
        impulse, covered = wave.impulse(distance)
        table.column("impulse_pa_s", "Impulse", "i", "Pa s", only_if(covered, impulse, OUT_OF_RANGE), wave.source)
    calc.chart(
        Chart(
            table.title,
            "Distance (m)",
            "Side-on overpressure (kPa)",
            [Series("Overpressure", distance, pressure)],
            log_x=True,
            log_y=True,
            summary=not prefix,
        )
    )

    zones = calc.table(
        f"{prefix}zones", "Blast zones", len(levels), summary=True, note="Distances are from the explosion's centre."
    )
    level = zones.column("overpressure_kpa", "Overpressure", "p", "kPa", levels)
    found = reach(distance, pressure, wave.overpressure, level)
    zones.column(
        "distance_m", "Distance", "x", "m", only_if(found > 0, found), Source("Solved from the overpressure table")
    )
    bands = [(0.0, "Little damage."), *sorted(_EFFECTS.items())]
    zones.column(
        "meaning",
        "Effect",
        "",
        "",
        band("Effects of blast (kPa)", level, bands, "Purple Book (1999) and Eisenberg's probits."),
    )
    circles = [(each, plan.circle(lookup(found, row))) for row, each in enumerate(levels, start=1)]
    plan.plan_chart(calc, "Blast zones (kPa)", circles, name=f"{prefix}plan")
    for row in (1, 3):
        step = calc.reach_step(
            f"blast_zone_{row}_distance_m", f"Reach of blast zone {row}", levels[row - 1], lookup(found, row)
        )
    calc.warn_unless(
        step,
        "The blast zones lie on the published curve",
        largest(found) <= wave.charted[1],
        "The outer blast zones lie beyond the published curve, which was extended to reach them.",
    )


def _receiver_steps(calc: Calculation, wave: Blast) -> None:
    calc.heading("Blast at the receiver")
    distance = calc.input(receiver.DISTANCE)
    pressure = calc.step(
        "receiver_overpressure_kpa",
        "Overpressure at the receiver",
        "p",
        "kPa",
        wave.overpressure(distance),
        wave.source,
    )
    calc.headline(pressure)
    calc.warn_unless(
        pressure,
        "The receiver lies on the published curve",
        between(distance, *wave.charted),
        "The receiver is nearer or farther than the blast curve goes. The curve was held or extended to reach it.",
    )
    for key, label, probit, source in (
        ("blast_fatality", "death by blast, indoors or out", probits.BLAST_DEATH, sources.HSE_PROBITS),
        ("lung_fatality", "death by lung injury", probits.LUNG_DEATH, sources.CROWL_LOUVAR),
        ("eardrum_rupture", "eardrum rupture", probits.EARDRUM, sources.CROWL_LOUVAR),
        ("structural_damage", "structural damage", probits.STRUCTURAL_DAMAGE, sources.CROWL_LOUVAR),
        ("glass_breakage", "glass breaking", probits.GLASS, sources.CROWL_LOUVAR),
        ("old_window", "a window from before 1975 breaking", probits.OLD_WINDOWS, sources.GREEN_BOOK),
        ("new_window", "a newer window breaking", probits.NEW_WINDOWS, sources.GREEN_BOOK),
    ):
        chance_steps(calc, f"receiver_{key}", label, probit.of(1000 * pressure), source)
    if wave.duration:
        duration, covered = wave.duration(distance)
        calc.step(
            "receiver_duration_ms",
            "Duration of the positive phase",
            "tp",
            "ms",
            only_if(covered, duration, OUT_OF_RANGE),
            wave.source,
        )
    if wave.impulse:
        impulse, covered = wave.impulse(distance)
        impulse = named("i", impulse)
        calc.step(
            "receiver_impulse_pa_s",
            "Impulse at the receiver",
            "i",
            "Pa s",
            only_if(covered, impulse, OUT_OF_RANGE),
            wave.source,
        )
        collapse = 100 * probits.probability(probits.building_collapse(maximum(1000 * pressure, 1), impulse))
        calc.step(
            "receiver_collapse_pct",
            "Chance of a building's collapse",
            "P",
            "%",
            only_if(covered, collapse, OUT_OF_RANGE),
            sources.GREEN_BOOK,
        )

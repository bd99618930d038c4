"""The explosion of a gas cloud."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Choice, Input, Limits, Model, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import minimum, named
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared import air, material, overpressure, plan, receiver, sources
from workbook_engine.models.shared.overpressure import Blast
from workbook_engine.physics import blast

MASS = Input(
    "mass_kg",
    "Fuel in the cloud",
    "m",
    "kg",
    Limits(above=0, most=1e9),
    help="Not needed for a congested volume that the cloud fills.",
)
BLAST_MODEL = Choice(
    "blast_model", "Blast method", ("multi_energy", "baker_strehlow_tang", "tnt", "tno_1979"), "multi_energy"
)
CONGESTED_VOLUME = Input(
    "congested_volume_m3",
    "Congested volume",
    "Vc",
    "m³",
    Limits(above=0, most=1e10),
    help="Multi-energy and Baker-Strehlow-Tang. If blank, all the fuel explodes.",
)
STRENGTH = Input(
    "blast_strength",
    "Blast strength",
    "S",
    "",
    Limits(least=1, most=10, whole=True),
    10,
    "Multi-energy: 1 in the open, 6 or 7 in dense plant, 10 a detonation.",
)
YIELD = Input(
    "yield_fraction",
    "Explosion yield",
    "η",
    "",
    Limits(above=0, most=1),
    0.05,
    "TNT and TNO 1979: the share of the heat that becomes blast.",
)
EXPANSION = Choice(
    "flame_expansion",
    "Flame expansion",
    ("3D", "2.5D", "2D"),
    "2.5D",
    "Baker-Strehlow-Tang: 3D in the open, 2D under a solid deck.",
)
CONGESTION = Choice(
    "congestion", "Congestion", ("low", "medium", "high"), "high", "Low blocks under 10 % of the area, high over 40 %."
)
REACTIVITY = Choice(
    "reactivity",
    "Reactivity",
    ("by_fuel", "low", "medium", "high"),
    "by_fuel",
    "Methane is low, propane medium, ethylene and hydrogen high.",
)
FLAME_MACH = override("flame_mach", "Flame speed, as a Mach number", "Mf", "", Limits(above=0, most=5.2))
METHODS = (
    CONGESTED_VOLUME,
    STRENGTH,
    EXPANSION,
    CONGESTION,
    REACTIVITY,
    YIELD,
    overpressure.TNT_ENERGY,
    overpressure.TNT_CURVE,
)

_DETONATION = 5.2
# By expansion, then reactivity, then congestion (Pierorazio et al. 2005).
_FLAME_SPEEDS = {
    "3D": {"low": (0.026, 0.23, 0.34), "medium": (0.11, 0.44, 0.50), "high": (0.36, _DETONATION, _DETONATION)},
    "2.5D": {"low": (0.053, 0.35, 0.50), "medium": (0.29, 0.55, 1.0), "high": (0.47, _DETONATION, _DETONATION)},
    "2D": {"low": (0.079, 0.47, 0.66), "medium": (0.47, 0.66, 1.6), "high": (0.59, _DETONATION, _DETONATION)},
}
_TNO_DAMAGE = {
    "heavy": "Heavy damage to buildings and plant",
    "repairable": "Repairable damage",
    "glass": "Glass breaks and injures",
    "minor_glass": "A tenth of the panes break",
}


def explosion_steps(
    calc: Calculation, fuel: material.Material, weather: air.Air, mass: Value | None, prefix: str = ""
) -> None:
    """`mass` is None where the form's own, which may be blank, is meant."""
    calc.heading("The explosion")
    method = calc.choice(BLAST_MODEL)
    if method in ("tnt", "tno_1979"):
        heat = calc.input(YIELD) * (calc.input(MASS) if mass is None else mass) * fuel.heat_of_combustion / 1000
        energy = calc.step(
            "explosion_energy_mj", "Energy of the blast", "Eb", "MJ", heat, sources.CROWL_LOUVAR, limits=POSITIVE
        )
        if method == "tno_1979":
            return _damage_radii(calc, energy, prefix)
        calc.caution("For a gas cloud, TNT equivalence is too high near the cloud and too low far from it.")
        return overpressure.blast_steps(
            calc, overpressure.tnt_blast(calc, weather, energy * 1000, sources.CROWL_LOUVAR), prefix
        )

    energies = []
    if calc.has(CONGESTED_VOLUME):
        density = calc.step(
            "energy_density_mj_m3",
            "Heat of a stoichiometric cloud",
            "Ev",
            "MJ/m³",
            3.5,
            sources.YELLOW_BOOK,
            limits=POSITIVE,
        )
        energies.append(density * calc.input(CONGESTED_VOLUME))
    if mass is not None or calc.has(MASS) or not energies:
        energies.append((calc.input(MASS) if mass is None else mass) * fuel.heat_of_combustion / 1000)
    heat = minimum(*energies) if len(energies) > 1 else energies[0]
    energy = calc.step(
        "explosion_energy_mj", "Heat of the fuel in congestion", "Eb", "MJ", heat, sources.YELLOW_BOOK, limits=POSITIVE
    )
    calc.headline(energy)
    wave = (
        _multi_energy(calc, weather, energy)
        if method == "multi_energy"
        else _baker_strehlow_tang(calc, fuel, weather, energy)
    )
    return overpressure.blast_steps(calc, wave, prefix)


def _multi_energy(calc: Calculation, weather: air.Air, energy: Quantity) -> Blast:
    strength = calc.input(STRENGTH)
    length = calc.step(
        "energy_length_m",
        "Energy length",
        "Ls",
        "m",
        blast.energy_length(energy * 1e6, weather.pascals),
        sources.YELLOW_BOOK,
        limits=POSITIVE,
    )

    def pressure(distance: Value) -> Value:
        return weather.kilopascals * blast.multi_energy_overpressure(strength, distance / length)

    def duration(distance: Value) -> tuple[Value, Value]:
        scaled = named("t′", blast.multi_energy_duration(strength, distance / length))
        return 1000 * scaled * length / blast.SOUND_SPEED, distance <= 100 * length

    def impulse(distance: Value) -> tuple[Value, Value]:
        time, covered = duration(distance)
        return named("p", pressure(distance)) * time / 2, covered

    return Blast(
        pressure,
        0.2 * length,
        lambda level: length * (3 + 0.3 * weather.kilopascals / level),
        (0, 100 * length),
        sources.YELLOW_BOOK.at("multi-energy"),
        impulse,
        duration,
    )


def _baker_strehlow_tang(calc: Calculation, fuel: material.Material, weather: air.Air, energy: Quantity) -> Blast:
    reactivity = calc.choice(REACTIVITY)
    if reactivity == "by_fuel":
        reactivity = fuel.reactivity
    speed = _FLAME_SPEEDS[calc.choice(EXPANSION)][reactivity][CONGESTION.options.index(calc.choice(CONGESTION))]
    mach = calc.declared_step(FLAME_MACH, speed, sources.TANG_BAKER, f"For {reactivity} reactivity.")
    doubled = blast.energy_length(2e6 * energy, weather.pascals)
    length = calc.step(
        "energy_length_m",
        "Energy length",
        "Ls",
        "m",
        doubled,
        sources.TANG_BAKER,
        note="The energy is doubled for a cloud on the ground.",
        limits=POSITIVE,
    )
    calc.warn_unless(
        length,
        "The flame is at Mach 0.2 or faster",
        mach >= 0.2,
        "The flame is slower than the slowest curve, Mach 0.2, so the blast is over-predicted.",
    )
    return Blast(
        lambda distance: weather.kilopascals * blast.baker_strehlow_tang_overpressure(mach, distance / length),
        0.15 * length,
        lambda level: length * (3 + 0.35 * weather.kilopascals / level),
        (0, 10 * length),
        sources.TANG_BAKER,
    )


def _damage_radii(calc: Calculation, energy: Quantity, prefix: str) -> None:
    radii = [
        calc.step(
            f"{key}_damage_distance_m",
            label,
            "R",
            "m",
            blast.tno_damage_radius(blast.TNO_DAMAGE_CONSTANTS[key], energy * 1e6),
            sources.RAWAT,
        )
        for key, label in _TNO_DAMAGE.items()
    ]
    calc.headline(radii[0], radii[2], compare=True)
    calc.caution(
        "The TNO correlation of 1979 gives damage radii only. For an overpressure, choose another blast method."
    )
    zones = calc.table(
        f"{prefix}zones", "Damage zones", len(radii), summary=True, note="Distances are from the explosion's centre."
    )
    zones.column("distance_m", "Distance", "x", "m", radii)
    zones.column("meaning", "Effect", "", "", list(_TNO_DAMAGE.values()), sources.RAWAT)
    names = ("Heavy", "Repairable", "Glass", "Some glass")
    plan.plan_chart(calc, "Damage zones", list(zip(names, map(plan.circle, radii), strict=True)), name=f"{prefix}plan")


def define(calc: Calculation) -> None:
    weather = air.Air(calc)
    fuel = material.Material(calc, weather)
    fuel.require_flammable()
    explosion_steps(calc, fuel, weather, None)


MODEL = Model(
    "explosion",
    "Explosion",
    "A gas cloud's explosion, by multi-energy, Baker-Strehlow-Tang, TNT equivalence or the TNO damage radii.",
    {
        "The cloud": (*material.IDENTITY, MASS),
        "Method": (BLAST_MODEL, *METHODS),
        "Weather": air.WEATHER,
        "Receiver": receiver.RECEIVER,
        "Zones": overpressure.LEVELS,
        "Known values, in place of calculated ones": (material.HEAT_OF_COMBUSTION, overpressure.TNT_MASS, FLAME_MACH),
    },
    define,
    limitations=(
        "Overpressures are side-on, on open, flat ground. A wall that faces the blast takes twice as much or more.",
        "The blast strength or flame speed is the analyst's judgement, and it decides the near field.",
        "The curves are read from charts, to about 3 % (multi-energy) and 10 % (Baker-Strehlow-Tang, without impulse).",
    ),
)

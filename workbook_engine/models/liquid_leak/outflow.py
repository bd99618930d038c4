"""Liquid through a hole, and the tank behind it draining."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.curves import interpolate
from workbook_engine.calc.declarations import POSITIVE, UNCONFIRMED, Choice, Input, Limits, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import clip, ln, lookup, maximum, minimum, named, position, sqrt
from workbook_engine.calc.parts import Chart, Quantity, Series
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.physics import discharge, tanks
from workbook_engine.physics.constants import GRAVITY, ZERO_CELSIUS
from workbook_engine.substances.library import Property

HOLE = Input("hole_diameter_mm", "Hole diameter", "d", "mm", Limits(least=0.01, most=3000))
COEFFICIENT = Input(
    "discharge_coefficient", "Discharge coefficient", "Cd", "", Limits(above=0, most=1), 0.61, "0.61 for a sharp edge."
)
HEAD = Input("liquid_head_m", "Liquid above the hole", "h0", "m", Limits(least=0, most=200), 0)
GAUGE_PRESSURE = Input(
    "gauge_pressure_bar",
    "Pressure over the liquid",
    "Pg",
    "barg",
    Limits(least=0, most=1000),
    help="Gauge. If blank: the liquid's own vapour pressure, or none.",
    datum="gauge",
)
PATH = Input(
    "flow_path_length_m",
    "Length of the flow path",
    "l",
    "m",
    Limits(least=0, most=1000),
    help="Optional: of a nozzle or stub in which the liquid can flash. Blank gives the most.",
)
ISOLATION_TIME = Input("isolation_time_s", "Time to isolation", "ti", "s", Limits(above=0, most=1e6), 1800)
INVENTORY = Input("mass_kg", "Liquid that can leak", "m0", "kg", Limits(above=0, most=1e9), help="Optional.")
TANK_DIAMETER = Input(
    "tank_diameter_m",
    "Tank diameter",
    "Dt",
    "m",
    Limits(least=0.1, most=200),
    help="Optional: for the drain-down, with the liquid above the hole.",
)
TANK_LENGTH = Input(
    "tank_length_m", "Tank length", "Lt", "m", Limits(least=0.1, most=200), help="Of a horizontal tank."
)
TANK_SHAPE = Choice(
    "tank_shape",
    "Tank shape",
    ("vertical", "horizontal", "sphere"),
    "vertical",
    "In the last two the hole is at the bottom.",
)
FLOW_MODEL = Choice(
    "flashing_flow_model",
    "Flashing flow",
    ("fauske", "omega"),
    "fauske",
    "Fauske's needs a flow path. Omega assumes equilibrium and gives the least.",
)
RELEASE_RATE = override("release_rate_kg_s", "Release rate", "ṁ", "kg/s", Limits(above=0, most=1e6))
LEAK_FIELDS = (HOLE, COEFFICIENT, HEAD, GAUGE_PRESSURE, PATH, ISOLATION_TIME)
TANK_FIELDS = (INVENTORY, TANK_SHAPE, TANK_DIAMETER, TANK_LENGTH)
_LEVELS = 21


@dataclass(frozen=True)
class Outflow:
    """`duration` is how long `mass` takes at the first `rate`."""

    rate: Quantity
    mass: Quantity
    duration: Quantity
    gauge_pressure: Quantity
    ideal_flux: Quantity


def outflow_steps(calc: Calculation, liquid: Material, air: Air) -> Outflow:
    calc.heading("Outflow")
    own = Property(maximum(liquid.vapour_pressure - air.kilopascals, 0) / 100, Source("Vapour pressure"))
    gauge, head, density = liquid.property_step(GAUGE_PRESSURE, own), calc.input(HEAD), liquid.liquid_density
    drive = calc.step(
        "driving_pressure_kpa",
        "Gauge pressure at the hole",
        "ΔP",
        "kPa",
        gauge * 100 + density * GRAVITY * head / 1000,
        limits=POSITIVE,
    )
    if not calc.has(RELEASE_RATE):
        calc.require(
            drive,
            "Something drives the flow",
            drive > 0.001,
            "Nothing drives the liquid out. Give the liquid above the hole or a pressure.",
            HEAD,
            GAUGE_PRESSURE,
        )
    bernoulli = discharge.liquid_mass_flux(density, maximum(drive, 0.001) * 1000, 0)
    ideal = calc.step(
        "liquid_flux_kg_m2_s",
        "Mass flux without flashing",
        "G0",
        "kg/(m² s)",
        bernoulli,
        sources.CROWL_LOUVAR,
        limits=POSITIVE,
    )
    flux = calc.input(COEFFICIENT) * ideal
    if calc.choice(FLOW_MODEL) == "omega" or calc.has(PATH):
        flux = _flashing_flux_step(calc, liquid, air, drive)
    rate = calc.declared_step(RELEASE_RATE, discharge.circle_area(calc.input(HOLE) / 1000) * flux, sources.CROWL_LOUVAR)

    isolation = calc.input(ISOLATION_TIME)
    lost = _drain_steps(calc, liquid, rate, gauge, isolation) if calc.has(TANK_DIAMETER) else rate * isolation
    if calc.has(INVENTORY):
        lost = minimum(lost, calc.input(INVENTORY))
    mass = calc.step("released_mass_kg", "Mass released until isolation", "m", "kg", lost, limits=POSITIVE)
    duration = calc.step("release_duration_s", "Its duration at the first rate", "t", "s", mass / rate, limits=POSITIVE)
    calc.headline(rate, mass)
    return Outflow(rate, mass, duration, gauge, ideal)


def _flashing_flux_step(calc: Calculation, liquid: Material, air: Air, drive: Quantity) -> Quantity:
    celsius, density, coefficient = liquid.storage_temperature, liquid.liquid_density, calc.input(COEFFICIENT)
    kelvin, inlet = celsius + ZERO_CELSIUS, air.pascals + maximum(drive, 0.001) * 1000
    latent, specific = (
        liquid.property_step(
            override(f"storage_{key}_{ending}", f"{label} in storage", symbol, unit), liquid.liquid_at(key, celsius)
        )
        for key, ending, label, symbol, unit in (
            ("latent_heat", "kj_kg", "Latent heat", "Lv0", "kJ/kg"),
            ("specific_heat", "kj_kg_k", "Specific heat", "cp0", "kJ/(kg K)"),
        )
    )
    cold, warm = (liquid.liquid_at("vapour_pressure", celsius + change) for change in (-3, 3))
    swelling = None
    if cold and warm:
        slope = liquid.vapour_pressure * maximum(ln(named("Pv", warm.value) / named("Pv", cold.value)), 1e-3) / 6
        swelling = Property(latent / (kelvin * slope), Source("Clapeyron's equation"))
    volume = liquid.property_step(override("volume_change_m3_kg", "Swelling on evaporation", "vfg", "m³/kg"), swelling)
    saturation = named("Ps", clip(liquid.vapour_pressure * 1000, air.pascals, inlet))
    if calc.choice(FLOW_MODEL) == "omega":
        parameter = discharge.saturated_omega(specific * 1000, kelvin, saturation, density, volume, latent * 1000)
        omega = calc.step("omega", "Leung's ω", "ω", "", clip(parameter, 0.1, 100), sources.LEUNG, limits=POSITIVE)
        flux, source, note = (
            coefficient * discharge.omega_mass_flux(omega, inlet, saturation, air.pascals, density),
            sources.LEUNG,
            "",
        )
    else:
        unflashed = named("Gl", coefficient * discharge.liquid_mass_flux(density, saturation - air.pascals, 0))
        saturated = named(
            "Gs",
            discharge.fauske_mass_flux(unflashed, latent * 1000, volume, specific * 1000, kelvin, calc.input(PATH)),
        )
        flux, source = sqrt(coefficient**2 * 2 * density * (inlet - saturation) + saturated**2), sources.FAUSKE
        note = f"Its extension to subcooled liquid and to paths over 0.1 m: {UNCONFIRMED}"
    return calc.step(
        "flashing_flux_kg_m2_s", "Mass flux with flashing", "G", "kg/(m² s)", flux, source, note=note, limits=POSITIVE
    )


def _drain_steps(
    calc: Calculation, liquid: Material, first_rate: Quantity, gauge: Quantity, isolation: Quantity
) -> Value:
    """Returns the mass lost by isolation. Over each fall in level the rate is the mean of those at its ends,
    which is exact for a vertical tank."""
    shape, diameter, head = calc.choice(TANK_SHAPE), calc.input(TANK_DIAMETER), calc.input(HEAD)
    calc.require(head, "There is liquid above the hole", head > 0, "The drain-down needs it above 0.")
    if shape != "vertical":
        calc.require(head, "The liquid fits in the tank", head <= diameter, "It must be at most the tank's diameter.")

    def volume(level: Value) -> Value:
        if shape == "horizontal":
            return tanks.horizontal_volume(level, diameter, calc.input(TANK_LENGTH))
        return tanks.sphere_volume(level, diameter) if shape == "sphere" else discharge.circle_area(diameter) * level

    density = liquid.liquid_density
    pad = named("hp", gauge * 1e5 / (density * GRAVITY))
    levels = [named("h", head * round((1 - row / (_LEVELS - 1)) ** 2, 6)) for row in range(_LEVELS)]
    rates = [named("ṁ", first_rate * sqrt((pad + level) / (pad + head))) for level in levels]
    full = named("V0", volume(head))
    masses: list[Value] = [0.0, *(named("m", density * (full - volume(level))) for level in levels[1:])]
    steps = [2 * (m1 - m0) / (r0 + r1) for (m0, m1), (r0, r1) in zip(pairwise(masses), pairwise(rates), strict=True)]
    times = list(accumulate(steps, lambda before, step: named("t", before + step), initial=masses[0]))

    table = calc.table(
        "drain_down", "Drain-down, if never isolated", _LEVELS, note="The pressure over the liquid is held."
    )
    time = table.column("time_s", "Time", "t", "s", times)
    table.column("head_m", "Liquid above the hole", "h", "m", levels)
    rate = table.column("release_rate_kg_s", "Release rate", "ṁ", "kg/s", rates)
    lost = table.column("released_mass_kg", "Mass released", "m", "kg", masses)
    calc.chart(Chart("Drain-down", "Time (s)", "Release rate (kg/s)", [Series("Release rate", time, rate)]))
    empty = calc.step(
        "drain_time_s", "Time to drain to the hole", "td", "s", times[-1], sources.CROWL_LOUVAR, limits=POSITIVE
    )
    end = named("te", minimum(isolation, empty, times[-1]))
    row = named("row", minimum(position(time, end), _LEVELS - 1))
    return (
        lookup(lost, row)
        + (end - lookup(time, row)) * (lookup(rate, row) + named("ṁ", interpolate(time, rate, row, end))) / 2
    )

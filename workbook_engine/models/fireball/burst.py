"""The blast of a bursting vessel."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import CELSIUS, POSITIVE, Choice, Input, Limits, Source, override
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared import overpressure, sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.physics import atmosphere, fireballs
from workbook_engine.physics.constants import ZERO_CELSIUS

MASS = Input("mass_kg", "Contents of the vessel", "m", "kg", Limits(above=0, most=1e9))
BURST_PRESSURE = Input(
    "burst_pressure_bara",
    "Burst pressure",
    "Pb",
    "bara",
    Limits(above=0, most=2000),
    help="Optional. It sets the radiant fraction and the blast.",
    datum="absolute",
)
RELIEF_PRESSURE = Input(
    "relief_pressure_barg",
    "Relief pressure",
    "Pr",
    "barg",
    Limits(above=0, most=1500),
    help="Instead of the burst pressure: in a fire the vessel fails at 1.21 times this.",
    datum="gauge",
)
VAPOUR_VOLUME = Input(
    "vapour_volume_m3",
    "Vapour space",
    "Vv",
    "m³",
    Limits(least=0, most=1e6),
    help="Optional: give it for the blast of the burst.",
)
BURST_MODEL = Choice(
    "burst_model",
    "Energy of the burst",
    ("prugh", "brode", "isothermal"),
    "prugh",
    "Only Prugh's counts the liquid that flashes.",
)
_TEMPERATURE = override("burst_temperature_c", "Temperature at the burst", "Tbu", "°C", CELSIUS)


def pressure_step(calc: Calculation, air: Air) -> Quantity:
    calc.heading("The vessel")
    in_fire = 1.21 * calc.input(RELIEF_PRESSURE) + air.kilopascals / 100 if calc.has(RELIEF_PRESSURE) else None
    with calc.if_possible():
        pressure = calc.declared_step(BURST_PRESSURE, in_fire, sources.PURPLE_BOOK)
    calc.require(
        pressure, "The vessel is under pressure", pressure * 100 > air.kilopascals, "It must be above the air pressure."
    )
    return pressure


def burst_steps(calc: Calculation, fuel: Material, air: Air, pressure: Quantity) -> None:
    calc.heading("The burst")
    method, volume, pascals = calc.choice(BURST_MODEL), calc.input(VAPOUR_VOLUME), pressure * 1e5
    if method == "isothermal":
        energy, source = fireballs.isothermal_energy(pascals, air.pascals, volume), sources.BEHARI
    else:
        temperature = fuel.property_step(
            _TEMPERATURE, fuel.substance.boiling_point(pressure * 100), shift=-ZERO_CELSIUS
        )
        k = fuel.heat_capacity_ratio(temperature)
        if method == "brode":
            energy, source = fireballs.brode_energy(pascals, air.pascals, volume, k), Source("Brode")
        else:
            expanding = _expanding_volume_step(calc, fuel, pressure, temperature)
            energy, source = (
                fireballs.isentropic_energy(pascals, air.pascals, expanding, k),
                Source("Isentropic ideal gas (Prugh)"),
            )
    released = calc.step("burst_energy_mj", "Energy of the burst", "Eb", "MJ", energy / 1e6, source, limits=POSITIVE)
    calc.require(released, "The burst has energy", released > 0, "Give a vapour space above 0.", VAPOUR_VOLUME)
    overpressure.blast_steps(calc, overpressure.tnt_blast(calc, air, released * 1000, source), "blast_")


def _expanding_volume_step(calc: Calculation, fuel: Material, pressure: Quantity, temperature: Quantity) -> Quantity:
    kelvin, boiling = temperature + ZERO_CELSIUS, fuel.boiling_point + ZERO_CELSIUS
    declared = override("boiling_specific_heat_kj_kg_k", "Specific heat at the boiling point", "cpb", "kJ/(kg K)")
    heat_ratio = fuel.property_step(declared, fuel.liquid_at("specific_heat", fuel.boiling_point)) / fuel.latent_heat
    flashed = fireballs.prugh_flash_fraction(heat_ratio, fuel.critical_temperature, boiling, kelvin)
    share = calc.step("burst_flash_fraction", "Share that flashes in the burst", "f", "", flashed, Source("Prugh"))
    density = atmosphere.gas_density(pressure * 1e5, kelvin, fuel.molar_mass)
    volume = calc.input(VAPOUR_VOLUME) + calc.input(MASS) * share / density
    return calc.step(
        "expanding_volume_m3", "Vapour that expands", "V*", "m³", volume, note="All the contents are counted as liquid."
    )

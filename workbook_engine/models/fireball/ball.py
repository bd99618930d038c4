"""A fireball's size, duration and emissive power."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, UNCONFIRMED, Choice, Limits, override
from workbook_engine.calc.functions import minimum
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.fireball.burst import BURST_PRESSURE, MASS, RELIEF_PRESSURE
from workbook_engine.models.pool_fire.flame import EMISSIVE_POWER
from workbook_engine.models.pool_fire.spill import flash_step
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import STORAGE_TEMPERATURE, Material
from workbook_engine.physics import fireballs, flashing

FIREBALL_MODEL = Choice(
    "fireball_model",
    "Fireball method",
    ("martinsen_marx", "ccps", "tno"),
    "martinsen_marx",
    "Martinsen and Marx's is nearest to measured peaks; CCPS's is nearest to measured doses.",
)
MASS_MODEL = Choice("fireball_mass_model", "Mass that burns", ("all", "three_times_flash"), "all")
RADIANT_FRACTION = override("radiant_fraction", "Radiant fraction", "Fs", "", Limits(above=0, most=1))
DIAMETER = override("fireball_diameter_m", "Fireball diameter", "D", "m")
DURATION = override("fireball_duration_s", "Fireball duration", "td", "s")


@dataclass(frozen=True)
class Ball:
    """One that `rises` has this diameter, height and emissive power at lift-off; any other, throughout."""

    diameter: Quantity
    duration: Quantity
    height: Quantity
    emissive_power: Quantity
    growth: Quantity | None

    @property
    def rises(self) -> bool:
        return self.growth is not None


def ball_steps(calc: Calculation, fuel: Material, air: Air, pressure: Quantity) -> Ball:
    mass = calc.input(MASS)
    if calc.choice(MASS_MODEL) == "three_times_flash":
        flash = flash_step(calc, fuel, air)
        calc.require(
            flash,
            "The liquid flashes",
            flash > 0,
            "A liquid below its boiling point makes no fireball. Raise the storage temperature.",
            STORAGE_TEMPERATURE,
        )
        mass = calc.step(
            "fireball_mass_kg",
            "Mass in the fireball",
            "mf",
            "kg",
            mass * flashing.fireball_fraction(flash),
            sources.CCPS,
            limits=POSITIVE,
        )

    calc.heading("The fireball")
    method = calc.choice(FIREBALL_MODEL)
    size, time, diameters_high, source = {
        "ccps": (fireballs.ccps_diameter, fireballs.ccps_duration, 0.75, sources.CCPS),
        "tno": (fireballs.tno_diameter, fireballs.tno_duration, 1, sources.YELLOW_BOOK),
        "martinsen_marx": (fireballs.ccps_diameter, fireballs.martinsen_marx_duration, 0.5, sources.MARTINSEN_MARX),
    }[method]
    rises = method == "martinsen_marx"
    diameter = calc.declared_step(DIAMETER, size(mass), source)
    duration = calc.declared_step(DURATION, time(mass), source)
    note = "At lift-off, after a third of the duration. It ends three times as high." * rises
    height = calc.step(
        "fireball_height_m", "Height of the centre", "H", "m", diameters_high * diameter, source, note=note
    )
    fraction = _radiant_fraction_step(calc, pressure)

    heat = fuel.heat_of_combustion
    if method == "tno":
        rise = calc.step("flame_temperature_rise_k", "Rise to the flame's temperature", "ΔT", "K", 1700.0, source)
        net = heat - fuel.latent_heat - fuel.specific_heat * rise
        heat = calc.step("net_heat_kj_kg", "Heat left to radiate", "ΔH", "kJ/kg", net, source, limits=POSITIVE)
        calc.require(
            heat,
            "Heat is left to radiate",
            heat > 0,
            "The fuel is too weak for the TNO method. Choose another.",
            FIREBALL_MODEL,
        )
    if rises:
        emission = fireballs.martinsen_marx_emissive_power(fraction, heat * 1000, mass) / 1000
        calc.caution(
            "Against measured LNG fireballs this method gives 0.4 to 0.75 of the dose. For lethality, "
            "compare with ccps."
        )
    else:
        emission = fireballs.steady_emissive_power(fraction, mass, heat, diameter, duration)
    power = calc.declared_step(EMISSIVE_POWER, emission, source)
    calc.headline(diameter, duration, power)
    growth = (
        calc.step(
            "growth_exponent",
            "Exponent of the fireball's growth",
            "n",
            "",
            1 / 3,
            source,
            note=UNCONFIRMED,
            limits=Limits(above=0, most=1),
        )
        if rises
        else None
    )
    return Ball(diameter, duration, height, power, growth)


def _radiant_fraction_step(calc: Calculation, pressure: Quantity) -> Quantity:
    if not (calc.has(BURST_PRESSURE) | calc.has(RELIEF_PRESSURE)):
        return calc.declared_step(
            RADIANT_FRACTION, 0.3, sources.CCPS, "The usual value where the burst pressure is not given."
        )
    roberts = fireballs.roberts_radiant_fraction(minimum(pressure, 60) * 1e5)
    fraction = calc.declared_step(RADIANT_FRACTION, roberts, sources.YELLOW_BOOK.at("after Roberts"))
    calc.warn_unless(
        fraction,
        "The burst pressure is at most 60 bar",
        pressure <= 60,
        "Roberts's radiant fraction is held at its value for 60 bar, where it ends.",
    )
    return fraction

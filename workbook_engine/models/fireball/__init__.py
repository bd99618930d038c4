"""A BLEVE: its fireball, and the blast of the bursting vessel."""

from dataclasses import replace

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Model
from workbook_engine.models.fireball import ball, burst, radiation
from workbook_engine.models.pool_fire import flame
from workbook_engine.models.shared import air, heat, material, overpressure, receiver


def define(calc: Calculation) -> None:
    weather = air.Air(calc)
    fuel = material.Material(calc, weather)
    fuel.require_flammable()
    pressure = burst.pressure_step(calc, weather)
    radiation.radiation_steps(calc, weather, ball.ball_steps(calc, fuel, weather, pressure))
    if calc.has(burst.VAPOUR_VOLUME) | calc.has(overpressure.TNT_MASS):
        burst.burst_steps(calc, fuel, weather, pressure)


MODEL = Model(
    "fireball",
    "Fireball",
    "The fireball of a vessel that bursts (BLEVE), its dose and lethality, and the blast of the burst.",
    {
        "The vessel": (
            *material.IDENTITY,
            burst.MASS,
            burst.BURST_PRESSURE,
            burst.RELIEF_PRESSURE,
            burst.VAPOUR_VOLUME,
            material.STORAGE_TEMPERATURE,
        ),
        "Weather": air.WEATHER,
        "Receiver": receiver.RECEIVER,
        "Zones": (*heat.LEVELS, *overpressure.LEVELS),
        "Methods": (
            ball.FIREBALL_MODEL,
            ball.MASS_MODEL,
            replace(air.TRANSMISSIVITY_MODEL, default="pietersen_huerta"),
            heat.DEATH_PROBIT,
            burst.BURST_MODEL,
            overpressure.TNT_ENERGY,
            overpressure.TNT_CURVE,
        ),
        "Known values, in place of calculated ones": (
            material.HEAT_OF_COMBUSTION,
            ball.RADIANT_FRACTION,
            ball.DIAMETER,
            ball.DURATION,
            flame.EMISSIVE_POWER,
            overpressure.TNT_MASS,
        ),
    },
    define,
    limitations=(
        "Within about one fireball diameter, all three methods give half the measured heat or less.",
        "The dose is that of a person who stands in the open for the whole fireball.",
        "The burst's whole energy is taken as blast, and TNT curves overstate its near field. Fragments are left out.",
    ),
)

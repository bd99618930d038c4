"""A spill and its pool fire, by textbook methods."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Model
from workbook_engine.models.pool_fire import flame, radiation, spill
from workbook_engine.models.shared import air, heat, material, receiver


def define(calc: Calculation) -> None:
    weather = air.Air(calc)
    fuel = material.Material(calc, weather)
    fuel.require_flammable()
    rate = calc.input(spill.RELEASE_RATE) if calc.has(spill.RELEASE_RATE) else None
    pool = spill.spill_steps(
        calc, fuel, weather, spill.Release(calc.input(spill.MASS), rate, calc.input(spill.IGNITION_DELAY))
    )
    radiation.radiation_steps(calc, weather, flame.flame_steps(calc, fuel, weather, pool))


MODEL = Model(
    "pool_fire",
    "Pool fire",
    "A sudden or fed spill of a liquid or liquefied gas, burning as a tilted solid flame.",
    {
        "The spill": (*material.IDENTITY, spill.MASS, spill.RELEASE_RATE, material.STORAGE_TEMPERATURE),
        "The ground": (*spill.GROUND_FIELDS, spill.IGNITION_DELAY),
        "Weather": air.WEATHER,
        "Receiver": receiver.RECEIVER,
        "Zones and harm": (*heat.LEVELS, *heat.HARM),
        "Methods": (
            spill.FLASH_MODEL,
            spill.RAINOUT_MODEL,
            *flame.METHODS,
            radiation.RADIATION_MODEL,
            air.TRANSMISSIVITY_MODEL,
        ),
        "Known values, in place of calculated ones": (
            spill.POOL_DIAMETER,
            flame.BURNING_RATE,
            flame.FLAME_LENGTH,
            flame.EMISSIVE_POWER,
            material.HEAT_OF_COMBUSTION,
            material.BOILING_POINT,
            material.LIQUID_DENSITY,
            material.SPECIFIC_HEAT,
            material.LATENT_HEAT,
        ),
    },
    define,
    limitations=(
        "The pool is a circle on flat, open ground. A trench or a long, narrow bund is not described well.",
        "A sudden spill is taken at its full spread, though a pool that burns as it spreads stays smaller.",
        "The flame has one emissive power all over, and nothing shields the receiver.",
        "A vertical receiver above or beside a leaning flame is given the flux of the worst orientation.",
        "The flashed vapour and spray may burn as a fireball or flash fire, which this model leaves out.",
    ),
)

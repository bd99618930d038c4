"""A hole in a tank or line of liquid: the outflow, then the cloud, the pool fire and the jet fire."""

from dataclasses import replace

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Choice, Model
from workbook_engine.calc.functions import maximum, minimum
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.dispersion import cloud, effects, toxic
from workbook_engine.models.dispersion.source import vapour_source
from workbook_engine.models.liquid_leak import evaporation, outflow
from workbook_engine.models.pool_fire import flame, radiation, spill
from workbook_engine.models.shared import air, heat, jet_fire, material, receiver, sources
from workbook_engine.physics.atmosphere import gas_density
from workbook_engine.physics.constants import ZERO_CELSIUS

JET_FIRE = Choice(
    "jet_fire",
    "Jet fire",
    ("by_substance", "yes", "no"),
    "by_substance",
    "By substance: for one that boils below 20 °C.",
)
IGNITION_DELAY = replace(
    spill.IGNITION_DELAY, default=None, help="Of the pool. If blank: when the release ends and the pool is largest."
)
_WARMEST_LIQUEFIED_GAS = 293.15


def define(calc: Calculation) -> None:
    weather = air.Air(calc)
    liquid = material.Material(calc, weather)
    leak = outflow.outflow_steps(calc, liquid, weather)
    flash = spill.flash_step(calc, liquid, weather, leak.gauge_pressure * 100)
    airborne = spill.airborne_step(calc, flash)
    ground = spill.ground_steps(calc, liquid, weather)
    vapour = evaporation.evaporation_steps(calc, liquid, weather, leak, airborne, ground)

    if liquid.burns or toxic.is_toxic(calc, liquid) or calc.has(effects.TARGET):
        _cloud_steps(calc, liquid, weather, vapour, flash, airborne)
    if not liquid.burns:
        return
    late = calc.input(IGNITION_DELAY) if calc.has(IGNITION_DELAY) else leak.duration
    pool = spill.pool_steps(
        calc, liquid, spill.Release(leak.mass, leak.rate, minimum(late, leak.duration)), airborne, ground
    )
    radiation.radiation_steps(calc, weather, replace(flame.flame_steps(calc, liquid, weather, pool), exists=pool.forms))
    calc.warn_unless(
        pool.mass,
        "A pool forms",
        pool.forms,
        "All the liquid stays airborne, so there is no pool fire. Its steps describe a mere trace.",
    )

    boiling = liquid.substance.constant("boiling_point")
    is_liquefied_gas = liquid.substance.name == "lpg" or (
        boiling is not None and boiling.value < _WARMEST_LIQUEFIED_GAS
    )
    if {"yes": True, "no": False}.get(calc.choice(JET_FIRE), is_liquefied_gas):
        _jet_fire_steps(calc, liquid, weather, leak, flash)
    else:
        calc.warn_unless(
            airborne,
            "The liquid does not flash",
            flash <= 0,
            "The liquid flashes, so it can burn as a jet. Set jet_fire to yes.",
        )


def _cloud_steps(
    calc: Calculation,
    liquid: material.Material,
    weather: air.Air,
    vapour: evaporation.Vapour,
    flash: Quantity,
    airborne: Quantity,
) -> None:
    with calc.part("cloud_", "Cloud"):
        celsius = minimum(liquid.boiling_point, weather.celsius)
        spray = maximum(airborne / maximum(flash, 1e-9), 1)
        source = vapour_source(
            calc, liquid, weather, celsius, vapour.rate * vapour.duration, vapour.rate, vapour.duration, spray
        )
        effects.cloud_steps(calc, liquid, weather, replace(source, ceiling=vapour.richest), height=0.0)
    with calc.if_possible():
        calc.heading("Cloud: the cloud at the receiver")
        calc.step(
            "receiver_concentration_pct",
            "Concentration at the receiver",
            "Cr",
            "%",
            calc.steps["cloud_receiver_concentration_pct"],
        )


def _jet_fire_steps(
    calc: Calculation, liquid: material.Material, weather: air.Air, leak: outflow.Outflow, flash: Quantity
) -> None:
    with calc.part("jet_", "Jet fire"):
        calc.heading("The jet flame")
        density = gas_density(weather.pascals, liquid.boiling_point + ZERO_CELSIUS, liquid.molar_mass)
        speed = calc.step(
            "speed_m_s",
            "Speed of the liquid jet",
            "uj",
            "m/s",
            leak.ideal_flux / liquid.liquid_density,
            sources.CROWL_LOUVAR,
            limits=POSITIVE,
        )
        jet_fire.jet_fire_steps(
            calc, liquid, weather, jet_fire.Outflow(leak.rate, speed, density, is_liquid=True, exists=flash > 0)
        )
        calc.warn_unless(
            speed,
            "The liquid flashes",
            flash > 0,
            "The liquid does not flash, so there is no jet fire. Its steps show what a spray would give.",
        )


MODEL = Model(
    "liquid_leak",
    "Liquid leak",
    "Liquid or liquefied gas through a hole: drain-down, pool and evaporation, then the cloud and the fires.",
    {
        "The leak": (
            *material.IDENTITY,
            toxic.SOUR_SHARE,
            material.STORAGE_TEMPERATURE,
            *outflow.LEAK_FIELDS,
            jet_fire.RELEASE_HEIGHT,
            jet_fire.RELEASE_ANGLE,
        ),
        "The tank": outflow.TANK_FIELDS,
        "The ground": (*spill.GROUND_FIELDS, IGNITION_DELAY),
        "Weather": (*air.WEATHER, cloud.TERRAIN),
        "Receiver": receiver.RECEIVER,
        "Zones and harm": (effects.TARGET, *heat.LEVELS, *heat.HARM),
        "Methods": (
            outflow.FLOW_MODEL,
            spill.FLASH_MODEL,
            spill.RAINOUT_MODEL,
            cloud.DISPERSION_MODEL,
            toxic.PROBIT_SET,
            *flame.METHODS,
            radiation.RADIATION_MODEL,
            JET_FIRE,
            jet_fire.LENGTH_MODEL,
            jet_fire.SOURCE_MODEL,
            air.TRANSMISSIVITY_MODEL,
        ),
        "Known values, in place of calculated ones": (
            outflow.RELEASE_RATE,
            material.LIQUID_DENSITY,
            material.BOILING_POINT,
            material.MOLECULAR_WEIGHT,
            material.HEAT_OF_COMBUSTION,
            material.LOWER_LIMIT,
        ),
    },
    define,
    limitations=(
        "The cloud and the fires take the first, greatest rate until all the mass is out. Friction in a long line "
        "is left out.",
        "An evaporating pool is not cooled, which overstates its vapour. Its cloud starts from a point at its centre.",
        "The momentum of a flashing jet, which dilutes its cloud, is left out.",
        "The limits of the pool fire and dispersion models apply too.",
    ),
)

"""A leak of pressurised gas: its jet, its fire and its explosion."""

from dataclasses import replace

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import NOT_NEGATIVE, POSITIVE, Input, Limits, Model
from workbook_engine.models import explosion
from workbook_engine.models.gas_leak import discharge, jet
from workbook_engine.models.shared import air, heat, jet_fire, material, overpressure, receiver, sources
from workbook_engine.physics.discharge import potential_impact_radius

ISOLATION_TIME = Input("isolation_time_s", "Time to isolation", "ti", "s", Limits(above=0, most=86_400), 600)
TRAPPED_MASS = Input(
    "trapped_mass_kg", "Gas left between the valves", "mt", "kg", NOT_NEGATIVE, 0, "It leaks out after isolation."
)
PIPE_DIAMETER = Input(
    "pipe_diameter_mm",
    "Pipeline's outside diameter",
    "dp",
    "mm",
    Limits(above=0, most=3000),
    help="Optional: for the potential impact radius.",
)
_IMPACT_FACTORS = {"natural gas": 0.69, "methane": 0.69, "hydrogen": 0.47}


def define(calc: Calculation) -> None:
    weather = air.Air(calc)
    gas = material.Material(calc, weather)
    leak = discharge.discharge_steps(calc, gas, weather)
    total = leak.rate * calc.input(ISOLATION_TIME) + calc.input(TRAPPED_MASS)
    mass = calc.step(
        "released_mass_kg",
        "Mass released until isolation",
        "m",
        "kg",
        total,
        note="At the first rate.",
        limits=POSITIVE,
    )
    calc.headline(mass)
    if leak.nozzle:
        jet.jet_steps(calc, gas, weather, leak.rate, leak.nozzle)
    else:
        calc.caution("Without the pressure there is no jet to follow, so the flammable reach is left out.")
    if not gas.burns:
        calc.caution("The gas does not burn. For its toxic reach, give its release rate to the dispersion model.")
        return
    jet_fire.jet_fire_steps(calc, gas, weather, jet_fire.Outflow(leak.rate, leak.expanded_speed, weather.density))
    if calc.has(PIPE_DIAMETER):
        _impact_radius_steps(calc, gas, weather)
    explosion.explosion_steps(calc, gas, weather, mass, "blast_")


def _impact_radius_steps(calc: Calculation, gas: material.Material, weather: air.Air) -> None:
    calc.heading("Rupture of the pipeline")
    known = _IMPACT_FACTORS.get(gas.substance.name)
    factor = calc.step(
        "impact_factor",
        "Impact factor of the gas",
        "fi",
        "",
        known,
        sources.ASME,
        note="In ft/(in √psi). Rich natural gas has 0.73.",
        limits=POSITIVE,
    )
    gauge = calc.input(discharge.PRESSURE) * 1e5 - weather.pascals
    radius = potential_impact_radius(calc.input(PIPE_DIAMETER) / 1000, gauge, factor)
    calc.headline(
        calc.step(
            "potential_impact_radius_m",
            "Potential impact radius",
            "PIR",
            "m",
            radius,
            sources.ASME,
            note="To 15.8 kW/m², fed from both ends.",
        ),
        compare=True,
    )


MODEL = Model(
    "gas_leak",
    "Gas leak",
    "Gas through a hole: the flammable jet, its fire at any angle, and the explosion of what leaks until isolation.",
    {
        "The leak": (
            *material.IDENTITY,
            discharge.PRESSURE,
            discharge.TEMPERATURE,
            discharge.HOLE,
            discharge.COEFFICIENT,
            jet_fire.RELEASE_HEIGHT,
            jet_fire.RELEASE_ANGLE,
            ISOLATION_TIME,
            TRAPPED_MASS,
            PIPE_DIAMETER,
        ),
        "Weather": air.WEATHER,
        "Receiver": receiver.RECEIVER,
        "Zones and harm": (*heat.LEVELS, *overpressure.LEVELS, *heat.HARM),
        "Methods": (
            discharge.NOZZLE_MODEL,
            jet.JET_MODEL,
            jet_fire.LENGTH_MODEL,
            jet_fire.SOURCE_MODEL,
            air.TRANSMISSIVITY_MODEL,
        ),
        "The explosion": (replace(explosion.BLAST_MODEL, default="tnt"), *explosion.METHODS),
        "Known values, in place of calculated ones": (
            discharge.RELEASE_RATE,
            jet_fire.FLAME_LENGTH,
            jet_fire.RADIANT_FRACTION,
            material.MOLECULAR_WEIGHT,
            material.HEAT_CAPACITY_RATIO,
            discharge.COMPRESSIBILITY,
            material.HEAT_OF_COMBUSTION,
            material.LOWER_LIMIT,
            material.UPPER_LIMIT,
        ),
    },
    define,
    limitations=(
        "The rate is the first one: friction in the pipe and the fall in pressure are left out.",
        "The jet is free. One that runs along the ground or strikes something stays flammable for farther.",
        "The flame is straight. The buoyant lift of a level flame's tip is left out.",
        "The explosion counts all the gas released, at the leak. In the open, far less is flammable at one time.",
    ),
)

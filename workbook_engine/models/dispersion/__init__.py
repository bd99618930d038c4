"""A cloud of gas or vapour: how far it stays flammable or toxic."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ASSUMED, CELSIUS, Input, Limits, Model
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import minimum
from workbook_engine.models.dispersion import cloud, effects, toxic
from workbook_engine.models.dispersion.source import VAPOUR_DENSITY, vapour_source
from workbook_engine.models.shared import air, material, receiver
from workbook_engine.substances.library import Property

VAPOUR_RATE = Input(
    "vapour_rate_kg_s",
    "Vapour rate",
    "ṁ",
    "kg/s",
    Limits(above=0, most=1e6),
    help="For a steady release. Leave it blank for a sudden one.",
)
DURATION = Input("duration_s", "Duration", "t", "s", Limits(above=0, most=1e7), 1800, "Of a steady release.")
MASS = Input(
    "mass_kg",
    "Mass released",
    "m",
    "kg",
    Limits(above=0, most=1e9),
    help="For a sudden release. With a vapour rate, it sets the duration.",
)
SOURCE_TEMPERATURE = Input(
    "source_temperature_c",
    "Vapour temperature",
    "T0",
    "°C",
    CELSIUS,
    help="If blank: the boiling point of a liquefied gas, else the air temperature.",
)
_STORED_AS_GAS = {"natural gas", "methane", "hydrogen", "carbon monoxide"}


def define(calc: Calculation) -> None:
    weather = air.Air(calc)
    gas = material.Material(calc, weather)
    is_gas = gas.substance.name in _STORED_AS_GAS or not gas.substance.liquid_range
    usual = weather.celsius if is_gas else minimum(gas.boiling_point, weather.celsius)
    temperature = gas.property_step(SOURCE_TEMPERATURE, Property(usual, ASSUMED))
    rate: Value | None = None
    duration: Value | None = None
    if calc.has(VAPOUR_RATE):
        rate = calc.input(VAPOUR_RATE)
        duration = calc.input(MASS) / rate if calc.has(MASS) and not calc.has(DURATION) else calc.input(DURATION)
    elif calc.has(DURATION):
        duration = calc.input(DURATION)
        rate = calc.input(MASS) / duration
    mass = calc.input(MASS) if rate is None or duration is None else rate * duration
    if gas.substance.name == "ammonia" and not calc.has(VAPOUR_DENSITY):
        calc.caution(
            "Ammonia vapour is light, but spray makes a cloud from liquid under pressure dense. For that, use "
            "liquid_leak."
        )
    effects.cloud_steps(calc, gas, weather, vapour_source(calc, gas, weather, temperature, mass, rate, duration))


MODEL = Model(
    "dispersion",
    "Dispersion",
    "A dense or passive cloud from a steady or sudden release: its flash fire footprint and its toxic reach.",
    {
        "The release": (
            *material.IDENTITY,
            toxic.SOUR_SHARE,
            VAPOUR_RATE,
            DURATION,
            MASS,
            SOURCE_TEMPERATURE,
            cloud.RELEASE_HEIGHT,
            effects.TARGET,
        ),
        "Weather": (*air.WEATHER, cloud.TERRAIN),
        "Receiver": receiver.RECEIVER,
        "Methods": (cloud.DISPERSION_MODEL, toxic.PROBIT_SET),
        "Known values, in place of calculated ones": (
            VAPOUR_DENSITY,
            material.MOLECULAR_WEIGHT,
            material.LOWER_LIMIT,
            material.UPPER_LIMIT,
            *toxic.CONSTANTS,
        ),
    },
    define,
    limitations=(
        "The ground is flat and open, and the release has no momentum. Buildings, slopes and drains can channel a "
        "dense cloud.",
        "A dense cloud is taken to lie on the ground, evenly mixed across its width, whatever the stability class "
        "and height.",
        "A light gas is not lifted, which errs long on the ground. On smooth ground the passive plume gives about "
        "half the measured peaks.",
        "Concentrations are means. Brief peaks are higher, which is why half the LFL is given too.",
    ),
)

"""The weather, and what follows from it."""

from collections.abc import Mapping
from functools import cached_property

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Choice, Input, Limits, Source, common
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import maximum
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared import sources
from workbook_engine.physics import atmosphere
from workbook_engine.physics.constants import AIR_MOLAR_MASS, ZERO_CELSIUS

WIND_SPEED = Input("wind_speed_m_s", "Wind speed", "u", "m/s", Limits(least=0, most=60), 3, "At 10 m above the ground.")
AIR_TEMPERATURE = Input("air_temperature_c", "Air temperature", "Ta", "°C", Limits(least=-60, most=60), 20)
AIR_PRESSURE = Input("air_pressure_kpa", "Air pressure", "Pa", "kPa", Limits(least=50, most=110), 101.325, "Absolute.")
HUMIDITY = Input("relative_humidity_pct", "Relative humidity", "RH", "%", Limits(least=0, most=100), 70)
STABILITY = Choice(
    "stability_class",
    "Stability class",
    tuple("ABCDEF"),
    "D",
    "Pasquill: A is a hot, still day, D overcast or windy, F a clear, still night.",
)
TRANSMISSIVITY_MODEL = Choice("transmissivity_model", "Absorption by the air", ("wayne", "pietersen_huerta"), "wayne")
WEATHER = common(WIND_SPEED, AIR_TEMPERATURE, AIR_PRESSURE, HUMIDITY, STABILITY)


class Air:
    """Each value is laid down when it is first asked for. `known` supplies some under other keys."""

    def __init__(self, calc: Calculation, known: Mapping[str, Quantity] | None = None) -> None:
        self._calc, self._known = calc, known or {}
        self._aside = calc.aside("The air")

    def _input(self, declared: Input) -> Quantity:
        with self._aside():
            return self._known[declared.key] if declared.key in self._known else self._calc.input(declared)

    @property
    def wind(self) -> Quantity:
        return self._input(WIND_SPEED)

    @cached_property
    def moving_wind(self) -> Quantity:
        """For the methods that fail in calm air."""
        with self._aside():
            wind = self._calc.step(
                "moving_wind_m_s", "Wind speed, at least 1 m/s", "um", "m/s", maximum(self.wind, 1), limits=POSITIVE
            )
            self._calc.warn_unless(
                wind,
                "The wind is at least 1 m/s",
                self.wind >= 1,
                "Dispersion methods fail in calm air, so 1 m/s was used. A cloud may linger and spread every way.",
            )
        return wind

    @property
    def celsius(self) -> Quantity:
        return self._input(AIR_TEMPERATURE)

    @property
    def kelvin(self) -> Value:
        return self.celsius + ZERO_CELSIUS

    @property
    def kilopascals(self) -> Quantity:
        return self._input(AIR_PRESSURE)

    @property
    def pascals(self) -> Value:
        return self.kilopascals * 1000

    @cached_property
    def density(self) -> Quantity:
        if "air_density_kg_m3" in self._known:
            return self._known["air_density_kg_m3"]
        density = atmosphere.gas_density(self.pascals, self.kelvin, AIR_MOLAR_MASS)
        with self._aside():
            return self._calc.step(
                "air_density_kg_m3", "Air density", "ρa", "kg/m³", density, Source("Ideal gas"), limits=POSITIVE
            )

    @cached_property
    def water_pressure(self) -> Quantity:
        pressure = atmosphere.water_vapour_pressure(self._input(HUMIDITY) / 100, self.kelvin)
        with self._aside():
            return self._calc.step(
                "water_vapour_pressure_pa", "Water vapour pressure", "Pw", "Pa", pressure, sources.CCPS
            )

    @property
    def transmissivity_source(self) -> Source:
        return sources.WAYNE if self._calc.choice(TRANSMISSIVITY_MODEL) == "wayne" else sources.YELLOW_BOOK

    def transmissivity(self, path: Value) -> Value:
        if self._calc.choice(TRANSMISSIVITY_MODEL) == "wayne":
            return atmosphere.wayne_transmissivity(path, self.water_pressure, self.kelvin)
        return atmosphere.pietersen_huerta_transmissivity(path, self.water_pressure)

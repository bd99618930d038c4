"""The substance's properties as steps, each with its origin and open to override."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ASSUMED, CELSIUS, DERIVED, PERCENTAGE, Choice, Input, Limits, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import all_of, maximum, named
from workbook_engine.calc.parts import Quantity
from workbook_engine.errors import suggestion
from workbook_engine.models.shared.air import Air
from workbook_engine.physics.constants import GAS_CONSTANT, ZERO_CELSIUS
from workbook_engine.substances import library
from workbook_engine.substances.library import Property, Substance

SUBSTANCE = Choice(
    "substance",
    "Substance",
    library.names(),
    help='Pick one, or type any chemical\'s name or CAS number. "other" asks for each property.',
    open_ended=True,
)
PROPANE_SHARE = Input(
    "propane_share_pct", "Propane in the LPG", "w", "%", PERCENTAGE, 60, "By mass; the rest is butane. For lpg only."
)
STORAGE_TEMPERATURE = Input(
    "storage_temperature_c",
    "Storage temperature",
    "T0",
    "°C",
    CELSIUS,
    help="If blank: the air temperature, or the boiling point of a gas that is only liquid when cold, such as LNG.",
)


MOLECULAR_WEIGHT = override("molecular_weight", "Molecular weight", "M", "g/mol", Limits(least=1, most=1000))
HEAT_OF_COMBUSTION = override(
    "heat_of_combustion_kj_kg",
    "Heat of combustion",
    "Hc",
    "kJ/kg",
    Limits(least=1000, most=150_000),
    "The lower value.",
)
BOILING_POINT = override("boiling_point_c", "Boiling point", "Tb", "°C", CELSIUS, "At the air pressure.")
LIQUID_DENSITY = override(
    "liquid_density_kg_m3", "Liquid density in storage", "ρl", "kg/m³", Limits(least=20, most=15_000)
)
POOL_DENSITY = override(
    "pool_density_kg_m3", "Liquid density in the pool", "ρp", "kg/m³", Limits(least=20, most=15_000)
)
SPECIFIC_HEAT = override(
    "specific_heat_kj_kg_k",
    "Specific heat of the liquid",
    "cp",
    "kJ/(kg K)",
    Limits(above=0, most=100),
    "The mean from storage to the boiling point.",
)
LATENT_HEAT = override(
    "latent_heat_kj_kg", "Latent heat", "Lv", "kJ/kg", Limits(above=0, most=10_000), "At the boiling point."
)
VAPOUR_PRESSURE = override("vapour_pressure_kpa", "Vapour pressure in storage", "Pv", "kPa")
LOWER_LIMIT = override("lfl_pct", "Lower flammable limit (LFL)", "LFL", "%", Limits(above=0, most=99), "By volume.")
UPPER_LIMIT = override("ufl_pct", "Upper flammable limit (UFL)", "UFL", "%", Limits(above=0, most=100), "By volume.")
HEAT_CAPACITY_RATIO = override("heat_capacity_ratio", "Heat capacity ratio", "k", "", Limits(least=1.01, most=2))
FLAMMABLE_MEANINGS = (
    "Too rich to burn until it mixes further.",
    "Flammable: a flash fire kills everyone within it.",
    "Pockets may still ignite.",
)
IDENTITY = (SUBSTANCE, PROPANE_SHARE)

SLOW_FUELS = {"methane", "natural gas", "lng", "ammonia", "carbon monoxide"}
_FAST_FUELS = {"hydrogen", "ethylene", "ethylene oxide"}
_WARMEST_CRYOGEN = 333
_GAUSS_POINTS = (0.2113, 0.7887)


class Material:
    """Each property is laid down when it is first asked for, and asked of the user if the library lacks it.

    `known` supplies properties that the model has under other keys.
    """

    def __init__(
        self,
        calc: Calculation,
        air: Air,
        substance: Substance | None = None,
        known: Mapping[str, Quantity] | None = None,
    ) -> None:
        self._calc, self._air = calc, air
        self._aside = calc.aside("The substance")
        self._steps = dict(known or {})
        self.substance = substance or self._chosen()

    def _chosen(self) -> Substance:
        calc = self._calc
        name = calc.choice(SUBSTANCE)
        if library.is_lpg(name):
            return library.Lpg(calc.input(PROPANE_SHARE) / 100)
        found = library.find_substance(name) if name else None
        if name and found is None:
            hint = suggestion(name, library.names()) or ' Check the spelling, give its CAS number, or choose "other".'
            calc.entries.report(SUBSTANCE.key, f'Substance is "{name[:60]}", which is not known.{hint}')
        elif found and found.name not in library.names():
            calc.caution(f"The substance is not in the library. It was taken to be {found.identity}.")
        elif found and found.is_mixture:
            calc.caution(f"Properties of {found.name} are taken from {found.identity}. Override those you know.")
        return found or library.unknown_substance()

    def property_step(self, declared: Input, found: Property | None, scale: float = 1, shift: float = 0) -> Quantity:
        """A property as a step, in the declared unit."""
        if declared.key not in self._steps:
            value = None if found is None else found.value * scale + shift
            source, note = (found.source, found.note) if found else (DERIVED, "")
            with self._aside():
                self._steps[declared.key] = self._calc.declared_step(declared, value, source, note)
        return self._steps[declared.key]

    def require_flammable(self) -> None:
        """Report a substance that is known not to burn, rather than ask for its heat of combustion."""
        if not self.burns and not self._calc.entries.has(HEAT_OF_COMBUSTION.key):
            self._calc.entries.report(
                SUBSTANCE.key, f"Substance is {self.substance.name}, which does not burn. Choose a fuel."
            )

    @property
    def burns(self) -> bool:
        """False only where the formula shows that it cannot."""
        atoms = self.substance.atoms
        return (
            not atoms
            or atoms.get("C", 0) + atoms.get("S", 0) + atoms.get("H", 0) / 4
            > atoms.get("O", 0) / 2 + atoms.get("Cl", 0) / 4
        )

    @property
    def reactivity(self) -> str:
        """By the speed of its flame. A fuel that we cannot place is taken as the worst."""
        if self.substance.name in SLOW_FUELS:
            return "low"
        return (
            "high"
            if self.substance.name in _FAST_FUELS or self.substance.name not in library.names()[:-1]
            else "medium"
        )

    @cached_property
    def molecular_weight(self) -> Quantity:
        return self.property_step(MOLECULAR_WEIGHT, self.substance.constant("molecular_weight"))

    @property
    def molar_mass(self) -> Value:
        return self.molecular_weight / 1000

    @cached_property
    def heat_of_combustion(self) -> Quantity:
        return self.property_step(HEAT_OF_COMBUSTION, self.substance.constant("heat_of_combustion"))

    @cached_property
    def lower_limit(self) -> Quantity:
        return self.property_step(LOWER_LIMIT, self.substance.constant("lower_flammable_limit"), 100)

    @cached_property
    def upper_limit(self) -> Quantity:
        return self.property_step(UPPER_LIMIT, self.substance.constant("upper_flammable_limit"), 100)

    @cached_property
    def boiling_point(self) -> Quantity:
        return self.property_step(
            BOILING_POINT, self.substance.boiling_point(self._air.kilopascals), shift=-ZERO_CELSIUS
        )

    @cached_property
    def storage_temperature(self) -> Quantity:
        if STORAGE_TEMPERATURE.key in self._steps:
            return self._steps[STORAGE_TEMPERATURE.key]
        span = self.substance.liquid_range
        usual = self.boiling_point if span and span[1] < _WARMEST_CRYOGEN else self._air.celsius
        temperature = self.property_step(STORAGE_TEMPERATURE, Property(usual, ASSUMED))
        if span:
            coldest, warmest = (round(kelvin - ZERO_CELSIUS, 1) for kelvin in span)
            with self._aside():
                mend = f"It must be at most {warmest:g} °C: any warmer and {self.substance.name} is hardly a liquid."
                self._calc.require(temperature, "The substance is a liquid in storage", temperature <= warmest, mend)
                self._calc.warn_unless(
                    self.boiling_point,
                    "The liquid is within its property tables",
                    all_of(temperature >= coldest, self.boiling_point >= coldest + 0.1),
                    f"Below {coldest:g} °C the substance may freeze, and its properties are held at that temperature.",
                )
        return temperature

    @cached_property
    def liquid_density(self) -> Quantity:
        return self.property_step(LIQUID_DENSITY, self.liquid_at("density", self.storage_temperature))

    @cached_property
    def pool_density(self) -> Quantity:
        """A liquid that flashes cools to its boiling point, and is denser there."""
        if self._calc.has(LIQUID_DENSITY) or not self.substance.liquid_range:
            return self.liquid_density
        cooled = self.storage_temperature - maximum(self.storage_temperature - self.boiling_point, 0)
        return self.property_step(POOL_DENSITY, self.liquid_at("density", cooled))

    @cached_property
    def latent_heat(self) -> Quantity:
        return self.property_step(LATENT_HEAT, self.liquid_at("latent_heat", self.boiling_point))

    @cached_property
    def vapour_pressure(self) -> Quantity:
        return self.property_step(VAPOUR_PRESSURE, self.liquid_at("vapour_pressure", self.storage_temperature))

    @cached_property
    def specific_heat(self) -> Quantity:
        boiling, drop = self.boiling_point, self.storage_temperature - self.boiling_point
        cold, warm = (self.liquid_at("specific_heat", boiling + share * drop) for share in _GAUSS_POINTS)
        mean = cold and warm and replace(cold, value=(named("cp1", cold.value) + named("cp2", warm.value)) / 2)
        return self.property_step(SPECIFIC_HEAT, mean)

    def heat_capacity_ratio(self, celsius: Value) -> Quantity:
        """Of the ideal gas."""
        found = self.substance.gas_heat_capacity(celsius + ZERO_CELSIUS)
        ratio = found and replace(found, value=maximum(1 / (1 - GAS_CONSTANT / found.value), 1.01))
        return self.property_step(HEAT_CAPACITY_RATIO, ratio)

    @cached_property
    def critical_temperature(self) -> Quantity:
        declared = override("critical_temperature_k", "Critical temperature", "Tc", "K")
        return self.property_step(declared, self.substance.constant("critical_temperature"))

    def liquid_at(self, key: str, celsius: Value) -> Property | None:
        return self.substance.liquid(key, celsius + ZERO_CELSIUS)

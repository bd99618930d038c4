"""The vapour as it enters the air."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.physics.atmosphere import gas_density
from workbook_engine.physics.constants import ZERO_CELSIUS

VAPOUR_DENSITY = override("vapour_density_kg_m3", "Density of the vapour at the source", "ρ0", "kg/m³")
_IDEAL_GAS = Source("Ideal gas")


@dataclass(frozen=True)
class Steady:
    rate: Value
    duration: Value


@dataclass(frozen=True)
class VapourSource:
    """A sudden release has no `steady`. No concentration exceeds `ceiling`, a volume fraction."""

    mass: Quantity
    steady: Steady | None
    density: Quantity
    warm_density: Quantity
    expansion: Quantity
    ceiling: Value = 1.0


def vapour_source(
    calc: Calculation,
    gas: Material,
    air: Air,
    celsius: Value,
    mass: Value,
    rate: Value | None,
    duration: Value | None,
    spray: Value = 1.0,
) -> VapourSource:
    """`spray` is the cloud's mass over that of its vapour alone."""
    calc.heading("The source")
    kelvin = celsius + ZERO_CELSIUS
    total = calc.step("released_mass_kg", "Mass that enters the air", "mv", "kg", mass, limits=POSITIVE)
    density = calc.declared_step(VAPOUR_DENSITY, spray * gas_density(air.pascals, kelvin, gas.molar_mass), _IDEAL_GAS)
    with calc.if_possible():
        warm = calc.step(
            "warm_density_kg_m3",
            "Density of the vapour at the air's temperature",
            "ρv",
            "kg/m³",
            gas_density(air.pascals, air.kelvin, gas.molar_mass),
            _IDEAL_GAS,
            limits=POSITIVE,
        )
        expansion = calc.step(
            "expansion_ratio",
            "Swelling as it warms",
            "e",
            "",
            spray * air.kelvin / kelvin,
            sources.BRITTER_MCQUAID,
            note="The correction for a cold release.",
            limits=POSITIVE,
        )
    steady = None if rate is None or duration is None else Steady(rate, duration)
    return VapourSource(total, steady, density, warm, expansion)

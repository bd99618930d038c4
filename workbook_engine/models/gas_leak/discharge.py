"""Gas through a hole, and the jet once it has expanded to the air's pressure."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ASSUMED, CELSIUS, POSITIVE, Choice, Input, Limits, Source, override
from workbook_engine.calc.functions import any_of, maximum, named, where
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.physics import atmosphere, discharge, flashing, jets
from workbook_engine.physics.constants import ZERO_CELSIUS
from workbook_engine.substances.library import Property

PRESSURE = Input(
    "pressure_bara",
    "Gas pressure",
    "P0",
    "bara",
    Limits(above=0, most=1500),
    help="Absolute. For a gauge reading, type it as 18 barg.",
    datum="absolute",
)
TEMPERATURE = Input("temperature_c", "Gas temperature", "T0", "°C", CELSIUS, help="If blank: the air temperature.")
HOLE = Input("hole_diameter_mm", "Hole diameter", "d", "mm", Limits(least=0.01, most=3000))
COEFFICIENT = Input(
    "discharge_coefficient",
    "Discharge coefficient",
    "Cd",
    "",
    Limits(above=0, most=1),
    0.85,
    "0.85 gives the rates measured at Spadeadam. A sharp edge has 0.62; 1 is the bound.",
)
NOZZLE_MODEL = Choice(
    "nozzle_model",
    "Expansion of the jet",
    ("birch_1987", "birch_1984"),
    "birch_1987",
    "1987 keeps the jet's momentum; 1984 leaves it sonic.",
)
RELEASE_RATE = override("release_rate_kg_s", "Release rate", "ṁ", "kg/s", Limits(above=0, most=1e6))
COMPRESSIBILITY = override("compressibility", "Compressibility", "Z", "", Limits(least=0.1, most=5))


@dataclass(frozen=True)
class Nozzle:
    """The jet at the air's pressure and the gas's own temperature."""

    diameter: Quantity
    speed: Quantity
    density: Quantity


@dataclass(frozen=True)
class Leak:
    """The last two are None for a rate that was given without a pressure."""

    rate: Quantity
    nozzle: Nozzle | None
    expanded_speed: Quantity | None


def discharge_steps(calc: Calculation, gas: Material, air: Air) -> Leak:
    calc.heading("Discharge")
    if calc.has(RELEASE_RATE) and not calc.has(PRESSURE):
        return Leak(calc.declared_step(RELEASE_RATE, None), None, None)
    pressure, celsius = calc.input(PRESSURE), gas.property_step(TEMPERATURE, Property(air.celsius, ASSUMED))
    kelvin, pascals = celsius + ZERO_CELSIUS, pressure * 1e5
    calc.require(
        pressure,
        "The gas is above the air's pressure",
        pascals > 1.0001 * air.pascals,
        "It must be above the air pressure. For a gauge reading, add barg.",
    )
    if (saturation := gas.liquid_at("vapour_pressure", celsius)) and gas.substance.liquid_range:
        is_gas = any_of(kelvin > gas.substance.liquid_range[1], pressure * 100 <= 1.02 * named("Pv", saturation.value))
        calc.require(
            pressure,
            "The substance is a gas",
            is_gas,
            "At that pressure and temperature the substance is a liquid. Use the liquid_leak model.",
        )

    k = gas.heat_capacity_ratio(celsius)
    critical = override("critical_pressure_bar", "Critical pressure", "Pc", "bar")
    reduced = pressure / gas.property_step(critical, gas.substance.constant("critical_pressure"), 1e-5)
    real = discharge.redlich_kwong_compressibility(reduced, kelvin / gas.critical_temperature)
    with calc.if_possible():
        z = calc.declared_step(COMPRESSIBILITY, real, Source("Redlich-Kwong equation"))
    choked = calc.step(
        "critical_pressure_ratio",
        "Critical pressure ratio",
        "rc",
        "",
        discharge.critical_pressure_ratio(k),
        sources.CROWL_LOUVAR,
        limits=Limits(above=0, most=0.99),
    )
    throat = calc.step(
        "throat_pressure_ratio",
        "Throat over upstream pressure",
        "r",
        "",
        maximum(air.pascals / pascals, choked),
        sources.CROWL_LOUVAR,
        limits=Limits(above=0, most=0.99999),
    )
    calc.step("flow_regime", "Flow", "", "", where(air.pascals / pascals <= choked, "choked", "subsonic"))
    flowing = discharge.gas_mass_flux(pascals, kelvin, gas.molar_mass, k, throat, z)
    flux = calc.step(
        "mass_flux_kg_m2_s", "Mass flux in the throat", "G", "kg/(m² s)", flowing, sources.CROWL_LOUVAR, limits=POSITIVE
    )
    coefficient = calc.input(COEFFICIENT)
    rate = calc.declared_step(
        RELEASE_RATE, coefficient * discharge.circle_area(calc.input(HOLE) / 1000) * flux, sources.CROWL_LOUVAR
    )
    calc.headline(rate)

    at_throat = named("u1", jets.isentropic_speed(kelvin, gas.molar_mass, k, throat))
    if calc.choice(NOZZLE_MODEL) == "birch_1987":
        # The flow narrows to the vena contracta and pushes over that area alone.
        speeding = flashing.expanded_speed(at_throat, throat * pascals, air.pascals, flux)
    else:
        speeding = where(throat > choked, at_throat, jets.sound_speed(kelvin, gas.molar_mass, k))
    speed = calc.step(
        "jet_speed_m_s", "Speed of the notional nozzle", "u2", "m/s", speeding, sources.BIRCH, limits=POSITIVE
    )
    density = calc.step(
        "jet_density_kg_m3",
        "Density in the notional nozzle",
        "ρ2",
        "kg/m³",
        atmosphere.gas_density(air.pascals, kelvin, gas.molar_mass),
        sources.BIRCH,
        limits=POSITIVE,
    )
    diameter = calc.step(
        "jet_diameter_m",
        "Diameter of the notional nozzle",
        "d2",
        "m",
        jets.notional_diameter(rate, density, speed),
        sources.BIRCH,
        limits=POSITIVE,
    )
    expanding = jets.isentropic_speed(kelvin, gas.molar_mass, k, air.pascals / pascals)
    with calc.if_possible():
        expanded = calc.step(
            "expanded_speed_m_s",
            "Speed after isentropic expansion",
            "uj",
            "m/s",
            expanding,
            sources.CHAMBERLAIN,
            limits=POSITIVE,
        )
    return Leak(rate, Nozzle(diameter, speed, density), expanded)

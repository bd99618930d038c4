"""The flame over a pool: burning rate, size, tilt and emissive power."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ASSUMED, POSITIVE, Choice, Limits, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import any_of, between, degrees, maximum, minimum, named, negation
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.pool_fire.spill import IGNITION_DELAY, POOL_DIAMETER, Pool
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.physics import pool_flames, pools
from workbook_engine.physics.constants import AIR_KINEMATIC_VISCOSITY
from workbook_engine.physics.discharge import circle_area, circle_diameter
from workbook_engine.substances.library import LPG, Property

LENGTH_MODEL = Choice(
    "flame_length_model",
    "Flame length",
    ("by_fuel", "pritchard_binding", "thomas", "thomas_still_air", "heskestad"),
    "by_fuel",
    "By fuel: Pritchard and Binding. LPG and its kin take Heskestad's if longer, on a base dragged by the wind.",
)
TILT_MODEL = Choice("flame_tilt_model", "Flame tilt", ("pritchard_binding", "aga", "upright"), "pritchard_binding")
EMISSION_MODEL = Choice(
    "emissive_power_model",
    "Emissive power",
    ("by_fuel", "mudan_croce", "shokri_beyler", "energy_balance", "phast_propane"),
    "by_fuel",
    "By fuel: measured values for liquefied gases, Mudan and Croce for smoky fuels, else an energy balance.",
)
METHODS = (LENGTH_MODEL, TILT_MODEL, EMISSION_MODEL)
BURNING_RATE = override("burning_rate_kg_m2_s", "Burning rate", "m″", "kg/(m² s)", Limits(least=1e-4, most=2))
FLAME_LENGTH = override("flame_length_m", "Flame length", "L", "m", Limits(least=0.01, most=5000))
EMISSIVE_POWER = override("emissive_power_kw_m2", "Emissive power", "E", "kW/m²", Limits(above=0, most=1000))
_LARGE_POOL_RATE = override("large_pool_burning_rate_kg_m2_s", "Burning rate of a large pool", "m∞", "kg/(m² s)")
_EXTINCTION = override("extinction_per_m", "Extinction coefficient", "kβ", "1/m")

_SMALLEST_POOL = 0.01
_MEASURED_AT = 5
# Mean emissive power in kW/m² of flames with little smoke, by the number of carbon atoms.
_LIGHT_HYDROCARBONS = {1: (210, sources.CHINA_LAKE)} | dict.fromkeys((2, 3, 4), (193, sources.SANDIA_PROPANE))


@dataclass(frozen=True)
class Flame:
    """`dragged_base` is the diameter of a base that the wind has drawn out beyond the pool."""

    diameter: Quantity
    dragged_base: Quantity | None
    length: Quantity
    tilt: Quantity
    emissive_power: Quantity
    heat_release: Quantity
    radiant_fraction: Value
    exists: Value | None = None


def flame_steps(calc: Calculation, fuel: Material, air: Air, pool: Pool) -> Flame:
    calc.heading("The flame")
    diameter, burning = _size_steps(calc, fuel, air, pool)
    with calc.if_possible():
        area = calc.step("pool_area_m2", "Pool area", "A", "m²", circle_area(diameter), limits=POSITIVE)
        released = burning * area * fuel.heat_of_combustion / 1000
        heat_release = calc.step("heat_release_mw", "Heat release", "Q", "MW", released, limits=POSITIVE)
        _duration_steps(calc, pool, area, burning)
    scaled = pool_flames.scaled_burning_rate(burning, diameter, air.density)
    with calc.if_possible():
        rate = calc.step(
            "scaled_burning_rate", "Scaled burning rate", "m*", "", scaled, sources.YELLOW_BOOK, limits=POSITIVE
        )
        rising = pool_flames.characteristic_wind(burning, diameter, air.density)
        slow = calc.step(
            "characteristic_wind_m_s",
            "Characteristic wind speed",
            "uc",
            "m/s",
            rising,
            sources.YELLOW_BOOK,
            limits=POSITIVE,
        )
        wind = calc.step(
            "scaled_wind",
            "Scaled wind speed",
            "u*",
            "",
            maximum(1, air.wind / slow),
            sources.YELLOW_BOOK,
            limits=Limits(least=1),
        )
    is_light = calc.choice(LENGTH_MODEL) == "by_fuel" and _has_light_dense_vapour(fuel)
    length = _length_step(calc, air, is_light, diameter, rate, wind, heat_release)
    base = None
    if is_light and length.declared is None:
        base = calc.step(
            "flame_base_diameter_m",
            "Flame base, dragged downwind",
            "D′",
            "m",
            diameter * pool_flames.drag_ratio(air.wind, diameter),
            sources.YELLOW_BOOK.at("eq. 6.18"),
            note="The flame stands on a circle of this size that touches the pool's upwind edge.",
        )
        calc.require(
            base, "The flame's base covers the pool", base >= diameter, "It must be at least the pool's diameter."
        )
    tilt = _tilt_step(calc, air, diameter, wind)
    with calc.if_possible():
        fraction = calc.step(
            "radiant_fraction",
            "Radiant fraction",
            "Fs",
            "",
            0.3,
            sources.ALOHA,
            note="For an energy balance or a point source.",
            limits=Limits(above=0, most=1),
        )
    power = _emission_step(
        calc,
        fuel,
        diameter,
        pool_flames.energy_balance_emissive_power(fraction, burning, fuel.heat_of_combustion, length, diameter),
    )
    calc.headline(diameter, length, tilt, power)
    return Flame(diameter, base, length, tilt, power, heat_release, fraction)


def _size_steps(calc: Calculation, fuel: Material, air: Air, pool: Pool) -> tuple[Quantity, Quantity]:
    tabulated = fuel.substance.burning()
    if tabulated is None:
        warming = fuel.boiling_point - air.celsius
        estimate = pool_flames.burgess_burning_rate(
            fuel.heat_of_combustion, fuel.latent_heat, fuel.specific_heat, warming
        )
        tabulated = Property(estimate, sources.YELLOW_BOOK.at("after Burgess")), None
    large_pool = fuel.property_step(_LARGE_POOL_RATE, tabulated[0])
    extinction = fuel.property_step(_EXTINCTION, tabulated[1]) if tabulated[1] else None
    # A fed fire's size follows from its burning rate, so a given rate has to come first.
    given = calc.declared_step(BURNING_RATE, None) if calc.has(BURNING_RATE.key) else None

    spread = circle_diameter(pool.area)
    if pool.feed is not None:
        steady = (
            pools.fed_fire_diameter(pool.feed, large_pool, extinction)
            if given is None
            else pools.fed_fire_diameter(pool.feed, given)
        )
        steady = calc.step(
            "steady_diameter_m", "Diameter that burns the whole feed", "Ds", "m", steady, Source("Mass balance")
        )
        spread = circle_diameter(maximum(pool.area, pool.ground.confined(circle_area(steady))))
    diameter = calc.declared_step(POOL_DIAMETER, maximum(spread, _SMALLEST_POOL), Source("Circle of the same area"))
    rate = large_pool if extinction is None else pool_flames.babrauskas_burning_rate(large_pool, extinction, diameter)
    burning = (
        calc.declared_step(BURNING_RATE, rate, sources.YELLOW_BOOK.at("after Babrauskas")) if given is None else given
    )
    calc.warn_unless(
        burning,
        "The pool is 1 to 60 m across",
        any_of(negation(pool.forms), between(diameter, 1, 60))
        if not calc.has(POOL_DIAMETER.key)
        else between(diameter, 1, 60),
        "The flame correlations rest on pools of about 1 to 60 m. Outside that range the results are less certain.",
    )
    return diameter, burning


def _duration_steps(calc: Calculation, pool: Pool, area: Quantity, burning: Quantity) -> None:
    delay = pool.ignition_time
    first_minute = area * pool.ground.boiled_off(60) / 60
    calc.step(
        "boil_off_rate_kg_s", "Boil-off in the first minute, if unlit", "ṁb", "kg/s", first_minute, sources.YELLOW_BOOK
    )
    boiled = minimum(pool.area * pool.ground.boiled_off(delay), pool.mass)
    lost = calc.step("boiled_off_mass_kg", "Mass boiled off before ignition", "mb", "kg", boiled, sources.YELLOW_BOOK)
    left = calc.step("burnt_mass_kg", "Mass that burns", "mf", "kg", pool.mass - lost)
    calc.require(
        left,
        "Liquid is left at ignition",
        left > 0,
        "The pool has boiled away by then. Shorten the time to ignition.",
        IGNITION_DELAY,
    )
    duration = left / (burning * area)
    if pool.feed is not None:
        duration = maximum(duration, pool.mass / pool.feed - delay)
    calc.headline(
        calc.step(
            "fire_duration_s", "Duration of the fire", "tf", "s", duration, Source("Mass balance"), limits=POSITIVE
        )
    )


def _carbon_atoms(fuel: Material) -> int:
    """Of a hydrocarbon; 0 for anything else."""
    atoms = fuel.substance.atoms
    return atoms["C"] if set(atoms) == {"C", "H"} else 0


def _has_light_dense_vapour(fuel: Material) -> bool:
    """Ethane to pentane: they boil hard, and their vapour is heavy enough to spill over the rim before it burns."""
    return fuel.substance.name == LPG or (2 <= _carbon_atoms(fuel) <= 5 and not fuel.substance.is_mixture)


def _length_step(
    calc: Calculation,
    air: Air,
    is_light: bool,
    diameter: Quantity,
    rate: Quantity,
    wind: Quantity,
    heat_release: Quantity,
) -> Quantity:
    method = calc.choice(LENGTH_MODEL)
    fitted = pool_flames.pritchard_binding_length(diameter, rate, wind), sources.PRITCHARD_BINDING
    heskestad = pool_flames.heskestad_length(diameter, heat_release * 1e6, air.pascals)
    longer = maximum(heskestad, fitted[0]), sources.NUREG.at("after Heskestad; Pritchard and Binding (1992)")
    equation, source = {
        "by_fuel": longer if is_light else fitted,
        "pritchard_binding": fitted,
        "thomas": (pool_flames.thomas_wind_length(diameter, rate, wind), sources.YELLOW_BOOK.at("after Thomas")),
        "thomas_still_air": (
            pool_flames.thomas_still_air_length(diameter, rate),
            sources.YELLOW_BOOK.at("after Thomas"),
        ),
        "heskestad": (maximum(heskestad, diameter / 100), sources.NUREG.at("after Heskestad")),
    }[method]
    length = calc.declared_step(FLAME_LENGTH, equation, source)
    if method == "heskestad":
        calc.warn_unless(
            length,
            "Heskestad's Q^0.4 / D lies between 7 and 700",
            between((heat_release * 1000) ** 0.4 / diameter, 7, 700),
            "The fire is outside the range of Heskestad's flame height, which may be far too low. Choose another.",
        )
    return length


def _tilt_step(calc: Calculation, air: Air, diameter: Quantity, wind: Quantity) -> Quantity:
    method = calc.choice(TILT_MODEL)
    tilt, source = (degrees(pool_flames.aga_tilt(wind)), sources.ALOHA) if method == "aga" else (0.0, ASSUMED)
    if method == "pritchard_binding":
        viscosity = calc.step(
            "air_viscosity_m2_s",
            "Kinematic viscosity of air",
            "ν",
            "m²/s",
            AIR_KINEMATIC_VISCOSITY,
            ASSUMED,
            limits=POSITIVE,
        )
        lean = named("c", pool_flames.pritchard_binding_lean(air.wind, diameter, viscosity))
        tilt, source = degrees(pool_flames.tilt_from_lean(lean)), sources.PRITCHARD_BINDING
    step = calc.step(
        "flame_tilt_deg", "Flame tilt from the vertical", "θ", "deg", tilt, source, limits=Limits(least=0, most=89)
    )
    calc.warn_unless(
        step,
        "The wind is at most 12 m/s",
        air.wind <= 12,
        "The wind is stronger than in any fire that the tilt was checked against.",
    )
    return step


def _emission_step(calc: Calculation, fuel: Material, diameter: Quantity, clear_flame: Value) -> Quantity:
    carbons = _carbon_atoms(fuel)
    method = calc.choice(EMISSION_MODEL)
    if method == "by_fuel" and carbons in _LIGHT_HYDROCARBONS:
        return _measured_emission_step(calc, diameter, carbons)
    if method == "by_fuel":
        method = "mudan_croce" if carbons else "energy_balance"
    if method == "energy_balance":
        smoke = calc.step(
            "smoke_fraction",
            "Share of the flame hidden by smoke",
            "s",
            "",
            0.0,
            ASSUMED,
            note="The Yellow Book takes 0.8 for oil products.",
        )
        clear = calc.step(
            "clear_emissive_power_kw_m2",
            "Emissive power of the clear flame",
            "Ec",
            "kW/m²",
            clear_flame,
            sources.YELLOW_BOOK,
        )
        return calc.declared_step(
            EMISSIVE_POWER, (1 - smoke) * clear + smoke * (pool_flames.SMOKE_EMISSIVE_POWER / 1000), sources.YELLOW_BOOK
        )
    equation, source, suits = {
        "mudan_croce": (
            pool_flames.mudan_croce_emissive_power(diameter),
            sources.YELLOW_BOOK.at("after Mudan and Croce"),
            carbons > 4,
        ),
        "shokri_beyler": (
            pool_flames.shokri_beyler_emissive_power(diameter),
            sources.NUREG.at("after Shokri and Beyler"),
            carbons > 4,
        ),
        "phast_propane": (pool_flames.luminous_emissive_power(160e3, diameter), sources.PHAST, carbons in (3, 4)),
    }[method]
    if not suits and not calc.has(EMISSIVE_POWER.key):
        calc.caution(f"The emissive power by {method} was not fitted to this kind of fuel and may be far too low.")
    return calc.declared_step(EMISSIVE_POWER, equation / 1000, source)


def _measured_emission_step(calc: Calculation, diameter: Quantity, carbons: int) -> Quantity:
    value, source = _LIGHT_HYDROCARBONS[carbons]
    measured = calc.step(
        "measured_emissive_power_kw_m2", "Measured emissive power", "Em", "kW/m²", float(value), source, limits=POSITIVE
    )
    dimmed = pool_flames.measured_emissive_power(measured, _MEASURED_AT, diameter)
    if carbons > 1 and not calc.has(EMISSIVE_POWER.key):
        calc.caution(
            "The flame is checked against one 5 m propane fire, whose heat it under-predicts by a fifth on average and "
            "two fifths at worst. Pools much over 10 m smoke and are quoted as low as 40 kW/m², so for them the "
            "distances probably err long."
        )
    return calc.declared_step(EMISSIVE_POWER, dimmed, sources.PHAST, "Dimmed below 5 m, where the flame is thin.")

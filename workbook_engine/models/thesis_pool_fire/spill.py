"""Thesis equations 1 to 13: flashing, the pool and its evaporation."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import between, exp, sqrt, where
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.thesis_pool_fire import form
from workbook_engine.models.thesis_pool_fire.errata import equation, erratum

THESIS_PI = 3.14285


def flash_fraction(specific_heat: Value, storage: Value, boiling: Value, latent_heat: Value) -> Value:
    return exp(specific_heat * (storage - boiling) / latent_heat) - 1


def entrained_mass(flashed_mass: Value, flash: Value) -> Value:
    return flashed_mass * where(flash < 0.1, 0, where(flash <= 0.2, 0.1, 0.15))


def wetted_area_cm2(width: Value, length: Value, depth: Value) -> Value:
    return 1e4 * width * length + 200 * (width + length) * depth


def spill_steps(calc: Calculation) -> Quantity:
    """Returns the pool's radius."""
    mass, boiling = calc.input(form.MASS), calc.input(form.FLASH_TEMPERATURE)
    width, length = calc.input(form.SUMP_WIDTH), calc.input(form.SUMP_LENGTH)
    latent_heat, ground = calc.input(form.LATENT_HEAT), calc.input(form.SUBSTRATE_TEMPERATURE)

    calc.heading("Flashing and the pool")
    radius = calc.step(
        "pool_radius_m", "Effective pool radius", "PR", "m", sqrt(width * length / THESIS_PI), equation(1)
    )
    flashing = flash_fraction(
        calc.input(form.SPECIFIC_HEAT), calc.input(form.STORAGE_TEMPERATURE), boiling, latent_heat
    )
    flash = calc.step("flash_fraction", "Flash fraction", "ff", "", flashing, equation(3), note=erratum(1))
    calc.require(
        flash,
        "Flash fraction lies between 0 and 1",
        between(flash, 0, 1),
        "It must lie between 0 and 1. Set the storage temperature at or above the temperature after flashing, "
        "and not so far above it that everything flashes; check the specific and latent heats.",
        form.STORAGE_TEMPERATURE,
    )
    flashed = calc.step("flashed_mass_kg", "Mass flashed", "mv", "kg", flash * mass, equation(4))
    entrained = calc.step(
        "entrained_mass_kg", "Mass entrained as spray", "me", "kg", entrained_mass(flashed, flash), equation(5)
    )
    calc.step("entrained_fraction", "Fraction entrained", "fe", "", entrained / mass, equation(6))
    airborne = calc.step(
        "airborne_mass_kg", "Mass flashed and entrained", "mve", "kg", flashed + entrained, equation(7)
    )
    pool = calc.step("pool_mass_kg", "Mass forming the pool", "ml", "kg", mass - airborne, equation(8))
    calc.require(
        pool,
        "Liquid is left after flashing",
        pool > 0,
        "No pool forms, because everything flashes or is carried off as spray. Lower the storage temperature.",
        form.STORAGE_TEMPERATURE,
    )
    calc.step("pool_volume_m3", "Volume of the pool", "Vl", "m³", pool / calc.input(form.LIQUID_DENSITY), equation(9))
    depth = calc.step(
        "pool_depth_m", "Pool depth", "PD", "m", pool / (THESIS_PI * radius**2), equation(2), note=erratum(2)
    )

    calc.heading("Evaporation")
    calc.require(
        ground,
        "The ground is warmer than the pool",
        ground > boiling,
        "It must be above the temperature after flashing, or the pool does not boil.",
    )
    area = calc.step(
        "wetted_area_cm2", "Wetted area of the sump", "W", "cm²", wetted_area_cm2(width, length, depth), equation(10)
    )
    first_minute = calc.input(form.RAPID_CONSTANT) * (ground - boiling) ** 2 / latent_heat * area / 1000
    rapid = calc.step("rapid_evaporation_kg", "Evaporated in the first minute", "rp", "kg", first_minute, equation(10))
    remaining = calc.step("remaining_mass_kg", "Mass left after one minute", "mr", "kg", pool - rapid, equation(11))
    calc.require(
        remaining,
        "Liquid is left after the first minute",
        remaining > 0,
        "No pool is left to burn, because it all boils off in the first minute. "
        "Raise the quantity leaked or make the sump smaller.",
        form.MASS,
    )
    calc.balance(
        remaining, "Airborne, evaporated and remaining mass add up to the leak", airborne + rapid + remaining, mass
    )
    rate = calc.input(form.STEADY_CONSTANT) * (ground - boiling) / latent_heat * area / 60000
    steady = calc.step("steady_evaporation_kg_s", "Steady evaporation rate", "ssv", "kg/s", rate, equation(12))
    calc.step(
        "evaporation_time_h", "Time to evaporate", "Tm", "h", steady * remaining / 3600, equation(13), note=erratum(3)
    )
    calc.headline(pool)
    return radius

"""The unlit pool, and the vapour that it and the flashing jet give off."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import CELSIUS, POSITIVE, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import maximum, minimum, named, where
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.liquid_leak.outflow import Outflow
from workbook_engine.models.pool_fire.spill import Ground
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.physics import pools
from workbook_engine.physics.constants import ZERO_CELSIUS
from workbook_engine.physics.discharge import circle_diameter
from workbook_engine.substances.library import Property

_POOL_TEMPERATURE = override("pool_temperature_c", "Temperature of the pool", "Tp", "°C", CELSIUS)
_POOL_PRESSURE = override("pool_vapour_pressure_kpa", "Vapour pressure of the pool", "Pp", "kPa")
_BALANCE = Source("Mass balance")


@dataclass(frozen=True)
class Vapour:
    """`richest` is the greatest volume fraction that the source can give."""

    rate: Quantity
    duration: Quantity
    richest: Quantity


def evaporation_steps(
    calc: Calculation, liquid: Material, air: Air, leak: Outflow, airborne: Quantity, ground: Ground
) -> Vapour:
    calc.heading("The unlit pool")
    warmest = minimum(maximum(liquid.storage_temperature, air.celsius), liquid.boiling_point)
    celsius = liquid.property_step(
        _POOL_TEMPERATURE, Property(warmest, Source("The warmer of storage and air, up to the boil"))
    )
    pressure = liquid.property_step(_POOL_PRESSURE, liquid.liquid_at("vapour_pressure", celsius))
    landed = calc.step("rained_out_mass_kg", "Mass that rains out", "mr", "kg", leak.mass * (1 - airborne))
    boiling = calc.step(
        "boiling_flux_kg_m2_s",
        "Boil-off by the ground's heat",
        "Eb",
        "kg/(m² s)",
        ground.boiled_off(leak.duration) / leak.duration,
        sources.YELLOW_BOOK,
        note="The mean over the release.",
    )

    def covered(flux: Value) -> Value:
        return ground.confined(landed / (liquid.pool_density * ground.least_depth + flux * leak.duration))

    def blown_off(area: Value) -> Value:
        windy = pools.wind_transfer_coefficient(air.wind, maximum(circle_diameter(area), 0.1))
        coefficient = named("km", maximum(windy, pools.still_air_transfer_coefficient(liquid.molar_mass)))
        return pools.evaporation_flux(
            coefficient, liquid.molar_mass, pools.driving_pressure(pressure * 1000, air.pascals), celsius + ZERO_CELSIUS
        )

    # The flux depends a little on the pool's size, and the size on the flux: one pass each way settles them.
    first_area = named("A", covered(maximum(boiling, named("Ew", blown_off(named("A", covered(boiling)))))))
    wind = calc.step(
        "wind_evaporation_kg_m2_s",
        "Evaporation into the wind",
        "Ew",
        "kg/(m² s)",
        blown_off(first_area),
        sources.YELLOW_BOOK.at("after Mackay and Matsugu"),
    )
    area = calc.step(
        "unlit_pool_area_m2",
        "Area of the pool when the release ends",
        "Au",
        "m²",
        covered(maximum(boiling, wind)),
        _BALANCE,
    )
    rate = calc.step(
        "evaporation_rate_kg_s", "Evaporation from the pool", "ṁe", "kg/s", area * maximum(boiling, wind), _BALANCE
    )
    total = calc.step(
        "vapour_rate_kg_s",
        "Vapour and spray into the air",
        "ṁv",
        "kg/s",
        leak.rate * airborne + rate,
        _BALANCE,
        limits=POSITIVE,
    )
    given_off = leak.mass * airborne + minimum(landed, rate * maximum(leak.duration, 1800))
    duration = calc.step(
        "vapour_duration_s",
        "Its duration",
        "tv",
        "s",
        given_off / total,
        _BALANCE,
        note="The pool is followed for half an hour, or while the release lasts.",
        limits=POSITIVE,
    )
    richest = calc.step(
        "saturation_fraction",
        "Richest the vapour can be",
        "ymax",
        "",
        where(airborne > 0, 1, minimum(pressure / air.kilopascals, 1)),
        Source("Dalton's law"),
    )
    calc.headline(total)
    return Vapour(total, duration, richest)

"""The Chemical Exposure Index and its hazard distances."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import FRACTION, POSITIVE, Input, Limits, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import maximum, minimum, named
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.dow_indices.fire_index import MASS, PHASE, operating_pressure
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import STORAGE_TEMPERATURE, Material
from workbook_engine.models.shared.sources import DOW
from workbook_engine.physics import dow
from workbook_engine.physics.flashing import isenthalpic_flash
from workbook_engine.substances.library import Property

ERPGS = tuple(
    Input(
        f"erpg{n}_mg_m3",
        f"ERPG-{n}",
        f"E{n}",
        "mg/m³",
        help="ppm times the molecular weight over 24.45." if n == 2 else "Optional.",
    )
    for n in (1, 2, 3)
)
HOLE = Input(
    "hole_diameter_mm",
    "Hole diameter",
    "d",
    "mm",
    Limits(least=0.01, most=3000),
    help="Full bore under 50 mm; 50 mm up to 100 mm; a fifth of the area above.",
)
HEAD = Input("liquid_head_m", "Liquid above the hole", "h", "m", Limits(least=0, most=200), 0)
BUND_AREA = Input("bund_area_m2", "Bund area", "Ab", "m²", help="Optional.")
AIRBORNE = override("airborne_quantity_kg_s", "Airborne quantity", "AQ", "kg/s")
FIELDS = (*ERPGS, HOLE, HEAD, BUND_AREA)
_MEANINGS = (
    "CEI: mild, passing effects within an hour.",
    "CEI: lasting harm, or escape is impaired.",
    "CEI: life is threatened.",
)


def exposure_steps(
    calc: Calculation, substance: Material, air: Air
) -> tuple[Quantity, dict[str, tuple[Quantity, str]]]:
    """Returns the index, and each hazard distance with its meaning."""
    calc.heading("Chemical Exposure Index")
    airborne = calc.declared_step(
        AIRBORNE, None if calc.has(AIRBORNE) else _airborne_quantity(calc, substance, air), DOW
    )
    calc.require(
        airborne,
        "Something becomes airborne",
        airborne > 0,
        "Nothing drives the release. Give a pressure or the liquid above the hole.",
        HEAD,
    )
    index = calc.step(
        "chemical_exposure_index",
        "Chemical Exposure Index",
        "CEI",
        "",
        dow.chemical_exposure_index(airborne, calc.input(ERPGS[1])),
        DOW,
    )
    calc.headline(index, compare=True)
    distances = {}
    for number, (erpg, meaning) in enumerate(zip(ERPGS, _MEANINGS, strict=True), start=1):
        if number == 2 or calc.has(erpg):
            distance = dow.hazard_distance(airborne, calc.input(erpg))
            distances[erpg.label] = (
                calc.step(f"erpg{number}_distance_m", f"Hazard distance to {erpg.label}", "HD", "m", distance, DOW),
                meaning,
            )
    return index, distances


def _airborne_quantity(calc: Calculation, substance: Material, air: Air) -> Value:
    """A release lasts at least five minutes."""
    hole, gauge, mass = calc.input(HOLE), operating_pressure(calc, substance, air) * 100, calc.input(MASS)
    if calc.choice(PHASE) == "gas":
        celsius = substance.property_step(STORAGE_TEMPERATURE, Property(air.celsius, DOW))
        return minimum(
            dow.gas_airborne_quantity(hole, gauge + air.kilopascals, substance.molecular_weight, celsius), mass / 300
        )

    celsius, density = substance.storage_temperature, substance.liquid_density
    flowing = minimum(dow.liquid_release_rate(hole, density, gauge, calc.input(HEAD)), mass / 300)
    rate = calc.step("liquid_rate_kg_s", "Liquid release rate", "L", "kg/s", flowing, DOW, limits=POSITIVE)
    flashed = isenthalpic_flash(substance.specific_heat, celsius, substance.boiling_point, substance.latent_heat)
    flash = calc.step("flash_fraction", "Flash fraction", "Fv", "", flashed, DOW, limits=FRACTION)
    spread = 100 * minimum(900 * rate, mass) * maximum(1 - 5 * flash, 0) / density
    area = calc.step(
        "pool_area_m2",
        "Pool area, 1 cm deep",
        "Ap",
        "m²",
        minimum(spread, calc.input(BUND_AREA)) if calc.has(BUND_AREA) else spread,
        DOW,
    )
    pressure, cooled = (
        minimum(substance.vapour_pressure, air.kilopascals),
        named("Tp", minimum(celsius, substance.boiling_point)),
    )
    pool = calc.step(
        "pool_airborne_kg_s",
        "Evaporation from the pool",
        "AQp",
        "kg/s",
        dow.pool_airborne_quantity(area, substance.molecular_weight, pressure, cooled),
        DOW,
    )
    return minimum(5 * flash * rate + pool, rate)

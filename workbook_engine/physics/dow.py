"""Dow's Fire and Explosion Index and Chemical Exposure Index, in the guides' own units."""

from workbook_engine.calc.curves import interpolate
from workbook_engine.calc.expression import Constants, Value
from workbook_engine.calc.functions import clip, log10, minimum, named, polynomial, position, power, sqrt

# Coefficients of log(penalty) in log(1e9 Btu), and where each polynomial stops rising.
QUANTITY_CURVES = {
    "stored_liquefied_gas": ((-0.289069, 0.472171, -0.074585, -0.018641), 1.85),
    "stored_flammable_liquid": ((-0.403115, 0.378703, -0.046402, -0.015379), 2),
    "stored_combustible_liquid": ((-0.558394, 0.363321, -0.057296, -0.010759), 2),
    "in_process": ((0.17179, 0.42988, -0.37244, 0.17712, -0.029984), 2),
}
_DAMAGE = {
    1: (0.003907, 0.002957, 0.004031, -0.00029),
    4: (0.025817, 0.019071, -0.00081, 0.000108),
    10: (0.098582, 0.017596, 0.000809, -0.000013),
    14: (0.20592, 0.018938, 0.007628, -0.00057),
    16: (0.256741, 0.019886, 0.011055, -0.00088),
    21: (0.340314, 0.076531, 0.003912, -0.00073),
    24: (0.395755, 0.096443, -0.00135, -0.00038),
    29: (0.484766, 0.094288, -0.00216, -0.00031),
    40: (0.554175, 0.080772, 0.000332, -0.00044),
}


def quantity_penalty(energy_j: Value, curve: str) -> Value:
    """Held below 1e8 Btu, where the chart starts, and where it stops rising."""
    coefficients, last = QUANTITY_CURVES[curve]
    return power(10, polynomial(named("lgQ", clip(log10(energy_j / 1.055e12), -1, last)), coefficients))


def pressure_penalty(gauge_bar: Value) -> Value:
    """For a flammable liquid, up to 1000 psig."""
    return polynomial(named("kp", clip(gauge_bar / 68.94757, 0, 1)), (0.16109, 1.61503, -1.42879, 0.5172))


def exposure_radius(index: Value) -> Value:
    """In metres: 0.84 ft for each point."""
    return 0.256 * index


def damage_factor(material_factor: Value, hazard_factor: Value) -> Value:
    """Interpolated between the guide's curves, one for each material factor."""
    title, source = "Dow damage factor: coefficients of F3", "Dow guide, as quoted in one public source."
    factors = Constants(title, "MF", list(_DAMAGE), source)
    columns = [
        Constants(title, f"d{n}", column, source) for n, column in enumerate(zip(*_DAMAGE.values(), strict=True))
    ]
    row = named("row", minimum(position(factors, material_factor), len(_DAMAGE) - 1))
    return polynomial(hazard_factor, [named(c.symbol, interpolate(factors, c, row, material_factor)) for c in columns])


def gas_airborne_quantity(hole_mm: Value, pressure_kpa: Value, molecular_weight: Value, celsius: Value) -> Value:
    return 4.751e-6 * hole_mm**2 * pressure_kpa * sqrt(molecular_weight / (celsius + 273))


def liquid_release_rate(hole_mm: Value, density: Value, gauge_kpa: Value, head: Value) -> Value:
    return 9.44e-7 * hole_mm**2 * density * sqrt(1000 * gauge_kpa / density + 9.8 * head)


def pool_airborne_quantity(area: Value, molecular_weight: Value, vapour_pressure_kpa: Value, celsius: Value) -> Value:
    return 9e-4 * area**0.95 * molecular_weight * vapour_pressure_kpa / (celsius + 273)


def chemical_exposure_index(airborne: Value, erpg2: Value) -> Value:
    return minimum(655.1 * sqrt(airborne / erpg2), 1000)


def hazard_distance(airborne: Value, erpg: Value) -> Value:
    return minimum(6551 * sqrt(airborne / erpg), 10_000)

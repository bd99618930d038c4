"""The air: its density, its moisture and how much heat radiation it lets through."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import clip, exp, log10, maximum, minimum, named
from workbook_engine.physics.constants import GAS_CONSTANT


def gas_density(pressure: Value, temperature: Value, molar_mass: Value) -> Value:
    """Density of an ideal gas, in kg/m³."""
    return pressure * molar_mass / (GAS_CONSTANT * temperature)


def water_vapour_pressure(relative_humidity: Value, temperature: Value) -> Value:
    """Partial pressure of water in air, in Pa, from the humidity as a fraction (CCPS)."""
    return 101325 * relative_humidity * exp(14.4114 - 5328 / temperature)


def pietersen_huerta_transmissivity(path: Value, water_pressure: Value) -> Value:
    """Share of radiation that crosses `path` metres of air. Fitted for 1e4 to 1e5 Pa m.

    >>> round(float(pietersen_huerta_transmissivity(100, 2104)), 2)
    0.67
    """
    return minimum(1, 2.02 * maximum(water_pressure * path, 1) ** -0.09)


def wayne_transmissivity(path: Value, water_pressure: Value, temperature: Value) -> Value:
    """Share of radiation that crosses `path` metres of air, absorbed by water and carbon dioxide (Wayne).

    The fit turns over for very short or dry paths, so both absorbers are held at 1 or more.
    """
    water = named("lgXw", log10(maximum(288.651 * path * water_pressure / (133.322 * temperature), 1)))
    carbon = named("lgXc", log10(maximum(273 * path / temperature, 1)))
    return clip(1.006 - 0.01171 * water - 0.02368 * water**2 - 0.03188 * carbon + 0.001164 * carbon**2, 0.01, 1)

"""A free, round gas jet, from some ten diameters out. Relative densities are to the air's."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, maximum, minimum, sqrt
from workbook_engine.physics.constants import AIR_MOLAR_MASS, GAS_CONSTANT

CHEN_RODI_DECAY = 5.4
CHEN_RODI_SPREAD = 8**2


def isentropic_speed(temperature: Value, molar_mass: Value, k: Value, pressure_ratio: Value) -> Value:
    """Of an ideal gas expanded from rest to `pressure_ratio` of its pressure."""
    return sqrt(2 * k / (k - 1) * GAS_CONSTANT * temperature / molar_mass * (1 - pressure_ratio ** ((k - 1) / k)))


def sound_speed(temperature: Value, molar_mass: Value, k: Value) -> Value:
    return sqrt(k * GAS_CONSTANT * temperature / molar_mass)


def notional_diameter(rate: Value, density: Value, speed: Value) -> Value:
    """Of the nozzle that would give the same flow at the ambient pressure."""
    return sqrt(4 * rate / (PI * density * speed))


def mass_fraction(mole_fraction: Value, molar_mass: Value) -> Value:
    return mole_fraction * molar_mass / (mole_fraction * molar_mass + (1 - mole_fraction) * AIR_MOLAR_MASS)


def mole_fraction(mass_share: Value, molar_mass: Value) -> Value:
    return mass_share * AIR_MOLAR_MASS / (mass_share * AIR_MOLAR_MASS + (1 - mass_share) * molar_mass)


def chen_rodi_mass_fraction(diameters: Value, exit_density: Value) -> Value:
    """On the axis, a number of diameters out."""
    return minimum(1, CHEN_RODI_DECAY * sqrt(exit_density) / diameters)


def chen_rodi_reach(mass_share: Value, exit_density: Value) -> Value:
    """In diameters."""
    return CHEN_RODI_DECAY * sqrt(exit_density) / mass_share


def tno_speed_spread(density: Value) -> Value:
    """b1 of TNO (1979), for the gas's relative density at ambient conditions."""
    return 50.5 + 48.2 * density - 9.95 * density**2


def tno_concentration_spread(density: Value) -> Value:
    """b2: off the axis the concentration falls as exp(−b2 (r / x)²)."""
    return 23 + 41 * density


def tno_mole_fraction(diameters: Value, density: Value, exit_density: Value, b1: Value, b2: Value) -> Value:
    """On the axis. Within the jet's core it is 1."""
    top = (b1 + b2) / b1
    return top / maximum(0.32 * diameters * density / sqrt(exit_density) + 1 - density, top)


def tno_reach(mole_share: Value, density: Value, exit_density: Value, b1: Value, b2: Value) -> Value:
    """In diameters."""
    return ((b1 + b2) / (b1 * mole_share) - 1 + density) * sqrt(exit_density) / (0.32 * density)


def tno_speed_ratio(diameters: Value, density: Value, exit_density: Value, b1: Value) -> Value:
    """The speed on the axis over the speed at the nozzle."""
    return exit_density / density * b1 / 4 * (0.32 * diameters * density / exit_density + 1 - density) / diameters**2


def tno_distance_to_speed(ratio: Value, density: Value, exit_density: Value, b1: Value) -> Value:
    """`tno_speed_ratio` solved for the diameters."""
    linear, constant = 0.08 * b1, exit_density / density * b1 / 4 * (1 - density)
    return (linear + sqrt(maximum(linear**2 + 4 * ratio * constant, 0))) / (2 * ratio)

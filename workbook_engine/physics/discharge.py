"""Flow out of a hole. Mass fluxes are in kg/(m² s) and pressures absolute unless called gauge."""

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, clip, exp, ln, maximum, minimum, named, sqrt, where
from workbook_engine.physics.constants import GAS_CONSTANT, GRAVITY


def circle_area(diameter: Value) -> Value:
    return PI / 4 * diameter**2


def circle_diameter(area: Value) -> Value:
    return sqrt(4 * area / PI)


def liquid_mass_flux(density: Value, gauge_pressure: Value, head: Value) -> Value:
    """A liquid that does not flash inside the opening (Bernoulli)."""
    return sqrt(2 * density * (gauge_pressure + density * GRAVITY * head))


def drain_time(
    tank_area: Value, effective_hole_area: Value, density: Value, gauge_pressure: Value, head: Value
) -> Value:
    """Seconds for an upright tank under constant pressure to drain to the hole."""
    start, end = (sqrt(2 * (gauge_pressure / density + GRAVITY * level)) for level in (head, 0))
    return 2 * tank_area * head / (effective_hole_area * (start + end))


def critical_pressure_ratio(heat_capacity_ratio: Value) -> Value:
    """Throat over upstream pressure when the flow of an ideal gas chokes.

    >>> round(critical_pressure_ratio(1.4), 3)
    0.528
    """
    k = heat_capacity_ratio
    return (2 / (k + 1)) ** (k / (k - 1))


def gas_mass_flux(
    pressure: Value, temperature: Value, molar_mass: Value, k: Value, throat_ratio: Value, compressibility: Value = 1
) -> Value:
    """A gas, choked or not. `throat_ratio` is the greater of the critical and the ambient pressure ratio."""
    expansion = throat_ratio ** (2 / k) - throat_ratio ** ((k + 1) / k)
    return pressure * sqrt(2 * molar_mass / (compressibility * GAS_CONSTANT * temperature) * k / (k - 1) * expansion)


def fauske_mass_flux(
    liquid_flux: Value, latent_heat: Value, volume_change: Value, specific_heat: Value, temperature: Value, path: Value
) -> Value:
    """A saturated liquid that flashes along `path` metres (Fauske). It is in equilibrium after 0.1 m.

    `liquid_flux` is the flux without flashing, discharge coefficient included, and is what no path gives.
    """
    equilibrium = named("G_eq", latent_heat / (volume_change * sqrt(specific_heat * temperature)))
    on_the_way = liquid_flux / sqrt(1 + path / 0.1 * (liquid_flux / equilibrium) ** 2)
    return where(path > 0.1, minimum(equilibrium, liquid_flux), on_the_way)


def saturated_omega(
    specific_heat: Value, temperature: Value, pressure: Value, density: Value, volume_change: Value, latent_heat: Value
) -> Value:
    """Leung's compressibility parameter for a liquid at its boiling point."""
    return specific_heat * temperature * pressure * density * (volume_change / latent_heat) ** 2


def omega_critical_ratio(omega: Value) -> Value:
    """Throat over inlet pressure when a flashing flow chokes: the root of Leung's equation, by Newton's method."""
    ratio = named("η", sqrt(2 * omega) / (1 + sqrt(2 * omega)))
    for _ in range(4):
        gap = 1 - ratio
        residual = ratio**2 + (omega**2 - 2 * omega) * gap**2 + 2 * omega**2 * (ln(ratio) + gap)
        slope = 2 * ratio - 2 * (omega**2 - 2 * omega) * gap + 2 * omega**2 * gap / ratio
        ratio = named("η", ratio * exp(-(residual / (slope * ratio))))
    return ratio


def omega_mass_flux(omega: Value, pressure: Value, saturation: Value, ambient: Value, density: Value) -> Value:
    """A flashing flow in equilibrium, saturated or subcooled at the inlet (Leung): the least that a hole lets out."""
    s = named("s", clip(saturation / pressure, ambient / pressure, 1))
    transition = 2 * omega / (1 + 2 * omega)
    subcooled = 1 / (1 + sqrt(maximum(1 - (2 * omega - 1) / (2 * omega * s), 0)))
    critical = where(s > 0.9999, omega_critical_ratio(omega), where(s < transition, s, subcooled))
    throat = named("n", clip(critical, ambient / pressure, s))
    work = 2 * (1 - s) + 2 * (omega * s * ln(s / throat) - (omega - 1) * (s - throat))
    return sqrt(work * pressure * density) / (omega * (s / throat - 1) + 1)


def potential_impact_radius(diameter: Value, gauge_pressure: Value, factor: Value = 0.69) -> Value:
    """Reach of the fire after a gas pipeline parts, in metres. `factor` is in ft/(in √psi) (ASME B31.8S)."""
    return 0.3048 * factor * diameter / 0.0254 * sqrt(gauge_pressure / 6894.757)


def redlich_kwong_compressibility(reduced_pressure: Value, reduced_temperature: Value) -> Value:
    """Z of a gas: the largest root of the cubic, which Newton's method approaches from above."""
    a = named("A", 0.42748 * reduced_pressure / reduced_temperature**2.5)
    b = named("B", 0.08664 * reduced_pressure / reduced_temperature)
    linear = named("C", a - b - b**2)
    z = named("Z", 1 + b)
    for _ in range(7):
        slope = maximum(3 * z**2 - 2 * z + linear, 0.05)
        z = named("Z", maximum(z - (z**3 - z**2 + linear * z - a * b) / slope, 0.25))
    return z

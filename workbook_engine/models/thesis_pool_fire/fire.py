"""Thesis equations 14 to 27: the flame and its heat radiation."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ANY, POSITIVE, Limits
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, exp, floor, maximum, only_if, sqrt
from workbook_engine.calc.parts import Chart, Quantity, Series
from workbook_engine.models.shared.heat import HEAT_EFFECTS
from workbook_engine.models.thesis_pool_fire import form
from workbook_engine.models.thesis_pool_fire.errata import THESIS, equation, erratum
from workbook_engine.physics.pool_flames import tilt_from_lean

_PRINTED_ROWS, _FURTHER_ROWS = 25, 15


@dataclass(frozen=True)
class Flame:
    diameter: Quantity
    centre_height: Quantity
    tilt: Quantity
    area: Quantity
    emissive_power: Quantity

    def flux(self, distance: Value) -> Value:
        return 7 * self.emissive_power * self.area / (88 * (self.diameter / 2 + distance) ** 2)

    def distance_to(self, flux: Value) -> Value:
        """`flux` solved for the distance, which the thesis found by trial."""
        return sqrt(7 * self.emissive_power * self.area / (88 * flux)) - self.diameter / 2


def burning_rate(regression_rate: Value, extinction: Value, diameter: Value, density: Value) -> Value:
    return regression_rate / 6000 * (1 - exp(-100 * extinction * diameter)) * density


def flame_length(diameter: Value, burning: Value, air_density: Value) -> Value:
    return 42 * diameter * (burning / (air_density * sqrt(9.81 * diameter))) ** 0.6


def tilt_parameter(diameter: Value, wind: Value, air_density: Value, viscosity: Value, density: Value) -> Value:
    reynolds = diameter * wind * air_density / viscosity
    froude = wind**2 / (9.81 * diameter)
    return 3.2 * reynolds**0.07 * froude**1.4 * (density / 1.2928) ** -0.6


def emissive_power(diameter: Value, molecular_weight: Value) -> Value:
    return 141.84 * (1 - exp(-0.055 * diameter / 0.3048)) * 0.048 * sqrt(molecular_weight)


def fire_steps(calc: Calculation, pool_radius: Quantity) -> Flame:
    density, air_density = calc.input(form.LIQUID_DENSITY), calc.input(form.AIR_DENSITY)

    calc.heading("The flame")
    pool = calc.step("pool_diameter_m", "Pool diameter", "Dp", "m", 2 * pool_radius, equation(14), limits=POSITIVE)
    rate = burning_rate(calc.input(form.REGRESSION_RATE), calc.input(form.EXTINCTION), pool, density)
    burning = calc.step("burning_rate_kg_m2_s", "Burning rate", "b", "kg/(m² s)", rate, equation(15), limits=POSITIVE)
    length = calc.step(
        "flame_length_m",
        "Flame length",
        "L",
        "m",
        flame_length(pool, burning, air_density),
        equation(16),
        limits=POSITIVE,
    )
    diameter = calc.step(
        "flame_diameter_m", "Greatest flame diameter", "Df", "m", length / 2, equation(17), limits=POSITIVE
    )
    widest = calc.step("widest_point_height_m", "Height of the widest point", "hw", "m", 0.61 * length, equation(18))
    centre = calc.step(
        "flame_centre_height_m",
        "Height of the flame centre",
        "hc",
        "m",
        widest + calc.input(form.SUMP_DEPTH),
        equation(19),
    )
    leaning = tilt_parameter(
        diameter, calc.input(form.WIND_SPEED), air_density, calc.input(form.AIR_VISCOSITY), density
    )
    lean = calc.step("tilt_parameter", "Tilt parameter", "a", "", leaning, equation(20), note=erratum(4))
    rise = widest - calc.input(form.RECEIVER_HEIGHT)
    above = calc.step(
        "height_above_receiver_m", "Widest point above the receiver", "hr", "m", rise, equation(21), limits=ANY
    )
    area = calc.step(
        "flame_area_m2",
        "Flame surface area",
        "S",
        "m²",
        11 * diameter / 14 * (4 * length + diameter),
        equation(22),
        limits=POSITIVE,
    )
    emission = emissive_power(diameter, calc.input(form.MOLECULAR_WEIGHT))
    power = calc.step("emissive_power_kw_m2", "Emissive power", "q", "kW/m²", emission, equation(23), limits=POSITIVE)
    receiver = calc.input(form.RECEIVER_DISTANCE)
    slant = sqrt(above**2 + diameter / 2 + receiver**2)
    calc.step("slant_value_m", "Slant value", "ki", "m", slant, equation(24), note="Nothing uses it.")
    tilt = calc.step(
        "flame_tilt_rad",
        "Flame tilt",
        "θ",
        "rad",
        tilt_from_lean(lean),
        equation("25, 26"),
        note="Rearranged so that it holds in still air. The thesis labels it degrees.",
        limits=Limits(least=0, most=PI / 2),
    )
    flame = Flame(diameter, centre, tilt, area, power)

    calc.heading("Heat radiation (IHR)")
    flux = calc.step(
        "receiver_flux_kw_m2",
        "Heat radiation at the receiver",
        "Ir",
        "kW/m²",
        flame.flux(receiver),
        equation(27),
        note=erratum(5),
    )
    calc.warn_unless(
        flux,
        "The receiver is outside the pool",
        diameter / 2 + receiver > pool / 2,
        "The receiver stands inside the burning pool (erratum 5), so the heat radiation there has no meaning.",
    )
    calc.headline(pool, length, power, flux)
    _radiation_tables(calc, flame)
    return flame


def _radiation_tables(calc: Calculation, flame: Flame) -> None:
    zones = calc.table(
        "zones", "Hazard zones", len(HEAT_EFFECTS), summary=True, note="Distances are from the side of the flame."
    )
    level = zones.column("flux_kw_m2", "Heat radiation", "I", "kW/m²", list(HEAT_EFFECTS), THESIS.at("section 1.3"))
    reach = flame.distance_to(level)
    zones.column(
        "distance_m", "Distance", "x", "m", only_if(reach >= 0, reach), equation("27, solved for x"), erratum(5)
    )
    zones.column(
        "meaning", "Damage within this distance", "", "", list(HEAT_EFFECTS.values()), THESIS.at("section 1.3")
    )

    beyond = flame.distance_to(min(HEAT_EFFECTS)) - _PRINTED_ROWS
    spacing = calc.step(
        "table_spacing_m",
        "Spacing of the radiation table beyond 25 m",
        "dx",
        "m",
        maximum(1, floor(beyond / _FURTHER_ROWS) + 1),
        note="Carries the table past the last zone.",
        limits=POSITIVE,
    )
    distances: list[Value] = [*range(1, _PRINTED_ROWS + 1)]
    distances += [_PRINTED_ROWS + row * spacing for row in range(1, _FURTHER_ROWS + 1)]
    radiation = calc.table("radiation", "Heat radiation against distance", len(distances))
    distance = radiation.column("distance_m", "Distance", "x", "m", distances)
    flux = radiation.column(
        "flux_kw_m2", "Heat radiation", "I", "kW/m²", flame.flux(distance), equation(27), erratum(5)
    )
    series = [Series("Heat radiation", distance, flux)]
    calc.chart(
        Chart(
            radiation.title, "Distance from the side of the flame (m)", "Heat radiation (kW/m²)", series, summary=True
        )
    )

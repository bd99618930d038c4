"""The thesis's spill by the standard method of `pool_fire`, set beside the thesis's own results."""

from collections.abc import Iterator

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Source
from workbook_engine.calc.expression import Named, Value
from workbook_engine.calc.functions import all_of, any_of, degrees, maximum, only_if, total, where
from workbook_engine.calc.parts import Chart, Series
from workbook_engine.models.pool_fire import spill
from workbook_engine.models.pool_fire.flame import flame_steps
from workbook_engine.models.pool_fire.radiation import PoolRadiation
from workbook_engine.models.shared import heat, material
from workbook_engine.models.shared.air import Air
from workbook_engine.models.thesis_pool_fire import form
from workbook_engine.models.thesis_pool_fire.fire import Flame
from workbook_engine.substances.library import Property, find_substance

SHEET = "Thesis and standard method"
_PREFIX = "standard_"
_NO_POOL = "no pool"
_KILOJOULES_PER_KILOCALORIE = 4.184
_FROM_THESIS = Source("The thesis's input")


def comparison_steps(calc: Calculation, thesis: Flame) -> None:
    with calc.if_possible():
        with calc.part(_PREFIX, "Standard method"):
            air, fuel = _surroundings(calc)
            airborne = spill.airborne_step(calc, spill.flash_step(calc, fuel, air))
            ground = spill.ground_steps(calc, fuel, air, (calc.input(form.SUMP_LENGTH), calc.input(form.SUMP_WIDTH)))
            pool = spill.pool_steps(
                calc,
                fuel,
                spill.Release(calc.input(form.MASS), None, calc.input(spill.IGNITION_DELAY)),
                airborne,
                ground,
            )
            radiation = PoolRadiation(calc, air, flame_steps(calc, fuel, air, pool))
            calc.headlines[:] = [step for step in calc.headlines if not step.key.startswith(_PREFIX)]
            _quantity_table(calc, pool)
            zones = heat.radiation_zones(calc, radiation.fire, ["downwind"], list(heat.HEAT_EFFECTS), SHEET)
        _compare_zones(calc, thesis, zones, pool)


def _surroundings(calc: Calculation) -> tuple[Air, material.Material]:
    """The thesis's own air and LPG, so that only the methods differ. What it lacks is propane's."""
    weather = {
        "wind_speed_m_s": form.WIND_SPEED,
        "air_temperature_c": form.SUBSTRATE_TEMPERATURE,
        "air_density_kg_m3": form.AIR_DENSITY,
    }
    air = Air(calc, {key: calc.input(declared) for key, declared in weather.items()})
    known = {
        material.STORAGE_TEMPERATURE.key: calc.input(form.STORAGE_TEMPERATURE),
        material.BOILING_POINT.key: calc.input(form.FLASH_TEMPERATURE),
        material.LIQUID_DENSITY.key: calc.input(form.LIQUID_DENSITY),
        material.POOL_DENSITY.key: calc.input(form.LIQUID_DENSITY),
    }
    fuel = material.Material(calc, air, find_substance("propane"), known)
    for declared, calories in ((material.SPECIFIC_HEAT, form.SPECIFIC_HEAT), (material.LATENT_HEAT, form.LATENT_HEAT)):
        fuel.property_step(declared, Property(calc.input(calories), _FROM_THESIS), _KILOJOULES_PER_KILOCALORIE)
    return air, fuel


def _quantities(calc: Calculation) -> Iterator[tuple[str, Value, Value, str]]:
    """Each row's label, the thesis's value, the standard one, and the reason for the difference."""
    steps = calc.steps
    for key, reason in {
        "flash_fraction": "The thesis inverts a sign (erratum 1). Here all the superheat evaporates liquid.",
        "airborne_mass_kg": "The thesis adds at most 15 % to the vapour as spray. Kletz's rule doubles it.",
        "pool_mass_kg": "What is not airborne.",
        "pool_diameter_m": "The thesis always fills the sump. Here the pool stops spreading at 5 mm deep, or at "
        "the wall.",
        "burning_rate_kg_m2_s": "The thesis takes a level that falls by a given speed. Here the Yellow Book's rate "
        "for LPG is used.",
        "flame_length_m": "Thomas's length is short against measured fires. Here it is Heskestad's, or Pritchard "
        "and Binding's if longer.",
        "emissive_power_kw_m2": "The thesis's figure is that of a smoky flame. Here it is as measured on propane, "
        "which errs high for large pools.",
    }.items():
        unit = f" ({steps[key].unit})" if steps[key].unit else ""
        yield steps[_PREFIX + key].label + unit, steps[key], steps[_PREFIX + key], reason
    yield (
        "Flame width (m)",
        steps["flame_diameter_m"],
        steps.get(_PREFIX + "flame_base_diameter_m", steps[_PREFIX + "pool_diameter_m"]),
        "The thesis takes half the flame's length (erratum 5). Here it covers the pool and is dragged downwind.",
    )
    yield (
        "Flame tilt (deg)",
        degrees(steps["flame_tilt_rad"]),
        steps[_PREFIX + "flame_tilt_deg"],
        "The thesis's flame cannot tilt (erratum 4). A real one leans over the people downwind.",
    )
    yield (
        "Time the pool lasts (s)",
        steps["evaporation_time_h"] * 3600,
        steps[_PREFIX + "fire_duration_s"],
        "The thesis gives an evaporation time, with a slip (erratum 3). Here it is the time to burn out.",
    )


def _quantity_table(calc: Calculation, pool: spill.Pool) -> None:
    labels, thesis, standard, reasons = zip(*_quantities(calc), strict=True)
    table = calc.table("comparison", "Quantity by quantity", len(labels), sheet=SHEET)
    table.column("quantity", "Quantity", "", "", labels)
    table.column("thesis", "Thesis", "", "", thesis)
    table.column(
        "standard",
        "Standard method",
        "",
        "",
        [*standard[:2], *(only_if(pool.forms, value, _NO_POOL) for value in standard[2:])],
    )
    table.column("reason", "Why they differ", "", "", reasons)


def _compare_zones(calc: Calculation, thesis: Flame, zones: heat.Zones, pool: spill.Pool) -> None:
    table, standard = zones.table, zones.reaches["downwind"]
    table.title = "Thesis and standard method"
    table.note = "Both from the pool's centre; the standard method downwind, with the same spill."
    del table.columns[-1]
    reached = all_of(pool.forms, standard > 0)
    table.column(
        "distance_m",
        "Standard method",
        "xs",
        "m",
        only_if(reached, standard),
        Source("Solved from the radiation table"),
    )
    own = thesis.distance_to(zones.levels)
    from_centre = own + thesis.diameter / 2
    table.column("thesis_distance_m", "Thesis", "xt", "m", only_if(own >= 0, from_centre))
    is_short = Named("short", where(all_of(reached, any_of(own < 0, from_centre < standard)), 1, 0))
    verdict = where(
        is_short > 0, "The thesis's distance is the shorter: unsafe.", "The thesis's distance is not the shorter."
    )
    table.column("verdict", "Verdict", "", "", verdict)
    count = calc.step("shorter_zone_count", "Zones that the thesis makes shorter", "ns", "", total(is_short))
    calc.warn_unless(
        count,
        "No zone is shorter than by the standard method",
        count <= 0,
        f'The thesis gives shorter distances than the standard method. See the sheet "{SHEET}".',
    )

    distance, flux = zones.radiation.columns
    curve = zones.radiation.column(
        "thesis_flux_kw_m2", "Thesis", "It", "kW/m²", thesis.flux(maximum(distance - thesis.diameter / 2, 0))
    )
    series = [Series("Standard method, downwind", distance, flux), Series("Thesis", distance, curve, "dashed")]
    calc.chart(
        Chart(
            "Heat radiation by both methods",
            "Distance from the pool's centre (m)",
            "Heat radiation (kW/m²)",
            series,
            log_y=True,
            sheet=SHEET,
        )
    )
    calc.warn_unless(
        count,
        "The standard method finds a pool",
        pool.forms,
        "By the standard method all the LPG stays airborne and no pool forms, so there is nothing to compare.",
    )

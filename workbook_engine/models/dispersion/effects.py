"""What a cloud does: the table against distance, the flammable and toxic zones, and the receiver."""

from collections.abc import Callable

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Input, Limits, Source
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import (
    any_of,
    cos,
    largest,
    lookup,
    maximum,
    minimum,
    named,
    negation,
    only_if,
    sin,
    sqrt,
    total,
    where,
)
from workbook_engine.calc.parts import Chart, Quantity, Series, Table
from workbook_engine.calc.solving import reach, spread_out
from workbook_engine.models.dispersion import toxic
from workbook_engine.models.dispersion.cloud import RELEASE_HEIGHT, Cloud
from workbook_engine.models.dispersion.source import VapourSource
from workbook_engine.models.shared import plan, receiver, sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.chance import chance_steps
from workbook_engine.models.shared.material import FLAMMABLE_MEANINGS, LOWER_LIMIT, UPPER_LIMIT, Material
from workbook_engine.physics import dense_gas, probits

TARGET = Input(
    "target_concentration_pct",
    "Concentration of interest",
    "Ci",
    "%",
    Limits(least=1e-6, most=99),
    help="By volume, or typed in ppm. If blank: the LFL.",
)
_ROWS, _HALVINGS, _STRIPS = 33, 7, 11
_FARTHEST = 100_000
_SOLVED = Source("Solved from the concentration table")
Excess = Callable[[Value], Value]
"""How many times a zone's concentration is exceeded on the axis, at a distance."""


def cloud_steps(calc: Calculation, gas: Material, air: Air, source: VapourSource, height: Value | None = None) -> None:
    cloud = Cloud(calc, air, source, calc.input(RELEASE_HEIGHT) if height is None else height)
    poison = toxic.Poison(calc, gas, air, cloud) if toxic.is_toxic(calc, gas) else None
    levels: dict[str, tuple[Value, str]] = {}
    if gas.burns and (gas.substance.atoms or calc.has(LOWER_LIMIT) or not (poison or calc.has(TARGET))):
        limits = (gas.upper_limit, gas.lower_limit, gas.lower_limit / 2)
        levels = dict(zip(("ufl", "lfl", "half_lfl"), zip(limits, FLAMMABLE_MEANINGS, strict=True), strict=True))
        if not calc.has(UPPER_LIMIT) and not gas.substance.constant("upper_flammable_limit"):
            del levels["ufl"]
    if calc.has(TARGET) or not (levels or poison):
        levels["target"] = calc.input(TARGET), "The concentration of interest."

    calc.heading("Reach of the cloud")
    size = named(
        "size",
        sqrt(source.steady.rate / source.density) if source.steady else (source.mass / source.density) ** (1 / 3),
    )
    lowest = minimum(*(level for level, _ in levels.values()), 0.001 if poison else 100) / 100
    farthest = calc.step(
        "table_end_m",
        "End of the concentration table",
        "xe",
        "m",
        minimum(100 + 300 * size / sqrt(lowest), _FARTHEST),
        limits=Limits(least=10),
    )
    table = calc.table(
        "concentration", "Concentration against distance", _ROWS, note="The greatest, on the cloud's axis."
    )
    distance = table.column(
        "distance_m", "Distance", "x", "m", spread_out(named("x0", minimum(size / 4, 1)), farthest, _ROWS)
    )
    axis = table.column("concentration_pct", "Concentration", "C", "%", 100 * cloud.on_axis(distance), _method(cloud))
    shown = table.column("plotted_pct", "For the chart", "", "%", maximum(axis, 1e-4), note="No lower than 1 ppm.")
    calc.chart(
        Chart(
            "Concentration against distance",
            "Distance downwind (m)",
            "Concentration (% by volume)",
            [Series("On the axis", distance, shown)],
            log_x=True,
            log_y=True,
            summary=True,
        )
    )

    outlines = _concentration_zones(calc, cloud, air, levels, distance, axis) if levels else []
    if poison:
        outlines += _toxic_zones(calc, cloud, poison, table)
    plan.plan_chart(calc, "Footprint of the cloud", outlines)
    with calc.if_possible():
        _receiver_steps(calc, cloud, poison)


def _method(cloud: Cloud) -> Source:
    return sources.BRITTER_MCQUAID if cloud.dense else sources.BRIGGS


def _half_width(cloud: Cloud, x: Value, far: Value, excess: Excess) -> Value:
    width = cloud.either(lambda dense: dense.half_width(x, far), lambda passive: passive.half_width(x, excess(x)))
    return where(far > 0, width, 0)


def _upwind_reach(cloud: Cloud, far: Value) -> Value:
    return where(far > 0, cloud.either(lambda dense: dense.upwind_reach(far), lambda _: 0.0), 0)


def _outline(cloud: Cloud, far: Value, excess: Excess) -> plan.Shape:
    back = named("xu", _upwind_reach(cloud, far))

    def point(angle: Value) -> tuple[Value, Value]:
        x = named("x", (far - back) / 2 + (far + back) / 2 * cos(angle))
        side = where(abs(sin(angle)) < 1e-9, 0, where(sin(angle) > 0, 1, -1))
        # The width is taken just short of the tips, where it is ill-conditioned.
        return x, side * _half_width(cloud, named("x", minimum(maximum(x, -0.999 * back), 0.999 * far)), far, excess)

    return plan.Shape(point, maximum(far, back, named("w", _half_width(cloud, far * 0.9, far, excess)) * 1.1))


def _excess(cloud: Cloud, level: Value) -> Excess:
    return lambda x: 100 * cloud.passive.on_axis(x) / level if cloud.passive else 1.0


def _concentration_zones(
    calc: Calculation, cloud: Cloud, air: Air, levels: dict[str, tuple[Value, str]], distance: Quantity, axis: Quantity
) -> list[tuple[Quantity | str, plan.Shape]]:
    zones = calc.table(
        "zones", "Concentration zones", len(levels), summary=True, note="Distances are downwind of the source."
    )
    level = zones.column("concentration_pct", "Concentration", "C", "%", [value for value, _ in levels.values()])
    found = reach(distance, axis, lambda x: 100 * cloud.on_axis(x), level, _HALVINGS)
    zones.column("distance_m", "Distance", "x", "m", only_if(found > 0, found), _SOLVED)
    zones.column("meaning", "Meaning", "", "", [meaning for _, meaning in levels.values()])

    names = {"ufl": "the UFL", "lfl": "the LFL", "half_lfl": "half the LFL", "target": "the concentration of interest"}
    reaches = {key: lookup(found, row) for row, key in enumerate(levels, start=1)}
    for key, far in (reaches | {"target": reaches.get("target", reaches.get("lfl", 0))}).items():
        step = calc.step(f"{key}_distance_m", f"Reach of {names[key]}", "x", "m", only_if(far > 0, far), _SOLVED)
        if key in levels and key in ("lfl", "target"):
            calc.headline(step, compare=True)
    _range_checks(calc, cloud, step, largest(found), minimum(*(value for value, _ in levels.values())) / 100)
    if "lfl" in levels:
        _flash_fire_steps(calc, cloud, air, reaches["lfl"], _excess(cloud, levels["lfl"][0]))
    labels = {"lfl": "LFL", "half_lfl": "Half LFL", "target": "Of interest"}
    return [
        (labels[key], _outline(cloud, reaches[key], _excess(cloud, levels[key][0]))) for key in labels if key in levels
    ]


def _range_checks(calc: Calculation, cloud: Cloud, step: Quantity, farthest: Value, lowest: Value | None) -> None:
    """`lowest` is the least volume fraction that was solved for, if that is known."""
    calc.warn_unless(
        step,
        "The cloud ends within 10 km",
        farthest <= 10_000,
        "The cloud reaches beyond 10 km, where no method holds. The table stops at 100 km at most.",
    )
    if dense := cloud.dense:
        on_curves = (
            lowest >= dense_gas.warmed(dense.lowest, cloud.source.expansion)
            if lowest is not None
            else dense.on_axis(farthest, True) >= dense_gas.warmed(dense.lowest, cloud.source.expansion)
        )
        for label, condition, message in (
            (
                "α is at most 1",
                dense.alpha <= 1,
                "The cloud is denser, for its wind, than Britter and McQuaid's curves go. Their end was used.",
            ),
            (
                "The concentration is on the dense-gas curves",
                on_curves,
                "The zone lies below the last dense-gas curve, and was extrapolated as 1 / x². Compare it with the "
                "Gaussian method.",
            ),
        ):
            calc.warn_unless(
                step,
                label,
                condition if cloud.passive is None else any_of(negation(cloud.is_dense), condition),
                message,
            )
    if cloud.passive:
        in_range = (
            any_of(farthest >= 100, farthest <= 0)
            if cloud.dense is None
            else any_of(cloud.is_dense, farthest >= 100, farthest <= 0)
        )
        calc.warn_unless(
            step,
            "A passive cloud reaches 100 m",
            in_range,
            "The Gaussian spreads were fitted from 100 m out. Nearer in they are extrapolated.",
        )


def _flash_fire_steps(calc: Calculation, cloud: Cloud, air: Air, far: Value, excess: Excess) -> None:
    calc.heading("Flash fire")
    back = calc.step(
        "upwind_distance_m", "Flammable reach upwind", "xu", "m", _upwind_reach(cloud, far), _method(cloud)
    )
    strips = calc.table(
        "flash_fire", "Flash fire footprint", _STRIPS, note="The middles of equal strips across the wind."
    )
    middle = strips.column(
        "distance_m", "Distance", "x", "m", [(far + back) * ((row + 0.5) / _STRIPS) - back for row in range(_STRIPS)]
    )
    width = strips.column(
        "half_width_m", "Half-width", "y", "m", _half_width(cloud, middle, far, excess), _method(cloud)
    )
    calc.step("flash_fire_half_width_m", "Greatest half-width", "ymax", "m", largest(width))
    area = calc.step(
        "flash_fire_area_m2", "Area of the flash fire", "Af", "m²", 2 * total(width) * (far + back) / _STRIPS
    )
    held = where(far > 0, cloud.source.mass, 0)
    if steady := cloud.source.steady:
        wind = cloud.either(lambda _: air.moving_wind, lambda passive: passive.wind)
        held = minimum(cloud.source.mass, steady.rate * (far + back) / wind)
    mass = calc.step(
        "flammable_mass_kg",
        "Mass in the flammable cloud",
        "mf",
        "kg",
        held,
        sources.BRITTER_MCQUAID,
        note="All the gas within the LFL's reach: an upper bound.",
    )
    calc.headline(area, mass)


def _toxic_zones(
    calc: Calculation, cloud: Cloud, poison: toxic.Poison, table: Table
) -> list[tuple[Quantity | str, plan.Shape]]:
    calc.heading("Toxicity")
    distance = table.columns[0]
    dose = table.column(
        "toxic_dose", "Toxic dose", "Dt", f"({poison.unit})^n min", poison.dose(distance), poison.source
    )
    table.column(
        "toxic_fatality_pct",
        "Chance of death",
        "P",
        "%",
        100 * probits.probability(poison.probit.of(dose)),
        poison.source,
    )
    zones = calc.table(
        "toxic_zones",
        "Toxic zones",
        2,
        summary=True,
        note="For a person outdoors who stays until the cloud has passed.",
    )
    zones.column("fatality_pct", "Chance of death", "P", "%", [50, 1])
    level = zones.column(
        "dose", "Dose", "Dt", dose.unit, [poison.probit.dose_for(y) for y in (5, probits.ONE_PERCENT)], poison.source
    )
    found = reach(distance, dose, poison.dose, level, _HALVINGS)
    zones.column("distance_m", "Distance", "x", "m", only_if(found > 0, found), _SOLVED)
    far = lookup(found, 2)
    step = calc.step("toxic_distance_m", "Reach of 1 % toxic lethality", "x", "m", only_if(far > 0, far), _SOLVED)
    calc.headline(step, compare=True)
    _range_checks(calc, cloud, step, far, None)
    return [
        (
            "1 % die",
            _outline(cloud, far, lambda x: (named("Dt", poison.dose(x)) / lookup(level, 2)) ** (1 / poison.exponent)),
        )
    ]


def _receiver_steps(calc: Calculation, cloud: Cloud, poison: toxic.Poison | None) -> None:
    calc.heading("The cloud at the receiver")
    distance, direction = calc.input(receiver.DISTANCE), receiver.receiver_direction(calc)
    x, y = named("x", distance * direction.along), named("y", distance * direction.across)
    calc.headline(
        calc.step(
            "receiver_concentration_pct",
            "Concentration at the receiver",
            "Cr",
            "%",
            100 * cloud.at(x, y),
            _method(cloud),
        )
    )
    if poison:
        dose = calc.step(
            "receiver_toxic_dose",
            "Toxic dose at the receiver",
            "Dt",
            f"({poison.unit})^n min",
            poison.dose(x, y),
            poison.source,
        )
        calc.headline(
            chance_steps(calc, "receiver_toxic_fatality", "death by poisoning", poison.probit.of(dose), poison.source)
        )

"""The Fire and Explosion Index, from its form of penalties."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import UNCONFIRMED, Choice, Input, Limits, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import all_of, any_of, band, clip, maximum, minimum, named, rounded, where
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.models.shared.sources import DOW
from workbook_engine.physics import dow
from workbook_engine.substances.library import Property

MASS = Input("mass_kg", "Quantity in the unit", "m", "kg", Limits(above=0, most=1e9))
HOLDING = Choice(
    "holding",
    "How it is held",
    tuple(dow.QUANTITY_CURVES),
    "stored_liquefied_gas",
    help="A flammable liquid has its flash point below 37.8 °C, a combustible one up to 60 °C.",
)
GAUGE_PRESSURE = Input(
    "gauge_pressure_bar",
    "Operating pressure",
    "Pg",
    "barg",
    Limits(least=0, most=1000),
    help="Gauge. If blank: the liquid's own vapour pressure, or none.",
    datum="gauge",
)
RELIEF_PRESSURE = Input(
    "relief_pressure_barg",
    "Relief pressure",
    "Pr",
    "barg",
    Limits(above=0, most=1500),
    help="Optional. A margin over the operating pressure lowers the penalty.",
    datum="gauge",
)
PHASE = Choice("phase", "State in the unit", ("liquid", "gas"), "liquid", "Liquid includes liquefied gas.")
UNIT_FIELDS = (MASS, HOLDING, PHASE, GAUGE_PRESSURE, RELIEF_PRESSURE)

MATERIAL_FACTOR = override("material_factor", "Material factor", "MF", "", Limits(least=1, most=40))
PRESSURE_PENALTY = override("pressure_penalty", "Penalty for pressure", "pP", "", Limits(least=0, most=2))
QUANTITY_PENALTY = override("quantity_penalty", "Penalty for quantity", "pQ", "", Limits(least=0, most=4))
INDEX = override("fire_explosion_index", "Fire and Explosion Index", "F&EI", "", Limits(above=0, most=1000))
OVERRIDES = (MATERIAL_FACTOR, PRESSURE_PENALTY, QUANTITY_PENALTY, INDEX)

_LEAST: dict[str, float] = {}


def _penalty(key: str, label: str, least: float, most: float, hint: str = "") -> Input:
    _LEAST[f"{key}_penalty"] = least
    span = f"{least:.2f}" if least == most else f"{least:.2f} to {most:.2f}"
    return Input(
        f"{key}_penalty",
        label,
        f"p{len(_LEAST)}",
        "",
        Limits(least=0, most=most),
        0,
        f"{span} where it applies. {hint}".strip(),
    )


GENERAL = (
    _penalty("exothermic", "Exothermic reaction", 0.30, 1.25),
    _penalty("endothermic", "Endothermic process", 0.20, 0.40),
    _penalty("handling", "Handling and transfer", 0.25, 1.05, "0.50 where LPG or flammable liquid lines are coupled."),
    _penalty("enclosure", "Enclosed or indoor unit", 0.25, 0.90),
    _penalty("access", "Poor access", 0.20, 0.35),
    _penalty("drainage", "Drainage and spill control", 0.25, 0.50),
)
SPECIAL = (
    _penalty("toxicity", "Toxic material", 0.20, 0.80),
    _penalty("vacuum", "Below 500 mmHg", 0.50, 0.50),
    _penalty("flammable_range", "In or near the flammable range", 0.30, 0.80, "0.50 for tank farms."),
    _penalty("dust", "Dust explosion", 0.25, 2.00),
    _penalty("low_temperature", "Low temperature", 0.20, 0.30),
    _penalty("corrosion", "Corrosion and erosion", 0.10, 0.75),
    _penalty("leakage", "Leaking joints and packing", 0.10, 1.50),
    _penalty("fired_equipment", "Fired equipment nearby", 0.10, 1.00, "Read it from the guide's chart."),
    _penalty("hot_oil", "Hot oil system", 0.15, 1.15),
    _penalty("rotating_equipment", "Large rotating equipment", 0.50, 0.50),
)

_MATERIAL_FACTORS = {
    24: ("ethylene", "butadiene", "styrene"),
    21: (
        "methane",
        "natural gas",
        "lng",
        "propane",
        "butane",
        "lpg",
        "hydrogen",
        "hydrogen sulphide",
        "vinyl chloride",
    ),
    16: ("hexane", "heptane", "cyclohexane", "benzene", "toluene", "xylene", "methanol", "ethanol", "acetone"),
    10: ("diesel",),
    4: ("ammonia",),
    1: ("chlorine",),
}
_RECALLED_FACTORS = {"gasoline": 16, "isopropanol": 16, "propylene": 21, "kerosene": 10}
_DEGREES = ((0, "Light"), (61, "Moderate"), (97, "Intermediate"), (128, "Heavy"), (159, "Severe"))


def operating_pressure(calc: Calculation, substance: Material, air: Air) -> Quantity:
    own = None
    if calc.choice(PHASE) == "liquid" and not calc.has(GAUGE_PRESSURE):
        own = Property(maximum(substance.vapour_pressure - air.kilopascals, 0) / 100, Source("Vapour pressure"))
    return substance.property_step(GAUGE_PRESSURE, own)


def fire_index_steps(calc: Calculation, substance: Material, air: Air) -> tuple[Quantity, Quantity]:
    """Returns the index and the radius of exposure."""
    calc.heading("Fire and Explosion Index")
    name = substance.substance.name
    known = next((Property(float(factor), DOW) for factor, names in _MATERIAL_FACTORS.items() if name in names), None)
    if name in _RECALLED_FACTORS:
        known = Property(float(_RECALLED_FACTORS[name]), DOW, UNCONFIRMED)
    factor = substance.property_step(MATERIAL_FACTOR, known)
    index = calc.declared_step(
        INDEX, None if calc.has(INDEX) else factor * _hazard_factor_steps(calc, substance, air), DOW
    )
    degree = calc.step(
        "degree_of_hazard",
        "Degree of hazard",
        "",
        "",
        band("Dow's degrees of hazard", rounded(index), _DEGREES, DOW.short),
        DOW,
    )
    radius = calc.step("exposure_radius_m", "Radius of exposure", "R", "m", dow.exposure_radius(index), DOW)
    with calc.if_possible():
        hazard = named("F3", clip(index / factor, 1, 8))
        damage = calc.step(
            "damage_factor",
            "Damage factor",
            "DF",
            "",
            dow.damage_factor(factor, hazard),
            DOW,
            limits=Limits(least=0, most=1),
        )
        calc.warn_unless(
            damage,
            "The index is at most 8 times the material factor",
            index <= 8 * factor,
            "The index is more than the guide allows: it caps the unit's hazard factor at 8.",
        )
    calc.headline(index, compare=True)
    calc.headline(degree, radius, damage)
    return index, radius


def _hazard_factor_steps(calc: Calculation, substance: Material, air: Air) -> Quantity:
    general, special = ([calc.input(penalty) for penalty in group] for group in (GENERAL, SPECIAL))
    pressure = quantity = None
    if not calc.has(PRESSURE_PENALTY):
        pressure = _pressure_penalty(calc, substance, air)
    if not calc.has(QUANTITY_PENALTY):
        quantity = (
            dow.quantity_penalty(calc.input(MASS) * substance.heat_of_combustion * 1000, calc.choice(HOLDING))
            if substance.burns
            else 0.0
        )
    special += [
        calc.declared_step(PRESSURE_PENALTY, pressure, DOW, UNCONFIRMED),
        calc.declared_step(QUANTITY_PENALTY, quantity, DOW, UNCONFIRMED),
    ]
    if pressure is not None:
        message = "Above 69 bar the pressure penalty is held, which is too low. Override it from the guide."
        calc.warn_unless(
            special[-2], "The pressure is at most 69 bar", operating_pressure(calc, substance, air) <= 69, message
        )
    one: Value = 1.0
    first = calc.step(
        "general_hazard_factor",
        "General process hazards factor",
        "F1",
        "",
        sum(general, one),
        DOW,
        limits=Limits(least=1),
    )
    second = calc.step(
        "special_hazard_factor",
        "Special process hazards factor",
        "F2",
        "",
        sum(special, one),
        DOW,
        limits=Limits(least=1),
    )
    for group, factor in ((GENERAL, first), (SPECIAL, second)):
        in_range = all_of(*(any_of(calc.input(p) <= 0, calc.input(p) >= _LEAST[p.key]) for p in group))
        calc.warn_unless(
            factor,
            f"Each penalty in {factor.symbol} is 0 or in its range",
            in_range,
            "A penalty is above 0 but below the least that the guide gives.",
        )
    calc.warn_unless(
        first,
        "Some general penalty applies",
        first > 1,
        "No general penalty was entered. Few real units have none, so the index may be too low.",
    )
    return calc.step(
        "unit_hazard_factor", "Unit hazard factor", "F3", "", minimum(first * second, 8), DOW, limits=Limits(least=1)
    )


def _pressure_penalty(calc: Calculation, substance: Material, air: Air) -> Value:
    gauge = operating_pressure(calc, substance, air)
    operating = named("yP", dow.pressure_penalty(gauge))
    penalty = operating * (
        1.2 if calc.choice(PHASE) == "gas" else where(substance.vapour_pressure > air.kilopascals, 1.3, 1)
    )
    if calc.has(RELIEF_PRESSURE):
        relief = calc.input(RELIEF_PRESSURE)
        calc.require(
            relief,
            "The relief pressure is above the operating one",
            relief >= gauge,
            "It must be at least the operating pressure.",
        )
        penalty = penalty * operating / dow.pressure_penalty(relief)
    return where(gauge > 0, penalty, 0)

"""The toxic dose from a cloud."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import ANY, POSITIVE, Choice, Input, Limits, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import minimum, named
from workbook_engine.models.dispersion.cloud import Cloud
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.physics import probits
from workbook_engine.physics.atmosphere import gas_density
from workbook_engine.substances.library import Property

SOUR_SHARE = Input(
    "hydrogen_sulphide_pct",
    "Hydrogen sulphide in the gas",
    "yH2S",
    "%",
    Limits(above=0, most=100),
    help="Optional, by volume: for sour gas.",
)
PROBIT_SET = Choice(
    "toxic_probit",
    "Toxic probit",
    ("purple_book", "lees"),
    "purple_book",
    "The Purple Book's takes mg/m³ and Lees's ppm, both with minutes.",
)
CONSTANTS = (
    override(
        "toxic_probit_a",
        "Toxic probit constant a",
        "a",
        "",
        ANY,
        "Known for hydrogen sulphide, chlorine, ammonia and carbon monoxide.",
    ),
    override("toxic_probit_b", "Toxic probit constant b", "b", "", Limits(least=0.1, most=10)),
    override("toxic_probit_n", "Toxic exponent n", "n", "", Limits(least=0.3, most=5)),
)
_HYDROGEN_SULPHIDE_MOLAR_MASS = 0.034081


def is_toxic(calc: Calculation, gas: Material) -> bool:
    given = [calc.has(field) for field in (SOUR_SHARE, *CONSTANTS)]
    return any(given) or gas.substance.name in probits.TOXIC_DEATH


class Poison:
    def __init__(self, calc: Calculation, gas: Material, air: Air, cloud: Cloud) -> None:
        calc.heading("Toxicity")
        self._cloud = cloud
        is_sour, chosen = calc.has(SOUR_SHARE), calc.choice(PROBIT_SET)
        self.source = sources.PURPLE_BOOK if chosen == "purple_book" else sources.HSE_PROBITS.at("after Lees")
        known = probits.TOXIC_DEATH.get("hydrogen sulphide" if is_sour else gas.substance.name, {}).get(
            chosen, (None,) * 3
        )
        a, b, self.exponent = (
            gas.property_step(field, None if value is None else Property(value, self.source))
            for field, value in zip(CONSTANTS, known, strict=True)
        )
        self.probit = probits.Probit(a, b)
        self.unit = "mg/m³" if chosen == "purple_book" else "ppm"
        scale = 1e6 * (calc.input(SOUR_SHARE) / 100 if is_sour else 1)
        if chosen == "purple_book":
            scale = scale * gas_density(
                air.pascals, air.kelvin, _HYDROGEN_SULPHIDE_MOLAR_MASS if is_sour else gas.molar_mass
            )
        self.pure = calc.step(
            "toxic_source_concentration", "Poison in the undiluted gas", "Ct", self.unit, scale, limits=POSITIVE
        )
        self._longest = calc.step(
            "longest_exposure_s", "Longest exposure", "tmax", "s", 1800.0, sources.PURPLE_BOOK, limits=POSITIVE
        )

    def dose(self, x: Value, y: Value | None = None) -> Value:
        """C^n t with t in minutes, on the axis or at a point."""
        cloud = self._cloud
        share = named("C", cloud.on_axis(x, endless=True) if y is None else cloud.at(x, y, endless=True))
        if cloud.source.steady:
            time = cloud.source.steady.duration
        else:
            time = cloud.either(
                lambda c: c.passage_time(x, 0 if y is None else y), lambda c: c.passage_time(x, self.exponent)
            )
        return (share * self.pure) ** self.exponent * minimum(time, self._longest) / 60

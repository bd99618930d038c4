"""A jet fire, of gas or of flashing liquid, as a line of point sources."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Choice, Input, Limits, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import (
    PI,
    all_of,
    between,
    clip,
    cos,
    maximum,
    minimum,
    named,
    radians,
    sin,
    sqrt,
    where,
)
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared import heat, receiver, sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import Material
from workbook_engine.models.shared.receiver import Direction
from workbook_engine.physics import jet_flames, jets

RELEASE_HEIGHT = Input("release_height_m", "Release height", "H", "m", Limits(least=0, most=500), 1)
RELEASE_ANGLE = Input(
    "release_angle_deg",
    "Release angle",
    "θ",
    "deg",
    Limits(least=-90, most=180),
    0,
    "0 is level and downwind, 90 is up, 180 is into the wind.",
)
LENGTH_MODEL = Choice(
    "jet_flame_model",
    "Jet flame length",
    ("by_fuel", "api_521", "lowesmith", "chamberlain"),
    "by_fuel",
    "By fuel: API 521 for hydrocarbon gas, Lowesmith for hydrogen and flashing liquid.",
)
SOURCE_MODEL = Choice(
    "jet_radiation_model",
    "Jet fire radiation",
    ("weighted_points", "equal_points"),
    "weighted_points",
    "Hankinson and Lowesmith's 20 weighted points, or five equal ones after API 521.",
)
FLAME_LENGTH = override("flame_length_m", "Flame length", "L", "m", Limits(least=0.01, most=5000))
RADIANT_FRACTION = override("radiant_fraction", "Radiant fraction", "Fs", "", Limits(above=0, most=1))


@dataclass(frozen=True)
class Outflow:
    """`speed` is the jet's once it has expanded, if known, and `density` the one that sizes Chamberlain's source."""

    rate: Value
    speed: Value | None
    density: Value
    is_liquid: bool = False
    exists: Value | None = None


class JetRadiation:
    """Positions are in flame lengths from the hole."""

    def __init__(
        self,
        calc: Calculation,
        air: Air,
        length: Quantity,
        angle: Quantity,
        radiated: Quantity,
        inside: Quantity,
        exists: Value | None,
    ) -> None:
        self._air, self._length, self._radiated, self._inside, self._exists = air, length, radiated, inside, exists
        weighted = calc.choice(SOURCE_MODEL) == "weighted_points"
        self._sources = jet_flames.weighted_sources() if weighted else jet_flames.equal_sources()
        self._orientation = calc.choice(receiver.ORIENTATION)
        self._cos, self._sin = named("cosθ", cos(radians(angle))), named("sinθ", sin(radians(angle)))
        self._z = named("z", (calc.input(receiver.HEIGHT) - calc.input(RELEASE_HEIGHT)) / length)
        self._middle = round(sum(t * w for t, w in self._sources) / sum(w for _, w in self._sources), 2)
        self.fixed_transmissivity: Quantity | None = None
        source = sources.HANKINSON_LOWESMITH if weighted else sources.API_521
        self.fire = heat.Fire(
            self.flux, length / 20, self._bound, source, named("xc", self._middle * length * self._cos)
        )

    def sight(self, distance: Value, direction: Direction) -> tuple[Value, Value, Value]:
        """The flux through clear air, the transmissivity, and 1 if the point is in the flame."""
        x, y = (
            named("x", distance * direction.along / self._length),
            named("y", distance * direction.across / self._length),
        )
        along = named("t", x * self._cos + self._z * self._sin)
        off_squared = named("o²", (x * self._sin - self._z * self._cos) ** 2 + y**2)
        engulfed = named(
            "in", where(all_of(between(along, 0, 1), off_squared <= (jet_flames.ENVELOPE_WIDTH / 2) ** 2), 1, 0)
        )
        facing = None
        if self._orientation == "horizontal":
            facing = -self._z, self._sin
        elif self._orientation == "vertical":
            # It faces the middle of the flame.
            inward = named("dx", self._middle * self._cos - x)
            span = named("d", maximum(sqrt(inward**2 + y**2), 1e-9))
            facing = named("f0", (y**2 - x * inward) / span), named("f1", self._cos * inward / span)
        mean = jet_flames.line_of_sources(self._sources, along, named("o²", off_squared + engulfed), facing)
        path = named("path", self._length * sqrt((along - clip(along, 0, 1)) ** 2 + off_squared))
        return self._radiated * 1000 / (4 * PI * self._length**2) * mean, self._air.transmissivity(path), engulfed

    def seen(self, clear: Value, through: Value, engulfed: Value) -> Value:
        flux = where(engulfed > 0, self._inside, minimum(clear * through, self._inside))
        return flux if self._exists is None else where(self._exists, flux, 0)

    def flux(self, distance: Value, direction: Direction) -> Value:
        clear, through, engulfed = self.sight(distance, direction)
        return self.seen(
            clear, named("τ", through) if self.fixed_transmissivity is None else self.fixed_transmissivity, engulfed
        )

    def _bound(self, level: Value) -> Value:
        return 1.1 * self._length + sqrt(self._radiated * 1000 / (4 * PI * level))


def jet_fire_steps(calc: Calculation, fuel: Material, air: Air, outflow: Outflow) -> None:
    calc.heading("The jet flame")
    release = calc.step(
        "heat_release_mw", "Heat release", "Q", "MW", outflow.rate * fuel.heat_of_combustion / 1000, limits=POSITIVE
    )
    length, angle = _shape_steps(calc, fuel, air, outflow, release)
    share = jet_flames.natural_gas_radiant_fraction(release * 1e6) * jet_flames.heavy_fuel_factor(fuel.molar_mass)
    fraction = calc.declared_step(
        RADIANT_FRACTION, minimum(share, 0.4), sources.SPADEADAM, "Raised by Cook's factor for heavier fuels."
    )
    radiated = calc.step("radiated_mw", "Heat radiated", "Qr", "MW", fraction * release, limits=POSITIVE)
    inside = calc.step(
        "engulfed_flux_kw_m2",
        "Heat flux in the flame",
        "qf",
        "kW/m²",
        350.0,
        sources.CHAMBERLAIN.at("DNV's cap"),
        limits=POSITIVE,
    )
    calc.headline(length)
    radiation = JetRadiation(calc, air, length, angle, radiated, inside, outflow.exists)

    calc.heading("Heat at the receiver")
    with calc.if_possible():
        distance, direction = calc.input(receiver.DISTANCE), receiver.receiver_direction(calc)
        clear, passing, engulfed = radiation.sight(distance, direction)
        through = heat.transmissivity_step(calc, air, passing)
        if through.declared:
            radiation.fixed_transmissivity = through
        heat.exposure_steps(calc, radiation.fire, radiation.seen(clear, through, engulfed), engulfed)
    calc.heading("Heat zones")
    heat.present_zones(calc, radiation.fire, heat.radiation_zones(calc, radiation.fire))


def _shape_steps(
    calc: Calculation, fuel: Material, air: Air, outflow: Outflow, release: Quantity
) -> tuple[Quantity, Quantity]:
    method = calc.choice(LENGTH_MODEL)
    if method == "by_fuel":
        method = "lowesmith" if outflow.is_liquid or fuel.substance.name == "hydrogen" else "api_521"
    given = calc.input(RELEASE_ANGLE)
    aimed = maximum(given, 0)
    speed = outflow.speed
    if speed is None and method == "chamberlain":
        speed = calc.step("expanded_speed_m_s", "Speed of the expanded jet", "uj", "m/s", None, limits=POSITIVE)
    if speed is not None:
        nozzle = jets.notional_diameter(outflow.rate, outflow.density, speed)
        source = calc.step(
            "source_diameter_m", "Effective source diameter", "Ds", "m", nozzle, sources.CHAMBERLAIN, limits=POSITIVE
        )
    if method == "chamberlain" and speed is not None:
        unblown = jet_flames.chamberlain_still_air_length(
            source, speed, jet_flames.paraffin_stoichiometric_fraction(fuel.molar_mass)
        )
        still = calc.step(
            "still_air_length_m", "Flame length in still air", "L0", "m", unblown, sources.CHAMBERLAIN, limits=POSITIVE
        )
        length = calc.declared_step(
            FLAME_LENGTH, jet_flames.chamberlain_length(still, air.wind, aimed), sources.CHAMBERLAIN
        )
    else:
        law, origin = (
            (jet_flames.api_length, sources.API_521)
            if method == "api_521"
            else (jet_flames.lowesmith_length, sources.LOWESMITH)
        )
        still = length = calc.declared_step(FLAME_LENGTH, law(release * 1e6), origin)
    calc.warn_unless(
        length,
        "The heat release is 10 to 2,000 MW",
        between(release, 10, 2000),
        "The jet flame was checked against fires of 140 to 940 MW. This one is far smaller or larger.",
    )

    turned, origin = aimed, Source("Along the jet: without its speed the wind's push is not known")
    if speed is not None:
        tilt = jet_flames.chamberlain_tilt(
            named("Rw", air.wind / speed), aimed, named("Ri", jet_flames.richardson_number(still, source, speed))
        )
        # The wind only turns a flame its own way. A level one is left level, which is the worst case.
        turned, origin = clip(aimed - tilt, 0, aimed), sources.CHAMBERLAIN
    angle = calc.step("flame_angle_deg", "Flame angle", "θf", "deg", turned, origin, limits=Limits(least=0, most=180))
    calc.warn_unless(
        angle,
        "The jet does not point down",
        given >= 0,
        "A jet that strikes the ground is taken to run level along it.",
    )
    return length, angle

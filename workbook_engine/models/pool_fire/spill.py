"""From a release of liquid to a pool: flashing, rain-out, spreading and boil-off."""

from dataclasses import dataclass

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Choice, Input, Limits, Source, override
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import maximum, minimum, named
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.shared import sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.material import STORAGE_TEMPERATURE, Material
from workbook_engine.physics import flashing, pools
from workbook_engine.physics.constants import ZERO_CELSIUS

_SIZE = Limits(least=0.01, most=5000)
MASS = Input(
    "mass_kg",
    "Quantity leaked",
    "m",
    "kg",
    Limits(above=0, most=1e9),
    help="All at once, unless a release rate is given too. Not needed with a pool diameter.",
)
RELEASE_RATE = Input(
    "release_rate_kg_s",
    "Release rate",
    "ṁ",
    "kg/s",
    Limits(above=0, most=1e6),
    help="Optional: for a spill that is fed.",
)
BUND_LENGTH = Input(
    "bund_length_m", "Bund length", "Lb", "m", _SIZE, help="Optional. Without a bund the pool spreads freely."
)
BUND_WIDTH = Input("bund_width_m", "Bund width", "Wb", "m", _SIZE, help="Of the free floor, like the length.")
IGNITION_DELAY = Input(
    "ignition_delay_s",
    "Time to ignition",
    "ti",
    "s",
    Limits(least=0, most=86_400),
    0,
    "Until then a cold pool boils off and a fed one grows.",
)
POOL_DIAMETER = override("pool_diameter_m", "Pool diameter", "D", "m", _SIZE)

# Least pool depth in m, conductivity in W/(m K) and diffusivity in m²/s.
_GROUNDS = {
    "concrete": (0.005, 1.28, 6.6e-7),
    "average_soil": (0.010, 0.96, 4.59e-7),
    "dry_sand": (0.020, 0.26, 1.93e-7),
    "moist_sand": (0.020, 0.59, 3.36e-7),
    "water": (0.0018, 0.0, 0.0),
}
_WATER_HEAT_TRANSFER = 500
_FLASHES = {
    "isenthalpic": flashing.isenthalpic_flash,
    "exponential": flashing.exponential_flash,
    "isentropic": flashing.isentropic_flash,
}
GROUND = Choice(
    "ground", "Ground", tuple(_GROUNDS), "concrete", "Sets the least depth of the pool and the heat that it draws."
)
FLASH_MODEL = Choice("flash_model", "Flashing", tuple(_FLASHES), "isenthalpic")
RAINOUT_MODEL = Choice(
    "rainout_model",
    "Spray carried off",
    ("kletz", "purple_book", "none"),
    "kletz",
    'Kletz: as much spray as vapour. "none" gives the largest pool.',
)
GROUND_FIELDS = (BUND_LENGTH, BUND_WIDTH, GROUND)
TRACE_OF_LIQUID = 1e-6


@dataclass(frozen=True)
class Release:
    """All of `mass` at once, or at `rate` until it is gone."""

    mass: Value
    rate: Value | None
    ignition_time: Value


@dataclass(frozen=True)
class Ground:
    least_depth: Quantity
    bund_area: Quantity | None
    conduction: tuple[Quantity, Quantity] | None
    superheat: Quantity
    latent_heat: Quantity

    def boiled_off(self, time: Value) -> Value:
        """Kilograms per square metre that the ground's heat boils off in the first `time` seconds."""
        if self.conduction is None:
            return _WATER_HEAT_TRANSFER * self.superheat * time / (self.latent_heat * 1000)
        return pools.conducted_heat(*self.conduction, self.superheat, time) / (self.latent_heat * 1000)

    def confined(self, area: Value) -> Value:
        return area if self.bund_area is None else minimum(area, self.bund_area)


@dataclass(frozen=True)
class Pool:
    """`area` is what the liquid covers at ignition. A fed pool has a `feed` in kg/s."""

    area: Quantity
    mass: Quantity
    feed: Quantity | None
    ground: Ground
    forms: Value
    ignition_time: Value


def flash_step(calc: Calculation, fuel: Material, air: Air, gauge_pressure_kpa: Value | None = None) -> Quantity:
    """The liquid is saturated unless a pressure is given."""
    calc.heading("Flashing")
    storage, boiling = fuel.storage_temperature + ZERO_CELSIUS, fuel.boiling_point + ZERO_CELSIUS
    flashed = _FLASHES[calc.choice(FLASH_MODEL)](fuel.specific_heat, storage, boiling, fuel.latent_heat)
    if calc.choice(FLASH_MODEL) == "isentropic":
        swelling = (1 / fuel.liquid_density - 1 / fuel.pool_density) / maximum(storage - boiling, 1)
        pressure = fuel.vapour_pressure - air.kilopascals if gauge_pressure_kpa is None else gauge_pressure_kpa
        flashed = flashing.isentropic_flash(
            fuel.specific_heat, storage, boiling, fuel.latent_heat, named("Δs", swelling * pressure)
        )
    return calc.step("flash_fraction", "Flash fraction", "x", "", flashed, sources.CROWL_LOUVAR)


def airborne_step(calc: Calculation, flash: Quantity) -> Quantity:
    lifted, source = {
        "kletz": (flashing.kletz_airborne_fraction(flash), sources.KLETZ),
        "purple_book": (flashing.purple_book_airborne_fraction(flash), sources.PURPLE_BOOK.at("table 4.8")),
        "none": (flash, Source("No spray")),
    }[calc.choice(RAINOUT_MODEL)]
    return calc.step("airborne_fraction", "Share airborne as vapour and spray", "fa", "", lifted, source)


def ground_steps(calc: Calculation, fuel: Material, air: Air, bund: tuple[Value, Value] | None = None) -> Ground:
    calc.heading("The ground")
    kind = calc.choice(GROUND)
    least_depth, conductivity, diffusivity = _GROUNDS[kind]
    if bund is None and (calc.has(BUND_LENGTH) | calc.has(BUND_WIDTH)):
        bund = calc.input(BUND_LENGTH), calc.input(BUND_WIDTH)
    area = None
    if bund:
        area = calc.step("bund_area_m2", "Floor area of the bund", "Ab", "m²", bund[0] * bund[1], limits=POSITIVE)
        calc.warn_unless(
            area,
            "The bund is at most twice as long as it is wide",
            maximum(*bund) <= 2 * minimum(*bund),
            "The bund is long and narrow, but its pool is taken as a circle. Near its ends the heat is "
            "under-predicted.",
        )
    with calc.if_possible():
        depth = calc.step(
            "least_pool_depth_m",
            "Least depth of a pool",
            "hmin",
            "m",
            least_depth,
            sources.YELLOW_BOOK,
            limits=POSITIVE,
        )
        conduction = None
        if kind != "water":
            conduction = (
                calc.step(
                    "ground_conductivity_w_m_k",
                    "Conductivity of the ground",
                    "kg",
                    "W/(m K)",
                    conductivity,
                    sources.ALOHA,
                ),
                calc.step(
                    "ground_diffusivity_m2_s",
                    "Diffusivity of the ground",
                    "αg",
                    "m²/s",
                    diffusivity,
                    sources.ALOHA,
                    limits=POSITIVE,
                ),
            )
        warmer = maximum(air.celsius - fuel.boiling_point, 0)
        superheat = calc.step(
            "ground_superheat_k",
            "Ground above the boiling point",
            "ΔT",
            "K",
            warmer,
            note="The ground is at the air's temperature.",
        )
    return Ground(depth, area, conduction, superheat, fuel.latent_heat)


def spill_steps(calc: Calculation, fuel: Material, air: Air, release: Release) -> Pool:
    airborne = airborne_step(calc, flash_step(calc, fuel, air))
    if not calc.has(POOL_DIAMETER):
        calc.require(
            airborne,
            "Some liquid reaches the ground",
            airborne < 1,
            'No pool forms. Lower the storage temperature, set rainout_model to "none", or use the fireball model.',
            STORAGE_TEMPERATURE,
        )
    return pool_steps(calc, fuel, release, airborne, ground_steps(calc, fuel, air))


def pool_steps(calc: Calculation, fuel: Material, release: Release, airborne: Quantity, ground: Ground) -> Pool:
    """Where no liquid lands, a trace is carried on so that later formulas hold; `Pool.forms` tells."""
    calc.heading("The pool")
    delay, density = release.ignition_time, fuel.pool_density
    landing = maximum(1 - airborne, TRACE_OF_LIQUID)
    with calc.if_possible():
        lifted = calc.step("airborne_mass_kg", "Mass airborne", "ma", "kg", release.mass * airborne)
        mass = calc.step(
            "pool_mass_kg", "Mass that reaches the ground", "mp", "kg", release.mass * landing, limits=POSITIVE
        )
        calc.balance(
            mass, "Airborne and pool mass add up to the leak", lifted + mass, release.mass, 2 * TRACE_OF_LIQUID
        )
        volume = calc.step("pool_volume_m3", "Volume of the pool", "Vp", "m³", mass / density, limits=POSITIVE)

    feed = None
    if release.rate is None:
        free = calc.step(
            "free_area_m2",
            "Area it would cover unconfined",
            "Af",
            "m²",
            volume / ground.least_depth,
            sources.YELLOW_BOOK,
            limits=POSITIVE,
        )
    else:
        feed = calc.step(
            "pool_feed_kg_s", "Liquid feeding the pool", "ṁp", "kg/s", release.rate * landing, limits=POSITIVE
        )
        spilt = minimum(feed * delay, mass) if calc.has(MASS) else feed * delay
        covered = spilt / (density * ground.least_depth + ground.boiled_off(delay))
        free = calc.step(
            "free_area_m2", "Area it would cover by ignition, unconfined", "Af", "m²", covered, Source("Mass balance")
        )
    area = calc.step(
        "spread_area_m2", "Area covered at ignition", "As", "m²", ground.confined(free), sources.YELLOW_BOOK
    )
    if feed is None:
        with calc.if_possible():
            time = pools.spreading_time(volume, ground.least_depth, minimum(area / free, 1))
            calc.step("spreading_time_s", "Time to spread", "ts", "s", time, sources.YELLOW_BOOK)
    return Pool(area, mass, feed, ground, airborne < 1, delay)

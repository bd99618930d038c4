"""The unlit jet: its concentration, its speed and how high it rises."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import POSITIVE, Choice
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import (
    any_of,
    clip,
    cos,
    exp,
    ln,
    maximum,
    minimum,
    named,
    radians,
    sin,
    sqrt,
    where,
)
from workbook_engine.calc.parts import Chart, Quantity, Series
from workbook_engine.models.gas_leak.discharge import Nozzle
from workbook_engine.models.shared import receiver, sources
from workbook_engine.models.shared.air import STABILITY, Air
from workbook_engine.models.shared.jet_fire import RELEASE_ANGLE, RELEASE_HEIGHT
from workbook_engine.models.shared.material import FLAMMABLE_MEANINGS, LOWER_LIMIT, Material
from workbook_engine.physics import jets, plume_rise
from workbook_engine.physics.constants import AIR_MOLAR_MASS

JET_MODEL = Choice("jet_model", "Decay of the jet", ("chen_rodi", "tno_1979"), "chen_rodi")
_ROWS = 20
_HEAVIEST = 4


class Jet:
    """Concentrations are volume fractions; distances are from the hole."""

    def __init__(self, calc: Calculation, gas: Material, air: Air, nozzle: Nozzle) -> None:
        self._nozzle, self._molar_mass = nozzle, gas.molar_mass
        self._is_tno = calc.choice(JET_MODEL) == "tno_1979"
        self.source = sources.RAWAT if self._is_tno else sources.CHEN_RODI
        relative = gas.molar_mass / AIR_MOLAR_MASS
        density = calc.step("relative_density", "Density relative to air", "ra", "", relative, limits=POSITIVE)
        self.exit_density = calc.step(
            "jet_relative_density",
            "The same in the notional nozzle",
            "r0",
            "",
            nozzle.density / air.density,
            limits=POSITIVE,
        )
        # The fits of TNO (1979) turn over for heavier gases.
        self._density = named("ra", minimum(density, _HEAVIEST))
        self._b1 = calc.step(
            "jet_speed_spread",
            "Spread of the speed",
            "b1",
            "",
            jets.tno_speed_spread(self._density),
            sources.RAWAT,
            limits=POSITIVE,
        )
        spread = jets.tno_concentration_spread(self._density) if self._is_tno else float(jets.CHEN_RODI_SPREAD)
        self.spread = calc.step(
            "jet_concentration_spread", "Spread of the concentration", "b2", "", spread, self.source, limits=POSITIVE
        )

    def on_axis(self, distance: Value) -> Value:
        diameters = distance / self._nozzle.diameter
        if self._is_tno:
            return jets.tno_mole_fraction(diameters, self._density, self.exit_density, self._b1, self.spread)
        return jets.mole_fraction(
            named("Y", jets.chen_rodi_mass_fraction(diameters, self.exit_density)), self._molar_mass
        )

    def reach(self, share: Value) -> Value:
        if self._is_tno:
            return self._nozzle.diameter * jets.tno_reach(
                share, self._density, self.exit_density, self._b1, self.spread
            )
        return self._nozzle.diameter * jets.chen_rodi_reach(
            jets.mass_fraction(share, self._molar_mass), self.exit_density
        )

    def speed(self, distance: Value) -> Value:
        ratio = jets.tno_speed_ratio(distance / self._nozzle.diameter, self._density, self.exit_density, self._b1)
        return self._nozzle.speed * where(distance < 10 * self._nozzle.diameter, 1, clip(ratio, 0, 1))

    def end(self, wind: Value) -> Value:
        return self._nozzle.diameter * jets.tno_distance_to_speed(
            wind / self._nozzle.speed, self._density, self.exit_density, self._b1
        )


def jet_steps(calc: Calculation, gas: Material, air: Air, rate: Quantity, nozzle: Nozzle) -> None:
    calc.heading("The unlit jet")
    jet, wind = Jet(calc, gas, air, nozzle), air.moving_wind
    end = calc.step(
        "jet_end_m",
        "End of the jet",
        "xj",
        "m",
        jet.end(wind),
        sources.RAWAT,
        note="Where it has slowed to the wind's speed.",
        limits=POSITIVE,
    )
    farthest: Value = end
    if gas.burns:
        farthest = _flammable_steps(calc, gas, jet, end)
    with calc.if_possible():
        _receiver_step(calc, jet)

    table = calc.table("jet", "The unlit jet along its axis", _ROWS)
    distance = table.column(
        "distance_m", "Distance", "x", "m", [farthest * (row / _ROWS) for row in range(1, _ROWS + 1)]
    )
    axis = table.column("concentration_pct", "On the axis", "C", "%", 100 * jet.on_axis(distance), jet.source)
    table.column("speed_m_s", "Speed on the axis", "U", "m/s", jet.speed(distance), sources.RAWAT)
    if gas.burns:
        radius = distance * sqrt(ln(maximum(axis / gas.lower_limit, 1)) / jet.spread)
        table.column("lfl_radius_m", "Radius to the LFL", "r", "m", radius, jet.source)
    calc.chart(
        Chart(
            "Concentration along the jet",
            "Distance from the hole (m)",
            "Concentration (% by volume)",
            [Series("On the axis", distance, axis)],
            summary=True,
        )
    )
    _rise_steps(calc, air, rate, nozzle, jet.exit_density)


def _flammable_steps(calc: Calculation, gas: Material, jet: Jet, end: Quantity) -> Quantity:
    """Returns the reach of half the LFL."""
    calc.require(
        gas.upper_limit,
        "The UFL is above the LFL",
        gas.upper_limit > gas.lower_limit,
        "It must be above the LFL.",
        LOWER_LIMIT,
    )
    levels = {"ufl": gas.upper_limit, "lfl": gas.lower_limit, "half_lfl": gas.lower_limit / 2}
    reaches = [
        calc.step(
            f"{key}_distance_m", f"Reach of {name}", "x", "m", jet.reach(level / 100), jet.source, limits=POSITIVE
        )
        for (key, level), name in zip(levels.items(), ("the UFL", "the LFL", "half the LFL"), strict=True)
    ]
    calc.headline(reaches[1], compare=True)
    zones = calc.table("flammable_zones", "Flammable jet", len(levels), summary=True, note="Along the jet's axis.")
    zones.column("concentration_pct", "Concentration", "C", "%", list(levels.values()))
    zones.column("distance_m", "Distance", "x", "m", reaches)
    zones.column("meaning", "Meaning", "", "", list(FLAMMABLE_MEANINGS))
    calc.warn_unless(
        reaches[1],
        "The LFL is reached within the jet",
        reaches[1] <= end,
        "The gas is still flammable where the jet has slowed to the wind's speed. Use the dispersion model for "
        "what follows.",
    )
    clear = calc.input(RELEASE_HEIGHT) + reaches[1] * sin(radians(calc.input(RELEASE_ANGLE))) >= reaches[1] / 10
    calc.warn_unless(
        reaches[1],
        "The flammable jet clears the ground",
        clear,
        "The jet runs close to the ground, which hinders its mixing. It may stay flammable well beyond the reach "
        "given.",
    )
    return reaches[2]


def _receiver_step(calc: Calculation, jet: Jet) -> None:
    distance, direction = calc.input(receiver.DISTANCE), receiver.receiver_direction(calc)
    angle = radians(calc.input(RELEASE_ANGLE))
    x, z = named("x", distance * direction.along), named("z", calc.input(receiver.HEIGHT) - calc.input(RELEASE_HEIGHT))
    along = named("s", maximum(x * cos(angle) + z * sin(angle), 1e-6))
    off_squared = named("r²", (x * sin(angle) - z * cos(angle)) ** 2 + (distance * direction.across) ** 2)
    share = jet.on_axis(along) * exp(maximum(-(jet.spread * off_squared / along**2), -100))
    ahead = any_of(along > 1e-6, distance**2 + z**2 <= 0)
    calc.step(
        "receiver_concentration_pct",
        "Concentration at the receiver",
        "Cr",
        "%",
        where(ahead, 100 * share, 0),
        jet.source,
    )


def _rise_steps(calc: Calculation, air: Air, rate: Quantity, nozzle: Nozzle, density: Quantity) -> None:
    calc.heading("Plume rise")
    wind, stability = air.moving_wind, calc.choice(STABILITY)
    flux = calc.step(
        "buoyancy_flux_m4_s3",
        "Buoyancy flux",
        "Fb",
        "m⁴/s³",
        plume_rise.buoyancy_flux(rate / nozzle.density, density),
        sources.BRIGGS,
    )
    upward = named("uz", nozzle.speed * maximum(sin(radians(calc.input(RELEASE_ANGLE))), 0))
    if stability in plume_rise.STABLE_GRADIENTS:
        parameter = plume_rise.stability_parameter(plume_rise.STABLE_GRADIENTS[stability], air.kelvin)
        s = calc.step(
            "stability_parameter_per_s2", "Stability parameter", "s", "1/s²", parameter, sources.BRIGGS, limits=POSITIVE
        )
        final = calc.step(
            "final_rise_distance_m",
            "Distance to the final rise",
            "xf",
            "m",
            plume_rise.stable_final_distance(wind, s),
            sources.BRIGGS,
        )
        buoyant, thrown = (
            plume_rise.stable_rise(flux, wind, s),
            plume_rise.stable_momentum_rise(nozzle.diameter, upward, density, wind, s),
        )
    else:
        final = calc.step(
            "final_rise_distance_m",
            "Distance to the final rise",
            "xf",
            "m",
            plume_rise.neutral_final_distance(flux),
            sources.BRIGGS,
        )
        buoyant, thrown = (
            plume_rise.gradual_rise(flux, final, wind),
            plume_rise.momentum_rise(nozzle.diameter, upward, wind),
        )
    calc.step(
        "plume_rise_m",
        "Final rise of the plume",
        "Δh",
        "m",
        maximum(buoyant, thrown),
        sources.BRIGGS,
        note="By buoyancy or by momentum, whichever is more.",
    )

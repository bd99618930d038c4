"""Heat radiation and dose from a fireball."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Limits, Source
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import lookup, maximum, minimum, named, only_if, sqrt, where
from workbook_engine.calc.parts import Chart, Quantity, Series
from workbook_engine.calc.solving import reach
from workbook_engine.models.fireball.ball import Ball
from workbook_engine.models.shared import heat, receiver, sources
from workbook_engine.models.shared.air import Air
from workbook_engine.physics import fireballs, probits

_DOSE_BANDS = {3200: "All die.", 2000: "Half of the workers die.", 1800: "Half of the public die.", 1000: "1 % die."}
_LEAST_DOSE = 400
# Shares of the duration with Simpson's weights: by diameter while the ball grows, then by time. The ends give no heat.
_MOMENTS = [(grown**3 / 3, weight * grown**2 / 12) for grown, weight in ((0.25, 4), (0.5, 2), (0.75, 4))]
_MOMENTS += [(1 / 3, 1 / 12 + 1 / 27), *((step / 9, (2 if step % 2 else 4) / 27) for step in range(4, 9))]


class BallRadiation:
    def __init__(self, calc: Calculation, air: Air, ball: Ball) -> None:
        self._air, self._ball = air, ball
        self._orientation = calc.choice(receiver.ORIENTATION)
        self._height = calc.input(receiver.HEIGHT)
        growth = ball.growth
        self._states = (
            [(1.0, 1.0, 1.0)]
            if growth is None
            else [fireballs.martinsen_marx_state(age, growth) for age, _ in _MOMENTS]
        )
        self._histories: dict[Value, list[Value]] = {}
        self.fixed_transmissivity: Quantity | None = None

    def sight(self, distance: Value, size: Value = 1, rise: Value = 1) -> tuple[Value, Value]:
        """The view factor and the transmissivity, for a multiple of the ball's diameter and height."""
        radius, upward = self._ball.diameter * (size / 2), self._ball.height * rise - self._height
        slant = named("S", maximum(sqrt(distance**2 + upward**2), radius))
        radii = named("S/R", slant / radius)
        view = 1 / radii**2
        if self._orientation != "worst":
            cosine = named("cos", (distance if self._orientation == "vertical" else upward) / slant)
            view = where(radii > 1 + 1e-9, fireballs.sphere_view_factor(radii, cosine), 1)
        through = (
            self._air.transmissivity(slant - radius) if self.fixed_transmissivity is None else self.fixed_transmissivity
        )
        return view, through

    def history(self, distance: Value) -> list[Value]:
        """The flux at each of `_MOMENTS`, or the one steady flux."""
        if distance not in self._histories:
            sights = [(self.sight(distance, size, rise), glow) for size, rise, glow in self._states]
            self._histories[distance] = [
                named("q", self._ball.emissive_power * glow * named("F", view) * through)
                for (view, through), glow in sights
            ]
        return self._histories[distance]

    def peak(self, distance: Value, _direction: object = None) -> Value:
        fluxes = self.history(distance)
        return maximum(*fluxes) if self._ball.rises else fluxes[0]

    def dose(self, distance: Value) -> Value:
        if not self._ball.rises:
            return probits.heat_dose(self.peak(distance), self._ball.duration)
        terms = [
            probits.heat_dose(flux, round(weight, 7))
            for flux, (_, weight) in zip(self.history(distance), _MOMENTS, strict=True)
        ]
        return self._ball.duration * named("Σ", sum(terms[1:], terms[0]))

    def bound(self, level: Value) -> Value:
        """Beyond it the flux is under `level`, and the dose under the least that is solved for."""
        least = minimum(level, (_LEAST_DOSE / self._ball.duration) ** 0.75)
        return self._ball.diameter * (1 + sqrt(self._ball.emissive_power / least) / 2)


def radiation_steps(calc: Calculation, air: Air, ball: Ball) -> None:
    radiation = BallRadiation(calc, air, ball)
    with calc.if_possible():
        _receiver_steps(calc, air, ball, radiation)
    calc.heading("Heat zones")
    fire = heat.Fire(radiation.peak, ball.diameter / 10, radiation.bound, sources.CCPS)
    zones = heat.radiation_zones(calc, fire, ["downwind"])
    zones.table.note = "By the peak flux, which lasts only seconds: judge harm to people by the dose zones."
    heat.present_zones(calc, fire, zones)

    death = probits.HEAT_DEATH[calc.choice(heat.DEATH_PROBIT)]
    distance = zones.radiation.columns[0]
    dose = zones.radiation.column("dose", "Dose", "V", heat.DOSE_UNIT, radiation.dose(distance), sources.CCPS)
    chance = 100 * probits.probability(death.of(dose * heat.DOSE_IN_SI))
    dying = zones.radiation.column("fatality_pct", "Chance of death", "P", "%", chance, sources.HSE_PROBITS)
    calc.chart(
        Chart(
            "Lethality against distance",
            "Distance from the source (m)",
            "Chance of death (%)",
            [Series("Death", distance, dying)],
        )
    )

    lethal = round(float(death.dose_for(probits.ONE_PERCENT)) / heat.DOSE_IN_SI, 1)  # type: ignore[arg-type]
    table = calc.table(
        "dose_zones",
        "Dose zones",
        len(_DOSE_BANDS) + 1,
        summary=True,
        note="Nobody under the fireball survives, whatever the dose.",
    )
    level = table.column("dose", "Dose", "V", heat.DOSE_UNIT, [*_DOSE_BANDS, lethal], sources.TIWARI)
    found = reach(distance, dose, radiation.dose, level)
    table.column(
        "distance_m", "Distance", "x", "m", only_if(found > 0, found), Source("Solved from the radiation table")
    )
    table.column(
        "meaning",
        "Effect",
        "",
        "",
        [*(f"{text} (Dose band)" for text in _DOSE_BANDS.values()), "1 % die. (Chosen probit)"],
        sources.TIWARI,
    )
    lethal_reach = maximum(lookup(found, table.size), ball.diameter / 2)
    calc.headline(
        calc.step(
            "lethal_distance_m",
            "Reach of 1 % lethality",
            "xl",
            "m",
            lethal_reach,
            note="By the probit, and at least the fireball's radius.",
        ),
        compare=True,
    )


def _receiver_steps(calc: Calculation, air: Air, ball: Ball, radiation: BallRadiation) -> None:
    calc.heading("Heat at the receiver")
    distance = calc.input(receiver.DISTANCE)
    seen, clear = radiation.sight(distance)
    through = heat.transmissivity_step(calc, air, clear)
    if through.declared:
        radiation.fixed_transmissivity = through
    if ball.rises:
        peak, taken = radiation.peak(distance), radiation.dose(distance)
    else:
        peak = (
            ball.emissive_power
            * calc.step("view_factor", "View factor", "F", "", seen, sources.CCPS, limits=Limits(least=0, most=1))
            * through
        )
    flux = calc.step("receiver_flux_kw_m2", "Peak heat radiation at the receiver", "q", "kW/m²", peak, sources.CCPS)
    if not ball.rises:
        taken = probits.heat_dose(flux, ball.duration)
    elif flux.declared:
        taken = taken * (flux / maximum(peak, 1e-9)) ** (4 / 3)
    dose = calc.step("receiver_dose", "Dose over the fireball's life", "V", heat.DOSE_UNIT, taken, sources.CCPS)
    calc.headline(flux, heat.harm_steps(calc, dose, "receiver_", ""))
    calc.warn_unless(
        flux,
        "The receiver is over a diameter from the vessel",
        distance > ball.diameter,
        "So near a fireball the heat may be twice what is predicted, and nobody beneath it survives.",
    )

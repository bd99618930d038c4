"""A dense cloud, by the curves of Britter and McQuaid."""

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.curves import interpolate
from workbook_engine.calc.declarations import ANY, POSITIVE, UNCONFIRMED
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import all_of, log10, lookup, maximum, minimum, named, position, power, sqrt, where
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.dispersion.source import VapourSource
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.sources import BRITTER_MCQUAID as SOURCE
from workbook_engine.physics import dense_gas

_FAR = 1e4


class Decay:
    """Concentration over the source's against distance, through the workbook's curves at one α.

    The near-field formula is bridged to the first curve, and beyond the last the ratio falls as 1 / x².
    """

    def __init__(self, calc: Calculation, kind: str, alpha: Quantity, length: Quantity) -> None:
        is_plume = kind == "plume"
        curves = dense_gas.PLUME_CURVES if is_plume else dense_gas.PUFF_CURVES
        self._length, self._near = length, dense_gas.PLUME_NEAR_FIELD if is_plume else dense_gas.PUFF_NEAR_FIELD
        self.lowest = min(curves)
        held = named("α", minimum(alpha, 1))
        scaled = [named("x/D", power(10, dense_gas.beta(held, segments))) for segments in curves.values()]
        start = named("x/D", minimum(30, scaled[0] / 1.2) if is_plume else scaled[0] / 2)
        table = calc.table(
            f"{kind}_curves",
            f"Britter and McQuaid's {kind} curves at this α",
            len(curves) + 2,
            note="The first row ends the near field; the last extends the curves.",
        )
        self._x = table.column(
            "scaled_distance", "Distance in source lengths", "x/D", "", [start, *scaled, _FAR * scaled[-1]], SOURCE
        )
        self._y = table.column(
            "concentration_ratio",
            "Concentration over the source's",
            "C*",
            "",
            [dense_gas.near_field_ratio(start, self._near), *curves, self.lowest / _FAR**2],
            SOURCE,
        )
        self._last_row = table.size - 1

    def ratio(self, distance: Value) -> Value:
        scaled, start = named("X", distance / self._length), lookup(self._x, 1)
        beyond = named("X", maximum(scaled, start))
        row = named("row", minimum(position(self._x, beyond), self._last_row))
        far = interpolate(self._x, self._y, row, beyond, log_x=True, log_y=True)
        return named("C*", where(scaled < start, dense_gas.near_field_ratio(scaled, self._near), far))


class DenseCloud:
    """Concentrations are volume fractions."""

    def __init__(self, calc: Calculation, air: Air, source: VapourSource) -> None:
        calc.heading("Is the cloud dense?")
        self._source, self._wind = source, (wind := air.moving_wind)
        self.gravity = calc.step(
            "reduced_gravity_m_s2",
            "Reduced gravity",
            "g0",
            "m/s²",
            dense_gas.reduced_gravity(source.density, air.density),
            SOURCE,
            limits=ANY,
        )
        # A gas that is not heavy never uses these curves, but their formulas must hold.
        gravity = named("g0", maximum(self.gravity, 1e-6))
        volume = calc.step(
            "source_volume_m3", "Volume of the whole release", "V0", "m³", source.mass / source.density, limits=POSITIVE
        )
        self.length = calc.step(
            "puff_length_m", "Source length as a puff", "Di", "m", volume ** (1 / 3), SOURCE, limits=POSITIVE
        )
        self.criterion = calc.step(
            "puff_criterion",
            "Density criterion as a puff",
            "Ki",
            "",
            dense_gas.puff_criterion(gravity, self.length, wind),
            SOURCE,
            limits=POSITIVE,
        )
        self.alpha = calc.step("puff_alpha", "α as a puff", "αi", "", log10(self.criterion), SOURCE, limits=ANY)
        self._puff, self._disc = Decay(calc, "puff", self.alpha, self.length), dense_gas.Puff.of(volume, gravity, wind)
        self.threshold, self.lowest = dense_gas.DENSE_PUFF, self._puff.lowest
        if source.steady:
            flow = calc.step(
                "source_volume_rate_m3_s",
                "Volume rate",
                "q0",
                "m³/s",
                source.steady.rate / source.density,
                limits=POSITIVE,
            )
            self.length = calc.step(
                "plume_length_m",
                "Source length as a plume",
                "Dc",
                "m",
                dense_gas.plume_length(flow, wind),
                SOURCE,
                limits=POSITIVE,
            )
            self.criterion = calc.step(
                "plume_criterion",
                "Density criterion as a plume",
                "Kc",
                "",
                dense_gas.plume_criterion(gravity, flow, wind, self.length),
                SOURCE,
            )
            self.alpha = calc.step(
                "plume_alpha", "α as a plume", "αc", "", dense_gas.plume_alpha(gravity, flow, wind), SOURCE, limits=ANY
            )
            self._buoyancy = calc.step(
                "buoyancy_length_m",
                "Buoyancy length",
                "lb",
                "m",
                dense_gas.buoyancy_length(gravity, flow, wind),
                SOURCE,
            )
            self.continuous_to = calc.step(
                "continuous_distance_m",
                "Distance to which the release is continuous",
                "xc",
                "m",
                wind * source.steady.duration / dense_gas.CONTINUOUS,
                SOURCE,
                note=f"Beyond it the lesser of plume and puff applies. {UNCONFIRMED}",
            )
            self._plume = Decay(calc, "plume", self.alpha, self.length)
            self.threshold, self.lowest = dense_gas.DENSE_PLUME, self._plume.lowest

    def on_axis(self, x: Value, endless: bool = False) -> Value:
        """`endless` takes no credit for the release's end, which spreads a dose out but does not lessen it."""
        if not self._source.steady:
            return dense_gas.warmed(self._puff.ratio(x), self._source.expansion)
        ratio = self._plume.ratio(x)
        if not endless:
            ratio = named("C*", where(x > self.continuous_to, minimum(ratio, self._puff.ratio(x)), ratio))
        return dense_gas.warmed(ratio, self._source.expansion)

    def at(self, x: Value, y: Value, endless: bool = False) -> Value:
        if self._source.steady:
            inside = all_of(x >= -self.upwind_reach(0), abs(y) <= self.half_width(x, 0))
            return where(inside, self.on_axis(maximum(x, 0), endless), 0)
        drift = named("s", self._disc.drift_on_arrival(x, y))
        radius = named("b", self._disc.radius(drift))
        return where((x - drift) ** 2 + y**2 <= radius**2 * (1 + 1e-9), self.on_axis(drift + radius), 0)

    def passage_time(self, x: Value, y: Value) -> Value:
        """For a puff to drift its own width."""
        return 2 * self._disc.radius(self._disc.drift_on_arrival(x, y)) / (0.4 * self._wind)

    def half_width(self, x: Value, reach: Value) -> Value:
        """Of the zone that ends at `reach`. A plume is never wider than the same gas let out at once."""
        if not self._source.steady:
            return self._disc.half_width(x, self._last_drift(reach))
        plume = dense_gas.plume_half_width(maximum(x, 0), self.length, self._buoyancy)
        return named("LH", minimum(plume, sqrt(maximum(self._disc.swept_squared(maximum(x, 0)), 0))))

    def upwind_reach(self, reach: Value) -> Value:
        if not self._source.steady:
            return self._disc.upwind_reach(self._last_drift(reach))
        return minimum(dense_gas.plume_upwind_reach(self.length, self._buoyancy), self._disc.upwind_reach(1e9))

    def _last_drift(self, reach: Value) -> Value:
        return named("se", self._disc.drift_on_arrival(reach, 0))

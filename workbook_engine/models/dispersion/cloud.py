"""A cloud that is dense or passive, as the method chosen or the density test decides."""

from collections.abc import Callable

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import FRACTION, POSITIVE, Choice, Input, Limits
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, all_of, clip, ln, maximum, minimum, named, sqrt, where
from workbook_engine.models.dispersion.dense import DenseCloud
from workbook_engine.models.dispersion.source import VapourSource
from workbook_engine.models.shared import receiver, sources
from workbook_engine.models.shared.air import STABILITY, Air
from workbook_engine.physics import gaussian

DISPERSION_MODEL = Choice(
    "dispersion_model",
    "Dispersion",
    ("automatic", "britter_mcquaid", "gaussian"),
    "automatic",
    "Automatic applies Britter and McQuaid's density test.",
)
TERRAIN = Choice("terrain", "Terrain", ("rural", "urban"), "rural", "For a passive plume. Rural errs long.")
RELEASE_HEIGHT = Input(
    "release_height_m", "Release height", "H", "m", Limits(least=0, most=500), 0, "For a passive cloud."
)
_NEAREST = 0.01


class PassiveCloud:
    """Concentrations are volume fractions at the receiver's height."""

    def __init__(self, calc: Calculation, air: Air, source: VapourSource, height: Value) -> None:
        calc.heading("If the cloud is passive")
        self._source, self._height, self._level = source, height, calc.input(receiver.HEIGHT)
        self._stability, self._terrain = calc.choice(STABILITY), calc.choice(TERRAIN)
        carrying = maximum(gaussian.wind_at(clip(height, 2, 10), air.moving_wind, self._stability, self._terrain), 1)
        self.wind = calc.step(
            "transport_wind_m_s",
            "Wind that carries the cloud",
            "ut",
            "m/s",
            carrying,
            sources.BRIGGS,
            note="At the release height, taken between 2 and 10 m.",
            limits=POSITIVE,
        )

    def spreads(self, x: Value) -> tuple[Value, Value]:
        x = maximum(x, _NEAREST)
        across, up = (
            gaussian.plume_spreads(x, self._stability, self._terrain)
            if self._source.steady
            else gaussian.puff_spreads(x, self._stability)
        )
        return named("σy", across), named("σz", up)

    def _centre(self, across: Value, up: Value) -> Value:
        vertical = named("G", gaussian.reflected(self._level, self._height, up))
        if steady := self._source.steady:
            return (
                gaussian.plume_concentration(steady.rate, self.wind, across, up, vertical) / self._source.warm_density
            )
        return gaussian.puff_concentration(self._source.mass, across, up, vertical) / self._source.warm_density

    def on_axis(self, x: Value) -> Value:
        return self._centre(*self.spreads(x))

    def at(self, x: Value, y: Value) -> Value:
        across, up = self.spreads(x)
        return where(x >= 0, self._centre(across, up) * gaussian.bell(y, across), 0)

    def half_width(self, x: Value, excess: Value) -> Value:
        """To where the concentration is 1 / `excess` of the axis's."""
        return self.spreads(x)[0] * sqrt(2 * ln(maximum(excess, 1)))

    def passage_time(self, x: Value, exponent: Value) -> Value:
        """The time at the peak that gives a puff's whole dose."""
        return self.spreads(x)[0] * sqrt(2 * PI / exponent) / self.wind


class Cloud:
    """With the automatic choice both kinds are worked out, so that an edit in the sheet can switch between them."""

    def __init__(self, calc: Calculation, air: Air, source: VapourSource, height: Value) -> None:
        method = calc.choice(DISPERSION_MODEL)
        self.source = source
        self.dense = None if method == "gaussian" else DenseCloud(calc, air, source)
        self.is_dense: Value = method == "britter_mcquaid"
        if dense := self.dense:
            passes = all_of(dense.gravity > 0, dense.criterion >= dense.threshold)
            if method == "automatic":
                self.is_dense = (
                    calc.step(
                        "is_dense",
                        "Dense (1 if so)",
                        "dense",
                        "",
                        where(passes, 1, 0),
                        sources.BRITTER_MCQUAID,
                        limits=FRACTION,
                    )
                    > 0
                )
                why = where(self.is_dense, "Dense gas", "Passive")
                note = (
                    "Britter and McQuaid's curves if the gas is heavier than air and its criterion is "
                    f"{dense.threshold:g} or more; else Gaussian."
                )
                calc.headline(
                    calc.step("dispersion_regime", "Kind of cloud", "", "", why, sources.BRITTER_MCQUAID, note=note)
                )
            else:
                calc.require(
                    dense.gravity,
                    "The gas is heavier than air",
                    dense.gravity > 0,
                    "The gas is not heavier than air. Choose automatic or gaussian.",
                    DISPERSION_MODEL,
                )
                calc.warn_unless(
                    dense.criterion,
                    "The cloud passes the density test",
                    passes,
                    "The cloud fails the density test, so a Gaussian method suits it better.",
                )
        self.passive = None if method == "britter_mcquaid" else PassiveCloud(calc, air, source, height)

    def either(self, dense: Callable[[DenseCloud], Value], passive: Callable[[PassiveCloud], Value]) -> Value:
        if self.dense and self.passive:
            return where(self.is_dense, named("dense", dense(self.dense)), named("passive", passive(self.passive)))
        if self.dense:
            return dense(self.dense)
        assert self.passive
        return passive(self.passive)

    def on_axis(self, x: Value, endless: bool = False) -> Value:
        return minimum(
            self.either(lambda cloud: cloud.on_axis(x, endless), lambda cloud: cloud.on_axis(x)), self.source.ceiling
        )

    def at(self, x: Value, y: Value, endless: bool = False) -> Value:
        return minimum(
            self.either(lambda cloud: cloud.at(x, y, endless), lambda cloud: cloud.at(x, y)), self.source.ceiling
        )

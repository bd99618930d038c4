"""Heat radiation from a pool's flame."""

from dataclasses import replace

from workbook_engine.calc.calculation import Calculation
from workbook_engine.calc.declarations import Choice, Limits, Source
from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import PI, cos, maximum, minimum, named, radians, sin, sqrt, where
from workbook_engine.calc.parts import Quantity
from workbook_engine.models.pool_fire.flame import Flame
from workbook_engine.models.shared import heat, receiver, sources
from workbook_engine.models.shared.air import Air
from workbook_engine.models.shared.receiver import Direction
from workbook_engine.physics import cylinder_view
from workbook_engine.physics.point_sources import incidence, point_source_flux

RADIATION_MODEL = Choice("radiation_model", "Radiation", ("solid_flame", "point_source"), "solid_flame")
_OUTLINE_INTEGRAL = Source("Sheared cylinder, integrated round its outline")


class PoolRadiation:
    """The flux anywhere around a flame."""

    def __init__(self, calc: Calculation, air: Air, flame: Flame) -> None:
        self._flame, self._air = flame, air
        self.is_solid = calc.choice(RADIATION_MODEL) == "solid_flame"
        self._orientation = calc.choice(receiver.ORIENTATION)
        self._height = calc.input(receiver.HEIGHT)
        base = flame.diameter if flame.dragged_base is None else flame.dragged_base
        self.radius = named("Rp", base / 2)
        self._shift = named("shift", (base - flame.diameter) / 2) if flame.dragged_base is not None else None
        self._top = named("Hf", flame.length * cos(radians(flame.tilt)))
        self._overhang = named("Sf", flame.length * sin(radians(flame.tilt)))
        self._shape = cylinder_view.Cylinder(
            named("H", self._top / self.radius), named("S", self._overhang / self.radius)
        )
        self._scaled_height = named("z", self._height / self.radius)
        self.fixed_transmissivity: Quantity | None = None
        self.fire = heat.Fire(
            self.flux, flame.diameter / 2, self._bound, _OUTLINE_INTEGRAL if self.is_solid else sources.NUREG
        )

    def place(self, distance: Value, direction: Direction) -> cylinder_view.Receiver:
        """From the centre of the flame's base, which a vertical receiver faces."""
        along, across = direction.along, direction.across
        if self._shift is not None:
            x, y = named("xs", distance * along - self._shift), distance * across
            distance = named("rs", maximum(sqrt(x**2 + y**2), 1e-9))
            along, across = named("cos", where(distance > 1e-9, x / distance, 1)), named("sin", y / distance)
        return cylinder_view.Receiver(named("X", distance / self.radius), along, across, self._scaled_height)

    def engulfed(self, place: cylinder_view.Receiver) -> Value:
        """1 in the flame and 0 outside it."""
        return named("in", where(cylinder_view.is_engulfed(self._shape, place), 1, 0))

    def view_factor(self, place: cylinder_view.Receiver, engulfed: Value) -> Value:
        """For a point source, the view factor that would give its flux."""
        # The outline has no meaning from within, so there its workings are made for a point well outside.
        clear = replace(place, distance=named("Xo", place.distance + engulfed * (self._shape.overhang + 2)))
        outside = (
            cylinder_view.view_factor(self._shape, clear, self._orientation) if self.is_solid else self._point(place)
        )
        return where(engulfed > 0, 1, minimum(outside, 1))

    def transmissivity(self, place: cylinder_view.Receiver, engulfed: Value) -> Value:
        path = named("path", maximum(cylinder_view.distance_from_axis(self._shape, place) - 1, 0) * self.radius)
        return where(engulfed > 0, 1, self._air.transmissivity(path))

    def flux(self, distance: Value, direction: Direction) -> Value:
        place = self.place(distance, direction)
        engulfed = self.engulfed(place)
        through = (
            named("τ", self.transmissivity(place, engulfed))
            if self.fixed_transmissivity is None
            else self.fixed_transmissivity
        )
        return self.seen(named("F", self.view_factor(place, engulfed)), through)

    def seen(self, view_factor: Value, transmissivity: Value) -> Value:
        flux = self._flame.emissive_power * view_factor * transmissivity
        return flux if self._flame.exists is None else where(self._flame.exists, flux, 0)

    def _point(self, place: cylinder_view.Receiver) -> Value:
        middle = self._overhang / 2
        inward = named("dx", place.distance * self.radius - middle * place.along)
        upward = self._top / 2 - self._height
        distance = named("s", maximum(sqrt(inward**2 + (middle * place.across) ** 2 + upward**2), 0.001))
        flux = point_source_flux(self._radiated, distance) * incidence(self._orientation, inward, upward, distance)
        return flux / self._flame.emissive_power

    @property
    def _radiated(self) -> Value:
        return self._flame.radiant_fraction * self._flame.heat_release * 1000

    def _bound(self, level: Value) -> Value:
        flame = self._flame
        if self.is_solid:
            intensity = flame.emissive_power * (2 * self.radius * flame.length + PI * self.radius**2) / PI
        else:
            intensity = self._radiated / (4 * PI)
        return self._overhang + 2 * self.radius + sqrt(intensity / level)


def radiation_steps(calc: Calculation, air: Air, flame: Flame) -> None:
    calc.heading("Heat at the receiver")
    radiation = PoolRadiation(calc, air, flame)
    with calc.if_possible():
        distance, direction = calc.input(receiver.DISTANCE), receiver.receiver_direction(calc)
        place = radiation.place(distance, direction)
        engulfed = radiation.engulfed(place)
        view = calc.step(
            "view_factor",
            "View factor",
            "F",
            "",
            radiation.view_factor(place, engulfed),
            radiation.fire.source,
            limits=Limits(least=0, most=1),
        )
        through = heat.transmissivity_step(calc, air, radiation.transmissivity(place, engulfed))
        if through.declared:
            radiation.fixed_transmissivity = through
        heat.exposure_steps(calc, radiation.fire, radiation.seen(view, through), engulfed)
    if not radiation.is_solid:
        calc.caution("A point source is poor within two or three pool diameters of the fire.")
    calc.heading("Heat zones")
    heat.present_zones(calc, radiation.fire, heat.radiation_zones(calc, radiation.fire))

"""The view factor of a flame that is a sheared cylinder, for a receiver anywhere outside it.

The textbook closed forms hold only for a receiver on the ground, in line with or square to the wind, and
clear of the flame's overhang. Here the surface integral is turned into one round the flame's outline (Stokes).
That outline is made of straight edges and level arcs, and each has an exact integral.

Lengths are in pool radii. The origin is the centre of the pool and the flame leans towards +x.
"""

from dataclasses import dataclass

from workbook_engine.calc.expression import Value
from workbook_engine.calc.functions import (
    PI,
    acos,
    all_of,
    any_of,
    atan,
    atan2,
    clip,
    cos,
    ln,
    maximum,
    named,
    sin,
    sqrt,
    where,
)  # fmt: skip

Vector = tuple[Value, Value, Value]
_SMALL = 1e-6


@dataclass(frozen=True)
class Cylinder:
    """The top circle stands `height` above the ground and `overhang` downwind."""

    height: Value
    overhang: Value


@dataclass(frozen=True)
class Receiver:
    """(`along`, `across`) is the unit vector from the centre of the pool towards the receiver."""

    distance: Value
    along: Value
    across: Value
    height: Value


def view_factor(flame: Cylinder, receiver: Receiver, orientation: str) -> Value:
    """For a surface that is "vertical" and faces the pool, "horizontal" and faces up, or at its "worst"."""
    x, y = named("x", receiver.distance * receiver.along), named("y", receiver.distance * abs(receiver.across))
    if orientation == "horizontal":
        # Only the part of the flame above the receiver counts.
        above = named("above", maximum(1 - receiver.height / flame.height, _SMALL))
        part = Cylinder(named("H", flame.height * above), named("S", flame.overhang * above))
        upward = _Outline(part, named("x", x - flame.overhang * (1 - above)), y, 0.0).whole()[2]
        return where(receiver.height < flame.height, maximum(upward, 0), 0)
    outline = _Outline(flame, x, y, receiver.height)
    return outline.facing_the_pool(receiver) if orientation == "vertical" else _length(outline.whole())


def is_engulfed(flame: Cylinder, receiver: Receiver) -> Value:
    """Whether the receiver is in the flame, or over the pool and no higher than the flame."""
    offset = receiver.distance * receiver.along - flame.overhang * receiver.height / flame.height
    in_flame = offset**2 + (receiver.distance * receiver.across) ** 2 <= 1 + _SMALL
    return all_of(receiver.height <= flame.height, any_of(receiver.distance <= 1 + _SMALL, in_flame))


def distance_from_axis(flame: Cylinder, receiver: Receiver) -> Value:
    """To the nearest point of the flame's axis."""
    x = receiver.distance * receiver.along
    along = (x * flame.overhang + receiver.height * flame.height) / (flame.overhang**2 + flame.height**2)
    share = named("t", clip(along, 0, 1))
    return _length(
        (x - share * flame.overhang, receiver.distance * receiver.across, receiver.height - share * flame.height)
    )


class _Outline:
    """The edge of what a receiver at (x, y, z) sees. Angles round the cylinder are taken from +x."""

    def __init__(self, flame: Cylinder, x: Value, y: Value, z: Value) -> None:
        self._flame, self._x, self._y, self._z = flame, x, y, z
        # Slid along the axis to the ground, the receiver sees the base circle between two tangents.
        slid = named("x0", x - flame.overhang * z / flame.height)
        spread = named("r0", sqrt(slid**2 + y**2))
        self._middle = named("φ0", _angle(y, slid, spread))
        self._half = named("δ", acos(1 / maximum(spread, 1)))
        self._right, self._left = named("φ1", self._middle - self._half), named("φ2", self._middle + self._half)
        # From above, the outline runs round the far side of the top circle.
        self._top_end = named("φ3", self._right + where(z > flame.height, 2 * PI, 0))

    def whole(self) -> Vector:
        feet = [self._point(angle, 0.0) for angle in (self._right, self._left)]
        heads = [self._raised(foot, 1.0) for foot in feet]
        return _total(
            self._arc(0.0, (self._right, self._left)),
            _edge(feet[1], heads[1]),
            self._arc(1.0, (self._left, self._top_end)),
            _edge(heads[0], feet[0]),
        )

    def facing_the_pool(self, receiver: Receiver) -> Value:
        """The part of an overhanging flame that is behind the surface is cut away.

        That is exact for a receiver beneath the overhang. Above or beside it, the worst case stands in.
        """
        flame, along, across = self._flame, receiver.along, abs(receiver.across)
        lean = named("lean", flame.overhang * along)
        bearing = named("β", atan2(across, along))
        behind = named("γ", acos(clip(receiver.distance - lean, -1, 1)))
        beneath = all_of(self._z <= flame.height, abs(self._middle - bearing) < self._half)
        cut = named("cut", where(beneath, 1, 0))
        ends = [named("ψ", clip(bearing + side * cut * behind, self._right, self._left)) for side in (-1, 1)]
        feet, heads, corners = [], [], []
        for angle, end in zip((self._right, self._left), ends, strict=True):
            room = (receiver.distance - cos(angle - bearing)) / maximum(lean, _SMALL)
            share = named("t", where(cut > 0, clip(room, 0, 1), 1))
            feet.append(self._point(angle, 0.0))
            heads.append(self._raised(feet[-1], share))
            corners.append(self._point(end, share))
        vector = _total(
            self._arc(0.0, (self._right, self._left)),
            _edge(feet[1], heads[1]),
            self._arc(1.0, (self._left, ends[1]), (ends[0], self._top_end)),
            _edge(corners[1], corners[0]),
            _edge(heads[0], feet[0]),
        )
        facing = maximum(-(vector[0] * along + vector[1] * across), 0)
        return where(any_of(cut > 0, receiver.distance - lean >= 1), facing, _length(vector))

    def _point(self, angle: Value, share: Value) -> Vector:
        """From the receiver to the flame's surface, a share of the way up."""
        x = cos(angle) + share * self._flame.overhang - self._x
        return named("dx", x), named("dy", sin(angle) - self._y), share * self._flame.height - self._z

    def _raised(self, foot: Vector, share: Value) -> Vector:
        return named("dx", foot[0] + share * self._flame.overhang), foot[1], share * self._flame.height - self._z

    def _arc(self, share: float, *spans: tuple[Value, Value]) -> Vector:
        """The integral of d × dd / |d|² along spans of the base circle (`share` 0) or the top one (1)."""
        x, rise = named("ax", self._x - share * self._flame.overhang), share * self._flame.height - self._z
        offset = named("ρ", maximum(sqrt(x**2 + self._y**2), _SMALL))
        towards = named("α", _angle(self._y, x, offset))
        mean = named("A", offset**2 + 1 + rise**2)
        root = named("R", sqrt((((offset - 1) ** 2 + rise**2) + _SMALL**2) * (mean + 2 * offset)))
        ratio = named("m", 2 * offset / (mean + root))
        sweep: Value = 0.0
        bulge: Value = 0.0
        stretch: Value = 0.0
        for start, end in spans:
            first, last = start - towards, end - towards
            turns = [atan(ratio * sin(angle) / (1 - ratio * cos(angle))) for angle in (first, last)]
            nearness = [1 + ratio**2 - 2 * ratio * cos(angle) + _SMALL**2 for angle in (first, last)]
            sweep = sweep + (end - start)
            bulge = named("B", bulge + (turns[1] - turns[0]))
            stretch = named("Is", stretch + ln(nearness[1] / nearness[0]) / (2 * offset))
        plain = named("I0", (sweep + 2 * bulge) / root)
        weighted = named("Ic", (ratio * sweep + mean * bulge / offset) / root)
        return (
            rise * (stretch * sin(towards) - weighted * cos(towards)),
            -(rise * (stretch * cos(towards) + weighted * sin(towards))),
            plain - offset * weighted,
        )


def _angle(y: Value, x: Value, radius: Value) -> Value:
    """atan2, which a spreadsheet refuses at the origin."""
    return atan2(y, where(radius > _SMALL, x, 1))


def _edge(start: Vector, end: Vector) -> Vector:
    """The same integral along a straight line: the angle it subtends, along the normal of its plane."""
    (ax, ay, az), (bx, by, bz) = start, end
    normal = named("nx", ay * bz - az * by), named("ny", az * bx - ax * bz), named("nz", ax * by - ay * bx)
    size = maximum(_length(normal), 1e-12)
    weight = named("w", atan2(size, ax * bx + ay * by + az * bz) / size)
    return weight * normal[0], weight * normal[1], weight * normal[2]


def _total(*parts: Vector) -> Vector:
    """The view factor as a vector that points at the flame."""
    x, y, z = (
        named(f"F{axis}", -sum(terms[1:], terms[0]) / (2 * PI))
        for axis, terms in zip("xyz", zip(*parts, strict=True), strict=True)
    )
    return x, y, z


def _length(vector: Vector) -> Value:
    return sqrt(vector[0] ** 2 + vector[1] ** 2 + vector[2] ** 2)

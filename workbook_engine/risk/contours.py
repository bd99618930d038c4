"""Lines of equal individual risk."""

from dataclasses import dataclass

import contourpy
import numpy as np
import shapely

from workbook_engine.risk.individual import RiskField
from workbook_engine.risk.site import Array

LEVELS = (1e-4, 1e-5, 1e-6, 1e-7, 1e-8)
_NO_RISK = 1e-12


@dataclass(frozen=True)
class Contour:
    """`reach` is from the middle of the equipment, and None for a level that is never reached."""

    level: float
    region: shapely.MultiPolygon
    reach: float | None
    leaves_grid: bool

    @property
    def lines(self) -> list[Array]:
        return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(self.region))]


def contours_of(field: RiskField) -> list[Contour]:
    tracer = contourpy.contour_generator(
        field.east, field.north, np.log10(np.maximum(field.grid, _NO_RISK)), fill_type="OuterOffset"
    )
    middle = np.array([field.east.mean(), field.north.mean()])
    on_edge = max(edge.max() for edge in (field.grid[0], field.grid[-1], field.grid[:, 0], field.grid[:, -1]))
    contours = []
    for level in LEVELS:
        polygons = []
        for points, offsets in zip(*tracer.filled(np.log10(level), 10.0), strict=True):
            shell, *holes = (ring for ring in np.split(points, offsets[1:-1]))
            polygons.append(shapely.Polygon(shell, holes))
        region = shapely.MultiPolygon(polygons)
        reach = float(np.linalg.norm(shapely.get_coordinates(region) - middle, axis=1).max()) if polygons else None
        contours.append(Contour(level, region, reach, bool(on_edge > level)))
    return contours

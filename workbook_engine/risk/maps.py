"""A site's contours and zones in WGS 84, as GeoJSON and KML."""

import json
import re
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pyproj
import shapely

from workbook_engine.risk import schema
from workbook_engine.risk.results import Findings
from workbook_engine.risk.site import Array, positions

MARK = "Written by Workbook Engine"
_KML_COLOURS = {"contour": "ff2b18b2", "zone": "ff007be0", "boundary": "ff000000", "equipment": "ff5f3a1f"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def map_files(findings: Findings, title: str) -> dict[str, bytes]:
    """Each file's content by its ending; none for a site without coordinates."""
    settings = findings.site.settings
    if settings["latitude_deg"] is None:
        return {}
    plane = pyproj.Proj(proj="aeqd", lat_0=settings["latitude_deg"], lon_0=settings["longitude_deg"], ellps="WGS84")

    def on_the_globe(points: Array) -> Array:
        return np.column_stack(plane(points[:, 0], points[:, 1], inverse=True)).round(7)

    features = [
        (properties, shapely.transform(shapely.orient_polygons(shape), on_the_globe))
        for properties, shape in _features(findings)
    ]
    collection = {
        "type": "FeatureCollection",
        "description": MARK,
        "features": [
            {"type": "Feature", "properties": p, "geometry": shapely.geometry.mapping(shape)} for p, shape in features
        ],
    }
    return {".geojson": json.dumps(collection).encode(), ".kml": _kml(title, features)}


def _features(findings: Findings) -> Iterator[tuple[dict[str, Any], Any]]:
    for contour in findings.contours:
        if contour.reach is not None:
            name = f"Individual risk {contour.level:.0e} a year"
            yield {"kind": "contour", "name": name, "risk_per_year": contour.level}, contour.region.simplify(0.1)
    for outcome in findings.outcomes:
        if outcome.reach > 0:
            name = f"{outcome.scenario.name}: 1 % lethality in any wind"
            yield (
                {"kind": "zone", "name": name, "reach_m": outcome.reach},
                outcome.scenario.item.shape.buffer(outcome.reach),
            )
    for item in findings.site.items.values():
        yield {"kind": "equipment", "name": item.tag}, item.shape
    if corners := findings.site.rows(schema.BOUNDARY):
        yield {"kind": "boundary", "name": "Site boundary"}, shapely.Polygon(positions(corners))


def _kml(title: str, features: list[tuple[dict[str, Any], Any]]) -> bytes:
    def add(parent: ElementTree.Element, path: str, text: str | None = None) -> ElementTree.Element:
        for tag in path.split("/"):
            parent = ElementTree.SubElement(parent, tag)
        parent.text = text and _NOT_IN_XML.sub(" ", text)
        return parent

    def coordinates(shape: Any) -> str:
        return " ".join(f"{x},{y}" for x, y in shapely.get_coordinates(shape))

    root = ElementTree.Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = add(root, "Document")
    add(document, "description", MARK)
    document.insert(0, ElementTree.Element("name"))
    document[0].text = _NOT_IN_XML.sub(" ", title)
    for kind, colour in _KML_COLOURS.items():
        style = ElementTree.SubElement(document, "Style", id=kind)
        add(style, "LineStyle/color", colour)
        add(style, "PolyStyle/fill", "0")
    for properties, shape in features:
        placemark = add(document, "Placemark")
        add(placemark, "name", properties["name"])
        add(placemark, "visibility", "0" if properties["kind"] == "zone" else "1")
        add(placemark, "styleUrl", f"#{properties['kind']}")
        geometry = add(placemark, "MultiGeometry")
        for part in shapely.get_parts(shape):
            if part.geom_type != "Polygon":
                add(geometry, f"{part.geom_type}/coordinates", coordinates(part))
                continue
            polygon = add(geometry, "Polygon")
            add(polygon, "outerBoundaryIs/LinearRing/coordinates", coordinates(part.exterior))
            for hole in part.interiors:
                add(polygon, "innerBoundaryIs/LinearRing/coordinates", coordinates(hole))
    return bytes(ElementTree.tostring(root, encoding="utf-8", xml_declaration=True))

"""The area to search. Lapwing itself transforms it into the layer's CRS."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsRectangle


@dataclass(frozen=True)
class Area:
    """A rectangle or a polygon."""

    box: tuple[float, ...]
    """XMIN, YMIN, XMAX, YMAX."""
    polygon: QgsGeometry | None
    crs: str
    """The area's CRS as WKT, or empty if it is the layer's."""

    @staticmethod
    def of(
        shape: QgsRectangle | QgsGeometry,
        crs: QgsCoordinateReferenceSystem,
        layer_crs: QgsCoordinateReferenceSystem,
    ) -> Area:
        """As on the map, coordinates are taken as they are where either CRS is missing."""
        polygon = shape if isinstance(shape, QgsGeometry) else None
        box = shape.boundingBox() if polygon is not None else shape
        ends = (box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
        return Area(ends, polygon, wkt_of(crs) if layer_crs.isValid() and crs != layer_crs else "")


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """The CRS as WKT, or empty if there is none."""
    variant = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED
    return str(crs.toWkt(variant)) if crs.isValid() else ""

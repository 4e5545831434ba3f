"""Rectangles of QGIS as Lapwing's XMIN, YMIN, XMAX, YMAX."""

from __future__ import annotations

from qgis.core import QgsCoordinateTransform, QgsRectangle

HALF_TURN = 180.0


def ends(box: QgsRectangle) -> list[float]:
    return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]


def transformed(box: QgsRectangle, transform: QgsCoordinateTransform) -> list[float]:
    """XMIN is above XMAX where the box crosses the antimeridian. May raise QgsCsException."""
    west, south, east, north = ends(transform.transformBoundingBox(box))
    projected_to_degrees = (
        transform.destinationCrs().isGeographic() and not transform.sourceCrs().isGeographic()
    )
    if projected_to_degrees and east - west > HALF_TURN:
        # The box round QGIS's samples may leave out the strip along the antimeridian.
        west, _, east, _ = ends(transform.transformBoundingBox(box, handle180Crossover=True))
        if west - east < HALF_TURN:
            west, east = -HALF_TURN, HALF_TURN
    return [west, south, east, north]

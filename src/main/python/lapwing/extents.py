"""Rectangles of QGIS as Lapwing's XMIN, YMIN, XMAX, YMAX. An empty list is everywhere."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsRectangle,
    QgsUnitTypes,
)

HALF_TURN = 180.0
SURROUNDINGS_DEGREES = 5.0
"""How far beyond a layer its projection is trusted."""


def ends(box: QgsRectangle) -> list[float]:
    return [box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()]


def in_layer(
    box: QgsRectangle, inward: QgsCoordinateTransform, layer_extent: Callable[[], QgsRectangle]
) -> list[float]:
    """The box in a layer's CRS, with XMIN above XMAX where it crosses the antimeridian. Far from
    its own area a projection gives nonsense, so a box is cut to the layer's surroundings first.
    Raises QgsCsException if the box has no place in that CRS."""
    if not inward.isValid() or inward.isShortCircuited():
        return ends(box)
    layer = layer_extent()
    reach = _reach(layer, inward, box)
    if reach is None:
        return _transformed(box, inward)
    degree = QgsUnitTypes.fromUnitToUnitFactor(
        QgsUnitTypes.DistanceUnit.DistanceDegrees, inward.sourceCrs().mapUnits()
    )
    surroundings = reach.buffered(SURROUNDINGS_DEGREES * degree)
    if box.contains(reach):
        return _around(layer, box, inward) if surroundings.contains(box) else []
    if inward.destinationCrs().isGeographic():
        return _transformed(box, inward)
    if box.intersects(surroundings):
        return _transformed(box.intersect(surroundings), inward)
    return _beside(layer, box, inward)


def _reach(
    layer: QgsRectangle, inward: QgsCoordinateTransform, box: QgsRectangle
) -> QgsRectangle | None:
    """The layer's extent in the CRS of the box, and in degrees at the turn nearest to it."""
    if layer.isNull():
        return None
    outward = QgsCoordinateTransform(inward.destinationCrs(), inward.sourceCrs(), inward.context())
    try:
        west, south, east, north = ends(outward.transformBoundingBox(layer))
    except QgsCsException:
        return None
    if not all(map(math.isfinite, (west, south, east, north))):
        return None
    if inward.sourceCrs().isGeographic():
        turns = round((box.center().x() - (west + east) / 2) / (2 * HALF_TURN))
        west, east = west + turns * 2 * HALF_TURN, east + turns * 2 * HALF_TURN
    return QgsRectangle(west, south, east, north)


def _around(layer: QgsRectangle, box: QgsRectangle, inward: QgsCoordinateTransform) -> list[float]:
    """A box that holds the layer. QGIS's samples of it may miss the edges of a world map."""
    try:
        seen = _transformed(box, inward)
    except QgsCsException:
        return []
    return seen if seen[0] > seen[2] or QgsRectangle(*seen).contains(layer) else []


def _beside(layer: QgsRectangle, box: QgsRectangle, inward: QgsCoordinateTransform) -> list[float]:
    """A box that misses the layer. If its image does not, a point beside the layer stands in."""
    with contextlib.suppress(QgsCsException):
        seen = _transformed(box, inward)
        if not QgsRectangle(*seen).intersects(layer):
            return seen
    return [layer.xMaximum() + layer.width() + 1, layer.yMaximum()] * 2


def _transformed(box: QgsRectangle, transform: QgsCoordinateTransform) -> list[float]:
    west, south, east, north = ends(transform.transformBoundingBox(box))
    projected_to_degrees = (
        transform.destinationCrs().isGeographic() and not transform.sourceCrs().isGeographic()
    )
    if projected_to_degrees and east - west > HALF_TURN:
        # The box round QGIS's samples may leave out the strip along the antimeridian.
        west, _, east, _ = ends(transform.transformBoundingBox(box, handle180Crossover=True))
        if west - east < HALF_TURN:
            west, east = -HALF_TURN, HALF_TURN
    if not all(map(math.isfinite, (west, south, east, north))):
        raise QgsCsException("The box has no finite image.")
    return [west, south, east, north]

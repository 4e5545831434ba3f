"""Between the map canvas and a layer: the view in the layer's CRS, highlights, and zooming."""

from __future__ import annotations

from qgis.core import (
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtGui import QColor

from ..extents import Area

GEOMETRY_TYPES = (
    QgsWkbTypes.GeometryType.PolygonGeometry,
    QgsWkbTypes.GeometryType.LineGeometry,
    QgsWkbTypes.GeometryType.PointGeometry,
)
ZOOM_MARGIN = 3.0
# Highlights are painted on the GUI thread, and cost more with more vertices and pixels.
MOST_VERTICES = 20_000
MOST_SCREENS = 8


def outline(canvas: QgsMapCanvas) -> QgsRectangle | QgsGeometry:
    """What the map shows, in its own CRS: a polygon if it is rotated."""
    if canvas.rotation() == 0:
        return canvas.extent()
    corners = canvas.mapSettings().visiblePolygon()
    return QgsGeometry.fromPolygonXY([[QgsPointXY(corners[index % 4]) for index in range(5)]])


def view(canvas: QgsMapCanvas, layer: QgsVectorLayer) -> Area:
    return Area.of(outline(canvas), canvas.mapSettings().destinationCrs(), layer.crs())


def affordable(
    geometries: list[QgsGeometry], canvas: QgsMapCanvas, layer: QgsVectorLayer
) -> list[QgsGeometry]:
    """As many of the first geometries as can be painted quickly."""
    screen = canvas.mapSettings().outputExtentToLayerExtent(layer, canvas.extent())
    if screen.isEmpty():
        screen = QgsGeometry.collectGeometry(geometries).boundingBox()
    taken: list[QgsGeometry] = []
    vertices, area = MOST_VERTICES, MOST_SCREENS * screen.area()
    for geometry in geometries:
        own_vertices = geometry.constGet().nCoordinates()
        own_area = min(geometry.area(), screen.area())
        if not taken or (own_vertices <= vertices and own_area <= area):
            taken.append(geometry)
            vertices, area = vertices - own_vertices, area - own_area
    return taken


def zoom_to(canvas: QgsMapCanvas, layer: QgsVectorLayer, geometry: QgsGeometry) -> None:
    if geometry.isEmpty():
        return
    box: QgsRectangle = canvas.mapSettings().layerExtentToOutputExtent(
        layer, geometry.boundingBox()
    )
    side = ZOOM_MARGIN * max(box.width(), box.height())
    if side > 0:
        canvas.setExtent(QgsRectangle.fromCenterAndSize(box.center(), side, side))
    else:
        canvas.setCenter(box.center())
    canvas.refresh()


class Highlight:
    """Geometries of any type, drawn over the map in one colour."""

    def __init__(self, canvas: QgsMapCanvas, colour: str, width: int) -> None:
        self.canvas = canvas
        self.bands = {kind: QgsRubberBand(canvas, kind) for kind in GEOMETRY_TYPES}
        fill = QColor(colour)
        fill.setAlpha(110)
        for band in self.bands.values():
            band.setStrokeColor(QColor(colour))
            band.setFillColor(fill)
            band.setWidth(width)
            band.setIconSize(8 + width)

    def show(self, geometries: list[QgsGeometry], layer: QgsVectorLayer | None) -> None:
        # Two lines may share a stretch and a point besides.
        parts = [part for each in geometries for part in each.asGeometryCollection()]
        for kind, band in self.bands.items():
            band.reset(kind)
            some = [each for each in parts if each.type() == kind and not each.isEmpty()]
            if some:
                band.setToGeometry(QgsGeometry.collectGeometry(some), layer)

    def remove(self) -> None:
        for band in self.bands.values():
            self.canvas.scene().removeItem(band)
        self.bands = {}

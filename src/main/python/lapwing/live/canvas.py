"""Between the map canvas and a layer: the view in the layer's CRS, highlights, and zooming."""

from __future__ import annotations

import math

from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from .. import styles
from ..extents import Area
from .findings import Finding

GEOMETRY_TYPES = (
    QgsWkbTypes.GeometryType.PolygonGeometry,
    QgsWkbTypes.GeometryType.LineGeometry,
    QgsWkbTypes.GeometryType.PointGeometry,
)
COLOUR_A = styles.GREEN
COLOUR_B = styles.PURPLE
HATCHINGS = (Qt.BrushStyle.BDiagPattern, Qt.BrushStyle.FDiagPattern)
CHOSEN = "#212529"
ZOOM_MARGIN = 3.0
# Highlights are painted on the GUI thread, and cost more with more vertices and pixels.
MOST_VERTICES = 20_000
MOST_SCREENS = 8
DOT_PIXELS = 10


def outline(canvas: QgsMapCanvas) -> QgsRectangle | QgsGeometry:
    """What the map shows, in its own CRS: a polygon if it is rotated."""
    if canvas.rotation() == 0:
        return canvas.extent()
    corners = canvas.mapSettings().visiblePolygon()
    return QgsGeometry.fromPolygonXY([[QgsPointXY(corners[index % 4]) for index in range(5)]])


def area_of(shape: QgsRectangle | QgsGeometry, canvas: QgsMapCanvas, layer: QgsVectorLayer) -> Area:
    """`shape` is in the map's CRS."""
    return Area.of(shape, canvas.mapSettings().destinationCrs(), layer.crs())


def dot_spacing(canvas: QgsMapCanvas, layer: QgsVectorLayer) -> float:
    """In the layer's units, the distance under which one dot would hide another."""
    screen = canvas.mapSettings().outputExtentToLayerExtent(layer, canvas.extent())
    width: float = (
        screen.width() if screen.isFinite() and screen.width() > 0 else layer.extent().width()
    )
    return width * DOT_PIXELS / max(1, int(canvas.width())) if 0 < width < math.inf else 1.0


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
    """Geometries of any type in one colour. A white rim sets them off from any fill."""

    def __init__(
        self,
        canvas: QgsMapCanvas,
        colour: str,
        width: int,
        opacity: int = 110,
        dot: int = DOT_PIXELS,
    ) -> None:
        self.canvas = canvas
        self.bands = {kind: QgsRubberBand(canvas, kind) for kind in GEOMETRY_TYPES}
        white, fill = QColor("white"), QColor(colour)
        fill.setAlpha(opacity)
        *shapes, dots = self.bands.values()
        for band in shapes:
            band.setStrokeColor(QColor(colour))
            band.setSecondaryStrokeColor(white)
            band.setFillColor(fill)
            band.setWidth(width)
        dots.setStrokeColor(white)
        dots.setFillColor(QColor(colour))
        dots.setSecondaryStrokeColor(QColor(CHOSEN))
        dots.setWidth(2)
        dots.setIconSize(dot)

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


class Marks:
    """All that the panel draws on the map. Each finding has a dot, which shows at any scale."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        self.canvas = canvas
        self.features = [
            Highlight(canvas, colour, 3, opacity=255) for colour in (COLOUR_A, COLOUR_B)
        ]
        # Hatching keeps its colour over that of the selection, and hides no imagery.
        for highlight, hatching in zip(self.features, HATCHINGS):
            highlight.bands[GEOMETRY_TYPES[0]].setBrushStyle(hatching)
        self.gaps = Highlight(canvas, styles.BLUE, 2)
        self.overlaps = Highlight(canvas, styles.RED, 2)
        self.chosen = Highlight(canvas, CHOSEN, 2, opacity=0, dot=DOT_PIXELS + 4)

    def show(
        self,
        findings: list[Finding],
        dots: dict[str, list[list[float]]],
        layer: QgsVectorLayer | None,
    ) -> None:
        """`dots` are the places of the overlaps and of the gaps that are not listed."""
        for name, highlight in (("overlaps", self.overlaps), ("gaps", self.gaps)):
            own = [each for each in findings if each.is_gap == (name == "gaps")]
            points = [each.point for each in own if each.point is not None]
            points += [QgsPointXY(x, y) for x, y in dots.get(name, ())]
            shapes = affordable([each.shape for each in own], self.canvas, layer) if own else []
            highlight.show([*shapes, QgsGeometry.fromMultiPointXY(points)], layer)

    def choose(
        self,
        finding: Finding | None,
        layer: QgsVectorLayer | None,
        pair: list[tuple[QgsVectorLayer, QgsFeature]],
    ) -> None:
        shapes = [] if finding is None else [finding.shape]
        if finding is not None and finding.point is not None:
            shapes.append(QgsGeometry.fromPointXY(finding.point))
        self.chosen.show(shapes, layer)
        for highlight in self.features:
            highlight.show([], None)
        for highlight, (own, feature) in zip(self.features, pair):
            geometry = feature.geometry()
            geometry.convertToStraightSegment()
            highlight.show([geometry], own)

    def remove(self) -> None:
        for highlight in (*self.features, self.gaps, self.overlaps, self.chosen):
            highlight.remove()

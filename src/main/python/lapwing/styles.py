"""How results look. Outlines are wide, since a sliver is all outline."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeatureRenderer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor, QIcon

Style = Callable[[QgsVectorLayer], QgsFeatureRenderer]

ICON = str(Path(__file__).with_name("icon.svg"))
RED = "#e5383b"
ORANGE = "#f3722c"
AMBER = "#f4a100"
BLUE = "#1d7fd1"
PURPLE = "#8338ec"
GREEN = "#2a9d8f"
GREY = "#6c757d"
KINDS = {"partial": RED, "contains": ORANGE, "within": ORANGE, "duplicate": PURPLE, "touch": GREY}
DEPTHS = ("#e3ece9", "#fdb863", "#f1683c", "#c81d25", "#67001f")
MOST_CLASS_COLOURS = 100


def icon() -> QIcon:
    return QIcon(ICON)


def by_kind(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    present = layer.uniqueValues(layer.fields().indexOf("kind")) or KINDS
    colours = {kind: colour for kind, colour in KINDS.items() if kind in present}
    return _categories(layer, "kind", colours, width=0.6)


def overlapping(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return QgsSingleSymbolRenderer(_symbol(layer, AMBER, opacity=0.15, width=0.3))


def gaps(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return QgsSingleSymbolRenderer(_symbol(layer, BLUE, opacity=0.6, width=0.6))


def by_reason(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return _categories(layer, "reason", {"overlap": RED, "gap": BLUE}, width=0.6)


def cleaned(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return QgsSingleSymbolRenderer(_symbol(layer, GREEN, opacity=0.15, width=0.2))


def removed(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return QgsSingleSymbolRenderer(_symbol(layer, PURPLE, opacity=0.35, width=0.4))


def selected(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    return QgsSingleSymbolRenderer(_symbol(layer, BLUE, opacity=0.35, width=0.4))


def problems(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    cross = {"name": "cross2", "outline_color": "#212529", "outline_width": "0.7", "size": "3"}
    return QgsSingleSymbolRenderer(QgsMarkerSymbol.createSimple(cross))


def by_class(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    if layer.featureCount() > MOST_CLASS_COLOURS:
        return selected(layer)
    rows = layer.getFeatures(QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry))
    golden_angle = 137.5
    colours = {
        row["class"]: QColor.fromHsv(int(200 + golden_angle * index) % 360, 130, 215).name()
        for index, row in enumerate(rows)
    }
    return _categories(layer, "class", colours, width=0.1)


def by_depth(layer: QgsVectorLayer) -> QgsFeatureRenderer:
    ranges = []
    for depth, colour in enumerate(DEPTHS, start=1):
        symbol = _symbol(layer, colour, opacity=0.85, width=0.1 if depth == 1 else 0.4)
        last = depth == len(DEPTHS)
        label = f"{depth} or more" if last else str(depth)
        ranges.append(QgsRendererRange(depth - 0.5, 1e9 if last else depth + 0.5, symbol, label))
    return QgsGraduatedSymbolRenderer("depth", ranges)


def _categories(
    layer: QgsVectorLayer, field: str, colours: dict[Any, str], width: float
) -> QgsFeatureRenderer:
    label = layer.fields().field(field).displayString
    categories = [
        QgsRendererCategory(value, _symbol(layer, colour, 0.6, width), label(value))
        for value, colour in colours.items()
    ]
    return QgsCategorizedSymbolRenderer(field, categories)


def _symbol(layer: QgsVectorLayer, colour: str, opacity: float, width: float) -> QgsSymbol:
    if layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry:
        return QgsMarkerSymbol.createSimple({"color": colour, "outline_color": "white"})
    if layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry:
        return QgsLineSymbol.createSimple({"color": colour, "width": str(width + 0.3)})
    symbol = QgsFillSymbol.createSimple(
        {"outline_color": colour, "outline_width": str(width), "joinstyle": "round"}
    )
    fill = QColor(colour)
    fill.setAlphaF(opacity)
    symbol.setColor(fill)
    return symbol


NAME = "Lapwing"
DESCRIPTION = "Written by Lapwing"
"""Tells Lapwing's styles from the user's own, here and on the command line."""


def renderer_of(written: QgsVectorLayer) -> QgsFeatureRenderer | None:
    """The style of a layer that Lapwing wrote into a GeoPackage."""
    is_styled = written.isSpatial() and written.loadDefaultStyle()[1]
    return written.renderer().clone() if is_styled else None


def store(renderer: QgsFeatureRenderer, source: str) -> None:
    """Saves a style with a layer of a GeoPackage. The user's own styles for it come first."""
    opening = QgsVectorLayer.LayerOptions(False)
    opening.skipCrsValidation = True
    layer = QgsVectorLayer(source, NAME, "ogr", opening)
    count, ids, names, descriptions, _ = layer.listStylesInDatabase()
    own = []
    for index in range(count):  # The layer's styles come before those of other layers.
        if descriptions[index] == DESCRIPTION:
            layer.deleteStyleFromDatabase(ids[index])
        else:
            own.append(names[index])
    if NAME not in own:
        layer.setRenderer(renderer.clone())
        layer.saveStyleToDatabase(NAME, DESCRIPTION, not own, "")

"""The icon, the panel's colours, and the styles that Lapwing writes with its results."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsFeatureRenderer, QgsVectorLayer
from qgis.PyQt.QtGui import QIcon

ICON = str(Path(__file__).with_name("icon.svg"))
RED = "#e5383b"
GREEN = "#2a9d8f"
PURPLE = "#8338ec"
BLUE = "#1d7fd1"
NAME = "Lapwing"
DESCRIPTION = "Written by Lapwing"
"""Tells Lapwing's styles from the user's own, here and on the command line."""


def icon() -> QIcon:
    return QIcon(ICON)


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

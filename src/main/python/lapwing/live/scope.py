"""The area that the list is about. It is the map's view until a finding is visited. It then stays
as it was, so that the list keeps still, until the user takes the map elsewhere."""

from __future__ import annotations

import contextlib

from qgis.core import (
    QgsCsException,
    QgsGeometry,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas

from . import canvas
from .findings import Finding


class Scope:
    def __init__(self, map_canvas: QgsMapCanvas) -> None:
        self.canvas = map_canvas
        self._held: QgsRectangle | QgsGeometry | None = None
        self._overview = QgsReferencedRectangle()
        self._visited = QgsRectangle()
        self._is_zooming = False

    @property
    def is_held(self) -> bool:
        return self._held is not None

    def shape(self) -> QgsRectangle | QgsGeometry:
        """In the map's CRS."""
        return canvas.outline(self.canvas) if self._held is None else self._held

    def view(self) -> QgsReferencedRectangle:
        crs = self.canvas.mapSettings().destinationCrs()
        return QgsReferencedRectangle(self.canvas.extent(), crs)

    def visit(self, finding: Finding, layer: QgsVectorLayer) -> None:
        if self._held is None:
            self._held, self._overview = canvas.outline(self.canvas), self.view()
        box = finding.shape.boundingBox()
        self._visited = self.canvas.mapSettings().layerExtentToOutputExtent(layer, box)
        self._is_zooming = True
        canvas.zoom_to(self.canvas, layer, finding.shape)
        self._is_zooming = False

    def release(self) -> None:
        self._held = None

    def go_back(self) -> None:
        self.release()
        with contextlib.suppress(QgsCsException):
            self.canvas.setReferencedExtent(self._overview)
        self.canvas.refresh()

    def follows_view(self) -> bool:
        """Call it when the view has changed. The area is let go once the visited finding is out of
        sight, or the view is wider than the area."""
        view = self.view()
        if (
            self.is_held
            and not self._is_zooming
            and (
                view.crs() != self._overview.crs()
                or not view.intersects(self._visited)
                or view.area() > 1.5 * self._overview.area()
            )
        ):
            self.release()
        return not self.is_held

    def widen(self) -> bool:
        """Takes the view in, since an edit there must show. Returns whether the area grew."""
        if self._held is None:
            return False
        held, view = _polygon(self._held), _polygon(canvas.outline(self.canvas))
        if held.contains(view):
            return False
        self._held = held.combine(view)
        return True


def _polygon(shape: QgsRectangle | QgsGeometry) -> QgsGeometry:
    return shape if isinstance(shape, QgsGeometry) else QgsGeometry.fromRect(shape)

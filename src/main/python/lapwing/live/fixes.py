"""Asks Lapwing to mend findings, and puts its changes into a layer's edit buffer."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsRectangle,
    QgsSpatialIndex,
    QgsTask,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from ..messages import LapwingError
from .buffer import MOST_CHARACTERS, layer_order, plain_value, wkb_of
from .findings import Finding, geometry_of
from .rules import Rules
from .words import Units

TOO_MUCH = "These features are too many or too detailed for the panel. Zoom in, or run Clean layer."


@dataclass(frozen=True)
class Fix:
    """What is to be mended in one layer."""

    layer: QgsVectorLayer
    title: str
    """Its name under Undo."""
    units: Units
    faults: list[Finding]
    """Those that go by the rules of cleaning."""
    members: dict[str, Any] = field(default_factory=dict)
    """The other members of the request."""
    given: list[int] = field(default_factory=list)
    """The layer's features in an overlap that the user has decided."""
    spared: frozenset[int] = frozenset()
    """The features that must stay as they are, with their faults."""

    def groups(self) -> list[list[int]]:
        """The features of each fault that is to be mended."""
        every = [self.given, *(fault.features for fault in self.faults)]
        return [ids for ids in every if ids and self.spared.isdisjoint(ids)]

    def request(self, features: list[dict[str, Any]]) -> dict[str, Any]:
        faults = [fault for fault in self.faults if self.spared.isdisjoint(fault.features)]
        return {
            **self.members,
            "pairs": [fault.place() for fault in faults if not fault.is_gap],
            "gaps": [fault.place() for fault in faults if fault.is_gap],
            "features": [each for each in features if each["feature"] not in self.spared],
        }


class Gathering(QgsTask):
    """Reads the features of a `fix`, with their unsaved edits: those at its faults, and those round
    them, which may gain a vertex."""

    def __init__(self, layer: QgsVectorLayer, faults: list[list[int]], rules: Rules) -> None:
        """Each fault is given by the ids of its features in this layer."""
        super().__init__(
            "Reading the features to mend",
            QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt,
        )
        self.features: list[dict[str, Any]] = []
        self.error = "Cancelled."
        self._source = QgsVectorLayerFeatureSource(layer)
        self._faults = faults
        self._same = rules.same
        # Under a span, what lies near may be of another time.
        self._takes_others = not rules.span_start
        self._request = QgsFeatureRequest().setSubsetOfAttributes([rules.same], layer.fields())
        self._room = MOST_CHARACTERS - 120 * len(faults)

    def run(self) -> bool:
        try:
            ids = {fid for fault in self._faults for fid in fault}
            request = QgsFeatureRequest(self._request).setFilterFids(list(ids))
            boxes = self._read(request, lambda _: True)
            if len(boxes) < len(ids):
                raise LapwingError("A feature of this finding is gone. Press Refresh.")
            if self._takes_others and ids:
                self._read_others(boxes)
        except LapwingError as error:
            self.error = str(error)
            return False
        finally:
            self._source = None
        # The earlier feature wins a tie.
        self.features.sort(key=lambda each: layer_order(each["feature"]))
        return not self.isCanceled()

    def _read_others(self, boxes: dict[int, QgsRectangle]) -> None:
        """A vertex arises only where two features of a fault cross, so the largest box of each
        fault, which may be that of a whole road network, can be left out."""
        near, whole = QgsSpatialIndex(), None
        for fault in self._faults:
            for fid in sorted(fault, key=lambda fid: boxes[fid].area())[: max(1, len(fault) - 1)]:
                near.addFeature(fid, boxes[fid])
                whole = whole or QgsRectangle(boxes[fid])
                whole.combineExtentWith(boxes[fid])
        self._read(
            QgsFeatureRequest(self._request).setFilterRect(whole),
            lambda each: each.id() not in boxes and near.intersects(each.geometry().boundingBox()),
        )

    def _read(
        self, request: QgsFeatureRequest, is_wanted: Callable[[QgsFeature], Any]
    ) -> dict[int, QgsRectangle]:
        boxes = {}
        for feature in self._source.getFeatures(request):
            if self.isCanceled():
                break
            wkb = wkb_of(feature) if is_wanted(feature) else None
            if wkb is not None:
                value = plain_value(feature, self._same) if self._same else None
                group = "" if value in (None, "") else json.dumps(value)
                self.features.append({"feature": feature.id(), "wkb": wkb, "group": group})
                boxes[feature.id()] = feature.geometry().boundingBox()
                self._room -= len(wkb) + 2 * len(group) + 60
                if self._room < 0:
                    raise LapwingError(TOO_MUCH)
        return boxes


def apply(layer: QgsVectorLayer, title: str, changes: list[dict[str, Any]]) -> None:
    """Makes all of the changes as one step of undo, or none. A `wkb` of None deletes a feature.
    There must be no `misfits`."""
    geometries = {
        change["feature"]: change["wkb"] and _fitted(layer, change["wkb"])[0] for change in changes
    }
    if not layer.isEditable() and not layer.startEditing():
        raise LapwingError(f"QGIS cannot edit {layer.name()}. Check that it is not read-only.")
    layer.beginEditCommand(title)
    if all(
        layer.deleteFeature(fid) if geometry is None else layer.changeGeometry(fid, geometry)
        for fid, geometry in geometries.items()
    ):
        layer.endEditCommand()
        layer.triggerRepaint()
    else:
        layer.destroyEditCommand()
        raise LapwingError(f"The data source of {layer.name()} does not allow this change.")


def misfits(layer: QgsVectorLayer, changes: list[dict[str, Any]]) -> set[int]:
    """The features that would have several parts, in a layer that cannot save such a geometry."""
    return {
        each["feature"] for each in changes if each["wkb"] and len(_fitted(layer, each["wkb"])) != 1
    }


def _fitted(layer: QgsVectorLayer, wkb: str) -> list[QgsGeometry]:
    """As geometries of the layer's type."""
    geometry = geometry_of(wkb)
    if QgsWkbTypes.flatType(layer.wkbType()) == QgsWkbTypes.Type.Unknown:
        return [geometry]
    return list(geometry.coerceToType(layer.wkbType()))

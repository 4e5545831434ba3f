"""Follows a layer's edit buffer. It notes only which features have changed, and reads them from
QGIS when they are sent, so an edit, its undoing and a rollback all take the same path."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import Any

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from .. import export
from ..snapshot import Snapshot

BATCH_FEATURES = 250
MOST_CHARACTERS = 11_000_000
"""Of the geometries in one request."""
KEYED_PROVIDERS = ("postgres", "spatialite", "memory")


class Buffer(QObject):
    changed = pyqtSignal()
    """A feature has been edited. It may or may not be `pending`."""
    replaced = pyqtSignal()
    """The layer must be read again."""
    saved = pyqtSignal()
    fields_updated = pyqtSignal()

    def __init__(self, layer: QgsVectorLayer, fields: list[str]) -> None:
        """`fields` are those that the rules read."""
        super().__init__()
        self.layer = layer
        self.pending: set[int] = set()
        """The features that Java has yet to hear of."""
        self.version = 0
        """Counts the changes."""
        self._fields = fields
        self._origins = self._field_origins()
        self._unsaved: set[int] = set()
        self._needs_copy = False
        self._is_saving = False
        self._has_deleted = False
        for signal, slot in self._signals():
            signal.connect(slot)

    def dispose(self) -> None:
        for signal, slot in () if sip.isdeleted(self.layer) else self._signals():
            signal.disconnect(slot)

    def copy_edits(self) -> None:
        """Has the unsaved features opened with the rest, in place of what the file holds."""
        self._needs_copy = self.layer.isModified()

    def snapshot(self, replays: bool) -> Snapshot:
        """What to open. Under `replays` that is the saved file if it can be, and the unsaved
        features become `pending`."""
        layer = self.layer
        snapshot = Snapshot.of_shapes(layer)
        if self._fields:
            source = QgsVectorLayerFeatureSource(layer)
            snapshot = replace(Snapshot.of_source(layer, layer, True), features=source.getFeatures)
        self._unsaved, self.pending = self._buffered(), set()
        if not replays:
            return snapshot
        # A filter goes to Lapwing as a list of ids, which no added feature would pass.
        in_place = (
            snapshot.file is not None
            and (snapshot.file.has_crs or layer.crs().isValid())
            and not (layer.subsetString() or self._needs_copy)
            and all(snapshot.stored_names.get(name) == name for name in self._fields)
        )
        self.pending = set(self._unsaved) if in_place else set()
        return replace(snapshot, is_changed=not in_place, is_whole=snapshot.is_whole or in_place)

    def take(self) -> list[dict[str, Any]]:
        """Some of the pending features as they are now, in the form of an `edit`."""
        ids = list(islice(self.pending, BATCH_FEATURES))
        request = QgsFeatureRequest().setFilterFids(ids)
        request.setSubsetOfAttributes(self._fields, self.layer.fields())
        found = {feature.id(): feature for feature in self.layer.getFeatures(request)}
        edits: list[dict[str, Any]] = []
        room = MOST_CHARACTERS
        for fid in ids:
            feature = found.get(fid)
            edit: dict[str, Any] = {"feature_id": fid, "wkb": wkb_of(feature)}
            room -= len(edit["wkb"] or "")
            if room < 0:
                if not edits:
                    self.copy_edits()
                    self._replace()
                break
            if feature is not None and self._fields:
                edit["values"] = {name: plain_value(feature, name) for name in self._fields}
            edits.append(edit)
            self.pending.discard(fid)
        return edits

    def _signals(self) -> list[tuple[Any, Callable[..., None]]]:
        layer = self.layer
        return [
            (layer.featureAdded, self._touch),
            (layer.featureDeleted, self._touch),
            (layer.geometryChanged, self._touch),
            (layer.attributeValueChanged, self._touch_value),
            (layer.beforeCommitChanges, self._before_saving),
            (layer.afterCommitChanges, self._after_saving),
            (layer.afterRollBack, self._after_rollback),
            (layer.updatedFields, self._check_fields),
            (layer.dataChanged, self._data_changed),
            (layer.subsetStringChanged, self._replace),
            (layer.crsChanged, self._replace),
            (layer.dataSourceChanged, self._replace),
        ]

    def _buffered(self) -> set[int]:
        buffer = self.layer.editBuffer()
        if buffer is None:
            return set()
        values = buffer.changedAttributeValues() if self._fields else ()
        return {
            *buffer.addedFeatures(),
            *buffer.deletedFeatureIds(),
            *buffer.changedGeometries(),
            *values,
        }

    def _touch(self, fid: int, *_: Any) -> None:
        self.pending.add(fid)
        self._unsaved.add(fid)
        self._note()

    def _touch_value(self, fid: int, index: int, *_: Any) -> None:
        """A joined or a virtual field may depend on any other."""
        derived = (QgsFields.FieldOrigin.OriginJoin, QgsFields.FieldOrigin.OriginExpression)
        if any(at == index or origin in derived for at, origin, _ in self._origins):
            self._touch(fid)
        else:
            self._note()

    def _note(self) -> None:
        self.version += 1
        self.changed.emit()

    def _replace(self) -> None:
        self.version += 1
        self.replaced.emit()

    def _before_saving(self) -> None:
        self._is_saving = True
        self._has_deleted = bool(self.layer.editBuffer().deletedFeatureIds())
        # A commit that fails sends no signal, and may have saved a part.
        QTimer.singleShot(0, self._after_trying_to_save)

    def _after_trying_to_save(self) -> None:
        if self._is_saving and not sip.isdeleted(self.layer):
            self._after_saving()

    def _after_saving(self) -> None:
        """QGIS has announced the real ids of added features as deletions and additions."""
        self._is_saving = self._needs_copy = False
        storage = self.layer.dataProvider().storageType()
        keeps_ids = (
            self.layer.providerType() in KEYED_PROVIDERS
            or storage == "GPKG"
            or (storage == "ESRI Shapefile" and not self._has_deleted)
        )
        # A saved feature may fail the filter, which QGIS does not apply to a request by id.
        if keeps_ids and not self.layer.subsetString():
            self._resend()
            self.saved.emit()
        else:
            self._replace()

    def _after_rollback(self) -> None:
        if self.layer.dataProvider().transaction() is None:
            self._resend()
        else:
            self._replace()

    def _resend(self) -> None:
        """The data source may have changed a feature as it saved it."""
        self.pending |= self._unsaved
        self._unsaved = self._buffered()
        self._note()

    def _data_changed(self) -> None:
        if not self._is_saving:
            self._replace()

    def _field_origins(self) -> list[tuple[int, Any, Any]]:
        fields = self.layer.fields()
        places = (fields.indexOf(name) for name in self._fields)
        return [(at, fields.fieldOrigin(at), fields.at(at).type()) for at in places if at >= 0]

    def _check_fields(self) -> None:
        self.fields_updated.emit()
        before, self._origins = self._origins, self._field_origins()
        if before != self._origins:
            self._replace()


def layer_order(fid: int) -> tuple[bool, int]:
    """A key to sort by. QGIS numbers added features downwards from 0, and saves them last."""
    return fid < 0, abs(fid)


def wkb_of(feature: QgsFeature | None) -> str | None:
    """In hexadecimal, with its Z, M and arcs."""
    if feature is None or feature.geometry().isEmpty():
        return None
    return bytes(feature.geometry().asWkb()).hex()


def plain_value(feature: QgsFeature, name: str) -> Any:
    """A value as JSON can hold it."""
    value = export.stored(export.unsaved(feature[name], feature.fields().field(name)))
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else math.copysign(1e308, value)
    return value.hex() if isinstance(value, bytes) else value

"""Copies a layer to a GeoPackage, with its feature ids in a field."""

from __future__ import annotations

import json
from typing import Any, Protocol

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from .messages import LapwingError
from .snapshot import Snapshot

TABLE = "input"
PLAIN_TYPES = (
    QVariant.Bool,
    QVariant.Int,
    QVariant.LongLong,
    QVariant.Double,
    QVariant.String,
    QVariant.Date,
    QVariant.Time,
    QVariant.DateTime,
    QVariant.ByteArray,
)
"""A field of another type, such as an array or JSON, is copied as text."""


class Progress(Protocol):
    """What a task and a feedback have in common."""

    def isCanceled(self) -> bool: ...

    def setProgress(self, percent: float) -> None: ...


def id_field(layer: Snapshot) -> str:
    return _unused("lapwing_id", layer.fields)


def write(
    layer: Snapshot,
    request: QgsFeatureRequest,
    path: str,
    crs: QgsCoordinateReferenceSystem,
    progress: Progress,
) -> int:
    """Returns the number of features copied. `crs` is the one that `request` gives them in."""
    fields = _fields(layer)
    as_text = [i for i, field in enumerate(layer.fields) if field.type() not in PLAIN_TYPES]
    saving = QgsVectorFileWriter.SaveVectorOptions()
    saving.driverName = "GPKG"
    saving.fileEncoding = "UTF-8"
    saving.layerName = TABLE
    saving.layerOptions = [
        "SPATIAL_INDEX=NO",
        f"FID={_unused('lapwing_key', fields)}",
        f"GEOMETRY_NAME={_unused('lapwing_shape', fields)}",
    ]
    writer = QgsVectorFileWriter.create(
        path, fields, QgsWkbTypes.Type.Unknown, crs, QgsCoordinateTransformContext(), saving
    )
    done = 0
    try:
        for feature in layer.features(request):
            if writer.hasError() or progress.isCanceled():
                break
            feature.setAttributes([*_values(feature, layer.fields, as_text), feature.id()])
            writer.addFeature(feature)
            if done % 1000 == 0 and layer.count > 0:
                progress.setProgress(100 * done / layer.count)
            done += 1
        if writer.hasError():
            raise LapwingError(f"Cannot copy {layer.name} to {path}: {writer.errorMessage()}")
    finally:
        del writer  # Closes the file.
    return done


def _fields(layer: Snapshot) -> QgsFields:
    fields = QgsFields()
    names: dict[bytes, str] = {}
    for field in layer.fields:
        name = field.name()
        # SQLite ignores the case of ASCII letters alone.
        twin = names.setdefault(name.encode().lower(), name)
        if twin != name:
            raise LapwingError(
                f"The fields {twin} and {name} of {layer.name} differ only in case. Rename one, "
                "or leave it out with Drop field(s)."
            )
        fields.append(field if field.type() in PLAIN_TYPES else QgsField(name, QVariant.String))
    fields.append(QgsField(id_field(layer), QVariant.LongLong))
    return fields


def _values(feature: QgsFeature, fields: QgsFields, as_text: list[int]) -> list[Any]:
    values: list[Any] = feature.attributes()[: fields.count()]
    for index in as_text:
        values[index] = _text(values[index])
    if feature.id() < 0:
        # Until it is saved, a new feature's key holds a clause such as "Autogenerate".
        for index in set(range(len(values))).difference(as_text):
            try:
                values[index] = fields.at(index).convertCompatible(values[index])
            except ValueError:
                values[index] = None
    return values


def _text(value: Any) -> str | None:
    if isinstance(value, QgsGeometry):
        return str(value.asWkt())
    if isinstance(value, str):
        return value
    if value is None or value == NULL:
        return None
    return json.dumps(value, ensure_ascii=False, default=_text_of_member)


def _text_of_member(value: Any) -> str | None:
    return None if value == NULL else str(value)


def _unused(name: str, fields: QgsFields) -> str:
    while name in map(str.lower, fields.names()):
        name += "_"
    return name

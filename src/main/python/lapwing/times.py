"""Timestamps with their offsets from UTC, which older versions of QGIS drop as they read a file."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from qgis.core import QgsFeature, QgsFields, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant

from . import files

GDAL_UTC = 100
"""GDAL counts an offset in quarters of an hour from here. 0 and 1 stand for no offset."""


@dataclass(frozen=True)
class StoredField:
    """Where the values of a timestamp field come from: the layer's own file, or a joined one."""

    index: int
    source: str
    name: str
    join: tuple[str, str] | None = None
    """The fields that are equal: the layer's, and the file's."""


def stored_fields(layer: QgsVectorLayer) -> list[StoredField]:
    fields, found = layer.fields(), []
    for index, field in enumerate(fields):
        if field.type() != QVariant.DateTime:
            continue
        origin = fields.fieldOrigin(index)
        if origin == QgsFields.FieldOrigin.OriginProvider and layer.providerType() == "ogr":
            name = layer.dataProvider().fields().at(fields.fieldOriginIndex(index)).name()
            found.append(StoredField(index, layer.source(), name))
        elif origin == QgsFields.FieldOrigin.OriginJoin:
            join, _ = layer.joinBuffer().joinForFieldIndex(index, fields)
            joined, keys = join.joinLayer(), (join.targetFieldName(), join.joinFieldName())
            found += [
                StoredField(index, joined.source(), own.name(), keys)
                for own in joined.dataProvider().fields()
                if joined.providerType() == "ogr" and join.prefixedFieldName(own) == field.name()
            ]
    return found


class Offsets:
    """The offsets that the files hold for these fields."""

    def __init__(self, fields: list[StoredField]) -> None:
        self._offsets = {field: _offsets(field) for field in fields}

    def attributes(self, feature: QgsFeature) -> list[Any]:
        """Adds the file's offset to a time, unless the user has edited that time."""
        values: list[Any] = feature.attributes()
        for field, offsets in self._offsets.items():
            time = values[field.index]
            if isinstance(time, QDateTime) and time.timeSpec() == Qt.TimeSpec.LocalTime:
                key = feature[field.join[0]] if field.join else feature.id()
                values[field.index] = offsets.get((_key(key), _local(time)), time)
        return values


def text(time: QDateTime) -> str:
    """ISO 8601. A local time gets no offset, so Lapwing takes it as it takes one in a file."""
    if time.timeSpec() != Qt.TimeSpec.LocalTime:
        return str(time.toString(Qt.DateFormat.ISODateWithMs))
    clock = time.time().toString(Qt.DateFormat.ISODateWithMs)
    return f"{time.date().toString(Qt.DateFormat.ISODate)}T{clock}"


def _offsets(field: StoredField) -> dict[tuple[str, str], QDateTime]:
    _dataset, table = files.open_with_gdal(field.source)
    definition = table.GetLayerDefn()
    column = definition.GetFieldIndex(field.name)
    key = definition.GetFieldIndex(field.join[1]) if field.join else -1
    found: dict[tuple[str, str], QDateTime] = {}
    for row in table if column >= 0 else ():
        year, month, day, hour, minute, second, zone = row.GetFieldAsDateTime(column)
        if row.IsFieldSetAndNotNull(column) and zone > 1:
            date, clock = (
                QDate(year, month, day),
                QTime(hour, minute).addMSecs(round(second * 1000)),
            )
            time = QDateTime(date, clock, Qt.TimeSpec.OffsetFromUTC, (zone - GDAL_UTC) * 15 * 60)
            own = row.GetFID() if key < 0 else row.GetField(key)
            found.setdefault((_key(own), _local(QDateTime(date, clock))), time)
    return found


def _key(value: Any) -> str:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _local(time: QDateTime) -> str:
    """To the second, since QGIS and GDAL may round its fraction differently."""
    return text(time).partition(".")[0]

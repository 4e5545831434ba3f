"""Writes a temporary GeoPackage, with just the tables that Lapwing reads. QGIS's own writer would
fit each value to its field's width and precision, and drop the offsets of times."""

from __future__ import annotations

import contextlib
import json
import sqlite3
import struct
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from qgis.core import NULL, QgsFeature, QgsFeatureRequest, QgsField, QgsGeometry
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime, QVariant

from . import reading, times
from .command import Progress
from .messages import LapwingError
from .snapshot import Snapshot

TABLE = "input"
SRS_ID = 100_000
HEADER = struct.pack("<2sBBi", b"GP", 0, 1, SRS_ID)
"""A GeoPackage geometry's header: version 1, little-endian, and no envelope."""
TYPES = {
    QVariant.Bool: "BOOLEAN",
    QVariant.Int: "INTEGER",
    QVariant.UInt: "INTEGER",
    QVariant.LongLong: "INTEGER",
    QVariant.Double: "REAL",
    QVariant.Date: "DATE",
    QVariant.DateTime: "DATETIME",
    QVariant.ByteArray: "BLOB",
}
"""A field of another type, such as an array or JSON, is copied as text."""
SCHEMA = """
    PRAGMA application_id = 0x47504B47;
    PRAGMA user_version = 10300;
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT, srs_id INTEGER PRIMARY KEY,
        organization TEXT, organization_coordsys_id INTEGER, definition TEXT, description TEXT);
    CREATE TABLE gpkg_contents (table_name TEXT PRIMARY KEY, data_type TEXT, identifier TEXT,
        description TEXT, last_change DATETIME, min_x DOUBLE, min_y DOUBLE, max_x DOUBLE,
        max_y DOUBLE, srs_id INTEGER);
    CREATE TABLE gpkg_geometry_columns (table_name TEXT, column_name TEXT,
        geometry_type_name TEXT, srs_id INTEGER, z TINYINT, m TINYINT);
"""


class Copy:
    """The file's one layer, whose primary key is the feature id."""

    def __init__(
        self, database: sqlite3.Connection, wkt: str, fields: Iterable[QgsField], key: str
    ) -> None:
        self.database = database
        columns = {field.name(): TYPES.get(field.type(), "TEXT") for field in fields}
        self.key = key or _unused("lapwing_key", columns)
        shape = _unused("lapwing_shape", columns)
        columns = {self.key: "INTEGER PRIMARY KEY", shape: "GEOMETRY", **columns}
        declared = ", ".join(f"{quoted(name)} {kind}" for name, kind in columns.items())
        self._insert = f"INSERT INTO {TABLE} VALUES ({', '.join('?' * len(columns))})"
        database.executescript(f"{SCHEMA} CREATE TABLE {TABLE} ({declared});")
        database.execute(
            "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES (?, 'features', ?)",
            (TABLE, SRS_ID),
        )
        database.execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, ?, 'GEOMETRY', ?, 2, 2)",
            (TABLE, shape, SRS_ID),
        )
        self.set_crs("NONE", SRS_ID, wkt or "undefined")

    def set_crs(self, organization: str, code: int, definition: str) -> None:
        self.database.execute(
            "REPLACE INTO gpkg_spatial_ref_sys VALUES ('', ?, ?, ?, ?, NULL)",
            (SRS_ID, organization, code, definition),
        )

    def add(self, fid: int, geometry: QgsGeometry, values: Iterable[Any] = ()) -> None:
        shape = None if geometry.isNull() else HEADER + bytes(geometry.asWkb())
        self.database.execute(self._insert, (fid, shape, *values))

    def ids(self) -> list[int]:
        return [fid for (fid,) in self.database.execute(f"SELECT {quoted(self.key)} FROM {TABLE}")]

    def set_values(self, field: str, values_and_ids: Iterable[tuple[Any, int]]) -> None:
        change = f"UPDATE {TABLE} SET {quoted(field)} = ? WHERE {quoted(self.key)} = ?"
        self.database.executemany(change, values_and_ids)


@contextlib.contextmanager
def create(path: Path, wkt: str, fields: Iterable[QgsField] = (), key: str = "") -> Iterator[Copy]:
    """A file that only its owner can read. `key` names its primary key."""
    try:
        path.touch(0o600)
        with contextlib.closing(sqlite3.connect(path)) as database, database:
            yield Copy(database, wkt, fields, key)
    except (OSError, sqlite3.Error) as error:
        raise LapwingError(
            f"Cannot write to {path.parent}: {error}. Make room there, or choose another temporary "
            "folder in Processing's options."
        ) from None


@contextlib.contextmanager
def write(layer: Snapshot, path: Path, wkt: str, progress: Progress) -> Iterator[Copy]:
    """Copies every feature, whatever the extent: the layer's box decides how areas are measured."""
    _refuse_twins(layer)
    key = layer.file.key if layer.file else ""
    fields = {i: field for i, field in enumerate(layer.fields) if field.name() != key}
    offsets = times.Offsets(layer.times)

    def add(feature: QgsFeature) -> None:
        values = offsets.attributes(feature)
        if feature.id() < 0:
            values = [unsaved(value, field) for value, field in zip(values, layer.fields)]
        try:
            copy.add(feature.id(), feature.geometry(), (stored(values[i]) for i in fields))
        except sqlite3.IntegrityError:
            raise LapwingError(
                f"{layer.name} has the feature id {feature.id()} twice. Add the layer again, with "
                "a unique field as its feature id."
            ) from None

    with create(path, wkt, fields.values(), key) as copy:
        reading.for_each(layer, QgsFeatureRequest(), progress, add)
        yield copy


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _refuse_twins(layer: Snapshot) -> None:
    names: dict[bytes, str] = {}
    for name in layer.fields.names():
        # SQLite ignores the case of ASCII letters alone.
        twin = names.setdefault(name.encode().lower(), name)
        if twin != name:
            raise LapwingError(
                f"The fields {twin} and {name} of {layer.name} differ only in case. Rename one, "
                "or leave it out with Drop field(s)."
            )


def unsaved(value: Any, field: QgsField) -> Any:
    """Until it is saved, a new feature may hold a clause such as "Autogenerate" for a value."""
    if type(value).__name__ == "QgsUnsetAttributeValue":
        return None
    if not isinstance(value, str) or field.type() not in TYPES:
        return value
    try:
        return QgsField(field.name(), field.type()).convertCompatible(value)
    except ValueError:
        return None


def stored(value: Any) -> Any:
    if value is None or isinstance(value, (str, float)):
        return value
    if isinstance(value, int):
        return value if -(2**63) <= value < 2**63 else str(value)
    if isinstance(value, (QVariant, QDate, QTime, QDateTime, QByteArray)) and value.isNull():
        return None
    if isinstance(value, QByteArray):
        return bytes(value)
    if isinstance(value, (list, dict)):
        return json.dumps(value, ensure_ascii=False, default=_text)
    return _text(value)


def _text(value: Any) -> str | None:
    if isinstance(value, QDateTime):
        return times.text(value)
    if isinstance(value, (QDate, QTime)):
        return str(value.toString(Qt.DateFormat.ISODateWithMs)).removesuffix(".000")
    if isinstance(value, QgsGeometry):
        return str(value.asWkt())
    return None if value == NULL else str(value)


def _unused(name: str, names: Iterable[str]) -> str:
    while name in map(str.lower, names):
        name += "_"
    return name

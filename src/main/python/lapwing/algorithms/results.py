"""Copies the layers that Lapwing wrote into an algorithm's sinks, and styles them as they load."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsFeature,
    QgsFeatureRenderer,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDateTime, Qt, QVariant

from .. import styles, times
from ..messages import LapwingError
from .given import Given

MULTI_TYPES = {
    QgsWkbTypes.GeometryType.PolygonGeometry: QgsWkbTypes.Type.MultiPolygon,
    QgsWkbTypes.GeometryType.LineGeometry: QgsWkbTypes.Type.MultiLineString,
    QgsWkbTypes.GeometryType.PointGeometry: QgsWkbTypes.Type.MultiPoint,
}
PAIR_COLUMNS = {
    "id_a": QVariant.LongLong,
    "id_b": QVariant.LongLong,
    "kind": QVariant.String,
    "area_m2": QVariant.Double,
}
"""Those of an empty layer of overlaps, where none were looked for."""
MOST_SHAPEFILE_BYTES = 254
GEOPACKAGE_COLUMNS = ("fid", "geom")


class Results:
    def __init__(
        self,
        given: Given,
        feedback: QgsProcessingFeedback,
        answer: dict[str, Any],
    ) -> None:
        self.algorithm = given.algorithm
        self.parameters = given.parameters
        self.context = given.context
        self.feedback = feedback
        self.given = given
        self.rows: list[dict[str, Any]] = answer["rows"]
        self.summary: dict[str, Any] = answer["summary"]
        self.written = {layer["layer"]: layer for layer in self.summary["written"]}
        self.outputs: dict[str, Any] = {}

    def count(self, layer: str) -> int:
        return int(self.written[layer]["rows"]) if layer in self.written else 0

    def copy(self, sink: str, layer: str, source: str = "") -> None:
        """Copies a written layer; with `source`, only the rows and fields of input "a" or "b"."""
        self._copy(sink, [self._open(layer)], source)

    def copy_member(
        self,
        sink: str,
        family: str,
        geometry: QgsWkbTypes.GeometryType,
        source: str = "",
    ) -> None:
        """Copies the layer of one geometry type among NAME, NAME_lines and NAME_points. Lapwing
        leaves out an empty one, but a model still needs it."""
        for table in self._members(family):
            if geometry not in MULTI_TYPES or table.geometryType() == geometry:
                self._copy(sink, [table], source)
                return
        self._empty(sink, self._columns(self._open(family), source).values(), MULTI_TYPES[geometry])

    def copy_features(
        self,
        sink: str,
        family: str,
        geometry: QgsWkbTypes.GeometryType,
        source: str = "",
    ) -> None:
        """Copies the features of an input. Where they mix geometry types, so does the sink."""
        filled = [
            table for table in self._members(family) if any(True for _ in _rows(table, source))
        ]
        if filled:
            self._copy(sink, filled, source)
        else:
            self.copy_member(sink, family, geometry, source)

    def copy_like_input(self, sink: str, layer: str) -> None:
        """Copies rows of `cleaned` or `removed`. They keep the input's field definitions, and
        its geometry type unless a feature has come apart."""
        kind = self.given.layers[0].wkb_type
        if layer not in self.written:
            self._empty(sink, self._columns(self._open("cleaned"), "").values(), kind)
            return
        table = self._open(layer)
        if not QgsWkbTypes.isMultiType(kind) and any(map(_has_parts, table.getFeatures())):
            kind = QgsWkbTypes.multiType(kind)
        self._copy(sink, [table], "", kind)

    def copy_rows(self, sink: str, **columns: Any) -> None:
        """Makes a table of the printed rows, with these columns, by type."""
        table = QgsVectorLayer("None", sink, "memory")
        table.dataProvider().addAttributes([QgsField(name, kind) for name, kind in columns.items()])
        table.updateFields()
        for row in self.rows:
            feature = QgsFeature(table.fields())
            feature.setAttributes([row[name] for name in columns])
            table.dataProvider().addFeature(feature)
        self._copy(sink, [table], "")

    def copy_polygons(self, sink: str, layer: str, **columns: Any) -> None:
        self._copy_or_empty(sink, layer, QgsWkbTypes.Type.MultiPolygon, columns)

    def copy_lines(self, sink: str, layer: str, **columns: Any) -> None:
        self._copy_or_empty(sink, layer, QgsWkbTypes.Type.MultiLineString, columns)

    def copy_points(self, sink: str, layer: str, **columns: Any) -> None:
        self._copy_or_empty(sink, layer, QgsWkbTypes.Type.Point, columns)

    def copy_problems(self) -> None:
        columns = dict.fromkeys(("id", "source", "action", "reason"), QVariant.String)
        self.copy_points("PROBLEMS", "problems", **columns)

    def _copy_or_empty(
        self,
        sink: str,
        layer: str,
        kind: QgsWkbTypes.Type,
        columns: dict[str, Any],
    ) -> None:
        """Copies a layer that Lapwing may leave out. An empty one has these columns, by type."""
        if layer in self.written:
            self.copy(sink, layer)
        else:
            self._empty(sink, [QgsField(*column) for column in columns.items()], kind)

    def _copy(
        self,
        sink: str,
        tables: list[QgsVectorLayer],
        source: str,
        kind: QgsWkbTypes.Type | None = None,
    ) -> None:
        """Copies the rows of these tables, which must have the same fields. `kind` takes the place
        of their own geometry type."""
        if sink != "OUTPUT" and not self.given.has(sink):
            return
        if len(tables) > 1 and not self.given.destination(sink):
            self._redirect_to_file(sink)
        place = self.given.destination(sink)
        suffix = place.suffix() if place else ""
        columns = self._columns(tables[0], source)
        if suffix in (".shp", ".dbf"):
            _refuse_long_text(tables, columns, source)
        fields = _fields(columns.values(), GEOPACKAGE_COLUMNS if suffix == ".gpkg" else ())
        if kind is None:
            kind = tables[0].wkbType() if len(tables) == 1 else QgsWkbTypes.Type.Unknown
        writer, destination = self._create(sink, fields, kind)
        if writer is None:
            return
        copied, is_written = 0, True
        for table in tables:
            offsets = times.Offsets(times.stored_fields(table))
            for row in _rows(table, source):
                if self.feedback.isCanceled():
                    return
                feature = QgsFeature(fields)
                feature.setGeometry(_as_type(row.geometry(), kind))
                values = offsets.attributes(row)
                values = [values[index] for index in columns]
                feature.setAttributes(list(map(_in_utc, values)) if place else values)
                is_written &= writer.addFeature(feature, QgsFeatureSink.Flag.FastInsert)
                copied += 1
        if not (is_written and writer.flushBuffer()):
            raise LapwingError(self.algorithm.writeFeatureError(writer, self.parameters, sink))
        del writer  # This closes the file.
        renderer = styles.renderer_of(tables[0]) if len(tables) == 1 else None
        if suffix == ".gpkg" and renderer is not None and not self._appends(sink):
            styles.store(renderer, destination)
        self._load(sink, destination, renderer, copied)

    def _appends(self, sink: str) -> bool:
        value = self.parameters.get(sink)
        return isinstance(value, QgsProcessingOutputLayerDefinition) and bool(value.useRemapping())

    def _redirect_to_file(self, sink: str) -> None:
        """A layer in memory cannot mix geometry types."""
        folder = tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder())
        file, value = str(Path(folder, f"{sink}.gpkg")), self.parameters.get(sink)
        if not isinstance(value, QgsProcessingOutputLayerDefinition):
            self.parameters[sink] = file
        elif not value.useRemapping():
            self.parameters[sink] = redirected = QgsProcessingOutputLayerDefinition(value)
            redirected.sink = QgsProperty.fromValue(file)

    def _empty(self, sink: str, fields: Iterable[QgsField], kind: QgsWkbTypes.Type) -> None:
        writer, destination = self._create(sink, _fields(fields), kind)
        if writer is not None:
            self._load(sink, destination, None, 0)

    def _open(self, layer: str) -> QgsVectorLayer:
        opening = QgsVectorLayer.LayerOptions(self.context.transformContext(), False)
        opening.skipCrsValidation = True
        file = self.written[layer]["file"]
        table = QgsVectorLayer(f"{file}|layername={layer}", layer, "ogr", opening)
        if not table.isValid():
            raise LapwingError(f"QGIS cannot read the layer {layer} of {file}.")
        return table

    def _members(self, family: str) -> list[QgsVectorLayer]:
        names = (family, f"{family}_lines", f"{family}_points")
        return [self._open(name) for name in names if name in self.written]

    def _columns(self, table: QgsVectorLayer, source: str) -> dict[int, QgsField]:
        foreign = {"a": ("source", "b_"), "b": ("source", "a_"), "": ()}[source]
        # A zone is sent as a layer of extents, so the result has a column for its name.
        is_zone = self.given.area is not None and self.given.area.polygon is not None
        is_like_input = table.name() in ("cleaned", "removed")
        return {
            index: _as_in(self.given.layers[0].fields, field) if is_like_input else field
            for index, field in enumerate(table.fields())
            if index not in table.primaryKeyAttributes()
            and not field.name().startswith(foreign)
            and not (is_zone and field.name() == "extent")
        }

    def _create(self, sink: str, fields: QgsFields, kind: QgsWkbTypes.Type) -> tuple[Any, str]:
        writer, destination = self.algorithm.parameterAsSink(
            self.parameters,
            sink,
            self.context,
            fields,
            kind,
            self.given.crs,
            QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,
        )
        if writer is not None:
            self.outputs[sink] = destination
        elif sink == "OUTPUT":
            raise LapwingError(self.algorithm.invalidSinkError(self.parameters, sink))
        return writer, destination

    def _load(
        self, sink: str, destination: str, renderer: QgsFeatureRenderer | None, rows: int
    ) -> None:
        if not self.context.willLoadLayerOnCompletion(destination):
            return
        temporary = self.context.temporaryLayerStore().mapLayer(destination) is not None
        if rows == 0 and temporary and sink != "OUTPUT":
            loading = self.context.layersToLoadOnCompletion()
            del loading[destination]
            self.context.setLayersToLoadOnCompletion(loading)
        elif renderer is not None:
            details = self.context.layerToLoadOnCompletionDetails(destination)
            details.setPostProcessor(Styler(renderer))


class Styler(QgsProcessingLayerPostProcessorInterface):
    alive: ClassVar[list[Styler]] = []
    """Keeps the Python objects alive, since QGIS holds only their C++ side."""

    def __init__(self, renderer: QgsFeatureRenderer) -> None:
        super().__init__()
        self.renderer = renderer
        Styler.alive = [other for other in Styler.alive if not sip.isdeleted(other)] + [self]

    def postProcessLayer(
        self, layer: QgsMapLayer, _context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> None:
        layer.setRenderer(self.renderer.clone())
        layer.triggerRepaint()


def _rows(table: QgsVectorLayer, source: str) -> Iterable[QgsFeature]:
    return (row for row in table.getFeatures() if not source or row["source"] == source)


def _as_in(fields: QgsFields, written: QgsField) -> QgsField:
    """The input's own definition of a field, unless its values were handed over as text. A real
    number gets none, since QGIS's rounding to a precision may change its last digit."""
    index = fields.indexOf(written.name())
    if index < 0 or written.name() == "source_id":
        return written
    own = fields.at(index)
    is_alike = own.type() == written.type() or (own.isNumeric() and written.isNumeric())
    return own if is_alike and own.type() != QVariant.Double else written


def _has_parts(row: QgsFeature) -> bool:
    return bool(row.hasGeometry() and row.geometry().constGet().partCount() > 1)


def _as_type(geometry: QgsGeometry, kind: QgsWkbTypes.Type) -> QgsGeometry:
    """A layer in memory would keep single and multiple geometries side by side."""
    if QgsWkbTypes.isMultiType(kind):
        geometry.convertToMultiType()
    elif geometry.isMultipart() and QgsWkbTypes.isSingleType(kind):
        geometry.convertToSingleType()
    return geometry


def _fields(some: Iterable[QgsField], reserved: Iterable[str] = ()) -> QgsFields:
    """Renames a field that has the name of one of the format's own columns."""
    fields, some = QgsFields(), list(some)
    taken = {field.name().lower() for field in some}
    for field in some:
        if field.name().lower() in reserved:
            while field.name().lower() in taken:
                field.setName(f"a_{field.name()}")
        fields.append(field)
    return fields


def _in_utc(value: Any) -> Any:
    """QGIS may write a time to a file without its offset, and Lapwing takes that as UTC."""
    has_offset = isinstance(value, QDateTime) and value.timeSpec() != Qt.TimeSpec.LocalTime
    return value.toUTC() if has_offset else value


def _refuse_long_text(
    tables: list[QgsVectorLayer], columns: dict[int, QgsField], source: str
) -> None:
    for row in (row for table in tables for row in _rows(table, source)):
        for index, field in columns.items():
            if isinstance(row[index], str) and len(row[index].encode()) > MOST_SHAPEFILE_BYTES:
                raise LapwingError(
                    f"The field {field.name()} has text of over {MOST_SHAPEFILE_BYTES} bytes, "
                    "which a shapefile would cut. Write a GeoPackage instead."
                )

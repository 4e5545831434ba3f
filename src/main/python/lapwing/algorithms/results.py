"""Copies the layers that Lapwing wrote into an algorithm's sinks, and styles them as they load."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, ClassVar

from qgis.core import (
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QVariant

from .. import styles
from ..handover import Handover
from ..snapshot import Snapshot
from .given import Given

MULTI_TYPES = {
    QgsWkbTypes.GeometryType.PolygonGeometry: QgsWkbTypes.Type.MultiPolygon,
    QgsWkbTypes.GeometryType.LineGeometry: QgsWkbTypes.Type.MultiLineString,
    QgsWkbTypes.GeometryType.PointGeometry: QgsWkbTypes.Type.MultiPoint,
}


class Results:
    def __init__(
        self,
        given: Given,
        feedback: QgsProcessingFeedback,
        handover: Handover,
        answer: dict[str, Any],
    ) -> None:
        self.algorithm = given.algorithm
        self.parameters = given.parameters
        self.context = given.context
        self.feedback = feedback
        self.handover = handover
        self.rows: list[dict[str, Any]] = answer["rows"]
        self.summary: dict[str, Any] = answer["summary"]
        self.written = {layer["layer"]: layer for layer in self.summary["written"]}
        self.outputs: dict[str, Any] = {}

    def count(self, layer: str) -> int:
        return int(self.written[layer]["rows"]) if layer in self.written else 0

    def copy(
        self, sink: str, layer: str, style: styles.Style | None = None, source: str = ""
    ) -> None:
        """Copies a written layer; with `source`, only the rows and fields of input "a" or "b"."""
        table = self._open(layer)
        columns = self._columns(table, source)
        fields = _fields(columns.values())
        writer, destination = self._create(sink, fields, table.wkbType())
        if writer is None:
            return
        copied = 0
        for row in _rows(table, source):
            if self.feedback.isCanceled():
                return
            feature = QgsFeature(fields)
            feature.setGeometry(row.geometry())
            values = row.attributes()
            feature.setAttributes([values[index] for index in columns])
            if not writer.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
                raise QgsProcessingException(
                    self.algorithm.writeFeatureError(writer, self.parameters, sink)
                )
            copied += 1
        self._load(sink, destination, style if table.isSpatial() else None, copied)

    def copy_member(
        self,
        sink: str,
        family: str,
        geometry: QgsWkbTypes.GeometryType,
        style: styles.Style,
        source: str = "",
    ) -> str | None:
        """Copies the layer of one geometry type among NAME, NAME_lines and NAME_points, and
        returns its name. Lapwing leaves out an empty one, but a model still needs it."""
        for layer in self._members(family):
            if geometry not in MULTI_TYPES or self._open(layer).geometryType() == geometry:
                self.copy(sink, layer, style, source)
                return layer
        self._empty(sink, self._columns(self._open(family), source).values(), MULTI_TYPES[geometry])
        return None

    def copy_features(
        self, sink: str, family: str, of: Snapshot, style: styles.Style, source: str = ""
    ) -> None:
        """Copies the features of an input. A sink has one geometry type, and a layer may mix."""
        copied = self.copy_member(sink, family, of.geometry, style, source)
        others = [self._open(layer) for layer in self._members(family) if layer != copied]
        left = sum(1 for table in others for _ in _rows(table, source))
        if left:
            self.feedback.pushWarning(
                f"{left:,} features of {of.name} have another geometry type than the result, and "
                "are not in it. Run this on a layer of each type."
            )

    def copy_points(self, sink: str, layer: str, style: styles.Style, **columns: Any) -> None:
        """Copies a layer that Lapwing may leave out. An empty one has these columns, by type."""
        if layer in self.written:
            self.copy(sink, layer, style)
        else:
            fields = [QgsField(name, kind) for name, kind in columns.items()]
            self._empty(sink, fields, QgsWkbTypes.Type.Point)

    def copy_problems(self) -> None:
        columns = dict.fromkeys(("id", "source", "action", "reason"), QVariant.String)
        self.copy_points("PROBLEMS", "problems", styles.problems, **columns)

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
            raise QgsProcessingException(f"QGIS cannot read the layer {layer} of {file}.")
        return table

    def _members(self, family: str) -> list[str]:
        return [
            name for name in (family, f"{family}_lines", f"{family}_points") if name in self.written
        ]

    def _columns(self, table: QgsVectorLayer, source: str) -> dict[int, QgsField]:
        foreign = {"a": ("source", "b_"), "b": ("source", "a_"), "": ()}[source]
        return {
            index: field
            for index, field in enumerate(table.fields())
            if index not in table.primaryKeyAttributes()
            and field.name() not in self.handover.added_fields
            and not field.name().startswith(foreign)
        }

    def _create(self, sink: str, fields: QgsFields, kind: QgsWkbTypes.Type) -> tuple[Any, str]:
        writer, destination = self.algorithm.parameterAsSink(
            self.parameters,
            sink,
            self.context,
            fields,
            kind,
            self.handover.crs,
            QgsFeatureSink.SinkFlag.RegeneratePrimaryKey,
        )
        if writer is not None:
            self.outputs[sink] = destination
        elif sink == "OUTPUT":
            raise QgsProcessingException(self.algorithm.invalidSinkError(self.parameters, sink))
        return writer, destination

    def _load(self, sink: str, destination: str, style: styles.Style | None, rows: int) -> None:
        if not self.context.willLoadLayerOnCompletion(destination):
            return
        temporary = self.context.temporaryLayerStore().mapLayer(destination) is not None
        if rows == 0 and temporary and sink != "OUTPUT":
            loading = self.context.layersToLoadOnCompletion()
            del loading[destination]
            self.context.setLayersToLoadOnCompletion(loading)
        elif style is not None:
            details = self.context.layerToLoadOnCompletionDetails(destination)
            details.setPostProcessor(Styler(style))


class Styler(QgsProcessingLayerPostProcessorInterface):
    alive: ClassVar[list[Styler]] = []
    """QGIS holds only the C++ half of each."""

    def __init__(self, style: styles.Style) -> None:
        super().__init__()
        self.style = style
        Styler.alive = [other for other in Styler.alive if not sip.isdeleted(other)] + [self]

    def postProcessLayer(
        self, layer: QgsMapLayer, _context: QgsProcessingContext, _feedback: QgsProcessingFeedback
    ) -> None:
        layer.setRenderer(self.style(layer))
        layer.triggerRepaint()


def _rows(table: QgsVectorLayer, source: str) -> Iterable[QgsFeature]:
    return (row for row in table.getFeatures() if not source or row["source"] == source)


def _fields(some: Iterable[QgsField]) -> QgsFields:
    fields = QgsFields()
    for field in some:
        fields.append(field)
    return fields

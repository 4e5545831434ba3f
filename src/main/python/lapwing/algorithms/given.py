"""Reads the parameters of one run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from ..export import quoted
from ..extents import Area
from ..messages import LONG_EDGE_CHOICES, LapwingError
from ..snapshot import Snapshot
from .destinations import Place

Parameters = dict[str, Any]


class Given:
    """The values of one run's parameters. Made on the layers' own thread."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: Parameters,
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.layers: list[Snapshot] = []
        self.read: list[Place] = []
        """The layers and files that the run reads."""
        for name in ("INPUT", "OTHER"):
            if name == "INPUT" or (algorithm.parameterDefinition(name) and self.has(name)):
                self.layers.append(self._layer(name))
        self.within, self.shapes = (
            self._layer(name) if algorithm.parameterDefinition(name) and self.has(name) else None
            for name in ("WITHIN", "SHAPES")
        )
        self.crs = self.layers[0].crs
        self.area = self._area() if algorithm.parameterDefinition("EXTENT") else None
        if algorithm.parameterDefinition("ACCEPTED") and self.has("ACCEPTED"):
            self.read.append(Place(self.text("ACCEPTED")))

    def has(self, name: str) -> bool:
        value = self.parameters.get(name)
        return not (value is None or (isinstance(value, (str, QVariant)) and value in ("", NULL)))

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def number(self, name: str) -> float:
        return float(self.algorithm.parameterAsDouble(self.parameters, name, self.context))

    def size(self, name: str) -> float | None:
        """A width or an area, unless it is left to Lapwing's default."""
        return self.number(name) if self.has(name) else None

    def long_edges(self) -> str:
        choice = self.algorithm.parameterAsEnum(self.parameters, "LONG_EDGES", self.context)
        return list(LONG_EDGE_CHOICES)[int(choice)]

    def point(self, name: str) -> tuple[float, float]:
        """In the input layer's CRS."""
        asked = (self.parameters, name, self.context)
        point = QgsGeometry.fromPointXY(self.algorithm.parameterAsPoint(*asked))
        point = self._placed(name, point, self._crs_of(name, "Point")).asPoint()
        return point.x(), point.y()

    def polygon(self, name: str) -> QgsGeometry:
        """With its corners in the input layer's CRS."""
        polygon = self.algorithm.parameterAsGeometry(self.parameters, name, self.context)
        return self._placed(name, polygon, self._crs_of(name, "Geometry"))

    def span(self) -> str:
        start, end, limits = map(self.text, ("SPAN_START_FIELD", "SPAN_END_FIELD", "SPAN_RANGE"))
        if self.flag("SPAN_Z"):
            if start or end:
                raise LapwingError("The span is the range of Z, so leave its fields empty.")
            return "@z" + (limits and f"={limits}")
        if (end or limits or self.flag("INCLUSIVE_END")) and not start:
            raise QgsProcessingException("Choose the field at which the span starts.")
        return ",".join(quoted(name) for name in (start, end) if name) + (limits and f"={limits}")

    def choices(self, name: str, keys: Sequence[str]) -> tuple[str, ...]:
        """The keys of what is ticked in a list."""
        chosen = self.algorithm.parameterAsEnums(self.parameters, name, self.context)
        return tuple(keys[index] for index in chosen)

    def report(self) -> str:
        """The file of the HTML report; empty if there is to be none."""
        if not (self.algorithm.parameterDefinition("REPORT") and self.has("REPORT")):
            return ""
        return str(self.algorithm.parameterAsFileOutput(self.parameters, "REPORT", self.context))

    def destination(self, name: str) -> Place | None:
        """What this sink would replace: nothing if it is skipped, temporary or appended to."""
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value = None if value.useRemapping() else value.sink
        if isinstance(value, QgsProperty):
            value, _ = value.valueAsString(self.context.expressionContext())
        return Place.of_sink(str(value or ""), self.context.preferredVectorFormat())

    def _area(self) -> Area | None:
        if self.has("ZONE"):
            if self.has("EXTENT"):
                raise LapwingError("Give “Extent” or “Zone”, not both.")
            zone = self.algorithm.parameterAsGeometry(self.parameters, "ZONE", self.context)
            if zone.isEmpty() or zone.type() != QgsWkbTypes.GeometryType.PolygonGeometry:
                raise LapwingError("“Zone” is not a polygon. Give one as WKT, or leave it empty.")
            return Area.of(zone, self._crs_of("ZONE", "Geometry"), self.crs)
        box = self.algorithm.parameterAsExtent(self.parameters, "EXTENT", self.context)
        shape = self.parameters.get("EXTENT")
        is_zone = (
            isinstance(shape, QgsGeometry)
            and shape.type() == QgsWkbTypes.GeometryType.PolygonGeometry
        )
        if box.isNull():
            return None
        return Area.of(shape if is_zone else box, self._crs_of("EXTENT", "Extent"), self.crs)

    def _crs_of(self, name: str, kind: str) -> QgsCoordinateReferenceSystem:
        """A value that names no CRS is in the input layer's, though QGIS gives the project's as its
        CRS. So QGIS is asked without the project, unless the value is one of its layers."""
        context = QgsProcessingContext()
        context.setExpressionContext(self.context.expressionContext())
        if kind == "Extent":
            layer = self.algorithm.parameterAsLayer(self.parameters, name, self.context)
            context = context if layer is None else self.context
        crs = getattr(self.algorithm, f"parameterAs{kind}Crs")(self.parameters, name, context)
        return crs if crs.isValid() else self.crs

    def _placed(
        self, name: str, shape: QgsGeometry, crs: QgsCoordinateReferenceSystem
    ) -> QgsGeometry:
        """QGIS's own reading of the parameter would keep coordinates that it cannot transform."""
        try:
            shape.transform(QgsCoordinateTransform(crs, self.crs, self.context.transformContext()))
        except QgsCsException:
            label = self.algorithm.parameterDefinition(name).description()
            raise LapwingError(
                f"“{label}” has no place in the CRS of {self.layers[0].name}. Give it in that CRS."
            ) from None
        return shape

    def _layer(self, name: str) -> Snapshot:
        source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        value = self.parameters.get(name)
        is_whole = not isinstance(value, QgsProcessingFeatureSourceDefinition)
        named = {
            name: value.source if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
        }
        layer = self.algorithm.parameterAsVectorLayer(named, name, self.context)
        if source is None or layer is None or not layer.isValid():
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        joined = [join.joinLayer() for join in layer.vectorJoins() if join.joinLayer() is not None]
        self.read += map(Place.of_layer, [layer, *joined])
        return Snapshot.of_source(source, layer, is_whole)

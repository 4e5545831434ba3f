"""Reads the parameters of one run."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
)
from qgis.PyQt.QtCore import QVariant

from .. import extents
from ..snapshot import Snapshot

Parameters = dict[str, Any]


class Given:
    """The values of one run's parameters, with places in the CRS of the input layer.
    Made on the layers' own thread."""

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
        for name in ("INPUT", "OTHER"):
            if name == "INPUT" or (algorithm.parameterDefinition(name) and self.has(name)):
                self.layers.append(self._layer(name))
        self.crs = self.layers[0].crs
        self.extent = self._extent() if algorithm.parameterDefinition("EXTENT") else []

    def has(self, name: str) -> bool:
        value = self.parameters.get(name)
        return not (value is None or (isinstance(value, (str, QVariant)) and value in ("", NULL)))

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def number(self, name: str) -> float:
        return float(self.algorithm.parameterAsDouble(self.parameters, name, self.context))

    def min_width(self) -> float | None:
        return self.number("MIN_WIDTH") if self.has("MIN_WIDTH") else None

    def point(self, name: str) -> tuple[float, float]:
        point = self.algorithm.parameterAsPoint(self.parameters, name, self.context, self.crs)
        return point.x(), point.y()

    def span(self) -> str:
        start, end, limits = map(self.text, ("SPAN_START_FIELD", "SPAN_END_FIELD", "SPAN_RANGE"))
        if (end or limits) and not start:
            raise QgsProcessingException("Choose the field at which the span starts.")
        if any(mark in start + end for mark in ",="):
            raise QgsProcessingException(
                "The name of a span's field cannot hold , or =. Rename the field."
            )
        return start + (end and f",{end}") + (limits and f"={limits}")

    def _extent(self) -> list[float]:
        asked = (self.parameters, "EXTENT", self.context)
        box = self.algorithm.parameterAsExtent(*asked)
        if box.isNull():
            return []
        # An extent that names no CRS is in the layer's, though QGIS gives the project's as its CRS.
        # It is the only one that is the same in degrees and in metres.
        systems = map(QgsCoordinateReferenceSystem, ("EPSG:4326", "EPSG:4087"))
        if all(self.algorithm.parameterAsExtent(*asked, crs) == box for crs in systems):
            return extents.ends(box)
        crs = self.algorithm.parameterAsExtentCrs(*asked)
        inward = QgsCoordinateTransform(crs, self.crs, self.context.transformContext())
        try:
            return extents.in_layer(box, inward, self._source("INPUT").sourceExtent)
        except QgsCsException:
            raise QgsProcessingException(
                f"The extent has no place in the CRS of {self.layers[0].name}. Give it in that CRS."
            ) from None

    def _source(self, name: str) -> QgsProcessingFeatureSource:
        source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        if source is None:
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        return source

    def _layer(self, name: str) -> Snapshot:
        source = self._source(name)
        if isinstance(self.parameters[name], QgsProcessingFeatureSourceDefinition):
            return Snapshot.of_source(source, None)
        whole = self.algorithm.parameterAsVectorLayer(self.parameters, name, self.context)
        return Snapshot.of_source(source, whole)

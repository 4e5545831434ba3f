"""What Lapwing needs of a layer, in a form that another thread can read."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)


@dataclass(frozen=True)
class OwnFile:
    """A file that holds just what QGIS shows."""

    path: str
    layer: str | None = None
    encoding: str | None = None


@dataclass(frozen=True)
class Snapshot:
    """A layer as QGIS has it now. Made on the layer's thread, and usable on any."""

    name: str
    crs: QgsCoordinateReferenceSystem
    fields: QgsFields
    geometry: QgsWkbTypes.GeometryType
    count: int
    """Below 0 if unknown."""
    features: Callable[[QgsFeatureRequest], Iterable[QgsFeature]]
    file: OwnFile | None

    @staticmethod
    def of_shapes(layer: QgsVectorLayer) -> Snapshot:
        """Without attributes."""
        source = QgsVectorLayerFeatureSource(layer)
        return Snapshot(
            layer.name(),
            layer.crs(),
            QgsFields(),
            layer.geometryType(),
            -1,  # A database may take long to count.
            lambda request: source.getFeatures(request.setNoAttributes()),
            _own_file(layer),
        )

    @staticmethod
    def of_source(source: QgsProcessingFeatureSource, whole: QgsVectorLayer | None) -> Snapshot:
        """`whole` is the layer, if the source is all of it."""

        def features(request: QgsFeatureRequest) -> Any:
            if whole is None:
                request.addOrderBy("$id")  # A selection comes in no fixed order.
            # Lapwing repairs invalid geometry, and lists it.
            unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
            return source.getFeatures(request, unchecked)

        return Snapshot(
            source.sourceName(),
            source.sourceCrs(),
            source.fields(),
            QgsWkbTypes.geometryType(source.wkbType()),
            source.featureCount(),
            features,
            None if whole is None else _own_file(whole),
        )


def _own_file(layer: QgsVectorLayer) -> OwnFile | None:
    provider = layer.dataProvider()
    if (
        layer.providerType() != "ogr"
        or layer.isModified()
        or layer.subsetString()
        or not layer.crs().isValid()
        or layer.fields().count() != provider.fields().count()
    ):
        return None
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    path, name = Path(parts.pop("path", "")), parts.pop("layerName", None) or None
    if any(parts.values()) or not path.is_file():
        return None
    kind = (provider.storageType(), path.suffix.lower())
    if kind == ("ESRI Shapefile", ".shp"):
        encoding = provider.encoding()
        return OwnFile(str(path.absolute()), encoding=None if encoding == "System" else encoding)
    if kind == ("GPKG", ".gpkg") and (name or provider.subLayerCount() == 1):
        return OwnFile(str(path.absolute()), name)
    return None

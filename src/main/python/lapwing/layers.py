"""Hands any vector layer to Lapwing: as its own file if that holds just what QGIS shows, and
otherwise as a temporary GeoPackage that carries the layer's feature ids in a field."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFeatureRequest,
    QgsField,
    QgsFields,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsRectangle,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from .command import options
from .messages import LapwingError

TABLE = "input"


class Progress(Protocol):
    """What a task and a feedback have in common."""

    def isCanceled(self) -> bool: ...

    def setProgress(self, percent: float) -> None: ...


@dataclass(frozen=True)
class OwnFile:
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
            0,  # A database may take long to count.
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
            unchecked = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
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


class Handover:
    """The one or two layers of a call, as files and options."""

    def __init__(
        self,
        folder: Path,
        transforms: QgsCoordinateTransformContext,
        extent: list[float] | None = None,
    ) -> None:
        self.folder = folder
        self.transforms = transforms
        self.extent = extent
        self.crs = QgsCoordinateReferenceSystem()
        self.files: list[str] = []
        self.options: list[str] = []
        self.layer_names: dict[str, str] = {}
        """By temporary file."""
        self.added_fields: set[str] = set()
        """The names that the field of feature ids may have in a result."""

    def arguments(self) -> list[str]:
        """The last words of the call."""
        return [*self.options, "--", *self.files]

    def add(self, layer: Snapshot, progress: Progress, id_field: str = "") -> None:
        suffix, prefix = ("_b", "b_") if self.files else ("", "a_")
        if not self.files:
            self.crs = layer.crs
        # QGIS transforms a second layer, since it has the project's datum shifts and their grids.
        crs = self.crs if layer.crs.isValid() and self.crs.isValid() else layer.crs
        file = layer.file if crs == layer.crs else None
        if file is None:
            file = OwnFile(str(self.folder / f"{prefix}input.gpkg"))
            ids = self._export(layer, file.path, crs, progress)
            id_field = id_field or ids
            self.added_fields |= {ids, prefix + ids}
            self.layer_names[f"{file.path} (layer {TABLE})"] = layer.name
            self.layer_names[file.path] = layer.name
        wkt = crs.toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED) if crs.isValid() else None
        values = {"layer": file.layer, "encoding": file.encoding, "crs": wkt, "id": id_field}
        self.options += options(**{name + suffix: value for name, value in values.items()})
        self.files.append(file.path)

    def _export(
        self, layer: Snapshot, path: str, crs: QgsCoordinateReferenceSystem, progress: Progress
    ) -> str:
        """Returns the name of the field of feature ids."""
        fields = QgsFields(layer.fields)
        ids = _unused("lapwing_id", fields)
        fields.append(QgsField(ids, QVariant.LongLong))
        saving = QgsVectorFileWriter.SaveVectorOptions()
        saving.driverName = "GPKG"
        saving.fileEncoding = "UTF-8"
        saving.layerName = TABLE
        saving.layerOptions = [
            "SPATIAL_INDEX=NO",
            f"FID={_unused('lapwing_key', fields)}",
            f"GEOMETRY_NAME={_unused('lapwing_shape', fields)}",
        ]
        request = QgsFeatureRequest()
        if crs != layer.crs:
            request.setDestinationCrs(crs, self.transforms)
        # In degrees, a feature 360° away is in the extent too.
        elif self.extent is not None and crs == self.crs and not crs.isGeographic():
            request.setFilterRect(QgsRectangle(*self.extent))
        writer = QgsVectorFileWriter.create(
            path, fields, QgsWkbTypes.Unknown, crs, self.transforms, saving
        )
        try:
            for done, feature in enumerate(layer.features(request)):
                if writer.hasError() or progress.isCanceled():
                    break
                feature.setAttributes([*_values(feature, layer.fields), feature.id()])
                writer.addFeature(feature)
                if done % 1000 == 0 and layer.count > 0:
                    progress.setProgress(100 * done / layer.count)
            if writer.hasError():
                raise LapwingError(f"Cannot copy {layer.name} to {path}: {writer.errorMessage()}")
        finally:
            del writer  # Closes the file.
        return ids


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


def _values(feature: QgsFeature, fields: QgsFields) -> list[Any]:
    values: list[Any] = feature.attributes()[: fields.count()]
    if feature.id() < 0:
        # Until it is saved, a new feature's key holds a clause such as "Autogenerate".
        for index, value in enumerate(values):
            try:
                values[index] = fields.at(index).convertCompatible(value)
            except ValueError:
                values[index] = None
    return values


def _unused(name: str, fields: QgsFields) -> str:
    while name in map(str.lower, fields.names()):
        name += "_"
    return name

"""What Lapwing needs of a layer, in a form that another thread can read."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingFeatureSource,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from . import files, times


@dataclass(frozen=True)
class Snapshot:
    """A layer as QGIS has it now. Made on the layer's thread, and usable on any."""

    name: str
    crs: QgsCoordinateReferenceSystem
    fields: QgsFields
    geometry: QgsWkbTypes.GeometryType
    wkb_type: QgsWkbTypes.Type
    features: Callable[[QgsFeatureRequest], Iterable[QgsFeature]]
    count: int
    """The number of features, or below 0 if that is unknown."""
    count_is_exact: bool
    file: files.OwnFile | None
    is_whole: bool
    """Whether QGIS leaves out none of the file's features."""
    is_changed: bool
    """Whether QGIS shows shapes or fields that the file does not hold."""
    stored_names: dict[str, str]
    """For each field that comes from the file, its name there."""
    edited: frozenset[tuple[int, str]]
    """The feature id and the field of each unsaved value."""
    times: list[times.StoredField]

    @staticmethod
    def of_shapes(layer: QgsVectorLayer) -> Snapshot:
        """A snapshot of the geometries, without attributes."""
        source = QgsVectorLayerFeatureSource(layer)
        # GDAL's count of a file may include deleted records.
        is_exact = layer.providerType() != "ogr" and not (
            QgsDataSourceUri(layer.source()).useEstimatedMetadata()
        )
        return Snapshot(
            name=layer.name(),
            crs=layer.crs(),
            fields=QgsFields(),
            geometry=layer.geometryType(),
            wkb_type=layer.wkbType(),
            features=lambda request: source.getFeatures(request.setNoAttributes()),
            count=layer.featureCount(),
            count_is_exact=is_exact,
            file=files.own_file(layer),
            is_whole=not layer.subsetString() and not layer.isModified(),
            is_changed=layer.isModified(),
            stored_names={},
            edited=frozenset(),
            times=[],
        )

    @staticmethod
    def of_source(
        source: QgsProcessingFeatureSource, layer: QgsVectorLayer, is_whole: bool
    ) -> Snapshot:
        """A source that is not whole is a part of the layer, such as its selection."""
        shapes = Snapshot.of_shapes(layer)
        fields, stored = layer.fields(), layer.dataProvider().fields()
        edits = layer.editBuffer().changedAttributeValues() if layer.isModified() else {}
        # Lapwing repairs invalid geometry, and lists it.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        return replace(
            shapes,
            fields=fields,
            features=lambda request: source.getFeatures(request, unchecked),
            count=source.featureCount(),
            count_is_exact=shapes.count_is_exact and is_whole,
            is_whole=shapes.is_whole and is_whole,
            is_changed=shapes.is_changed or fields.count() != stored.count(),
            stored_names={
                field.name(): stored.at(fields.fieldOriginIndex(index)).name()
                for index, field in enumerate(fields)
                if fields.fieldOrigin(index) == QgsFields.FieldOrigin.OriginProvider
            },
            edited=frozenset(
                (fid, fields.at(index).name()) for fid, values in edits.items() for index in values
            ),
            times=times.stored_fields(layer),
        )

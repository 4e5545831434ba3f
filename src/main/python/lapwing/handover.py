"""Hands any vector layer to Lapwing: as its own file if it can, and otherwise as a copy."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeatureRequest,
    QgsProcessingUtils,
    QgsRectangle,
)

from . import export
from .command import options
from .messages import LapwingError
from .snapshot import OwnFile, Snapshot


class Handover:
    """The one or two layers of a call, as files and options. `remove` deletes its folder."""

    def __init__(
        self, transforms: QgsCoordinateTransformContext, extent: list[float] | None = None
    ) -> None:
        """With an extent, a copy may leave out what lies outside it."""
        self.folder = Path(tempfile.mkdtemp(prefix="lapwing", dir=QgsProcessingUtils.tempFolder()))
        self.transforms = transforms
        self.extent = extent
        self.crs = QgsCoordinateReferenceSystem()
        self.files: list[str] = []
        self.options: list[str] = []
        self.warnings: list[str] = []
        self.layer_names: dict[str, str] = {}
        """By temporary file."""
        self.added_fields: set[str] = set()
        """The names that the field of feature ids may have in a result."""

    def arguments(self) -> list[str]:
        """The last words of the call."""
        return [*self.options, "--", *self.files]

    def add(self, layer: Snapshot, progress: export.Progress, id_field: str = "") -> None:
        suffix, prefix = ("_b", "b_") if self.files else ("", "a_")
        if self.files:
            self.added_fields = {name for name in self.added_fields if not name.startswith("b_")}
        else:
            self.crs = layer.crs
        # QGIS transforms a second layer, since it has the project's datum shifts and their grids.
        crs = self.crs if layer.crs.isValid() and self.crs.isValid() else layer.crs
        file = layer.file if crs == layer.crs else None
        if file is None:
            file = OwnFile(str(self.folder / f"{prefix}input.gpkg"))
            self._copy(layer, file.path, crs, progress)
            ids = export.id_field(layer)
            id_field = id_field or ids
            # Until a second layer comes, the first is also the b of its pairs.
            self.added_fields |= {ids, prefix + ids, "b_" + ids}
            self.layer_names[f"{file.path} (layer {export.TABLE})"] = layer.name
            self.layer_names[file.path] = layer.name
        variant = QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED
        wkt = crs.toWkt(variant) if crs.isValid() else None
        values = {"layer": file.layer, "encoding": file.encoding, "crs": wkt, "id": id_field}
        self.options += options(**{name + suffix: value for name, value in values.items()})
        self.files.append(file.path)

    def remove(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def _copy(
        self,
        layer: Snapshot,
        path: str,
        crs: QgsCoordinateReferenceSystem,
        progress: export.Progress,
    ) -> None:
        request = QgsFeatureRequest()
        whole = True
        if crs != layer.crs:
            request.setDestinationCrs(crs, self.transforms)
        # In degrees, a feature 360° away is in the extent too.
        elif self.extent and crs == self.crs and not crs.isGeographic():
            request.setFilterRect(QgsRectangle(*self.extent))
            whole = False
        copied = export.write(layer, request, path, crs, progress)
        if progress.isCanceled():
            return
        # Where a database fails, QGIS only ends the features early.
        if copied == 0 and not list(layer.features(QgsFeatureRequest().setLimit(1))):
            if layer.count > 0:
                raise LapwingError(
                    f"QGIS cannot read the features of {layer.name}. Check its data source."
                )
            self.warnings.append(f"{layer.name} has no features, or QGIS cannot read them.")
        elif whole and copied < layer.count:
            self.warnings.append(
                f"QGIS counts {layer.count:,} features in {layer.name}, but read {copied:,}. "
                "Check its data source."
            )

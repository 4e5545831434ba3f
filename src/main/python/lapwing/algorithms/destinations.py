"""Refuses a destination that would destroy data. QGIS replaces whatever a sink names."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsDataSourceUri, QgsVectorFileWriter, QgsVectorLayer

from .. import files
from ..messages import LapwingError

PROVIDER = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)
SHAPEFILE_PARTS = (".shp", ".dbf")
CONTAINERS = (".gpkg", ".sqlite", ".xlsx", ".ods")


@dataclass(frozen=True)
class Place:
    """A file or a database and, unless all of it is meant, one of its tables."""

    store: str
    table: str = ""

    @staticmethod
    def of_layer(layer: QgsVectorLayer) -> Place:
        found = files.parts(layer.providerType(), layer.source())
        if "path" in found:
            return Place(found["path"], found.get("layerName", ""))
        return Place._of_table(QgsDataSourceUri(layer.source()))

    @staticmethod
    def of_sink(destination: str, default_extension: str) -> Place | None:
        """As QGIS reads a destination. A temporary layer has no place."""
        if destination in ("", "TEMPORARY_OUTPUT") or destination.startswith("memory:"):
            return None
        provider = PROVIDER.fullmatch(destination)
        if provider:
            uri = QgsDataSourceUri(provider[2])
            return Place._of_table(uri) if uri.table() else Place(uri.database() or provider[2])
        known = QgsVectorFileWriter.driverForExtension(Path(destination).suffix)
        return Place(destination if known else f"{destination}.{default_extension}")

    @staticmethod
    def _of_table(uri: QgsDataSourceUri) -> Place:
        table = uri.table() if uri.schema() in ("", "public") else f"{uri.schema()}.{uri.table()}"
        return Place(uri.database() or uri.service(), table)

    def suffix(self) -> str:
        return Path(self.store).suffix.lower()

    def meets(self, other: Place) -> bool:
        if self.suffix() in SHAPEFILE_PARTS and other.suffix() in SHAPEFILE_PARTS:
            return _same(*(str(Path(place.store).with_suffix(".dbf")) for place in (self, other)))
        tables = {self.table.casefold(), other.table.casefold()} - {""}
        return _same(self.store, other.store) and len(tables) < 2


def check(sinks: Mapping[str, Place], read: Iterable[Place]) -> None:
    """`sinks` are by their labels, and `read` is all that the run reads."""
    for label, sink in sinks.items():
        twins = [name for name, other in sinks.items() if name != label and sink.meets(other)]
        held = _tables(sink.store) if sink.suffix() in CONTAINERS else []
        is_new = bool(sink.table and held) and sink.table.casefold() not in map(str.casefold, held)
        if twins:
            cause = f"“{twins[0]}” goes there too"
        elif not is_new and any(map(sink.meets, read)):
            cause = "this run reads it"
        elif not sink.table and _has_other_layers(sink, held):
            cause = f"QGIS would replace the whole file, with its layers {', '.join(held[:5])}"
        elif sink.suffix() == ".dbf" and Path(sink.store).with_suffix(".shp").exists():
            cause = "it is part of a shapefile"
        else:
            continue
        where = f"the layer {sink.table} of {sink.store}" if sink.table else sink.store
        raise LapwingError(
            f"Cannot write “{label}” to {where}: {cause}. Choose another file, or a new layer "
            "with Save to GeoPackage."
        )


def _has_other_layers(sink: Place, held: list[str]) -> bool:
    """QGIS names the one layer of a new GeoPackage after the file."""
    if sink.suffix() == ".gpkg":
        return any(name != Path(sink.store).stem for name in held)
    return len(held) > 1


def _tables(file: str) -> list[str]:
    is_geopackage = file.lower().endswith(".gpkg")
    dataset = gdal.OpenEx(file) if Path(file).is_file() and Path(file).stat().st_size else None
    if dataset is None:
        return []
    if not is_geopackage:
        return [dataset.GetLayer(index).GetName() for index in range(dataset.GetLayerCount())]
    # Tiles and stored projects count too.
    rows = dataset.ExecuteSQL(
        "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name <> 'layer_styles'"
        " AND name NOT GLOB 'gpkg_*' AND name NOT GLOB 'rtree_*' AND name NOT GLOB 'sqlite_*'"
    )
    names = [row.GetField(0) for row in rows]
    dataset.ReleaseResultSet(rows)
    return names


def _same(one: str, other: str) -> bool:
    if os.path.exists(one) and os.path.exists(other):
        return os.path.samefile(one, other)
    return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))

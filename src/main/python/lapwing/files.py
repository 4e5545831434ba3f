"""The file or table behind a layer of QGIS."""

from __future__ import annotations

import shutil
import zipfile
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from osgeo import gdal
from qgis.core import QgsProviderRegistry, QgsVectorLayer

from . import database
from .command import Progress
from .messages import LapwingError

SHAPEFILE = "ESRI Shapefile"
NATIVE = {
    "FlatGeobuf": [".fgb"],
    "GeoJSON": [".geojson", ".json"],
    "GeoJSONSeq": [".geojsonl", ".geojsons", ".ndjson"],
    "Parquet": [".parquet", ".geoparquet"],
}
"""By GDAL's driver, the files of one layer whose features Lapwing numbers as GDAL does. CSV is not
among them, since the two may differ on its header and on the types of its fields."""
CONVERTED = {
    "OpenFileGDB": [".gdb"],
    "LIBKML": [".kml", ".kmz"],
    "GML": [".gml"],
    "DXF": [".dxf"],
    "MapInfo File": [".tab", ".mif"],
}
"""The same for those that Lapwing reads through GDAL's own programs."""
UNDERSTOOD = {"path", "vsiPrefix", "vsiSuffix", "layerName", "layerId", "subset"}
"""A source with any other part, such as an option for GDAL, may show what the file does not."""


@dataclass(frozen=True)
class OwnFile:
    """A layer that the command line can read, with the same feature ids as in QGIS."""

    path: str
    layer: str | None
    encoding: str | None
    """Set only if the user has changed the encoding that QGIS chose."""
    has_crs: bool
    """False where the user has given the layer another CRS than the file's, or none."""
    key: str
    """The field that QGIS shows for the primary key."""
    is_restored: bool = True
    """Whether a copy of the layer takes its values from the file, as `stored` describes."""
    password: str | None = field(default=None, repr=False)
    """That of a database, whose address is the path. None for a file."""
    may_be_unordered: bool = False
    """Whether its features may state their own ids. Lapwing filters only by ids that ascend."""

    def has_ascending_ids(self, progress: Progress) -> bool:
        """This may take a pass, so it is not for the GUI thread."""
        if not self.may_be_unordered:
            return True
        _dataset, table = open_with_gdal(self.path)
        last = -1
        for feature in table:
            if feature.GetFID() <= last or progress.isCanceled():
                return False
            last = feature.GetFID()
        return True


def parts(provider: str, source: str) -> dict[str, Any]:
    """The parts of a data source that are not empty, such as its path and its layerName."""
    found = QgsProviderRegistry.instance().decodeUri(provider, source)
    return {name: part for name, part in found.items() if part}


def open_with_gdal(source: str) -> tuple[Any, Any]:
    """The dataset and the layer of an OGR source. The layer lives only as long as the dataset."""
    found = parts("ogr", source)
    path = "".join(found.get(name, "") for name in ("vsiPrefix", "path", "vsiSuffix"))
    dataset = gdal.OpenEx(path, gdal.OF_VECTOR, open_options=found.get("openOptions", []))
    layer = dataset and dataset.GetLayer(found.get("layerName", found.get("layerId", 0)))
    if layer is None:
        raise LapwingError(f"QGIS cannot read {found.get('path')}. Repair the layer's data source.")
    return dataset, layer


def own_file(layer: QgsVectorLayer) -> OwnFile | None:
    """The layer's file or table, whatever filter, edits or joins QGIS lays over it."""
    provider = layer.dataProvider()
    # Edits in a transaction are neither in the file nor in the layer's buffer.
    if layer.providerType() not in ("ogr", "postgres") or (
        provider.transaction() is not None and layer.isModified()
    ):
        return None
    has_crs = layer.crs() == provider.crs()
    if layer.providerType() == "postgres":
        own = database.own_table(layer)
        if own is None:
            return None
        return OwnFile(own.address, own.layer, None, has_crs, own.key, False, own.password)
    found = parts("ogr", layer.source())
    path, subset = Path(found.get("path", "")), layer.subsetString()
    if (
        not UNDERSTOOD.issuperset(found)
        or not (path.is_file() or (path.is_dir() and path.suffix.lower() == ".gdb"))
        or subset.lstrip().upper().startswith("SELECT")
    ):
        return None
    kind = (provider.storageType(), path.suffix.lower())
    name, encoding, key = None, None, ""
    if kind == ("GPKG", ".gpkg"):
        key = "".join(provider.fields().at(index).name() for index in provider.pkAttributeIndexes())
        # Without a key, GDAL numbers the rows that pass the filter.
        if subset and not key:
            return None
        _dataset, table = open_with_gdal(layer.source())
        name = table.GetName()
    elif kind in ((SHAPEFILE, ".shp"), (SHAPEFILE, ".zip")):
        encoding = _chosen_encoding(layer, found)
        if path.suffix.lower() == ".zip":
            name = _name_in_zip(path, layer.source())
    else:
        return _other_file(layer, path.absolute(), has_crs)
    return OwnFile(str(path.absolute()), name, encoding, has_crs, key)


def _other_file(layer: QgsVectorLayer, path: Path, has_crs: bool) -> OwnFile | None:
    provider = layer.dataProvider()
    driver, suffix = provider.storageType(), path.suffix.lower()
    is_converted = suffix in CONVERTED.get(driver, []) and shutil.which("ogr2ogr")
    if not (is_converted or suffix in NATIVE.get(driver, [])):
        return None
    _dataset, table = open_with_gdal(layer.source())
    if driver == "Parquet" and table.GetFIDColumn():
        return None
    key: str = table.GetFIDColumn() if driver == "OpenFileGDB" else ""
    # QGIS looks harder for the CRS of a GML file than GDAL does by itself.
    has_crs = has_crs and driver != "GML"
    name = table.GetName() if is_converted else None
    is_json = driver.startswith("GeoJSON")
    return OwnFile(str(path), name, None, has_crs, key, is_restored=False, may_be_unordered=is_json)


def _chosen_encoding(layer: QgsVectorLayer, found: dict[str, Any]) -> str | None:
    registry = QgsProviderRegistry.instance()
    unfiltered = {name: part for name, part in found.items() if name != "subset"}
    fresh = registry.createProvider("ogr", registry.encodeUri("ogr", unfiltered))
    encoding: str = layer.dataProvider().encoding()
    return None if encoding in (fresh.encoding(), "System") else encoding


def _name_in_zip(path: Path, source: str) -> str:
    """A shapefile goes by its own name, or by its path where two share a name."""
    _dataset, table = open_with_gdal(source)
    name: str = table.GetName()
    with zipfile.ZipFile(path) as archive:
        entries = [PurePosixPath(entry) for entry in archive.namelist()]
    if sum(entry.stem == name and entry.suffix.lower() == ".shp" for entry in entries) < 2:
        return name
    inner = PurePosixPath(parts("ogr", source).get("vsiSuffix", "").strip("/"))
    return str((inner.parent if inner.suffix.lower() == ".shp" else inner) / name)

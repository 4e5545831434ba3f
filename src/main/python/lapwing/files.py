"""The file behind a layer of QGIS."""

from __future__ import annotations

import zipfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from osgeo import gdal
from qgis.core import QgsProviderRegistry, QgsVectorLayer

from .messages import LapwingError

SHAPEFILE = "ESRI Shapefile"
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
    """The field that QGIS shows for a GeoPackage's primary key."""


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
    """The layer's shapefile or GeoPackage, whatever filter, edits or joins QGIS lays over it."""
    if layer.providerType() != "ogr":
        return None
    provider, found = layer.dataProvider(), parts("ogr", layer.source())
    path, subset = Path(found.get("path", "")), layer.subsetString()
    if (
        not UNDERSTOOD.issuperset(found)
        or not path.is_file()
        or subset.lstrip().upper().startswith("SELECT")
        # Edits in a transaction are neither in the file nor in the layer's buffer.
        or (provider.transaction() is not None and layer.isModified())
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
        return None
    return OwnFile(str(path.absolute()), name, encoding, layer.crs() == provider.crs(), key)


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

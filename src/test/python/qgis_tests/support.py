"""Layers to test with, and a runner."""

from __future__ import annotations

import os
import shutil
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsFeature,
    QgsField,
    QgsGeometry,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

SAMPLES = Path(__file__).resolve().parents[4] / "sample-data"
POLYGONS = "Polygon?crs=EPSG:25832"
BAND = "POLYGON((-170 0, 170 0, 170 10, -170 10, -170 0))"
"""In degrees it may be meant either way round."""


def run_tests(*modules: str) -> None:
    """Runs these modules, or the tests that were named, and leaves the report for `__main__`."""
    names = os.environ["LAPWING_TESTS"].split() or modules
    suite = unittest.defaultTestLoader.loadTestsFromNames([f"qgis_tests.{name}" for name in names])
    with open(os.environ["LAPWING_REPORT"], "w", encoding="utf-8") as report:
        unittest.TextTestRunner(report, verbosity=2, warnings="ignore").run(suite)


def new_folder() -> Path:
    return Path(tempfile.mkdtemp())


def district(layer: str, file_name: str = "district.gpkg") -> QgsVectorLayer:
    """A layer of a new copy of the sample district, in the project."""
    file = shutil.copy(SAMPLES / "district.gpkg", new_folder() / file_name)
    return in_project(QgsVectorLayer(f"{file}|layername={layer}", layer, "ogr"))


def in_memory(
    definition: str, rows: Sequence[Sequence[Any]], name: str = "layer"
) -> QgsVectorLayer:
    """Each row is WKT, and then the attributes."""
    layer = QgsVectorLayer(definition, name, "memory")
    layer.dataProvider().addFeatures([feature(layer, *row) for row in rows])
    return in_project(layer)


def with_fields(fields: list[QgsField], rows: Sequence[Sequence[Any]]) -> QgsVectorLayer:
    """Polygons in memory."""
    layer = in_memory(POLYGONS, [])
    layer.dataProvider().addAttributes(fields)
    layer.updateFields()
    layer.dataProvider().addFeatures([feature(layer, *row) for row in rows])
    return layer


def saved(layer: QgsVectorLayer, name: str, driver: str, encoding: str = "UTF-8") -> Path:
    """A new file that holds the layer."""
    file = new_folder() / name
    QgsVectorFileWriter.writeAsVectorFormat(layer, str(file), encoding, layer.crs(), driver)
    return file


def opened(source: object) -> QgsVectorLayer:
    return in_project(QgsVectorLayer(str(source), "plots", "ogr"))


def in_database(layer: QgsVectorLayer) -> QgsVectorLayer:
    """A copy in the table `plots` of a new SpatiaLite database."""
    uri = QgsDataSourceUri()
    uri.setDatabase(str(saved(layer, "plots.sqlite", "SpatiaLite")))
    uri.setDataSource("", "plots", "geometry")
    return in_project(QgsVectorLayer(uri.uri(), "plots", "spatialite"))


def in_project(layer: QgsVectorLayer) -> QgsVectorLayer:
    assert layer.isValid()
    return QgsProject.instance().addMapLayer(layer)


def feature(layer: QgsVectorLayer, wkt: str, *values: Any) -> QgsFeature:
    made = QgsFeature(layer.fields())
    made.setGeometry(QgsGeometry.fromWkt(wkt))
    for index, value in enumerate(values):
        made[index] = value
    return made


def square(x: float, y: float, side: float = 10) -> str:
    right, top = x + side, y + side
    return f"POLYGON(({x} {y}, {right} {y}, {right} {top}, {x} {top}, {x} {y}))"


def columns(layer: QgsVectorLayer, *names: str) -> list[tuple[Any, ...]]:
    return [tuple(row[name] for name in names) for row in layer.getFeatures()]

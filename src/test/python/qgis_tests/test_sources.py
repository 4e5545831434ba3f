"""Files of other formats and PostGIS tables are read in place, where that gives QGIS's own ids.

$LAPWING_POSTGIS is the connection string of a user who needs a password, to an empty database.
"""

from __future__ import annotations

import json
import os
from typing import Any
from unittest import mock

from osgeo import gdal
from qgis.core import (
    QgsCredentials,
    QgsDataSourceUri,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
)

from lapwing import command

from .running import AlgorithmTest
from .support import SAMPLES, columns, in_project, new_folder, opened

CONNECTION = os.environ["LAPWING_POSTGIS"]


def copy_parcels(destination: object, options: str) -> None:
    gdal.VectorTranslate(
        str(destination), str(SAMPLES / "district.gpkg"), options=f"{options} parcels"
    )


def table(name: str, key: str = "fid", connection: str = CONNECTION) -> QgsVectorLayer:
    uri = QgsDataSourceUri(connection)
    uri.setDataSource("public", name, "geom", "", key)
    return in_project(QgsVectorLayer(uri.uri(False), name, "postgres"))


class SourcesTest(AlgorithmTest):
    @classmethod
    def setUpClass(cls) -> None:
        copy_parcels(f"PG:{CONNECTION}", "-preserve_fid")
        copy_parcels(f"PG:{CONNECTION}", "-preserve_fid -nln wide -lco FID64=YES")

    def overlaps(self, layer: QgsVectorLayer, source: Any = None, count: int = 21) -> Any:
        """Checks that each id leads QGIS to its feature, and returns the last call."""
        with mock.patch.object(command, "run", wraps=command.run) as run:
            found = self.call("overlaps", INPUT=source or layer)["OUTPUT"]
        rows = columns(found, "id_a", "a_parcel_no")
        self.assertEqual(len(rows), count)
        self.assertEqual(rows, [(fid, layer.getFeature(fid)["parcel_no"]) for fid, _ in rows])
        return run.call_args

    def test_files_are_read_in_place(self) -> None:
        for name, driver in (("a.fgb", "FlatGeobuf"), ("a.geojson", "GeoJSON")):
            with self.subTest(name):
                file = new_folder() / name
                copy_parcels(file, f"-f {driver}")
                self.assertEqual(self.overlaps(opened(file)).args[1][-1], str(file))

    def test_a_selection_holds_among_ids_out_of_order(self) -> None:
        file = new_folder() / "a.geojson"
        copy_parcels(file, "-preserve_fid")
        collection = json.loads(file.read_bytes())
        collection["features"].reverse()
        file.write_text(json.dumps(collection))
        layer = opened(file)
        layer.selectByIds([29, 1305, 7])
        self.overlaps(layer, QgsProcessingFeatureSourceDefinition(layer.id(), True), 1)

    def test_a_file_geodatabase_is_read_in_place(self) -> None:
        file = new_folder() / "city.gdb"
        copy_parcels(file, "-f OpenFileGDB")
        self.assertEqual(self.overlaps(opened(f"{file}|layername=parcels")).args[1][-1], str(file))

    def test_a_table_is_read_in_place_and_its_password_is_in_no_argument(self) -> None:
        layer = table("parcels")
        layer.selectByIds([29, 1305, 7])
        call = self.overlaps(layer, QgsProcessingFeatureSourceDefinition(layer.id(), True), 1)
        password = QgsDataSourceUri(CONNECTION).password()
        self.assertTrue(call.args[1][-1].startswith("postgresql://"))
        self.assertEqual(call.kwargs["variables"], {"PGPASSWORD": password})
        self.assertNotIn(password, f"{call.args[:2]} {self.log.text}")

    def test_a_table_whose_ids_qgis_makes_up_is_copied(self) -> None:
        self.assertTrue(self.overlaps(table("wide")).args[1][-1].endswith(".gpkg"))

    def test_a_table_is_copied_if_only_qgis_has_the_password(self) -> None:
        uri = QgsDataSourceUri(CONNECTION)
        user, password = uri.username(), uri.password()
        uri.setPassword("")
        QgsCredentials.instance().put(uri.connectionInfo(False), user, password)
        layer = table("parcels", connection=uri.connectionInfo(False))
        self.assertTrue(self.overlaps(layer).args[1][-1].endswith(".gpkg"))

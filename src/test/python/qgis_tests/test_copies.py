"""What QGIS lays over a file, or holds itself, reaches Lapwing unchanged and in full."""

from __future__ import annotations

import contextlib
import json
import sqlite3
import stat
import zipfile
from pathlib import Path
from typing import Any
from unittest import mock

import processing
from osgeo import gdal
from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeatureRequest,
    QgsField,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QVariant

from lapwing import command

from .running import TEMPORARY, AlgorithmTest
from .support import (
    POLYGONS,
    columns,
    district,
    in_database,
    in_memory,
    in_project,
    new_folder,
    opened,
    saved,
    square,
    with_fields,
)

SHAPEFILE = "ESRI Shapefile"
SHIFTS = (
    ("2020-06-01T08:00:00Z", "2020-06-01T10:00:00Z"),
    ("2020-06-01T11:00:00+02:00", "2020-06-01T11:30:00+02:00"),
    ("2020-06-01T08:00:00-05:30", "2020-06-01T09:00:00-05:30"),
)
"""The first two overlap in time. Without their offsets, the first and the third would."""
BOUND = (
    "+proj=tmerc +lon_0=9 +x_0=400000 +ellps=bessel +units=m"
    " +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7"
)


def shifts_in_geojson() -> Path:
    shape = json.loads(QgsGeometry.fromWkt(square(9, 50, 0.01)).asJson())
    features = [
        {"type": "Feature", "geometry": shape, "properties": {"no": no, "start": start, "end": end}}
        for no, (start, end) in enumerate(SHIFTS, start=1)
    ]
    file = new_folder() / "shifts.geojson"
    file.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return file


def shifts_in_geopackage() -> Path:
    file = new_folder() / "shifts.gpkg"
    gdal.VectorTranslate(str(file), str(shifts_in_geojson()))
    return file


def with_virtual_field(layer: QgsVectorLayer) -> QgsVectorLayer:
    layer.addExpressionField("1", QgsField("one", QVariant.Int))
    return layer


def time(text: str) -> QDateTime:
    return QDateTime.fromString(text, Qt.DateFormat.ISODateWithMs)


class TimesTest(AlgorithmTest):
    def expect_first_two(self, layer: Any) -> None:
        span = {"SPAN_START_FIELD": "start", "SPAN_END_FIELD": "end"}
        found = self.call("overlaps", INPUT=layer, **span)["OUTPUT"]
        [(*numbers, start)] = columns(found, "a_no", "b_no", "b_start")
        self.assertEqual(numbers, [1, 2])
        self.assertNotEqual(start.timeSpec(), Qt.TimeSpec.LocalTime)
        self.assertEqual(start, time(SHIFTS[1][0]))

    def test_a_filtered_or_selected_file_keeps_its_offsets(self) -> None:
        layer = opened(shifts_in_geopackage())
        layer.selectAll()
        self.expect_first_two(QgsProcessingFeatureSourceDefinition(layer.id(), True))
        layer.setSubsetString("no > 0")
        self.expect_first_two(layer)

    def test_another_format_keeps_its_offsets(self) -> None:
        self.expect_first_two(opened(shifts_in_geojson()))
        self.expect_first_two(with_virtual_field(opened(shifts_in_geojson())))

    def test_a_layer_in_memory_keeps_its_offsets(self) -> None:
        rows = [[square(0, 0), no, *map(time, shift)] for no, shift in enumerate(SHIFTS, start=1)]
        fields = "&field=no:int&field=start:datetime&field=end:datetime"
        self.expect_first_two(in_memory(POLYGONS + fields, rows))

    def test_joined_fields_keep_their_offsets(self) -> None:
        layer = in_memory(POLYGONS + "&field=no:int", [[square(0, 0), no] for no in (1, 2, 3)])
        join = QgsVectorLayerJoinInfo()
        join.setJoinLayer(opened(shifts_in_geopackage()))
        join.setJoinFieldName("no")
        join.setTargetFieldName("no")
        join.setPrefix("")
        layer.addJoin(join)
        self.expect_first_two(layer)

    def test_unsaved_values_stand_beside_stored_ones(self) -> None:
        layer = opened(shifts_in_geopackage())
        layer.startEditing()
        self.addCleanup(layer.rollBack)
        layer.changeAttributeValue(3, layer.fields().indexOf("start"), time("2020-06-01T09:45:00"))
        layer.renameAttribute(layer.fields().indexOf("end"), "until")
        found = self.call("overlaps", INPUT=layer, SPAN_START_FIELD="start", SPAN_END_FIELD="until")
        self.assertEqual(columns(found["OUTPUT"], "id_a", "id_b"), [(1, 2), (1, 3)])


class ValuesTest(AlgorithmTest):
    def test_values_are_not_fitted_to_their_fields(self) -> None:
        fields = [
            QgsField("height", QVariant.Double, len=4, prec=1),
            QgsField("name", QVariant.String, len=3),
            QgsField("big", QVariant.LongLong),
            QgsField("flag", QVariant.Bool),
            QgsField("day", QVariant.Date),
            QgsField("bytes", QVariant.ByteArray),
        ]
        rows = [
            (1.04, "longer", 2**62 + 1, True, QDate(2020, 2, 3), QByteArray(b"\0\xff")),
            (1.01, "", -(2**62) - 1, False, NULL, QByteArray(b"\1")),
        ]
        layer = with_fields(fields, [[square(0, 0)]] * 2)
        layer.startEditing()
        self.addCleanup(layer.rollBack)
        for fid, row in enumerate(rows, start=1):
            layer.changeAttributeValues(fid, dict(enumerate(row)))
        self.assertEqual(columns(layer, *layer.fields().names()), rows)
        found = self.call("atpoint", INPUT=layer, POINT="1,1")["OUTPUT"]
        self.assertEqual(columns(found, *layer.fields().names()), rows)
        self.assertEqual([f.type() for f in found.fields()][1:], [f.type() for f in fields])

    def test_a_cell_that_is_not_of_its_type_is_not_an_open_end(self) -> None:
        rows = [[square(0, 0), QDate(2020, 1, 1)]] * 2
        file = saved(in_memory(POLYGONS + "&field=day:date", rows), "plots.gpkg", "GPKG")
        gdal.OpenEx(str(file), gdal.OF_UPDATE).ExecuteSQL("UPDATE plots SET day = 'see file'")
        with self.assertRaisesRegex(QgsProcessingException, "see file"):
            self.call("overlaps", INPUT=with_virtual_field(opened(file)), SPAN_START_FIELD="day")

    def test_an_undeclared_encoding_is_read_as_the_command_line_reads_it(self) -> None:
        rows = [[square(0, 0), 7, "Flurstück Жук"]] * 2
        plots = in_memory(POLYGONS + "&field=id:int&field=owner:string", rows)
        file = saved(plots, "plots.shp", SHAPEFILE)
        file.with_suffix(".cpg").unlink()
        for layer in (opened(file), with_virtual_field(opened(file))):
            found = self.call("overlaps", INPUT=layer)["OUTPUT"]
            self.assertEqual(columns(found, "id_b", "a_id", "a_owner"), [(1, *rows[0][1:])])

    def test_a_copy_has_the_columns_of_its_file(self) -> None:
        layers = (district("parcels"), with_virtual_field(district("parcels")))
        own, copied = (
            self.call("overlaps", INPUT=layer, ID_FIELD="fid", DIFFERENT_FIELD="fid")["OUTPUT"]
            for layer in layers
        )
        names = own.fields().names()
        self.assertEqual(set(copied.fields().names()), {*names, "a_one", "b_one"})
        self.assertEqual(columns(copied, *names), columns(own, *names))


class ShapesTest(AlgorithmTest):
    def test_a_ring_that_overlaps_itself_is_in_the_extent(self) -> None:
        twice = "POLYGON((0 0, 90 0, 90 90, 0 90, 0 0, 90 0, 90 90, 0 90, 0 0))"
        layer = in_memory(POLYGONS, [[twice], [square(40, 40)]])
        context = QgsProcessingContext()
        context.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometrySkipInvalid)
        given = {"INPUT": layer, "EXTENT": "42,44,42,44", "OUTPUT": TEMPORARY}
        self.assertEqual(processing.run("lapwing:overlaps", given, context=context)["AREA"], 100)

    def test_z_and_m_reach_the_result(self) -> None:
        wkt = "MultiLineStringZM ((0 0 1 2, 9 9 3 4))"
        layer = in_memory("MultiLineStringZM?crs=EPSG:25832", [[wkt]])
        [found] = self.call("atpoint", INPUT=layer, POINT="0,0")["OUTPUT"].getFeatures()
        self.assertEqual(found.geometry().asWkt(), QgsGeometry.fromWkt(wkt).asWkt())

    def test_arcs_stay_arcs(self) -> None:
        disk = "CURVEPOLYGON(CIRCULARSTRING(-100 0, 100 0, -100 0))"
        layer = in_memory("CurvePolygon?crs=EPSG:25832", [[disk], ["CURVEPOLYGON EMPTY"], [""]])
        self.assertAlmostEqual(self.call("coverage", INPUT=layer)["NET_AREA"], 31415.9, delta=0.2)
        [found] = self.call("atpoint", INPUT=layer, POINT="0,0")["OUTPUT"].getFeatures()
        self.assertIn("CircularString", found.geometry().asWkt())

    def test_a_mercator_past_180_is_in_the_extent(self) -> None:
        world = 40_075_016.68557849
        layer = in_memory("Polygon?crs=EPSG:3857", [[square(x, 0)] for x in (-2e7, world - 2e7)])
        found = self.call("overlaps", INPUT=layer, EXTENT="-20000100,-19999900,0,10")
        self.assertEqual(found["COUNT"], 1)


class SystemsTest(AlgorithmTest):
    def test_takes_a_crs_with_a_datum_shift(self) -> None:
        plots = in_memory("Polygon", [[square(400000 + x, 5500000)] for x in (0, 8)])
        plots.setCrs(QgsCoordinateReferenceSystem.fromProj(BOUND))
        assigned = opened(
            saved(in_memory(POLYGONS, [[square(x, 0)] for x in (0, 8)]), "a.shp", SHAPEFILE)
        )
        assigned.setCrs(plots.crs())
        for layer in (plots, opened(saved(plots, "plots.gpkg", "GPKG")), assigned):
            self.assertEqual(self.call("overlaps", INPUT=layer)["AREA"], 20)

    def test_a_files_own_crs_and_encoding_are_left_to_lapwing(self) -> None:
        file = saved(in_memory(POLYGONS, [[square(x, 0)] for x in (0, 2, 4)]), "a.shp", SHAPEFILE)
        with zipfile.ZipFile(file.with_suffix(".zip"), "w") as archive:
            for part in (".shp", ".shx", ".dbf", ".prj"):
                for folder in ("2019", "2020"):
                    archive.write(file.with_suffix(part), f"{folder}/a{part}")
        for source in (file, f"/vsizip/{file.with_suffix('.zip')}/2020/a.shp"):
            layer = opened(source)
            layer.setSubsetString("fid > 0")
            with mock.patch.object(command, "run", wraps=command.run) as run:
                found = self.call("overlaps", INPUT=layer)["OUTPUT"]
            self.assertEqual(columns(found, "id_a", "id_b"), [(1, 2)])
            self.assertNotRegex(" ".join(run.call_args.args[1]), "--crs|--encoding|input.gpkg")


class ReadingTest(AlgorithmTest):
    def stack(self, size: int) -> QgsVectorLayer:
        rows = [[square(20 * no, 0), no] for no in range(size)]
        return in_memory(POLYGONS + "&field=no:int", rows)

    def test_a_database_that_fails_half_way_is_an_error(self) -> None:
        plots = in_database(self.stack(6))
        plots.selectAll()
        with contextlib.closing(sqlite3.connect(QgsDataSourceUri(plots.source()).database())) as db:
            db.executescript(
                """PRAGMA legacy_alter_table = ON; ALTER TABLE plots RENAME TO kept;
                CREATE VIEW plots AS SELECT ogc_fid, ogc_fid AS rowid, geometry,
                    iif(no < 3, no, abs(-9223372036854775805 - no)) AS no FROM kept"""
            )
        for given in (plots, QgsProcessingFeatureSourceDefinition(plots.id(), True)):
            with self.assertRaisesRegex(QgsProcessingException, "got 3 of the 6 that it counts"):
                self.call("overlaps", INPUT=given)

    def test_a_file_that_is_cut_short_is_an_error(self) -> None:
        file = saved(self.stack(500), "plots.fgb", "FlatGeobuf")
        file.write_bytes(file.read_bytes()[:-9000])
        with self.assertRaisesRegex(QgsProcessingException, "cannot read the features of plots"):
            self.call("overlaps", INPUT=with_virtual_field(opened(file)))
        with self.assertRaisesRegex(QgsProcessingException, "plots.fgb is damaged"):
            self.call("overlaps", INPUT=opened(file))

    def test_deleted_records_and_empty_filters_are_no_error(self) -> None:
        file = saved(self.stack(3), "plots.shp", SHAPEFILE)
        table = bytearray(file.with_suffix(".dbf").read_bytes())
        table[int.from_bytes(table[8:10], "little")] = ord("*")
        file.with_suffix(".dbf").write_bytes(table)
        self.assertEqual(
            self.call("coverage", INPUT=with_virtual_field(opened(file)))["NET_AREA"], 200
        )
        layer = opened(file)
        layer.setSubsetString("no > 9")
        self.assertEqual(self.call("overlaps", INPUT=layer)["COUNT"], 0)
        self.assertNotIn("EXCLUDE", self.log.text)

    def test_reads_delimited_text(self) -> None:
        file = new_folder() / "plots.csv"
        file.write_text(f'wkt\n"{square(0, 0)}"\nnone\n"{square(5, 0)}"\n')
        source = f"{file.as_uri()}?wktField=wkt&crs=EPSG:25832"
        layer = in_project(QgsVectorLayer(source, "plots", "delimitedtext"))
        self.assertEqual(self.call("overlaps", INPUT=layer)["AREA"], 50)

    def test_a_copy_is_private(self) -> None:
        modes = []

        def look(_server: list[str], arguments: list[str], *_: Any, **__: Any) -> None:
            copy = Path(arguments[-1])
            modes.extend(stat.S_IMODE(path.stat().st_mode) for path in (copy, copy.parent))

        with mock.patch.object(command, "run", look):
            self.call("overlaps", INPUT=self.stack(2))
        self.assertEqual(modes, [0o600, 0o700])

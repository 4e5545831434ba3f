"""Find overlapping features in extent, on every kind of layer and in every way of running it."""

from __future__ import annotations

import sqlite3
from pathlib import Path
from typing import Any
from unittest import mock

import processing
from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsDataSourceUri,
    QgsField,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProcessingUtils,
    QgsProject,
    QgsReferencedGeometry,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtCore import QVariant

from lapwing import export

from .running import TEMPORARY, AlgorithmTest
from .support import (
    BAND,
    POLYGONS,
    SAMPLES,
    columns,
    district,
    feature,
    in_database,
    in_memory,
    in_project,
    new_folder,
    square,
    with_fields,
)

WGS84 = QgsCoordinateReferenceSystem("EPSG:4326")


def pairs_by_geos(layer: QgsVectorLayer) -> set[tuple[int, int]]:
    """Those whose shared part is over a millimetre wide."""
    shapes = [
        (f.id(), f.geometry().makeValid(), f.geometry().boundingBox()) for f in layer.getFeatures()
    ]
    return {
        (a, b)
        for index, (a, one, box) in enumerate(shapes)
        for b, other, other_box in shapes[index + 1 :]
        if box.intersects(other_box) and one.intersection(other).buffer(-0.0005, 4).area() > 0
    }


class LayersTest(AlgorithmTest):
    def test_reads_a_file_whose_name_is_awkward_under_the_c_locale(self) -> None:
        parcels = district("parcels", "-Flurstücke 地図 $(x).gpkg")
        result = self.call("overlaps", INPUT=parcels, FEATURES=TEMPORARY, PROBLEMS=TEMPORARY)
        self.assertEqual(set(columns(result["OUTPUT"], "id_a", "id_b")), pairs_by_geos(parcels))
        self.assertEqual((result["COUNT"], result["FEATURES"].featureCount()), (21, 42))
        self.assertEqual(columns(result["PROBLEMS"], "id", "action"), [(165, "repaired")])
        self.assertEqual(result["OUTPUT"].crs(), parcels.crs())
        self.assertIn("6 hairlines", self.log.text)
        self.assertNotIn("Warning", self.log.text)

    def test_reads_plain_files_in_place_and_in_the_encoding_of_qgis(self) -> None:
        file = str(new_folder() / "plots.shp")
        plots = in_memory(POLYGONS + "&field=owner:string", [[square(x, 0), "Жук"] for x in (0, 5)])
        QgsVectorFileWriter.writeAsVectorFormat(
            plots, file, "KOI8-R", plots.crs(), "ESRI Shapefile"
        )
        Path(file).with_suffix(".cpg").unlink(missing_ok=True)
        shapefile = in_project(QgsVectorLayer(file))
        shapefile.setProviderEncoding("KOI8-R")
        with mock.patch.object(export, "write", side_effect=AssertionError):
            found = self.call("overlaps", INPUT=shapefile)["OUTPUT"]
            self.assertEqual(self.call("overlaps", INPUT=district("parcels").source())["COUNT"], 21)
        self.assertEqual(columns(found, "id_a", "id_b", "a_owner"), [(0, 1, "Жук")])

    def test_keeps_the_ids_of_a_filtered_shapefile(self) -> None:
        parcels = in_project(QgsVectorLayer(str(SAMPLES / "shapefiles/parcels.shp"), "p", "ogr"))
        parcels.setSubsetString("land_use = 'residential'")
        found = self.call("overlaps", INPUT=parcels)["OUTPUT"]
        self.assertEqual(set(columns(found, "id_a", "id_b")), pairs_by_geos(parcels))
        for id_a, owner in columns(found, "id_a", "a_owner"):
            self.assertEqual(parcels.getFeature(id_a)["owner"], owner)
        self.assertNotIn("lapwing_id", " ".join(found.fields().names()))

    def test_reads_a_database_and_tells_when_it_cannot(self) -> None:
        plots = in_database(in_memory(POLYGONS, [[square(x, 0)] for x in (0, 50, 55)]))
        self.assertEqual(
            columns(self.call("overlaps", INPUT=plots)["OUTPUT"], "id_a", "id_b"), [(2, 3)]
        )
        database = sqlite3.connect(QgsDataSourceUri(plots.source()).database())
        self.addCleanup(database.close)
        database.executescript("DROP TABLE plots")
        with self.assertRaisesRegex(QgsProcessingException, "cannot read the features of plots"):
            self.call("overlaps", INPUT=plots)

    def test_copies_arrays_and_json_as_text(self) -> None:
        layer = QgsVectorLayer(POLYGONS + "&field=tags:string[]", "odd", "memory")
        layer.addExpressionField("map('ü', 1)", QgsField("more", QVariant.Map))
        for x, tags in ((0, ["a", "b"]), (5, None)):
            row = feature(layer, square(x, 0))
            row.setAttributes([tags])
            layer.dataProvider().addFeature(row)
        found = self.call("overlaps", INPUT=layer)["OUTPUT"]
        self.assertEqual(
            columns(found, "a_tags", "b_tags", "a_more"), [('["a", "b"]', NULL, '{"ü": 1}')]
        )

    def test_refuses_fields_that_differ_only_in_case(self) -> None:
        layer = in_memory(POLYGONS + "&field=Name:string&field=name:string", [[square(0, 0)]])
        with self.assertRaisesRegex(QgsProcessingException, "Name and name .* only in case"):
            self.call("overlaps", INPUT=layer)

    def test_reports_accepted_pairs_that_are_new_grown_or_gone(self) -> None:
        layer = in_memory(POLYGONS, [[square(x, 0)] for x in (0, 8, 50, 58, 100, 108, 200, 300)])
        known = self.call("overlaps", INPUT=layer, OUTPUT=str(new_folder() / "known.gpkg"))
        for fid, x in ((2, 20), (4, 55), (8, 209)):
            layer.dataProvider().changeGeometryValues({fid: QgsGeometry.fromWkt(square(x, 0))})
        result = self.call("overlaps", INPUT=layer, ACCEPTED=known["OUTPUT"], RESOLVED=TEMPORARY)
        self.assertEqual(
            columns(result["OUTPUT"], "id_a", "status", "area_before_m2"),
            [(3, "grown", 20), (7, "new", NULL)],
        )
        self.assertEqual(
            columns(result["RESOLVED"], "id_a", "id_b", "area_before_m2"), [(1, 2, 20)]
        )
        self.assertNotIn("Warning", self.log.text)

    def test_passes_only_options_that_apply(self) -> None:
        layer = in_memory(POLYGONS + "&field=no:int", [[square(x, 0), x] for x in (0, 10)])
        idle = {"MIN_WIDTH": 1, "CLIP": True, "OTHER_ID_FIELD": "no", "LONG_EDGES": 1}
        idle.update(SKIP_UNREADABLE=True, TOUCHING=True)
        found = self.call("overlaps", INPUT=layer, RESOLVED=TEMPORARY, **idle)
        self.assertEqual((found["COUNT"], found["RESOLVED"].featureCount()), (1, 0))
        idle.update(CLASS_FIELD="no", OTHER_CLASS_FIELD="no")
        self.assertEqual(self.call("overlapsbyclass", INPUT=layer, **idle)["COUNT"], 1)

    def test_takes_selected_features_only(self) -> None:
        layer = in_memory(POLYGONS, [[square(x, 0)] for x in (0, 2, 4, 6)])
        layer.selectByIds([2, 4])
        result = self.call("overlaps", INPUT=QgsProcessingFeatureSourceDefinition(layer.id(), True))
        self.assertEqual(columns(result["OUTPUT"], "id_a", "id_b", "area_m2"), [(2, 4, 60)])

    def test_sees_unsaved_edits(self) -> None:
        zones = district("zones")
        zones.startEditing()
        self.addCleanup(zones.rollBack)
        zones.changeGeometry(3, QgsGeometry.fromWkt(square(400000, 5400000)))
        new = QgsVectorLayerUtils.createFeature(zones, QgsGeometry.fromWkt(square(400005, 5400000)))
        new["fid"] = "Autogenerate"
        zones.addFeature(new)
        result = self.call("overlaps", INPUT=zones, EXTENT="399000,401000,5399000,5401000")
        [(id_a, id_b, area)] = columns(result["OUTPUT"], "id_a", "id_b", "area_m2")
        self.assertEqual(({id_a, id_b}, area), ({3, min(zones.allFeatureIds())}, 50))

    def test_takes_virtual_fields_and_an_id_field(self) -> None:
        parcels = district("parcels")
        parcels.addExpressionField("'no ' || fid", QgsField("label", QVariant.String))
        found = self.call("overlaps", INPUT=parcels, ID_FIELD="label", COPY_ATTRIBUTES=False)[
            "OUTPUT"
        ]
        expected = {(f"no {a}", f"no {b}") for a, b in pairs_by_geos(parcels)}
        self.assertEqual(set(columns(found, "id_a", "id_b")), expected)
        self.assertEqual(found.fields().names()[-1], "repaired")

    def test_takes_the_crs_that_qgis_has_for_a_file(self) -> None:
        parcels = district("parcels")
        feet = QgsCoordinateReferenceSystem.fromProj(
            "+proj=tmerc +lon_0=9.5 +ellps=GRS80 +units=ft"
        )
        parcels.setCrs(feet)
        result = self.call("overlaps", INPUT=parcels)
        self.assertAlmostEqual(result["AREA"], 2728.73 * 0.3048**2, places=2)

    def test_measures_in_layer_units_without_a_crs(self) -> None:
        layer = in_memory("Polygon", [[square(0, 0, 1000)], [square(500, 0, 1000)]], "bare <b>")
        layer.setCrs(QgsCoordinateReferenceSystem())
        self.assertEqual(self.call("overlaps", INPUT=layer)["AREA"], 500_000)
        self.assertIn("Warning", self.log.text)
        self.assertNotIn("--crs", self.log.text)
        self.assertNotIn("input", self.log.text)

    def test_pairs_two_layers_of_other_types_and_systems(self) -> None:
        plots = in_memory(POLYGONS + "&field=no:int", [[square(500000, 5500000), 7]])
        transform = QgsCoordinateTransform(plots.crs(), WGS84, QgsProject.instance())
        places = [transform.transform(x, 5500005) for x in (499990, 500005)]
        trees = in_memory("Point?crs=EPSG:4326&field=h:int", [[p.asWkt(), 9] for p in places])
        sinks = dict.fromkeys(("LINES", "POINTS", "FEATURES", "OTHER_FEATURES"), TEMPORARY)
        extent = "8.9,9.1,49,50 [EPSG:4326]"
        result = self.call("overlaps", INPUT=plots, OTHER=trees, EXTENT=extent, **sinks)
        self.assertEqual(columns(result["POINTS"], "id_a", "id_b", "a_no", "b_h"), [(1, 2, 7, 9)])
        self.assertEqual(result["LINES"].featureCount(), 0)
        self.assertEqual(result["LINES"].fields().names(), result["POINTS"].fields().names())
        self.assertEqual(columns(result["FEATURES"], "id", "a_no"), [(1, 7)])
        self.assertEqual(columns(result["OTHER_FEATURES"], "id", "b_h"), [(2, 9)])

    def test_warns_of_pairs_that_have_no_destination(self) -> None:
        rows = [["LINESTRING(0 0, 9 9)"], ["LINESTRING(0 9, 9 0)"]]
        self.call("overlaps", INPUT=in_memory("LineString?crs=EPSG:25832", rows))
        self.assertIn("Choose a destination for Shared points", self.log.text)

    def test_takes_a_projected_extent_across_the_antimeridian(self) -> None:
        rows = [[square(x, -17, 0.02)] for x in (179.96, 179.97, -179.99, -179.98, 20, 20.01)]
        fiji = "1600000,2600000,3500000,4500000 [EPSG:3460]"
        result = self.call("overlaps", INPUT=in_memory("Polygon?crs=EPSG:4326", rows), EXTENT=fiji)
        self.assertEqual(columns(result["OUTPUT"], "id_a", "id_b"), [(1, 2), (3, 4)])

    def test_takes_extents_that_reach_where_the_projection_fails(self) -> None:
        parcels = district("parcels")
        counts = {
            "-180,180,-90,90": 21,
            "95,105,-5,5": 0,
            "9.01,180,-80,80": 15,
            "9.01,10,49,50": 15,
        }
        for box, count in counts.items():
            with self.subTest(box):
                result = self.call("overlaps", INPUT=parcels, EXTENT=f"{box} [EPSG:4326]")
                self.assertEqual(result["COUNT"], count)

    def test_an_extent_in_another_crs_is_not_the_box_round_it(self) -> None:
        layer = in_memory("Polygon?crs=EPSG:3067", [[square(500000, 6800000, 300000)]])
        result = self.call("coverage", INPUT=layer, EXTENT="28,29,62,63 [EPSG:4326]")
        sheet = QgsGeometry.fromWkt(square(28, 62, 1)).densifyByCount(1000)
        sheet.transform(QgsCoordinateTransform(WGS84, layer.crs(), QgsProject.instance()))
        self.assertAlmostEqual(result["NET_AREA"] / sheet.area(), 1, places=5)

    def test_a_zone_is_its_polygon(self) -> None:
        rows = [[square(x, y), "a"] for x, y in ((0, 0), (5, 0), (80, 80), (85, 80))]
        layer = in_memory(POLYGONS + "&field=use:string", rows)
        zone = "POLYGON((0 0, 100 0, 0 100, 0 0))"
        found = self.call("overlaps", INPUT=layer, ZONE=zone)
        self.assertEqual((found["COUNT"], found["OUTPUT"].fields().names()[0]), (1, "id_a"))
        shape = QgsReferencedGeometry(QgsGeometry.fromWkt(zone), layer.crs())
        shape.transform(QgsCoordinateTransform(layer.crs(), WGS84, QgsProject.instance()))
        shape.setCrs(WGS84)
        net_area = self.call("coverage", INPUT=layer, ZONE=shape)["NET_AREA"]
        self.assertAlmostEqual(net_area, 150, places=1)
        found = self.call(
            "classes", INPUT=layer, CLASS_FIELD="use", EXTENT=QgsGeometry.fromWkt(zone)
        )
        self.assertEqual((found["COUNT"], columns(found["OUTPUT"], "count")), (1, [(2,)]))

    def test_follows_the_edges_of_a_second_layer(self) -> None:
        # In UTM the parallel 50° N sags by 4 km between 6° E and 12° E.
        plot = in_memory(POLYGONS, [[square(500000, 5540000)]])
        box = in_memory("Polygon?crs=EPSG:4326", [["POLYGON((6 50, 12 50, 12 51, 6 51, 6 50))"]])
        self.assertAlmostEqual(self.call("overlaps", INPUT=plot, OTHER=box)["AREA"], 100)

    def test_an_extent_without_a_crs_is_in_the_layers(self) -> None:
        QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
        layer = in_memory(POLYGONS, [[square(x, 0)] for x in (0, 5, 50, 55)])
        self.assertEqual(self.call("overlaps", INPUT=layer, EXTENT="0,20,0,20")["COUNT"], 1)
        sheet = in_memory("Polygon?crs=EPSG:4326", [[square(4.5112, 0, 0.0002)]])
        self.assertEqual(self.call("overlaps", INPUT=layer, EXTENT=sheet.id())["COUNT"], 1)

    def test_a_null_width_is_the_default(self) -> None:
        self.assertEqual(
            self.call("overlaps", INPUT=district("parcels"), MIN_WIDTH=NULL)["COUNT"], 21
        )

    def test_takes_a_span(self) -> None:
        result = self.call(
            "overlaps", INPUT=district("leases"), SPAN_START_FIELD="start", SPAN_END_FIELD="end"
        )
        self.assertEqual(result["COUNT"], 4)

    def test_a_fields_name_stays_a_name(self) -> None:
        layer = QgsVectorLayer(POLYGONS, "odd", "memory")
        names = ["--help me", "@Größe=1", "lapwing_id", "fid", "geom"]
        layer.dataProvider().addAttributes([QgsField(name, QVariant.String) for name in names])
        layer.updateFields()
        for x, key, group in ((0, "'a\"", "x"), (1, "<i>é", "x"), (2, "c", "y")):
            row = QgsVectorLayerUtils.createFeature(layer, QgsGeometry.fromWkt(square(x, 0)))
            row.setAttributes([key, group, "own", "f", "g"])
            layer.dataProvider().addFeature(row)
        found = self.call("overlaps", INPUT=layer, ID_FIELD="--help me", SAME_FIELD="@Größe=1")[
            "OUTPUT"
        ]
        self.assertEqual(columns(found, "id_a", "id_b", "a_lapwing_id"), [("'a\"", "<i>é", "own")])

    def test_a_spans_field_may_have_any_name(self) -> None:
        names = ['from, "a"', " to=b "]
        rows = [[square(0, 0), start, start + 2] for start in (0, 1, 2)]
        layer = with_fields([QgsField(name, QVariant.Int) for name in names], rows)
        found = self.call(
            "overlaps",
            INPUT=layer,
            SPAN_START_FIELD=names[0],
            SPAN_END_FIELD=names[1],
            SPAN_RANGE="2.5,9",
        )
        self.assertEqual(columns(found["OUTPUT"], "id_a", "id_b"), [(2, 3)])


class RefusalsTest(AlgorithmTest):
    def refusal(self, **parameters: Any) -> str:
        with self.assertRaises(QgsProcessingException) as raised:
            self.call("overlaps", **parameters)
        self.assertNotRegex(str(raised.exception), r"--|\.gpkg")
        return str(raised.exception)

    def test_a_crs_in_doubt(self) -> None:
        plots = in_memory(POLYGONS, [[square(500000, 5500000)]], "plots")
        bare = in_memory("Polygon", [[square(9, 49.6, 0.1)]], "bare")
        bare.setCrs(QgsCoordinateReferenceSystem())
        self.assertRegex(self.refusal(INPUT=plots, OTHER=bare), "bare.*second layer's properties")
        bare.setCrs(WGS84)
        self.assertEqual(self.call("overlaps", INPUT=plots, OTHER=bare)["COUNT"], 1)
        plots.setCrs(WGS84)
        self.assertRegex(self.refusal(INPUT=plots), "plots.*the layer's properties")

    def test_an_option_is_named_by_its_parameter(self) -> None:
        layer = in_memory(POLYGONS + "&field=use:string", [[square(0, 0), "farm"]])
        self.assertIn(
            "“Only pairs that agree in” and “Only pairs that differ in”",
            self.refusal(INPUT=layer, SAME_FIELD="use", DIFFERENT_FIELD="use"),
        )

    def test_the_users_own_text_is_not_taken_for_an_option(self) -> None:
        layer = in_memory(POLYGONS + "&field=use:string", [[square(0, 0), "farm"]])
        with self.assertRaisesRegex(QgsProcessingException, '"with --crs".*“Id field”'):
            self.call("overlaps", INPUT=layer, ID_FIELD="with --crs")

    def test_an_unreadable_span(self) -> None:
        rows = [[square(0, 0), day] for day in ("2020-01-01", "see file", "2020-01-01")]
        given = {"INPUT": in_memory(POLYGONS + "&field=day:string", rows)}
        given.update(SPAN_START_FIELD="day")
        self.assertRegex(self.refusal(**given), "see file.*“Skip unreadable features”")
        found = self.call("overlaps", **given, SKIP_UNREADABLE=True, PROBLEMS=TEMPORARY)
        self.assertEqual(columns(found["OUTPUT"], "id_a", "id_b"), [(1, 3)])
        self.assertEqual(columns(found["PROBLEMS"], "id", "action"), [(2, "skipped")])

    def test_a_long_edge(self) -> None:
        layer = in_memory("Polygon?crs=EPSG:4326", [[BAND], [square(0, 2, 1)], [square(175, 2, 1)]])
        self.assertRegex(
            self.refusal(INPUT=layer), "“As drawn” under “Long edges”.*“The short way”"
        )
        for choice, partner in ((1, 2), (2, 3)):
            found = self.call("overlaps", INPUT=layer, LONG_EDGES=choice)["OUTPUT"]
            self.assertEqual(columns(found, "id_a", "id_b"), [(1, partner)])


class RunningTest(AlgorithmTest):
    def test_names_the_layer_in_an_error(self) -> None:
        layer = in_memory(POLYGONS, [[square(0, 0)]], "My plots")
        with self.assertRaisesRegex(
            QgsProcessingException, "(?s)My plots.*colour|colour.*My plots"
        ):
            self.call("overlaps", INPUT=layer, SAME_FIELD="colour")

    def test_cancels_and_leaves_nothing(self) -> None:
        self.log.progressChanged.connect(lambda percent: percent > 35 and self.log.cancel())
        file = new_folder() / "out.gpkg"
        self.assertEqual(self.call("overlaps", INPUT=district("parcels"), OUTPUT=str(file)), {})
        self.assertFalse(file.exists())
        self.assertEqual(list(Path(QgsProcessingUtils.tempFolder()).glob("lapwing*")), [])

    def test_runs_in_a_model(self) -> None:
        source = QgsProcessingModelChildParameterSource
        model = QgsProcessingModelAlgorithm()
        file = new_folder() / "out.gpkg"
        steps = {
            "native:buffer": {"INPUT": source.fromStaticValue(district("trees").id())},
            "lapwing:overlaps": {"INPUT": source.fromChildOutput("native:buffer", "OUTPUT")},
            "native:centroids": {"INPUT": source.fromChildOutput("lapwing:overlaps", "FEATURES")},
        }
        for name, inputs in steps.items():
            child = QgsProcessingModelChildAlgorithm(name)
            child.setChildId(name)
            child.addParameterSources("INPUT", [inputs["INPUT"]])
            if name == "lapwing:overlaps":
                child.addParameterSources("MIN_AREA", [source.fromStaticValue(300)])
            if name == "native:centroids":
                output = QgsProcessingModelOutput("out")
                output.setChildOutputName("OUTPUT")
                child.setModelOutputs({"out": output})
            model.addChildAlgorithm(child)
        model.updateDestinationParameters()
        [destination] = model.destinationParameterDefinitions()
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        processing.run(model, {destination.name(): str(file)}, context=context, feedback=self.log)
        partners = columns(QgsVectorLayer(str(file)), "partners")
        self.assertTrue(partners and min(partners) >= (1,))

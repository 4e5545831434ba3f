"""Gaps, the check of a layer, and cleaning."""

from __future__ import annotations

import processing
from qgis.core import (
    NULL,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsWkbTypes,
)

from .running import TEMPORARY, AlgorithmTest
from .support import POLYGONS, columns, district, feature, in_memory, new_folder, opened, square

RANKED = POLYGONS + "&field=rank:int"
HOLED = "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0), (1 1, 1 3, 3 3, 3 1, 1 1))"


class GapsTest(AlgorithmTest):
    def test_finds_the_gaps_in_the_ground_to_cover(self) -> None:
        plots = in_memory(POLYGONS, [[HOLED], [square(11, 0)]])
        ground = in_memory(POLYGONS, [["POLYGON((0 0, 21 0, 21 10, 0 10, 0 0))"]], "county")
        result = self.call("gaps", INPUT=plots, WITHIN=ground, MAX_WIDTH=1.5)
        self.assertEqual(columns(result["OUTPUT"], "area_m2", "ids"), [(10, "1,2")])
        self.assertEqual((result["COUNT"], result["AREA"]), (1, 10))

    def test_an_error_names_the_parameters(self) -> None:
        with self.assertRaisesRegex(QgsProcessingException, "“Minimum width.* “Maximum gap width"):
            self.call("check", INPUT=in_memory(POLYGONS, [[HOLED]]), MIN_WIDTH=2, MAX_GAP_WIDTH=1)


class CheckTest(AlgorithmTest):
    def test_a_layer_that_fails_has_its_findings(self) -> None:
        plots = in_memory(POLYGONS, [[HOLED], [square(9, 0)], [""]])
        result = self.call("check", INPUT=plots, OVERLAPS=TEMPORARY, GAPS=TEMPORARY)
        expected = [("missing", 1, NULL), ("invalid", 0, NULL), ("duplicate", 0, 0)]
        expected += [("overlap", 1, 10), ("gap", 1, 4)]
        self.assertEqual(columns(result["OUTPUT"], "test", "found", "area_m2"), expected)
        self.assertEqual((result["PASSED"], result["COUNT"]), (False, 3))
        self.assertEqual(columns(result["OVERLAPS"], "id_a", "id_b"), [(1, 2)])
        self.assertEqual(columns(result["GAPS"], "area_m2"), [(4,)])

    def test_chooses_pairs_as_the_command_line_does(self) -> None:
        plots = in_memory(POLYGONS, [[square(x, 0)] for x in (0, 9, 19, 30)])
        near = self.call("check", INPUT=plots, DISTANCE=2, LINES=TEMPORARY, POINTS=TEMPORARY)
        self.assertEqual(near["COUNT"], 3)
        self.assertEqual(columns(near["LINES"], "id_a", "id_b", "distance_m"), [(3, 4, 1)])
        self.assertEqual(columns(near["POINTS"], "id_a", "id_b"), [(2, 3)])
        self.assertEqual(self.call("check", INPUT=plots, DISTANCE=2, KINDS=[5])["COUNT"], 2)
        self.assertTrue(self.call("check", INPUT=plots, MIN_PCT=50)["PASSED"])

    def test_ignores_the_parameters_of_other_tests(self) -> None:
        plots = in_memory(POLYGONS, [[HOLED]])
        idle = {"WITHIN": plots, "MAX_GAP_WIDTH": 5, "MIN_WIDTH": 1, "GAPS": TEMPORARY}
        idle["DISTANCE"] = 1
        result = self.call("check", INPUT=plots, TESTS=[0, 1], **idle)
        self.assertEqual((result["PASSED"], result["GAPS"].featureCount()), (True, 0))


class CleanTest(AlgorithmTest):
    def test_cleans_the_sample_parcels_and_styles_the_layers(self) -> None:
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        loaded = QgsProcessingOutputLayerDefinition(TEMPORARY, QgsProject.instance())
        given = {"INPUT": district("parcels"), "MAX_GAP_WIDTH": 10}
        sinks = dict.fromkeys(("OUTPUT", "CHANGES", "REMOVED"), loaded)
        result = processing.run(
            "lapwing:clean", given | sinks, None, self.log, context, is_child_algorithm=True
        )
        cleaned, changes, removed = (context.getMapLayer(result[sink]) for sink in sinks)
        self.assertEqual((cleaned.featureCount(), removed.featureCount()), (1301, 4))
        self.assertEqual(cleaned.fields().names(), ["parcel_no", "owner", "land_use", "source_id"])
        self.assertTrue(result["COMPLETE"])
        self.assertTrue(self.call("check", INPUT=cleaned)["PASSED"])
        details = context.layerToLoadOnCompletionDetails(result["CHANGES"])
        details.postProcessor().postProcessLayer(changes, context, self.log)
        self.assertEqual([c.value() for c in changes.renderer().categories()], ["overlap", "gap"])

    def test_keeps_heights_and_fields_and_lets_a_feature_come_apart(self) -> None:
        strip = "POLYGON Z((0 4 7, 30 4 7, 30 6 7, 0 6 7, 0 4 7))"
        block = "POLYGON Z((10 0 1, 20 0 1, 20 10 1, 10 10 1, 10 0 1))"
        plots = in_memory(
            "PolygonZ?crs=EPSG:25832&field=rank:int&field=note:string(7)",
            [[strip, 1], [block, 2], [""]],
        )
        file = str(new_folder() / "clean.gpkg")
        result = self.call("clean", INPUT=plots, OVERLAP_TO=5, RANK_FIELD="rank", OUTPUT=file)
        cleaned = opened(result["OUTPUT"])
        self.assertEqual(cleaned.wkbType(), QgsWkbTypes.Type.MultiPolygonZ)
        self.assertEqual(columns(cleaned, "rank", "source_id"), [(1, 1), (2, 2), (NULL, 3)])
        rank, note = map(cleaned.fields().field, ("rank", "note"))
        self.assertEqual((rank.typeName(), note.length()), ("Integer", 7))
        cut = next(cleaned.getFeatures()).geometry()
        self.assertEqual((cut.area(), {vertex.z() for vertex in cut.vertices()}), (40, {7}))

    def test_fixed_features_are_chosen_by_an_expression_and_may_be_unsaved(self) -> None:
        plots = in_memory(RANKED, [[square(0, 0), 1], [square(20, 0), 2]])
        plots.startEditing()
        plots.addFeatures([feature(plots, square(9, 0), 2), feature(plots, square(25, 0), 4)])
        result = self.call("clean", INPUT=plots, FIXED='"rank" % 2 = 0', OVERLAPS=TEMPORARY)
        cleaned = result["OUTPUT"]
        self.assertEqual(cleaned.wkbType(), QgsWkbTypes.Type.Polygon)
        areas = [(row["rank"], row.geometry().area()) for row in cleaned.getFeatures()]
        self.assertCountEqual(areas, [(1, 90), (2, 100), (2, 100), (4, 100)])
        self.assertEqual(columns(result["OVERLAPS"], "area_m2"), [(50,)])
        for fixed, cause in (
            ("rank > 9", "No feature"),
            ("rank >", "syntax|Incomplete"),
            ("no = 1", "'no'"),
        ):
            with self.assertRaisesRegex(QgsProcessingException, cause):
                self.call("clean", INPUT=plots, FIXED=fixed)
        plots.rollBack()

    def test_a_filtered_layer_gives_only_its_own_features(self) -> None:
        parcels = district("parcels")
        parcels.setSubsetString("fid BETWEEN 5 AND 7")
        result = self.call("clean", INPUT=parcels, ZONE=square(500000, 5500000, 2000))
        self.assertEqual(columns(result["OUTPUT"], "source_id"), [(5,), (6,), (7,)])

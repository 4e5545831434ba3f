"""Classes, coverage and ranges, against what QGIS itself computes."""

from __future__ import annotations

from collections import Counter

from qgis.core import NULL, QgsGeometry, QgsProcessingException, QgsVectorLayer

from .running import TEMPORARY, AlgorithmTest
from .support import POLYGONS, SAMPLES, columns, district, in_memory, square

USES = POLYGONS + "&field=use:string"
STACK = [[square(0, 0), "park"], [square(5, 0), "road"], [square(8, 0), None]]


def meeting(layer: QgsVectorLayer, wkt: str) -> list[int]:
    shape = QgsGeometry.fromWkt(wkt)
    return sorted(f.id() for f in layer.getFeatures() if f.geometry().intersects(shape))


class ClassesTest(AlgorithmTest):
    def test_counts_the_classes_in_an_extent_of_a_file_given_by_path(self) -> None:
        path = str(SAMPLES / "countries.shp")
        countries = QgsVectorLayer(path)
        inside = meeting(countries, square(0, 20, 40))
        expected = Counter(countries.getFeature(fid)["continent"] for fid in inside)
        result = self.call("classes", INPUT=path, CLASS_FIELD="continent", EXTENT="0,40,20,60")
        self.assertEqual(dict(columns(result["OUTPUT"], "class", "count")), expected)
        self.assertEqual(result["COUNT"], 3)

    def test_measures_classes(self) -> None:
        layer = in_memory(USES, STACK)
        result = self.call(
            "classes", INPUT=layer, CLASS_FIELD="use", EXTENT="0,10,0,10", MEASURE_AREAS=True
        )
        expected = [("park", 100), ("road", 50), (NULL, 20)]
        self.assertCountEqual(columns(result["OUTPUT"], "class", "area_m2"), expected)

    def test_sums_overlaps_by_class(self) -> None:
        result = self.call("overlapsbyclass", INPUT=in_memory(USES, STACK), CLASS_FIELD="use")
        rows = columns(result["OUTPUT"], "class_a", "class_b", "pairs", "area_m2")
        self.assertIn(("park", "road", 1, 50), rows)
        self.assertEqual((len(rows), result["COUNT"], result["AREA"]), (3, 3, 140))


class CoverageTest(AlgorithmTest):
    def test_measures_a_stack(self) -> None:
        result = self.call("coverage", INPUT=in_memory(USES, STACK))
        totals = [
            result[name] for name in ("GROSS_AREA", "NET_AREA", "OVERLAPPED_AREA", "MAX_DEPTH")
        ]
        self.assertEqual(totals, [300, 180, 100, 3])
        self.assertIn((3, "1,2,3", 20), columns(result["OUTPUT"], "depth", "ids", "area_m2"))

    def test_a_span_needs_its_range(self) -> None:
        given = {"INPUT": district("leases"), "SPAN_START_FIELD": "start", "SPAN_END_FIELD": "end"}
        with self.assertRaisesRegex(QgsProcessingException, "Give “Span range”"):
            self.call("coverage", **given)
        self.assertEqual(self.call("coverage", **given, SPAN_RANGE="1900-01-01")["NET_AREA"], 0)
        found = self.call("classes", **given, CLASS_FIELD="fid")
        self.assertEqual(found["COUNT"], given["INPUT"].featureCount())


class SelectTest(AlgorithmTest):
    def test_each_range_finds_what_geos_finds(self) -> None:
        parcels = district("parcels")
        x, y = 500840, 5500730
        centre = f"{x},{y}"
        triangle = f"POLYGON(({x} {y}, {x + 200} {y}, {x} {y + 200}, {x} {y}))"
        cases = {
            "atpoint": ({"POINT": centre}, f"POINT({x} {y})"),
            "infieldofview": (
                {"OBSERVER": centre, "BEARING": 45, "ANGLE": 90, "RANGE": 200},
                triangle,
            ),
            "inconvexpolygon": ({"OBSERVER": centre, "POLYGON": triangle}, triangle),
            "intriangle": (
                {"CORNER_1": centre, "CORNER_2": f"{x + 200},{y}", "CORNER_3": f"{x},{y + 200}"},
                triangle,
            ),
            "inrotatedrectangle": (
                {"CENTRE": centre, "WIDTH": 400, "HEIGHT": 20, "ROTATION": 90},
                f"POLYGON(({x - 10} {y - 200}, {x + 10} {y - 200}, {x + 10} {y + 200},"
                f"{x - 10} {y + 200}, {x - 10} {y - 200}))",
            ),
            "alongray": ({"START": centre, "BEARING": 90}, f"LINESTRING({x} {y}, 600000 {y})"),
        }
        for name, (parameters, wkt) in cases.items():
            with self.subTest(name):
                found = self.call(name, INPUT=parcels, **parameters)["OUTPUT"]
                expected = meeting(parcels, wkt)
                self.assertTrue(expected)
                self.assertEqual(sorted(fid for (fid,) in columns(found, "id")), expected)

    def test_lists_crossings_from_south_to_north(self) -> None:
        rows = [[f"LINESTRING(0 {y}, 9 {y})", y] for y in (7, 3, 50)]
        contours = in_memory("LineString?crs=EPSG:25832&field=height:int", rows)
        result = self.call(
            "alongtransect", INPUT=contours, START="4,0", LENGTH=9, CROSSINGS=TEMPORARY
        )
        self.assertEqual(columns(result["CROSSINGS"], "id", "y"), [(2, 3), (1, 7)])
        self.assertCountEqual(columns(result["OUTPUT"], "id", "height"), [(1, 7), (2, 3)])
        self.assertEqual(result["OUTPUT"].fields().names(), ["id", "height"])

    def test_a_transect_may_cross_nothing(self) -> None:
        contours = in_memory("LineString?crs=EPSG:25832", [["LINESTRING(0 50, 9 50)"]])
        result = self.call(
            "alongtransect", INPUT=contours, START="4,0", LENGTH=9, CROSSINGS=TEMPORARY
        )
        self.assertEqual((result["COUNT"], result["CROSSINGS"].featureCount()), (0, 0))
        self.assertEqual(result["CROSSINGS"].fields().names(), ["id", "y"])

    def test_the_range_of_a_view_is_in_metres(self) -> None:
        masts = in_memory("Point?crs=EPSG:4326", [["POINT(9 50.004)"], ["POINT(9 50.1)"]])
        found = self.call("infieldofview", INPUT=masts, OBSERVER="9,50", ANGLE=30, RANGE=600)
        self.assertEqual(columns(found["OUTPUT"], "id"), [(1,)])

    def test_places_a_point_in_the_layers_crs_or_refuses_it(self) -> None:
        layer = in_memory(POLYGONS, [[square(499995, 5538625)]])
        self.assertEqual(self.call("atpoint", INPUT=layer, POINT="9,50 [EPSG:4326]")["COUNT"], 1)
        with self.assertRaisesRegex(QgsProcessingException, "“Point” has no place"):
            self.call("atpoint", INPUT=layer, POINT="499999,5538630 [EPSG:4326]")

    def test_refuses_a_view_of_180_degrees(self) -> None:
        with self.assertRaisesRegex(QgsProcessingException, "180") as raised:
            self.call("infieldofview", INPUT=district("trees"), OBSERVER="0,0", ANGLE=180)
        self.assertNotIn("--", str(raised.exception))

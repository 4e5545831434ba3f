"""Distances, groups, shares, shapes, depths and reports."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingException, QgsVectorLayer

from .running import TEMPORARY, AlgorithmTest
from .support import POLYGONS, columns, in_memory, new_folder, square

X, Y = 500_000, 5_500_000


def fires() -> QgsVectorLayer:
    """The first two share half of their ground, and the third is 2 m east of the second."""
    rows = [
        (square(X, Y), "a", 2000),
        (square(X + 5, Y), "b", 1990),
        (square(X + 17, Y), "c", 2010),
    ]
    return in_memory(f"{POLYGONS}&field=name:string&field=year:int", rows, "<b>Fires</b>")


def zones() -> QgsVectorLayer:
    return in_memory(f"{POLYGONS}&field=use:string", [(square(X - 8, Y), "wood")], "zones")


class AnswersTest(AlgorithmTest):
    def test_near_pairs_are_lines(self) -> None:
        near = self.call("overlaps", INPUT=fires(), DISTANCE=2, KINDS=[5], LINES=TEMPORARY)
        self.assertEqual(columns(near["LINES"], "kind", "distance_m"), [("near", 2)])
        self.assertEqual(near["COUNT"], 1)

    def test_groups_keep_each_layer_apart(self) -> None:
        found = self.call("groups", INPUT=fires(), OTHER=zones(), OTHER_FEATURES=TEMPORARY)
        self.assertEqual(columns(found["OUTPUT"], "group", "size", "a_name"), [(1, 2, "a")])
        self.assertEqual(columns(found["OTHER_FEATURES"], "group", "b_use"), [(1, "wood")])
        self.assertEqual(found["COUNT"], 1)

    def test_every_feature_gets_its_share(self) -> None:
        burned = self.call("perfeature", INPUT=fires(), EARLIER_FIELD="year")
        self.assertEqual(columns(burned["OUTPUT"], "pct"), [(50,), (0,), (0,)])
        by_use = self.call("perfeature", INPUT=fires(), OTHER=zones(), OTHER_CLASS_FIELD="use")
        self.assertEqual(columns(by_use["OUTPUT"], "class", "pct"), [("wood", 20)])

    def test_names_of_classes(self) -> None:
        found = self.call("overlapsbyclass", INPUT=fires(), CLASS_FIELD="name", NAMES_ONLY=True)
        self.assertEqual(columns(found["OUTPUT"], "class_a", "class_b"), [("a", "b")])

    def test_circles_and_shapes(self) -> None:
        found = self.call("incircle", INPUT=fires(), CENTRE=f"{X + 16},{Y + 5}", RADIUS=1)
        self.assertEqual(columns(found["OUTPUT"], "name"), [("b",), ("c",)])
        self.assertEqual(self.call("inshapes", INPUT=fires(), SHAPES=zones())["COUNT"], 1)
        found = self.call("classes", INPUT=fires(), CLASS_FIELD="name", SHAPES=zones())
        self.assertEqual(columns(found["OUTPUT"], "class"), [("a",)])

    def test_depths(self) -> None:
        found = self.call(
            "coverage", INPUT=fires(), MIN_DEPTH=2, LIST_FIELD="name", BY_DEPTH=TEMPORARY
        )
        self.assertEqual(columns(found["OUTPUT"], "depth", "name"), [(2, "a,b")])
        self.assertEqual(columns(found["BY_DEPTH"], "depth", "area_m2"), [(1, 200), (2, 50)])

    def test_heights_and_inclusive_ends(self) -> None:
        road, bridge = f"{X} {Y} 0, {X + 9} {Y + 9} 0", f"{X} {Y + 9} 6, {X + 9} {Y} 6"
        rows = [(f"LINESTRING Z ({road})", 1, 2), (f"LINESTRING Z ({bridge})", 2, 3)]
        lines = in_memory("LineStringZ?crs=EPSG:25832&field=a:int&field=b:int", rows)
        self.assertEqual(self.call("overlaps", INPUT=lines, SPAN_Z=True)["COUNT"], 0)
        span = {"SPAN_START_FIELD": "a", "SPAN_END_FIELD": "b", "INCLUSIVE_END": True}
        self.assertEqual(self.call("overlaps", INPUT=lines, **span)["COUNT"], 1)

    def test_a_report_names_the_layer_and_no_temporary_file(self) -> None:
        report = self.call("check", INPUT=fires(), REPORT=TEMPORARY)["REPORT"]
        page = Path(report).read_text("utf-8")
        self.assertIn("Check of &lt;b&gt;Fires&lt;/b&gt;", page)
        self.assertNotIn(".gpkg", page)

    def test_a_report_replaces_no_other_page(self) -> None:
        page = new_folder() / "index.html"
        page.write_text("mine")
        with self.assertRaisesRegex(QgsProcessingException, "Give “Report” another name"):
            self.call("gaps", INPUT=fires(), REPORT=str(page))
        self.assertEqual(page.read_text(), "mine")

"""Dealing with findings in the panel."""

from __future__ import annotations

import csv
from typing import Any
from unittest import mock

import processing
from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer
from qgis.gui import QgsGui
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QFileDialog

from .running import TEMPORARY
from .support import POLYGONS, district, in_memory, new_folder, square
from .test_digitising import X, Y, add, as_file, block
from .window import PanelTest


def shapes(layer: QgsVectorLayer) -> dict[int, bytes]:
    return {each.id(): bytes(each.geometry().asWkb()) for each in layer.getFeatures()}


def heights(*corners: tuple[int, int, int]) -> str:
    ring = ", ".join(f"{X + x} {Y + y} {z}" for x, y, z in (*corners, corners[0]))
    return f"POLYGON Z(({ring}))"


class RemedyTest(PanelTest):
    def press(self, button: Any) -> None:
        self.wait(button.isEnabled)
        QTest.mouseClick(button, Qt.MouseButton.LeftButton)

    def choose(self, kind: str) -> Any:
        self.click_row([row.kind for row in self.rows()].index(kind))
        return self.plugin.dock.review.chosen

    def assert_one_step(self, layer: QgsVectorLayer, button: Any, headline: str) -> dict[int, Any]:
        """Returns the features' geometries after the button's work, which it then undoes."""
        before, said = shapes(layer), self.panel.headline.text().replace("in view", "")
        self.press(button)
        self.expect(headline)
        after = {each.id(): each.geometry() for each in layer.getFeatures()}
        self.assertEqual(layer.undoStack().index(), 1)
        self.assertEqual(shapes(QgsVectorLayer(layer.source())), before)
        layer.undoStack().undo()
        self.assertEqual(shapes(layer), before)
        self.expect(said)
        return after

    def test_each_fix_is_one_step_of_undo_and_saves_nothing(self) -> None:
        parcels = self.show(district("parcels"), gaps=True, sliver_width=1.0)
        self.expect("21 overlaps and 12 gaps in view")
        pair = self.choose("partial")
        self.assertEqual(sorted(parcels.selectedFeatureIds()), pair.features)
        areas = [parcels.getFeature(fid).geometry().area() for fid in pair.features]
        for keeper, button in enumerate(self.panel.give):
            after = self.assert_one_step(parcels, button, "20 overlaps and 12 gaps left")
            for side, fid in enumerate(pair.features):
                lost = 0 if side == keeper else pair.area
                self.assertAlmostEqual(after[fid].area(), areas[side] - lost, places=4)
        copy = self.choose("duplicate")
        after = self.assert_one_step(parcels, self.panel.delete, "20 overlaps")
        self.assertEqual([fid in after for fid in copy.features], [True, False])
        self.choose("gap")
        self.assert_one_step(parcels, self.panel.fill, "21 overlaps and 11 gaps left")
        self.panel.back.trigger()
        self.expect("21 overlaps and 12 gaps in view")
        # As many as clean leaves under these widths.
        self.assert_one_step(parcels, self.panel.slivers, "9 overlaps and 2 gaps in view")

    def test_a_click_compares_the_features_and_keys_step_through_the_sorted_list(self) -> None:
        parcels = self.show(district("parcels"))
        parcels.setDisplayExpression("'<b>' || $id")
        self.expect("21 overlaps in view")
        view, details = self.panel.list, self.panel.details
        view.sortByColumn(1, Qt.SortOrder.AscendingOrder)
        listed = [row.features for row in self.rows()]
        self.assertEqual([a for a, _ in listed], sorted(a for a, _ in listed))
        self.settle()
        self.assertEqual(view.horizontalScrollBar().maximum(), 0)
        for column in range(5):
            self.assertGreaterEqual(view.columnWidth(column), view.sizeHintForColumn(column))

        self.click_row(2)
        self.assertEqual(
            [details.item(0, c).text() for c in (1, 2)], [f"<b>{i}" for i in listed[2]]
        )
        for row in range(1, details.rowCount()):
            field, a, b = (details.item(row, column).text() for column in range(3))
            self.assertEqual(field.startswith("≠"), a != b)
        QTest.keyClick(view, Qt.Key.Key_Down)
        self.assertIs(QgsGui.shortcutsManager().objectForSequence("F8"), self.panel.next)
        self.panel.next.trigger()
        self.assertEqual(sorted(parcels.selectedFeatureIds()), listed[4])
        self.addCleanup(view.sortByColumn, 3, Qt.SortOrder.DescendingOrder)
        self.press(self.panel.give[0])
        self.expect("20 overlaps left")
        self.assertEqual([row.features for row in self.rows()], listed[:4] + listed[5:])
        self.panel.next.trigger()
        self.assertEqual(sorted(parcels.selectedFeatureIds()), listed[5])

    def test_a_fix_keeps_z_and_is_refused_if_it_cannot_be_saved_or_is_late(self) -> None:
        wide = heights((0, 0, 1), (30, 0, 4), (30, 10, 4), (0, 10, 1))
        tall = heights((10, -5, 9), (20, -5, 9), (20, 10, 9), (10, 10, 9))
        layer = self.show(in_memory("PolygonZ?crs=EPSG:25832", [[wide], [tall]]))
        self.expect("1 overlap in view")
        self.click_row(0)
        self.press(self.panel.give[1])
        self.wait(lambda: "feature 1, which would fall into parts" in self.panel.outcome.text())
        self.assertFalse(layer.isModified())
        layer.startEditing()
        self.press(self.panel.give[0])
        layer.translateFeature(2, 1, 0)
        self.wait(lambda: "edited meanwhile" in self.panel.outcome.text())
        self.press(self.panel.give[0])
        self.expect("No overlaps left")
        by_x = {
            each.x() - X: round(each.z(), 6) for each in layer.getFeature(1).geometry().vertices()
        }
        self.assertEqual(by_x, {0: 1, 11: 2.1, 21: 3.1, 30: 4})

    def test_gives_ground_between_two_layers_in_two_systems(self) -> None:
        plots = in_memory(POLYGONS, [[square(X, Y, 100)], [square(X + 500, Y, 100)]])
        drawn = in_memory(POLYGONS, [[square(X + 50, Y + 50, 100)], [square(X + 550, Y + 50, 100)]])
        given = {
            "INPUT": drawn,
            "TARGET_CRS": QgsCoordinateReferenceSystem("EPSG:25833"),
            "OUTPUT": TEMPORARY,
        }
        zones = processing.run("native:reprojectlayer", given)["OUTPUT"]
        QgsProject.instance().addMapLayer(zones)
        self.show(plots, against=zones.id())
        self.expect("2 overlaps in view")
        self.click_row(0)
        self.press(self.panel.give[1])
        self.expect("1 overlap left")
        self.assertEqual((plots.isModified(), zones.isModified()), (True, False))
        self.panel.next.trigger()
        self.press(self.panel.give[0])
        self.expect("No overlaps left")
        self.assertEqual((plots.undoStack().index(), zones.undoStack().index()), (1, 1))

    def test_the_nightly_check_agrees_with_what_was_accepted_before_ids_changed(self) -> None:
        layer = self.show(as_file(block(), "plots.shp", "ESRI Shapefile"), gaps=True)
        layer.startEditing()
        add(layer, square(X + 22, Y + 22, 4))
        layer.deleteFeature(4)
        self.expect("1 overlap and 1 gap in view")
        file = new_folder() / "known.csv"
        self.choose("gap")
        self.press(self.panel.accept)
        self.assertIn("Type the reason", self.panel.outcome.text())
        self.addCleanup(self.panel.reason.clear)
        with mock.patch.object(QFileDialog, "getSaveFileName", return_value=(str(file), "")):
            QTest.keyClicks(self.panel.reason, 'A pond, "dry"\r')
        self.expect("1 overlap left")
        self.panel.next.trigger()
        self.panel.reason.setText("A shed")
        self.press(self.panel.accept)
        self.expect("No overlaps or gaps left")
        self.assertEqual(self.panel.form.accepted.filePath(), str(file))
        for name, reason in (("known.csv", "A shed"), ("known_gaps.csv", 'A pond, "dry"')):
            rows = csv.DictReader(file.with_name(name).read_text().splitlines())
            self.assertEqual([row["reason"] for row in rows], [reason])

        self.assertTrue(layer.commitChanges())
        self.expect("Indexing")
        self.expect("No overlaps or gaps")
        given = {"INPUT": layer.source(), "ACCEPTED": str(file), "OUTPUT": TEMPORARY}
        self.assertTrue(processing.run("lapwing:check", given)["PASSED"])

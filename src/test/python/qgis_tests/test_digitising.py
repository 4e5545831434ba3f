"""The panel while a layer is edited, and its rules."""

from __future__ import annotations

import os
import shutil
import signal
from unittest import mock

from qgis.core import QgsGeometry, QgsPointXY, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.PyQt.QtCore import QDate

from .support import POLYGONS, feature, in_memory, new_folder, opened, saved, square
from .window import PanelTest

X, Y = 500000, 5500000
FIELDS = "&field=name:string&field=floor:integer"
NONE = "No overlaps or gaps in view"


def block() -> QgsVectorLayer:
    """Nine squares that fit, by rows from the south-west."""
    rows = [[square(X + n % 3 * 10, Y + n // 3 * 10), f"plot {n}", 0] for n in range(9)]
    return in_memory(POLYGONS + FIELDS, rows)


def as_file(layer: QgsVectorLayer, name: str, driver: str) -> QgsVectorLayer:
    file = saved(layer, name, driver)
    QgsProject.instance().removeMapLayer(layer)
    return opened(file)


def add(layer: QgsVectorLayer, wkt: str, **values: object) -> None:
    made = feature(layer, wkt)
    for name, value in values.items():
        made[name] = value
    layer.beginEditCommand("Add")
    assert layer.addFeature(made)
    layer.endEditCommand()


class DigitisingTest(PanelTest):
    def pairs(self) -> list[list[int]]:
        return sorted(sorted(row.features) for row in self.rows() if not row.is_gap)

    def test_follows_every_edit_without_reading_the_layer_again(self) -> None:
        layer = self.show(as_file(block(), "plots.gpkg", "GPKG"), gaps=True)
        self.expect(NONE)
        reading = mock.Mock()
        self.plugin.dock.watch.reading.connect(reading)
        self.addCleanup(self.plugin.dock.watch.reading.disconnect, reading)
        layer.startEditing()

        layer.beginEditCommand("Move")
        layer.moveVertex(X + 21, Y + 9, 5, 1)
        layer.endEditCommand()
        self.expect("3 overlaps in view")
        layer.undoStack().undo()
        self.expect(NONE)
        layer.undoStack().redo()
        self.expect("3 overlaps in view")
        layer.deleteFeature(5)
        self.expect("1 gap in view")
        layer.rollBack(False)
        self.expect(NONE)

        add(layer, square(X + 2, Y + 2, 4))
        self.expect("1 overlap in view")
        self.assertLess(self.pairs()[0][0], 0)
        layer.beginEditCommand("Split")
        layer.splitFeatures([QgsPointXY(X + 4, Y - 1), QgsPointXY(X + 4, Y + 11)])
        layer.endEditCommand()
        self.expect("2 overlaps in view")
        for fid in layer.editBuffer().addedFeatures():  # QGIS 3.22 copies the key as it splits.
            layer.changeAttributeValue(fid, 0, None)
        self.assertTrue(layer.commitChanges())
        self.wait(lambda: min(map(min, self.pairs())) > 0)
        self.assertEqual(len(self.pairs()), 2)
        for a, b in self.pairs():
            shared = layer.getFeature(a).geometry().intersection(layer.getFeature(b).geometry())
            self.assertEqual(shared.area(), 8)
        reading.assert_not_called()

    def test_a_shapefile_is_renumbered_when_a_deletion_is_saved(self) -> None:
        layer = self.show(as_file(block(), "plots.shp", "ESRI Shapefile"))
        layer.startEditing()
        add(layer, square(X + 22, Y + 22, 4))
        layer.deleteFeature(0)
        self.expect("1 overlap in view")
        self.click_row(0)
        self.assertTrue(layer.commitChanges())
        self.wait(lambda: self.pairs() == [[7, 8]])
        self.assertEqual(self.panel.details.item(0, 1).text(), "plot 8")

    def test_unsaved_edits_outlive_java_and_a_filter_hides_what_is_saved(self) -> None:
        layer = as_file(block(), "plots.gpkg", "GPKG")
        layer.setSubsetString("floor = 0")
        self.show(layer)
        layer.startEditing()
        add(layer, square(X + 2, Y + 2, 4), floor=0)
        self.expect("1 overlap in view")
        os.kill(self.pid(), signal.SIGKILL)
        add(layer, square(X + 12, Y + 2, 4), floor=1)
        self.expect("2 overlaps in view")
        self.assertEqual(len(layer.editBuffer().addedFeatures()), 2)
        self.assertTrue(layer.commitChanges())
        self.wait(lambda: self.pairs() == [[1, 10]] or self.pairs() == [[1, 11]])

    def test_a_changed_value_counts_under_a_rule_and_among_the_classes(self) -> None:
        layer = as_file(block(), "plots.gpkg", "GPKG")
        layer.startEditing()
        add(layer, square(X + 2, Y + 2, 4), floor=0, name="shed")
        self.show(layer, same="floor", by="floor", id_field="name")
        self.expect("1 overlap in view")
        self.assertEqual(self.rows()[0].cells[1:3], ["shed", "plot 0"])
        layer.changeAttributeValue(1, layer.fields().indexOf("floor"), 7)
        self.expect("No overlaps in view")
        table = self.panel.classes
        cells = [[table.item(row, column).text() for column in (0, 1)] for row in (0, 1)]
        self.assertEqual(cells, [["0", "9"], ["7", "1"]])
        os.kill(self.pid(), signal.SIGKILL)
        self.expect("Indexing")
        self.expect("No overlaps in view")
        layer.deleteAttribute(layer.fields().indexOf("floor"))
        self.expect("1 overlap in view")
        layer.undoStack().undo()
        self.expect("No overlaps in view")

    def test_a_span_that_cannot_be_read_is_named_until_it_is_corrected(self) -> None:
        rows = [[square(X, Y), QDate(year, 1, 1), QDate(year + 1, 1, 1)] for year in (2020, 2021)]
        layer = in_memory(POLYGONS + "&field=start:date&field=end:date", rows)
        self.show(layer, span_start="start", span_end="end", gaps=True)
        self.expect(NONE)
        layer.startEditing()
        layer.changeAttributeValue(2, 1, QDate(2020, 9, 1))
        self.expect("Cannot find overlaps")
        self.assertIn("2020-09-01", self.panel.notes.text())
        layer.changeAttributeValue(2, 0, QDate(2020, 6, 1))
        self.expect("1 overlap in view")
        self.panel.form.span_range.setText("2020-01-01,2020-02-01")
        self.panel.form.span_range.editingFinished.emit()
        self.expect(NONE)

    def test_near_and_earlier_pairs_follow_edits_and_go_to_the_algorithm(self) -> None:
        rows = [[square(X + x, Y), year] for x, year in ((0, 2001), (5, 2004), (16, 2010))]
        layer = in_memory(POLYGONS + "&field=year:integer", rows)
        self.show(layer, distance=2.0, kinds="near", earlier="year")
        self.expect("1 overlap in view")
        self.assertEqual(self.rows()[0].cells[:4], ["near", "3", "2", "1.00 m apart"])
        self.assertEqual(self.saved_count(), 1)
        self.click_row(0)
        self.assertEqual(self.panel.details.item(0, 0).text(), "B is earlier by 6")
        layer.startEditing()
        layer.changeAttributeValue(3, 0, 2004)
        self.expect("No overlaps left")

    def test_the_list_is_held_after_a_click_but_takes_in_an_edit_beside_it(self) -> None:
        rows = [[square(X + x, Y)] for x in (0, 5, 1000, 1008)]
        layer = self.show(in_memory(POLYGONS, rows))
        self.expect("2 overlaps in view")
        self.click_row(1)
        self.expect("2 overlaps left")
        self.canvas.setExtent(QgsRectangle(X + 1000, Y, X + 1200, Y + 10))
        layer.startEditing()
        add(layer, square(X + 1150, Y))
        add(layer, square(X + 1155, Y))
        self.expect("3 overlaps left")
        self.canvas.setExtent(QgsRectangle(X + 1100, Y, X + 1200, Y + 10))
        self.expect("1 overlap in view")
        layer.changeGeometry(1, QgsGeometry())
        layer.rollBack()
        self.expect("No overlaps in view")

    def test_the_project_keeps_the_rules_and_its_accepted_file_when_it_moves(self) -> None:
        self.show(as_file(block(), "plots.gpkg", "GPKG"))
        folder, form, project = new_folder(), self.panel.form, QgsProject.instance()
        (folder / "known.csv").write_text("id_a,id_b\n")
        form.gaps.setChecked(True)
        form.max_gap_width.setValue(2.5)
        form.fields["same"].setField("floor")
        form.accepted.setFilePath(str(folder / "known.csv"))
        project.writeEntryBool("Paths", "/Absolute", False)
        source = self.panel.layer.currentLayer().source()
        self.assertTrue(project.isDirty() and project.write(str(folder / "plots.qgs")))
        project.clear()
        self.expect("No layer")
        moved = shutil.move(folder, f"{folder}-moved")
        self.assertTrue(project.read(f"{moved}/plots.qgs"))
        self.assertEqual(self.panel.layer.currentLayer().source(), source)
        self.expect(NONE)
        kept = self.plugin.dock.watch.rules
        self.assertEqual(
            (kept.max_gap_width, kept.same, kept.accepted), (2.5, "floor", f"{moved}/known.csv")
        )

"""The panel, and results as they load, in the desktop application."""

from __future__ import annotations

import json
import os
import signal
from pathlib import Path

import processing
import qgis.utils
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, Qt

from .running import QUICK_JAVA, TEMPORARY, set_java
from .support import BAND, POLYGONS, district, in_memory, in_project, new_folder, square
from .window import DesktopTest, PanelTest

ALL = "21 overlaps in view"


def is_running(pid: int) -> bool:
    return Path("/proc", str(pid)).exists()


class DockTest(PanelTest):
    def highlighted(self) -> tuple[int, int]:
        """The numbers of shapes and of dots."""
        *shapes, dots = self.plugin.dock.review.marks.overlaps.bands.values()
        return sum(band.size() for band in shapes), dots.numberOfVertices()

    def test_follows_the_view_in_another_crs_and_zooms_on_a_click(self) -> None:
        parcels = self.show(district("parcels"))
        self.expect(ALL)
        pid = self.pid()
        areas = [row.area for row in self.panel.findings.rows]
        self.assertEqual(areas, sorted(areas, reverse=True))
        self.assertEqual(self.highlighted(), (21, 21))
        worst = self.panel.findings.rows[0]

        QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        self.canvas.setExtent(QgsRectangle(10, 50, 10.1, 50.1))
        self.expect("No overlaps in view")
        self.assertEqual(self.highlighted(), (0, 0))
        self.canvas.setExtent(QgsRectangle(-180, -90, 180, 90))
        self.expect(ALL)
        self.canvas.setExtent(QgsRectangle(95, -5, 105, 5))
        self.expect("No overlaps in view")
        self.canvas.setExtent(QgsRectangle(-180, -90, 180, 90))
        self.expect(ALL)

        self.click_row(0)
        self.expect("21 overlaps left")
        self.assertLess(self.canvas.extent().width(), 0.1)
        box = parcels.getFeature(worst.features[0]).geometry().boundingBox()
        self.assertTrue(
            self.canvas.extent().contains(
                self.canvas.mapSettings().layerToMapCoordinates(parcels, box.center())
            )
        )
        self.assertEqual(self.panel.findings.rows[self.panel.list.currentIndex().row()], worst)
        self.panel.back.trigger()
        self.expect(ALL)
        self.assertEqual(self.pid(), pid)

    def test_an_overlap_goes_when_it_is_fixed(self) -> None:
        parcels = self.show(district("parcels"))
        self.expect(ALL)
        parcels.startEditing()
        parcels.deleteFeature(self.panel.findings.rows[0].features[1])
        self.expect("20 overlaps")
        self.assertTrue(parcels.commitChanges())
        self.expect("20 overlaps")
        self.panel.form.min_width.setValue(0)
        self.expect("26 overlaps")

    def test_takes_memory_layers_and_outlives_them(self) -> None:
        rows = [[square(500000 + x, 5500000)] for x in (0, 50, 55)]
        plots = self.show(in_memory(POLYGONS, rows))
        self.expect("1 overlap in view")
        self.assertEqual(
            [self.panel.findings.index(0, c).data() for c in (1, 2, 3)], ["2", "3", "50.00 m²"]
        )
        trees = in_memory("Point?crs=EPSG:25832", [["POINT(500057 5500005)"]])
        self.settle()
        self.panel.form.against.setLayer(trees)
        self.expect("2 overlaps in view")
        QgsProject.instance().removeMapLayer(trees)
        self.expect("1 overlap in view")
        pid = self.pid()
        QgsProject.instance().removeMapLayer(plots)
        self.expect("No layer")
        self.wait(lambda: not is_running(pid))

    def test_refresh_reads_what_another_program_wrote(self) -> None:
        file = new_folder() / "plots.geojson"

        def write(*lefts: float) -> None:
            shapes = [json.loads(QgsGeometry.fromWkt(square(x, 0, 1)).asJson()) for x in lefts]
            features = [{"type": "Feature", "geometry": shape} for shape in shapes]
            file.write_text(json.dumps({"type": "FeatureCollection", "features": features}))

        write(0, 0.5)
        self.show(in_project(QgsVectorLayer(str(file))))
        self.expect("1 overlap in view")
        write(0, 0.25, 0.5)
        self.panel.refresh.trigger()
        self.expect("3 overlaps in view")

    def test_refresh_takes_up_new_java_options(self) -> None:
        self.show(district("parcels"))
        self.expect(ALL)
        pid = self.pid()
        set_java(options=QUICK_JAVA + " -Xmx300m")
        self.panel.refresh.trigger()
        self.expect(ALL)
        self.assertIn("-Xmx300m", self.plugin.dock.watch.session.process.arguments())
        self.wait(lambda: not is_running(pid))

    def test_highlights_lines_that_share_a_stretch_and_a_point(self) -> None:
        rows = [["LINESTRING(0 0, 10 0, 10 10)"], ["LINESTRING(0 0, 5 0, 5 5, 15 5)"]]
        self.show(in_memory("LineString?crs=EPSG:25832", rows))
        self.expect("1 overlap in view")
        self.assertGreater(self.highlighted()[0], 0)

    def test_save_opens_the_algorithm_for_the_view(self) -> None:
        self.show(district("parcels"))
        QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
        self.canvas.zoomToFullExtent()
        self.expect(ALL)
        self.click_row(0)
        view = self.canvas.extent()
        self.panel.back.trigger()
        self.canvas.setExtent(view)
        self.wait(lambda: 0 < len(self.panel.findings.rows) < 21)
        self.assertEqual(self.saved_count(), len(self.panel.findings.rows))

    def test_a_rotated_view_is_not_the_box_round_it(self) -> None:
        rows = [[square(x, y, 2)] for x, y in ((0, 0), (1, 0), (9000, 0), (9001, 0))]
        layer = self.show(in_memory(POLYGONS, rows))
        self.expect("2 overlaps in view")
        self.canvas.setDestinationCrs(layer.crs())
        self.addCleanup(self.canvas.setRotation, 0)
        self.canvas.setExtent(QgsRectangle(-100, -100, 100, 100))
        self.canvas.setRotation(45)
        self.expect("1 overlap in view")
        box = self.canvas.extent()
        corner = QgsGeometry.fromWkt(square(box.xMaximum() - 5, box.yMaximum() - 5, 2))
        layer.dataProvider().changeGeometryValues({3: corner, 4: corner})
        self.panel.refresh.trigger()
        self.expect("1 overlap in view")
        self.assertEqual(self.saved_count(), 1)

    def test_a_refusal_names_the_control_that_settles_it(self) -> None:
        self.show(in_memory("Polygon?crs=EPSG:4326", [[BAND], [square(0, 2, 1)]]))
        self.expect("Cannot find overlaps")
        self.assertIn("“Long edges”", self.panel.notes.text())
        self.panel.form.long_edges.setCurrentText("As drawn")
        self.expect("1 overlap in view")
        self.assertEqual(self.saved_count(), 1)

    def test_follows_the_filter_of_a_file(self) -> None:
        parcels = self.show(district("parcels"))
        self.expect(ALL)
        parcels.setSubsetString(f"fid <> {self.panel.findings.rows[0].features[1]}")
        self.expect("20 overlaps")

    def test_paints_only_part_of_a_deep_stack(self) -> None:
        self.show(in_memory(POLYGONS, [[square(500000, 5500000, 2000)]] * 50))
        self.wait(lambda: self.panel.headline.text().endswith("225 overlaps in view"))
        self.assertEqual(self.panel.findings.rowCount(), 1000)
        shapes, dots = self.highlighted()
        self.assertLess(shapes, 50)
        self.assertEqual(dots, 1001)

    def test_restarts_java_when_it_dies(self) -> None:
        self.show(district("parcels"))
        self.expect(ALL)
        pid = self.pid()
        os.kill(pid, signal.SIGKILL)
        self.expect("Indexing")
        self.expect(ALL)
        self.assertNotEqual(self.pid(), pid)

    def test_gives_up_on_a_java_that_keeps_dying(self) -> None:
        set_java(options="-Xmx<b>")
        self.show(district("parcels"))
        self.expect("Cannot find overlaps")
        self.assertIn("-Xmx<b>", self.panel.notes.text())
        self.assertEqual(self.panel.notes.textFormat(), Qt.TextFormat.PlainText)
        set_java()
        self.panel.refresh.trigger()
        self.expect(ALL)

    def test_java_ends_with_the_plugin(self) -> None:
        self.show(district("parcels"))
        self.expect(ALL)
        pid = self.pid()
        self.assertTrue(qgis.utils.unloadPlugin("lapwing"))
        self.assertFalse(is_running(pid))
        self.settle()
        self.assertTrue(qgis.utils.loadPlugin("lapwing") and qgis.utils.startPlugin("lapwing"))


class LoadingTest(DesktopTest):
    def renderers(self) -> dict[str, str]:
        layers = QgsProject.instance().mapLayers().values()
        return {layer.name(): layer.renderer().type() for layer in layers}

    def test_the_dialog_loads_styled_layers_and_no_empty_ones(self) -> None:
        dialog = processing.createAlgorithmDialog(
            "lapwing:overlaps", {"INPUT": district("parcels")}
        )
        dialog.show()
        dialog.runButton().click()
        self.wait(lambda: "Overlaps" in self.renderers())
        self.assertEqual(
            self.renderers(),
            {
                "parcels": "singleSymbol",
                "Overlaps": "categorizedSymbol",
                "Overlapping features": "singleSymbol",
                "Repaired and skipped features": "singleSymbol",
            },
        )
        dialog.close()

    def test_depth_and_classes_load_styled(self) -> None:
        given = {"INPUT": district("zones"), "OUTPUT": TEMPORARY}
        processing.runAndLoadResults("lapwing:coverage", dict(given))
        processing.runAndLoadResults(
            "lapwing:classes", {**given, "CLASS_FIELD": "floor", "MEASURE_AREAS": True}
        )
        self.assertEqual(self.renderers()["Depth"], "graduatedSymbol")
        self.assertEqual(self.renderers()["Classes"], "categorizedSymbol")

    def test_a_class_of_dates_is_labelled_with_its_date(self) -> None:
        layer = in_memory(POLYGONS + "&field=day:date", [[square(0, 0), QDate(2020, 2, 3)]])
        given = {"INPUT": layer, "CLASS_FIELD": "day", "MEASURE_AREAS": True, "OUTPUT": TEMPORARY}
        processing.runAndLoadResults("lapwing:classes", given)
        [classes] = QgsProject.instance().mapLayersByName("Classes")
        self.assertEqual([each.label() for each in classes.renderer().categories()], ["2020-02-03"])

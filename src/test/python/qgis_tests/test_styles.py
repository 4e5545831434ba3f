"""A result has its style when it is opened again, whichever front end wrote it."""

from __future__ import annotations

import subprocess
from pathlib import Path

from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRenderContext, QgsVectorLayer
from qgis.PyQt.QtCore import QDate, QDateTime, QSize, Qt

from lapwing import java

from .running import AlgorithmTest
from .support import POLYGONS, SAMPLES, district, in_memory, new_folder, opened, square

KINDS = {"duplicate", "contains", "within", "partial", "touch"}


def written(*arguments: object) -> Path:
    file = new_folder() / "result.gpkg"
    call = [*java.call()[:-1], *map(str, arguments), "-o", str(file)]
    subprocess.run(call, check=True, capture_output=True)
    return file


def legend(layer: QgsVectorLayer) -> set[str]:
    return {item.label() for item in layer.renderer().legendSymbolItems()}


def colours(layer: QgsVectorLayer) -> list[str]:
    """That of each feature, which must be drawn."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    found = []
    for row in layer.getFeatures():
        context.expressionContext().setFeature(row)
        found.append(renderer.symbolForFeature(row, context).color().name())
    renderer.stopRender(context)
    return found


class StyleTest(AlgorithmTest):
    def test_the_command_lines_result_opens_styled(self) -> None:
        file = written("overlaps", SAMPLES / "district.gpkg", "--layer=parcels")
        overlaps = opened(f"{file}|layername=overlaps")
        self.assertLessEqual(KINDS, legend(overlaps))
        self.assertIn("#e5383b", colours(overlaps))

        # The mark of a repair leaves the place itself uncovered.
        problems = opened(f"{file}|layername=problems")
        view = QgsMapSettings()
        view.setLayers([problems])
        view.setOutputSize(QSize(41, 41))
        view.setExtent(next(problems.getFeatures()).geometry().boundingBox().buffered(1))
        job = QgsMapRendererSequentialJob(view)
        job.start()
        job.waitForFinished()
        across = [job.renderedImage().pixelColor(x, 20).name() for x in range(41)]
        self.assertEqual(set(across[16:25]), {"#ffffff"})
        self.assertNotEqual(set(across), {"#ffffff"})

    def test_groups_and_shares_are_coloured_by_their_values(self) -> None:
        parcels = ("overlaps", SAMPLES / "district.gpkg", "--layer=parcels")
        groups = opened(f"{written(*parcels, '--groups')}|layername=groups")
        self.assertEqual(len(set(colours(groups))), 8)
        shares = opened(f"{written(*parcels, '--per-feature')}|layername=per_feature")
        self.assertGreater(len(set(colours(shares))), 2)

    def test_an_algorithms_geopackage_keeps_the_style_or_else_the_users_own(self) -> None:
        file = new_folder() / "out.gpkg"
        sink = f"ogr:dbname='{file}' table=\"found\" (geom)"
        source = f"{file}|layername=found"
        self.call("overlaps", INPUT=district("zones"), OUTPUT=sink)
        self.assertLessEqual(KINDS, legend(QgsVectorLayer(source)))

        QgsVectorLayer(source).saveStyleToDatabase("mine", "", True, "")
        self.call("coverage", INPUT=district("zones"), OUTPUT=sink)
        again = QgsVectorLayer(source)
        self.assertLessEqual(KINDS, legend(again))
        self.assertEqual(sorted(again.listStylesInDatabase()[2]), ["Lapwing", "mine"])

    def test_classes_of_any_type_get_colours_of_their_own(self) -> None:
        times = [
            QDateTime.fromString(f"2020-02-03T0{h}:00:00Z", Qt.DateFormat.ISODate) for h in "12"
        ]
        for kind, values in {
            "string": ["a & <b>", "Süd"],
            "double": [2.0, 0.25],
            "boolean": [True, False],
            "date": [QDate(2020, 2, 3), QDate(2020, 2, 4)],
            "datetime": times,
        }.items():
            with self.subTest(kind):
                rows = [[square(20 * n, 0), value] for n, value in enumerate([*values, None])]
                layer = in_memory(f"{POLYGONS}&field=c:{kind}", rows)
                file = str(new_folder() / "classes.gpkg")
                self.call("classes", INPUT=layer, CLASS_FIELD="c", MEASURE_AREAS=True, OUTPUT=file)
                self.assertEqual(len(set(colours(opened(file)))), 3)

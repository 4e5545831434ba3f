"""Each real layer whole, filtered and in memory, against the command line."""

from __future__ import annotations

import json
import os
import subprocess
from pathlib import Path
from typing import Any

from qgis.core import (
    NULL,
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QEventLoop

from lapwing import java

from .running import TEMPORARY, AlgorithmTest, Log
from .support import columns

LAYERS = (
    ("NY8_bna_utm18.gpkg", ""),
    ("NY8_utm18.gpkg", ""),
    ("albuquerque_tracts/10740.shp", ""),
    ("faa_airspace_2014.gpkg", ""),
    ("ne_antarctic_claims/ne_antarctic_claims.shp", ""),
    ("osm_helsinki.gpkg", "buildings"),
    ("osm_helsinki.gpkg", "landuse"),
    ("tree_ranges.zip", ""),
    ("yellowstone_tree_ranges/yellowstone_tree_ranges.shp", ""),
    ("ynp_features.gpkg", "points_of_interest"),
    ("ynp_features.gpkg", "roads"),
    ("ynp_features.gpkg", "ynp_bnd"),
    ("ynp_fires_1984_2022.gpkg", ""),
)
EXTENTS = {"tree_ranges.zip": (-156.0, 67.0, -155.9, 67.1)}
"""For a layer that would take minutes."""
MEASURES = ("kind", "area_m2", "length_m", "pct_a", "pct_b")
SINKS = ("OUTPUT", "LINES", "POINTS")
Pairs = dict[tuple[int, int], tuple[Any, ...]]


class Run:
    """The algorithm on a thread of its own, as its dialog runs it."""

    def __init__(self, layer: QgsVectorLayer, extent: str | None) -> None:
        self.layer, self.context, self.log = layer, QgsProcessingContext(), Log()
        self.result: dict[str, Any] | None = None
        algorithm = QgsApplication.processingRegistry().algorithmById("lapwing:overlaps")
        given = {"INPUT": layer, "EXTENT": extent, **dict.fromkeys(SINKS, TEMPORARY)}
        task = QgsProcessingAlgRunnerTask(algorithm, given, self.context, self.log)
        task.executed.connect(self.take)
        QgsApplication.taskManager().addTask(task)

    def take(self, _succeeded: bool, result: dict[str, Any]) -> None:
        self.result = result

    def pairs(self) -> Pairs:
        while self.result is None:
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        assert self.result, self.log.textLog()
        layers = [self.context.getMapLayer(self.result[sink]) for sink in SINKS]
        return {
            (a, b): tuple(None if value == NULL else value for value in row)
            for layer in layers
            for a, b, *row in columns(layer, "id_a", "id_b", *MEASURES)
        }


class RealLayersTest(AlgorithmTest):
    def test_each_gives_the_answer_of_the_command_line(self) -> None:
        found = 0
        for file, name in LAYERS:
            with self.subTest(file=file, layer=name):
                found += self.compare(Path(os.environ["LAPWING_REAL"], file), name)
        self.assertGreater(found, 1000)

    def compare(self, file: Path, name: str) -> int:
        box = EXTENTS.get(file.name)
        call = [*java.call()[:-1], "overlaps", str(file), "--format=json"]
        call += [f"--layer={name}"] if name else []
        call += ["--extent={},{},{},{}".format(*box)] if box else []
        extent = "{0},{2},{1},{3}".format(*box) if box else None
        layer, filtered = (
            QgsVectorLayer(f"{file}|layername={name}" if name else str(file)) for _ in range(2)
        )
        self.assertTrue(filtered.setSubsetString("fid % 5 <> 2"))
        runs = [
            Run(each, extent) for each in (layer, filtered, layer.materialize(QgsFeatureRequest()))
        ]
        printed = subprocess.run(call, capture_output=True, check=False)
        whole, passed, in_memory = (run.pairs() for run in runs)
        rows = json.loads(printed.stdout)["rows"]
        expected = {(r["id_a"], r["id_b"]): tuple(r[column] for column in MEASURES) for r in rows}
        self.assertEqual(whole, expected)
        kept = {pair: row for pair, row in expected.items() if all(fid % 5 != 2 for fid in pair)}
        self.assertEqual(passed, kept)
        ids = sorted(layer.allFeatureIds())
        renumbered = {(ids[a - 1], ids[b - 1]): row for (a, b), row in in_memory.items()}
        self.assertEqual(renumbered, expected)
        return len(kept)

"""Each real layer whole, filtered and in memory, against the command line."""

from __future__ import annotations

import json
import os
import subprocess
from pathlib import Path
from typing import Any

from qgis.core import NULL, QgsFeatureRequest, QgsVectorLayer

from lapwing import java

from .running import TEMPORARY, AlgorithmTest
from .support import columns, in_project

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
Pairs = dict[tuple[int, int], tuple[Any, ...]]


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
        with subprocess.Popen(call, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            layer = in_project(QgsVectorLayer(f"{file}|layername={name}" if name else str(file)))
            whole = self.pairs(layer, extent)
            rows = json.loads(process.communicate()[0])["rows"]
        expected = {(r["id_a"], r["id_b"]): tuple(r[column] for column in MEASURES) for r in rows}
        self.assertEqual(whole, expected)

        ids = sorted(layer.allFeatureIds())
        in_memory = self.pairs(layer.materialize(QgsFeatureRequest()), extent)
        renumbered = {(ids[a - 1], ids[b - 1]): row for (a, b), row in in_memory.items()}
        self.assertEqual(renumbered, expected)

        self.assertTrue(layer.setSubsetString("fid % 5 <> 2"))
        kept = {pair: row for pair, row in expected.items() if all(fid % 5 != 2 for fid in pair)}
        self.assertEqual(self.pairs(layer, extent), kept)
        return len(kept)

    def pairs(self, layer: QgsVectorLayer, extent: str | None) -> Pairs:
        sinks = dict.fromkeys(("OUTPUT", "LINES", "POINTS"), TEMPORARY)
        result = self.call("overlaps", INPUT=layer, EXTENT=extent, **sinks)
        found = {
            (a, b): tuple(None if value == NULL else value for value in row)
            for sink in sinks
            for a, b, *row in columns(result[sink], "id_a", "id_b", *MEASURES)
        }
        self.assertEqual(result["COUNT"], len(found))
        return found

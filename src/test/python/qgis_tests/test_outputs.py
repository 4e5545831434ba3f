"""Writing a result costs the user no file, layer or value."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingException, QgsProcessingOutputLayerDefinition, QgsVectorLayer

from .running import AlgorithmTest
from .support import POLYGONS, columns, district, in_memory, new_folder, opened, saved, square


def file_of(layer: QgsVectorLayer) -> Path:
    return Path(layer.source().partition("|")[0])


def table(file: Path, name: str) -> str:
    return f"ogr:dbname='{file}' table=\"{name}\" (geom)"


class OutputsTest(AlgorithmTest):
    def refuses(self, cause: str, kept: Path, **parameters: Any) -> None:
        before = kept.read_bytes()
        with self.assertRaisesRegex(QgsProcessingException, cause):
            self.call("overlaps", **parameters)
        self.assertEqual(kept.read_bytes(), before)

    def test_never_replaces_what_it_reads(self) -> None:
        parcels, link = district("parcels"), new_folder() / "link.gpkg"
        file = file_of(parcels)
        link.symlink_to(file)
        for destination in (
            str(file),
            str(link),
            str(file.with_suffix("")),
            table(file, "PARCELS"),
            QgsProcessingOutputLayerDefinition(str(file)),
        ):
            self.refuses("this run reads it", file, INPUT=parcels, PROBLEMS=destination)
        shapes = saved(parcels, "plots.shp", "ESRI Shapefile")
        attributes = shapes.with_suffix(".dbf")
        self.refuses(
            "this run reads it", shapes, INPUT=parcels, OTHER=str(shapes), OUTPUT=str(shapes)
        )
        self.refuses("part of a shapefile", attributes, INPUT=parcels, OUTPUT=str(attributes))
        known = new_folder() / "known.csv"
        known.write_text("id_a,id_b\n1,2\n")
        self.refuses(
            "this run reads it", known, INPUT=parcels, ACCEPTED=str(known), OUTPUT=str(known)
        )

    def test_never_replaces_the_other_layers_of_a_geopackage(self) -> None:
        other = file_of(district("trees"))
        self.refuses("the whole file", other, INPUT=district("parcels"), OUTPUT=str(other))

    def test_two_outputs_do_not_share_a_file(self) -> None:
        parcels, file = district("parcels"), str(new_folder() / "out.gpkg")
        self.refuses("goes there too", file_of(parcels), INPUT=parcels, OUTPUT=file, FEATURES=file)

    def test_adds_layers_to_its_input_and_replaces_an_earlier_result(self) -> None:
        parcels = district("parcels")
        sinks = {name: table(file_of(parcels), name.lower()) for name in ("OUTPUT", "PROBLEMS")}
        sinks["FEATURES"] = str(new_folder() / "features.gpkg")
        for _ in range(2):
            result = self.call("overlaps", INPUT=parcels, **sinks)
        self.assertEqual([QgsVectorLayer(result[s]).featureCount() for s in sinks], [21, 1, 42])

    def test_keeps_a_field_called_fid_and_refuses_to_cut_text(self) -> None:
        rows = [[square(0, 0), 77, "é" * 128]] * 2
        given = {"INPUT": in_memory(POLYGONS + "&field=fid:int&field=note:string", rows)}
        found = self.call("atpoint", **given, POINT="1,1", OUTPUT=str(new_folder() / "out.gpkg"))
        self.assertEqual(columns(opened(found["OUTPUT"]), "a_fid", "note"), [(77, "é" * 128)] * 2)
        with self.assertRaisesRegex(QgsProcessingException, "note .* a shapefile would cut"):
            self.call("atpoint", **given, POINT="1,1", OUTPUT=str(new_folder() / "out.shp"))

    def test_a_mixed_layer_keeps_all_of_its_features(self) -> None:
        file = new_folder() / "mixed.csv"
        file.write_text(f'WKT,no\n"{square(0, 0)}",1\n"LINESTRING(0 0, 5 5)",2\n"POINT(1 1)",3\n')
        found = self.call("atpoint", INPUT=opened(file), POINT="1,1")
        self.assertEqual(columns(opened(found["OUTPUT"]), "id"), [(1,), (2,), (3,)])

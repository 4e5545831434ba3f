"""The algorithm of `lapwing classes`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingOutputNumber, QgsProcessingParameterBoolean

from ..command import options
from .base import Algorithm
from .given import Given
from .results import Results


class ClassesInExtent(Algorithm):
    key = "classes"
    title = "Classes in extent"
    help = """Lists the values of a field among the features that meet an extent, with the number
    of features of each. The true geometry decides, not its box. An empty value is a class of its
    own.

    With <b>Measure areas</b>, each class has its ground within the extent as its geometry, and
    gains area_m2 (summed), net_area_m2 (shared ground counted once) and pct (of the extent).

    With a <b>span</b> and its range, only the features that are in force in that range count."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input()
        self.add_field("CLASS_FIELD", "Class field", required=True)
        self.add_extent()
        self.add(QgsProcessingParameterBoolean("MEASURE_AREAS", "Measure areas", False))
        self.add_span()
        self.add_reading()
        self.add_sink("OUTPUT", "Classes", QgsProcessing.SourceType.TypeVector)
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of classes"))

    def arguments(self, given: Given) -> list[str]:
        return ["classes", *options(by=given.text("CLASS_FIELD"), area=given.flag("MEASURE_AREAS"))]

    def collect(self, given: Given, results: Results) -> None:
        results.outputs["COUNT"] = results.summary["classes"]
        results.copy("OUTPUT", "classes")

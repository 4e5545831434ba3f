"""The algorithm of `lapwing classes`."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterPoint,
)

from ..command import options
from ..messages import LapwingError
from .base import ANY_GEOMETRY, Algorithm
from .given import Given
from .results import Results


class ClassesInExtent(Algorithm):
    key = "classes"
    title = "Classes in extent"
    help = """Lists the values of a field among the features that meet an extent, with the number
    of features of each. The true geometry decides, not its box. An empty value is a class of its
    own.

    To look round a site, give <b>Centre</b> and <b>Radius in metres</b>. To look in a reserve or
    along a road, give its layer as <b>Shapes</b>.

    With <b>Measure areas</b>, each class has its ground within the extent as its geometry, and
    gains area_m2 (summed), net_area_m2 (shared ground counted once) and pct (of the extent).

    With a <b>span</b> and its range, only the features that are in force in that range count."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input()
        self.add_field("CLASS_FIELD", "Class field", required=True)
        self.add_extent()
        self.add(QgsProcessingParameterPoint("CENTRE", "Centre of a circle", optional=True))
        self.add_size("RADIUS", "Radius in metres")
        label = "Shapes, in place of a circle"
        self.add(QgsProcessingParameterFeatureSource("SHAPES", label, [ANY_GEOMETRY], None, True))
        self.add(QgsProcessingParameterBoolean("MEASURE_AREAS", "Measure areas", False))
        self.add_span()
        self.add_reading()
        self.add_sink("OUTPUT", "Classes", QgsProcessing.SourceType.TypeVector)
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of classes"))

    def arguments(self, given: Given) -> list[str]:
        if given.has("CENTRE") != given.has("RADIUS"):
            raise LapwingError("A circle needs both “Centre of a circle” and “Radius in metres”.")
        return [
            "classes",
            *options(
                by=given.text("CLASS_FIELD"),
                area=given.flag("MEASURE_AREAS"),
                circle=given.has("CENTRE") and (*given.point("CENTRE"), given.number("RADIUS")),
            ),
        ]

    def collect(self, given: Given, results: Results) -> None:
        results.outputs["COUNT"] = results.summary["classes"]
        results.copy("OUTPUT", "classes")

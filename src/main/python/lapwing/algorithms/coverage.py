"""The algorithm of `lapwing coverage`."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterNumber,
)
from qgis.PyQt.QtCore import QVariant

from ..command import options
from ..export import quoted
from ..messages import LapwingError
from .base import Algorithm
from .given import Given
from .results import Results

TOTALS = (
    ("GROSS_AREA", "gross_m2", "Sum of the areas in square metres"),
    ("NET_AREA", "net_m2", "Ground covered in square metres"),
    ("OVERLAPPED_AREA", "overlapped_m2", "Ground covered twice or more in square metres"),
    ("MAX_DEPTH", "max_depth", "Deepest stack"),
)


class Coverage(Algorithm):
    key = "coverage"
    title = "Coverage and depth"
    help = """Measures how much ground polygons cover within an extent: the sum of their areas, the
    ground covered, the ground covered twice or more, and the deepest stack.

    <b>Depth</b> has pieces that do not overlap, each with the number of polygons on it, their
    ids, and its area in square metres. Overlaps narrower than <b>Minimum width</b> add no
    depth. <b>Minimum depth</b> leaves out the shallower pieces, but changes no total. <b>Area by
    depth</b> is a table of the ground at each depth."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input(QgsProcessing.SourceType.TypeVectorPolygon)
        self.add_extent()
        self.add_min_width()
        label, whole = "Minimum depth of the pieces", QgsProcessingParameterNumber.Type.Integer
        self.add(QgsProcessingParameterNumber("MIN_DEPTH", label, whole, 1, minValue=1))
        self.add_field("LIST_FIELD", "Field whose values are listed beside the ids")
        self.add_span()
        self.add_reading()
        self.add_id()
        self.add_sink("OUTPUT", "Depth", QgsProcessing.SourceType.TypeVectorPolygon)
        self.add_sink("BY_DEPTH", "Area by depth", QgsProcessing.SourceType.TypeVector)
        self.add_problems()
        self.add_report()
        for name, _column, label in TOTALS:
            self.addOutput(QgsProcessingOutputNumber(name, label))

    def span(self, given: Given) -> str:
        if given.span() and not given.has("SPAN_RANGE"):
            raise LapwingError(
                "Coverage stacks all the features in a span's range. Give “Span range”, such as "
                "the day 2024-01-31, or leave the span's fields empty."
            )
        return given.span()

    def arguments(self, given: Given) -> list[str]:
        listed = given.text("LIST_FIELD")
        return [
            "coverage",
            *options(
                by_depth=True,
                min_width=given.size("MIN_WIDTH"),
                min_depth=int(given.number("MIN_DEPTH")),
                keep=listed and quoted(listed),
            ),
        ]

    def collect(self, given: Given, results: Results) -> None:
        totals = results.summary["totals"][0]
        results.outputs.update({name: totals[column] for name, column, _ in TOTALS})
        results.copy_rows("BY_DEPTH", depth=QVariant.LongLong, area_m2=QVariant.Double)
        results.copy("OUTPUT", "depth")

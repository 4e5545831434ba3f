"""The algorithm of `lapwing coverage`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessing, QgsProcessingOutputNumber

from ..command import options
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
    depth."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input(QgsProcessing.SourceType.TypeVectorPolygon)
        self.add_extent()
        self.add_min_width()
        self.add_span()
        self.add_reading()
        self.add_id()
        self.add_sink("OUTPUT", "Depth", QgsProcessing.SourceType.TypeVectorPolygon)
        self.add_problems()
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
        return ["coverage", *options(min_width=given.size("MIN_WIDTH"))]

    def collect(self, given: Given, results: Results) -> None:
        results.outputs.update({name: results.rows[0][column] for name, column, _ in TOTALS})
        results.copy("OUTPUT", "depth")

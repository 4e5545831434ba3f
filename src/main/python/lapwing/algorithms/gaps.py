"""The algorithm of `lapwing gaps`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingParameterFeatureSource

from ..command import options
from .base import POLYGONS, Algorithm
from .given import Given
from .results import Results

SAME_LABEL = "Separate layers by (a field such as the floor)"
GAP_HELP = """
    A gap is a piece of ground that polygons enclose and none covers, such as a strip between
    parcels or a hole in one. Its width is the diameter of the largest circle in it. With
    <b>Ground to cover</b>, such as a county, gaps are cut to that, and uncovered ground along its
    edge counts too."""


class GapAlgorithm(Algorithm):
    def add_rules(self, max_width: str, label: str) -> None:
        """`max_width` and `label` name the parameter for the greatest width of a gap."""
        self.add_extent()
        self.add_min_width()
        self.add_size(max_width, label)
        self.add(
            QgsProcessingParameterFeatureSource("WITHIN", "Ground to cover", [POLYGONS], None, True)
        )
        self.add_size("MIN_AREA", "Minimum area in square metres", advanced=True)
        self.add_size("MAX_AREA", "Maximum gap area in square metres", advanced=True)
        self.add_field("SAME_FIELD", SAME_LABEL)
        self.add_span()
        self.add_reading()
        self.add_id()

    def shared_options(self, given: Given) -> list[str]:
        """Those that a check applies to overlaps too."""
        return options(
            min_width=given.size("MIN_WIDTH"),
            min_area=given.size("MIN_AREA"),
            same=given.text("SAME_FIELD"),
            accepted=given.text("ACCEPTED"),
        )


class FindGaps(GapAlgorithm):
    key = "gaps"
    title = "Find gaps"
    help = f"""Finds the gaps in a layer of polygons.

    {GAP_HELP}

    <b>Gaps</b> has a row for each: its area in square metres, its width in metres, and the number
    and ids of its neighbours. A gap that meets the extent is given whole. Set <b>Maximum width</b>
    to find the slivers and leave out the lakes. Gaps narrower than <b>Minimum width</b> are left
    out, and the log says how many."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input(POLYGONS)
        self.add_rules("MAX_WIDTH", "Maximum width in metres")
        self.add_accepted("Accepted gaps: an earlier result")
        self.add_sink("OUTPUT", "Gaps", POLYGONS)
        self.add_problems()
        self.add_report()
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of gaps"))
        self.addOutput(QgsProcessingOutputNumber("AREA", "Area of the gaps in square metres"))

    def span(self, given: Given) -> str:
        """Lapwing refuses a span without a range, which may be meant to keep times apart."""
        return given.span()

    def arguments(self, given: Given) -> list[str]:
        sizes = options(max_width=given.size("MAX_WIDTH"), max_area=given.size("MAX_AREA"))
        return ["gaps", "--count", *sizes, *self.shared_options(given)]

    def collect(self, given: Given, results: Results) -> None:
        results.outputs.update(COUNT=results.summary["gaps"], AREA=results.summary["area_m2"])
        results.copy("OUTPUT", "gaps")

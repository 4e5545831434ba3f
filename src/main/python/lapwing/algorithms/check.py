"""The algorithm of `lapwing check`."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
)
from qgis.PyQt.QtCore import QVariant

from ..command import options
from ..messages import LapwingError
from . import choice
from .base import POLYGONS
from .gaps import GAP_HELP, GapAlgorithm
from .given import Given
from .results import PAIR_COLUMNS, Results

TESTS = {
    "missing": "Missing geometry",
    "invalid": "Invalid geometry",
    "duplicate": "Duplicates",
    "overlap": "Overlaps",
    "gap": "Gaps",
}


class CheckLayer(GapAlgorithm):
    key = "check"
    title = "Check layer"
    help = f"""Tests a layer of polygons that should cover its ground exactly once, such as parcels
    or districts: for missing and invalid geometry, duplicates, other overlaps, and gaps.

    {GAP_HELP}

    <b>Findings</b> is a table of how much each test found. <b>Overlaps</b>, <b>Gaps</b> and
    <b>Repaired and skipped features</b> show where. Overlaps and gaps narrower than <b>Minimum
    width</b> are left out, and the log says how many. With <b>Distance in metres</b>, features
    that are no farther apart than that count as overlaps too, and go to <b>Near pairs</b>.

    A layer that fails is no error: a model can branch on <b>Passed</b>. The algorithm <i>Clean
    layer</i> mends the faults."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input(POLYGONS)
        labels, every = list(TESTS.values()), list(range(len(TESTS)))
        self.add(QgsProcessingParameterEnum("TESTS", "Tests", labels, True, every))
        self.add_rules("MAX_GAP_WIDTH", "Maximum gap width in metres")
        choice.add_distance(self, advanced=True)
        choice.add_filters(self)
        self.add_field("DIFFERENT_FIELD", "Only pairs that differ in")
        self.add_accepted("Accepted faults: an earlier result, or a CSV of id_a,id_b")
        self.add_sink("OUTPUT", "Findings", QgsProcessing.SourceType.TypeVector)
        self.add_sink("OVERLAPS", "Overlaps", POLYGONS)
        self.add_sink("LINES", "Near pairs, as lines", QgsProcessing.SourceType.TypeVectorLine)
        label = "Near pairs that touch, as points"
        self.add_sink("POINTS", label, QgsProcessing.SourceType.TypeVectorPoint)
        self.add_sink("GAPS", "Gaps", POLYGONS)
        self.add_problems()
        self.add_report()
        self.addOutput(QgsProcessingOutputBoolean("PASSED", "Passed"))
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of findings"))

    def span(self, given: Given) -> str:
        return given.span() if _tests(given) - {"missing", "invalid"} else super().span(given)

    def arguments(self, given: Given) -> list[str]:
        """Leaves out the parameters of the tests that are not chosen."""
        tests = _tests(given)
        if not tests:
            raise LapwingError("Choose at least one of “Tests”.")
        words, layers = options(tests=tuple(tests)), ["problems"]
        if tests & {"duplicate", "overlap"}:
            words += options(different=given.text("DIFFERENT_FIELD")) + choice.arguments(given)
            layers.append("overlaps")
        if "gap" in tests:
            words += options(
                max_gap_width=given.size("MAX_GAP_WIDTH"), max_area=given.size("MAX_AREA")
            )
            layers.append("gaps")
        else:
            given.within = None
        if tests - {"missing", "invalid"}:
            words += self.shared_options(given)
        return ["check", *words, *options(only=tuple(layers))]

    def collect(self, given: Given, results: Results) -> None:
        results.outputs.update(PASSED=results.summary["passed"], COUNT=results.summary["found"])
        whole, real = QVariant.LongLong, QVariant.Double
        results.copy_rows("OUTPUT", test=QVariant.String, found=whole, area_m2=real)
        results.copy_polygons("OVERLAPS", "overlaps", **PAIR_COLUMNS)
        results.copy_lines("LINES", "overlaps_lines", **PAIR_COLUMNS)
        results.copy_points("POINTS", "overlaps_points", **PAIR_COLUMNS)
        results.copy_polygons("GAPS", "gaps", gap=whole, area_m2=real, width_m=real)


def _tests(given: Given) -> set[str]:
    return set(given.choices("TESTS", list(TESTS)))

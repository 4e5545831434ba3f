"""The algorithm of `lapwing clean`."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from qgis.core import (
    QgsExpression,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExpression,
    QgsProcessingParameterField,
)

from .. import reading
from ..command import Progress, options
from ..handover import Handover, id_filter
from ..messages import LapwingError
from .base import POLYGONS, Algorithm
from .gaps import SAME_LABEL
from .given import Given, Parameters
from .results import PAIR_COLUMNS, Results

RULES = {
    "longest-border": "The feature with the longest border to it",
    "largest": "The largest feature",
    "smallest": "The smallest feature",
    "first": "The first feature",
    "last": "The last feature",
    "highest:": "The feature with the highest value in the rank field",
    "lowest:": "The feature with the lowest value in the rank field",
}


class CleanLayer(Algorithm):
    key = "clean"
    title = "Clean layer"
    help = """Copies a layer of polygons without its overlaps, narrow gaps and invalid geometry. A
    feature that has no fault, and none along its edge, keeps its geometry exactly. The input is
    never changed.

    Each overlap goes to one of its features, by the rule under <b>Shared ground goes to</b>. A gap
    up to <b>Maximum gap width</b> goes to the neighbour with the longest border. <b>Fixed
    features</b>, such as surveyed parcels, keep their outlines.

    <b>Cleaned</b> has the features in their order, with their attributes and the column source_id.
    <b>Changes</b> has each piece of ground that changed hands. A feature that is left with no
    ground, such as a duplicate, goes to <b>Removed features</b>. Overlaps wider than <b>Maximum
    overlap width</b>, and those of two fixed features, stay for you to judge, and are in
    <b>Overlaps left</b>.

    Where a fault cannot be mended, its features stay as they were and are listed, the log warns,
    and <b>Complete</b> is false."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input(POLYGONS)
        label = "Shared ground goes to"
        self.add(QgsProcessingParameterEnum("OVERLAP_TO", label, list(RULES.values()), False, 0))
        self.add(
            QgsProcessingParameterField("RANK_FIELD", "Rank field", None, "INPUT", optional=True)
        )
        self.add_size("MAX_GAP_WIDTH", "Maximum gap width in metres (default 0.001)")
        self.add_size("MAX_OVERLAP_WIDTH", "Maximum overlap width in metres (default: any)")
        label = "Fixed features, which keep their outlines"
        self.add(QgsProcessingParameterExpression("FIXED", label, None, "INPUT", optional=True))
        self.add_extent()
        self.add_size("SNAP", "Snapping distance in metres (default 0.001)", advanced=True)
        self.add_field("SAME_FIELD", SAME_LABEL)
        self.add_reading()
        self.add_id()
        self.add_accepted("Accepted faults: an earlier result, or a CSV of id_a,id_b")
        self.add_sink("OUTPUT", "Cleaned", POLYGONS)
        self.add_sink("CHANGES", "Changes", POLYGONS)
        self.add_sink("REMOVED", "Removed features", POLYGONS)
        self.add_sink("OVERLAPS", "Overlaps left", POLYGONS)
        self.add_problems()
        self.add_report()
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of changed features"))
        self.addOutput(QgsProcessingOutputBoolean("COMPLETE", "Complete"))

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        super().prepareAlgorithm(parameters, context, feedback)
        layer = self.given.layers[0]
        # Read in place, the file's features outside the filter or the selection would be written.
        self.given.layers[0] = replace(layer, is_changed=layer.is_changed or not layer.is_whole)
        source = self.parameterAsSource(parameters, "INPUT", context)
        self.scopes = self.createExpressionContext(parameters, context, source)
        return True

    def arguments(self, given: Given) -> list[str]:
        rule = list(RULES)[self.parameterAsEnum(given.parameters, "OVERLAP_TO", given.context)]
        if rule.endswith(":"):
            if not given.has("RANK_FIELD"):
                raise LapwingError("Choose the “Rank field” whose values decide.")
            rule += given.text("RANK_FIELD")
        return [
            "clean",
            *options(
                count=True,
                overlap_to=rule,
                max_overlap_width=given.size("MAX_OVERLAP_WIDTH"),
                max_gap_width=given.size("MAX_GAP_WIDTH"),
                snap=given.size("SNAP"),
                same=given.text("SAME_FIELD"),
                accepted=given.text("ACCEPTED"),
            ),
        ]

    def hand_over(self, given: Given, handover: Handover, progress: Progress) -> None:
        super().hand_over(given, handover, progress)
        if given.text("FIXED").strip():
            handover.options += options(fixed=self._fixed(given, progress))

    def collect(self, given: Given, results: Results) -> None:
        complete = results.summary["complete"]
        results.outputs.update(COUNT=results.summary["changed"], COMPLETE=complete)
        results.copy_like_input("OUTPUT", "cleaned")
        results.copy("CHANGES", "changes")
        results.copy_like_input("REMOVED", "removed")
        results.copy_polygons("OVERLAPS", "overlaps", **PAIR_COLUMNS)
        if not complete:
            results.feedback.pushWarning(
                "Some faults could not be mended. “Repaired and skipped features” shows where."
            )

    def _fixed(self, given: Given, progress: Progress) -> str:
        """QGIS evaluates its own expression, and Lapwing is given the features' ids."""
        expression, layer = QgsExpression(given.text("FIXED")), given.layers[0]
        ids: list[int] = []

        def refuse_if_wrong() -> None:
            if expression.hasEvalError():
                cause = expression.parserErrorString() or expression.evalErrorString()
                raise LapwingError(f"“Fixed features” cannot be evaluated: {cause.strip()}")

        def test(feature: QgsFeature) -> None:
            self.scopes.setFeature(feature)
            if expression.evaluate(self.scopes):
                ids.append(feature.id())
            refuse_if_wrong()

        self.scopes.setFields(layer.fields)
        expression.prepare(self.scopes)
        refuse_if_wrong()
        reading.for_each(layer, QgsFeatureRequest(), progress, test)
        if not ids and not progress.isCanceled():
            raise LapwingError(
                f"No feature of {layer.name} matches “Fixed features”. Correct it, or empty it."
            )
        listed = id_filter(ids)
        if listed is None:
            raise LapwingError(
                f"QGIS cannot hand over {len(ids):,} fixed features. Use the command line."
            )
        return listed

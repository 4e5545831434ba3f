"""The algorithms of `lapwing overlaps`."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from ..command import options
from . import choice
from .base import ANY_GEOMETRY, Algorithm
from .given import Given
from .results import Results

SHARED_PARTS = (
    ("LINES", "overlaps_lines", QgsWkbTypes.GeometryType.LineGeometry),
    ("POINTS", "overlaps_points", QgsWkbTypes.GeometryType.PointGeometry),
)
PAIR_HELP = """
    Two features overlap when their interiors share a point: containment and duplicates count,
    and neighbours that only touch do not. A pair is in the extent when the part that it shares is.

    Overlaps narrower than <b>Minimum width</b> are left out, and the log says how many.
    With a <b>span</b>, such as the dates of a lease, a pair must overlap in that too.
    With <b>Distance in metres</b>, features that are no farther apart than that are pairs too."""


class PairAlgorithm(Algorithm):
    def add_layers(self) -> None:
        self.add_input()
        self.add(
            QgsProcessingParameterFeatureSource(
                "OTHER", "Second layer, for pairs between two", [ANY_GEOMETRY], optional=True
            )
        )

    def add_rules(self) -> None:
        self.add_extent()
        self.add_min_width()
        choice.add_distance(self)
        label, kind = "Minimum area in square metres", QgsProcessingParameterNumber.Type.Double
        self.add(QgsProcessingParameterNumber("MIN_AREA", label, kind, 0, minValue=0), True)
        for name, label in (
            ("CLIP", "Clip shared parts to the extent"),
            ("TOUCHING", "Include pairs that only touch"),
        ):
            self.add(QgsProcessingParameterBoolean(name, label, False), advanced=True)
        choice.add_filters(self)
        self.add_field("OTHER_EARLIER_FIELD", "That field in the second layer", "OTHER")
        self.add_field("SAME_FIELD", "Only pairs that agree in")
        self.add_field("DIFFERENT_FIELD", "Only pairs that differ in")
        self.add_span()
        self.add_reading()
        self.add_id()
        self.add_field("OTHER_ID_FIELD", "Id field of the second layer", "OTHER")
        self.add_accepted("Accepted pairs: a CSV of id_a,id_b, or an earlier result")
        label = "Datum shift grid, for the second layer"
        self.add(QgsProcessingParameterFile("GRID", label, optional=True), advanced=True)

    def add_totals(self) -> None:
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of pairs"))
        self.addOutput(QgsProcessingOutputNumber("AREA", "Shared area in square metres"))

    def add_copy_attributes(self) -> None:
        self.add(QgsProcessingParameterBoolean("COPY_ATTRIBUTES", "Copy attributes", True), True)

    def keep(self, given: Given) -> list[str]:
        return options(keep=None if given.flag("COPY_ATTRIBUTES") else ())

    def span(self, given: Given) -> str:
        return given.span()

    def arguments(self, given: Given) -> list[str]:
        touching, are_two = given.flag("TOUCHING"), len(given.layers) > 1
        return [
            "overlaps",
            *choice.arguments(given),
            *options(
                count=True,
                relation=touching and "intersect",
                min_width=None if touching else given.size("MIN_WIDTH"),
                min_area=given.number("MIN_AREA") or None,
                clip=given.flag("CLIP") and given.area is not None,
                earlier_b=are_two and given.text("OTHER_EARLIER_FIELD"),
                grid=are_two and given.text("GRID"),
                same=given.text("SAME_FIELD"),
                different=given.text("DIFFERENT_FIELD"),
                accepted=given.text("ACCEPTED"),
            ),
        ]

    def collect(self, given: Given, results: Results) -> None:
        """Where only the names of classes are asked for, no pair is counted or measured."""
        totals = results.summary
        results.outputs.update(COUNT=totals.get("pairs"), AREA=totals.get("area_m2"))


class FindOverlaps(PairAlgorithm):
    key = "overlaps"
    title = "Find overlapping features in extent"
    help = f"""Finds the pairs of features that overlap, within one layer or between two.

    {PAIR_HELP}

    <b>Overlaps</b> has a row for each pair that shares an area: the ids, the kind (partial,
    contains, within or duplicate), the area in square metres, and each feature's share in percent.
    Pairs that share only lines or points go to <b>Shared lines</b> and <b>Shared points</b>.
    <b>Overlapping features</b> has each feature that is in a pair, once. With <b>Accepted
    pairs</b>, only new and grown pairs are reported, and <b>Accepted pairs that are gone</b> has a
    point for each that has been resolved.

    Invalid geometries are repaired in memory, and listed. The input is never changed."""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_layers()
        self.add_rules()
        self.add_copy_attributes()
        self.add_totals()
        self.add_sink("OUTPUT", "Overlaps", QgsProcessing.SourceType.TypeVectorPolygon)
        self.add_sink("LINES", "Shared lines", QgsProcessing.SourceType.TypeVectorLine)
        self.add_sink("POINTS", "Shared points", QgsProcessing.SourceType.TypeVectorPoint)
        self.add_sink("FEATURES", "Overlapping features", ANY_GEOMETRY)
        self.add_sink("OTHER_FEATURES", "Overlapping features of the second layer", ANY_GEOMETRY)
        self.add_problems()
        self.add_report()
        label = "Accepted pairs that are gone"
        self.add_sink("RESOLVED", label, QgsProcessing.SourceType.TypeVectorPoint)

    def arguments(self, given: Given) -> list[str]:
        only: tuple[str, ...] = ("overlaps", "problems")
        if given.has("FEATURES") or given.has("OTHER_FEATURES"):
            only += ("overlapping",)
        if given.has("ACCEPTED") and given.has("RESOLVED"):
            only += ("resolved",)
        return super().arguments(given) + options(only=only) + self.keep(given)

    def collect(self, given: Given, results: Results) -> None:
        super().collect(given, results)
        results.copy("OUTPUT", "overlaps")
        for sink, layer, kind in SHARED_PARTS:
            results.copy_member(sink, "overlaps", kind)
            if sink not in results.outputs and results.count(layer):
                label = self.parameterDefinition(sink).description()
                results.feedback.pushWarning(
                    f"{results.count(layer):,} of the pairs share no area, and are not in "
                    f"Overlaps. Choose a destination for {label}."
                )
        sinks = ("FEATURES", "OTHER_FEATURES")
        for sink, source, given_layer in zip(sinks, "ab", given.layers):
            if given.has(sink):
                results.copy_features(sink, "overlapping", given_layer.geometry, source)
        columns = {"id_a": QVariant.LongLong, "id_b": QVariant.LongLong}
        results.copy_points("RESOLVED", "resolved", **columns, area_before_m2=QVariant.Double)


class OverlapsByClass(PairAlgorithm):
    key = "overlapsbyclass"
    title = "Overlaps by class"
    help = f"""Tells which classes overlap which: a table with the number of pairs and their
    shared area in square metres, for each two values of a field. An empty value is a class of its
    own.

    {PAIR_HELP}"""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_layers()
        self.add_field("CLASS_FIELD", "Class field", required=True)
        label = "Class field of the second layer, if it has another name"
        self.add(
            QgsProcessingParameterField("OTHER_CLASS_FIELD", label, None, "OTHER", optional=True)
        )
        label = "Only the names of the classes, which is quicker"
        self.add(QgsProcessingParameterBoolean("NAMES_ONLY", label, False))
        self.add_rules()
        self.add_totals()
        self.add_sink("OUTPUT", "Overlaps by class", QgsProcessing.SourceType.TypeVector)

    def arguments(self, given: Given) -> list[str]:
        return super().arguments(given) + options(
            by=given.text("CLASS_FIELD"),
            by_b=len(given.layers) > 1 and given.text("OTHER_CLASS_FIELD"),
            names=given.flag("NAMES_ONLY"),
            only="overlaps_by_class",
        )

    def collect(self, given: Given, results: Results) -> None:
        super().collect(given, results)
        results.copy("OUTPUT", "overlaps_by_class")


class GroupOverlaps(PairAlgorithm):
    key = "groups"
    title = "Group overlapping features"
    help = f"""Numbers the groups of features that pairs connect, such as the three or four
    records of one site. <b>Groups</b> has each feature that has a partner, with its group and
    the group's size.

    {PAIR_HELP}"""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_layers()
        self.add_rules()
        self.add_copy_attributes()
        self.add_sink("OUTPUT", "Groups", ANY_GEOMETRY)
        self.add_sink("OTHER_FEATURES", "Groups in the second layer", ANY_GEOMETRY)
        self.add_problems()
        self.add_report()
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of groups"))

    def arguments(self, given: Given) -> list[str]:
        return super().arguments(given) + options(groups=True) + self.keep(given)

    def collect(self, given: Given, results: Results) -> None:
        results.outputs["COUNT"] = results.summary["groups"]
        for sink, source, layer in zip(("OUTPUT", "OTHER_FEATURES"), "ab", given.layers):
            results.copy_features(sink, "groups", layer.geometry, source)


class OverlapOfEachFeature(PairAlgorithm):
    key = "perfeature"
    title = "Overlap of each feature"
    help = f"""Tells how much of each feature others cover, such as a parcel's share in the flood
    zone. Every feature gets a row: its partners, the area and the percentage that they cover, with
    ground counted once, and the partner that shares most, with its attributes.

    With <b>Class field of the partners</b>, a feature gets a row for each class that it meets.
    With <b>Only partners that are earlier in</b> a field of dates, the percentage is, for example,
    the share of a fire that had burned before.

    {PAIR_HELP}"""

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_layers()
        label = "Class field of the partners, in the second layer"
        self.add(
            QgsProcessingParameterField("OTHER_CLASS_FIELD", label, None, "OTHER", optional=True)
        )
        self.add_rules()
        self.add_copy_attributes()
        self.add_sink("OUTPUT", "Overlap of each feature", ANY_GEOMETRY)
        self.add_problems()
        self.add_report()
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number of features with a partner"))
        self.addOutput(QgsProcessingOutputNumber("AREA", "Covered area in square metres"))

    def arguments(self, given: Given) -> list[str]:
        own = options(per_feature=True, by_b=given.text("OTHER_CLASS_FIELD"))
        return super().arguments(given) + own + self.keep(given)

    def collect(self, given: Given, results: Results) -> None:
        results.outputs.update(COUNT=results.summary["paired"], AREA=results.summary["area_m2"])
        results.copy_features("OUTPUT", "per_feature", given.layers[0].geometry)

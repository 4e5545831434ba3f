"""The parameters that choose pairs, both in the algorithms of overlaps and in a check."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterEnum

from ..command import options
from .base import Algorithm
from .given import Given

KINDS = {
    "duplicate": "Duplicates",
    "contains": "The first contains the second",
    "within": "The first is within the second",
    "partial": "Partial overlaps",
    "touch": "Touching",
    "near": "Near",
}


def add_distance(algorithm: Algorithm, advanced: bool = False) -> None:
    label = "Distance in metres, within which features are pairs too"
    algorithm.add_size("DISTANCE", label, advanced)


def add_filters(algorithm: Algorithm) -> None:
    label, kinds = "Kinds of pair (default: all)", list(KINDS.values())
    algorithm.add(QgsProcessingParameterEnum("KINDS", label, kinds, True, None, True), True)
    algorithm.add_size("MIN_PCT", "Minimum share of either feature in percent", advanced=True)
    algorithm.add_field("EARLIER_FIELD", "Only partners that are earlier in")


def arguments(given: Given) -> list[str]:
    kinds = given.choices("KINDS", list(KINDS)) if given.has("KINDS") else ()
    return options(
        distance=given.size("DISTANCE"),
        kind=0 < len(kinds) < len(KINDS) and kinds,
        min_pct=given.size("MIN_PCT") or None,
        earlier=given.text("EARLIER_FIELD"),
    )

"""The names that users' scripts, models and settings hold. Add to them, and change none."""

from __future__ import annotations

import unittest

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsApplication

COMMON = (
    "SPAN_START_FIELD SPAN_END_FIELD SPAN_Z INCLUSIVE_END SPAN_RANGE SKIP_UNREADABLE LONG_EDGES"
)
PAIRS = f"""INPUT OTHER EXTENT ZONE MIN_WIDTH MIN_AREA CLIP TOUCHING SAME_FIELD DIFFERENT_FIELD
    {COMMON} ID_FIELD OTHER_ID_FIELD ACCEPTED
    DISTANCE KINDS MIN_PCT EARLIER_FIELD OTHER_EARLIER_FIELD GRID"""
GAPS = f"INPUT EXTENT ZONE MIN_WIDTH WITHIN MIN_AREA MAX_AREA SAME_FIELD {COMMON} ID_FIELD ACCEPTED"
SELECT = f"INPUT {COMMON} ID_FIELD"
NAMES = {
    "overlaps": (
        f"{PAIRS} COPY_ATTRIBUTES",
        "OUTPUT LINES POINTS FEATURES OTHER_FEATURES PROBLEMS REPORT RESOLVED COUNT AREA",
    ),
    "overlapsbyclass": (f"{PAIRS} CLASS_FIELD OTHER_CLASS_FIELD NAMES_ONLY", "OUTPUT COUNT AREA"),
    "groups": (f"{PAIRS} COPY_ATTRIBUTES", "OUTPUT OTHER_FEATURES PROBLEMS REPORT COUNT"),
    "perfeature": (
        f"{PAIRS} OTHER_CLASS_FIELD COPY_ATTRIBUTES",
        "OUTPUT PROBLEMS REPORT COUNT AREA",
    ),
    "gaps": (f"{GAPS} MAX_WIDTH", "OUTPUT PROBLEMS REPORT COUNT AREA"),
    "check": (
        f"{GAPS} TESTS MAX_GAP_WIDTH DIFFERENT_FIELD DISTANCE KINDS MIN_PCT EARLIER_FIELD",
        "OUTPUT OVERLAPS LINES POINTS GAPS PROBLEMS REPORT PASSED COUNT",
    ),
    "clean": (
        """INPUT OVERLAP_TO RANK_FIELD MAX_GAP_WIDTH MAX_OVERLAP_WIDTH FIXED EXTENT ZONE SNAP
        SAME_FIELD SKIP_UNREADABLE LONG_EDGES ID_FIELD ACCEPTED""",
        "OUTPUT CHANGES REMOVED OVERLAPS PROBLEMS REPORT COUNT COMPLETE",
    ),
    "classes": (
        f"INPUT CLASS_FIELD EXTENT ZONE CENTRE RADIUS SHAPES MEASURE_AREAS {COMMON}",
        "OUTPUT COUNT",
    ),
    "coverage": (
        f"INPUT EXTENT ZONE MIN_WIDTH MIN_DEPTH LIST_FIELD {COMMON} ID_FIELD",
        "OUTPUT BY_DEPTH PROBLEMS REPORT GROSS_AREA NET_AREA OVERLAPPED_AREA MAX_DEPTH",
    ),
    "atpoint": (f"{SELECT} POINT", "OUTPUT COUNT"),
    "incircle": (f"{SELECT} CENTRE RADIUS", "OUTPUT COUNT"),
    "inshapes": (f"{SELECT} SHAPES", "OUTPUT COUNT"),
    "infieldofview": (f"{SELECT} OBSERVER BEARING ANGLE RANGE", "OUTPUT COUNT"),
    "inconvexpolygon": (f"{SELECT} OBSERVER POLYGON", "OUTPUT COUNT"),
    "intriangle": (f"{SELECT} CORNER_1 CORNER_2 CORNER_3", "OUTPUT COUNT"),
    "inrotatedrectangle": (f"{SELECT} CENTRE WIDTH HEIGHT ROTATION", "OUTPUT COUNT"),
    "alongray": (f"{SELECT} START BEARING AS_LINES", "OUTPUT COUNT"),
    "alongtransect": (f"{SELECT} START LENGTH", "OUTPUT CROSSINGS COUNT"),
}
"""By algorithm: its inputs, and its outputs."""


class NamesTest(unittest.TestCase):
    def test_algorithms_keep_their_names(self) -> None:
        algorithms = QgsApplication.processingRegistry().providerById("lapwing").algorithms()
        self.assertCountEqual([algorithm.name() for algorithm in algorithms], NAMES)
        for algorithm in algorithms:
            with self.subTest(algorithm.id()):
                inputs, outputs = NAMES[algorithm.name()]
                given = [
                    p.name() for p in algorithm.parameterDefinitions() if not p.isDestination()
                ]
                self.assertCountEqual(given, inputs.split())
                made = [output.name() for output in algorithm.outputDefinitions()]
                self.assertCountEqual(made, outputs.split())

    def test_settings_keep_their_names(self) -> None:
        names = [name for name in ProcessingConfig.settings if name.startswith("LAPWING")]
        self.assertCountEqual(names, ["LAPWING_JAVA", "LAPWING_JAVA_OPTIONS"])

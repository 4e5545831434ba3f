"""The words for the options that a message names."""

from __future__ import annotations

import unittest

from qgis.core import QgsApplication

from lapwing.algorithms.base import PARAMETERS
from lapwing.messages import LapwingError, worded


def words(algorithm: str, key: str, value: str | None = None) -> str:
    labels = QgsApplication.processingRegistry().algorithmById(f"lapwing:{algorithm}").labels()
    return worded([{"option": key, "value": value}], labels, {})


class MessagesTest(unittest.TestCase):
    def test_an_option_is_its_parameters_label(self) -> None:
        self.assertEqual(words("overlaps", "min-width", "0"), "0 as “Minimum width in metres”")
        self.assertEqual(words("overlaps", "accepted"), "“Accepted pairs”")
        self.assertEqual(words("coverage", "span-range"), "“Span range”")
        self.assertEqual(words("inconvexpolygon", "polygon"), "“Convex polygon”")

    def test_every_renamed_parameter_exists(self) -> None:
        algorithms = QgsApplication.processingRegistry().providerById("lapwing").algorithms()
        names = {p.name() for algorithm in algorithms for p in algorithm.parameterDefinitions()}
        self.assertLessEqual(set(PARAMETERS.values()), names)

    def test_an_option_without_a_parameter_is_named_in_plain_words(self) -> None:
        self.assertIn("temporary folder", words("overlaps", "output"))
        self.assertIn("-Xmx4g under “Java options”", words("overlaps", "heap", "4g"))
        self.assertEqual(words("classes", "id"), "the id option")

    def test_a_failed_transform_may_be_the_extents_fault(self) -> None:
        first, second = ({"option": key, "value": None} for key in ("crs", "crs-b"))
        self.assertTrue(LapwingError("Use ", first, " or ", second).may_blame_an_extent())
        self.assertFalse(LapwingError("Cannot transform. Use ", first).may_blame_an_extent())

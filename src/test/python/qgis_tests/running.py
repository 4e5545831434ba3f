"""Runs algorithms as a script would."""

from __future__ import annotations

import unittest
from typing import Any

import processing
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingFeedback, QgsProject

TEMPORARY = "TEMPORARY_OUTPUT"
QUICK_JAVA = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


class Log(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.text = ""

    def pushInfo(self, line: str) -> None:
        self.text += line + "\n"

    def pushWarning(self, line: str) -> None:
        self.text += f"Warning: {line}\n"


class AlgorithmTest(unittest.TestCase):
    def setUp(self) -> None:
        self.log = Log()
        ProcessingConfig.setSettingValue("LAPWING_JAVA", "")
        ProcessingConfig.setSettingValue("LAPWING_JAVA_OPTIONS", QUICK_JAVA)
        self.addCleanup(QgsProject.instance().clear)

    def call(self, name: str, **parameters: Any) -> Any:
        parameters.setdefault("OUTPUT", TEMPORARY)
        return processing.run(f"lapwing:{name}", parameters, feedback=self.log)

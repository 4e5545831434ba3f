"""Runs algorithms as a script would."""

from __future__ import annotations

import subprocess
import unittest
from typing import Any

import processing
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingFeedback, QgsProject

from lapwing import java

from .support import SAMPLES, new_folder


def quick_java() -> str:
    """Java options for a fast start, since the tests start Java hundreds of times. They use the
    launcher's cache: an archive of classes, and SQLite's library."""
    launcher, cache = SAMPLES.parent / "src/main/sh/launch.sh", new_folder()
    folders = [java.JAR, SAMPLES, cache]
    subprocess.run(["sh", "-c", '. "$0" && prepare "$@"', launcher, *folders], check=True)
    return (
        "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData "
        f'-XX:SharedArchiveFile="{cache}/classes.jsa" -Dorg.sqlite.lib.path="{cache}"'
    )


TEMPORARY = "TEMPORARY_OUTPUT"
QUICK_JAVA = quick_java()


def set_java(path: object = "", options: str = QUICK_JAVA) -> None:
    ProcessingConfig.setSettingValue("LAPWING_JAVA", str(path))
    ProcessingConfig.setSettingValue("LAPWING_JAVA_OPTIONS", options)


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
        set_java()
        self.addCleanup(QgsProject.instance().clear)

    def call(self, name: str, **parameters: Any) -> Any:
        parameters.setdefault("OUTPUT", TEMPORARY)
        return processing.run(f"lapwing:{name}", parameters, feedback=self.log)

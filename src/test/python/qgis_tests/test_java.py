"""Finding Java."""

from __future__ import annotations

import os
from pathlib import Path
from unittest import mock

from qgis.core import QgsProcessingException

from lapwing import java
from lapwing.messages import LapwingError

from .running import AlgorithmTest, set_java
from .support import district, new_folder


def java_home(version: str) -> Path:
    """A folder whose bin/java only prints a version."""
    program = new_folder() / "a jdk" / "bin" / "java"
    program.parent.mkdir(parents=True)
    program.write_text(f"#!/bin/sh\necho 'openjdk version \"{version}\" 2024-01-16' >&2\n")
    program.chmod(0o755)
    return program.parents[1]


class JavaTest(AlgorithmTest):
    def test_prefers_the_setting_then_java_home_then_the_path(self) -> None:
        chosen, home, on_path = java_home("17.0.2"), java_home("21"), java_home("25-ea")
        with mock.patch.dict(os.environ, JAVA_HOME=str(home), PATH=str(on_path / "bin")):
            self.assertEqual(java.find(), str(home / "bin/java"))
            os.environ["JAVA_HOME"] = str(java_home("11.0.9"))
            self.assertEqual(java.find(), str(on_path / "bin/java"))
            set_java(chosen)
            self.assertEqual(java.find(), str(chosen / "bin/java"))

    def test_quotes_keep_a_windows_path_in_one_option(self) -> None:
        set_java(options=r' -Xmx1g  -Djava.io.tmpdir="D:\My Temp" ')
        self.assertEqual(java.call()[-5:-3], ["-Xmx1g", r"-Djava.io.tmpdir=D:\My Temp"])

    def test_says_what_to_install(self) -> None:
        with mock.patch.dict(os.environ, JAVA_HOME="", PATH=str(new_folder())):
            self.assertRaisesRegex(LapwingError, "Java 17.*None was found.*Install", java.find)

    def test_an_algorithm_names_a_java_that_is_too_old(self) -> None:
        set_java(java_home("1.8.0_392") / "bin/java")
        with self.assertRaisesRegex(QgsProcessingException, "is Java 8.*Providers > Lapwing"):
            self.call("overlaps", INPUT=district("zones"))

    def test_reports_a_java_that_does_not_start(self) -> None:
        set_java(options="-Xmxlots")
        with self.assertRaisesRegex(QgsProcessingException, "-Xmxlots"):
            self.call("overlaps", INPUT=district("zones"))

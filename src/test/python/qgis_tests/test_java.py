"""Finding Java."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from unittest import mock

from qgis.core import QgsProcessingException

from lapwing import java, runtimes
from lapwing.messages import LapwingError

from .running import AlgorithmTest, set_java
from .support import district, new_folder


def java_home(version: str, home: Path | None = None) -> Path:
    """A folder whose bin/java only prints a version."""
    program = (home or new_folder() / "a jdk") / "bin" / "java"
    program.parent.mkdir(parents=True)
    program.write_text(f"#!/bin/sh\necho 'openjdk version \"{version}\" 2024-01-16' >&2\n")
    program.chmod(0o755)
    (program.parents[1] / "release").write_text(f'JAVA_VERSION="{version}"\n')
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

    def test_a_new_java_does_not_warn_of_parquets_codecs(self) -> None:
        self.assertIn("-Dsun.misc.unsafe.memory.access=allow", java.call())

    def test_says_what_to_install(self) -> None:
        self.hide_all_java()
        self.assertRaisesRegex(LapwingError, "Java 17.*None was found.*Install", java.find)

    def test_takes_the_newest_in_the_usual_folders_of_macos(self) -> None:
        machines = self.hide_all_java("darwin") / "Library/Java/JavaVirtualMachines"
        java_home("1.8.0_402", machines / "zulu-8.jdk/Contents/Home")
        self.assertRaisesRegex(LapwingError, "zulu-8.* is Java 8", java.find)
        newest = java_home("17.0.15", machines / "a.jdk/Contents/Home")
        older = java_home("17.0.9", machines / "b.jdk/Contents/Home")
        self.assertEqual(java.find(), str(newest / "bin/java"))
        set_java(machines / "b.jdk")
        self.assertEqual(java.find(), str(older / "bin/java"))

    def test_prefers_its_own_java_although_qgis_drops_its_permissions(self) -> None:
        self.hide_all_java()
        os.environ["JAVA_HOME"] = str(java_home("25"))
        program = java_home("17", runtimes.OWN) / "bin/java"
        program.chmod(0o644)
        self.assertEqual(java.find(), str(program))
        program.unlink()  # As in the ZIP file for another system.
        self.assertEqual(java.find(), os.environ["JAVA_HOME"] + "/bin/java")

    def hide_all_java(self, platform: str = "linux") -> Path:
        """Leaves only the folders in a new home, which it returns."""
        home = new_folder() / "me [1]"
        in_home = [folder for folder in runtimes.FOLDERS[platform] if folder.startswith("~")]
        for patch in (
            mock.patch.dict(os.environ, JAVA_HOME="", PATH=str(home), HOME=str(home)),
            mock.patch.dict(runtimes.FOLDERS, {sys.platform: in_home}),
            mock.patch.object(runtimes, "OWN", home / "runtime"),
        ):
            patch.start()
            self.addCleanup(patch.stop)
        return home

    def test_an_algorithm_names_a_java_that_is_too_old(self) -> None:
        set_java(java_home("1.8.0_392") / "bin/java")
        with self.assertRaisesRegex(QgsProcessingException, "is Java 8.*Providers > Lapwing"):
            self.call("overlaps", INPUT=district("zones"))

    def test_reports_a_java_that_does_not_start(self) -> None:
        set_java(options="-Xmxlots")
        with self.assertRaisesRegex(QgsProcessingException, "-Xmxlots"):
            self.call("overlaps", INPUT=district("zones"))

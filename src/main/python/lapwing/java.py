"""Chooses a Java, and makes the process that runs the jar. It never goes through a shell."""

from __future__ import annotations

import functools
import json
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.PyQt.QtCore import QProcess, QProcessEnvironment

from . import runtimes
from .messages import SETTINGS_PAGE, LapwingError

PATH_SETTING = "LAPWING_JAVA"
OPTIONS_SETTING = "LAPWING_JAVA_OPTIONS"
JAR = Path(__file__).with_name("lapwing-app.jar")
OLDEST = 17
WORD = re.compile(r'(?:"[^"]*"|\S)+')
"""One Java option. Double quotes keep spaces. A backslash escapes nothing, for Windows paths."""


def find() -> str:
    """The Java of the setting, or else the first that will do. Slow: not for the GUI thread."""
    chosen = _setting(PATH_SETTING).strip('"')
    findings = {}
    for program in [runtimes.program_in(chosen)] if chosen else runtimes.candidates():
        try:
            version = _version(str(program), program.stat().st_mtime)
        except OSError:
            findings[program] = f"{program} is not a Java that runs."
            continue
        if version >= OLDEST:
            return str(program)
        findings[program] = f"{program} is Java {version}."
    found = " ".join(findings.values()) or "None was found."
    raise LapwingError(
        f"Lapwing needs Java {OLDEST} or later. {found} "
        "Install one, such as Temurin from adoptium.net or your system's OpenJDK package, "
        f"or give its path in {SETTINGS_PAGE}."
    )


def call() -> list[str]:
    """The words that start `lapwing serve` under the present settings. Slow, as `find` is."""
    if not JAR.is_file():
        raise LapwingError(f"{JAR} is missing. Install the plug-in again from its ZIP file.")
    options = [word.replace('"', "") for word in WORD.findall(_setting(OPTIONS_SETTING))]
    # Without the last, Java 24 and later warn of Parquet's codecs.
    defaults = ["-Xlog:disable", "-XX:MaxRAMPercentage=50", "-Dsun.misc.unsafe.memory.access=allow"]
    return [find(), *defaults, *options, "-jar", str(JAR), "serve"]


def process_of(words: list[str], variables: Mapping[str, str] | None = None) -> QProcess:
    """Not yet started, and with these variables added. On Windows, Qt opens no console for it."""
    process = QProcess()
    process.setProgram(words[0])
    process.setArguments(words[1:])
    environment = QProcessEnvironment.systemEnvironment()
    # QGIS names files in UTF-8 under any locale. Java needs one that says so, and is installed.
    if sys.platform.startswith("linux"):
        environment.insert("LC_ALL", "C.UTF-8")
    for name, value in (variables or {}).items():
        environment.insert(name, value)
    process.setProcessEnvironment(environment)
    return process


def send(process: QProcess, **request: Any) -> None:
    process.write(json.dumps(request).encode("ascii") + b"\n")


def lines(process: QProcess) -> list[str]:
    """The whole lines that have come on the process's read channel."""
    found = []
    while process.canReadLine():
        found.append(text(process.readLine()).rstrip("\r\n"))
    return found


def text(output: Any) -> str:
    return bytes(output).decode("utf-8", "replace")


def stop(process: QProcess, patience_ms: int) -> None:
    """At the end of its input the server removes its temporary files, and ends."""
    process.closeWriteChannel()
    if process.state() != QProcess.ProcessState.NotRunning and not process.waitForFinished(
        patience_ms
    ):
        process.kill()
        process.waitForFinished(patience_ms)


def _setting(name: str) -> str:
    return str(ProcessingConfig.getSetting(name) or "").strip()


@functools.cache
def _version(program: str, _modified: float) -> int:
    process = QProcess()
    process.setProcessChannelMode(QProcess.ProcessChannelMode.MergedChannels)
    process.start(program, ["-version"])
    stop(process, 20_000)
    found = re.search(r'version "(?:1\.)?(\d+)', text(process.readAll()))
    if found is None:
        raise OSError(program)
    return int(found[1])

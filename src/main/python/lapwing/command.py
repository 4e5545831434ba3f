"""Runs one command of the command line, on the calling thread."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from typing import Any, Protocol

from qgis.PyQt.QtCore import QProcess

from . import java
from .messages import LapwingError

REPORTS = ('{"progress":', '{"warning":', '{"error":')
"""How the lines of JSON on standard error begin. The other lines are the summary."""
ANSWER = '{"rows":'
"""How the JSON on standard output begins."""


class Progress(Protocol):
    """What a task and a feedback have in common."""

    def isCanceled(self) -> bool: ...

    def setProgress(self, percent: float) -> None: ...


def options(**values: object) -> list[str]:
    """Each as one word, so that no value can become an option. None, False and "" give nothing."""
    words = []
    for name, value in values.items():
        option = "--" + name.replace("_", "-")
        if value is True:
            words.append(option)
        elif isinstance(value, tuple):
            words.append(f"{option}={','.join(map(str, value))}")
        elif value is not None and value is not False and value != "":
            words.append(f"{option}={value}")
    return words


def run(
    server: list[str],
    arguments: list[str],
    progress: Progress,
    say: Callable[[str], None] = lambda _: None,
    warn: Callable[[list[Any]], None] = lambda _: None,
    announce: Callable[[str], None] = lambda _: None,
    variables: Mapping[str, str] | None = None,
) -> dict[str, Any] | None:
    """The command's JSON, or None if it was cancelled. `say` takes the lines of its summary,
    `warn` the parts of each warning, and `announce` the name of each task. `variables` are added
    to its environment."""
    process = java.process_of([*server, "--parts", "--once"], variables)
    process.setReadChannel(QProcess.ProcessChannel.StandardError)
    process.start()
    if not process.waitForStarted():
        raise LapwingError(f"Cannot start {server[0]}: {process.errorString()}.")
    java.send(process, run=[arguments[0], "--format=json", "--progress", *arguments[1:]])
    said, warnings, error = [], [], None
    task = ""
    running = True
    try:
        while running and not progress.isCanceled():
            process.waitForReadyRead(100)
            running = process.state() != QProcess.ProcessState.NotRunning
            for line in java.lines(process):
                report = json.loads(line) if line.startswith(REPORTS) else None
                if report is None:
                    said.append(line)
                elif "warning" in report:
                    warnings.append(report["warning"])
                elif "error" in report:
                    error = report["error"]
                else:
                    progress.setProgress(report["progress"])
                    if report["task"] != task:
                        task = report["task"]
                        # The task may hold a layer's name, which QGIS would take for HTML.
                        announce(task.split("<")[0].split("&")[0].strip() + "…")
    finally:
        java.stop(process, 5000)
    if progress.isCanceled():
        return None
    output = java.text(process.readAllStandardOutput())
    if error is not None:
        raise LapwingError(*error)
    # Exit code 1 tells of a finding. Java gives it too where it cannot start, but prints no rows.
    has_ended = process.exitStatus() == QProcess.ExitStatus.NormalExit
    if not (has_ended and process.exitCode() in (0, 1) and ANSWER in output):
        printed = "\n".join(said)[-500:] + " " + output[:500]
        raise LapwingError(f"Java ended before its work was done. {printed}".strip())
    for line in said:
        say(line)
    for warning in warnings:
        warn(warning)
    answer: dict[str, Any] = json.loads(output[output.index(ANSWER) :])
    return answer

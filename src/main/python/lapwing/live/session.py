"""One long-lived `lapwing serve`, as signals. No method waits for Java, except `dispose`."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt.QtCore import QObject, QProcess, pyqtSignal

from .. import java
from ..handover import Handover
from ..messages import LapwingError, worded
from ..snapshot import Snapshot
from .rules import LABELS

MOST_RESTARTS = 2
Reply = dict[str, Any]
Source = tuple[Snapshot, str]
"""A layer and its id field."""


class Preparation(QgsTask):
    """Finds Java, and copies the layers that are not plain files."""

    def __init__(self, layers: list[Source], handover: Handover) -> None:
        super().__init__(
            "Preparing live overlaps", QgsTask.Flag.CanCancel | QgsTask.Flag.CancelWithoutPrompt
        )
        self.layers = layers
        self.handover = handover
        self.server: list[str] = []
        self.error = "Cancelled."

    def run(self) -> bool:
        try:
            self.server = java.call()
            for layer, id_field in self.layers:
                self.handover.add(layer, self.server, self, id_field)
        except LapwingError as error:
            self.error = worded(error.parts, LABELS, self.handover.layer_names)
            return False
        finally:
            self.layers = []
        return not self.isCanceled()


class Session(QObject):
    progressed = pyqtSignal(int, str)
    ready = pyqtSignal()
    """The layers are open."""
    lost = pyqtSignal()
    """Java has stopped, and is worth starting again."""
    failed = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.process: QProcess | None = None
        self._preparing: Preparation | None = None
        self._server: list[str] = []
        self._variables: dict[str, str] = {}
        self._handover: Handover | None = None
        self.is_open = False
        self.is_refused = False
        """Whether the last opening failed because of what a layer holds."""
        self._takers: dict[int, Callable[[Reply], None]] = {}
        self._last_id = 0
        self._restarts = 0
        self._old_handovers: list[Handover] = []
        self._ending: list[QProcess] = []
        self._tasks: list[Preparation] = []

    def open(self, layers: list[Source], handover: Handover) -> None:
        """Indexes these layers in place of any before."""
        self.forget()
        task = self._preparing = Preparation(layers, handover)
        self._tasks.append(task)
        task.taskCompleted.connect(lambda: self._prepared(task, True))
        task.taskTerminated.connect(lambda: self._prepared(task, False))
        QgsApplication.taskManager().addTask(task)

    def ask(self, request: dict[str, Any], take: Callable[[Reply], None]) -> None:
        """`take` gets the reply, with its messages in words, unless the layers are forgotten."""
        assert self.process is not None
        self._last_id += 1
        self._takers[self._last_id] = take
        java.send(self.process, id=self._last_id, **request)

    def forgive(self) -> None:
        """Gives a Java that kept stopping its chances anew."""
        self._restarts = 0

    def close(self) -> None:
        """Lets the process end."""
        self.forget()
        process, self.process = self.process, None
        if process is not None:
            self._ending.append(process)
            process.closeWriteChannel()

    def dispose(self) -> None:
        self.close()
        for process in list(self._ending):
            java.stop(process, 1000)
        self._remove_old_folders()

    def forget(self) -> None:
        """From now on, answers about the layers that were open are ignored."""
        self.is_open = self.is_refused = False
        self._takers = {}
        if self._handover is not None:
            self._old_handovers.append(self._handover)
            self._handover = None
        task, self._preparing = self._preparing, None
        if task is not None:
            task.cancel()

    def _prepared(self, task: Preparation, succeeded: bool) -> None:
        self._tasks.remove(task)
        current = task is self._preparing
        if current:
            self._preparing = None
        if current and succeeded:
            if (task.server, task.handover.variables) != (self._server, self._variables):
                self.close()
            self._server, self._handover = task.server, task.handover
            self._variables = task.handover.variables
            self._send_open()
            return
        task.handover.remove()
        if current:
            self.failed.emit(task.error)

    def _send_open(self) -> None:
        assert self._handover is not None
        arguments = self._handover.arguments()
        if self.process is None:
            self._start()
        if self.process is not None:
            self.ask({"open": arguments}, self._opened)

    def _opened(self, reply: Reply) -> None:
        self._remove_old_folders()
        if "error" in reply:
            self.forget()
            self.is_refused = True
            self.failed.emit(reply["error"])
        else:
            self.is_open = True
            self.ready.emit()

    def _start(self) -> None:
        process = self.process = java.process_of([*self._server, "--parts"], self._variables)
        process.readyReadStandardOutput.connect(lambda: self._read(process))
        process.finished.connect(lambda: self._ended(process))
        process.errorOccurred.connect(lambda error: self._failed(process, error))
        process.start()

    def _read(self, process: QProcess) -> None:
        for line in java.lines(process):
            # Some of Java's options make it print lines of its own.
            if process is self.process and line.startswith('{"id":'):
                self._take(json.loads(line))

    def _take(self, reply: Reply) -> None:
        # A request that could not be read is answered with the id 0.
        number = reply["id"] or max(self._takers, default=0)
        if number not in self._takers or self._handover is None:
            return
        if "progress" in reply:
            self.progressed.emit(reply["progress"], reply["task"])
            return
        names = self._handover.layer_names
        if "error" in reply:
            reply["error"] = worded(reply["error"], LABELS, names)
        if "rows" in reply:
            self._restarts = 0
            reply["warnings"] = [worded(parts, LABELS, names) for parts in reply["warnings"]]
        self._takers.pop(number)(reply)

    def _failed(self, process: QProcess, error: QProcess.ProcessError) -> None:
        """A process that never started sends no `finished`."""
        if error == QProcess.ProcessError.FailedToStart:
            self._ended(process)

    def _ended(self, process: QProcess) -> None:
        process.deleteLater()
        is_current = process is self.process
        if not is_current:
            self._ending.remove(process)
            self._remove_old_folders()
            return
        self.process = None
        if self._handover is None:
            return
        self.forget()
        if self._restarts < MOST_RESTARTS:
            self._restarts += 1
            self.lost.emit()
        else:
            reason = java.text(process.readAllStandardError())[-300:].strip()
            self.failed.emit(f"Java keeps stopping. Refresh to try again.\n{reason}".strip())

    def _remove_old_folders(self) -> None:
        """Once Java has let go of them, as Windows needs."""
        while self._old_handovers:
            self._old_handovers.pop().remove()

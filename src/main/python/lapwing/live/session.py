"""One long-lived `lapwing serve`, as signals. No method waits for Java, except `dispose`."""

from __future__ import annotations

import json
from typing import Any

from qgis.core import QgsApplication, QgsTask
from qgis.PyQt.QtCore import QObject, QProcess, QTimer, pyqtSignal

from .. import java
from ..extents import Area
from ..handover import Handover
from ..messages import LONG_EDGES, SKIP_UNREADABLE, LapwingError, worded
from ..snapshot import Snapshot

MOST_RESTARTS = 2
RESTART_DELAY_MS = 500
MOST_ROWS = 1000
LABELS = {
    "layer": "Layer",
    "layer-b": "Against",
    "min-width": "Minimum width",
    "long-edges": LONG_EDGES,
    "skip-unreadable": SKIP_UNREADABLE,
}
"""The labels of the panel's controls, by option."""


class Preparation(QgsTask):
    """Finds Java, and copies the layers that are not plain files."""

    def __init__(self, layers: list[Snapshot], handover: Handover) -> None:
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
            for layer in self.layers:
                self.handover.add(layer, self.server, self)
        except LapwingError as error:
            self.error = worded(error.parts, LABELS, self.handover.layer_names)
            return False
        finally:
            self.layers = []
        return not self.isCanceled()


class Session(QObject):
    progressed = pyqtSignal(int)
    answered = pyqtSignal(dict)
    """The answer to the latest `find`."""
    failed = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.process: QProcess | None = None
        self._preparing: Preparation | None = None
        self._server: list[str] = []
        self._handover: Handover | None = None
        self._area: Area | None = None
        self._last_id = 0
        self._open_id = 0
        self._restarts = 0
        self._old_handovers: list[Handover] = []
        self._ending: list[QProcess] = []
        self._tasks: list[Preparation] = []
        self._restart = QTimer(self)
        self._restart.setSingleShot(True)
        self._restart.timeout.connect(self._send_open)

    def open(self, layers: list[Snapshot], handover: Handover) -> None:
        """Indexes these layers in place of any before, and asks the latest `find` again."""
        self.forget()
        self._restarts = 0
        task = self._preparing = Preparation(layers, handover)
        self._tasks.append(task)
        task.taskCompleted.connect(lambda: self._prepared(task, True))
        task.taskTerminated.connect(lambda: self._prepared(task, False))
        QgsApplication.taskManager().addTask(task)

    def find(self, area: Area) -> bool:
        """Returns whether it was sent now. Otherwise it is sent once layers are open."""
        self._area = area
        if self._open_id:
            request: dict[str, Any] = {"find": area.box, "limit": MOST_ROWS}
            if area.polygon is not None:
                request.update(find=[], polygon=area.polygon.asWkt())
            if area.crs:
                request.update(crs=area.crs)
            self._send(**request)
        return bool(self._open_id)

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
        self._restart.stop()
        self._open_id = 0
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
            if task.server != self._server:
                self.close()
            self._server, self._handover = task.server, task.handover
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
            self._send(open=arguments)
            self._open_id = self._last_id
            if self._area is not None:
                self.find(self._area)

    def _start(self) -> None:
        process = self.process = java.process_of([*self._server, "--parts"])
        process.readyReadStandardOutput.connect(lambda: self._read(process))
        process.finished.connect(lambda: self._ended(process))
        process.errorOccurred.connect(lambda error: self._failed(process, error))
        process.start()

    def _send(self, **request: Any) -> None:
        assert self.process is not None
        self._last_id += 1
        java.send(self.process, id=self._last_id, **request)

    def _read(self, process: QProcess) -> None:
        for line in java.lines(process):
            # Some of Java's options make it print lines of its own.
            if process is self.process and self._open_id and line.startswith('{"id":'):
                self._take(json.loads(line))

    def _take(self, reply: dict[str, Any]) -> None:
        assert self._handover is not None
        names = self._handover.layer_names
        if reply["id"] not in (self._open_id, self._last_id):
            return
        if "progress" in reply:
            self.progressed.emit(reply["progress"])
            return
        self._remove_old_folders()
        if "error" in reply:
            message = worded(reply["error"], LABELS, names)
            if reply["id"] == self._open_id:
                self.forget()
            elif self._area is not None and self._area.crs:
                message += " If the map's CRS is the cause, give the project the layer's."
            self.failed.emit(message)
        elif "rows" in reply:
            self._restarts = 0
            reply["warnings"] = [worded(parts, LABELS, names) for parts in reply["warnings"]]
            self.answered.emit(reply)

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
        self._open_id = 0
        if self._handover is None:
            return
        if self._restarts < MOST_RESTARTS:
            self._restarts += 1
            self.progressed.emit(0)
            self._restart.start(RESTART_DELAY_MS * self._restarts)
        else:
            reason = java.text(process.readAllStandardError())[-300:].strip()
            self.failed.emit(f"Java keeps stopping. Refresh to try again.\n{reason}".strip())

    def _remove_old_folders(self) -> None:
        """Once Java has let go of them, as Windows needs."""
        while self._old_handovers:
            self._old_handovers.pop().remove()

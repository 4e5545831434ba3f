"""Keeps Java's index in step with one or two layers, and answers for an area of them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..extents import Area
from ..handover import Handover
from ..messages import LapwingError
from .buffer import Buffer
from .rules import Rules
from .session import Reply, Session

MOST_ROWS = 1000


class Watch(QObject):
    reading = pyqtSignal()
    """The layers are being read, so the feature ids of earlier answers may be wrong."""
    searching = pyqtSignal()
    edited = pyqtSignal()
    saved = pyqtSignal()
    fields_updated = pyqtSignal()
    answered = pyqtSignal(object)
    failed = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.session = Session()
        self.rules = Rules()
        self.buffers: list[Buffer] = []
        self._search: dict[str, Any] | None = None
        self._finds = 0
        self._is_refused = False
        # Changes come in bursts.
        self._opening = timer(self, 150, self._open)
        self._sending = timer(self, 10, self._send)
        self.session.ready.connect(self._sending.start)
        self.session.lost.connect(self._recover)
        self.session.failed.connect(self.failed)

    @property
    def layers(self) -> list[QgsVectorLayer]:
        return [buffer.layer for buffer in self.buffers]

    def versions(self) -> list[tuple[Buffer, int]]:
        """They are equal for as long as nothing changes."""
        return [(buffer, buffer.version) for buffer in self.buffers]

    def follow(self, layers: list[QgsVectorLayer], rules: Rules) -> None:
        """Without layers, Java ends."""
        before, self.rules = self.rules, rules
        if layers == self.layers and before.for_index() == rules.for_index():
            return
        for buffer in self.buffers:
            buffer.dispose()
        self.buffers = [Buffer(layer, rules.fields(layer is layers[0])) for layer in layers]
        for buffer in self.buffers:
            buffer.changed.connect(self._changed)
            buffer.replaced.connect(self.reopen)
            buffer.fields_updated.connect(self.fields_updated)
            buffer.saved.connect(self._saved)
        if layers:
            self.reopen()
        else:
            self._opening.stop()
            self.session.close()

    def reopen(self) -> None:
        self.session.forgive()
        self._recover()

    def look(self, area: Area, dot_spacing: float) -> None:
        """Answers for this area from now on, and again after each edit."""
        self._search = {**search_of(area), "limit": MOST_ROWS, "dot_spacing": dot_spacing}
        self.refresh()

    def refresh(self) -> None:
        if not self._sending.isActive():
            self._sending.start()

    def _recover(self) -> None:
        if self.buffers:
            self.session.forget()
            self.reading.emit()
            self._opening.start()

    def _open(self) -> None:
        rules, layers = self.rules, self.layers
        try:
            for buffer, layer in zip(self.buffers, layers):
                _require_readable(layer, rules.fields(buffer is self.buffers[0]))
            snapshots = [buffer.snapshot(buffer is self.buffers[0]) for buffer in self.buffers]
            handover = Handover(rules.skip_unreadable, rules.long_edges)
        except LapwingError as error:
            self.failed.emit(str(error))
            return
        handover.options += rules.options(layers[0])
        self._is_refused = False
        self.session.open(list(zip(snapshots, (rules.id_field, rules.other_id_field))), handover)

    def _changed(self) -> None:
        self._is_refused = False
        self.edited.emit()
        # An edit may have mended what a layer was refused for. Only the first layer takes edits.
        if self.session.is_refused:
            self.buffers[0].copy_edits()
        if self.session.is_refused or any(buffer.pending for buffer in self.buffers[1:]):
            self.reopen()
        else:
            self.refresh()

    def _saved(self) -> None:
        """Java may have seen a part of the saving."""
        self.saved.emit()
        if not self.session.is_open:
            self.reopen()

    def _send(self) -> None:
        """A batch of edits at a time, so that QGIS stays responsive, and then the search."""
        if not self.session.is_open or self._is_refused:
            return
        buffer = self.buffers[0]
        self._finds += 1
        if buffer.pending:
            edits = buffer.take()
            if edits:
                self.session.ask({"edit": edits}, lambda reply: self._edited(edits, reply))
        if buffer.pending:
            self._sending.start()
        elif self._search is not None and self.session.is_open:
            number = self._finds
            self.session.ask(self._search, lambda reply: self._found(number, reply))
            self.searching.emit()

    def _edited(self, edits: list[dict[str, Any]], reply: Reply) -> None:
        """Edits that were refused are sent again after the next change."""
        if "error" in reply:
            self.buffers[0].pending.update(edit["feature_id"] for edit in edits)
            self._is_refused = True
            self._finds += 1
            self.failed.emit(reply["error"])

    def _found(self, number: int, reply: Reply) -> None:
        if number != self._finds or "dropped" in reply:
            return
        if "error" not in reply:
            self.answered.emit(reply)
        elif self._search is not None and "crs" in self._search:
            remedy = "If the map's CRS is the cause, give the project the layer's."
            self.failed.emit(f"{reply['error']} {remedy}")
        else:
            self.failed.emit(reply["error"])


def search_of(area: Area) -> dict[str, Any]:
    """The `find` request for an area."""
    request: dict[str, Any] = {"find": area.box}
    if area.polygon is not None:
        request.update(find=[], polygon=area.polygon.asWkt())
    return {**request, "crs": area.crs} if area.crs else request


def timer(parent: QObject, delay_ms: int, action: Callable[[], None]) -> QTimer:
    made = QTimer(parent)
    made.setSingleShot(True)
    made.setInterval(delay_ms)
    made.timeout.connect(action)
    return made


def _require_readable(layer: QgsVectorLayer, fields: list[str]) -> None:
    if not layer.isValid():
        raise LapwingError(f"QGIS cannot read {layer.name()}. Repair its data source.")
    for name in fields:
        if layer.fields().indexOf(name) < 0:
            raise LapwingError(f"{layer.name()} has no field {name}. Choose another under Rules.")

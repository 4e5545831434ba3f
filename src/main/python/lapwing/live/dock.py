"""Keeps the panel in step with the canvas and the layers. Java runs only while it is open."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import Any

import processing
from qgis.core import (
    QgsCsException,
    QgsGeometry,
    QgsProject,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgisInterface, QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QModelIndex, QTimer

from .. import styles
from ..command import options
from ..extents import wkt_of
from ..handover import Handover
from ..messages import LapwingError
from ..snapshot import Snapshot
from . import canvas, pairs
from .panel import DEFAULT_MIN_WIDTH, Panel
from .session import Session

LAYER_CHANGES = (
    "featureAdded",
    "featuresDeleted",
    "geometryChanged",
    "afterCommitChanges",
    "afterRollBack",
    "subsetStringChanged",
    "crsChanged",
    "dataSourceChanged",
    "dataChanged",
)


class LiveDock(QgsDockWidget):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__("Live Overlaps", iface.mainWindow())
        self.setObjectName("LapwingLiveOverlaps")
        self.iface = iface
        self.canvas = iface.mapCanvas()
        self.panel = Panel()
        self.setWidget(self.panel)
        self.session = Session()
        self.all_pairs = canvas.Highlight(self.canvas, styles.RED, width=2)
        self.chosen_pair = canvas.Highlight(self.canvas, styles.BLUE, width=3)
        self._layers: list[QgsVectorLayer] = []
        self._chosen: tuple[int, int] | None = None
        self._overview = QgsReferencedRectangle()
        self._active = False
        # Changes come in bursts.
        self._reopening = self._timer(150, self._open)
        self._finding = self._timer(30, self._find)
        self._waiting = self._timer(400, self._show_waiting)

        for signal, slot in self._host_signals():
            signal.connect(slot)
        self.panel.layer.layerChanged.connect(self._layers_changed)
        self.panel.other.layerChanged.connect(self._layers_changed)
        self.panel.min_width.valueChanged.connect(self._reopen)
        self.panel.long_edges.currentIndexChanged.connect(self._reopen)
        self.panel.skip_unreadable.toggled.connect(self._reopen)
        self.panel.refresh.clicked.connect(self._refresh)
        self.panel.back.clicked.connect(self._go_back)
        self.panel.save.clicked.connect(self._save)
        self.panel.list.clicked.connect(self._choose)
        self.panel.list.activated.connect(self._choose)
        self.session.progressed.connect(self._show_progress)
        self.session.answered.connect(self._show_answer)
        self.session.failed.connect(self._show_failure)

    def dispose(self) -> None:
        for signal, slot in self._host_signals():
            signal.disconnect(slot)
        self._active = False
        self._layers_changed()
        self.session.dispose()
        self.all_pairs.remove()
        self.chosen_pair.remove()

    def _host_signals(self) -> list[tuple[Any, Callable[..., None]]]:
        project = QgsProject.instance()
        return [
            (self.visibilityChanged, self._follow_visibility),
            (self.canvas.extentsChanged, self._view_changed),
            (self.canvas.rotationChanged, self._view_changed),
            (self.canvas.destinationCrsChanged, self._view_changed),
            (project.layerWillBeRemoved[str], self._let_go),
            # A combo box sends no signal when the next layer takes the row of a removed one.
            (project.layersRemoved, self._layers_changed),
        ]

    def _timer(self, delay_ms: int, action: Callable[[], None]) -> QTimer:
        timer = QTimer(self)
        timer.setSingleShot(True)
        timer.setInterval(delay_ms)
        timer.timeout.connect(action)
        return timer

    def _follow_visibility(self) -> None:
        """Behind another tab, or in a minimised window, the panel keeps its index."""
        if self.isHidden() != self._active:
            return
        active = self.iface.activeLayer()
        if not self._active and isinstance(active, QgsVectorLayer) and active.isSpatial():
            self.panel.layer.setLayer(active)
        self._active = not self._active
        self._layers_changed()

    def _let_go(self, layer_id: str) -> None:
        other = self.panel.other.currentLayer()
        if other is not None and other.id() == layer_id:
            self.panel.other.setLayer(None)

    def _layers_changed(self) -> None:
        layers = []
        first, second = self.panel.layer.currentLayer(), self.panel.other.currentLayer()
        if self._active and first is not None:
            layers = [first] if second in (None, first) else [first, second]
        if layers and layers == self._layers:
            return
        for layer in self._layers:
            for change in () if sip.isdeleted(layer) else LAYER_CHANGES:
                getattr(layer, change).disconnect(self._reopen)
        self._layers = layers
        for layer in layers:
            for change in LAYER_CHANGES:
                getattr(layer, change).connect(self._reopen)
        self.panel.refresh.setEnabled(bool(layers))
        self.panel.save.setEnabled(bool(layers))
        self.panel.back.setEnabled(False)
        self._chosen = None
        self._show_rows([])
        if layers:
            self._reopen()
        else:
            self._reopening.stop()
            self.session.close()
            self.panel.say("No layer", "Add a vector layer to see its overlaps.")

    def _refresh(self) -> None:
        """Reloads the layers in QGIS too, in case another program has changed their files."""
        for layer in self._layers:
            layer.reload()
            layer.triggerRepaint()
        self._reopen()

    def _reopen(self) -> None:
        if self._layers:
            self.session.forget()
            self._show_progress(0)
            self._reopening.start()

    def _open(self) -> None:
        broken = [layer.name() for layer in self._layers if not layer.isValid()]
        if broken:
            self._show_failure(f"QGIS cannot read {broken[0]}. Repair its data source.")
            return
        try:
            layers = [Snapshot.of_shapes(layer) for layer in self._layers]
        except LapwingError as error:
            self._show_failure(str(error))
            return
        panel = self.panel
        handover = Handover(panel.skip_unreadable.isChecked(), panel.long_edges.currentData())
        handover.options += options(min_width=self._min_width())
        self.session.open(layers, handover)
        self._find()

    def _min_width(self) -> float | None:
        """The default is Lapwing's to apply: it is 0 for a layer without a CRS."""
        width: float = self.panel.min_width.value()
        return None if width == DEFAULT_MIN_WIDTH else width

    def _view_changed(self) -> None:
        if self._layers and not self._finding.isActive():
            self._finding.start()

    def _find(self) -> None:
        if self._layers and self.session.find(canvas.view(self.canvas, self._layers[0])):
            self._waiting.start()

    def _show_waiting(self) -> None:
        if self.panel.progress.isHidden():
            self.panel.progress.setMaximum(0)
            self.panel.say("Searching the view…", busy=True)

    def _show_progress(self, percent: int) -> None:
        self.panel.say("Indexing…", busy=True)
        self.panel.progress.setMaximum(100 if percent else 0)
        self.panel.progress.setValue(percent)

    def _show_answer(self, answer: dict[str, Any]) -> None:
        highlighted = self._show_rows(answer["rows"])
        self.panel.say(pairs.headline(answer["summary"]), pairs.notes(answer, highlighted))

    def _show_failure(self, message: str) -> None:
        self.panel.say("Cannot find overlaps", message)
        self._show_rows([])

    def _show_rows(self, rows: list[pairs.Row]) -> int:
        """Returns how many are highlighted."""
        self._waiting.stop()
        self.panel.pairs.replace(rows)
        layer = self._layers[0] if rows else None
        parts = [pairs.shared_part(row) for row in rows]
        chosen = [index for index, row in enumerate(rows) if pairs.ids(row) == self._chosen]
        painted = canvas.affordable(parts, self.canvas, layer) if rows else []
        self.all_pairs.show(painted, layer)
        self.chosen_pair.show([parts[index] for index in chosen], layer)
        for index in chosen:
            self.panel.list.setCurrentIndex(self.panel.pairs.index(index, 0))
        return len(painted)

    def _choose(self, index: QModelIndex) -> None:
        row = self.panel.pairs.rows[index.row()]
        part = pairs.shared_part(row)
        self._chosen = pairs.ids(row)
        self.chosen_pair.show([part], self._layers[0])
        if not self.panel.back.isEnabled():
            self._overview = self._view()
            self.panel.back.setEnabled(True)
        canvas.zoom_to(self.canvas, self._layers[0], part)

    def _go_back(self) -> None:
        """The list follows the view, so this brings back the list that was being worked through."""
        self.panel.back.setEnabled(False)
        with contextlib.suppress(QgsCsException):
            self.canvas.setReferencedExtent(self._overview)
        self.canvas.refresh()

    def _view(self) -> QgsReferencedRectangle:
        return QgsReferencedRectangle(
            self.canvas.extent(), self.canvas.mapSettings().destinationCrs()
        )

    def _save(self) -> None:
        parameters = dict(zip(("INPUT", "OTHER"), self._layers))
        view, outline = self._view(), canvas.outline(self.canvas)
        if isinstance(outline, QgsGeometry):
            crs = view.crs().authid() or f"WKT:{wkt_of(view.crs())}"
            parameters["ZONE"] = (f"CRS={crs};" if view.crs().isValid() else "") + outline.asWkt()
        else:
            parameters["EXTENT"] = view
        parameters["SKIP_UNREADABLE"] = self.panel.skip_unreadable.isChecked()
        parameters["LONG_EDGES"] = self.panel.long_edges.currentIndex()
        parameters["MIN_WIDTH"] = self._min_width()
        processing.execAlgorithmDialog("lapwing:overlaps", parameters)

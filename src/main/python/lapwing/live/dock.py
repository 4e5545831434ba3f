"""Keeps the panel in step with the canvas and the layers. Java runs only while it is open."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import processing
from qgis.core import QgsGeometry, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface, QgsDockWidget

from ..algorithms.choice import KINDS
from ..extents import wkt_of
from . import canvas, rules, words
from .findings import Finding
from .panel import Panel
from .review import Review
from .scope import Scope
from .session import Reply
from .watch import Watch, timer


class LiveDock(QgsDockWidget):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__("Live Overlaps", iface.mainWindow())
        self.setObjectName("LapwingLiveOverlaps")
        self.iface = iface
        self.canvas = iface.mapCanvas()
        panel = self.panel = Panel()
        self.setWidget(panel)
        self.watch = Watch()
        self.scope = Scope(self.canvas)
        self.review = Review(iface, panel, self.watch)
        self._answer: Reply | None = None
        self._active = False
        self._looking = timer(self, 30, self._look)
        self._refilling = timer(self, 0, self._layer_changed)
        self._waiting = timer(self, 400, self._show_waiting)

        for signal, slot in self._host_signals():
            signal.connect(slot)
        self._keys = {panel.next: "F8", panel.previous: "Shift+F8"}
        for action, key in self._keys.items():
            iface.registerMainWindowAction(action, key)
        panel.layer.layerChanged.connect(self._layer_changed)
        panel.form.edited.connect(self._rules_edited)
        panel.refresh.triggered.connect(self._refresh)
        panel.back.triggered.connect(self._go_back)
        panel.save.triggered.connect(self._save)
        self.review.visited.connect(self._visit)
        self.review.remedies.accepted.connect(self._keep_accepted_file)
        self.watch.reading.connect(self._show_reading)
        self.watch.searching.connect(self._waiting.start)
        # A rule whose field is deleted rests until the field is back.
        self.watch.fields_updated.connect(self._refilling.start)
        self.watch.edited.connect(self._edited)
        self.watch.answered.connect(self._show_answer)
        self.watch.failed.connect(self._show_failure)
        self.watch.session.progressed.connect(self._show_progress)

    def dispose(self) -> None:
        for signal, slot in self._host_signals():
            signal.disconnect(slot)
        for action in self._keys:
            self.iface.unregisterMainWindowAction(action)
        self._active = False
        self._layer_changed()
        self.review.dispose()
        self.watch.session.dispose()

    def _host_signals(self) -> list[tuple[Any, Callable[..., None]]]:
        project = QgsProject.instance()
        return [
            (self.visibilityChanged, self._follow_visibility),
            (self.canvas.extentsChanged, self._view_changed),
            (self.canvas.rotationChanged, self._view_changed),
            (self.canvas.destinationCrsChanged, self._view_changed),
            (project.layersWillBeRemoved["QStringList"], self._let_go),
            # A combo box sends no signal when the next layer takes the row of a removed one.
            (project.layersRemoved, self._layer_changed),
            # The second layer of a rule may be read after the first.
            (project.readProject, self._layer_changed),
            (project.writeProject, rules.before_saving_project),
        ]

    def _follow_visibility(self) -> None:
        """Behind another tab, or in a minimised window, the panel keeps its index."""
        if self.isHidden() != self._active:
            return
        active = self.iface.activeLayer()
        if not self._active and isinstance(active, QgsVectorLayer) and active.isSpatial():
            self.panel.layer.setLayer(active)
        self._active = not self._active
        self._layer_changed()

    def _let_go(self, layer_ids: list[str]) -> None:
        if any(layer.id() in layer_ids for layer in self.watch.layers):
            self._follow(None)

    def _layer_changed(self) -> None:
        self._follow(self.panel.layer.currentLayer() if self._active else None)

    def _follow(self, layer: QgsVectorLayer | None) -> None:
        self.panel.form.fill(layer, rules.Rules() if layer is None else rules.load(layer))
        self._apply_rules(layer)

    def _rules_edited(self) -> None:
        for layer in self.watch.layers[:1]:
            if self.panel.form.rules() != self.watch.rules:
                rules.store(layer, self.panel.form.rules())
                QgsProject.instance().setDirty(True)
                self._apply_rules(layer)

    def _keep_accepted_file(self) -> None:
        layer = self.watch.layers[0]
        if self.panel.form.rules() != self.watch.rules:
            rules.store(layer, self.watch.rules)
            QgsProject.instance().setDirty(True)
            self.panel.form.fill(layer, self.watch.rules)

    def _apply_rules(self, layer: QgsVectorLayer | None) -> None:
        panel = self.panel
        layers = [] if layer is None else [layer, panel.form.other()]
        layers = [each for each in layers if each is not None]
        if layers != self.watch.layers:
            self._show(None)
            self.scope.release()
            self.review.forget()
        self.watch.follow(layers, panel.form.rules())
        for control in (panel.refresh, panel.save, panel.form, panel.form.fields["by"]):
            control.setEnabled(bool(layers))
        self._view_changed()
        if not layers:
            panel.say("No layer", "Add a vector layer to see its overlaps.")

    def _refresh(self) -> None:
        """Reloads the layers in QGIS too, in case another program has changed their files."""
        for layer in self.watch.layers:
            layer.reload()
            layer.triggerRepaint()
        self.watch.reopen()

    def _view_changed(self) -> None:
        if self.scope.follows_view() and not self._looking.isActive():
            self._looking.start()
        self.panel.back.setEnabled(self.scope.is_held)

    def _look(self) -> None:
        for layer in self.watch.layers[:1]:
            area = canvas.area_of(self.scope.shape(), self.canvas, layer)
            self.watch.look(area, canvas.dot_spacing(self.canvas, layer))

    def _edited(self) -> None:
        if (
            not self.review.remedies.is_applying
            and not self._looking.isActive()
            and self.scope.widen()
        ):
            self._looking.start()

    def _visit(self, finding: Finding) -> None:
        self.scope.visit(finding, self.watch.layers[0])
        self._say()

    def _go_back(self) -> None:
        self.scope.go_back()
        self._view_changed()

    def _show_waiting(self) -> None:
        self.panel.progress.setMaximum(0)
        self.panel.progress.show()

    def _show_reading(self) -> None:
        self._show(None)
        self._show_progress(0, "")
        self._looking.start()

    def _show_progress(self, percent: int, task: str) -> None:
        hint = "Where features are stacked, this is slow. “Find gaps” under Rules turns it off."
        self.panel.say("Indexing…", f"{task}. {hint}" if "gaps" in task else task, busy=True)
        self.panel.progress.setMaximum(100 if percent else 0)
        self.panel.progress.setValue(percent)

    def _show_answer(self, answer: Reply) -> None:
        self._show(answer)
        self._say()

    def _show_failure(self, message: str) -> None:
        self._show(None)
        self.panel.say("Cannot find overlaps", message)

    def _show(self, answer: Reply | None) -> None:
        self._waiting.stop()
        self._answer = answer
        self.review.show(answer)
        classes = answer.get("classes", []) if answer else []
        self.panel.classes.fill(
            ["Class", "Features"] if classes else [],
            [
                [
                    "NULL" if each["class"] is None else str(each["class"]),
                    words.measure(each["count"], 0),
                ]
                for each in classes
            ],
        )

    def _say(self) -> None:
        if self._answer is not None:
            notes = words.notes(self._answer)
            if self.watch.rules.accepted != self.watch.rules.existing_accepted():
                notes.insert(0, f"{self.watch.rules.accepted} does not exist. Accept will make it.")
            self.panel.say(words.headline(self._answer, self.scope.is_held), "\n".join(notes))

    def _save(self) -> None:
        own = self.watch.rules
        parameters = dict(zip(("INPUT", "OTHER"), self.watch.layers))
        view, outline = self.scope.view(), canvas.outline(self.canvas)
        if isinstance(outline, QgsGeometry):
            crs = view.crs().authid() or f"WKT:{wkt_of(view.crs())}"
            parameters["ZONE"] = (f"CRS={crs};" if view.crs().isValid() else "") + outline.asWkt()
        else:
            parameters["EXTENT"] = view
        chosen = {
            "SAME_FIELD": own.same,
            "DIFFERENT_FIELD": own.different,
            "SPAN_START_FIELD": own.span_start,
            "SPAN_END_FIELD": own.span_start and own.span_end,
            "SPAN_RANGE": own.span_start and own.span_range,
            "INCLUSIVE_END": bool(own.span_start) and own.inclusive_end,
            "DISTANCE": own.distance,
            "KINDS": [at for at, kind in enumerate(KINDS) if kind in own.kinds.split(",")],
            "MIN_PCT": own.min_pct,
            "EARLIER_FIELD": own.earlier,
            "ID_FIELD": own.id_field,
            "OTHER_ID_FIELD": own.other_id_field,
            "ACCEPTED": own.existing_accepted(),
        }
        parameters.update(
            {name: value for name, value in chosen.items() if value},
            SKIP_UNREADABLE=own.skip_unreadable,
            LONG_EDGES=self.panel.form.long_edges.currentIndex(),
            MIN_WIDTH=own.given_min_width(),
        )
        processing.execAlgorithmDialog("lapwing:overlaps", parameters)

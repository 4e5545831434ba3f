"""Works through the findings: the list, the chosen one, its marks on the map, and its buttons."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QModelIndex, QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog

from .. import files
from . import canvas
from .details import Member
from .findings import Finding, findings_of
from .panel import Panel
from .remedies import Remedies
from .rules import has_polygons
from .session import Reply
from .watch import Watch

MOST_NEIGHBOURS = 200


class Review(QObject):
    visited = pyqtSignal(object)
    """The user has chosen this finding, and wants to see it."""

    def __init__(self, iface: QgisInterface, panel: Panel, watch: Watch) -> None:
        super().__init__()
        self.panel, self.watch = panel, watch
        self.canvas = iface.mapCanvas()
        self.marks = canvas.Marks(self.canvas)
        self.remedies = Remedies(watch)
        self.chosen: Finding | None = None
        self._last: Finding | None = None
        """The one that was last chosen. It is chosen again if it comes back, as after an undo."""
        self._has_same_ids = True
        self._position = 0
        """The row that it had."""
        self._is_listing = False

        panel.findings.modelAboutToBeReset.connect(self._before_listing)
        panel.findings.modelReset.connect(self._after_listing)
        panel.list.selectionModel().selectionChanged.connect(self._selected)
        panel.list.activated.connect(self._visit)
        panel.list.clicked.connect(self._visit)
        panel.next.triggered.connect(lambda: self._step(1))
        panel.previous.triggered.connect(lambda: self._step(-1))
        remedies = self.remedies
        panel.give[0].clicked.connect(lambda: remedies.give(self._current(), 0))
        panel.give[1].clicked.connect(lambda: remedies.give(self._current(), 1))
        panel.fill.clicked.connect(lambda: remedies.fill(self._current()))
        panel.delete.clicked.connect(lambda: remedies.delete_duplicate(self._current()))
        panel.slivers.clicked.connect(self._fix_slivers)
        panel.accept.clicked.connect(self._accept)
        panel.reason.returnPressed.connect(panel.accept.click)
        remedies.started.connect(self._start_remedy)
        remedies.finished.connect(self._tell)
        remedies.accepted.connect(self._disable)
        # QGIS's Undo acts on the active layer.
        remedies.applied.connect(iface.setActiveLayer)
        watch.edited.connect(self._edited)
        watch.reading.connect(self._ids_may_change)
        watch.saved.connect(self._ids_may_change)
        self._is_current = False
        """Whether the list has seen every edit."""
        self._enable()

    def dispose(self) -> None:
        self.remedies.abandon()
        self.marks.remove()

    def show(self, answer: Reply | None) -> None:
        findings = findings_of(answer) if answer else []
        self._is_current = answer is not None
        self.marks.show(findings, answer["dots"] if answer else {}, self._layer())
        self.panel.findings.replace(findings)

    def forget(self) -> None:
        """Starts afresh, with nothing chosen."""
        self._last, self._position = None, 0
        self.remedies.abandon()
        self._tell("")
        self.panel.findings.replace(self.panel.findings.rows)

    def _layer(self) -> QgsVectorLayer | None:
        return next(iter(self.watch.layers), None)

    def _current(self) -> Finding:
        assert self.chosen is not None
        return self.chosen

    def _ids_may_change(self) -> None:
        self._has_same_ids = False

    def _edited(self) -> None:
        if self._is_current:
            self._disable()
            if not self.remedies.is_applying:
                self._tell("")

    def _disable(self) -> None:
        self._is_current = False
        self._enable()

    def _before_listing(self) -> None:
        self._is_listing = True
        self._scrolled = self.panel.list.verticalScrollBar().value()

    def _after_listing(self) -> None:
        """Finds the chosen finding among the new rows, and leaves the list where it was."""
        view, rows, last = self.panel.list, self.panel.findings.rows, self._last
        at = [i for i, row in enumerate(rows) if last and row.continues(last, self._has_same_ids)]
        self._choose(at[0] if at else None)
        if at:
            view.setCurrentIndex(self.panel.findings.index(at[0], 0))
        view.doItemsLayout()
        view.verticalScrollBar().setValue(self._scrolled)
        self._is_listing = False

    def _selected(self) -> None:
        rows = self.panel.list.selectionModel().selectedRows()
        if rows and not self._is_listing:
            self._visit(rows[0])

    def _visit(self, index: QModelIndex) -> None:
        self._tell("")
        members = self._choose(index.row())
        if members and self.chosen is not None:
            ids = self.chosen.features
            for position, layer in enumerate(self.watch.layers):
                is_shared = len(self.watch.layers) == 2 and not self.chosen.is_gap
                layer.selectByIds([ids[position]] if is_shared else [] if position else ids)
        self.visited.emit(self.chosen)

    def _step(self, direction: int) -> None:
        """Where the chosen finding has gone, the next one has taken its row."""
        count = len(self.panel.findings.rows)
        if count and self.panel.isVisible():
            stays = self.chosen is None and direction > 0
            index = self.panel.findings.index(
                (self._position + (0 if stays else direction)) % count, 0
            )
            self.panel.tabs.setCurrentIndex(0)
            self.panel.list.setCurrentIndex(index)
            self.panel.list.scrollTo(index)

    def _choose(self, position: int | None) -> list[Member]:
        finding = self.chosen = None if position is None else self.panel.findings.rows[position]
        members = [] if finding is None else self._members(finding)
        if position is not None:
            self._last, self._position, self._has_same_ids = finding, position, True
        is_pair = finding is not None and not finding.is_gap and len(members) == 2
        if finding is not None and is_pair:
            self.panel.details.show_pair(members[0], members[1], finding.row["apart"])
        elif finding is not None and finding.is_gap:
            self.panel.details.show_gap(members)
        else:
            self.panel.details.show_nothing()
        self.marks.choose(finding, self._layer(), members if is_pair else [])
        self._enable()
        return members

    def _members(self, finding: Finding) -> list[Member]:
        layers = self.watch.layers
        if finding.is_gap:
            request = QgsFeatureRequest().setFilterFids(finding.features[:MOST_NEIGHBOURS])
            found = sorted(layers[0].getFeatures(request), key=lambda feature: feature.id())
            return [(layers[0], feature) for feature in found]
        pair = zip((layers[0], layers[-1]), finding.features)
        members = [(layer, layer.getFeature(fid)) for layer, fid in pair]
        return [member for member in members if member[1].isValid()]

    def _enable(self) -> None:
        panel, finding, layers = self.panel, self.chosen, self.watch.layers
        is_idle = self._is_current and self.watch.session.is_open and not self.remedies.is_busy
        is_gap = finding is not None and finding.is_gap
        can_act = is_idle and finding is not None
        for button in panel.give:
            button.setVisible(not is_gap)
            button.setEnabled(can_act and finding is not None and finding.area > 0)
        panel.fill.setVisible(is_gap)
        panel.fill.setEnabled(can_act and is_gap)
        panel.delete.setVisible(not is_gap)
        panel.delete.setEnabled(can_act and finding is not None and finding.kind == "duplicate")
        panel.accept.setEnabled(can_act and finding is not None and finding.point is not None)
        is_coverage = len(layers) == 1 and has_polygons(layers[0])
        panel.slivers.setEnabled(is_idle and is_coverage and bool(panel.findings.rows))

    def _start_remedy(self) -> None:
        """A button that is disabled would pass the keys on to whatever follows it."""
        self.panel.list.setFocus()
        self._tell("Working…")

    def _tell(self, outcome: str) -> None:
        self.panel.outcome.setText(outcome)
        self.panel.outcome.setVisible(bool(outcome))
        self._enable()

    def _fix_slivers(self) -> None:
        view = canvas.outline(self.canvas)
        self.remedies.fix_slivers(canvas.area_of(view, self.canvas, self.watch.layers[0]))

    def _accept(self) -> None:
        reason = self.panel.reason.text().strip()
        if not reason:
            self._tell("Type the reason for accepting it, and press Enter.")
            self.panel.reason.setFocus()
            return
        file = self.watch.rules.accepted or self._ask_for_file()
        # The layer may have changed while the dialog was open.
        if file and self.panel.accept.isEnabled():
            self.remedies.accept(self._current(), reason, file)

    def _ask_for_file(self) -> str:
        layer = self.watch.layers[0]
        own = files.own_file(layer)
        folder = QgsProject.instance().homePath() or (Path(own.path).parent if own else Path.home())
        file, _ = QFileDialog.getSaveFileName(
            self.panel,
            "Choose or name the file of accepted findings",
            str(Path(folder, "accepted.csv")),
            "CSV (*.csv)",
            options=QFileDialog.Option.DontConfirmOverwrite,
        )
        return str(file if not file or Path(file).suffix else f"{file}.csv")

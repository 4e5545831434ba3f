"""What the panel's buttons do about findings. None of them saves a layer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from qgis.core import QgsApplication, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .. import files
from ..extents import Area
from ..messages import LapwingError
from . import fixes
from .buffer import layer_order, wkb_of
from .findings import Finding, findings_of
from .fixes import Fix
from .session import Reply
from .watch import Watch, search_of
from .words import Units, counted

MOST_SLIVERS = 50_000


class Remedies(QObject):
    """One remedy is under way at a time."""

    started = pyqtSignal()
    finished = pyqtSignal(str)
    """What was done, or why nothing was."""
    applied = pyqtSignal(QgsVectorLayer)
    accepted = pyqtSignal()

    def __init__(self, watch: Watch) -> None:
        super().__init__()
        self.watch = watch
        self.is_busy = False
        self.is_applying = False
        self._versions = watch.versions()
        self._tasks: list[fixes.Gathering] = []
        self._attempt = 0
        watch.reading.connect(self.abandon)
        watch.session.failed.connect(self.abandon)

    def abandon(self) -> None:
        for task in self._tasks:
            task.cancel()
        if self.is_busy and not self.is_applying:
            self._finish("That was interrupted, since the layer had to be read again.")

    def give(self, finding: Finding, keeper: int) -> None:
        """`keeper` is 0 for A and 1 for B."""
        self._start()
        layers, ids = self.watch.layers, finding.features
        fix: dict[str, Any] = {"give": {"to": ids[keeper], "from": ids[1 - keeper]}}
        layer, own = layers[0], ids
        if len(layers) == 2:
            layer, own = layers[1 - keeper], [ids[1 - keeper]]
            fix.update(
                second_layer=keeper == 0, keeper=wkb_of(layers[keeper].getFeature(ids[keeper]))
            )
        self._mend(Fix(layer, f"Give overlap to {'AB'[keeper]}", finding.units, [], fix, own))

    def fill(self, gap: Finding) -> None:
        self._start()
        self._mend(Fix(self.watch.layers[0], "Fill gap", gap.units, [gap]))

    def delete_duplicate(self, finding: Finding) -> None:
        """Deletes the later feature, or with two layers that of the first."""
        self._start()
        ids = finding.features
        fid = ids[0] if len(self.watch.layers) == 2 else max(ids, key=layer_order)
        changes = [{"feature": fid, "wkb": None}]
        self._apply(
            self.watch.layers[0], "Delete duplicate", changes, f"Deleted {'AB'[ids.index(fid)]}."
        )

    def fix_slivers(self, area: Area) -> None:
        """The list may lack the smallest findings, so all of them are asked for."""
        self._start()
        self._ask({**search_of(area), "limit": MOST_SLIVERS, "brief": True}, self._mend_slivers)

    def accept(self, finding: Finding, reason: str, file: str) -> None:
        self._start()
        request = {"gap": finding.place()}
        if not finding.is_gap:
            request = {"pair": {**finding.place(), "by_place": not self._has_lasting_ids(finding)}}

        def done(_: Reply) -> None:
            self.watch.rules = replace(self.watch.rules, accepted=file)
            self.watch.refresh()
            self.accepted.emit()
            self._finish(f"Accepted: {reason}")

        self._ask({"accept": {**request, "reason": reason, "file": file}}, done, edits=False)

    def _has_lasting_ids(self, finding: Finding) -> bool:
        """Whether the command line will know both features by the ids that they have here."""
        layers, rules = self.watch.layers, self.watch.rules
        id_fields = (rules.id_field, rules.other_id_field if len(layers) == 2 else rules.id_field)
        for layer, field, fid in zip((layers[0], layers[-1]), id_fields, finding.features):
            file = files.own_file(layer)
            key = file.key if file else ""
            if not ((field and field != key) or (key and fid >= 0)):
                return False
        return True

    def _mend_slivers(self, answer: Reply) -> None:
        rules, findings = self.watch.rules, findings_of(answer)
        if len(findings) < answer["summary"]["pairs"] + answer.get("gap_summary", {}).get(
            "gaps", 0
        ):
            self._finish(fixes.TOO_MUCH)
            return
        width = rules.sliver_width
        # Lapwing measures the widths of the overlaps as it mends them.
        faults = [each for each in findings if each.area and each.row.get("width_m", 0) <= width]
        members = {"max_width": width, "overlap_to": rules.overlap_to}
        units = Units.of(answer["summary"])
        self._mend(Fix(self.watch.layers[0], "Fix slivers", units, faults, members))

    def _mend(self, fix: Fix) -> None:
        def gathered(succeeded: bool) -> None:
            self._tasks.remove(task)
            if attempt == self._attempt and succeeded:
                self._send(fix, task.features)
            elif attempt == self._attempt:
                self._finish(task.error)

        task, attempt = fixes.Gathering(fix.layer, fix.groups(), self.watch.rules), self._attempt
        self._tasks.append(task)
        task.taskCompleted.connect(lambda: gathered(True))
        task.taskTerminated.connect(lambda: gathered(False))
        QgsApplication.taskManager().addTask(task)

    def _send(self, fix: Fix, features: list[dict[str, Any]]) -> None:
        def take(reply: Reply) -> None:
            misfits = fixes.misfits(fix.layer, reply["changes"])
            if misfits:
                self._send(replace(fix, spared=fix.spared | misfits), features)
            elif reply["changes"]:
                self._apply(fix.layer, fix.title, reply["changes"], _outcome(fix, reply))
            else:
                self._finish(_outcome(fix, reply))

        if fix.groups():
            self._ask({"fix": fix.request(features)}, take)
        else:
            take({"changes": [], "complete": True})

    def _ask(
        self, request: dict[str, Any], take: Callable[[Reply], None], edits: bool = True
    ) -> None:
        def check(reply: Reply) -> None:
            if "error" in reply:
                self._finish(reply["error"])
            elif edits and self._versions != self.watch.versions():
                self._finish("The layer was edited meanwhile, so nothing was done. Try again.")
            else:
                take(reply)

        self.watch.session.ask(request, check)

    def _apply(
        self, layer: QgsVectorLayer, title: str, changes: list[dict[str, Any]], said: str
    ) -> None:
        self.is_applying = True
        try:
            fixes.apply(layer, title, changes)
            self.applied.emit(layer)

        except LapwingError as error:
            said = str(error)
        finally:
            self.is_applying = False
        self._finish(said)

    def _start(self) -> None:
        self.is_busy = True
        self._versions = self.watch.versions()
        self.started.emit()

    def _finish(self, said: str) -> None:
        self.is_busy = False
        self._attempt += 1
        self.finished.emit(said)


def _outcome(fix: Fix, reply: Reply) -> str:
    said = []
    deleted = sum(change["wkb"] is None for change in reply["changes"])
    if reply["changes"]:
        said.append(f"{fix.units.area(reply['area_m2'])} changed hands.")
    if deleted:
        said.append(f"Deleted {counted(deleted, 'feature')} with no ground left.")
    if fix.spared:
        named = ", ".join(map(str, sorted(fix.spared)[:5])) + ", …" * (len(fix.spared) > 5)
        said.append(
            f"Left alone: feature {named}, which would fall into parts. "
            f"{fix.layer.name()} holds only single polygons."
        )
    if not reply["complete"]:
        said.append("Not everything could be mended.")
    if not said and "max_width" in fix.members:
        return f"No slivers of up to {fix.units.length(fix.members['max_width'])} are in view."
    return " ".join(said) or "Lapwing cannot mend this. Use QGIS's own tools."

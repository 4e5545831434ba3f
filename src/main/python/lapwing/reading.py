"""Reads all of a layer, or fails. Where a source fails, QGIS only logs it and ends the features."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable, Iterator
from typing import Any

from osgeo import gdal
from qgis.core import Qgis, QgsApplication, QgsFeature, QgsFeatureRequest
from qgis.PyQt.QtCore import Qt

from .command import Progress
from .messages import LapwingError
from .snapshot import Snapshot


def ids(layer: Snapshot, progress: Progress) -> list[int]:
    found: list[int] = []
    request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
    for_each(layer, request, progress, lambda feature: found.append(feature.id()))
    return found


def for_each(
    layer: Snapshot,
    request: QgsFeatureRequest,
    progress: Progress,
    take: Callable[[QgsFeature], None],
) -> None:
    read = 0
    with _logged_warnings() as warnings, _gdal_errors() as errors:
        for feature in layer.features(request):
            if progress.isCanceled():
                return
            take(feature)
            if read % 1000 == 0 and layer.count > 0:
                progress.setProgress(100 * read / layer.count)
            read += 1
    # A database also logs mere notices, which a full count shows to be harmless.
    causes = errors + (warnings if read != layer.count else [])
    if causes or (read < layer.count and (layer.count_is_exact or read == 0)):
        counted = f" of the {layer.count:,} that it counts" if read < layer.count else ""
        cause = f" {' '.join(causes[0].split())[:200].rstrip('.')}." if causes else ""
        raise LapwingError(
            f"QGIS cannot read the features of {layer.name}: it got {read:,}{counted}.{cause} "
            "Check its data source, and reload the layer."
        )


@contextlib.contextmanager
def _logged_warnings() -> Iterator[list[str]]:
    """What this thread logs meanwhile."""
    thread, warnings = threading.get_ident(), []

    def note(message: str, _tag: str, level: Any, *_format: Any) -> None:
        serious = level in (Qgis.MessageLevel.Warning, Qgis.MessageLevel.Critical)
        if serious and threading.get_ident() == thread:
            warnings.append(message)

    log = QgsApplication.messageLog()
    # QGIS 4 sends only the first of these signals, which QGIS 3 lacks.
    signal = getattr(log, "messageReceivedWithFormat", None) or log.messageReceived
    signal.connect(note, Qt.ConnectionType.DirectConnection)
    try:
        yield warnings
    finally:
        signal.disconnect(note)


@contextlib.contextmanager
def _gdal_errors() -> Iterator[list[str]]:
    """GDAL keeps its handlers by thread."""
    errors: list[str] = []

    def note(level: int, _code: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            errors.append(message)

    gdal.PushErrorHandler(note)
    try:
        yield errors
    finally:
        gdal.PopErrorHandler()

"""Hands any vector layer to Lapwing: as its own file if it can, and otherwise as a copy."""

from __future__ import annotations

import shutil
import tempfile
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsProcessingUtils

from . import command, export, reading, stored
from .command import Progress, options
from .extents import Area, wkt_of
from .files import OwnFile
from .messages import LapwingError
from .snapshot import Snapshot

MOST_IDS = 1_000_000
MOST_ID_CHARACTERS = 5_000_000
"""A request to Lapwing has room for two such filters."""


class Handover:
    """The one or two layers of a call, as files and options. `remove` deletes its folder, which
    only the user can open."""

    def __init__(self, skip_unreadable: bool, long_edges: str) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="lapwing", dir=QgsProcessingUtils.tempFolder()))
        self.skip_unreadable = skip_unreadable
        self.files: list[str] = []
        self.options = options(skip_unreadable=skip_unreadable)
        self.long_edges = long_edges
        self.may_have_long_edges = False
        """Without such a layer or zone, Lapwing would refuse the option for long edges."""
        self.layer_names: dict[str, str] = {}
        """The layers' names, by the temporary files that hold their copies."""
        self.variables: dict[str, str] = {}
        """For the environment of the call. A database's password goes no other way."""
        self._login: tuple[str, str] | None = None

    def arguments(self) -> list[str]:
        """The last words of the call."""
        long_edges = options(long_edges=self.may_have_long_edges and self.long_edges)
        return [*self.options, *long_edges, "--", *self.files]

    def add(
        self, layer: Snapshot, server: list[str], progress: Progress, id_field: str = ""
    ) -> None:
        suffix, file = "_b" if self.files else "", layer.file
        self.may_have_long_edges |= layer.crs.isGeographic()
        # If the user has unset a file's CRS, only a copy can leave it out.
        in_place = file and not layer.is_changed and (file.has_crs or layer.crs.isValid())
        if file and in_place:
            in_place = file.has_ascending_ids(progress) and self._can_log_in(file, server, progress)
        where = id_filter(reading.ids(layer, progress)) if in_place and not layer.is_whole else None
        values: dict[str, object] = {}
        if file and in_place and (layer.is_whole or where):
            values = _file_options(layer, where)
            self.files.append(file.path)
        else:
            path = self._new_file(f"input{suffix}", layer.name)
            with export.write(layer, path, wkt_of(layer.crs), progress) as copy:
                if file and file.is_restored and not progress.isCanceled():
                    self._restore(layer, file.path, copy, server, progress)
            self.files.append(str(path))
        values["id"] = id_field
        self.options += options(**{name + suffix: value for name, value in values.items()})

    def add_area(self, area: Area) -> None:
        if area.polygon is None:
            self.options += options(extent=area.box, extent_crs=area.crs)
            return
        self.may_have_long_edges = True
        path = self._new_file("zone", "the zone")
        with export.create(path, area.crs) as copy:
            copy.add(1, area.polygon)
        self.options += options(extents=path)

    def add_within(
        self,
        ground: Snapshot,
        crs: QgsCoordinateReferenceSystem,
        progress: Progress,
        option: str = "within",
    ) -> None:
        """Hands over bare shapes. A copy without a CRS is in the input's, however Lapwing reads
        that."""
        self.may_have_long_edges = True
        path = self._new_file(option, ground.name)
        shapes = replace(ground, fields=QgsFields(), times=[])
        with export.write(shapes, path, "" if ground.crs == crs else wkt_of(ground.crs), progress):
            self.options += options(**{option: path})

    def remove(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def _can_log_in(self, file: OwnFile, server: list[str], progress: Progress) -> bool:
        """QGIS may have got in by a password that the user typed, or by a method that Java lacks.
        A call has one password, which must not reach a second server."""
        if file.password is None:
            return True
        login = (file.path, file.password)
        if self._login is None:
            variables = {"PGPASSWORD": file.password} if file.password else {}
            call = ["select", *options(layer=file.layer, any=True, at=(0, 0)), "--", file.path]
            try:
                command.run(server, call, progress, variables=variables)
            except LapwingError:
                return False
            self._login, self.variables = login, variables
        return login == self._login

    def _new_file(self, stem: str, name: str) -> Path:
        path = self.folder / f"{stem}.gpkg"
        self.layer_names.update({f"{path} (layer {export.TABLE})": name, str(path): name})
        return path

    def _restore(
        self, layer: Snapshot, file: str, copy: export.Copy, server: list[str], progress: Progress
    ) -> None:
        selected = self.folder / f"selected{len(self.files)}.gpkg"
        # Without attributes, only the CRS is wanted.
        ids = [fid for fid in copy.ids() if fid >= 0] if layer.stored_names else []
        values = _file_options(layer, None if layer.is_whole and ids else id_filter(ids))
        values["long_edges"] = layer.crs.isGeographic() and "drawn"
        call = options(count=True, output=selected, skip_unreadable=self.skip_unreadable, **values)
        if command.run(server, ["select", *call, "--", file], progress):
            stored.restore(layer, copy, selected)


def id_filter(ids: list[int]) -> str | None:
    """ECQL for these features, or None where they are too many for a filter."""
    listed = ",".join(map(str, ids))
    if len(ids) > MOST_IDS or len(listed) > MOST_ID_CHARACTERS:
        return None
    return f"IN ({listed})" if ids else "EXCLUDE"


def _file_options(layer: Snapshot, where: str | None) -> dict[str, object]:
    """Names the CRS and the encoding only where the user has set them."""
    assert layer.file is not None
    return {
        "layer": layer.file.layer,
        "encoding": layer.file.encoding,
        "crs": None if layer.file.has_crs else wkt_of(layer.crs),
        "where": where,
    }

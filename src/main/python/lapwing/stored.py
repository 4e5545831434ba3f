"""Puts the command line's reading of a file into the copy of an edited or joined layer. QGIS may
take its text for another encoding, and reads a cell that is not of its field's type as empty."""

from __future__ import annotations

import contextlib
import sqlite3
from pathlib import Path

from .export import Copy, quoted
from .snapshot import Snapshot


def restore(layer: Snapshot, copy: Copy, selected: Path) -> None:
    """`selected` is what `lapwing select` wrote for the layer's file. Unsaved values stay."""
    with contextlib.closing(sqlite3.connect(selected)) as database:
        tables = database.execute(
            "SELECT table_name, srs_id FROM gpkg_contents WHERE table_name LIKE 'selected%'"
        ).fetchall()
        if layer.file and layer.file.has_crs:
            system = "SELECT organization, organization_coordsys_id, definition"
            row = database.execute(
                f"{system} FROM gpkg_spatial_ref_sys WHERE srs_id = ?", tables[0][1:]
            )
            copy.set_crs(*row.fetchone())
        for table, _ in tables:
            listed = database.execute("SELECT name FROM pragma_table_info(?) WHERE NOT pk", [table])
            columns = {name for (name,) in listed}
            for field, name in layer.stored_names.items():
                # The result has a column id of its own.
                column = f"a_{name}" if name.lower() == "id" else name
                if column in columns and field != copy.key:
                    rows = database.execute(f"SELECT {quoted(column)}, id FROM {table}")
                    copy.set_values(field, (r for r in rows if (r[1], field) not in layer.edited))

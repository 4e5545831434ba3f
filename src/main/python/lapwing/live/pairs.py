"""The table of pairs, and the sentences above and below it."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsGeometry
from qgis.PyQt.QtCore import QAbstractTableModel, QLocale, QModelIndex, Qt

Row = dict[str, Any]
COLUMNS = (
    ("Id A", "The feature id of the first feature"),
    ("Id B", "The feature id of the second feature"),
    ("Kind", "How A lies to B"),
    ("Shared", "The area or the length that they share"),
)


class PairTable(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []

    def replace(self, rows: list[Row]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.rows)

    def columnCount(self, _: QModelIndex | None = None) -> int:
        return len(COLUMNS)

    def headerData(
        self, column: int, _: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        return _for_role(role, column, *COLUMNS[column])

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row = self.rows[index.row()]
        cell = (row["id_a"], row["id_b"], row["kind"], _shared(row))[index.column()]
        tip = f"{_measure(row['pct_a'])}% of A, {_measure(row['pct_b'])}% of B"
        return _for_role(role, index.column(), str(cell), tip)


def ids(row: Row) -> tuple[int, int]:
    return row["id_a"], row["id_b"]


def shared_part(row: Row) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(bytes.fromhex(row["wkb"]))
    return geometry


def headline(summary: dict[str, Any]) -> str:
    if summary["pairs"] == 0:
        return "No overlaps in view"
    area = f", {_area(summary['area_m2'])}" if summary["area_m2"] else ""
    return f"{_counted(summary['pairs'], 'overlap')} in view{area}"


def notes(answer: dict[str, Any], highlighted: int) -> str:
    summary, lines = answer["summary"], []
    if len(answer["rows"]) < summary["pairs"]:
        lines.append(f"The largest {_counted(len(answer['rows']), 'overlap')} are listed.")
    if highlighted < len(answer["rows"]):
        lines.append(f"To keep the map quick, it highlights {_counted(highlighted, 'overlap')}.")
    if summary["hairlines"]:
        lines.append(f"Left out: {_counted(summary['hairlines'], 'narrower overlap')}.")
    return "\n".join(lines + answer["problems"] + answer["warnings"])


def _for_role(role: int, column: int, text: str, tip: str) -> Any:
    if role == Qt.ItemDataRole.TextAlignmentRole:
        last = column == len(COLUMNS) - 1
        side = Qt.AlignmentFlag.AlignRight if last else Qt.AlignmentFlag.AlignLeft
        return int(side | Qt.AlignmentFlag.AlignVCenter)
    return {Qt.ItemDataRole.DisplayRole: text, Qt.ItemDataRole.ToolTipRole: tip}.get(role)


def _shared(row: Row) -> str:
    if row["area_m2"] is None:
        return "unknown"
    if row["area_m2"]:
        return _area(row["area_m2"])
    return f"{_measure(row['length_m'])} m" if row["length_m"] else "point"


def _area(square_metres: float) -> str:
    if square_metres < 1e6:
        return f"{_measure(square_metres)} m²"
    return f"{_measure(square_metres / 1e6)} km²"


def _counted(count: int, noun: str) -> str:
    return f"{QLocale().toString(float(count), 'f', 0)} {noun}{'' if count == 1 else 's'}"


def _measure(value: float | None) -> str:
    """Rounded for reading, but never to zero."""
    if value is None:
        return "?"
    return str(QLocale().toString(float(value), "g" if 0 < value < 0.01 else "f", 2))

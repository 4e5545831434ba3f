"""The overlaps and gaps of an answer, and their table."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from qgis.core import QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt

from .words import Units, percentage

COLUMNS = (
    ("Kind", "A gap, or how A lies to B"),
    ("A", "The id of the first feature"),
    ("B", "The id of the second feature"),
    ("Size", "The area of the gap, or the area or the length that A and B share"),
    ("Share", "How much of the smaller feature is shared"),
)
SIZE = 3


@dataclass(frozen=True)
class Finding:
    """One of the `rows` or the `gaps` of a reply."""

    row: dict[str, Any]
    units: Units

    @property
    def kind(self) -> str:
        return str(self.row.get("kind", "gap"))

    @property
    def is_gap(self) -> bool:
        return self.kind == "gap"

    @property
    def features(self) -> list[int]:
        """The feature ids of A and B, or of a gap's neighbours."""
        row = self.row
        return list(row["features"]) if self.is_gap else [row["feature_a"], row["feature_b"]]

    @property
    def area(self) -> float:
        return float(self.row["area_m2"] or 0)

    @property
    def point(self) -> QgsPointXY | None:
        """There is none for the rare overlap that cannot be measured."""
        return None if self.row["x"] is None else QgsPointXY(self.row["x"], self.row["y"])

    @cached_property
    def shape(self) -> QgsGeometry:
        return geometry_of(self.row["wkb"])

    @cached_property
    def cells(self) -> list[str]:
        a, b = (_id_text(each) for each in self._ids())
        more = len(self.features) - 2
        kind = "grown" if self.row.get("status") == "grown" else self.kind
        kind += "?" if self.row.get("uncertain") else ""
        share = "" if self.is_gap else percentage(self._share())
        return [kind, a, f"{b} +{more}" if more > 0 else b, self.size(), share]

    def place(self) -> dict[str, Any]:
        """How a `fix` or an `accept` names it."""
        names = ("beside",) if self.is_gap else ("a", "b")
        return {"x": self.row["x"], "y": self.row["y"], **dict(zip(names, self.features))}

    def size(self) -> str:
        if self.row["area_m2"] is None:
            return "unknown"
        if self.kind == "near":
            return f"{self.units.length(self.row['distance_m'])} apart"
        if self.area or self.is_gap:
            return self.units.area(self.area)
        return self.units.length(self.row["length_m"]) if self.row["length_m"] else "point"

    def order(self, column: int) -> Any:
        """What a column sorts by. Numbers come before texts."""
        if column in (1, 2):
            value = self._ids()[column - 1]
            is_number = isinstance(value, (int, float))
            return (0, value) if is_number else (1, str(value or "").casefold())
        if column == SIZE:
            return self.area, self.row.get("length_m") or 0, -(self.row.get("distance_m") or 0)
        return self._share() or 0 if column else self.cells[0]

    def continues(self, earlier: Finding, has_same_ids: bool) -> bool:
        """Whether it is what an edit, or a new reading of the layer, has made of that finding."""
        if self.is_gap or earlier.is_gap:
            return self.kind == earlier.kind and bool(self.shape.contains(earlier.point))
        if has_same_ids:
            return self.features == earlier.features
        return self.point == earlier.point and self.area == earlier.area

    def _ids(self) -> list[Any]:
        row = self.row
        return [*row["ids"], "", ""][:2] if self.is_gap else [row["id_a"], row["id_b"]]

    def _share(self) -> float | None:
        shares = [self.row.get("pct_a"), self.row.get("pct_b")]
        return max((share for share in shares if share is not None), default=None)


def findings_of(answer: dict[str, Any]) -> list[Finding]:
    units = Units.of(answer["summary"])
    return [Finding(row, units) for row in (*answer["rows"], *answer.get("gaps", ()))]


def geometry_of(hexadecimal: str) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(bytes.fromhex(hexadecimal))
    return geometry


class FindingTable(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Finding] = []
        self._order = (SIZE, Qt.SortOrder.DescendingOrder)

    def replace(self, rows: list[Finding]) -> None:
        column, order = self._order
        self.beginResetModel()
        # Rows that tie keep their places from one answer to the next.
        self.rows = sorted(rows, key=lambda row: (-row.area, row.features))
        self.rows.sort(
            key=lambda row: row.order(column), reverse=order == Qt.SortOrder.DescendingOrder
        )
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = (column, order)
        self.replace(self.rows)

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.rows)

    def columnCount(self, _: QModelIndex | None = None) -> int:
        return len(COLUMNS)

    def headerData(
        self, column: int, _: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        title, tip = COLUMNS[column]
        return tip if role == Qt.ItemDataRole.ToolTipRole else _for_role(role, column, title)

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        return _for_role(role, index.column(), self.rows[index.row()].cells[index.column()])


def _for_role(role: int, column: int, text: str) -> Any:
    if role == Qt.ItemDataRole.TextAlignmentRole and column >= SIZE:
        flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return int(getattr(flags, "value", flags))  # Qt 6's flags are no integers.
    return text if role == Qt.ItemDataRole.DisplayRole else None


def _id_text(value: Any) -> str:
    return "NULL" if value is None else str(value)

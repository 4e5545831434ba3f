"""The features of the chosen finding: their names, and their attributes side by side."""

from __future__ import annotations

from qgis.core import (
    QgsApplication,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from .canvas import COLOUR_A, COLOUR_B

Member = tuple[QgsVectorLayer, QgsFeature]
MOST_CHARACTERS = 300
DIFFERENCE = QColor(244, 161, 0, 80)


class PlainTable(QTableWidget):
    """Texts that wrap, so that none is cut off."""

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(self.fontMetrics().height())
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().sectionResized.connect(self.resizeRowsToContents)

    def fill(self, titles: list[str], rows: list[list[str]]) -> None:
        self.clear()
        self.setColumnCount(len(titles))
        self.setHorizontalHeaderLabels(titles)
        self.setRowCount(len(rows))
        for row, cells in enumerate(rows):
            for column, text in enumerate(cells):
                shown = text if len(text) <= MOST_CHARACTERS else text[:MOST_CHARACTERS] + "…"
                self.setItem(row, column, QTableWidgetItem(shown))
        self.resizeRowsToContents()


class Details(PlainTable):
    def show_pair(self, a: Member, b: Member, apart: float | None) -> None:
        """The first row has their names, and how much earlier B is. Differences are marked."""
        left, right = _values(*a), _values(*b)
        names = {**left, **right}
        rows = [
            [(left.get(n) or right[n])[0], *(side.get(n, ("", ""))[1] for side in (left, right))]
            for n in names
        ]
        earlier = "" if apart is None else f"B is earlier by {apart:g}"
        self.fill(["Field", "A", "B"], [[earlier, name_of(*a), name_of(*b)], *rows])
        for column, colour in ((1, COLOUR_A), (2, COLOUR_B)):
            self.horizontalHeaderItem(column).setIcon(swatch(colour))
            font = self.font()
            font.setBold(True)
            self.item(0, column).setFont(font)
        for row, name in enumerate(names, start=1):
            if name in left and name in right and left[name][1] != right[name][1]:
                self.item(row, 0).setText(f"≠ {left[name][0]}")
                for column in range(3):
                    self.item(row, column).setBackground(DIFFERENCE)
        self.resizeRowsToContents()

    def show_nothing(self) -> None:
        self.fill(["Details"], [["Click a finding to see its features, or press F8 for the next."]])

    def show_gap(self, neighbours: list[Member]) -> None:
        self.fill(
            ["Neighbour", "Name"], [[str(each[1].id()), name_of(*each)] for each in neighbours]
        )


def name_of(layer: QgsVectorLayer, feature: QgsFeature) -> str:
    """By the layer's display expression, or else by the feature id."""
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    context.setFeature(feature)
    name = QgsExpression(f"to_string({layer.displayExpression() or 'NULL'}\n)").evaluate(context)
    unsaved = "An unsaved feature" if feature.id() < 0 else f"Feature {feature.id()}"
    return name if isinstance(name, str) and name.strip() else unsaved


def swatch(colour: str) -> QIcon:
    picture = QPixmap(10, 10)
    picture.fill(QColor(colour))
    return QIcon(picture)


def _values(layer: QgsVectorLayer, feature: QgsFeature) -> dict[str, tuple[str, str]]:
    """By field, its label and its value as the attribute table shows them."""
    values = {}
    for index, (field, value) in enumerate(zip(layer.fields(), feature.attributes())):
        setup = layer.editorWidgetSetup(index)
        if setup.type() != "Hidden":
            formatter = QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
            text = formatter.representValue(layer, index, setup.config(), None, value)
            values[field.name()] = (field.displayName(), text)
    return values

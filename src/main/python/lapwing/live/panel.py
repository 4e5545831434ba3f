"""The widgets of the panel, without behaviour."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsMapLayerProxyModel
from qgis.gui import QgsDoubleSpinBox, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QToolButton,
    QTreeView,
    QVBoxLayout,
    QWidget,
)

from ..messages import LONG_EDGE_CHOICES, LONG_EDGES, SKIP_UNREADABLE
from .pairs import PairTable
from .session import LABELS

DEFAULT_MIN_WIDTH = 0.001


class Panel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.layer = _layer_box()
        self.other = _layer_box()
        self.other.setAllowEmptyLayer(True, "Itself")
        self.other.setLayer(None)
        self.min_width = QgsDoubleSpinBox()
        self.min_width.setDecimals(3)
        self.min_width.setRange(0, 100_000)
        self.min_width.setSingleStep(0.01)
        self.min_width.setSuffix(" m")
        self.min_width.setValue(DEFAULT_MIN_WIDTH)
        self.min_width.setClearValue(DEFAULT_MIN_WIDTH)
        self.min_width.setKeyboardTracking(False)
        self.min_width.setToolTip("Leave out overlaps in which no circle this wide fits")
        self.long_edges = QComboBox()
        for value, label in LONG_EDGE_CHOICES.items():
            self.long_edges.addItem(label, value)
        self.long_edges.setToolTip("Which way round the globe an edge of over 270° goes")
        self.skip_unreadable = QCheckBox(SKIP_UNREADABLE)

        self.headline = _plain_label()
        font = self.headline.font()
        font.setBold(True)
        self.headline.setFont(font)
        self.back = _button("/mActionZoomLast.svg", "Back to the view before the click")
        self.back.setEnabled(False)
        self.refresh = _button("/mActionRefresh.svg", "Refresh")
        self.save = _button("/mActionFileSaveAs.svg", "Save the overlaps in view as layers…")
        self.progress = QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(4)
        policy = self.progress.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.progress.setSizePolicy(policy)

        self.pairs = PairTable()
        self.list = QTreeView()
        self.list.setModel(self.pairs)
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setAlternatingRowColors(True)
        header = self.list.header()
        header.setDefaultSectionSize(self.fontMetrics().horizontalAdvance("8888888") + 8)
        header.resizeSection(2, self.fontMetrics().horizontalAdvance("duplicate") + 16)
        header.resizeSection(3, header.defaultSectionSize())  # It stretches, but would not shrink.
        self.notes = _plain_label()
        self._arrange()

    def say(self, headline: str, notes: str = "", busy: bool = False) -> None:
        self.headline.setText(headline)
        self.notes.setText(notes)
        self.notes.setVisible(bool(notes))
        self.progress.setVisible(busy)

    def _arrange(self) -> None:
        form = QFormLayout()
        form.addRow(LABELS["layer"], self.layer)
        form.addRow(LABELS["layer-b"], self.other)
        form.addRow(LABELS["min-width"], self.min_width)
        form.addRow(LONG_EDGES, self.long_edges)
        form.addRow(self.skip_unreadable)
        head = QHBoxLayout()
        head.addWidget(self.headline, 1)
        head.addWidget(self.back)
        head.addWidget(self.refresh)
        head.addWidget(self.save)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 6, 6, 6)
        column.setSpacing(4)
        column.addLayout(form)
        column.addWidget(self.progress)
        column.addLayout(head)
        column.addWidget(self.list, 1)
        column.addWidget(self.notes)


def _layer_box() -> QgsMapLayerComboBox:
    box = QgsMapLayerComboBox()
    box.setFilters(QgsMapLayerProxyModel.Filter.HasGeometry)
    box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(12)
    return box


def _plain_label() -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setWordWrap(True)
    return label


def _button(icon: str, tip: str) -> QToolButton:
    button = QToolButton()
    button.setIcon(QgsApplication.getThemeIcon(icon))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setAutoRaise(True)
    return button

"""The widgets of the panel, without behaviour."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QAction,
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSplitter,
    QStyle,
    QTabWidget,
    QToolButton,
    QTreeView,
    QVBoxLayout,
    QWidget,
)

from .canvas import COLOUR_A, COLOUR_B
from .details import Details, PlainTable, swatch
from .findings import COLUMNS, SIZE, FindingTable
from .form import RulesForm, layer_box
from .rules import LABELS

WIDEST_LIST = 560
"""The panel widens to show every column, up to this many pixels. Beyond that the list scrolls."""


class Panel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.layer = layer_box()
        self.form = RulesForm()
        self.headline = _plain_label()
        font = self.headline.font()
        font.setBold(True)
        self.headline.setFont(font)
        self.progress = QProgressBar()
        self.progress.setTextVisible(False)
        self.progress.setFixedHeight(4)
        policy = self.progress.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.progress.setSizePolicy(policy)
        self.previous = self._action("/mActionArrowUp.svg", "Previous finding")
        self.next = self._action("/mActionArrowDown.svg", "Next finding")
        self.back = self._action("/mActionZoomLast.svg", "Back to the view of the whole list")
        self.refresh = self._action("/mActionRefresh.svg", "Refresh")
        self.save = self._action("/mActionFileSaveAs.svg", "Save the overlaps in view as layers…")

        self.findings = FindingTable()
        self.list = QTreeView()
        self.list.setModel(self.findings)
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setAlternatingRowColors(True)
        self.list.setAllColumnsShowFocus(True)
        self.list.setSortingEnabled(True)
        self.list.sortByColumn(SIZE, Qt.SortOrder.DescendingOrder)
        self.details = Details()
        self.classes = PlainTable()

        self.give = [
            _button(f"Give to {name}", f"{name} keeps its outline, and the other loses the overlap")
            for name in "AB"
        ]
        for button, colour in zip(self.give, (COLOUR_A, COLOUR_B)):
            button.setIcon(swatch(colour))
        self.delete = _button(
            "Delete duplicate", "Deletes the one added later, or with two layers A"
        )
        self.fill = _button("Fill gap", "Gives the gap to the neighbour with the longest border")
        self.slivers = _button(
            "Fix all slivers in view",
            "Mends the overlaps and gaps up to the widest sliver of Rules",
        )
        self.reason = QLineEdit()
        self.reason.setPlaceholderText("Reason for accepting it")
        self.reason.setClearButtonEnabled(True)
        self.accept = _button("Accept", "Adds the finding to the accepted file, with the reason")
        self.outcome = _plain_label()
        self.notes = _plain_label()
        self.tabs = QTabWidget()
        self._arrange()
        self.findings.modelReset.connect(self._fit_columns)
        self._fit_columns()

    def say(self, headline: str, notes: str = "", busy: bool = False) -> None:
        self.headline.setText(headline)
        self.notes.setText(notes)
        self.progress.setVisible(busy)

    def _fit_columns(self) -> None:
        """A column widens to its longest text, and keeps still otherwise."""
        metrics, header = self.list.fontMetrics(), self.list.header()
        padding, total = metrics.horizontalAdvance("00"), 0
        for column in range(len(COLUMNS)):
            texts = {row.cells[column] for row in self.findings.rows}
            needed = max([metrics.horizontalAdvance(text) + padding for text in texts], default=0)
            needed = max(needed, header.sectionSizeHint(column))
            if column == len(COLUMNS) - 1 or not texts or needed > header.sectionSize(column):
                header.resizeSection(column, needed)
            total += needed if column == len(COLUMNS) - 1 else header.sectionSize(column)
        frame = self.style().pixelMetric(QStyle.PixelMetric.PM_ScrollBarExtent) + 6
        self.list.setMinimumWidth(min(total + frame, WIDEST_LIST))

    def _action(self, icon: str, text: str) -> QAction:
        action = QAction(QgsApplication.getThemeIcon(icon), text, self)
        action.setObjectName("Lapwing" + text.title().replace(" ", ""))
        return action

    def _arrange(self) -> None:
        chosen = _box(
            QVBoxLayout(),
            self.details,
            _box(QHBoxLayout(), *self.give, self.fill, self.delete),
            _box(QHBoxLayout(), self.reason, self.accept),
        )
        halves = QSplitter(Qt.Orientation.Vertical)
        halves.setChildrenCollapsible(False)
        halves.addWidget(_box(QVBoxLayout(), self.list, self.slivers))
        halves.addWidget(chosen)
        halves.setSizes([1000, 1000])
        by = _box(QHBoxLayout(), QLabel(LABELS["by"]), self.form.fields["by"], stretch=1)
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(halves, "Findings")
        self.tabs.addTab(_box(QVBoxLayout(), by, self.classes), "Classes")
        self.tabs.addTab(_scrolled(self.form), "Rules")
        # Its height is fixed, so that the list does not move under the pointer.
        messages = _scrolled(_box(QVBoxLayout(), self.outcome, self.notes))
        messages.widget().layout().addStretch()
        messages.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 6)
        self.outcome.hide()

        tools = [
            _tool(each) for each in (self.refresh, self.save, self.previous, self.next, self.back)
        ]
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 4, 6, 4)
        column.setSpacing(3)
        column.addWidget(
            _box(QHBoxLayout(), QLabel(LABELS["layer"]), self.layer, *tools[:2], stretch=1)
        )
        column.addWidget(_box(QHBoxLayout(), self.headline, *tools[2:], stretch=0))
        column.addWidget(self.progress)
        column.addWidget(self.tabs, 1)
        column.addWidget(messages)


def _box(layout: QBoxLayout, *widgets: QWidget, stretch: int | None = None) -> QWidget:
    """`stretch` is the position of the one that takes the spare room."""
    box = QWidget()
    box.setLayout(layout)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(3)
    for position, widget in enumerate(widgets):
        layout.addWidget(widget, int(position == stretch))
    return box


def _scrolled(widget: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidgetResizable(True)
    area.setWidget(widget)
    return area


def _plain_label() -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setWordWrap(True)
    return label


def _button(text: str, tip: str) -> QPushButton:
    button = QPushButton(text)
    button.setToolTip(tip)
    return button


def _tool(action: QAction) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAutoRaise(True)
    return button

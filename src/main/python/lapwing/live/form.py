"""The controls of the rules."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayerProxyModel, QgsProject, QgsVectorLayer
from qgis.gui import (
    QgsCheckableComboBox,
    QgsDoubleSpinBox,
    QgsFieldComboBox,
    QgsFileWidget,
    QgsMapLayerComboBox,
)
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QWidget

from ..messages import LONG_EDGE_CHOICES
from .rules import LABELS, Rules, has_polygons

KINDS = ("duplicate", "contains", "within", "partial", "near")
FIELDS = (
    "same",
    "different",
    "earlier",
    "span_start",
    "span_end",
    "id_field",
    "other_id_field",
    "by",
)
KEEPERS = {
    "longest-border": "The longest border",
    "largest": "The largest feature",
    "smallest": "The smallest feature",
    "first": "The earlier feature",
    "last": "The later feature",
}


class RulesForm(QWidget):
    edited = pyqtSignal()
    """The user has changed a rule."""

    def __init__(self) -> None:
        super().__init__()
        self._layer: QgsVectorLayer | None = None
        self._is_filling = False
        self.against = layer_box()
        self.against.setAllowEmptyLayer(True, "Itself")
        self.against.setLayer(None)
        self.min_width = _width_box(Rules.min_width)
        self.gaps = QCheckBox(LABELS["gaps"])
        self.max_gap_width = _width_box(Rules.max_gap_width)
        self.max_gap_width.setSpecialValueText("No limit")
        self.distance = _width_box(Rules.distance)
        self.distance.setSpecialValueText("None")
        self.kinds = _narrow(QgsCheckableComboBox())
        self.kinds.addItems(KINDS)
        self.kinds.setDefaultText("All")
        self.min_pct = _width_box(Rules.min_pct)
        self.min_pct.setMaximum(100)
        self.min_pct.setSingleStep(1)
        self.min_pct.setSuffix("%")
        self.inclusive_end = QCheckBox(LABELS["inclusive-end"])
        self.span_range = QLineEdit()
        self.span_range.setPlaceholderText("All, or FROM,TO")
        self.accepted = QgsFileWidget()
        self.accepted.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.accepted.setConfirmOverwrite(False)
        self.accepted.setFilter("CSV (*.csv);;All files (*)")
        self.sliver_width = _width_box(Rules.sliver_width)
        self.overlap_to = _choice_box(KEEPERS)
        self.long_edges = _choice_box(LONG_EDGE_CHOICES)
        self.skip_unreadable = QCheckBox(LABELS["skip-unreadable"])
        self.fields = {name: _field_box() for name in FIELDS}
        self._arrange()

        self.against.layerChanged.connect(self._edit)
        for box in self.fields.values():
            box.fieldChanged.connect(self._edit)
        for box in self._numbers().values():
            box.valueChanged.connect(self._edit)
        for box in (self.overlap_to, self.long_edges):
            box.currentIndexChanged.connect(self._edit)
        for box in self._ticks().values():
            box.toggled.connect(self._edit)
        self.kinds.checkedItemsChanged.connect(self._edit)
        self.span_range.editingFinished.connect(self._edit)
        self.accepted.fileChanged.connect(self._edit)

    def fill(self, layer: QgsVectorLayer | None, rules: Rules) -> None:
        self._is_filling = True
        self._layer = layer
        self.against.setLayer(QgsProject.instance().mapLayer(rules.against))
        for name, box in self.fields.items():
            box.setLayer(self.other() if name == "other_id_field" else layer)
            box.setField(getattr(rules, name))
        for name, box in self._numbers().items():
            box.setValue(getattr(rules, name))
        for name, box in self._ticks().items():
            box.setChecked(getattr(rules, name))
        self.kinds.deselectAllOptions()
        self.kinds.setCheckedItems(rules.kinds.split(","))
        self.span_range.setText(rules.span_range)
        self.accepted.setFilePath(rules.accepted)
        for box, value in (
            (self.overlap_to, rules.overlap_to),
            (self.long_edges, rules.long_edges),
        ):
            box.setCurrentIndex(max(0, box.findData(value)))
        self._enable()
        self._is_filling = False

    def other(self) -> QgsVectorLayer | None:
        other = self.against.currentLayer()
        return None if other is self._layer else other

    def rules(self) -> Rules:
        other = self.other()
        fields: dict[str, Any] = {name: box.currentField() for name, box in self.fields.items()}
        fields.update({name: box.value() for name, box in self._numbers().items()})
        fields.update({name: box.isChecked() for name, box in self._ticks().items()})
        return Rules(
            kinds=",".join(self.kinds.checkedItems()),
            against="" if other is None else other.id(),
            span_range=self.span_range.text().strip(),
            accepted=self.accepted.filePath(),
            overlap_to=self.overlap_to.currentData(),
            long_edges=self.long_edges.currentData(),
            **fields,
        )

    def _numbers(self) -> dict[str, QgsDoubleSpinBox]:
        """By their rules' names, as `fields` and `_ticks` are."""
        names = ("min_width", "max_gap_width", "distance", "min_pct", "sliver_width")
        return {name: getattr(self, name) for name in names}

    def _ticks(self) -> dict[str, QCheckBox]:
        return {name: getattr(self, name) for name in ("gaps", "inclusive_end", "skip_unreadable")}

    def _edit(self) -> None:
        if self._is_filling:
            return
        if self.fields["other_id_field"].layer() is not self.other():
            self.fields["other_id_field"].setLayer(self.other())
        self._enable()
        self.edited.emit()

    def _enable(self) -> None:
        polygons = self._layer is not None and has_polygons(self._layer)
        has_span = bool(self.fields["span_start"].currentField())
        for control in (self.gaps, self.sliver_width, self.overlap_to):
            control.setEnabled(polygons)
        self.max_gap_width.setEnabled(polygons and self.gaps.isChecked())
        for control in (self.fields["span_end"], self.span_range, self.inclusive_end):
            control.setEnabled(has_span)
        self.fields["other_id_field"].setEnabled(self.other() is not None)

    def _arrange(self) -> None:
        """The field of the classes is left for their own page."""
        fields = self.fields
        form = QFormLayout(self)
        for option, control, tip in (
            ("layer-b", self.against, "Overlaps with another layer, in place of those within one"),
            ("min-width", self.min_width, "Leave out findings in which no circle this wide fits"),
            ("gaps", self.gaps, "Ground that polygons enclose and none covers"),
            ("max-gap-width", self.max_gap_width, "Leave out wider gaps, such as lakes"),
            ("same", fields["same"], "Each value is a layer of its own, such as a floor"),
            ("different", fields["different"], "Only pairs that differ in this field"),
            ("span", fields["span_start"], "Pairs must also overlap in time or in height"),
            ("span-end", fields["span_end"], "Without it, each feature has one instant"),
            ("span-range", self.span_range, "Only what lies in this closed range: FROM,TO"),
            ("inclusive-end", self.inclusive_end, "An end that is a day covers all of that day"),
            ("distance", self.distance, "Also pairs that are no farther apart than this"),
            ("kind", self.kinds, "Only pairs of these kinds"),
            ("min-pct", self.min_pct, "Only pairs in which either feature has this much shared"),
            ("earlier", fields["earlier"], "Only pairs in which B has the smaller date or number"),
            ("accepted", self.accepted, "Known exceptions, as the option --accepted reads them"),
            ("id", fields["id_field"], "Names features in the list and in the accepted file"),
            ("id-b", fields["other_id_field"], "The same for the second layer"),
            ("sliver-width", self.sliver_width, "Fix all slivers mends findings up to this width"),
            ("overlap-to", self.overlap_to, "Who keeps a narrow overlap under Fix all slivers"),
            ("long-edges", self.long_edges, "Which way round the globe an edge of over 270° goes"),
            ("skip-unreadable", self.skip_unreadable, "Go on without them, and list them"),
        ):
            control.setToolTip(tip)
            if isinstance(control, QCheckBox):
                form.addRow(control)
            else:
                form.addRow(LABELS[option], control)


def layer_box() -> QgsMapLayerComboBox:
    box = QgsMapLayerComboBox()
    box.setFilters(QgsMapLayerProxyModel.Filter.HasGeometry)
    return _narrow(box)


def _field_box() -> QgsFieldComboBox:
    box = QgsFieldComboBox()
    box.setAllowEmptyFieldName(True)
    return _narrow(box)


def _choice_box(choices: dict[str, str]) -> QComboBox:
    box = QComboBox()
    for value, label in choices.items():
        box.addItem(label, value)
    return _narrow(box)


def _narrow(box: QComboBox) -> QComboBox:
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(10)
    return box


def _width_box(default: float) -> QgsDoubleSpinBox:
    box = QgsDoubleSpinBox()
    box.setDecimals(3)
    box.setRange(0, 100_000)
    box.setSingleStep(0.01)
    box.setSuffix(" m")
    box.setValue(default)
    box.setClearValue(default)
    box.setKeyboardTracking(False)
    return box

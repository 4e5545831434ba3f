"""What counts as a finding in a layer. The project file keeps it with the layer."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer, QgsWkbTypes

from ..command import options
from ..export import quoted
from ..messages import LONG_EDGES, SKIP_UNREADABLE

PROPERTY = "lapwing/rules"
DEFAULT_MIN_WIDTH = 0.001
LABELS = {
    "layer": "Layer",
    "layer-b": "Against",
    "min-width": "Minimum width",
    "gaps": "Find gaps",
    "max-gap-width": "Widest gap",
    "distance": "Distance",
    "kind": "Kinds",
    "min-pct": "Least share",
    "earlier": "Earlier field",
    "earlier-b": "Earlier field",
    "inclusive-end": "A span holds its end",
    "same": "Same field",
    "different": "Different field",
    "span": "Span starts at",
    "span-b": "Span starts at",
    "span-end": "Span ends at",
    "span-range": "Span range",
    "id": "Id field",
    "id-b": "Id field of Against",
    "accepted": "Accepted file",
    "by": "Classes of",
    "sliver-width": "Widest sliver",
    "overlap-to": "Slivers go to",
    "long-edges": LONG_EDGES,
    "skip-unreadable": SKIP_UNREADABLE,
}
"""The labels of the panel's controls, by option."""


@dataclass(frozen=True)
class Rules:
    against: str = ""
    """The id of a second layer."""
    min_width: float = DEFAULT_MIN_WIDTH
    gaps: bool = True
    max_gap_width: float = 0.0
    """0 sets no limit."""
    distance: float = 0.0
    kinds: str = ""
    """With commas between them. None stands for all."""
    min_pct: float = 0.0
    earlier: str = ""
    same: str = ""
    different: str = ""
    span_start: str = ""
    span_end: str = ""
    span_range: str = ""
    inclusive_end: bool = False
    id_field: str = ""
    other_id_field: str = ""
    by: str = ""
    accepted: str = ""
    sliver_width: float = 0.5
    overlap_to: str = "longest-border"
    long_edges: str = ""
    skip_unreadable: bool = False

    def fields(self, is_first: bool) -> list[str]:
        """Those that the rules read in the first layer, or in the second."""
        own = (self.id_field, self.by) if is_first else (self.other_id_field,)
        names = (self.same, self.different, self.earlier, self.span_start, self.span_end, *own)
        return sorted({name for name in names if name})

    def given_min_width(self) -> float | None:
        """The default is Lapwing's to apply: it is 0 for a layer without a CRS."""
        return None if self.min_width == DEFAULT_MIN_WIDTH else self.min_width

    def existing_accepted(self) -> str:
        """The file is made when the first finding is accepted."""
        return self.accepted if self.accepted and Path(self.accepted).exists() else ""

    def options(self, layer: QgsVectorLayer) -> list[str]:
        """Those of `open`, but for the ones that say how to read a layer."""
        gaps = self.gaps and has_polygons(layer)
        ends = ",".join(quoted(name) for name in (self.span_start, self.span_end) if name)
        return options(
            min_width=self.given_min_width(),
            gaps=gaps,
            max_gap_width=(gaps and self.max_gap_width) or None,
            distance=self.distance or None,
            kind=self.kinds,
            min_pct=self.min_pct or None,
            earlier=self.earlier,
            inclusive_end=self.inclusive_end and bool(self.span_start),
            same=self.same,
            different=self.different,
            span=self.span_start and ends + (self.span_range and f"={self.span_range}"),
            by=self.by,
            accepted=self.existing_accepted(),
        )

    def for_index(self) -> Rules:
        """Without those that only fixes use."""
        return replace(self, sliver_width=0, overlap_to="")


def has_polygons(layer: QgsVectorLayer) -> bool:
    return bool(layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry)


def load(layer: QgsVectorLayer) -> Rules:
    """A value that is missing, or is not of its rule's type, gives the default."""
    try:
        stored = dict(json.loads(layer.customProperty(PROPERTY, "{}")))
    except (ValueError, TypeError):
        stored = {}
    # A project that has moved takes its accepted file along.
    moved = QgsProject.instance().readPath(str(stored.get("accepted_from_project", "")))
    if moved and Path(moved).is_absolute() and Path(moved).exists():
        stored["accepted"] = moved
    defaults = asdict(Rules())
    return Rules(
        **{k: v for k, v in stored.items() if k in defaults and type(v) is type(defaults[k])}
    )


def store(layer: QgsVectorLayer, rules: Rules) -> None:
    relative = QgsProject.instance().writePath(rules.accepted)
    layer.setCustomProperty(
        PROPERTY, json.dumps({**asdict(rules), "accepted_from_project": relative})
    )


def before_saving_project() -> None:
    """The project may be saved to another folder than before."""
    for layer in QgsProject.instance().mapLayers().values():
        if layer.customProperty(PROPERTY):
            store(layer, load(layer))

"""Words Lapwing's messages for QGIS. A message comes as parts: texts, and options by their keys."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

SKIP_UNREADABLE = "Skip unreadable features"
LONG_EDGES = "Long edges"
LONG_EDGE_CHOICES = {"": "Refuse if in doubt", "drawn": "As drawn", "short": "The short way"}
SETTINGS_PAGE = "Settings > Options > Processing > Providers > Lapwing"

ELSEWHERE = {
    "crs": "“Assigned CRS” in the layer's properties",
    "crs-b": "“Assigned CRS” in the second layer's properties",
    "encoding": "“Data source encoding” in the layer's properties",
    "encoding-b": "“Data source encoding” in the second layer's properties",
    "where": "the layer's filter or selection",
    "where-b": "the second layer's filter or selection",
    "extent": "extent",
    "extent-crs": "the extent's CRS",
    "within-crs": "“Assigned CRS” in the properties of the ground to cover",
    "output": "Processing's setting for the temporary folder",
    "heap": f"“Java options” in {SETTINGS_PAGE}",
    "in-crs": "“Assigned CRS” in the properties of the shapes",
    "groups": "the algorithm “Group overlapping features”",
    "per-feature": "the algorithm “Overlap of each feature”",
    "sector": "“Field of view”",
    "polygon": "the algorithm “Features in convex polygon”",
}
"""The words for options that no parameter and no control of the panel sets."""


class LapwingError(Exception):
    """A failure whose parts tell the user what to do. Its texts are plain, not HTML."""

    def __init__(self, *parts: Any) -> None:
        super().__init__(worded(parts, {}, {}))
        self.parts = parts

    def may_blame_an_extent(self) -> bool:
        """Whether it is about a transform. Lapwing takes the other CRS for a second layer's."""
        keys = {part["option"] for part in self.parts if not isinstance(part, str)}
        return {"crs", "crs-b"} <= keys


def worded(parts: Iterable[Any], labels: Mapping[str, str], layer_names: Mapping[str, str]) -> str:
    """`labels` are those of the controls at hand, by option. `layer_names` take the place of the
    temporary files that the layers were copied to."""
    text = "".join(
        part if isinstance(part, str) else _option(part["option"], part["value"], labels)
        for part in parts
    )
    for file, name in layer_names.items():
        text = text.replace(file, name)
    return text


def _option(key: str, value: str | None, labels: Mapping[str, str]) -> str:
    words = f"“{labels[key]}”" if key in labels else ELSEWHERE.get(key, f"the {key} option")
    if value is None or key in ("relation", "kind"):  # In QGIS these are tick boxes.
        return words
    if key == "long-edges":
        return f"“{LONG_EDGE_CHOICES[value]}” under {words}"
    return f"-Xmx{value} under {words}" if key == "heap" else f"{value} as {words}"

"""Lapwing's messages, in the words of QGIS."""

from __future__ import annotations

import re
from collections.abc import Mapping

SKIP_UNREADABLE = "Skip unreadable features"
LONG_EDGES = "Long edges"
LONG_EDGE_CHOICES = {"": "Refuse if in doubt", "drawn": "As drawn", "short": "The short way"}
SETTINGS_PAGE = "Settings > Options > Processing > Providers > Lapwing"

# The command line's remedies name its options. These patterns are replaced in turn.
PHRASES = {
    r" with --queries": "",
    r" For an extent in another CRS, add --extent-crs\.": "",
    r"Check the CRSs \(--crs.* x comes first": "Check the CRSs of the layers and of the extent",
    r" \(--crs-b for the second layer\)": "",
    r" or --crs-b": "",
    r"the --sector": "--sector",
    r", which has x first, and RANGE, which is in metres": " and “Range in metres”",
    r", by its code or as WKT with TOWGS84": ", or run Reproject layer on one of them",
    r"(?:add|as in) (--crs(?:-b)?) (EPSG:\d+)": r"choose \2 in \1",
    r"CRS, choose": "CRS: choose",
    r"give --crs-b": "name its CRS in --crs-b",
    r"with (--crs|--encoding)": r"in \1",
    r"Give --long-edges drawn, or --long-edges short": (
        f"Under --long-edges choose “{LONG_EDGE_CHOICES['drawn']}”, "
        f"or “{LONG_EDGE_CHOICES['short']}”"
    ),
    r"with --skip-unreadable": "by ticking --skip-unreadable",
}
CONTROLS = {
    "--crs": "the layer's properties",
    "--crs-b": "the second layer's properties",
    "--encoding": "the layer's properties",
    "--encoding-b": "the second layer's properties",
    "--extent": "extent",
    "--extent-crs": "the extent's CRS",
    "--extents": "“Zone”",
    "--where": "its filter or selection",
    "--where-b": "its filter or selection",
    "--skip-unreadable": f"“{SKIP_UNREADABLE}”",
    "--long-edges": f"“{LONG_EDGES}”",
    "--clip": "“Clip shared parts to the extent”",
    "--id": "“Id field”",
    "--id-b": "“Id field of the second layer”",
    "--min-width": "“Minimum width”",
    "--min-area": "“Minimum area”",
    "--accepted": "“Accepted pairs”",
    "--same": "“Only pairs that agree in”",
    "--different": "“Only pairs that differ in”",
    "--by": "“Class field”",
    "--by-b": "“Class field of the second layer”",
    "--span": "“Span”",
    "--span-b": "“Span”",
    "--sector": "the field of view",
    "--observer": "“Observer”",
    "--at": "“Point”",
    "--triangle": "the triangle",
    "--rotated": "the rectangle",
    "--ray": "the ray",
    "--transect": "the transect",
    "--polygon": "“Convex polygon”",
    "LAPWING_JAVA_OPTS=": f"{SETTINGS_PAGE} > Java options: ",
}
OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*|LAPWING_JAVA_OPTS=")


class LapwingError(Exception):
    """A failure whose text, which is plain, tells the user what to do."""


def reworded(message: str, layer_names: Mapping[str, str]) -> str:
    """With controls in place of options, and layers' names in place of their temporary files."""
    for phrase, wording in PHRASES.items():
        message = re.sub(phrase, wording, message)
    message = OPTION.sub(lambda option: CONTROLS.get(option[0], option[0]), message)
    for file, name in layer_names.items():
        message = message.replace(file, name)
    return message

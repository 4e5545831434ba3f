"""Lapwing's messages, in the words of QGIS."""

from __future__ import annotations

import re
from collections.abc import Mapping

SETTINGS_PAGE = "Settings > Options > Processing > Providers > Lapwing"

# The command line's remedies name its options.
PHRASES = {
    " with --queries": "",
    " For an extent in another CRS, add --extent-crs.": "",
    " (--crs, --crs-b, --extent-crs)": "",
    " (--crs-b for the second layer)": "",
    " or --crs-b": "",
    "add --crs EPSG:4326": "choose EPSG:4326 in the layer's properties",
    "with --crs": "in --crs",
    "with --encoding": "in --encoding",
}
CONTROLS = {
    "--crs": "the layer's properties",
    "--crs-b": "the second layer's properties",
    "--encoding": "the layer's properties",
    "--encoding-b": "the second layer's properties",
    "--extent": "extent",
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
    "--polygon": "“Convex polygon”",
    "LAPWING_JAVA_OPTS=": f"{SETTINGS_PAGE} > Java options: ",
}
OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*|LAPWING_JAVA_OPTS=")


class LapwingError(Exception):
    """A failure whose text, which is plain, tells the user what to do."""


def reworded(message: str, layer_names: Mapping[str, str]) -> str:
    """With controls in place of options, and layers' names in place of their temporary files."""
    for phrase, wording in PHRASES.items():
        message = message.replace(phrase, wording)
    message = OPTION.sub(lambda option: CONTROLS.get(option[0], option[0]), message)
    for file, name in layer_names.items():
        message = message.replace(file, name)
    return message

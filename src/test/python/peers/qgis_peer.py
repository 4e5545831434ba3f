"""Finds the overlaps of a polygon layer as a QGIS user would: Intersection of it with itself.

qgis_peer.py LAYER OUT   writes a layer that is named after OUT
"""

import os
import sys
from typing import Any

from qgis.analysis import QgsNativeAlgorithms
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback

INTEGER64 = 4


def find_overlaps(path: str, out: str) -> None:
    context = QgsProcessingContext()

    def run(name: str, **parameters: Any) -> Any:
        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"native:{name}")
        results, succeeded = algorithm.run(parameters, context, QgsProcessingFeedback())
        if not succeeded:
            sys.exit(f"QGIS's {name} failed.")
        return results["OUTPUT"]

    pieces = run(
        "intersection",
        INPUT=path,
        OVERLAY=path,
        INPUT_FIELDS=["fid"],
        OVERLAY_FIELDS=["fid"],
        OVERLAY_FIELDS_PREFIX="b_",
        OUTPUT="memory:",
    )
    once = run("extractbyexpression", INPUT=pieces, EXPRESSION="fid < b_fid", OUTPUT="memory:")
    fields = [
        {"name": name, "expression": source, "type": INTEGER64}
        for name, source in (("id_a", "fid"), ("id_b", "b_fid"))
    ]
    run("refactorfields", INPUT=once, FIELDS_MAPPING=fields, OUTPUT=out)


def main() -> None:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QgsApplication([], False)
    application.initQgis()
    provider = QgsNativeAlgorithms()
    application.processingRegistry().addProvider(provider)
    find_overlaps(*sys.argv[1:])
    application.exitQgis()


if __name__ == "__main__":
    main()

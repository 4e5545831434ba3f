"""Starts QGIS without a window, loads the plug-in as qgis_process does, and tests it."""

import sys
from pathlib import Path

import qgis.utils
from qgis.analysis import QgsNativeAlgorithms
from qgis.core import QgsApplication

from .support import run_tests


def main(profile: str) -> None:
    application = QgsApplication([], False, profile)
    application.initQgis()
    folders = [Path(profile), Path(QgsApplication.pkgDataPath())]
    qgis.utils.plugin_paths = [str(folder / "python" / "plugins") for folder in folders]
    sys.path += qgis.utils.plugin_paths
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.initialize()
    native = QgsNativeAlgorithms()
    QgsApplication.processingRegistry().addProvider(native)
    qgis.utils.updateAvailablePlugins()
    assert qgis.utils.loadPlugin("lapwing")
    assert qgis.utils.startProcessingPlugin("lapwing")
    run_tests(
        "test_names",
        "test_messages",
        "test_overlaps",
        "test_other_algorithms",
        "test_answers",
        "test_cleaning",
        "test_copies",
        "test_outputs",
        "test_styles",
        "test_java",
    )
    qgis.utils.plugins["lapwing"].unload()
    application.exitQgis()


if __name__ == "__main__":
    main(sys.argv[1])

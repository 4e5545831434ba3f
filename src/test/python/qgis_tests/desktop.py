"""Runs inside the desktop application: installs the ZIP file as a user does, tests, and quits."""

import os

import pyplugin_installer
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.utils import iface

from .support import run_tests


def start() -> None:
    QTimer.singleShot(0, _test)


def _test() -> None:
    try:
        iface.mainWindow().resize(1280, 800)
        pyplugin_installer.instance().installFromZipFile(os.environ["LAPWING_ZIP"])
        run_tests("test_dock", "test_digitising", "test_remedies")
    finally:
        QgsProject.instance().clear()
        iface.actionExit().trigger()

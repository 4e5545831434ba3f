"""What the tests in the desktop application share."""

from __future__ import annotations

import sys
import time
import unittest
from collections.abc import Callable
from typing import Any
from unittest import mock

import processing
import qgis.utils
from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication, QEvent, Qt
from qgis.PyQt.QtTest import QTest
from qgis.utils import iface

from lapwing.live import rules

from .running import set_java


class DesktopTest(unittest.TestCase):
    def setUp(self) -> None:
        set_java()
        self.plugin = qgis.utils.plugins["lapwing"]
        self.panel = self.plugin.dock.panel
        self.canvas = iface.mapCanvas()
        # An exception in a slot would otherwise only be shown.
        slot_errors = mock.patch.object(sys, "excepthook")
        self.addCleanup(slot_errors.stop)
        self.addCleanup(slot_errors.start().assert_not_called)
        self.addCleanup(QgsProject.instance().clear)

    def wait(self, condition: Callable[[], Any]) -> None:
        deadline = time.monotonic() + 20
        while not condition():
            said = (self.panel.headline, self.panel.outcome, self.panel.notes)
            self.assertLess(time.monotonic(), deadline, [label.text() for label in said])
            self.settle()

    def settle(self, milliseconds: int = 20) -> None:
        QTest.qWait(milliseconds)
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


class PanelTest(DesktopTest):
    def tearDown(self) -> None:
        qgis.utils.plugins["lapwing"].dock.close()
        # QGIS would ask whether to save them.
        for layer in QgsProject.instance().mapLayers().values():
            layer.rollBack()

    def show(self, layer: QgsVectorLayer, **own_rules: Any) -> QgsVectorLayer:
        """Opens the panel on a layer. It seeks no gaps, unless a rule says so."""
        rules.store(layer, rules.Rules(**{"gaps": False, **own_rules}))
        self.settle()
        iface.setActiveLayer(layer)
        self.plugin.action.trigger()
        self.settle()
        self.canvas.zoomToFullExtent()
        return layer

    def expect(self, headline: str) -> None:
        self.wait(lambda: self.panel.headline.text().startswith(headline))

    def pid(self) -> int:
        return int(self.plugin.dock.watch.session.process.processId())

    def rows(self) -> list[Any]:
        return list(self.panel.findings.rows)

    def saved_count(self) -> int:
        """Of the pairs that the dialog finds, as Save fills it in."""
        with mock.patch.object(processing, "execAlgorithmDialog") as opened:
            self.panel.save.trigger()
        dialog = processing.createAlgorithmDialog(*opened.call_args.args)
        self.addCleanup(dialog.close)
        return int(processing.run(dialog.algorithm(), dialog.createProcessingParameters())["COUNT"])

    def click_row(self, row: int) -> None:
        index = self.panel.findings.index(row, 0)
        self.panel.list.scrollTo(index)
        place = self.panel.list.visualRect(index).center()
        QTest.mouseClick(self.panel.list.viewport(), Qt.MouseButton.LeftButton, pos=place)

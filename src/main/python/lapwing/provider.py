"""The Processing provider, and its settings."""

from __future__ import annotations

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import java, styles
from .algorithms import check, classes, clean, coverage, gaps, overlaps, select

ALGORITHMS = (
    overlaps.FindOverlaps,
    overlaps.OverlapsByClass,
    overlaps.GroupOverlaps,
    overlaps.OverlapOfEachFeature,
    gaps.FindGaps,
    check.CheckLayer,
    clean.CleanLayer,
    classes.ClassesInExtent,
    coverage.Coverage,
    select.AtPoint,
    select.InCircle,
    select.InShapes,
    select.InFieldOfView,
    select.InConvexPolygon,
    select.InTriangle,
    select.InRotatedRectangle,
    select.AlongRay,
    select.AlongTransect,
)

SETTINGS = (
    (java.PATH_SETTING, "Java 17 or later (empty: Lapwing looks for one)", Setting.FILE),
    (java.OPTIONS_SETTING, "Java options, such as -Xmx8g", Setting.STRING),
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "lapwing"

    def name(self) -> str:
        return "Lapwing"

    def icon(self) -> QIcon:
        return styles.icon()

    def svgIconPath(self) -> str:
        return styles.ICON

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        for name, label, kind in SETTINGS:
            setting = Setting(self.name(), name, label, "", valuetype=kind)
            setting.read()
            ProcessingConfig.addSetting(setting)
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        for name, _, _ in SETTINGS:
            ProcessingConfig.settings.pop(name, None)

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())

"""The algorithms of `lapwing select`: one for each form of range."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDistance,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterGeometry,
    QgsProcessingParameterNumber,
    QgsProcessingParameterPoint,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from ..command import options
from .base import ANY_GEOMETRY, Algorithm
from .given import Given
from .results import Results

COMMON_HELP = """

    The range includes its edge, and the true geometry decides. It is laid out in the CRS of the
    input layer. The result has each feature's attributes, and its feature id in the field id."""


class Select(Algorithm):
    """A subclass adds the parameters of its range, and turns them into options."""

    def add_range(self) -> None:
        raise NotImplementedError

    def range(self, given: Given) -> list[str]:
        raise NotImplementedError

    def group(self) -> str:
        return "Features in a range"

    def groupId(self) -> str:
        return "select"

    def initAlgorithm(self, _: Any = None) -> None:
        self.add_input()
        self.add_range()
        self.add_span()
        self.add_reading()
        self.add_id()
        self.add_sink("OUTPUT", "Features in range", ANY_GEOMETRY)
        self.addOutput(QgsProcessingOutputNumber("COUNT", "Number found"))

    def arguments(self, given: Given) -> list[str]:
        return ["select", "--count", *self.range(given)]

    def collect(self, given: Given, results: Results) -> None:
        results.outputs["COUNT"] = results.summary["selected"]
        results.copy_features("OUTPUT", "selected", given.layers[0].geometry)

    def add_point(self, name: str, label: str) -> None:
        self.add(QgsProcessingParameterPoint(name, label))

    def add_distance(self, name: str, label: str) -> None:
        self.add(QgsProcessingParameterDistance(name, label, 100, "INPUT", minValue=0))

    def add_metres(self, name: str, label: str) -> None:
        kind = QgsProcessingParameterNumber.Type.Double
        self.add(QgsProcessingParameterNumber(name, label, kind, 100, minValue=0))

    def add_angle(self, name: str, label: str, default: float = 0) -> None:
        kind = QgsProcessingParameterNumber.Type.Double
        self.add(QgsProcessingParameterNumber(name, label, kind, default))

    def add_bearing(self) -> None:
        self.add_angle("BEARING", "Bearing in degrees, clockwise from north")


class AtPoint(Select):
    key = "atpoint"
    title = "Features at point"
    help = "Finds everything that is stacked at a point." + COMMON_HELP

    def add_range(self) -> None:
        self.add_point("POINT", "Point")

    def range(self, given: Given) -> list[str]:
        return options(at=given.point("POINT"))


class InCircle(Select):
    key = "incircle"
    title = "Features in circle"
    help = "Finds what lies within a distance of a point, in metres in any CRS." + COMMON_HELP

    def add_range(self) -> None:
        self.add_point("CENTRE", "Centre")
        self.add_metres("RADIUS", "Radius in metres")

    def range(self, given: Given) -> list[str]:
        return options(circle=(*given.point("CENTRE"), given.number("RADIUS")))


class InShapes(Select):
    key = "inshapes"
    title = "Features in shapes"
    help = f"""Finds what meets any feature of another layer, or of its selection: what is in a
    reserve, or along a road.{COMMON_HELP}"""

    def add_range(self) -> None:
        self.add(QgsProcessingParameterFeatureSource("SHAPES", "Shapes", [ANY_GEOMETRY]))

    def range(self, given: Given) -> list[str]:
        """The shapes are handed over with the layer."""
        return []


class InFieldOfView(Select):
    key = "infieldofview"
    title = "Features in field of view"
    help = f"""Finds what lies in the view from a lookout or a mast: the triangle with its apex at
    the observer, and two sides as long as the range. Nothing hides anything.{COMMON_HELP}"""

    def add_range(self) -> None:
        self.add_point("OBSERVER", "Observer")
        self.add_bearing()
        self.add_angle("ANGLE", "Width in degrees, below 180", 60)
        self.add_metres("RANGE", "Range in metres")

    def range(self, given: Given) -> list[str]:
        sector = tuple(map(given.number, ("BEARING", "ANGLE", "RANGE")))
        return options(observer=given.point("OBSERVER"), sector=sector)


class InConvexPolygon(Select):
    key = "inconvexpolygon"
    title = "Features in convex polygon"
    help = "Finds what meets a convex polygon that holds the observer." + COMMON_HELP

    def add_range(self) -> None:
        self.add_point("OBSERVER", "Observer")
        polygons = [QgsWkbTypes.GeometryType.PolygonGeometry]
        self.add(QgsProcessingParameterGeometry("POLYGON", "Convex polygon", None, False, polygons))

    def range(self, given: Given) -> list[str]:
        polygon = given.polygon("POLYGON").asWkt()
        return options(observer=given.point("OBSERVER"), polygon=polygon)


class InTriangle(Select):
    key = "intriangle"
    title = "Features in triangle"
    help = "Finds what meets a triangle." + COMMON_HELP

    def add_range(self) -> None:
        for number in "123":
            self.add_point(f"CORNER_{number}", f"Corner {number}")

    def range(self, given: Given) -> list[str]:
        first, second, third = (given.point(f"CORNER_{number}") for number in "123")
        return options(triangle=first + second + third)


class InRotatedRectangle(Select):
    key = "inrotatedrectangle"
    title = "Features in rotated rectangle"
    help = "Finds what meets a turned rectangle, such as a rotated map sheet." + COMMON_HELP

    def add_range(self) -> None:
        self.add_point("CENTRE", "Centre")
        self.add_distance("WIDTH", "Width")
        self.add_distance("HEIGHT", "Height")
        self.add_angle("ROTATION", "Rotation in degrees, anticlockwise")

    def range(self, given: Given) -> list[str]:
        form = tuple(map(given.number, ("WIDTH", "HEIGHT", "ROTATION")))
        return options(rotated=given.point("CENTRE") + form)


class AlongRay(Select):
    key = "alongray"
    title = "Features along ray"
    help = "Finds what a ray from a point meets." + COMMON_HELP

    def add_range(self) -> None:
        self.add_point("START", "Start")
        self.add_bearing()
        label = "Each two-point line stands for its whole line, as bearing lines do"
        self.add(QgsProcessingParameterBoolean("AS_LINES", label, False))

    def range(self, given: Given) -> list[str]:
        ray = (*given.point("START"), given.number("BEARING"))
        return options(ray=ray, as_lines=given.flag("AS_LINES"))


class AlongTransect(Select):
    key = "alongtransect"
    title = "Crossings along transect"
    help = """Finds where a transect, from its start towards grid north, crosses lines such as
    contours. <b>Crossings</b> has a point for each, from south to north."""
    help += COMMON_HELP

    def initAlgorithm(self, _: Any = None) -> None:
        super().initAlgorithm()
        self.add_sink("CROSSINGS", "Crossings", QgsProcessing.SourceType.TypeVectorPoint)

    def add_range(self) -> None:
        self.add_point("START", "Southern end")
        self.add_distance("LENGTH", "Length")

    def range(self, given: Given) -> list[str]:
        x, y = given.point("START")
        return options(transect=(x, y, y + given.number("LENGTH")))

    def collect(self, given: Given, results: Results) -> None:
        super().collect(given, results)
        results.copy_points("CROSSINGS", "crossings", id=QVariant.LongLong, y=QVariant.Double)

"""What all algorithms do: hand over the layers, run a command, and copy its layers to sinks."""

from __future__ import annotations

import re
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingMultiStepFeedback,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterGeometry,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QIcon

from .. import command, java, styles
from ..handover import Handover
from ..messages import LONG_EDGE_CHOICES, LONG_EDGES, SKIP_UNREADABLE, LapwingError, worded
from . import destinations
from .given import Given, Parameters
from .results import Results

ANY_GEOMETRY = QgsProcessing.SourceType.TypeVectorAnyGeometry
POLYGONS = QgsProcessing.SourceType.TypeVectorPolygon
PROBLEMS = "Repaired and skipped features"
PARAMETERS = {
    "layer": "INPUT",
    "layer-b": "OTHER",
    "id": "ID_FIELD",
    "id-b": "OTHER_ID_FIELD",
    "span": "SPAN_START_FIELD",
    "span-b": "SPAN_START_FIELD",
    "extents": "ZONE",
    "relation": "TOUCHING",
    "same": "SAME_FIELD",
    "different": "DIFFERENT_FIELD",
    "by": "CLASS_FIELD",
    "by-b": "OTHER_CLASS_FIELD",
    "keep": "COPY_ATTRIBUTES",
    "at": "POINT",
    "circle": "RADIUS",
    "in": "SHAPES",
    "kind": "KINDS",
    "earlier": "EARLIER_FIELD",
    "earlier-b": "OTHER_EARLIER_FIELD",
    "names": "NAMES_ONLY",
}
"""By option, where the parameter has another name. `min-width` is MIN_WIDTH, and so on."""


class Algorithm(QgsProcessingAlgorithm):
    """A subclass declares its parameters, turns them into `arguments`, and `collect`s."""

    key: str
    title: str
    help: str
    """Paragraphs of HTML, with a blank line between them."""

    def span(self, given: Given) -> str:
        """The value of `--span`. Without a range it would have no effect, so it is left out."""
        span = given.span()
        return span if given.has("SPAN_RANGE") else ""

    def arguments(self, given: Given) -> list[str]:
        """The command and its options, without those of the layers, the extent and the span."""
        raise NotImplementedError

    def hand_over(self, given: Given, handover: Handover, progress: command.Progress) -> None:
        """Adds what the command needs beside its one or two layers."""
        if given.area:
            handover.add_area(given.area)
        if given.within:
            handover.add_within(given.within, given.crs, progress)
        if given.shapes:
            handover.add_within(given.shapes, given.crs, progress, "in")

    def collect(self, given: Given, results: Results) -> None:
        raise NotImplementedError

    def name(self) -> str:
        return self.key

    def displayName(self) -> str:
        return self.title

    def shortHelpString(self) -> str:
        return "\n".join(" ".join(paragraph.split()) for paragraph in self.help.split("\n\n"))

    def icon(self) -> QIcon:
        return styles.icon()

    def svgIconPath(self) -> str:
        return styles.ICON

    def createInstance(self) -> Algorithm:
        return type(self)()

    def labels(self) -> dict[str, str]:
        """The labels of its parameters by option, without the explanations that follow them."""
        labels = {
            parameter.name(): re.split(r"[,:]| \(", parameter.description())[0]
            for parameter in self.parameterDefinitions()
            if not parameter.isDestination() or parameter.name() == "REPORT"
        }
        by_option = {name.lower().replace("_", "-"): label for name, label in labels.items()}
        return by_option | {key: labels[name] for key, name in PARAMETERS.items() if name in labels}

    def add(self, parameter: QgsProcessingParameterDefinition, advanced: bool = False) -> None:
        if advanced:
            parameter.setFlags(
                parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced
            )
        self.addParameter(parameter)

    def add_input(self, kind: int = ANY_GEOMETRY) -> None:
        self.add(QgsProcessingParameterFeatureSource("INPUT", "Input layer", [kind]))

    def add_reading(self) -> None:
        skip = QgsProcessingParameterBoolean("SKIP_UNREADABLE", SKIP_UNREADABLE, False)
        self.add(skip, advanced=True)
        label, choices = f"{LONG_EDGES} (over 270° of longitude)", list(LONG_EDGE_CHOICES.values())
        self.add(QgsProcessingParameterEnum("LONG_EDGES", label, choices, False, 0), advanced=True)

    def add_extent(self) -> None:
        self.add(QgsProcessingParameterExtent("EXTENT", "Extent", optional=True))
        label = "Zone: a polygon in place of the extent"
        polygons = [QgsWkbTypes.GeometryType.PolygonGeometry]
        self.add(QgsProcessingParameterGeometry("ZONE", label, None, True, polygons), advanced=True)

    def add_min_width(self) -> None:
        """Left unset, it is Lapwing's default, which is 0 for a layer without a CRS."""
        self.add_size("MIN_WIDTH", "Minimum width in metres (default 0.001)")

    def add_size(self, name: str, label: str, advanced: bool = False) -> None:
        """A width or an area that may be left unset."""
        kind = QgsProcessingParameterNumber.Type.Double
        size = QgsProcessingParameterNumber(name, label, kind, optional=True, minValue=0)
        self.add(size, advanced)

    def add_accepted(self, label: str) -> None:
        self.add(QgsProcessingParameterFile("ACCEPTED", label, optional=True), advanced=True)

    def add_field(
        self, name: str, label: str, layer: str = "INPUT", required: bool = False
    ) -> None:
        """An optional field is listed among the advanced parameters."""
        field = QgsProcessingParameterField(name, label, None, layer, optional=not required)
        self.add(field, advanced=not required)

    def add_id(self) -> None:
        self.add_field("ID_FIELD", "Id field, in place of the feature id")

    def add_span(self) -> None:
        self.add_field("SPAN_START_FIELD", "Span starts at (a date, a time or a number)")
        self.add_field("SPAN_END_FIELD", "Span ends at")
        for name, label in (
            ("SPAN_Z", "Span is the range of Z, in place of fields"),
            ("INCLUSIVE_END", "Span holds its end, such as all of a lease's last day"),
        ):
            self.add(QgsProcessingParameterBoolean(name, label, False), advanced=True)
        label = "Span range, as FROM,TO"
        self.add(QgsProcessingParameterString("SPAN_RANGE", label, optional=True), advanced=True)

    def add_sink(self, name: str, label: str, kind: int) -> None:
        self.add(QgsProcessingParameterFeatureSink(name, label, kind, optional=name != "OUTPUT"))

    def add_problems(self) -> None:
        self.add_sink("PROBLEMS", PROBLEMS, QgsProcessing.SourceType.TypeVectorPoint)

    def add_report(self) -> None:
        label, kinds = "Report, for people who have no GIS", "HTML files (*.html)"
        self.add(QgsProcessingParameterFileDestination("REPORT", label, kinds, None, True, False))

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, _: QgsProcessingFeedback
    ) -> bool:
        """Runs on the layers' own thread."""
        try:
            self.given = Given(self, parameters, context)
        except LapwingError as error:
            raise QgsProcessingException(str(error)) from None
        return True

    def processAlgorithm(
        self, _: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        given = self.given
        del self.given  # It holds the layers' sources, and this algorithm.
        given.context = context  # QGIS makes a new context for a background thread.
        handover = Handover(given.flag("SKIP_UNREADABLE"), given.long_edges())
        try:
            return self._run(given, handover, feedback)
        except LapwingError as error:
            message = worded(error.parts, self.labels(), handover.layer_names)
            if given.area and given.area.crs and error.may_blame_an_extent():
                message += " If the extent's CRS is the cause, give the extent in the layer's."
        finally:
            handover.remove()
        # Raised inside the handler, it would keep the first error's layers open until QGIS ends.
        raise QgsProcessingException(message)

    def _run(
        self, given: Given, handover: Handover, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        def say(line: str) -> None:
            if str(file) not in line:  # The user never sees the temporary result.
                has_sink = given.has("PROBLEMS")
                line = line.replace(
                    " The layer problems lists all.", f" “{PROBLEMS}” lists all." * has_sink
                )
                feedback.pushInfo(worded([line], {}, handover.layer_names))

        def warn(parts: list[Any]) -> None:
            feedback.pushWarning(worded(parts, self.labels(), handover.layer_names))

        sinks = [one for one in self.destinationParameterDefinitions() if one.name() != "REPORT"]
        places = {sink.description(): given.destination(sink.name()) for sink in sinks}
        destinations.check({label: place for label, place in places.items() if place}, given.read)
        server = java.call()
        file = handover.folder / "result.gpkg"
        span, report = self.span(given), given.report()
        call = self.arguments(given) + command.options(
            output=file,
            span=span,
            inclusive_end=span and given.flag("INCLUSIVE_END"),
            report=report,
        )
        if report:
            call += [f"--report-layer={layer.name}" for layer in given.layers]
        steps = QgsProcessingMultiStepFeedback(len(given.layers) + 2, feedback)
        self.hand_over(given, handover, steps)
        for step, layer in enumerate(given.layers):
            handover.add(layer, server, steps, given.text(("ID_FIELD", "OTHER_ID_FIELD")[step]))
            steps.setCurrentStep(step + 1)
        if feedback.isCanceled():
            return {}
        call += handover.arguments()
        answer = command.run(
            server, call, steps, say, warn, steps.setProgressText, variables=handover.variables
        )
        if answer is None:
            return {}
        results = Results(given, feedback, answer)
        self.collect(given, results)
        if report:
            results.outputs["REPORT"] = report
        if self.parameterDefinition("PROBLEMS"):
            results.copy_problems()
        feedback.setProgress(100)
        return {} if feedback.isCanceled() else results.outputs

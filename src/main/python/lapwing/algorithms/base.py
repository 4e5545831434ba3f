"""What all algorithms do: hand over the layers, run a command, and copy its layers to sinks."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsProcessing,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProcessingMultiStepFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsProcessingUtils,
)
from qgis.PyQt.QtGui import QIcon

from .. import command, extents, java, styles
from ..layers import Handover, Snapshot
from ..messages import LapwingError, reworded
from .results import Results

Parameters = dict[str, Any]
ANY_GEOMETRY = QgsProcessing.TypeVectorAnyGeometry
WARNING = "Warning: "


class Algorithm(QgsProcessingAlgorithm):
    """A subclass declares its parameters, turns them into `arguments`, and `collect`s."""

    key: str
    title: str
    help: str
    """Paragraphs of HTML, with a blank line between them."""

    def arguments(self, given: Given) -> list[str]:
        """The command and its options, without those of the layers, the extent and the span."""
        raise NotImplementedError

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

    def add(self, parameter: QgsProcessingParameterDefinition, advanced: bool = False) -> None:
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
        self.addParameter(parameter)

    def add_input(self, kind: int = ANY_GEOMETRY) -> None:
        self.add(QgsProcessingParameterFeatureSource("INPUT", "Input layer", [kind]))

    def add_extent(self) -> None:
        self.add(QgsProcessingParameterExtent("EXTENT", "Extent", optional=True))

    def add_min_width(self) -> None:
        """Left unset, it is Lapwing's default, which is 0 for a layer without a CRS."""
        label, kind = "Minimum width in metres (default 0.001)", QgsProcessingParameterNumber.Double
        self.add(QgsProcessingParameterNumber("MIN_WIDTH", label, kind, optional=True, minValue=0))

    def add_field(
        self, name: str, label: str, layer: str = "INPUT", required: bool = False
    ) -> None:
        """One that is not required is advanced."""
        field = QgsProcessingParameterField(name, label, None, layer, optional=not required)
        self.add(field, advanced=not required)

    def add_id(self) -> None:
        self.add_field("ID", "Id field, in place of the feature id")

    def add_span(self) -> None:
        self.add_field("SPAN_START", "Span starts at (a date, a time or a number)")
        self.add_field("SPAN_END", "Span ends at")
        label = "Span range, as FROM,TO"
        self.add(QgsProcessingParameterString("SPAN_RANGE", label, optional=True), advanced=True)

    def add_sink(self, name: str, label: str, kind: int) -> None:
        self.add(QgsProcessingParameterFeatureSink(name, label, kind, optional=name != "OUTPUT"))

    def add_problems(self) -> None:
        self.add_sink("PROBLEMS", "Repaired and skipped features", QgsProcessing.TypeVectorPoint)

    def prepareAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, _: QgsProcessingFeedback
    ) -> bool:
        """Runs on the layers' own thread."""
        self.layers: list[Snapshot] = []
        for name in filter(self.parameterDefinition, ("INPUT", "OTHER")):
            source = self.parameterAsSource(parameters, name, context)
            if source is None:
                if name == "INPUT" or parameters.get(name):
                    raise QgsProcessingException(self.invalidSourceError(parameters, name))
                continue
            part = isinstance(parameters.get(name), QgsProcessingFeatureSourceDefinition)
            whole = None if part else self.parameterAsVectorLayer(parameters, name, context)
            self.layers.append(Snapshot.of_source(source, whole))
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        given = Given(self, parameters, context)
        folder = Path(tempfile.mkdtemp(prefix="lapwing", dir=QgsProcessingUtils.tempFolder()))
        handover = Handover(folder, context.transformContext(), given.extent())
        try:
            return self._run(given, handover, feedback)
        except LapwingError as error:
            raise QgsProcessingException(reworded(str(error), handover.layer_names)) from None
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    def _run(
        self, given: Given, handover: Handover, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        def say(line: str) -> None:
            if line.startswith(WARNING):
                feedback.pushWarning(reworded(line[len(WARNING) :], handover.layer_names))
            elif not line.startswith("Wrote "):
                feedback.pushInfo(reworded(line, handover.layer_names))

        program = java.find()
        file = handover.folder / "result.gpkg"
        call = self.arguments(given) + command.options(
            output=file,
            span=given.span(),
            extent=handover.extent and tuple(handover.extent),
        )
        steps = QgsProcessingMultiStepFeedback(len(self.layers) + 2, feedback)
        for step, layer in enumerate(self.layers):
            handover.add(layer, steps, given.text(("ID", "OTHER_ID")[step]))
            steps.setCurrentStep(step + 1)
        answer = command.run(program, call + handover.arguments(), steps, say)
        if answer is None:
            return {}
        results = Results(self, given.parameters, given.context, feedback, handover, answer)
        self.collect(given, results)
        if self.parameterDefinition("PROBLEMS"):
            results.copy_problems()
        feedback.setProgress(100)
        return results.outputs


class Given:
    """The values of one run's parameters, with places in the CRS of the input layer."""

    def __init__(
        self, algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext
    ) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.crs = algorithm.layers[0].crs

    def has(self, name: str) -> bool:
        value = self.parameters.get(name)
        return value is not None and not (isinstance(value, str) and not value)

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def flag(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def number(self, name: str) -> float:
        return float(self.algorithm.parameterAsDouble(self.parameters, name, self.context))

    def min_width(self) -> float | None:
        return self.number("MIN_WIDTH") if self.has("MIN_WIDTH") else None

    def point(self, name: str) -> tuple[float, float]:
        point = self.algorithm.parameterAsPoint(self.parameters, name, self.context, self.crs)
        return point.x(), point.y()

    def extent(self) -> list[float] | None:
        asked = (self.parameters, "EXTENT", self.context)
        box = self.algorithm.parameterAsExtent(*asked, self.crs)
        if box.isNull():
            return None
        own = self.algorithm.parameterAsExtent(*asked)
        if box == own or not self.crs.isGeographic():
            return extents.ends(box)
        crs = self.algorithm.parameterAsExtentCrs(*asked)
        return extents.transformed(
            own, QgsCoordinateTransform(crs, self.crs, self.context.transformContext())
        )

    def span(self) -> str:
        start, end, limits = map(self.text, ("SPAN_START", "SPAN_END", "SPAN_RANGE"))
        if (end or limits) and not start:
            raise LapwingError("Choose the field at which the span starts.")
        if any(mark in start + end for mark in ",="):
            raise LapwingError("The name of a span's field cannot hold , or =. Rename the field.")
        return start + (end and f",{end}") + (limits and f"={limits}")

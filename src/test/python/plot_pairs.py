"""Draws query time against the number of features, from the CSV of `bin/benchmark pairs`."""

import argparse
import csv
from collections import defaultdict
from pathlib import Path

from matplotlib.figure import Figure

HOME = Path(__file__).resolve().parents[3]
LAYERS = ("sparse", "strips", "touching", "lattice 3d")
PEERS = {"STRtree": "0.2", "HPRtree": "0.6"}
OURS = (
    "tree",
    "listed",
    "trimmed",
    "witness",
    "stretch",
    "disks",
    "slabs",
    "cubes",
    "grid",
)

Curves = dict[tuple[str, str], list[tuple[int, float]]]


def read(path: Path) -> Curves:
    """By layer and index: the features, and the microseconds of a window on a tenth of them."""
    curves: Curves = defaultdict(list)
    with path.open(newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            features = int(row["features"])
            if int(row["hits"]) == features // 10:
                curves[row["layer"], row["index"]].append((features, float(row["query_us"])))
    return curves


def draw(curves: Curves) -> Figure:
    """One panel for each layer. An index has the same colour in all."""
    colours = PEERS | {index: f"C{i if i < 7 else i + 1}" for i, index in enumerate(OURS)}
    layers = [layer for layer in LAYERS if (layer, "tree") in curves]
    figure = Figure(figsize=(2 + 2.7 * len(layers), 4), layout="constrained")
    panels = figure.subplots(1, len(layers), sharey=True, squeeze=False)[0]
    lines = {}
    for panel, layer in zip(panels, layers, strict=True):
        for index, colour in colours.items():
            if points := sorted(curves.get((layer, index), [])):
                features, times = zip(*points, strict=True)
                style = "--s" if index in PEERS else "-o"
                (lines[index],) = panel.loglog(features, times, style, color=colour, markersize=4)
        panel.set(title=layer, xlabel="features")
        panel.grid(alpha=0.3)
    panels[0].set_ylabel("microseconds, window on a tenth of the features")
    panels[-1].legend(
        lines.values(), lines.keys(), loc="center left", bbox_to_anchor=(1, 0.5), frameon=False
    )
    return figure


def main() -> None:
    """Reads the CSV and writes the picture."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("csv", nargs="?", type=Path, default=HOME / "target/pairs.csv")
    parser.add_argument("png", nargs="?", type=Path, default=HOME / "target/pairs.png")
    arguments = parser.parse_args()
    draw(read(arguments.csv)).savefig(arguments.png, dpi=110)


if __name__ == "__main__":
    main()

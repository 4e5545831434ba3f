"""Finds the overlaps of a polygon layer with GeoPandas and Shapely 2, vectorised throughout.

geopandas_peer.py write LAYER OUT [WINDOW]   writes the layer `overlaps`
geopandas_peer.py count LAYER                prints the number of pairs
geopandas_peer.py windows LAYER WINDOW...    times queries on a tree that is already built

A window is XMIN,YMIN,XMAX,YMAX.
"""

import sys
import time
from typing import Any

import geopandas
import numpy as np
import shapely

Array = Any
Window = tuple[float, ...]

# Preparing a geometry pays only where it is large.
PREPARED_VERTICES = 200


class Layer:
    """Repaired polygons in an STR tree."""

    def __init__(self, path: str, window: Window | None = None) -> None:
        frame = geopandas.read_file(
            path, columns=[], bbox=window, fid_as_index=True, use_arrow=True
        ).sort_index()
        self.crs = frame.crs
        self.ids = frame.index.to_numpy()
        self.shapes = np.array(frame.geometry.array)
        invalid = ~shapely.is_valid(self.shapes)
        self.shapes[invalid] = shapely.make_valid(
            self.shapes[invalid], method="structure", keep_collapsed=False
        )
        self.sizes = shapely.get_num_coordinates(self.shapes)
        shapely.prepare(self.shapes[self.sizes > PREPARED_VERTICES])
        self.tree = shapely.STRtree(self.shapes)

    def overlapping(self, a: Array, b: Array) -> tuple[Array, Array]:
        """Those of the candidate pairs whose interiors meet, each once."""
        once = a < b
        a, b = a[once], b[once]
        larger = np.where(self.sizes[a] >= self.sizes[b], a, b)
        hit = shapely.relate_pattern(self.shapes[larger], self.shapes[a + b - larger], "T********")
        return a[hit], b[hit]

    def pairs(self) -> tuple[Array, Array]:
        return self.overlapping(*self.tree.query(self.shapes))

    def shared(self, a: Array, b: Array) -> Array:
        """The areas that the pairs share, without the lines and points where they only touch."""
        shared = shapely.intersection(self.shapes[a], self.shapes[b])
        mixed = shapely.get_type_id(shared) == shapely.GeometryType.GEOMETRYCOLLECTION
        for row in np.flatnonzero(mixed):
            parts = shapely.get_parts(shared[row])
            shared[row] = shapely.multipolygons(parts[shapely.get_dimensions(parts) == 2])
        return shared

    def count_in(self, window: Window) -> int:
        """Only the pairs that both reach past the window's edge need their shared area."""
        box = shapely.box(*window)
        near = np.sort(self.tree.query(box))
        a, b = self.tree.query(self.shapes[near])
        both = np.isin(b, near)
        a, b = self.overlapping(near[a[both]], b[both])
        inside = shapely.contains(box, self.shapes[a]) | shapely.contains(box, self.shapes[b])
        crossing = shapely.intersects(box, self.shared(a[~inside], b[~inside]))
        return int(inside.sum() + crossing.sum())


def write(path: str, out: str, window: Window | None) -> None:
    layer = Layer(path, window)
    a, b = layer.pairs()
    shared = layer.shared(a, b)
    if window is not None:
        inside = shapely.intersects(shapely.box(*window), shared)
        a, b, shared = a[inside], b[inside], shared[inside]
    columns = {"id_a": layer.ids[a], "id_b": layer.ids[b], "area": shapely.area(shared)}
    frame = geopandas.GeoDataFrame(columns, geometry=shared, crs=layer.crs)
    frame.to_file(out, layer="overlaps", promote_to_multi=True, use_arrow=True)


def time_windows(path: str, windows: list[Window]) -> None:
    layer = Layer(path)
    layer.count_in(windows[0])
    start = time.perf_counter()
    count = sum(layer.count_in(window) for window in windows)
    print(f"seconds={(time.perf_counter() - start) / len(windows)}")
    print(f"pairs={count}")


def parse_window(text: str) -> Window:
    return tuple(float(side) for side in text.split(","))


def main() -> None:
    task, path, *rest = sys.argv[1:]
    if task == "write":
        write(path, rest[0], parse_window(rest[1]) if rest[1:] else None)
    elif task == "count":
        print(len(Layer(path).pairs()[0]))
    else:
        time_windows(path, [parse_window(text) for text in rest])


if __name__ == "__main__":
    main()

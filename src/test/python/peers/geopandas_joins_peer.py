"""Writes what the features of a layer share with the polygons of another, with both attributes.

geopandas_joins_peer.py LAYER POLYGONS OUT OUT_LAYER
"""

import sys
from typing import Any

import geopandas
import numpy as np
import shapely

Array = Any

# A polygon with more vertices is cut down before it goes into an overlay.
MANY_VERTICES = 1000


def read(path: str) -> tuple[geopandas.GeoDataFrame, Array]:
    frame = geopandas.read_file(path, fid_as_index=True, use_arrow=True)
    shapes = np.array(frame.geometry.array)
    if shapely.get_dimensions(shapes[0]) == 2:
        invalid = ~shapely.is_valid(shapes)
        shapes[invalid] = shapely.make_valid(
            shapes[invalid], method="structure", keep_collapsed=False
        )
    return frame, shapes


def within_large(shapes: Array, polygon: Any) -> Array:
    """Halves the shapes again and again, and cuts the polygon down to the box of each half."""
    if len(shapes) < 8 or shapely.get_num_coordinates(polygon) < MANY_VERTICES / 10:
        return shapely.intersection(shapes, polygon)
    bounds = shapely.bounds(shapes)
    order = np.argsort(bounds[:, np.argmax(np.ptp(bounds[:, :2], axis=0))])
    shared = np.empty_like(shapes)
    for half in np.array_split(order, 2):
        box = shapely.total_bounds(shapes[half]) + np.array([-1, -1, 1, 1])
        shared[half] = within_large(shapes[half], shapely.clip_by_rect(polygon, *box))
    return shared


def overlay(shapes: Array, polygons: Array) -> tuple[Array, Array, Array]:
    """The positions of the pairs in both layers, and the parts that they share."""
    tree = shapely.STRtree(shapes)
    dimension = shapely.get_dimensions(shapes[0])
    # The query prepares its own geometries, so the polygons go there.
    if dimension == 0:
        b, a = tree.query(polygons, predicate="contains_properly")
        return a, b, shapes[a]
    if shapely.get_num_coordinates(polygons).max() > MANY_VERTICES:
        shapely.prepare(polygons)
        b, a = tree.query(polygons, predicate="intersects")
        shared = shapes[a]
        crossing = ~shapely.contains_properly(polygons[b], shared)
        for position, polygon in enumerate(polygons):
            own = crossing & (b == position)
            shared[own] = within_large(shared[own], polygon)
    else:
        b, a = tree.query(polygons, predicate="intersects")
        shared = shapely.intersection(shapes[a], polygons[b])
    keep = shapely.get_dimensions(shared) == dimension
    return a[keep], b[keep], shared[keep]


def main() -> None:
    first_path, second_path, out, layer = sys.argv[1:]
    first, shapes = read(first_path)
    second, polygons = read(second_path)
    a, b, shared = overlay(shapes, polygons)
    dimension = shapely.get_dimensions(shapes[0])
    columns = {
        "id_a": first.index.to_numpy()[a],
        "id_b": second.index.to_numpy()[b],
        "a_kind": first["kind"].to_numpy()[a],
        "b_kind": second["kind"].to_numpy()[b],
    }
    if dimension > 0:
        columns["size"] = shapely.area(shared) if dimension == 2 else shapely.length(shared)
    frame = geopandas.GeoDataFrame(columns, geometry=shared, crs=first.crs)
    frame.to_file(out, layer=layer, promote_to_multi=bool(dimension > 0), use_arrow=True)


if __name__ == "__main__":
    main()

"""Groups of near points, and shares of features, with GeoPandas. Both print CSV.

geopandas_digests_peer.py groups LAYER DISTANCE   rows group,id
geopandas_digests_peer.py shares LAYER PARTNERS   rows id,partners,area_m2,pct
"""

import sys

import geopandas
import numpy
import pyarrow
import pyarrow.csv
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components


def read(layer: str) -> geopandas.GeoDataFrame:
    return geopandas.read_file(layer, columns=[], fid_as_index=True, use_arrow=True)


def groups(layer: str, distance: str) -> pyarrow.Table:
    frame = read(layer)
    points = frame.geometry.to_numpy()
    a, b = shapely.STRtree(points).query(points, predicate="dwithin", distance=float(distance))
    a, b = a[a < b], b[a < b]
    graph = coo_array((numpy.ones(len(a), bool), (a, b)), shape=(len(points), len(points)))
    _, labels = connected_components(graph, directed=False)
    members = numpy.flatnonzero(numpy.bincount(labels)[labels] > 1)
    members = members[numpy.argsort(labels[members], kind="stable")]
    _, group = numpy.unique(labels[members], return_inverse=True)
    return pyarrow.table({"group": group + 1, "id": frame.index.to_numpy()[members]})


def shares(layer: str, partners: str) -> pyarrow.Table:
    frame = read(layer)
    features = frame.geometry.to_numpy()
    others = read(partners).geometry.to_numpy()
    # The query prepares its own geometries, so the large ones go there.
    b, a = shapely.STRtree(features).query(others, predicate="intersects")
    order = numpy.argsort(a, kind="stable")
    a, b = a[order], b[order]
    pieces = shapely.intersection(features[a], others[b])
    counts = numpy.bincount(a, minlength=len(features))
    starts = numpy.cumsum(counts) - counts
    whole = shapely.area(features)
    area = numpy.zeros(len(features))
    numpy.maximum.at(area, a, shapely.area(pieces))
    # A union is needed only where several partners each cover a part.
    in_parts = (counts > 1) & (area < whole * (1 - 1e-12))
    for count in numpy.unique(counts[in_parts]):
        rows = numpy.flatnonzero(in_parts & (counts == count))
        own = pieces[starts[rows, None] + numpy.arange(count)]
        area[rows] = shapely.area(shapely.union_all(own, axis=1))
    columns = {"partners": counts, "area_m2": area, "pct": 100 * area / whole}
    return pyarrow.table({"id": frame.index.to_numpy(), **columns})


if __name__ == "__main__":
    table = {"groups": groups, "shares": shares}[sys.argv[1]](*sys.argv[2:])
    pyarrow.csv.write_csv(table, sys.stdout.buffer)

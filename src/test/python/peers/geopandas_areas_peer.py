"""Prints the net areas of a layer as CSV: of the whole layer, or of each value of a field.

Usage: geopandas_areas_peer.py LAYER [FIELD]
"""

import sys

import geopandas


def main() -> None:
    path, *fields = sys.argv[1:]
    layer = geopandas.read_file(path, columns=fields, use_arrow=True)
    areas = layer.dissolve(fields[0]).area if fields else [layer.union_all().area]
    print("net", *areas, sep="\n")


if __name__ == "__main__":
    main()

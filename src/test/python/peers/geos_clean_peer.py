"""Cleans a polygon layer with GEOS 3.14, through Shapely.

geos_clean_peer.py LAYER OUT GAP_WIDTH   writes the layer `cleaned`
"""

import sys

import geopandas
import shapely


def main(layer: str, out: str, gap_width: str) -> None:
    frame = geopandas.read_file(layer, use_arrow=True)
    frame.geometry = shapely.coverage_clean(frame.geometry.values, gap_width=float(gap_width))
    frame.to_file(out, layer="cleaned", use_arrow=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

"""Writes the files in src/test/resources/org/lapwing/internal/io/parquet.

It needs conda-forge's geopandas, pyarrow and libgdal-arrow-parquet, with that ogr2ogr on the PATH.
"""

import datetime as dt
import decimal
import json
import subprocess
import tempfile
import uuid
from pathlib import Path
from typing import Any

import geopandas as gpd
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
import shapely

OUT = Path(__file__).parents[1] / "resources/org/lapwing/internal/io/parquet"
ROWS = 150
SHAPES = {
    "point": ["POINT (1 2)", None, "POINT (3 4)"],
    "linestring": ["LINESTRING Z (1 2 3, 4 5 6)", None, "LINESTRING Z (0 0 1, 1 1 2, 2 0 3)"],
    "polygon": ["POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1))", "POLYGON EMPTY", None],
    "multipoint": [None, "MULTIPOINT ((1 2), (3 4))", "MULTIPOINT ((5 6))"],
    "multilinestring": ["MULTILINESTRING EMPTY", "MULTILINESTRING ((0 0, 1 1), (2 2, 3 3, 4 2))"],
    "multipolygon": [
        "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1)), ((10 0, 11 0, 11 1, 10 0)))",
        None,
        "MULTIPOLYGON EMPTY",
        "MULTIPOLYGON (((20 0, 21 0, 21 1, 20 0)))",
    ],
}


def compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


def moment(i: int) -> dt.datetime:
    return dt.datetime(1969, 12, 25, 1, 2, 3, 250000) + dt.timedelta(days=i)


def sources(i: int) -> list[Any]:
    return [{"set": f"s{k}", "ids": [None, k][: k % 3]} if k != 2 else None for k in range(i % 5)]


def columns() -> dict[str, tuple[Any, Any, Any]]:
    """For each column: its type, the value of a row, and the text that Lapwing gives it."""
    source = pa.struct([("set", pa.string()), ("ids", pa.list_(pa.int32()))])
    return {
        "flag": (pa.bool_(), lambda i: i % 3 == 0, compact),
        "tiny": (pa.int8(), lambda i: i - 100, str),
        "int": (pa.int32(), lambda i: (-1) ** i * (2**31 - 1 - i), str),
        "long": (pa.int64(), lambda i: (-1) ** i * (2**63 - 1 - i * i), str),
        "uint": (pa.uint32(), lambda i: 2**32 - 1 - i, str),
        "ulong": (pa.uint64(), lambda i: 2**63 - 9 + i, str),
        "half": (pa.float16(), lambda i: np.float16(i / 4 - 9.125), lambda v: str(float(v))),
        "float": (pa.float32(), lambda i: float(f"{i}.1"), str),
        "double": (pa.float64(), lambda i: i / 3 + 0.1, str),
        "price": (pa.decimal128(9, 2), lambda i: decimal.Decimal(f"-{i}.25"), str),
        "serial": (pa.decimal128(38, 0), lambda i: decimal.Decimal(10 ** (i % 25)), str),
        "text": (pa.string(), lambda i: f"Straße {i // 4}" * (i % 3), str),
        "blob": (pa.binary(), lambda i: bytes([255, i]), lambda v: v.hex().upper()),
        "uuid": (pa.uuid(), lambda i: bytes([i] * 15 + [9]), lambda v: str(uuid.UUID(bytes=v))),
        "day": (pa.date32(), lambda i: moment(i).date(), str),
        "clock": (pa.time32("ms"), lambda i: dt.time(i % 24, 5, 6), str),
        "utc": (pa.timestamp("ms", "UTC"), moment, lambda v: v.isoformat()[:-3] + "Z"),
        "local": (pa.timestamp("ns"), moment, lambda v: v.isoformat()[:-3] + "Z"),
        "sources": (pa.list_(source), sources, compact),
        "tags": (
            pa.map_(pa.string(), pa.int64()),
            lambda i: [(f'"{k}', k or None) for k in range(i % 3)],
            lambda v: compact(dict(v)),
        ),
    }


def write_values() -> None:
    """The same table in every encoding, page version and codec."""
    arrays, expected = {}, {}
    for n, (name, (kind, value, text)) in enumerate(columns().items()):
        values = [None if (i + n) % 11 == 0 else value(i) for i in range(ROWS)]
        arrays[name] = pa.array(values, kind)
        expected[name] = [None if v is None else text(v) for v in values]
    names = [{"primary": f"n{i}", "other": ["a"] * (i % 3)} if i % 4 else None for i in range(ROWS)]
    arrays["names"] = pa.array(names)
    expected["names.primary"] = [name and name["primary"] for name in names]
    expected["names.other"] = [name and compact(name["other"]) for name in names]
    arrays["geometry"] = pa.array([shapely.Point(i, 1).wkb for i in range(ROWS)])
    table = with_geo(pa.table(arrays))
    (OUT / "values.json").write_text(compact(expected) + "\n")
    delta = dict.fromkeys(["tiny", "int", "long", "uint", "day", "price"], "DELTA_BINARY_PACKED")
    delta |= dict.fromkeys(["half", "float", "double", "ulong"], "BYTE_STREAM_SPLIT")
    delta |= dict.fromkeys(["text", "uuid", "geometry"], "DELTA_BYTE_ARRAY")
    delta |= {"blob": "DELTA_LENGTH_BYTE_ARRAY", "flag": "RLE"}
    second = {"data_page_version": "2.0", "use_dictionary": False, "column_encoding": delta}
    second |= {"store_decimal_as_integer": True}
    paged = {"data_page_size": 1, "write_batch_size": 32}
    variants: dict[str, dict[str, Any]] = {
        "snappy": {"row_group_size": 100, "dictionary_pagesize_limit": 200, **paged},
        "gzip": {"use_dictionary": False, "use_deprecated_int96_timestamps": True},
        "zstd": second,
        "none": second | paged,
        "lz4": {"data_page_version": "2.0", "write_page_checksum": True},
    }
    for codec, options in variants.items():
        path = OUT / f"values-{codec}.parquet"
        pq.write_table(table, path, compression=codec, write_statistics=False, **options)
    pq.write_table(table.select(["geometry"])[:1], OUT / "brotli.parquet", compression="brotli")


def with_geo(table: Any, **column: Any) -> Any:
    described = {"geometry": {"encoding": "WKB", "geometry_types": [], **column}}
    geo = {"version": "1.0.0", "primary_column": "geometry", "columns": described}
    return table.replace_schema_metadata({"geo": compact(geo)})


def write_lots() -> None:
    """Forty squares in a row. Each overlaps the next by 10 square metres."""
    boxes = [shapely.box(500000 + 9 * i, 5500000, 500010 + 9 * i, 5500010) for i in range(40)]
    lots = gpd.GeoDataFrame({"lot": range(40)}, geometry=boxes, crs=25832)
    lots.to_parquet(OUT / "lots-geopandas.parquet", schema_version="1.0.0", row_group_size=10)
    lots.to_parquet(OUT / "lots-geoarrow.parquet", geometry_encoding="geoarrow", row_group_size=10)
    lots.assign(centre=lots.centroid.to_crs(4326)).to_parquet(OUT / "two-geometries.parquet")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "lots.gpkg"
        lots.to_file(source)
        for name, types in ("gdal", "NO"), ("logical", "ONLY"):
            options = ["ROW_GROUP_SIZE=10", f"USE_PARQUET_GEO_TYPES={types}"]
            flags = [word for option in options for word in ("-lco", option)]
            subprocess.run(["ogr2ogr", OUT / f"lots-{name}.parquet", source, *flags], check=True)


def write_shapes() -> None:
    for name, texts in SHAPES.items():
        frame = gpd.GeoDataFrame({"wkt": texts}, geometry=shapely.from_wkt(texts))
        frame.to_parquet(OUT / f"geoarrow-{name}.parquet", geometry_encoding="geoarrow")
    # The great circle along the first one's northern edge reaches 60.38 degrees.
    shapes = [shapely.box(0, 59.9, 20, 60), shapely.box(9.9, 60.3, 10.1, 60.35)]
    table = pa.table({"geometry": [shape.wkb for shape in shapes]})
    pq.write_table(with_geo(table, edges="spherical"), OUT / "spherical.parquet")


def write_systems() -> None:
    """PROJ's PROJJSON, by the text that it was made from."""
    codes = [4326, 4979, 4807, 25832, 3857, 2263, 27572, 3035, 3031, 2056, 5514, 2053, 7415]
    texts = [f"EPSG:{code}" for code in codes] + ["OGC:CRS84", "ESRI:102003"]
    texts.append(
        "+proj=tmerc +lon_0=11 +x_0=70 +ellps=bessel +towgs84=598,73,418,0.2,0.04,-2.4,6.7"
    )
    systems = {text: pyproj.CRS(text).to_json_dict() for text in texts}
    (OUT / "systems.json").write_text(compact(systems) + "\n")


if __name__ == "__main__":
    OUT.mkdir(parents=True, exist_ok=True)
    for old in OUT.glob("*.parquet"):
        old.unlink()
    write_values()
    write_lots()
    write_shapes()
    write_systems()

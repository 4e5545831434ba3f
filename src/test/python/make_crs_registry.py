"""Writes the tables of org.lapwing.internal.crs.Registry from PROJ's proj.db.

Run from the project's root, with Debian's python3-gdal and proj-data:

    /usr/bin/python3 src/test/python/make_crs_registry.py

The README beside the tables gives their columns, origin and licence.
"""

import gzip
import math
import re
import sqlite3
from collections import defaultdict
from pathlib import Path

from osgeo import gdal, osr

OUT = Path("src/main/resources/org/lapwing/internal/crs/registry")
DB = sqlite3.connect("file:/usr/share/proj/proj.db?mode=ro", uri=True)
WGS84_DATUM = 6326
# ETRS89, NAD83, GDA94, GDA2020 and SIRGAS 2000 lie within about 2 m of WGS 84.
NEAR_WGS84 = (6258, 6269, 6283, 1168, 6674)
# Lapwing knows the distortion of these projections without a box.
QUICK = re.compile(
    r'PROJECTION\["(Transverse_Mercator|Mercator|Lambert_Conformal_Conic_.SP"|Albers)'
)
COORDINATE_FRAME_METHODS = (9607, 9636, 1032, 1038, 1056, 1057)


def key(name: str) -> str:
    """As Definition.key."""
    return re.sub("^d_|ensemble$|[^a-z0-9]", "", name.lower())


def write(name: str, lines: list[str]) -> None:
    text = "\n" + "\n".join(lines) + "\n"
    (OUT / f"{name}.tsv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


def true_box(crs: osr.SpatialReference) -> str:
    """The box of the CRS's area of use, if no area in it is distorted by 1.9% or more."""
    use = crs.GetAreaOfUse()
    if not crs.IsProjected() or use is None:
        return ""
    lonlat = osr.SpatialReference()
    a, b = crs.GetSemiMajor(), crs.GetSemiMinor()
    lonlat.ImportFromProj4(f"+proj=longlat +a={a} +b={b}")
    plane = osr.SpatialReference()
    plane.ImportFromProj4(
        re.sub(r"\+(towgs84|nadgrids|datum|ellps)=\S+", "", crs.ExportToProj4()) + f" +a={a} +b={b}"
    )
    if use.west_lon_degree > use.east_lon_degree:
        return ""
    corners = osr.CoordinateTransformation(lonlat, plane).TransformPoints(
        [
            (x, y)
            for x in (use.west_lon_degree, use.east_lon_degree)
            for y in (use.south_lat_degree, use.north_lat_degree)
        ]
    )
    xs, ys = [p[0] for p in corners], [p[1] for p in corners]
    margin = 50_000 / crs.GetLinearUnits()
    box = (min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)
    inverse = osr.CoordinateTransformation(plane, lonlat)
    e2 = 1 - (b / a) ** 2
    for i in range(25):
        x = box[0] + (box[2] - box[0]) * (i % 5) / 4
        y = box[1] + (box[3] - box[1]) * (i // 5) / 4
        p, q, r = inverse.TransformPoints([(x, y), (x + 10, y), (x, y + 10)])
        cell = abs((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]))
        lat = math.radians(p[1])
        weight = a * a * (1 - e2) * math.cos(lat) / (1 - e2 * math.sin(lat) ** 2) ** 2
        ground = cell * math.radians(1) ** 2 * weight
        if not abs(ground / (10 * crs.GetLinearUnits()) ** 2 - 1) < 0.019:
            return ""
    return " ".join(str(round(v, -3)).removesuffix(".0") for v in box)


def export(crs: osr.SpatialReference, dialect: str) -> str:
    """Empty where the dialect cannot express the CRS."""
    try:
        text = str(crs.ExportToWkt([f"FORMAT={dialect}"]))
    except RuntimeError:
        return ""
    return text if text.startswith(("PROJCS", "GEOGCS")) else ""


def definitions(names: dict[str, list[int | str]]) -> None:
    """EPSG and ESRI share no code, so one number names a CRS. Current EPSG codes come first."""
    blocks = defaultdict(list)
    known = set()
    for authority, text_code, name in DB.execute(
        """select auth_name, code, name from crs_view
           where auth_name in ('EPSG', 'ESRI') and type in ('projected', 'geographic 2D')
           order by auth_name, deprecated, cast(code as integer)"""
    ).fetchall():
        code = int(text_code)
        crs = osr.SpatialReference()
        try:
            crs.SetFromUserInput(f"{authority}:{code}")
        except RuntimeError:
            continue
        wkt, esri = export(crs, "WKT1_GDAL"), export(crs, "WKT1_ESRI")
        wkt, esri = wkt or esri, esri or wkt
        if code in known or not wkt:
            continue
        try:
            box = "" if QUICK.search(wkt) else true_box(crs)
        except (RuntimeError, TypeError, ValueError):
            box = ""
        known.add(code)
        blocks[code // 1000].append(f"{code}\t{authority}\t{wkt}\t{esri}\t{box}")
        for alias in (esri.split('"')[1], name, *aliases("_crs", authority, code)):
            names[f"crs:{key(alias)}"].append(code)
    for block, lines in blocks.items():
        write(str(block), lines)
    for code, flat in DB.execute(
        """select code, horiz_crs_code from compound_crs where auth_name = 'EPSG' union
           select a.code, min(b.code) from geodetic_crs a join geodetic_crs b using (datum_code)
           where a.auth_name = 'EPSG' and b.auth_name = 'EPSG' and a.type = 'geographic 3D'
             and b.type = 'geographic 2D' and not b.deprecated group by a.code"""
    ):
        names[f"flat:{code}"].append(int(flat))


def aliases(table: str, authority: str, code: int) -> list[str]:
    return [n for t, n in ALIASES[authority, str(code)] if t.endswith(table)]


def greenwich_datums() -> dict[int, int]:
    """Maps a datum such as NTF (Paris) to its twin on the meridian of Greenwich."""
    rows = DB.execute(
        """select s.datum_code, t.datum_code from other_transformation o
           join geodetic_crs s on s.auth_name = 'EPSG' and s.code = o.source_crs_code
           join geodetic_crs t on t.auth_name = 'EPSG' and t.code = o.target_crs_code
           join geodetic_datum d on d.auth_name = 'EPSG' and d.code = t.datum_code
           where o.auth_name = 'EPSG' and o.method_code = 9601 and not o.deprecated
             and d.prime_meridian_code = 8901 order by o.code desc"""
    )
    return {int(source): int(target) for source, target in rows}


def datums(names: dict[str, list[int | str]]) -> None:
    twins = greenwich_datums()
    for code, name, a, b, inverse in DB.execute(
        """select d.code, d.name, e.semi_major_axis * u.conv_factor,
             e.semi_minor_axis * u.conv_factor, e.inv_flattening from geodetic_datum d
           join ellipsoid e on e.auth_name = d.ellipsoid_auth_name and e.code = d.ellipsoid_code
           join unit_of_measure u on u.auth_name = e.uom_auth_name and u.code = e.uom_code
           where d.auth_name = 'EPSG' order by d.deprecated, d.code"""
    ).fetchall():
        inverse = inverse or (0 if a == b else a / (a - b))
        cell = f"{twins.get(int(code), int(code))} {a:.12g} {inverse:.12g}"
        for alias in (name, *aliases("geodetic_datum", "EPSG", code)):
            names[f"datum:{key(alias)}"].append(cell)
    for code, datum in DB.execute(
        """select code, datum_code from geodetic_crs where auth_name = 'EPSG'
           and type = 'geographic 2D' and not deprecated order by code"""
    ):
        names[f"on:{twins.get(int(datum), int(datum))}"].append(int(code))


def shifts() -> list[str]:
    """Helmert shifts as position vectors: the most accurate first, then the widest, then none."""
    factor = dict(DB.execute("select code, conv_factor from unit_of_measure").fetchall())
    found = defaultdict(list)
    for row in DB.execute(
        """select s.datum_code, t.datum_code, h.method_code, coalesce(h.accuracy, 999),
              e.west_lon, e.south_lat, e.east_lon, e.north_lat,
              tx, ty, tz, translation_uom_code, rx, ry, rz, rotation_uom_code,
              scale_difference, scale_difference_uom_code, px, py, pz
            from helmert_transformation_table h
            join geodetic_crs s on s.auth_name = h.source_crs_auth_name
              and s.code = h.source_crs_code and s.type = 'geographic 2D'
            join geodetic_crs t on t.auth_name = h.target_crs_auth_name
              and t.code = h.target_crs_code and t.type = 'geographic 2D'
            join usage u on u.object_table_name = 'helmert_transformation'
              and u.object_auth_name = h.auth_name and u.object_code = h.code
            join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
            where h.auth_name = 'EPSG' and not h.deprecated and h.rate_tx is null
              and not exists (select 1 from supersession
                where superseded_table_name = 'helmert_transformation'
                  and replacement_table_name = 'helmert_transformation'
                  and superseded_code = h.code and same_source_target_crs)
            order by h.code desc"""
    ):
        datum, target, method, accuracy, *area = row[:8]
        sign = -1 if int(method) in COORDINATE_FRAME_METHODS else 1
        move = [v * factor[row[11]] for v in row[8:11]]
        rx, ry, rz = (sign * v * factor[row[15]] if v else 0 for v in row[12:15])
        scale = row[16] * factor[row[17]] if row[16] else 0
        px, py, pz = (v or 0 for v in row[18:21])
        # A Molodensky-Badekas pivot folds into the translation.
        turned = (
            px - rz * py + ry * pz,
            rz * px + py - rx * pz,
            -ry * px + rx * py + pz,
        )
        move = [m + p - (1 + scale) * t for m, p, t in zip(move, (px, py, pz), turned)]
        seconds = [math.degrees(r) * 3600 for r in (rx, ry, rz)]
        size = ((area[2] - area[0]) % 360 or 360) * (area[3] - area[1])
        values = [*area, *move, *seconds, scale * 1e6]
        found[int(datum), int(target)].append((accuracy, -size, any(values[4:]), values))
    for (datum, target), rows in list(found.items()):
        if target in NEAR_WGS84 and (datum, WGS84_DATUM) not in found:
            found[datum, WGS84_DATUM] = [(row[0] + 2, *row[1:]) for row in rows]
    lines = []
    for (datum, target), rows in sorted(found.items()):
        rows.sort(key=lambda row: row[:3])
        cells = [" ".join(f"{v:.9g}" for v in (row[0], *row[3])) for row in rows]
        lines.append("\t".join([f"{datum}>{target}", *cells]))
    return lines


ALIASES = defaultdict(list)
for table, authority, code, alias in DB.execute(
    "select table_name, auth_name, code, alt_name from alias_name"
):
    ALIASES[authority, str(code)].append((table, alias))


def main() -> None:
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
    osr.UseExceptions()
    OUT.mkdir(parents=True, exist_ok=True)
    names: dict[str, list[int | str]] = defaultdict(list)
    definitions(names)
    datums(names)
    write(
        "names",
        ["\t".join([n, *map(str, dict.fromkeys(c))]) for n, c in sorted(names.items())],
    )
    write("shifts", shifts())


if __name__ == "__main__":
    main()

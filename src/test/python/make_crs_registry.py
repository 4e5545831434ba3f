"""Writes the tables of org.lapwing.internal.crs.definition.Registry from PROJ's proj.db.

Run from the project's root, with the pyproj and the GDAL that `.ci/run tools` installs:

    ~/.cache/lapwing/proj/bin/python src/test/python/make_crs_registry.py

The README beside the tables gives their columns, origin and licence.
"""

import gzip
import math
import re
import sqlite3
import subprocess
import warnings
from collections import defaultdict
from pathlib import Path

from pyproj import CRS, Proj, datadir
from pyproj.exceptions import ProjError

OUT = Path("src/main/resources/org/lapwing/internal/crs/registry")
DB = sqlite3.connect(f"file:{datadir.get_data_dir()}/proj.db?mode=ro", uri=True)
WGS84_DATUM = 6326
ETRS89_DATUM = 6258
NAD83_DATUM = 6269
GREENLAND_1996_DATUM = 6747
UNKNOWN_ACCURACY = 999
# PROJ prefers this one grid for the United States to the older ones for each state.
NADCON5_TO_HARN = 8556
# Lapwing finds the distortion of these projections at once, and needs no box.
QUICK = re.compile(
    r'PROJECTION\["(Transverse_Mercator"|Mercator|Lambert_Conformal_Conic_.SP"|Albers)'
)
COORDINATE_FRAME_METHODS = (9607, 9636, 1032, 1038, 1056, 1057, 1132, 1133, 1140)
# Prints each code that Debian's GDAL knows, with its two texts.
DEBIAN_TEXTS = """
from osgeo import gdal, osr
gdal.PushErrorHandler("CPLQuietErrorHandler")
gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
for authority in "EPSG", "ESRI":
    for info in osr.GetCRSInfoListFromDatabase(authority):
        crs = osr.SpatialReference()
        if crs.SetFromUserInput(f"{authority}:{info.code}") == 0:
            texts = [crs.ExportToWkt([f"FORMAT=WKT1_{form}"]) or "" for form in ("GDAL", "ESRI")]
            print(f"{authority}:{info.code}", *texts, sep="\\t")
"""

Names = dict[str, list[int | str]]
# Accuracy, the negated size of the area of use, whether it moves, and the values of a cell.
Shift = tuple[float, float, bool, list[float]]


def key(name: str) -> str:
    """As Definition.key."""
    return re.sub("^d_|ensemble$|[^a-z0-9+]", "", name.lower())


def write(name: str, lines: list[str]) -> None:
    text = "\n" + "\n".join(lines) + "\n"
    (OUT / f"{name}.tsv.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


def true_box(crs: CRS) -> list[float]:
    """The box of the CRS's area of use, if no area in it is distorted by 0.95% or more."""
    use = crs.area_of_use
    if use is None or use.west > use.east or use.east - use.west > 40:
        return []
    unit = crs.axis_info[0].unit_conversion_factor
    try:
        plane = Proj(crs)
    except ProjError:
        # PROJ lacks the formulas of a few small national grids, which distort little.
        origin = [
            p.value * p.unit_conversion_factor / unit
            for p in crs.coordinate_operation.params
            if re.search("easting|northing", p.name, re.IGNORECASE)
        ]
        reach = 500_000 / unit
        return [v + side * reach for side in (-1, 1) for v in origin] if len(origin) == 2 else []
    xs, ys = plane([use.west, use.east] * 2, [use.south, use.south, use.north, use.north])
    margin = 50_000 / unit
    box = [min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin]
    for i in range(25):
        x = box[0] + (box[2] - box[0]) * (i % 5) / 4
        y = box[1] + (box[3] - box[1]) * (i // 5) / 4
        step = 100 / unit
        corners = plane([x, x + step, x + step, x], [y, y, y + step, y + step], inverse=True)
        ground = abs(crs.get_geod().polygon_area_perimeter(*corners)[0])
        if not abs(ground / 100**2 - 1) < 0.0095:
            return []
    return box


def export(crs: CRS, dialect: str) -> str:
    """Empty where the dialect cannot express the CRS."""
    try:
        text = str(crs.to_wkt(dialect, output_axis_rule=dialect == "WKT1_GDAL"))
    except ProjError:
        return ""
    return text if text.startswith(("PROJCS", "GEOGCS")) else ""


def older_texts() -> dict[str, list[str]]:
    """EPSG has renamed many CRSs. Their older names are the ones that every program knows."""
    command = ["/usr/bin/python3", "-X", "utf8", "-c", DEBIAN_TEXTS]
    lines = subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout
    rows = [line.split("\t") for line in lines.splitlines()]
    return {
        name: [text if text.startswith(("PROJCS", "GEOGCS")) else "" for text in texts]
        for name, *texts in rows
        if any(text.startswith(("PROJCS", "GEOGCS")) for text in texts)
    }


def definitions(names: Names) -> None:
    """One number names a CRS: EPSG's, if Esri has the same. Current EPSG codes come first."""
    blocks = defaultdict(list)
    known = set()
    older = older_texts()
    for authority, text_code, name in DB.execute(
        """select auth_name, code, name from crs_view
           where auth_name in ('EPSG', 'ESRI') and type in ('projected', 'geographic 2D')
           order by auth_name, deprecated, cast(code as integer)"""
    ).fetchall():
        if not str(text_code).isdigit() or int(text_code) in known:
            continue
        code = int(text_code)
        crs = CRS.from_authority(authority, code).to_2d()
        wkt, esri = older.get(f"{authority}:{code}") or [
            export(crs, dialect) for dialect in ("WKT1_GDAL", "WKT1_ESRI")
        ]
        # Where neither dialect has the method, Lapwing reads WKT 2.
        wkt, esri = wkt or esri or crs.to_wkt("WKT2_2015"), esri or wkt
        box = true_box(crs) if crs.is_projected and not QUICK.search(wkt) else []
        spherical = crs.is_projected and (
            crs.coordinate_operation.method_name.endswith("(Spherical)") or "Plate_Carree" in esri
        )
        known.add(code)
        cells = [authority, wkt, esri, " ".join(f"{round(v, -3):.0f}" for v in box)]
        blocks[code // 1000].append("\t".join([str(code), *cells, "sphere" if spherical else ""]))
        for alias in ((esri or wkt).split('"')[1], name, *aliases("_crs", authority, code)):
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


def stand_ins() -> dict[int, int]:
    """Maps a datum such as NTF (Paris) to its twin on the meridian of Greenwich, and a
    realization of ETRS89 or WGS 84 to that datum."""
    return dict(
        DB.execute(
            """select s.datum_code, t.datum_code from other_transformation o
               join geodetic_crs s on s.auth_name = 'EPSG' and s.code = o.source_crs_code
               join geodetic_crs t on t.auth_name = 'EPSG' and t.code = o.target_crs_code
               join geodetic_datum d on d.auth_name = 'EPSG' and d.code = t.datum_code
               where o.auth_name = 'EPSG' and o.method_code = 9601 and not o.deprecated
                 and d.prime_meridian_code = 8901 order by o.code desc"""
        ).fetchall()
        + DB.execute(
            "select member_code, ensemble_code from geodetic_datum_ensemble_member"
        ).fetchall()
    )


def datums(names: Names) -> None:
    """Under each name, the datums whose own name it is come before those that have it as alias."""
    rows = DB.execute(
        """select d.auth_name, d.code, d.name, e.semi_major_axis * u.conv_factor,
             e.semi_minor_axis * u.conv_factor, e.inv_flattening from geodetic_datum d
           join ellipsoid e on e.auth_name = d.ellipsoid_auth_name and e.code = d.ellipsoid_code
           join unit_of_measure u on u.auth_name = e.uom_auth_name and u.code = e.uom_code
           where d.auth_name = 'EPSG' or (d.auth_name = 'ESRI' and not d.deprecated
             and typeof(d.code) = 'integer')
           order by d.auth_name, d.deprecated, d.code"""
    ).fetchall()
    for own in (True, False):
        for authority, code, name, a, b, inverse in rows:
            inverse = inverse or (0 if b in (a, None) else a / (a - b))
            cell = f"{STAND_INS.get(code, code)} {a:.12g} {inverse:.12g}"
            others = aliases("geodetic_datum", authority, code)
            for alias in [name] * (authority == "EPSG") if own else [name, *others]:
                names[f"datum:{key(alias)}"].append(cell)
    # GDAL 2 and older wrote CH1903+ without its sign.
    names["datum:ch1903"] += names["datum:ch1903+"]
    systems = DB.execute(
        """select code, datum_code from geodetic_crs where auth_name = 'EPSG'
           and type = 'geographic 2D' and not deprecated order by code"""
    ).fetchall()
    for code, datum in sorted(systems, key=lambda system: system[1] in STAND_INS):
        names[f"on:{STAND_INS.get(datum, datum)}"].append(code)


def helmerts(authority: str) -> dict[tuple[int, int], list[Shift]]:
    """An authority's current Helmert shifts between two datums, as position vectors."""
    factor = dict(DB.execute("select code, conv_factor from unit_of_measure").fetchall())
    found = defaultdict(list)
    for row in DB.execute(
        """select s.datum_code, t.datum_code, h.method_code, coalesce(h.accuracy, ?),
              e.west_lon, e.south_lat, e.east_lon, e.north_lat,
              tx, ty, tz, translation_uom_code, rx, ry, rz, rotation_uom_code,
              scale_difference, scale_difference_uom_code, px, py, pz
            from helmert_transformation_table h
            join geodetic_crs s on s.auth_name = h.source_crs_auth_name
              and s.code = h.source_crs_code and typeof(s.datum_code) = 'integer'
            join geodetic_crs t on t.auth_name = h.target_crs_auth_name
              and t.code = h.target_crs_code and typeof(t.datum_code) = 'integer'
            join usage u on u.object_table_name = 'helmert_transformation'
              and u.object_auth_name = h.auth_name and u.object_code = h.code
            join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
            where h.auth_name = ? and not h.deprecated and h.rate_tx is null
              and h.epoch is null
              and not exists (select 1 from supersession
                where superseded_table_name = 'helmert_transformation'
                  and replacement_table_name = 'helmert_transformation'
                  and superseded_code = h.code and same_source_target_crs)
            order by h.code desc""",
        (UNKNOWN_ACCURACY, authority),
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
        pair = STAND_INS.get(datum, datum), STAND_INS.get(target, target)
        # ETRS89 has one shift of its own to WGS 84. Lapwing's formula is for small rotations.
        national = datum != ETRS89_DATUM and pair == (ETRS89_DATUM, WGS84_DATUM)
        if pair[0] != pair[1] and not national and max(map(abs, seconds)) < 100:
            found[pair].append((accuracy, -size, any(values[4:]), values))
    return found


def holds(outer: Shift, inner: Shift) -> bool:
    """Whether the first shift's area of use holds the second's."""
    west, south, east, north = outer[3][:4]
    width = (east - west) % 360 or 360
    start, end = (inner[3][0] - west) % 360, (inner[3][2] - west) % 360
    return (width == 360 or start <= end <= width) and south <= inner[3][1] <= inner[3][3] <= north


def shifts() -> list[str]:
    """For each pair of datums: the most accurate first, then the widest, then none."""
    found = helmerts("EPSG")
    # A datum that was surveyed by satellite lies within about 2 m of WGS 84, unless a shift says
    # otherwise. EPSG gives nearly all of those a geocentric CRS.
    near = {
        STAND_INS.get(datum, datum)
        for (datum,) in DB.execute(
            """select d.code from geodetic_crs c
               join geodetic_datum d on d.auth_name = 'EPSG' and d.code = c.datum_code
               where c.auth_name = 'EPSG' and c.type = 'geocentric'
                 and d.ellipsoid_code in (7019, 7030, 1024, 1025, 7054)"""
        )
    } | {NAD83_DATUM, GREENLAND_1996_DATUM}
    large = {
        pair for pair, rows in found.items() for row in rows if max(map(abs, row[3][4:7])) > 10
    }
    sure = {WGS84_DATUM} | {pair[0] for pair in set(found) - large if pair[1] == WGS84_DATUM}
    # Of two that a large shift parts, the target is the local one, unless it is surely near.
    near -= {a if b in sure else b for a, b in large if {a, b} <= near} - sure
    stated = {pair: list(rows) for pair, rows in found.items()}
    for (datum, target), rows in stated.items():
        if datum in near and (target, datum) not in stated:
            # Negated parameters undo a shift to within a few centimetres.
            datum, target = target, datum
            rows = [(*row[:3], row[3][:4] + [-v for v in row[3][4:]]) for row in rows]
        if target in near and datum not in near and target != WGS84_DATUM:
            direct = stated.get((datum, WGS84_DATUM), [])
            # Only where no direct shift holds, so these come last.
            found[datum, WGS84_DATUM] += [
                (max([row[0] + 2] + [other[0] + 0.01 for other in direct]), *row[1:])
                for row in rows
                if not any(holds(other, row) for other in direct)
            ]
    for datum in near - {WGS84_DATUM}:
        if not found[datum, WGS84_DATUM]:
            found[datum, WGS84_DATUM] = [(2, 0, False, [-180, -90, 180, 90] + [0] * 7)]
    for (datum, target), rows in helmerts("ESRI").items():
        if target == WGS84_DATUM and not found[datum, target]:
            found[datum, target] = rows
    lines = []
    for (datum, target), rows in sorted(found.items()):
        rows.sort(key=lambda row: row[:3])
        cells = [" ".join(f"{v:.9g}" for v in (row[0], *row[3])) for row in rows]
        if cells:
            lines.append("\t".join([f"{datum}>{target}", *dict.fromkeys(cells)]))
    return lines


def grids() -> list[str]:
    """EPSG's shifts by grids of latitude and longitude, by datum and by file.

    As in PROJ, the most accurate comes first, and then the one for the smallest area.
    """
    found = defaultdict(list)
    for datum, target, method, accuracy, *area, inverse, official, name, old_name in DB.execute(
        """select s.datum_code, t.datum_code, g.method_name, coalesce(g.accuracy, ?),
              e.west_lon, e.south_lat, e.east_lon, e.north_lat,
              a.inverse_direction, g.grid_name, a.proj_grid_name, a.old_proj_grid_name
            from grid_transformation g
            join grid_alternatives a on a.original_grid_name = g.grid_name
            join geodetic_crs s on s.auth_name = 'EPSG' and s.code = g.source_crs_code
            join geodetic_crs t on t.auth_name = 'EPSG' and t.code = g.target_crs_code
            join usage u on u.object_table_name = 'grid_transformation'
              and u.object_auth_name = g.auth_name and u.object_code = g.code
            join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
            where g.auth_name = 'EPSG' and not g.deprecated
              and a.proj_method in ('hgridshift', 'gridshift')
            order by coalesce(g.accuracy, ?), a.proj_grid_name = '', g.code != ?,
              (e.east_lon - e.west_lon + 360 * (e.east_lon < e.west_lon))
                * (e.north_lat - e.south_lat), g.method_name like 'NADCON5%' desc, g.code desc""",
        (UNKNOWN_ACCURACY, UNKNOWN_ACCURACY, NADCON5_TO_HARN),
    ):
        pair = [STAND_INS.get(d, d) for d in (datum, target)][:: -1 if inverse else 1]
        # An official file that PROJ has inverted, or converted from NTv1, cannot be used as it is.
        given = [name, old_name, "" if inverse or method == "NTv1" else official]
        files = [n.lower() for n in given if n and re.fullmatch(r"(?i)\S+\.(tif|gsb)", n)]
        numbers = [f"{v:.9g}" for v in (*pair, accuracy, *area)]
        cell = " ".join([*numbers, method.split()[0], *dict.fromkeys(files)])
        if files and pair[0] != pair[1]:
            for row in [f"on:{d}" for d in pair] + [f"file:{n}" for n in files]:
                found[row].append(cell)
    return ["\t".join([row, *dict.fromkeys(cells)]) for row, cells in sorted(found.items())]


STAND_INS = stand_ins()
ALIASES = defaultdict(list)
for table, authority, code, alias in DB.execute(
    "select table_name, auth_name, code, alt_name from alias_name"
):
    ALIASES[authority, str(code)].append((table, alias))


def main() -> None:
    warnings.simplefilter("ignore")
    OUT.mkdir(parents=True, exist_ok=True)
    names: Names = defaultdict(list)
    definitions(names)
    datums(names)
    write(
        "names",
        ["\t".join([n, *map(str, dict.fromkeys(c))]) for n, c in sorted(names.items())],
    )
    write("shifts", shifts())
    write("grids", grids())


if __name__ == "__main__":
    main()

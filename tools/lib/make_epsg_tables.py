"""Prints core/terrain/epsg-tables.inc, from the copy of the EPSG dataset that PROJ carries.

Usage: python3 tools/lib/make_epsg_tables.py > core/terrain/epsg-tables.inc
It needs pyproj. core/terrain/epsg.c declares the columns.
"""
import math
import os
import re
import sqlite3
import warnings
from typing import Any, Iterable, Iterator

import numpy as np
import pyproj

Row = tuple[Any, ...]

DATABASE = sqlite3.connect(os.path.join(pyproj.datadir.get_data_dir(), "proj.db"))
# EPSG's codes of the methods that core/terrain/projection.c computes.
METHODS = {9807: "TM", 9801: "LCC", 9802: "LCC", 9822: "AEA", 9820: "LAEA", 1027: "LAES",
           9810: "POLAR", 9829: "POLAR", 9804: "MERC", 9805: "MERC", 9841: "MERC", 1024: "WEB",
           1028: "EQC", 1029: "EQC", 9823: "EQC", 9842: "EQC"}
TOLERANCE = 0.002


def query(text: str, *values: Any) -> list[Row]:
    return DATABASE.execute(text, values).fetchall()


def spell(value: Any) -> str:
    return value if isinstance(value, str) else f"{value + 0:.12g}"


def print_table(kind: str, name: str, rows: Iterable[Row]) -> None:
    print(f"\nstatic const {kind} {name}[] = {{")
    line = ""
    for row in rows:
        entry = "{" + ",".join(map(spell, row)) + "},"
        if len(line + entry) > 100:
            print(line)
            line = ""
        line += entry
    print(line + "\n};")


def units(kind: str) -> dict[int, float]:
    return dict(query("""SELECT code, conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG'
        AND type = ? AND conv_factor AND name NOT LIKE '% per %' ORDER BY code""", kind))


def first_axes(table: str) -> list[Row]:
    """Each system's code, and the unit and direction of its first axis."""
    return query(f"""SELECT s.code, a.uom_code, a.orientation FROM {table} s JOIN axis a
        ON a.coordinate_system_auth_name = s.coordinate_system_auth_name
        AND a.coordinate_system_code = s.coordinate_system_code AND coordinate_system_order = 1
        WHERE s.auth_name = 'EPSG' AND s.code < 32767 ORDER BY s.code""")


def ellipsoids() -> Iterator[Row]:
    for code, in query("SELECT code FROM ellipsoid WHERE auth_name = 'EPSG' ORDER BY code"):
        shape = pyproj.crs.Ellipsoid.from_epsg(code)
        yield code, shape.semi_major_metre, shape.inverse_flattening


def meridians() -> Iterator[Row]:
    for code, in query("SELECT code FROM prime_meridian WHERE auth_name = 'EPSG' ORDER BY code"):
        meridian: Any = pyproj.crs.PrimeMeridian.from_epsg(code)
        yield code, round(math.degrees(meridian.longitude * meridian.unit_conversion_factor), 8)


def globes() -> Iterator[Row]:
    for code, unit, _ in first_axes("geodetic_crs"):
        for datum, ellipsoid in query("""SELECT d.code, d.ellipsoid_code FROM geodetic_crs s
                JOIN geodetic_datum d ON d.auth_name = 'EPSG' AND d.code = s.datum_code
                WHERE s.auth_name = 'EPSG' AND s.code = ? AND s.type LIKE 'geographic%'""", code):
            meridian: Any = pyproj.CRS.from_epsg(code).prime_meridian
            yield (code, datum, ellipsoid, unit if unit in units("angle") else 9102,
                   round(math.degrees(meridian.longitude * meridian.unit_conversion_factor), 8))


def shifts() -> Iterator[Row]:
    """Helmert transformations to WGS 84: for each datum, the most accurate and most local first."""
    metres, radians, ratios = units("length"), units("angle"), units("scale")
    text = """SELECT s.datum_code, west_lon, south_lat, east_lon, north_lat, accuracy,
        method_code, tx, ty, tz, translation_uom_code, rx, ry, rz, rotation_uom_code,
        scale_difference, scale_difference_uom_code FROM helmert_transformation t
        JOIN geodetic_crs s ON s.auth_name = 'EPSG' AND s.code = t.{}_crs_code
        JOIN usage u ON object_table_name = 'helmert_transformation'
            AND object_auth_name = 'EPSG' AND object_code = t.code
        JOIN extent e ON e.auth_name = 'EPSG' AND e.code = u.extent_code
        WHERE t.auth_name = 'EPSG' AND {}_crs_code = 4326 AND NOT t.deprecated
            AND method_code IN (9603, 9606, 9607) AND accuracy < 999
            AND t.code NOT IN (SELECT superseded_code FROM supersession WHERE same_source_target_crs
                AND replacement_table_name = 'helmert_transformation')
        ORDER BY s.datum_code, accuracy,
            (east_lon - west_lon + 360 * (east_lon < west_lon)) * (north_lat - south_lat)"""
    rows = [(*row, 1) for row in query(text.format("source", "target"))]
    # A few datums have only a transformation from WGS 84. With every sign changed, it leads back.
    served = {row[0] for row in rows}
    rows += [(*row, -1) for row in query(text.format("target", "source")) if row[0] not in served]
    # A datum that differs from another only in its prime meridian has the same shifts.
    twins: dict[int, int] = dict(query("""SELECT t.datum_code, s.datum_code
        FROM other_transformation o
        JOIN geodetic_crs s ON s.auth_name = 'EPSG' AND s.code = source_crs_code
        JOIN geodetic_crs t ON t.auth_name = 'EPSG' AND t.code = target_crs_code
        WHERE o.auth_name = 'EPSG' AND method_code = 9601 AND s.name LIKE t.name || ' (%'"""))
    rows += [(twins[datum], *rest) for datum, *rest in rows if datum in twins]
    for *head, method, tx, ty, tz, length, rx, ry, rz, angle, scale, ratio, sign in rows:
        # Method 9607 turns the frame, where 9606 turns the point.
        seconds = math.degrees(radians.get(angle, 0)) * (-3600 if method == 9607 else 3600)
        values = ([round(t * metres[length], 2) for t in (tx, ty, tz)]
                  + [round((r or 0) * seconds, 4) + 0.0 for r in (rx, ry, rz)]
                  + [round((scale or 0) * ratios.get(ratio, 0) * 1e6, 3)])
        while len(values) > 1 and not values[-1]:
            values.pop()
        yield (*head, "{" + ",".join(spell(sign * value or 0) for value in values) + "}")


def datum_names() -> Iterator[Row]:
    """What EPSG and Esri call the datums, spelled as furlong_wkt_fold spells names."""
    known = {row[1] for row in globes()}
    codes: dict[str, int] = {}
    for code, name in query("""SELECT code, name FROM geodetic_datum WHERE auth_name = 'EPSG'
            ORDER BY deprecated, code""") + query("""SELECT code, alt_name FROM alias_name
            WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND source != 'EPSG'
            ORDER BY code"""):
        if code in known:
            codes.setdefault(re.sub("^d_| ensemble$|[^a-z0-9]", "", name.lower()), code)
    return ((code, f'"{name}"') for name, code in sorted(codes.items()))


def is_true_to_scale(system: Any) -> bool:
    """Whether lengths on the map are those on the ground, wherever the system is meant for."""
    west, south, east, north = system.area_of_use.bounds
    places = np.meshgrid(np.linspace(west, east + 360 * (east < west), 9),
                         np.linspace(south, north, 9))
    try:
        forward = pyproj.Transformer.from_crs(4326, system, always_xy=True).transform
    except pyproj.exceptions.ProjError:
        return False
    ones = np.ones_like(places[0])
    for azimuth in (0, 45, 90, 135):
        ends = pyproj.Geod(ellps="WGS84").fwd(places[0], places[1], azimuth * ones, 1000 * ones)
        steps = np.subtract(forward(ends[0], ends[1]), forward(places[0], places[1]))
        scales = np.hypot(*steps) * system.axis_info[0].unit_conversion_factor / 1000
        # The odd step crosses from one datum shift's area into another's.
        if not np.quantile(abs(scales - 1), 0.97) < TOLERANCE:
            return False
    return True


def grid(system: Any, unit: int) -> Row:
    conversion = system.coordinate_operation
    method = METHODS.get(int(conversion.method_code))
    if not method:
        return unit, "{FLAT}" if is_true_to_scale(system) else "{OTHER}"
    given = {int(p.code): p.value * p.unit_conversion_factor for p in conversion.params}

    def first(*codes: int, default: float = 0) -> float:
        return next((given[code] for code in codes if code in given), default)

    latitude = first(8801, 8821, 8832)
    parallel = first(8823, default=latitude if method in ("LCC", "POLAR") else 0)
    angles = [round(math.degrees(angle), 7) for angle in
              (latitude, first(8802, 8822, 8833), parallel,
               first(8824, default=parallel if method == "LCC" else 0))]
    # Each is rounded to about a centimetre on the ground.
    values = [round(first(8805, default=1), 9), round(first(8806, 8826), 2),
              round(first(8807, 8827), 2), *angles]
    while not values[-1]:
        values.pop()
    return unit, "{" + ",".join([method, *map(spell, values)]) + "}"


def projected() -> tuple[list[Row], list[Row]]:
    """The distinct grids, and runs of codes that take grids in turn on one globe."""
    grids: list[Row] = []
    runs: list[list[int]] = []
    for code, unit, _ in first_axes("projected_crs"):
        (globe,), = query("""SELECT geodetic_crs_code FROM projected_crs
            WHERE auth_name = 'EPSG' AND code = ?""", code)
        row = grid(pyproj.CRS.from_epsg(code), unit)
        if row not in grids:
            grids.append(row)
        index = grids.index(row)
        start, count, last_globe, last_index = runs[-1] if runs else (0, 0, 0, 0)
        if (code, globe, index) == (start + count, last_globe, last_index + count):
            runs[-1][1] += 1
        else:
            runs.append([code, 1, globe, index])
    return grids, [tuple(run) for run in runs]


def main() -> None:
    warnings.simplefilter("ignore")
    (version,), = query("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'")
    print(f"""/* Made by tools/lib/make_epsg_tables.py: do not edit.
 *
 * Derived, through PROJ {pyproj.proj_version_str}, from the EPSG Geodetic Parameter Dataset \
{version}, which IOGP owns
 * (https://epsg.org). The values are a rounded selection, and are not the dataset itself.
 */""")
    metres = units("length")
    print_table("Unit", "lengths", metres.items())
    print_table("Unit", "angles", ((code, math.degrees(size))
                                   for code, size in units("angle").items()))
    print_table("Unit", "verticals", ((code, metres[unit] * (-1 if direction == "down" else 1))
                                      for code, unit, direction in first_axes("vertical_crs")))
    print_table("Unit", "meridians", meridians())
    print_table("Ellipsoid", "ellipsoids", ellipsoids())
    print_table("Globe", "globes", globes())
    print_table("Shift", "shifts", shifts())
    grids, runs = projected()
    print_table("Grid", "grids", grids)
    print_table("Run", "runs", runs)
    print_table("Name", "datum_names", datum_names())


if __name__ == "__main__":
    main()

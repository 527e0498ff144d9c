"""Elevation files as GDAL writes them, and what PROJ says is true of them."""
import math
from datetime import datetime

import numpy as np
import pyproj
from osgeo import gdal, gdal_array, osr

gdal.UseExceptions()

WIDTH, HEIGHT = 48, 40
VOID = np.s_[5:15, 20:38]
# Straight lines that miss the void. Across the hillside, the shortest route follows them.
EAST, SOUTH, DIAGONAL = [(2, 20), (45, 20)], [(5, 2), (5, 37)], [(2, 16), (24, 38)]


def hillside():
    """In metres. The public files have the same."""
    return np.tile(1000.0 + 6 * np.arange(WIDTH), (HEIGHT, 1))


def write(folder, system="EPSG:32632", corner=(7, 46), pixel=30, stored=None, dtype="f4", turn=0,
          no_data=None, void=None, scale=None, offset=None, unit=None, is_point=False,
          driver="GTiff", options=()):
    """Writes a GeoTIFF of `stored` (the hillside by default), and returns its path.

    `corner` is a longitude and latitude, `pixel` is in the system's unit, and `turn` in degrees.
    `no_data` is what the tag says, and `void` is what the pixels of VOID hold.
    """
    stored = np.array(hillside() if stored is None else stored).astype(dtype)
    if void is not None:
        stored[VOID] = void
    bands = np.moveaxis(np.atleast_3d(stored), 2, 0)
    source = gdal.GetDriverByName("MEM").Create(
        "", bands.shape[2], bands.shape[1], len(bands),
        gdal_array.NumericTypeCodeToGDALTypeCode(stored.dtype))
    reference = osr.SpatialReference()
    reference.SetFromUserInput(system)
    x, y = pyproj.Transformer.from_crs(4326, pyproj.CRS(system).to_2d(),
                                       always_xy=True).transform(*corner)
    along, across = pixel * math.cos(math.radians(turn)), pixel * math.sin(math.radians(turn))
    source.SetSpatialRef(reference)
    source.SetGeoTransform((x, along, across, y, across, -along))
    source.SetMetadataItem("AREA_OR_POINT", "Point" if is_point else "Area")
    for index, samples in enumerate(bands, 1):
        band = source.GetRasterBand(index)
        band.WriteArray(samples)
        for setter, value in [(band.SetNoDataValue, no_data), (band.SetScale, scale),
                              (band.SetOffset, offset), (band.SetUnitType, unit)]:
            if value is not None:
                setter(value)
    path = folder / "terrain.tif"
    gdal.GetDriverByName(driver).CreateCopy(str(path), source, options=list(options)).Close()
    return path


def copy_as_ascii_grid(path):
    """Writes an .asc file and its .prj file beside a GeoTIFF, and returns the path of the first."""
    gdal.Translate(str(path.with_suffix(".asc")), str(path), format="AAIGrid").Close()
    return path.with_suffix(".asc")


def coordinates(path, pixels):
    """The map's own x and y of pixel centres, one row for each."""
    with gdal.Open(str(path)) as file:
        matrix = file.GetGeoTransform()
    return np.array([gdal.ApplyGeoTransform(matrix, x + 0.5, y + 0.5) for x, y in pixels])


def places(path, pixels):
    """Their longitude and latitude in WGS 84."""
    with gdal.Open(str(path)) as file:
        system = pyproj.CRS(file.GetSpatialRef().ExportToWkt(["FORMAT=WKT2"])).to_2d()
    transformer = pyproj.Transformer.from_crs(system, 4326, always_xy=True)
    return np.array([transformer.transform(x, y) for x, y in coordinates(path, pixels)])


def metres_between(first, second):
    """Geodesic distances between two lists of places."""
    first, second = np.array(first, float), np.array(second, float)
    return np.array([pyproj.Geod(ellps="WGS84").inv(*a[:2], *b[:2])[2]
                     for a, b in zip(first, second, strict=True)])


def ground_length(path, ends):
    """The true length of a line that is straight in the image."""
    line = places(path, np.linspace(*ends, 50))
    return metres_between(line[:-1], line[1:]).sum()


def read_track(path):
    """What GDAL reads in a track file: its name, and strokes as arrays of x, y and height."""
    kind = path.suffix.lower()
    with gdal.OpenEx(str(path), gdal.OF_VECTOR) as file:
        if kind == ".csv":
            rows = np.array([[float(row[field] or "nan") for field in
                              ("x", "y", "height", "stroke")] for row in file.GetLayer()])
            return None, [rows[rows[:, 3] == stroke, :3] for stroke in np.unique(rows[:, 3])]
        if kind == ".gpx":
            rows = np.array([[*row.geometry().GetPoint_2D(), row["ele"], row["track_seg_id"]]
                             for row in file.GetLayer("track_points")], float)
            track, = file.GetLayer("tracks")
            return track["name"], [rows[rows[:, 3] == stroke, :3]
                                   for stroke in np.unique(rows[:, 3])]
        track, = file.GetLayer()
        shape = track.geometry()
        lines = list(shape) if shape.GetGeometryCount() else [shape]
        return track["name"], [np.array(line.GetPoints()) for line in lines]


def read_times(path):
    """The time that GDAL reads for each point of a GPX file, or None."""
    with gdal.OpenEx(str(path), gdal.OF_VECTOR) as file:
        return [row["time"] and datetime.fromisoformat(row.GetFieldAsISO8601DateTime("time"))
                for row in file.GetLayer("track_points")]

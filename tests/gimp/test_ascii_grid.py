"""ESRI ASCII grids, as GDAL writes them and as people save them."""
import numpy as np
import pyproj
import pytest
from gi.repository import Gimp, Gio
from numpy.testing import assert_allclose, assert_array_equal

import furlong
import geofiles
from geofiles import DIAGONAL, EAST

HEADER = "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 2.5\nNODATA_value -99.9\n"
GRID = HEADER + "1.5 -2 1234.25\n4 -99.9 -9999\n"
CELLS = [[1.5, -2, 1234.25], [4, np.nan, -9999]]

SPELLINGS = {
    "plain": GRID,
    "capitals": GRID.upper(),
    "tabs": GRID.replace(" ", "\t"),
    "crlf": GRID.replace("\n", " \r\n") + "\r\n\x1a",
    "cr": GRID.replace("\n", "\r"),
    "blank-lines": "\n " + GRID.replace("\n", "\n\n ").rstrip(),
    "byte-order-mark": "\ufeff" + GRID,
    "utf-16": GRID.encode("utf-16"),
    "decimal-commas": GRID.replace(".", ","),
    "commas-in-the-values-only": HEADER + "1,5;-2;1234,25\n4;-99,9;-9999",
    "wrapped": HEADER + "1.5 -2\n1234.25 4 -99.9\n-9999",
    "exponents": HEADER + "15e-1, -2.0E+00, +1234.25, 4, -nan, -9999",
    "mark-with-more-digits": GRID.replace("value -99.9", "value -99.90000152587890625"),
    "centers": GRID.replace("corner 1000", "center 1001.25").replace("corner 2000",
                                                                     "center 2001.25"),
    "dx-and-dy-first": "dy 2.5\ndx 2.5\n" + GRID.replace("cellsize 2.5\n", ""),
}

FAULTS = {
    "empty": ("", "not an ESRI"),
    "a-key": ("-----BEGIN PGP PUBLIC KEY BLOCK-----", "not an ESRI"),
    "short": (GRID[:-7], "fewer values"),
    "long": (GRID + "7", "Line 9.*more values"),
    "false-size": (GRID.replace("ncols 3\nnrows 2", "ncols 30000\nnrows 30000"), "fewer values"),
    "past-the-limit": (GRID.replace("ncols 3", "ncols 1e12"), "524288"),
    "no-cell-size": (GRID.replace("cellsize", "dx"), "cellsize"),
    "half-a-row": (GRID.replace("nrows 2", "nrows 2.5"), "whole"),
    "twice": ("ncols 3\n" + GRID, "twice"),
    "unknown-keyword": (GRID.replace("cellsize", "celsize"), "Line 5.*celsize"),
    "a-word": (GRID.replace("-2", "%s"), "Line 7.*%s"),
    "thousands": (GRID.replace("1234.25", "1,234"), "both points and commas"),
}

SYSTEMS = {
    "utm": dict(),
    "utm-ed50": dict(system="EPSG:23030", corner=(-4, 40.8)),
    "degrees": dict(system="EPSG:4326", pixel=0.02),
    "grads": dict(system="EPSG:4807", corner=(3, 46), pixel=0.001),
    "france": dict(system="EPSG:2154"),
    "france-from-paris": dict(system="EPSG:27572", corner=(6, 45)),
    "britain": dict(system="EPSG:27700", corner=(-5, 56.8)),
    "origin-on-a-pole": dict(system="EPSG:5344", corner=(-69, -33)),
    "europe": dict(system="EPSG:3035"),
    "albers": dict(system="EPSG:5070", corner=(-97, 38)),
    "web-mercator": dict(system="EPSG:3857"),
    "antarctic": dict(system="EPSG:3031", corner=(-85, -78.5)),
    "north-pole": dict(system="EPSG:5041", corner=(20, 85)),
    "feet": dict(system="EPSG:2227", corner=(-122, 37.3), stored=geofiles.hillside() / 0.3048),
    "feet-across-metres-up": dict(system="EPSG:2992+5703", corner=(-122, 44)),
    "depths": dict(system="EPSG:32632+5715", stored=-geofiles.hillside()),
}


def save(folder, text, name="grid.asc"):
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return folder / name


def track(layer, path, points=EAST):
    result = furlong.call("route", layer, points=points, metric="wdtocs", use_georeference=True,
                          track_file=path)
    return result.ground_length, geofiles.read_track(path)[1][0][[0, -1]]


def refusal(layer, **arguments):
    return str(furlong.refusal("route", layer, points=[(0, 0), (1, 0)], use_georeference=True,
                               **arguments))


def hillside(folder, **arguments):
    """The paths of a GeoTIFF, which gives the truth, and of GDAL's copy of it as a grid."""
    truth = geofiles.write(folder, no_data=-9999, void=-9999, **arguments)
    return truth, geofiles.copy_as_ascii_grid(truth)


def check_hillside(layer, truth):
    length, ends = track(layer, truth.with_suffix(".gpx"), DIAGONAL)
    assert length == pytest.approx(geofiles.ground_length(truth, DIAGONAL), rel=0.002)
    assert geofiles.metres_between(ends, geofiles.places(truth, DIAGONAL)).max() < 2
    assert_allclose(ends[:, 2], [1012, 1144], atol=0.01)


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_grid_opens_however_it_was_saved(tmp_path, name):
    layer = furlong.load(save(tmp_path, SPELLINGS[name]))
    assert_array_equal(furlong.numbers(layer), CELLS)
    _, ends = track(layer, tmp_path / "track.csv", [(0, 0), (2, 1)])
    assert_allclose(ends, [[1001.25, 2003.75, 1.5], [1006.25, 2001.25, -9999]])


@pytest.mark.parametrize("name", FAULTS)
def test_a_faulty_grid_is_refused_with_its_cause(tmp_path, name):
    text, message = FAULTS[name]
    with pytest.raises(furlong.Refused, match=message):
        furlong.run("file-furlong-asc-load", file=save(tmp_path, text))


def test_a_grid_is_known_by_its_first_word_too(tmp_path):
    assert_array_equal(furlong.numbers(furlong.load(save(tmp_path, GRID, "grid.txt"))), CELLS)


def test_with_no_mark_in_the_header_the_usual_one_counts(tmp_path):
    text = GRID.replace("NODATA_value -99.9\n", "").replace("-2 ", "-9999 ")
    assert "no-data" in refusal(furlong.load(save(tmp_path, text)))


@pytest.mark.parametrize("name", SYSTEMS)
def test_the_prj_file_places_the_grid(tmp_path, name):
    truth, path = hillside(tmp_path, **SYSTEMS[name])
    system = pyproj.CRS(SYSTEMS[name].get("system", "EPSG:32632"))
    for dialect in "WKT1_ESRI", "WKT1_GDAL", "WKT2_2019":
        path.with_suffix(".prj").write_text(system.to_wkt(dialect, pretty=dialect != "WKT1_ESRI"))
        check_hillside(furlong.load(path), truth)


def test_arc_infos_prj_file_is_read(tmp_path):
    truth, path = hillside(tmp_path, system="EPSG:26910", corner=(-122, 44),
                           stored=geofiles.hillside() / 0.3048)
    path.with_suffix(".prj").unlink()
    save(tmp_path, "Projection    UTM\r\nZone 10\r\nDatum NAD83\r\nSpheroid GRS80\r\n"
                   "Units METERS\r\nZunits FEET\r\nParameters\r\n", path.stem + ".PRJ")
    check_hillside(furlong.load(path), truth)


@pytest.mark.parametrize("text", ["", "feet", 'PROJCS["cut short",GEOGCS[', "a[" * 9000],
                         ids=["empty", "a-word", "cut-short", "deep"])
def test_nothing_is_guessed_from_an_unreadable_prj_file(tmp_path, text):
    save(tmp_path, text, "grid.prj")
    assert "unit" in refusal(furlong.load(save(tmp_path, GRID)))


def test_with_no_prj_file_cells_are_in_metres_or_degrees(tmp_path):
    truth, path = hillside(tmp_path, system="EPSG:4326", pixel=0.001)
    path.with_suffix(".prj").unlink()
    check_hillside(furlong.load(path), truth)
    layer = furlong.load(save(tmp_path, GRID.replace("cellsize 2.5", "dx 0.002\ndy 0.005")))
    assert track(layer, tmp_path / "a.csv", [(0, 0), (1, 0)])[0] == pytest.approx(0.002)
    assert track(layer, tmp_path / "a.csv", [(0, 0), (0, 1)])[0] == pytest.approx(0.005)
    assert ".csv" in refusal(layer, track_file=tmp_path / "a.gpx")


@pytest.mark.parametrize("edit", [lambda image: image.crop(47, 40, 1, 0),
                                  lambda image: image.scale(96, 20)], ids=["crop", "scale"])
def test_the_georeference_survives_in_xcf_but_not_an_edit(tmp_path, edit):
    truth, path = hillside(tmp_path, **SYSTEMS["feet"])
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, furlong.load(path).get_image(),
                   Gio.File.new_for_path(str(tmp_path / "saved.xcf")), None)
    layer = furlong.load(tmp_path / "saved.xcf")
    check_hillside(layer, truth)
    edit(layer.get_image())
    assert "cropped" in refusal(layer)

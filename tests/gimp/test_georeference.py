"""Elevation files read as they come: GDAL writes them, and PROJ knows the true lengths."""
import json

import numpy as np
import pytest
from gi.repository import Gimp, Gio

import furlong
import geofiles
import manual
from geofiles import DIAGONAL, EAST, SOUTH, hillside

FEET = hillside() / 0.3048
SECOND = 1 / 3600
BIG = ["BIGTIFF=YES"]
OVERVIEWS = {"driver": "COG", "options": ["OVERVIEW_COUNT=2"]}

SYSTEMS = {
    "utm-south": dict(system="EPSG:32719", corner=(-70, -33)),
    "utm-far-outside-its-zone": dict(system="EPSG:25833", corner=(5.5, 60)),
    "utm-turned": dict(turn=30),
    "utm-user-defined": dict(system="+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121"),
    "degrees": dict(system="EPSG:4326", pixel=SECOND),
    "degrees-with-heights": dict(system="EPSG:4326+3855", pixel=SECOND, is_point=True),
    "grads": dict(system="EPSG:4807", corner=(3, 46), pixel=SECOND),
    "web-mercator": dict(system="EPSG:3857", corner=(18, 69)),
    "web-mercator-by-name": dict(system="ESRI:102100"),
    "mercator": dict(system="EPSG:3395"),
    "plate-carree": dict(system="EPSG:4087"),
    "britain": dict(system="EPSG:27700", corner=(-5, 56.8)),
    "switzerland": dict(system="EPSG:2056+5728"),
    "france": dict(system="EPSG:2154", corner=(9, 42)),
    "netherlands": dict(system="EPSG:28992", corner=(5.9, 50.8)),
    "czechia": dict(system="EPSG:5514", corner=(15.7, 50.7)),
    "new-zealand": dict(system="EPSG:2193", corner=(167, -45.5)),
    "canada-lambert": dict(system="EPSG:3979", corner=(-135, 63)),
    "conus-albers": dict(system="EPSG:5070", corner=(-97, 38)),
    "australia-albers": dict(system="EPSG:3577", corner=(133, -25)),
    "europe-laea": dict(system="EPSG:3035"),
    "arctic": dict(system="EPSG:3413", corner=(-20, 64)),
    "antarctic": dict(system="EPSG:3031", corner=(-85, -78.5)),
    "state-plane-metres": dict(system="EPSG:26943", corner=(-122, 37.3)),
    "state-plane-feet": dict(system="EPSG:2227", corner=(-122, 37.3), stored=FEET),
    "feet-by-codes-alone": dict(system="EPSG:2227+6360", corner=(-122, 37.3), stored=FEET),
    "feet-across-metres-up": dict(system="EPSG:2992+5703", corner=(-122, 44)),
    "metres-across-feet-up": dict(system="EPSG:26910+8228", corner=(-122, 44), stored=FEET),
    "user-defined-lambert": dict(system="+proj=lcc +lat_1=30 +lat_2=60 +lat_0=39 +lon_0=3 "
                                        "+x_0=900000 +units=us-ft +datum=WGS84", stored=FEET),
    "user-defined-albers": dict(system="+proj=aea +lat_1=35 +lat_2=55 +lon_0=7 +datum=WGS84"),
    "user-defined-laea": dict(system="+proj=laea +lat_0=30 +lon_0=7 +datum=WGS84"),
    "user-defined-polar": dict(system="+proj=stere +lat_0=90 +lat_ts=75 +datum=WGS84"),
    "user-defined-tm": dict(system="+proj=tmerc +lat_0=40 +lon_0=15 +k=0.99 +datum=WGS84"),
}

SAMPLES = {
    "int8": dict(dtype="i1", stored=(hillside() - 1120) / 6, scale=6, offset=1120, no_data=-128),
    "uint8": dict(dtype="u1", stored=(hillside() - 1000) / 6, scale=6, offset=1000, no_data=255),
    "uint8-white-is-zero": dict(dtype="u1", stored=(hillside() - 1000) / 6, scale=6, offset=1000,
                                no_data=200, options=["PHOTOMETRIC=MINISWHITE"]),
    "int16": dict(dtype="i2", no_data=-32767),
    "int16-big-endian": dict(dtype="i2", no_data=32767, options=["ENDIANNESS=BIG"]),
    "uint16": dict(dtype="u2", no_data=0),
    "decimetres": dict(dtype="u2", stored=hillside() * 10 - 5000, scale=0.1, offset=500, no_data=1),
    "scale-in-the-geotiff-tags": dict(system="EPSG:32632+5773", dtype="i2", scale=0.5, offset=900,
                                      stored=hillside() * 2 - 1800, no_data=-1),
    "int32": dict(dtype="i4", no_data=-2 ** 31),
    "uint32-millimetres": dict(dtype="u4", stored=hillside() * 1000, unit="mm", no_data=7),
    "half": dict(no_data=-9999, options=["NBITS=16"]),
    "float-rounded-mark": dict(no_data=-9999.9),
    "float-lowest": dict(no_data=-3.40282e38, void=np.finfo("f4").min),
    "float-nan": dict(no_data=np.nan),
    "float-mark-with-no-tag": dict(void=-9999),
    "double-tiled": dict(dtype="f8", no_data=-1e-3,
                         options=["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16", "COMPRESS=LZW"]),
    "named-feet": dict(stored=FEET, unit="US survey foot", no_data=-999999),
    "depths": dict(system="EPSG:32632+5715", stored=-hillside(), no_data=0),
    "bigtiff-int16": dict(dtype="i2", no_data=-32768, options=BIG),
    "bigtiff-uint16": dict(dtype="u2", no_data=65535, options=BIG),
    "bigtiff-int32": dict(dtype="i4", no_data=-9999, options=BIG),
    "bigtiff-float": dict(no_data=-32767, options=BIG),
}


def route(layer, ends, **arguments):
    return furlong.call("route", layer, points=ends, metric="wdtocs", use_georeference=True,
                        **arguments)


def refusal(layer, **arguments):
    return str(furlong.refusal("route", layer, points=[(1, 1), (3, 3)], metric="wdtocs",
                               **{"use_georeference": True, **arguments}))


def first_height(layer, folder, ends=EAST, **arguments):
    furlong.call("route", layer, points=ends, metric="wdtocs", track_file=folder / "track.csv",
                 **{"use_georeference": True, **arguments})
    return geofiles.read_track(folder / "track.csv")[1][0][0, 2]


def full_size_layer(image):
    return max(image.get_layers(), key=Gimp.Drawable.get_width)


def check_hillside(layer, path, folder, lines=(EAST,)):
    for ends in lines:
        result = route(layer, ends)
        assert result.ground_length == pytest.approx(geofiles.ground_length(path, ends), rel=0.002)
        assert result.ascent == pytest.approx(6 * (ends[1][0] - ends[0][0]), abs=0.01)
    assert first_height(layer, folder) == pytest.approx(1012, abs=0.01)


@pytest.mark.parametrize("name", SYSTEMS)
def test_lengths_are_true_in_any_coordinate_system(tmp_path, name):
    path = geofiles.write(tmp_path, **SYSTEMS[name])
    check_hillside(furlong.load(path), path, tmp_path, [SOUTH, DIAGONAL])


@pytest.mark.parametrize("name", SAMPLES)
def test_heights_and_voids_are_read_from_any_samples(tmp_path, name):
    path = geofiles.write(tmp_path, **{"void": SAMPLES[name].get("no_data"), **SAMPLES[name]})
    layer = furlong.load(path)
    assert first_height(layer, tmp_path) == pytest.approx(1012, abs=0.01)
    assert first_height(layer, tmp_path, EAST[::-1]) == pytest.approx(1270, abs=0.01)
    furlong.refusal("route", layer, points=[(2, 20), (25, 10)], metric="wdtocs",
                    use_georeference=True)


@pytest.mark.parametrize("system, pixel", [("EPSG:4326", 1), ("EPSG:3857", 100000)])
def test_pixel_sizes_change_from_row_to_row(tmp_path, system, pixel):
    path = geofiles.write(tmp_path, system, (-14, 70), pixel)
    check_hillside(furlong.load(path), path, tmp_path,
                   [SOUTH, [(2, 1), (3, 1)], [(2, 38), (3, 38)]])


def test_the_height_unit_overrules_the_file(tmp_path):
    layer = furlong.load(geofiles.write(tmp_path, unit="cubit"))
    assert "cubit" in refusal(layer)
    assert first_height(layer, tmp_path, height_unit="meters") == pytest.approx(1012)
    assert first_height(layer, tmp_path, height_unit="feet") == pytest.approx(308.458, abs=0.01)


@pytest.mark.parametrize("file, arguments", [
    (dict(system="EPSG:2227", corner=(-122, 37.3)), {}), (dict(system="EPSG:32632+5715"), {}),
    (dict(unit="s/m"), {}), (dict(unit="ft"), {}), ({}, dict(height_unit="feet"))], ids=str)
def test_a_cost_is_not_a_height(tmp_path, file, arguments):
    path = geofiles.write(tmp_path, stored=np.full((40, 48), 50), scale=0.1, **file)
    layer, metres = furlong.load(path), geofiles.ground_length(path, EAST)
    arguments = dict(arguments, points=EAST, use_georeference=True, track_file=tmp_path / "a.gpx")
    assert furlong.call("route", layer, metric="cost", **arguments).length == pytest.approx(
        5 * metres, rel=1e-4)
    assert furlong.call("route", layer, metric="geodesic-time",
                        **arguments).length == pytest.approx(5 * 43)
    assert "<ele>" not in (tmp_path / "a.gpx").read_text()


def test_georeferencing_survives_in_xcf(tmp_path):
    path = geofiles.write(tmp_path, **SAMPLES["decimetres"], turn=10)
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, furlong.load(path).get_image(),
                   Gio.File.new_for_path(str(tmp_path / "saved.xcf")), None)
    layer = furlong.load(tmp_path / "saved.xcf")
    check_hillside(layer, path, tmp_path)
    layer.get_image().crop(47, 40, 1, 0)
    assert "cropped" in refusal(layer)


def test_an_overview_is_refused_and_the_full_layer_is_read(tmp_path):
    path = geofiles.write(tmp_path, **OVERVIEWS)
    overview = furlong.load(path)
    assert "overview" in refusal(overview)
    check_hillside(full_size_layer(overview.get_image()), path, tmp_path)


@pytest.mark.parametrize("options", [[], ["COMPRESS=LZW", "BLOCKYSIZE=4"],
                                     ["TILED=YES", "BLOCKXSIZE=16", "BLOCKYSIZE=16"]])
@pytest.mark.parametrize("edit", [lambda image: image.crop(30, 30, 5, 5),
                                  lambda image: image.scale(96, 80)], ids=["crop", "scale"])
def test_a_cropped_or_scaled_image_is_refused(tmp_path, options, edit):
    layer = furlong.load(geofiles.write(tmp_path, options=options))
    edit(layer.get_image())
    assert "cropped" in refusal(layer)


def test_another_precision_is_refused(tmp_path):
    layer = furlong.load(geofiles.write(tmp_path, dtype="i2"))
    layer.get_image().convert_precision(Gimp.Precision.FLOAT_NON_LINEAR)
    assert "precision" in refusal(layer)


def test_an_image_with_no_tags_is_told_what_to_enter():
    assert "by hand" in refusal(furlong.new_layer(np.zeros((8, 8))))


@pytest.mark.parametrize("name", ["KeyDirectory", "ModelPixelScale", "ModelTiePoint"])
def test_damaged_tags_are_refused(tmp_path, name):
    layer = furlong.load(geofiles.write(tmp_path))
    layer.get_image().attach_parasite(Gimp.Parasite.new("Gimp_GeoTIFF_" + name, 1, [1, 0, 1]))
    assert "damaged" in refusal(layer)


def test_an_srtm_tile_is_placed_by_its_name(tmp_path):
    path = tmp_path / "S34W071.hgt"
    heights = np.tile(np.arange(1201) * 6 - 20, (1201, 1))
    heights[1, 1] = -32768
    heights.astype(">i2").tofile(path)
    layer = furlong.load(path)
    assert "gimp-image-set-file" in refusal(layer)
    assert layer.get_image().set_file(Gio.File.new_for_path(str(path.with_suffix(".xcf"))))
    result = route(layer, EAST, track_file=tmp_path / "track.gpx")
    start = geofiles.read_track(tmp_path / "track.gpx")[1][0][:1]
    assert result.ground_length == pytest.approx(geofiles.ground_length(path, EAST), rel=0.002)
    assert geofiles.metres_between(start, geofiles.places(path, EAST[:1])) < 2
    assert start[0, 2] == -8
    assert refusal(layer)  # it starts in the void


def test_the_manuals_recipe_for_a_tile_gives_true_places(tmp_path):
    furlong.script_fu(manual.examples(furlong.TOP / "docs/hiking.md", manual.fill_home(tmp_path)))
    track, = geofiles.read_track(tmp_path / "tile.gpx")[1]
    ends = geofiles.places(tmp_path / "N48W125.hgt", [(100, 900), (200, 1000)])
    assert geofiles.metres_between(track[[0, -1]], ends).max() < 2


@pytest.mark.parametrize("precision", ["u8", "u16", "float"])
@pytest.mark.parametrize("encoding, zero, steps", [("terrain-rgb", 10000, 10),
                                                   ("terrarium", 32768, 256)])
def test_heights_are_decoded_from_colors(tmp_path, precision, encoding, zero, steps):
    packed = ((hillside() + 0.5 + zero) * steps).astype(int)
    colors = np.dstack([packed >> 16, packed >> 8 & 255, packed & 255])
    layer = furlong.new_layer(colors * furlong.white(precision) / 255, precision)
    assert first_height(layer, tmp_path, use_georeference=False,
                        height_encoding=encoding) == pytest.approx(1012.5)


def test_a_georeferenced_tile_of_colors_has_true_lengths(tmp_path):
    packed = ((hillside() + 10000) * 10).astype(int)
    path = geofiles.write(tmp_path, "EPSG:3857", dtype="u1",
                          stored=np.dstack([packed >> 16, packed >> 8 & 255, packed & 255]))
    result = route(furlong.load(path), EAST, height_encoding="terrain-rgb")
    assert result.ground_length == pytest.approx(geofiles.ground_length(path, EAST), rel=0.002)
    assert result.ascent == pytest.approx(258, abs=0.01)


def test_a_gray_layer_cannot_be_decoded():
    layer = furlong.new_layer(np.zeros((8, 8)))
    assert "gray" in refusal(layer, use_georeference=False, height_encoding="terrarium")


@pytest.mark.public_data
def test_the_public_files_give_their_expected_values(tmp_path):
    index = furlong.data("georeferenced/expected.json")
    for name, expected in json.loads(index.read_text()).items():
        layer = full_size_layer(furlong.load(index.with_name(name)).get_image())
        for line in expected["east"], expected["south"]:
            result = route(layer, line["points"])
            assert result.ground_length == pytest.approx(line["ground-length"], rel=0.002), name
            assert result.ascent == pytest.approx(line["ascent"], abs=0.01), name
        assert first_height(layer, tmp_path) == pytest.approx(1012, abs=0.01), name
        route(layer, expected["east"]["points"], track_file=tmp_path / "track.gpx")
        start = geofiles.read_track(tmp_path / "track.gpx")[1][0][:1]
        assert geofiles.metres_between(start, [expected["east-starts-at"]]) < 2, name

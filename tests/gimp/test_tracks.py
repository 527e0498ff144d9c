"""Track files: GDAL reads them back, and PROJ knows where their points should be."""
import numpy as np
import pytest
from numpy.testing import assert_allclose

import furlong
import geofiles
from geofiles import EAST

MAPS = {
    "utm": dict(),
    "utm-south": dict(system="EPSG:32755", corner=(148.2, -36.4)),
    "utm-turned": dict(turn=-50),
    "utm-pixel-is-point": dict(is_point=True),
    "utm-etrs89": dict(system="EPSG:25833", corner=(6, 61)),
    "utm-nad83": dict(system="EPSG:26913", corner=(-106, 39)),
    "utm-ed50": dict(system="EPSG:23030", corner=(-4, 40.8)),
    "utm-user-defined": dict(system="+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121,1,2,3,4"),
    "degrees": dict(system="EPSG:4326", pixel=0.001, is_point=True),
    "degrees-tokyo": dict(system="EPSG:4301", corner=(138.7, 35.4), pixel=0.001),
    "degrees-across-the-date-line": dict(system="EPSG:4326", corner=(179.98, -16.8), pixel=0.001),
    "web-mercator": dict(system="EPSG:3857", corner=(-70, -33)),
}


def save(layer, path, points=EAST, **arguments):
    furlong.call("route", layer, points=points, metric="wdtocs", track_file=path,
                 **{"use_georeference": True, **arguments})
    return geofiles.read_track(path)[1]


def refusal(layer, path, **arguments):
    return str(furlong.refusal("route", layer, points=EAST, metric="wdtocs", track_file=path,
                               **{"use_georeference": True, **arguments}))


@pytest.mark.parametrize("name", MAPS)
def test_places_are_within_two_metres(tmp_path, name):
    path = geofiles.write(tmp_path, **MAPS[name])
    layer = furlong.load(path)
    for ending in "gpx", "GeoJSON":
        line, = save(layer, tmp_path / f"track.{ending}")
        assert geofiles.metres_between(line[[0, -1]], geofiles.places(path, EAST)).max() < 2
        assert_allclose(line[[0, -1], 2], [1012, 1270], atol=0.01)
        assert abs(line[:, 0]).max() <= 180


def test_another_projection_is_pointed_to_csv_which_has_its_coordinates(tmp_path):
    path = geofiles.write(tmp_path, "EPSG:2227", (-122, 37.3), 100, turn=20)
    layer = furlong.load(path)
    assert ".csv" in refusal(layer, tmp_path / "track.gpx")
    assert not (tmp_path / "track.gpx").exists()
    line, = save(layer, tmp_path / "track.csv")
    assert_allclose(line[[0, -1], :2], geofiles.coordinates(path, EAST), rtol=0, atol=0.001)


def test_without_georeferencing_csv_has_the_pixels_of_the_image(tmp_path):
    layer = furlong.add_layer(furlong.new_image(60, 50), np.zeros((40, 48)), offsets=(2, 3))
    assert ".csv" in refusal(layer, tmp_path / "track.geojson", use_georeference=False)
    line, = save(layer, tmp_path / "track.csv", use_georeference=False)
    assert_allclose(line[[0, -1], :2], EAST)


@pytest.mark.parametrize("ending", ["gpx", "geojson", "csv"])
def test_a_network_has_a_stroke_for_each_road(tmp_path, ending):
    layer = furlong.load(geofiles.write(tmp_path))
    strokes = save(layer, tmp_path / f"roads.{ending}", [(24, 20), (2, 20), (45, 20)], network=True)
    assert len(strokes) == 2
    assert sorted(height for line in strokes for height in line[[0, -1], 2]) == pytest.approx(
        [1012, 1144, 1144, 1270])


@pytest.mark.parametrize("ending", ["gpx", "geojson"])
def test_awkward_names_leave_the_file_readable(tmp_path, ending):
    layer = furlong.load(geofiles.write(tmp_path))
    layer.set_name('<a> & "b" \\ %s')
    assert len(save(layer, tmp_path / f"Tom & Zoë's <50%> walk.{ending}")) == 1


@pytest.mark.parametrize("name, word", [("track.kml", ".gpx"), ("missing/track.gpx", "folder"),
                                        ("folder.gpx", "written")])
def test_a_path_that_cannot_be_used_is_refused(tmp_path, name, word):
    (tmp_path / "folder.gpx").mkdir()
    assert word in refusal(furlong.load(geofiles.write(tmp_path)), tmp_path / name)


def test_a_failed_route_leaves_an_existing_file_alone(tmp_path):
    heights = geofiles.hillside()
    heights[:, 30] = np.nan
    (tmp_path / "track.gpx").write_text("yesterday's")
    refusal(furlong.load(geofiles.write(tmp_path, stored=heights)), tmp_path / "track.gpx")
    assert (tmp_path / "track.gpx").read_text() == "yesterday's"

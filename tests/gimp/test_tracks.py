"""Track files: GDAL reads them back, and PROJ knows where their points should be."""
from datetime import datetime, timezone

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
    "france": dict(system="EPSG:2154", corner=(9, 42)),
    "france-from-paris": dict(system="EPSG:27572", corner=(6, 45)),
    "new-zealand": dict(system="EPSG:2193", corner=(167, -45.5)),
    "europe": dict(system="EPSG:3035", corner=(-8, 38)),
    "britain": dict(system="EPSG:27700", corner=(-5, 56.8)),
    "israel": dict(system="EPSG:6991", corner=(35, 32)),
    "state-plane-conic": dict(system="EPSG:2227+5703", corner=(-122, 37.3)),
    "state-plane-transverse": dict(system="EPSG:2223+5703", corner=(-112, 34)),
    "albers": dict(system="EPSG:5070", corner=(-120, 47)),
    "spherical-azimuthal": dict(system="EPSG:9311", corner=(-80, 35)),
    "mercator": dict(system="EPSG:3994", corner=(170, -44)),
    "antarctic": dict(system="EPSG:3031", corner=(-85, -78.5)),
    "user-defined-conic": dict(system="+proj=lcc +lat_1=30 +lat_2=60 +lat_0=39 +lon_0=3 +x_0=900 "
                                      "+datum=WGS84"),
    "user-defined-polar": dict(system="+proj=stere +lat_0=90 +lat_ts=75 +lon_0=20 +datum=WGS84"),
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
        line = np.vstack(save(layer, tmp_path / f"track.{ending}"))
        assert geofiles.metres_between(line[[0, -1]], geofiles.places(path, EAST)).max() < 2
        assert_allclose(line[[0, -1], 2], [1012, 1270], atol=0.01)
        assert abs(line[:, 0]).max() <= 180


def test_an_equirectangular_map_is_read_on_a_sphere(tmp_path):
    """Versions of PROJ disagree on this one, so the formula is the truth."""
    path = geofiles.write(tmp_path, "EPSG:4087")
    line, = save(furlong.load(path), tmp_path / "track.gpx")
    places = np.degrees(np.divide(geofiles.coordinates(path, EAST), 6378137))
    assert geofiles.metres_between(line[[0, -1]], places).max() < 2


def test_a_projection_in_grads_is_read_in_grads(tmp_path):
    """GDAL 3.10 misreads the prime meridian of this file of its own, so the corner is the truth."""
    system = ('PROJCS["a",GEOGCS["b",DATUM["c",SPHEROID["d",6378249.2,293.466],'
              'TOWGS84[-168,-60,320]],PRIMEM["Paris",2.33722917],UNIT["grad",0.0157079632679489]],'
              'PROJECTION["Lambert_Conformal_Conic_1SP"],PARAMETER["latitude_of_origin",51],'
              'PARAMETER["central_meridian",2],PARAMETER["scale_factor",0.9998],UNIT["metre",1]]')
    layer = furlong.load(geofiles.write(tmp_path, system, corner=(7, 46), pixel=0.1))
    line, = save(layer, tmp_path / "track.gpx", [(0, 0), (1, 1)])
    assert geofiles.metres_between(line[:1], [(7, 46)]) < 2


def test_another_projection_is_pointed_to_csv_which_has_its_coordinates(tmp_path):
    path = geofiles.write(tmp_path, "EPSG:2056", turn=20)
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


@pytest.mark.parametrize("points, sides", [
    ([(2, 20), (45, 25)], [1, -1]), ([(45, 20), (2, 20), (45, 30)], [-1, 1, -1]),
    ([(20, 20), (45, 20)], [-1]), ([(20, 20), (2, 20)], [1]), ([(2, 20), (20, 20), (2, 30)], [1])])
@pytest.mark.parametrize("any_angle", [False, True])
def test_geojson_is_cut_at_180_degrees(tmp_path, points, sides, any_angle):
    """The centres of column 20 lie on that meridian."""
    layer = furlong.load(geofiles.write(tmp_path, "EPSG:4326", (179.9795, -16.8), 0.001))
    lines = save(layer, tmp_path / "track.geojson", points, any_angle=any_angle)
    assert len(lines) == len(sides)
    for line, side in zip(lines, sides):
        assert ((side * line[:, 0] > 179.9) & (side * line[:, 0] <= 180)).all()
    for before, after in zip(lines, lines[1:]):
        assert abs(after[0, 0]) == 180
        assert_allclose(before[-1], after[0] * [-1, 1, 1])
        assert after[0, 2] == pytest.approx(1120, abs=0.01)


def walk(layer, path, start_time="2026-06-21T08:30+02:00", points=EAST, **arguments):
    """The route's length, and the seconds after 06:30 UTC at which GDAL finds its points."""
    result = furlong.call("route", layer, points=points, track_file=path, start_time=start_time,
                          **{"use_georeference": True, "metric": "hiking", **arguments})
    start = datetime(2026, 6, 21, 6, 30, tzinfo=timezone.utc)
    return result.length, [time and (time - start).total_seconds()
                           for time in geofiles.read_times(path)]


def test_times_follow_the_slope(tmp_path):
    layer = furlong.load(geofiles.write(tmp_path))
    run = 30 / 0.9996 / 1.0003  # UTM's scale, 155 km from its meridian
    up, down = (0.6 * run * np.exp(3.5 * abs(rise / run + 0.05)) for rise in (6, -6))
    _, times = walk(layer, tmp_path / "track.gpx", points=[(2, 20), (5, 20), (3, 20)])
    assert_allclose(times, np.cumsum([0, up, up, up, down, down]), rtol=1e-4)


@pytest.mark.parametrize("arguments", [dict(), dict(neighbors=16), dict(network=True),
                                       dict(any_angle=True), dict(any_angle=True, network=True),
                                       dict(neighbors=16, cut_corners=True),
                                       dict(metric="naismith", any_angle=True)], ids=str)
def test_the_last_time_is_the_routes_length(tmp_path, arguments):
    random = np.random.default_rng(1)
    heights = geofiles.hillside() + random.uniform(0, 9, (40, 48))
    layer = furlong.load(geofiles.write(tmp_path, "EPSG:4326", pixel=0.001, stored=heights,
                                        void=np.nan))
    paint = furlong.add_layer(layer.get_image(), random.uniform(0.5, 1, (40, 48)))
    length, times = walk(layer, tmp_path / "track.gpx", points=[(2, 8), (45, 12), (20, 36)],
                         friction_drawable=paint, **arguments)
    assert times[0] == 0 and times == sorted(times)
    assert times[-1] == pytest.approx(length, rel=1e-5)


def test_a_start_time_is_read_in_any_iso_form_or_refused(tmp_path):
    layer, path = furlong.load(geofiles.write(tmp_path)), tmp_path / "track.gpx"
    for text in "2026-06-21T06:30:00Z", " 2026-06-21 01:30-05:00 ", "20260621T063000Z":
        assert walk(layer, path, text)[1][0] == 0
    assert not any(walk(layer, path, "")[1]) and not any(walk(layer, path, metric="wdtocs")[1])
    for text in "21.6.2026 8:30", "2026-06-21", "2026-02-30T08:00", "%s":
        assert text in refusal(layer, path, start_time=text)
    with pytest.raises(furlong.Refused, match="9999"):
        walk(layer, path, "9999-12-31T23:59Z")

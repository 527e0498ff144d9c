"""What makes a result on terrain a finished map: the relief, the marks, the bands and the names."""
import re

import numpy as np
import pytest
from furlong import add_layer, call, load, new_layer, numbers, read, refusal

import geofiles

MAP = dict(use_georeference=True, add_relief=True, convert_to_rgb=True, metric="hiking")
FROM_MIDDLE = dict(seeds="points", points=[24, 25])


def hillside(folder, **options):
    return load(geofiles.write(folder, **options))


@pytest.mark.parametrize("procedure, arguments", [
    ("route", dict(points=geofiles.EAST)), ("distance-map", FROM_MIDDLE),
    ("distance-map", dict(FROM_MIDDLE, render="values")), ("voronoi", dict(seeds="grid"))])
def test_the_relief_lies_just_under_the_result(procedure, arguments, tmp_path):
    layer = hillside(tmp_path, no_data=-9999, void=-9999)
    result = call(procedure, layer, **MAP, **arguments).layer
    top, relief, terrain = layer.get_image().get_layers()
    assert (top, relief.get_name(), terrain) == (result, "Relief", layer)
    for drawn in result, relief:
        assert "holds no heights" in str(refusal(procedure, drawn, **MAP, **arguments))
    colors, alpha = read(relief)
    assert alpha.min() == 1 and 0.3 < colors.min() and colors.max() <= 1
    low, high, void = colors[30, 1], colors[30, 46], colors[10, 28]
    assert low[1] > low[0] + 0.1 and high.min() > 0.8 and np.ptp(void) < 0.03


def test_the_relief_is_lit_from_the_north_west():
    y, x = np.mgrid[-20:21, -20:21]
    layer = new_layer(200 - 5 * np.hypot(x, y), rgb=True)
    call("route", layer, points=[0, 0, 1, 1], add_relief=True)
    light = numbers(layer.get_image().get_layers()[1])
    assert light[10, 10] > light[10, 30] == pytest.approx(light[30, 10], abs=0.01)
    assert light[30, 10] > light[30, 30]


@pytest.mark.parametrize("dtype", ["i2", "u2", "i4", "u4", "f4", "f8"])
def test_converting_to_color_keeps_the_heights(dtype, tmp_path):
    stored = geofiles.hillside() + np.random.default_rng(1).integers(0, 4, (40, 48))
    layer = hillside(tmp_path, stored=stored, dtype=dtype, no_data=9999, void=9999)
    before = read(layer)[0]
    first, second = (call("route", layer, points=geofiles.DIAGONAL, **MAP) for _ in range(2))
    assert all(np.array_equal(read(layer)[0][..., channel], before) for channel in range(3))
    assert (second.length, second.ascent) == (first.length, first.ascent)


def test_a_route_is_named_by_its_figures(tmp_path):
    route = call("route", hillside(tmp_path), points=geofiles.EAST, **MAP)
    name = f"1.3 km, {route.length / 60:.0f} min, ↑ 258 m"
    assert route.layer.get_name().replace("1,3", "1.3") == name
    assert route.path.get_name() == route.layer.get_name()


def test_marked_stops_are_dots_on_a_line_with_a_pale_edge():
    layer = new_layer(np.zeros((40, 90)), rgb=True)
    colors, alpha = read(call("route", layer, points=[15, 20, 75, 20], line_width=5,
                              mark_stops=True).layer)
    red, white = [1, 0, 0], [1, 1, 1]
    for (x, y), color in {(15, 20): white, (75, 20): red, (45, 20): red, (45, 24): white}.items():
        assert colors[y, x].tolist() == color and alpha[y, x] > 0.7
    assert colors[9, 15].max() < 0.2 and alpha[9, 15] == 1 and alpha[5, 45] == 0


def test_bands_are_a_round_time_wide_and_change_color_at_its_multiples(tmp_path):
    layer = hillside(tmp_path, pixel=90)
    seconds = numbers(call("distance-map", layer, render="values", **MAP, **FROM_MIDDLE).layer)
    bands = call("distance-map", layer, render="bands", line_width=0.1, **MAP, **FROM_MIDDLE).layer
    minutes = int(re.fullmatch(r"Bands of (\d+) min", bands.get_name())[1])
    assert minutes in (5, 10, 15)
    colors, alpha = read(bands)
    band = np.floor(seconds / 60 / minutes)
    greens = [np.median(colors[..., 1][band == index]) for index in range(4)]
    assert greens == sorted(set(greens), reverse=True)
    for index, green in enumerate(greens):
        assert np.abs(colors[..., 1][band == index] - green).max() < 0.2
    assert 0.4 < alpha.min() and alpha.max() < 0.7


def test_a_flat_metric_measures_meters_and_goes_round_the_void(tmp_path):
    layer = hillside(tmp_path, no_data=-9999, void=-9999)
    for metric in "euclidean", "city-block":
        meters = numbers(call("distance-map", layer, use_georeference=True, metric=metric,
                              render="values", **FROM_MIDDLE).layer)
        assert meters[25, 34] == pytest.approx(300, rel=2e-3)
        assert np.isnan(meters[geofiles.VOID]).all()
    in_degrees = hillside(tmp_path, system="EPSG:4326", pixel=1 / 3600)
    assert "and this file's are" in str(refusal("distance-map", in_degrees, metric="city-block",
                                                use_georeference=True, **FROM_MIDDLE))


def test_a_painted_layer_is_not_taken_for_the_terrain(tmp_path):
    image = hillside(tmp_path).get_image()
    forest = add_layer(image, np.zeros((40, 48)), alpha=np.ones((40, 48)))
    assert "holds no heights" in str(refusal("route", forest, points=geofiles.EAST, **MAP))


def test_level_ground_has_a_roughness_of_one_however_it_is_measured(tmp_path):
    layer = hillside(tmp_path, stored=np.full((40, 48), 500), system="EPSG:4326", pixel=0.5)
    paint = add_layer(layer.get_image(), np.random.default_rng(1).random((40, 48)))
    for way in dict(any_angle=True), dict(use_georeference=True), dict(friction_drawable=paint):
        assert call("roughness", layer, metric="wdtocs", spacing=16, **way).roughness == 1


def test_the_published_algorithms_refuse_any_angle():
    assert "steps between pixels" in str(refusal(
        "distance-map", new_layer([[0, 9]]), metric="wdtocs", any_angle=True, algorithm="ordered"))


def test_a_network_cannot_go_only_to_the_nearest():
    error = refusal("route", new_layer(np.zeros((4, 4))), points=[0, 0, 1, 3, 3, 1], network=True,
                    to_nearest=True)
    assert "Turn one of the two off" in str(error)

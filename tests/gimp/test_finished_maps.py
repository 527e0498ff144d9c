"""What makes a result on terrain a finished map: the relief, the marks, the bands and the names."""
import re

import numpy as np
import pytest
from furlong import add_layer, call, load, new_layer, numbers, read, refusal
from gi.repository import Gimp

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


def names(image):
    return [layer.get_name().split()[0] for layer in image.get_layers()]


def test_over_source_leaves_the_users_paint_on_top(tmp_path):
    heights = hillside(tmp_path)
    image, low = heights.get_image(), dict(MAP, placement="over-source")
    add_layer(image, np.zeros((40, 48)), alpha=np.ones((40, 48))).set_name("Paint")
    call("distance-map", heights, render="bands", add_legend=True, **low, **FROM_MIDDLE)
    assert names(image)[:4] == ["Legend", "Paint", "Bands", "Relief"]
    assert image.get_selected_layers() == [image.get_layers()[2]]
    call("voronoi", heights, seeds="grid", **dict(low, add_relief=False))
    assert names(image)[:5] == ["Legend", "Paint", "Bands", "Voronoi", "Relief"]


def test_over_source_stays_in_the_sources_group():
    image = new_layer(np.zeros((9, 9))).get_image()
    group = Gimp.GroupLayer.new(image, "Group")
    image.insert_layer(group, None, 0)
    source, over = (add_layer(image, np.eye(9) * 255, parent=group) for _ in range(2))
    result = call("distance-map", source, placement="over-source").layer
    assert group.get_children() == [over, result, source]


def test_territories_are_translucent_and_never_blue():
    layer = new_layer(np.zeros((90, 90)), rgb=True)
    cells = dict(seeds="random", spacing=6, add_relief=True)
    for way in dict(placement="over-source"), dict(fill="translucent"):
        colors, alpha = read(call("voronoi", layer, **cells, **way).layer)
        assert 0.3 < alpha.min() == alpha.max() < 0.6
        assert len(np.unique(colors.reshape(-1, 3), axis=0)) >= 12
        assert not ((colors[..., 2] > colors[..., 0]) & (colors[..., 1] > 0.55)).any()
    for way in {}, dict(placement="over-source", fill="opaque"):
        assert read(call("voronoi", layer, **cells, **way).layer)[1].min() == 1


@pytest.mark.parametrize("margin", [0, 5])
def test_bands_can_mark_their_start(margin):
    layer = new_layer(np.zeros((40, 48)), rgb=True)
    plain, marked = (read(call("distance-map", layer, render="bands", mark_seeds=mark,
                               margin=margin, **FROM_MIDDLE).layer) for mark in (False, True))
    y, x = 25 + margin, 24 + margin
    assert marked[0][y, x].min() == marked[1][y, x] == 1 and marked[0][y, x + 3].max() < 0.3
    assert np.array_equal(marked[0][:y - 5], plain[0][:y - 5])


@pytest.mark.parametrize("metric", ["euclidean", "chessboard", "wdtocs"])
@pytest.mark.parametrize("interval, limit", [(6, 18), (18, 18), (0.1 * 60, 17.99999999999999)])
def test_a_contour_at_the_maximum_distance_is_whole(metric, interval, limit):
    layer = new_layer(np.zeros((61, 61)))
    rings = dict(seeds="points", points=[30, 30], metric=metric, render="contours", line_width=3,
                 interval=interval)
    far = numbers(call("distance-map", layer, **dict(rings, render="values")).layer)
    cut = call("distance-map", layer, max_distance=limit, **rings)
    whole = read(call("distance-map", layer, **rings).layer)[1]
    assert np.array_equal(read(cut.layer)[1], np.where(far < 21, whole, 0))
    assert 17 <= cut.largest_distance <= 18


def box(layer):
    _, x, y = layer.get_offsets()
    return np.s_[y:y + layer.get_height(), x:x + layer.get_width()]


def test_the_scale_bar_is_a_round_length_and_grows_with_the_map():
    for side, pixels in (600, 2000 / 30), (2400, 10_000 / 30):
        layer = new_layer(np.zeros((side, side)))
        call("voronoi", layer, seeds="grid", spacing=300, pixel_width=30, pixel_height=30,
             add_legend=True)
        dark = read(layer.get_image().get_layers()[0])[0] < 0.2
        assert dark.sum(axis=1).max() == pytest.approx(pixels, abs=1)
        assert dark.shape[0] > side / 30


def test_the_key_has_the_colors_of_the_bands_in_their_order():
    layer = new_layer(np.zeros((500, 500)), rgb=True)
    bands = call("distance-map", layer, seeds="points", points=[250, 250], render="bands",
                 max_distance=200, band_count=4, add_legend=True).layer
    column = read(layer.get_image().get_layers()[0])[0][:, 12]
    rows = [np.flatnonzero(np.abs(column - (read(bands)[0][250, 275 + 50 * band] + 1) / 2)
                           .max(axis=1) < 0.04) for band in range(4)]
    assert min(map(len, rows)) > 8 and [row[0] for row in rows] == sorted(row[0] for row in rows)


def test_legends_keep_clear_of_the_route_and_of_each_other():
    layer = new_layer(np.zeros((500, 500)), rgb=True)
    image, scale = layer.get_image(), dict(pixel_width=10, pixel_height=10, add_legend=True)
    call("distance-map", layer, render="bands", **scale, **FROM_MIDDLE)
    route = call("route", layer, points=[20, 20, 20, 480, 480, 480], **scale).layer
    covered = read(route)[1] > 0
    for legend in image.get_layers()[0], image.get_layers()[2]:
        assert not covered[box(legend)].any()
        covered[box(legend)] = True


def test_update_redraws_the_legend_and_leaves_it_where_the_user_put_it():
    layer = new_layer(np.zeros((300, 300)), rgb=True)
    image = layer.get_image()
    route = call("route", layer, points=[9, 9, 200, 9], pixel_width=10, pixel_height=10,
                 add_legend=True).layer
    layers = image.get_layers()
    legend, drawn = layers[0], read(layers[0])[0]
    legend.set_offsets(100, 120)
    for _ in range(2):
        legend.fill(Gimp.FillType.WHITE)
        call("update", route)
        assert image.get_layers() == layers and legend.get_offsets()[1:] == (100, 120)
        assert np.array_equal(read(legend)[0], drawn)


def test_with_no_scale_and_no_key_there_is_no_legend():
    layer = new_layer(np.zeros((9, 9)))
    call("route", layer, points=[0, 0, 5, 5], add_legend=True)
    assert len(layer.get_image().get_layers()) == 2


@pytest.mark.parametrize("void", [np.nan, -3.4e38])
def test_a_relief_hides_voids_that_gimp_cannot_mix(void, tmp_path):
    heights = hillside(tmp_path, dtype="f4", no_data=void, void=void)
    call("route", heights, points=geofiles.EAST, **MAP)
    image = heights.get_image()
    relief = read(image.get_layers()[1])[0][10, 28]
    assert read(image.flatten())[0][10, 28] == pytest.approx(relief, abs=0.01)

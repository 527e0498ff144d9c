"""The metrics color-dtocs, minkowski and connection-cost, in every procedure that takes them."""
import numpy as np
import pytest
from furlong import call, new_layer, numbers, read, refusal, select, white
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage, sparse

import live
from test_reshape import selection_of

EIGHT = np.ones((3, 3), bool)


def distances(layer, points, **arguments):
    return numbers(call("distance-map", layer, seeds="points", points=points, render="values",
                        **arguments).layer)


def labels(layer, points, **arguments):
    return numbers(call("voronoi", layer, seeds="points", points=points, render="labels",
                        **arguments).layer)


def plain_color_distances(colors, x, y):
    height, width = colors.shape[:2]
    rows, columns = np.divmod(np.arange(height * width), width)
    runs = np.hypot(rows[:, None] - rows, columns[:, None] - columns)
    flat = colors.reshape(-1, 3)
    costs = np.sqrt(runs ** 2 + ((flat[:, None] - flat) ** 2).mean(axis=2))
    return sparse.csgraph.dijkstra(costs * (runs < 1.5), indices=y * width + x).reshape(height, -1)


@pytest.mark.parametrize("precision", ["u8", "u16", "half", "float"])
@pytest.mark.parametrize("has_alpha", [False, True])
def test_color_distance_equals_its_definition(precision, has_alpha):
    shares = np.random.default_rng(1).integers(0, 256, (14, 19, 3)) / 255
    alpha = np.full((14, 19), white(precision)) if has_alpha else None
    layer = new_layer(np.round(shares * white(precision), 4), precision, alpha)
    expected = plain_color_distances(read(layer)[0] * 40, 3, 5)
    assert_allclose(distances(layer, [3, 5], metric="color-dtocs", height_range=40), expected,
                    rtol=1e-5)
    route = call("route", layer, points=[3, 5, 17, 12], metric="color-dtocs", height_range=40)
    assert route.length == pytest.approx(expected[12, 17], rel=1e-6)


@pytest.mark.parametrize("rgb", [False, True])
def test_color_distance_on_gray_is_wdtocs(rgb):
    layer = new_layer(np.random.default_rng(2).integers(0, 256, (30, 40)), rgb=rgb)
    assert_allclose(distances(layer, [7, 9], metric="color-dtocs"),
                    distances(layer, [7, 9], metric="wdtocs"), rtol=1e-6)


def test_cells_stop_at_an_edge_between_colors_of_equal_brightness():
    is_left = np.arange(80) < 12
    # Both have a brightness of 100, to a tenth of a level.
    layer = new_layer(np.tile(np.where(is_left[:, None], [211, 70, 70], [0, 127, 127]), (30, 1, 1)))
    cells = labels(layer, [4, 15, 70, 15], metric="color-dtocs")
    assert_array_equal(cells, np.tile(np.where(is_left, 1, 2), (30, 1)))
    assert (labels(layer, [4, 15, 70, 15], metric="wdtocs")[:, 12:30] == 1).all()


def norm(x, y, power):
    return (np.abs(x) ** float(power) + np.abs(y) ** float(power)) ** (1 / power)


@pytest.mark.parametrize("power", [1, 1.5, 3, 64])
def test_minkowski_maps_and_cells_tile_with_unequal_pixels(power):
    points = np.random.default_rng(3).integers(0, 50, (9, 2))
    y, x = np.mgrid[:50, :70]
    each = np.array([norm(1.5 * ((x - left + 35) % 70 - 35), 0.7 * (y - top), power)
                     for left, top in points])
    layer = new_layer(np.zeros((50, 70)))
    arguments = dict(metric="minkowski", power=power, pixel_width=1.5, pixel_height=0.7,
                     wrap_x=True)
    assert_allclose(distances(layer, points, **arguments), each.min(axis=0), rtol=1e-6)
    owners = labels(layer, points, **arguments).astype(int) - 1
    assert_allclose(each[owners, y, x], each.min(axis=0), rtol=1e-9)


def test_a_minkowski_route_is_a_straight_line():
    result = call("route", new_layer(np.zeros((20, 20))), points=[1, 2, 13, 11],
                  metric="minkowski", power=4)
    assert result.length == pytest.approx(norm(12, 9, 4)) and result.ground_length == 15
    assert result.route.tolist() == [1, 2, 13, 11]


def test_the_lab_measures_a_minkowski_norm():
    layer = new_layer(np.zeros((50, 50)))
    result = call("metric-lab", layer, metric="minkowski", power=4)
    assert result.is_metric == "yes"
    assert result.max_absolute == pytest.approx(norm(40, 40, 2) - norm(40, 40, 4))
    assert call("metric-lab", layer, metric="minkowski", power=2).max_absolute < 1e-12
    assert "no weights" in str(refusal("metric-lab", layer, metric="minkowski",
                                       optimize="balanced"))


@pytest.mark.parametrize("power", [1.5, 5])
def test_outline_and_reshape_give_rounded_squares(power):
    y, x = np.mgrid[:61, :61] - 30
    to_dot = norm(x, y, power)
    layer = new_layer(np.zeros((61, 61)), alpha=255 * (to_dot == 0))
    select(layer.get_image(), 30, 30, 1, 1)
    call("reshape-selection", layer, distance=20.5, metric="minkowski", power=power,
         antialias=False)
    assert_array_equal(selection_of(layer.get_image()), to_dot <= 20.5)

    layer = new_layer(np.zeros((61, 61)), alpha=255 * (to_dot == 0))
    live.merge(layer, "furlong:outline", width=20.0, metric="minkowski", power=float(power))
    assert_allclose(read(layer)[1][20:-20, 20:-20], np.clip(21 - to_dot, 0, 1), atol=1 / 255)


def test_the_live_distance_field_takes_the_power():
    levels = np.full((40, 50), 255)
    levels[12, 20] = 0
    y, x = np.mgrid[:40, :50]
    layer = live.merge(new_layer(levels), metric="minkowski", power=6.0, spread=25.0)
    assert_allclose(numbers(layer), np.minimum(norm(x - 20, y - 12, 6) / 25, 1), atol=1 / 255)


def hills():
    noise = ndimage.gaussian_filter(np.random.default_rng(4).random((60, 80)), 3)
    return np.round(255 * (noise - noise.min()) / np.ptp(noise))


def plain_water_levels(heights, x, y, structure=EIGHT):
    levels = np.full(heights.shape, np.inf)
    for level in np.unique(heights[heights >= heights[y, x]]):
        lakes = ndimage.label(heights <= level, structure)[0]
        levels = np.minimum(levels, np.where(lakes == lakes[y, x], level, np.inf))
    return levels


@pytest.mark.parametrize("neighbors, structure", [(4, None), (8, EIGHT)])
def test_the_connection_cost_is_how_high_water_must_rise(neighbors, structure):
    assert_array_equal(distances(new_layer(hills()), [10, 20], metric="connection-cost",
                                 neighbors=neighbors, height_offset=-200),
                       plain_water_levels(hills(), 10, 20, structure) - 200)


def test_cells_by_connection_cost_meet_on_the_ridge():
    ridge = np.tile(100 - 2 * np.abs(np.arange(60) - 14.5), (20, 1))
    cells = labels(new_layer(ridge), [0, 10, 59, 10], metric="connection-cost")
    assert_array_equal(cells, np.tile(np.where(np.arange(60) < 15, 1, 2), (20, 1)))


def test_a_route_crosses_the_lowest_pass_and_its_corridor_is_the_lake():
    heights = hills()
    levels = plain_water_levels(heights, 10, 20)
    arguments = dict(points=[10, 20, 70, 50], metric="connection-cost", height_offset=-500)
    result = call("route", new_layer(heights), **arguments)
    x, y = result.route.astype(int).reshape(-1, 2).T
    assert result.length == levels[50, 70] - 500 == heights[y, x].max() - 500
    corridor = call("route", new_layer(heights), render="corridor", **arguments).layer
    assert_array_equal(read(corridor)[1], levels <= levels[50, 70])
    detours = call("route", new_layer(heights), render="detour", **arguments).layer
    assert_allclose(numbers(detours), np.maximum(levels, levels[50, 70]) - 500)


def test_a_route_in_meters_is_named_by_its_length_and_its_highest_point():
    result = call("route", new_layer([[10, 240, 30]]), points=[0, 0, 2, 0], in_meters=True,
                  metric="connection-cost", height_range=2550, pixel_width=900, pixel_height=900)
    assert result.layer.get_name() == "1.8 km, no higher than 2400 m"


@pytest.mark.parametrize("procedure", ["distance-map", "voronoi", "route"])
@pytest.mark.parametrize("arguments, words", [
    ({"metric": "color-dtocs", "neighbors": 16}, "Choose 4 or 8 neighbors"),
    ({"metric": "color-dtocs", "any_angle": True}, "cannot travel at any angle"),
    ({"metric": "connection-cost", "neighbors": 16}, "Choose 4 or 8 neighbors"),
    ({"metric": "connection-cost", "any_angle": True}, "cannot travel at any angle"),
    ({"metric": "minkowski", "obstacles": "dark"}, "cannot go around obstacles"),
])
def test_what_a_metric_cannot_do_is_refused(procedure, arguments, words):
    layer = new_layer([[255, 255, 255], [255, 0, 255]])
    seeds = {} if procedure == "route" else {"seeds": "points"}
    assert words in str(refusal(procedure, layer, points=[0, 0, 2, 1], **seeds, **arguments))


@pytest.mark.parametrize("metric, words", [("minkowski", "a straight line has none"),
                                           ("connection-cost", "is no sum")])
def test_a_published_algorithm_refuses_a_metric_that_adds_no_steps(metric, words):
    assert words in str(refusal("distance-map", new_layer([[0, 255]]), metric=metric,
                                algorithm="priority-queue"))

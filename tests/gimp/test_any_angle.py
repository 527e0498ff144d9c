"""Travel at any angle through the procedures. tests/core/test-any-angle.c has the finer checks."""
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage

import furlong
import plain

HILLS = plain.hills(90, 70, smoothness=5)
PIXEL = (31, 42)
SIZES = {"pixel_width": PIXEL[0], "pixel_height": PIXEL[1]}
START, END = (4, 62), (83, 7)
STEP_COSTS = {
    "wdtocs": lambda rise, run: np.hypot(rise, run),
    "hiking": lambda rise, run: 0.6 * run * np.exp(3.5 * np.abs(rise / run + 0.05)),
    "wheeled": lambda rise, run: run * (1 + (rise / run / 0.12) ** 2),
}


def corners(result):
    """The path's anchors, with whole numbers at the pixels' centers."""
    stroke, = result.path.get_strokes()
    return np.reshape(result.path.stroke_get_points(stroke).controlpoints, (-1, 3, 2))[:, 1] - 0.5


def pieces(line, per_pixel=4):
    """The ends of the pieces that a polyline's cost is summed over."""
    return np.vstack([line[:1]] + [
        np.linspace(start, end, int(np.ceil(per_pixel * np.hypot(*(end - start)))) + 1)[1:]
        for start, end in zip(line, line[1:])])


def rises_and_runs(line, heights=HILLS, pixel=PIXEL):
    places = pieces(line)
    return (np.diff(ndimage.map_coordinates(heights, places.T[::-1], order=1, mode="nearest")),
            np.hypot(*(np.diff(places, axis=0) * pixel).T))


def distance_map(layer, seed, **arguments):
    return furlong.numbers(furlong.call("distance-map", layer, seeds="points", points=seed,
                                        render="values", any_angle=True, **arguments).layer)


def route(layer, *points, **arguments):
    return furlong.call("route", layer, points=np.ravel(points).tolist(),
                        **{"any_angle": True, **arguments})


@pytest.mark.parametrize("metric, gradient, tolerance",
                         [("wdtocs", (0.8, -0.5), 0.005), ("hiking", (0.2, 0.1), 0.02)])
def test_a_map_of_a_plane_matches_the_closed_form(metric, gradient, tolerance):
    y, x = np.mgrid[:401, :401] - 200
    rise, run = gradient[0] * x + gradient[1] * y, np.hypot(x, y)
    distances = distance_map(furlong.new_layer(300 + rise, "float"), (200, 200), metric=metric)
    far = run >= 50
    assert_allclose(distances[far], STEP_COSTS[metric](rise[far], run[far]), rtol=tolerance)


@pytest.mark.parametrize("metric", STEP_COSTS)
def test_a_route_costs_what_its_path_does_and_no_more_than_with_16_neighbors(metric):
    layer = furlong.new_layer(HILLS)
    free = route(layer, START, END, metric=metric, **SIZES)
    stepped = route(layer, START, END, metric=metric, any_angle=False, neighbors=16, **SIZES)
    cost, stepped_cost = (STEP_COSTS[metric](*rises_and_runs(corners(result))).sum()
                          for result in (free, stepped))
    assert free.length == pytest.approx(cost, rel=0.003)
    assert cost <= stepped_cost
    assert_array_equal(corners(free)[[0, -1]], [START, END])
    assert_array_equal(np.reshape(free.route, (-1, 2)), np.floor(corners(free) + 0.5))


def test_a_route_keeps_to_the_steepest_slope_allowed():
    result = route(furlong.new_layer(HILLS), START, END, max_slope=8, **SIZES)
    rises, runs = rises_and_runs(corners(result))
    assert np.abs(rises / runs).max() <= 0.08 * (1 + 1e-6)


def test_a_limit_of_slope_closes_a_cliff():
    wall = np.where(np.mgrid[:40, :60][1] < 30, 0, 500)
    layer = furlong.new_layer(wall, "float")
    limited = {"metric": "hiking", "max_slope": 30, "pixel_width": 10, "pixel_height": 10}
    assert "No route" in str(furlong.refusal("route", layer, points=[5, 20, 55, 20],
                                             any_angle=True, **limited))
    assert_array_equal(np.isfinite(distance_map(layer, (5, 20), **limited)), wall == 0)


def test_a_road_climbs_a_plane_in_a_few_long_legs():
    layer = furlong.new_layer(0.5 * np.mgrid[:241, :301][0], "float")
    result = route(layer, (150, 20), (150, 220), metric="wheeled")
    assert result.length == pytest.approx(2 * 100 / 0.12, rel=0.03)
    assert len(corners(result)) <= 9


def test_a_route_round_a_wall_passes_its_via_point_as_a_taut_string():
    ground = np.full((60, 80), 255)
    ground[:45, 38:42] = 0
    result = route(furlong.new_layer(ground), (5, 8), (70, 12), (75, 50), obstacles="dark")
    string = np.array([(5, 8), (37.5, 44.5), (41.5, 44.5), (70, 12), (75, 50)])
    assert_allclose(corners(result), string, atol=0.01)
    assert result.length == pytest.approx(np.hypot(*np.diff(string, axis=0).T).sum(), rel=0.001)
    assert ground[tuple(np.rint(pieces(corners(result), 100)).astype(int).T[::-1])].all()


def test_a_route_bends_at_friction_by_snells_law():
    layer = furlong.new_layer(np.zeros((100, 120)))
    paint = furlong.add_layer(layer.get_image(), np.where(np.mgrid[:100, :120][0] < 50, 255, 0))
    result = route(layer, (10, 10), (110, 90), friction_drawable=paint, friction_black=2)
    crossing = np.linspace(10, 110, 1001)
    assert result.length == pytest.approx(
        (np.hypot(crossing - 10, 39.5) + 2 * np.hypot(110 - crossing, 40.5)).min(), rel=0.005)


def test_cells_on_level_ground_are_those_of_a_ruler():
    sites = np.array([(10, 12), (30, 50), (100, 20), (90, 75)])
    labels = furlong.numbers(furlong.call(
        "voronoi", furlong.new_layer(np.zeros((80, 120))), seeds="points", render="labels",
        points=sites.ravel().tolist(), metric="wdtocs", any_angle=True).layer).astype(int)
    y, x = np.mgrid[:80, :120]
    distances = np.hypot(x - sites[:, :1, None], y - sites[:, 1:, None])
    assert_allclose(np.take_along_axis(distances, labels[None] - 1, 0)[0], distances.min(0),
                    atol=0.1)


def test_scripts_keep_their_steps_unless_they_ask():
    layer = furlong.new_layer(np.zeros((20, 40)))
    assert furlong.call("route", layer, points=[0, 0, 30, 10]).length == pytest.approx(
        20 + 10 * np.sqrt(2))
    assert route(layer, (0, 0), (30, 10), neighbors=4).length == pytest.approx(np.hypot(30, 10))


def test_a_metric_of_steps_is_refused():
    assert "any angle" in str(furlong.refusal("route", furlong.new_layer(HILLS), metric="dtocs",
                                              points=START + END, any_angle=True))

"""The slope metrics, friction layers and networks, against plain Dijkstra and GRASS r.walk."""
import os
import shutil
import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.sparse import csgraph

import furlong
import plain

HILLS = plain.hills(50, 40)
PIXEL = (61, 83)
SIZES = {"pixel_width": PIXEL[0], "pixel_height": PIXEL[1]}
START, END = (3, 35), (46, 4)
TOWNS = [START, END, (25, 20), (44, 36), (6, 3), (30, 38), (20, 2)]
PAINT = plain.hills(50, 40, seed=2)


def naismith(rise, length):
    climb = np.select([rise > 0, rise / length >= -0.2125], [6.0, 1.9998], -1.9998)
    return 0.72 * length + climb * rise


def wheeled(critical):
    return lambda rise, length: length * (1 + (100 * rise / length / critical) ** 2)


def table(costs, span):
    slopes = np.linspace(-span, span, len(costs))
    return lambda rise, length: length * np.interp(100 * rise / length, slopes, costs,
                                                   np.inf, np.inf)


each_metric = pytest.mark.parametrize("step_cost, arguments", [
    (naismith, {"metric": "naismith"}),
    (wheeled(12), {"metric": "wheeled"}),
    (wheeled(5), {"metric": "wheeled", "critical_slope": 5}),
    (table([3, 1.5, 1, 2, 5], 40), {"metric": "slope-table"}),
    (table([2, 0.5, 7], 30), {"metric": "slope-table", "slope_costs": "2,0.5,7", "slope_span": 30}),
    (plain.hiking, {"metric": "hiking"}),
], ids=["naismith", "wheeled", "wheeled-5", "slope-table", "own-table", "hiking"])


def plain_steps(step_cost=plain.wdtocs, friction=np.ones(HILLS.shape)):
    """Each step's cost is multiplied by the mean friction of its ends."""
    steps = plain.graph(np.where(friction >= 0, HILLS, np.nan), step_cost, PIXEL).tocoo()
    steps.data *= (friction.flat[steps.row] + friction.flat[steps.col]) / 2
    return steps.tocsr()


def index(point):
    return int(point[1]) * HILLS.shape[1] + int(point[0])


def distances(steps, start):
    sums = csgraph.dijkstra(steps, indices=index(start)).reshape(HILLS.shape)
    return np.where(np.isinf(sums), np.nan, sums)


def walked(steps, route):
    pixels = [index(point) for point in np.reshape(route, (-1, 2))]
    costs = steps[pixels[:-1], pixels[1:]]
    assert (costs > 0).all()
    return costs.sum()


def distance_map(layer, **arguments):
    return furlong.numbers(furlong.call("distance-map", layer, seeds="points", points=START,
                                        render="values", **{**SIZES, **arguments}).layer)


def painted_hills():
    """The terrain, the arguments that put paint over it, and the friction of that paint."""
    layer = furlong.new_layer(HILLS)
    paint = furlong.add_layer(layer.get_image(), PAINT)
    return layer, {"friction_drawable": paint, **SIZES}, 5 - 4 * PAINT / 255


@each_metric
def test_a_map_equals_plain_dijkstra(step_cost, arguments):
    assert_allclose(distance_map(furlong.new_layer(HILLS), **arguments),
                    distances(plain_steps(step_cost), START), rtol=1e-5)


@each_metric
def test_friction_slows_a_map_and_a_route(step_cost, arguments):
    layer, paint, friction = painted_hills()
    steps = plain_steps(step_cost, friction)
    expected = distances(steps, START)
    assert_allclose(distance_map(layer, **paint, **arguments), expected, rtol=1e-5)

    result = furlong.call("route", layer, points=[START, END], **paint, **arguments)
    assert result.length == pytest.approx(expected[END[::-1]], rel=1e-6)
    assert walked(steps, result.route) == pytest.approx(result.length, rel=1e-6)


@each_metric
def test_cells_with_friction_belong_to_the_nearest_town(step_cost, arguments):
    layer, paint, friction = painted_hills()
    from_each = np.array([distances(plain_steps(step_cost, friction), town) for town in TOWNS])
    nearest = np.fmin.reduce(from_each)
    labels = furlong.numbers(furlong.call("voronoi", layer, seeds="points", points=TOWNS,
                                          render="labels", **paint, **arguments).layer)
    assert (np.isnan(labels) == np.isnan(nearest)).all()
    for town, from_town in zip(TOWNS, from_each):
        cell = labels == labels[town[::-1]]
        assert_allclose(from_town[cell], nearest[cell], rtol=1e-5)


@each_metric
def test_a_corridor_with_friction_holds_the_good_routes(step_cost, arguments):
    layer, paint, friction = painted_hills()
    steps = plain_steps(step_cost, friction)
    through = distances(steps, START) + distances(steps.T, END)
    ratio = through / through[END[::-1]]
    result = furlong.call("route", layer, points=[START, END], render="corridor", tolerance=5,
                          **paint, **arguments)
    is_painted = furlong.read(result.layer)[1] > 0
    assert is_painted[ratio < 1.0499].all()
    assert (ratio[is_painted] < 1.0501).all()


@pytest.mark.skipif(not shutil.which("grass"), reason="no GRASS")
def test_naismith_equals_grass(tmp_path):
    """r.walk adds its friction where Furlong multiplies, so its 0 is our 1."""
    rows, columns = HILLS.shape
    HILLS.astype(float).tofile(tmp_path / "heights")
    x, y = (START[0] + 0.5) * PIXEL[0], (rows - START[1] - 0.5) * PIXEL[1]
    script = f"""
        r.in.bin -d input=heights output=heights bytes=8 rows={rows} cols={columns} \
            north={rows * PIXEL[1]} south=0 east={columns * PIXEL[0]} west=0
        g.region raster=heights
        r.mapcalc 'nothing = 0.0'
        r.walk elevation=heights friction=nothing output=sums start_coordinates={x},{y}
        r.out.bin -f input=sums output=sums bytes=8"""
    subprocess.run(["grass", "--tmp-project", "XY", "--exec", "sh", "-ec", script], check=True,
                   cwd=tmp_path,
                   env={"PATH": os.environ["PATH"], "HOME": tmp_path, "LANG": "C.UTF-8"})
    assert_allclose(distance_map(furlong.new_layer(HILLS), metric="naismith"),
                    np.fromfile(tmp_path / "sums").reshape(HILLS.shape), rtol=1e-5)


def test_friction_fades_to_1_with_alpha_and_outside_its_layer():
    layer = furlong.new_layer(HILLS)
    levels, alpha = PAINT[:20, :30], plain.hills(30, 20, seed=3)
    paint = furlong.add_layer(layer.get_image(), levels, alpha, offsets=(-5, 12))
    friction = np.ones(HILLS.shape)
    friction[12:32, :25] += (alpha / 255 * (9 + levels / 255 * (0.5 - 9) - 1))[:, 5:]
    assert_allclose(distance_map(layer, metric="wdtocs", friction_drawable=paint, friction_black=9,
                                 friction_white=0.5),
                    distances(plain_steps(friction=friction), START), rtol=1e-5)


def test_a_floating_point_layer_is_read_as_it_is_and_may_hold_obstacles():
    friction = 0.25 + PAINT / 16
    friction[5:, 15], friction[:30, 33] = -1, np.nan
    layer = furlong.new_layer(HILLS, "float")
    paint = furlong.add_layer(layer.get_image(), friction)
    assert_allclose(distance_map(layer, metric="wdtocs", height_range=1, friction_drawable=paint,
                                 friction_black=0, friction_white=1),
                    distances(plain_steps(friction=friction), START), rtol=1e-5)


def test_a_flat_metric_ignores_friction():
    layer, paint, _ = painted_hills()
    assert_allclose(distance_map(layer, metric="euclidean", **paint),
                    distance_map(layer, metric="euclidean"))


@pytest.mark.parametrize("costs", ["2", "1,0,1", "1,steep"])
def test_bad_slope_costs_are_refused(costs):
    error = furlong.refusal("route", furlong.new_layer(HILLS), points=[START, END],
                            metric="slope-table", slope_costs=costs)
    assert error.is_calling_error and "Slope costs" in str(error)


def test_a_route_returns_its_ground_length_ascent_and_descent():
    layer = furlong.new_layer(HILLS)
    result = furlong.call("route", layer, points=[START, END], metric="naismith", **SIZES)
    x, y = result.route.reshape(-1, 2).astype(int).T
    rises = np.diff(HILLS[y, x])
    assert result.ground_length == pytest.approx(
        np.hypot(np.diff(x) * PIXEL[0], np.diff(y) * PIXEL[1]).sum())
    assert result.ascent == pytest.approx(rises[rises > 0].sum())
    assert result.descent == pytest.approx(-rises[rises < 0].sum())

    flat = furlong.call("route", layer, points=[(0, 0), (30, 16)], metric="euclidean")
    assert (flat.ground_length, flat.ascent, flat.descent) == (34, 0, 0)


def split_into_roads(result):
    """The returned pixels, cut where the path's strokes end."""
    pixels = [tuple(pixel) for pixel in result.route.reshape(-1, 2).astype(int).tolist()]
    for stroke in result.path.get_strokes():
        anchors = np.reshape(result.path.stroke_get_points(stroke).controlpoints, (-1, 2)) - 0.5
        count = pixels.index(tuple(anchors[-1])) + 1
        road, pixels = pixels[:count], pixels[count:]
        assert road[0] == tuple(anchors[0])
        yield road
    assert not pixels


@each_metric
def test_a_network_is_a_tree_of_roads_away_from_the_first_town(step_cost, arguments):
    layer, paint, friction = painted_hills()
    steps = plain_steps(step_cost, friction)
    result = furlong.call("route", layer, points=TOWNS, network=True, **paint, **arguments)
    tree, length, on_map = {TOWNS[0]}, 0, 0
    for road in split_into_roads(result):
        assert tree & set(road) == {road[0]} and road[-1] in TOWNS
        tree |= set(road)
        length += walked(steps, road)
        on_map += np.hypot(*(np.diff(road, axis=0) * PIXEL).T).sum()
    assert tree >= set(TOWNS)
    assert result.length == pytest.approx(length, rel=1e-6)
    assert result.ground_length == pytest.approx(on_map)
    assert set(map(tuple, np.argwhere(furlong.read(result.layer)[1].T > 0.99).tolist())) >= tree


def test_a_network_is_shorter_than_the_minimum_spanning_tree():
    towns = [index(town) for town in TOWNS]
    between = csgraph.dijkstra(plain_steps(), indices=towns)[:, towns]
    result = furlong.call("route", furlong.new_layer(HILLS), points=TOWNS, network=True, **SIZES)
    assert result.length < csgraph.minimum_spanning_tree(between).sum()


def test_nothing_is_drawn_from_the_end_of_one_road_to_the_start_of_the_next():
    result = furlong.call("route", furlong.new_layer(HILLS), points=[(2, 2), (30, 2), (16, 38)],
                          network=True, metric="euclidean", line_width=1)
    expected = np.zeros(HILLS.shape, bool)
    expected[2, 2:31] = expected[2:39, 16] = True
    assert result.length == 28 + 36
    assert ((furlong.read(result.layer)[1] > 0.5) == expected).all()


def test_a_network_names_the_town_that_is_cut_off():
    walls = np.full(HILLS.shape, 255)
    walls[:, 40] = 0
    error = furlong.refusal("route", furlong.new_layer(walls), obstacles="dark", network=True,
                            points=[(2, 2), (10, 10), (20, 20), (45, 30), (30, 5)])
    assert not error.is_calling_error and "point 4" in str(error).lower()

"""Mosaics, stipples, stones, head starts and paths of plug-in-furlong-voronoi, in a real GIMP."""
import collections

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage, spatial
from skimage import color, metrics, segmentation

import furlong
import plain

RENDERS = ["palette", "average", "seed-color", "borders", "labels", "edge-distance", "stones",
           "dots", "mark-color"]


def photo(name):
    return np.array(Image.open(furlong.picture(name)))


def blank(width=200, height=150, precision="u8"):
    return furlong.new_layer(np.full((height, width, 3), furlong.white(precision)), precision)


def cells(layer, points, **arguments):
    return furlong.call("voronoi", layer, seeds="points", points=points, **arguments)


def strokes_of(path):
    """For each stroke its anchors, and points along it. Whole numbers are pixels' centers."""
    for stroke in path.get_strokes():
        anchors = np.reshape(path.stroke_get_points(stroke)[1], (-1, 3, 2)) - 0.5
        t = np.linspace(0, 1, 60)[:, None]
        yield anchors[:, 1], np.vstack([
            (1 - t) ** 3 * a[1] + 3 * t * (1 - t) ** 2 * a[2] + 3 * t * t * (1 - t) * b[0]
            + t ** 3 * b[1] for a, b in zip(anchors, anchors[1:])])


@pytest.mark.parametrize("name, lead", [("astronaut", 2), ("coffee", 2), ("motorcycle_left", 2),
                                        ("chelsea", 0)])
def test_a_mosaic_is_closer_to_its_photograph_than_slic(name, lead):
    """A cat's fur has detail everywhere, so crowding gains little there."""
    picture = photo(name)
    result = furlong.call("voronoi", furlong.new_layer(picture), seeds="random", spacing=16,
                          density="detail", relax=5, render="average", metric="color-dtocs",
                          height_range=400)
    theirs = color.label2rgb(segmentation.slic(picture, result.cell_count), picture, kind="avg")
    ours, peer = (metrics.peak_signal_noise_ratio(picture / 255, each)
                  for each in (furlong.read(result.layer)[0], theirs / 255))
    print(f"{name}: {ours:.2f} dB, SLIC {peer:.2f} dB")
    assert ours >= peer + lead


@pytest.mark.parametrize("name", ["camera", "astronaut"])
def test_stipples_follow_the_darkness(name):
    layer = furlong.new_layer(photo(name), rgb=True)
    darkness = 1 - furlong.read(layer)[0] @ (0.2126, 0.7152, 0.0722)
    dots = furlong.read(furlong.call("voronoi", layer, seeds="random", spacing=5, density="dark",
                                     relax=20, render="dots", line_width=3).layer)[1]
    correlation = np.corrcoef([ndimage.gaussian_filter(each, 5).ravel()
                               for each in (dots, darkness)])[0, 1]
    print(f"{name}: correlation {correlation:.3f}")
    assert correlation >= 0.96


def test_stipples_neither_clump_nor_fall_into_rows():
    layer = furlong.new_layer(np.full((400, 400), 128))
    dots = furlong.read(furlong.call("voronoi", layer, seeds="random", spacing=8, density="dark",
                                     relax=30, render="dots", line_width=2).layer)[1]
    blobs, count = ndimage.label(dots > 0, np.ones((3, 3)))
    places = np.array(ndimage.center_of_mass(dots, blobs, range(1, count + 1)))
    assert count == 2500 and spatial.KDTree(places).query(places, 2)[0][:, 1].min() > 4
    # Rows would put much of the power into a few waves.
    power = np.abs(np.fft.fft2(dots - dots.mean())) ** 2
    assert power.max() < 0.002 * power.sum()


@pytest.mark.parametrize("density, share", [("even", 0.5), ("dark", 0.8), ("light", 0.2)])
def test_seeds_fall_in_proportion_and_keep_their_number(density, share):
    layer = furlong.new_layer(np.repeat([[51] * 150 + [204] * 150], 300, axis=0))
    result = furlong.call("voronoi", layer, seeds="random", spacing=6, density=density,
                          render="dots")
    dots = furlong.read(result.layer)[1]
    assert result.cell_count == dots.sum() == 2500
    assert dots[:, :150].sum() / 2500 == pytest.approx(share, abs=0.03)


@pytest.mark.parametrize("seed", range(4))
def test_the_path_has_each_straight_border_once(seed):
    points = np.random.default_rng(seed).integers(0, (400, 300), (60, 2))
    result = cells(blank(400, 300), points, create_path=True)
    tree, pairs, ends = spatial.KDTree(points), [], collections.Counter()
    for anchors, line in strokes_of(result.path):
        assert len(anchors) == 2
        first, second = points[tree.query(line, 2)[1]].transpose(1, 0, 2)
        off = ((line - (first + second) / 2) * (second - first)).sum(1)
        assert np.abs(off / np.hypot(*(second - first).T)).max() <= 1
        if np.hypot(*(anchors[1] - anchors[0])) > 3:
            pairs.append(frozenset(tree.query(anchors.mean(axis=0), 2)[1]))
        ends.update(tuple(end) for end in anchors if (abs(end - (199.5, 149.5)) < (199, 149)).all())
    assert len(pairs) == len(set(pairs)) and min(ends.values()) >= 3
    diagram = spatial.Voronoi(points)
    for pair, corners in zip(diagram.ridge_points, diagram.ridge_vertices):
        ridge = diagram.vertices[corners]
        if (min(corners) >= 0 and (ridge > 0).all() and (ridge < (399, 299)).all()
                and np.hypot(*(ridge[1] - ridge[0])) > 6):
            assert frozenset(pair) in pairs


def test_a_head_start_gives_a_hyperbola():
    layer = furlong.add_layer(furlong.new_image(400, 300, rgb=True), np.zeros((200, 300)),
                              offsets=(50, 20))
    points = np.array([[130, 120], [260, 110]])
    (anchors, line), = strokes_of(cells(layer, points, head_starts=[70, 0], create_path=True).path)
    ways = line[:, None] - points
    lengths = np.hypot(*ways.T)
    slope = np.hypot(*np.diff(ways / lengths.T[..., None], axis=1)[:, 0].T)
    assert np.abs((lengths[0] - lengths[1] - 70) / slope).max() <= 1 and len(anchors) <= 7


def test_an_island_is_a_closed_stroke_and_an_update_replaces_the_path():
    levels = np.full((90, 90), 255)
    levels[:3] = levels[-3:] = levels[:, :3] = levels[:, -3:] = levels[44:47, 44:47] = 0
    result = furlong.call("voronoi", furlong.new_layer(levels), create_path=True)
    stroke, = result.path.get_strokes()
    assert result.path.stroke_get_points(stroke)[2]
    furlong.call("update", result.layer)
    assert len(result.layer.get_image().get_paths()) == 1


@pytest.mark.parametrize("any_angle", [False, True])
def test_a_head_start_counts_on_a_surface_and_after_an_update(any_angle):
    layer = furlong.new_layer(np.full((3, 41), 0.5), "float")
    result = cells(layer, [0, 1, 40, 1], head_starts=[0, 11], metric="wdtocs", render="labels",
                   any_angle=any_angle)
    for _ in range(2):
        assert furlong.numbers(result.layer)[1].tolist() == [1] * 15 + [2] * 26
        furlong.call("update", result.layer)


def test_a_head_start_lengthens_the_reach_and_can_swallow_a_seed():
    result = cells(blank(30, 1), [5, 0, 7, 0, 25, 0], head_starts=[3, 0, 0], max_distance=2,
                   render="labels")
    assert np.nan_to_num(furlong.numbers(result.layer)[0]).tolist() == (
        [1] * 11 + [0] * 12 + [3] * 5 + [0] * 2)
    assert result.cell_count == 2


@pytest.mark.parametrize("render", RENDERS)
@pytest.mark.parametrize("smoothing", [0, 3])
def test_every_rendering_tiles(render, smoothing):
    """Shifting the picture and its seeds round the edges must shift the result."""
    picture = np.dstack([plain.hills(120, 90, seed) / 255 for seed in range(3)])
    points = np.random.default_rng(1).integers(0, (120, 90), (14, 2))
    starts = np.linspace(0, 0.013, 14)  # so that no two seeds are equally near
    found = []
    for shift in (0, 0), (53, 37):
        layer = furlong.new_layer(np.roll(picture, shift[::-1], (0, 1)), "float")
        result = cells(layer, (points + shift) % (120, 90), render=render, wrap_x=True, wrap_y=True,
                       smoothing=smoothing, line_width=9, grout=2, head_starts=starts)
        found.append(np.roll(np.dstack(furlong.read(result.layer)), np.negative(shift[::-1]),
                             (0, 1)))
    assert np.ptp(found[0]) > 0.5 and np.abs(found[0] - found[1]).mean() < 0.002
    assert np.quantile(np.abs(found[0] - found[1])[[0, -1]], 0.98) < 0.05


@pytest.mark.parametrize("smoothing", [3, 12, 200])
def test_smoothing_shortens_the_borders_and_keeps_every_cell(smoothing):
    layer = furlong.new_layer(photo("astronaut"))
    rough, smooth = (furlong.numbers(furlong.call(
        "voronoi", layer, seeds="random", spacing=25, metric="color-dtocs", render="labels",
        smoothing=each).layer) for each in (0, smoothing))
    assert set(smooth.flat) == set(rough.flat)
    assert np.count_nonzero(np.diff(smooth)) < 0.95 * np.count_nonzero(np.diff(rough))


def test_edge_distance_is_the_distance_to_the_nearest_bisector():
    points = np.random.default_rng(2).integers(0, (200, 150), (12, 2))
    found = furlong.numbers(cells(blank(precision="float"), points, render="edge-distance").layer)
    pixels = np.dstack(np.mgrid[:150, :200][::-1])
    fine = spatial.KDTree(points).query(np.dstack(np.mgrid[:149.1:0.25, :199.1:0.25][::-1]))[1]
    rims = np.argwhere((np.diff(fine, axis=0)[:, 1:] != 0) | (np.diff(fine)[1:] != 0))[:, ::-1] / 4
    expected = np.maximum(spatial.KDTree(rims + 0.125).query(pixels)[0] - 0.5, 0)
    assert (found.min(), found.max()) == (0, 1)
    assert np.abs(found * expected.max() - expected).max() < 1.5


def test_a_stone_is_lit_from_the_upper_left_and_has_round_corners():
    layer = furlong.new_layer(np.full((180, 180, 3), 128))
    grays = furlong.read(furlong.call("voronoi", layer, seeds="grid", spacing=60, render="stones",
                                      grout=2, color="#ff0000").layer)[0] * 255
    assert grays[90, 90].tolist() == [128] * 3 and grays[66, 90, 1] > 135 > 110 > grays[115, 90, 1]
    assert grays[60, 90].tolist() == grays[64, 64].tolist() == [255, 0, 0]


def test_mark_colors_come_from_the_seeds_layer():
    layer = blank(20, 4)
    marks = furlong.add_layer(layer.get_image(), [[[255, 0, 0]] + [[0] * 3] * 8 + [[0, 0, 255]]],
                              [[255] + [0] * 8 + [255]], offsets=(4, 2))
    result = furlong.call("voronoi", layer, seeds="opaque", seed_drawable=marks,
                          render="mark-color")
    assert furlong.read(result.layer)[0][0].tolist() == [[1, 0, 0]] * 9 + [[0, 0, 1]] * 11


def test_facets_are_flat_and_keep_the_mean_color():
    picture = photo("chelsea")
    result = furlong.call("simplify", furlong.new_layer(picture), render="facets", point_budget=80)
    colors = np.rint(255 * furlong.read(result.layer)[0]).reshape(-1, 3)
    flats, which = np.unique(colors, axis=0, return_inverse=True)
    assert 80 < len(flats) <= 160
    for index, flat in enumerate(flats):
        assert np.abs(picture.reshape(-1, 3)[which == index].mean(axis=0) - flat).max() <= 0.51


@pytest.mark.parametrize("arguments, words", [
    ({"head_starts": [1, 2, 3]}, "Give one for each point"),
    ({"head_starts": [1, -2]}, "head start of point 2"),
    ({"head_starts": [np.nan, 2]}, "head start of point 1"),
    ({"head_starts": [np.inf, 2]}, "head start of point 1"),
    ({"head_starts": [1, 2], "metric": "chessboard"}, "takes no head starts"),
    ({"seeds": "random", "density": "dark"}, "nowhere to go"),
    ({"seeds": "random", "spacing": 1, "create_path": True}, "too many for a path")])
def test_what_cannot_work_is_refused(arguments, words):
    arguments = {"seeds": "points", "points": [1, 1, 50, 50], **arguments}
    assert words in str(furlong.refusal("voronoi", blank(), **arguments))


def test_a_flat_picture_has_its_detail_everywhere():
    assert furlong.call("voronoi", blank(), seeds="random", spacing=10, density="detail",
                        relax=2).cell_count == 300

"""plug-in-furlong-shapes in a real GIMP."""
import re

import numpy as np
import pytest
from scipy import ndimage, spatial

import drawings
import furlong
import plain

RENDERS = ["center-lines", "thickness", "thickness-gradient", "parts", "part-labels"]
CORNERS_TOO = np.ones((3, 3))


def blobs(seed, width=120, height=90):
    return plain.hills(width, height, seed) > 128


def black(inside):
    return furlong.new_layer(255 * ~inside)


def anchors(path, stroke):
    """Rows of handle, anchor and handle."""
    return np.reshape(path.stroke_get_points(stroke)[1], (-1, 3, 2))


def components_and_holes(inside):
    return (ndimage.label(inside, CORNERS_TOO)[1], ndimage.label(~np.pad(inside, 1))[1] - 1)


def test_a_wave_and_a_ring_become_two_smooth_strokes_where_the_layer_lies():
    t = np.linspace(0, 1, 4000)
    tracks = [np.c_[20 + 260 * t, 50 + 28 * np.sin(12 * t)],
              np.c_[150 + 50 * np.cos(2 * np.pi * t), 160 + 50 * np.sin(2 * np.pi * t)]]
    layer = furlong.add_layer(furlong.new_image(400, 300),
                              drawings.pen(300, 230, tracks, [6.5, 6.5]), offsets=(30, -7))
    result = furlong.call("shapes", layer)
    path, strokes = result.path, result.path.get_strokes()
    assert result.count == 2 and layer.get_image().get_paths() == [path]
    assert [path.stroke_get_points(stroke)[2] for stroke in strokes] == [False, True]
    assert sum(len(anchors(path, stroke)) for stroke in strokes) <= 60
    for stroke, track in zip(strokes, tracks):
        points = np.reshape(path.stroke_interpolate(stroke, 0.02)[0], (-1, 2)) - (30.5, -6.5)
        assert spatial.KDTree(track).query(points)[0].mean() < 0.4
        assert path.stroke_get_length(stroke, 0.02) == pytest.approx(
            np.hypot(*np.diff(track, axis=0).T).sum(), rel=0.03)
        before, place, after = anchors(path, stroke)[1:-1].transpose(1, 0, 2) @ (1, 1j)
        np.testing.assert_allclose(np.angle((after - place) / (place - before)), 0, atol=1e-6)
    drawn = np.argwhere(furlong.read(result.layer)[1] >= 0.5)[:, ::-1]
    assert spatial.KDTree(np.vstack(tracks)).query(drawn)[0].max() < 1.5


def test_a_t_is_three_straight_strokes_that_meet():
    inside = np.zeros((100, 120), bool)
    inside[10:23, 10:111] = inside[10:90, 54:67] = True
    path = furlong.call("shapes", black(inside)).path
    ends = np.array([anchors(path, stroke)[:, 1] for stroke in path.get_strokes()])
    assert ends.shape == (3, 2, 2)
    assert (np.linalg.norm(ends - (60.5, 16.5), axis=2).min(axis=1) < 0.2).all()


@pytest.mark.parametrize("seed", range(8))
def test_the_drawn_lines_keep_components_and_holes(seed):
    result = furlong.call("shapes", black(blobs(seed)), create_path=False)
    assert result.path is None and result.layer.get_image().get_paths() == []
    drawn = furlong.read(result.layer)[1] >= 0.5
    # Two lines that meet at a sharp angle can trap a pixel, which is no hole of the shape.
    drawn |= ndimage.binary_erosion(drawn, [[0, 1, 0], [1, 0, 1], [0, 1, 0]]) & blobs(seed)
    assert components_and_holes(drawn) == components_and_holes(blobs(seed))


def test_thickness_is_the_definition():
    inside = blobs(1, 60, 40)
    framed = plain.euclidean(~np.pad(inside, 1))
    in_block = (ndimage.grey_opening(framed, (2, 2)) == framed)[1:-1, 1:-1][inside]
    depths, pixels = framed[1:-1, 1:-1][inside], np.argwhere(inside)
    holds = spatial.distance_matrix(pixels, pixels) < depths - 1e-9
    expected = np.full(inside.shape, np.nan)
    expected[inside] = (2 * depths - 1 + in_block)[(holds * (depths + in_block / 1e6)).argmax(1)]
    result = furlong.call("shapes", black(inside), render="thickness")
    np.testing.assert_allclose(furlong.numbers(result.layer), expected, rtol=1e-6)
    assert (result.count, result.path) == (components_and_holes(inside)[0], None)


def test_bars_are_as_thick_as_they_are_wide():
    widths = np.concatenate([[width] * width + [np.nan] for width in (1, 2, 3, 4, 10)])
    result = furlong.call("shapes", black(np.tile(widths > 0, (40, 1))), render="thickness")
    np.testing.assert_array_equal(furlong.numbers(result.layer)[20], widths)


def test_dots_are_marks_in_an_exported_svg():
    inside = np.zeros((40, 60), bool)
    inside[5, 5] = inside[4:9, 20:25] = inside[25:30, 10:50] = True
    result = furlong.call("shapes", black(inside))
    svg = result.layer.get_image().export_path_to_string(result.path)
    marks = re.search(r' d="([^"]*)"', svg)[1].split("M")[1:]
    points = [np.array(re.findall(r"([\d.]+),([\d.]+)", mark), float) for mark in marks]
    assert result.count == len(marks) == 3
    np.testing.assert_allclose([each[[0, -1]] for each in points[:2]],
                               [[[5, 5.5], [6, 5.5]], [[22, 6.5], [23, 6.5]]])


@pytest.mark.parametrize("least_area", [0, 1, 2, 3, 5, 9, 40])
def test_specks_are_dropped(least_area):
    inside = np.random.default_rng(least_area).random((70, 90)) < 0.35
    labels = ndimage.label(inside, CORNERS_TOO)[0]
    kept = inside & (np.bincount(labels.flat)[labels] >= least_area)
    result = furlong.call("shapes", black(inside), render="thickness", least_area=least_area)
    np.testing.assert_array_equal(np.isfinite(furlong.numbers(result.layer)), kept)
    assert result.count == components_and_holes(kept)[0]


def test_nothing_but_specks_is_an_error():
    layer = black(np.ones((3, 3), bool))
    assert furlong.call("shapes", layer, least_area=9).count == 1
    for least_area in 10, 2 ** 30:
        assert "all are specks" in str(furlong.refusal("shapes", layer, least_area=least_area))


def test_parts_are_numbered_and_neighbors_differ_in_color():
    layer = furlong.new_layer(drawings.pebbles(), rgb=True)
    result = furlong.call("shapes", layer, render="part-labels")
    labels = np.nan_to_num(furlong.numbers(result.layer))
    assert result.count == 10 and set(labels.flat) == set(range(11))
    colors, alpha = furlong.read(furlong.call("shapes", layer, render="parts").layer)
    np.testing.assert_equal(alpha > 0, drawings.pebbles() < 128)
    np.testing.assert_equal(np.diff(colors, axis=1).any(axis=2), np.diff(labels, axis=1) != 0)


def test_the_selection_is_the_shape_or_else_a_mask():
    layer = furlong.new_layer(np.zeros((40, 60)))
    furlong.select(layer.get_image(), 5, 10, 50, 7)
    for seeds, thickest in ("selection", 7), ("dark", 40):
        thickness = furlong.numbers(
            furlong.call("shapes", layer, seeds=seeds, render="thickness").layer)
        assert np.nanmax(thickness) == thickest and np.isfinite(thickness).sum() == 350


@pytest.mark.parametrize("render", RENDERS)
def test_a_full_layer_one_pixel_and_a_thin_line_work(render):
    dot = np.pad([[True]], 4)
    for inside in np.ones((20, 50), bool), dot, np.eye(12, dtype=bool):
        result = furlong.call("shapes", black(inside), render=render, prune=5)
        drawn = furlong.read(result.layer)[1] >= 0.5
        assert result.count == 1 and drawn.any()
        assert inside.all() or (drawn == inside).all()


@pytest.mark.parametrize("seeds", ["dark", "transparent", "selection"])
def test_no_shape_is_an_error(seeds):
    error = furlong.refusal("shapes", furlong.new_layer(np.full((9, 9), 255)), seeds=seeds)
    assert "There are no shapes" in str(error)

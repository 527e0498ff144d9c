"""Simplify, called as a script calls it."""
import numpy as np
import pytest
from gi.repository import Gimp

import furlong
import scenes
import variants

HILLS = np.round(np.clip(scenes.mountains(90, 60) / 5, 0, 255))


def test_13500_points_keep_the_camera_above_30_db():
    layer = furlong.load(furlong.picture("camera"))
    result = furlong.call("simplify", layer, point_budget=13500)
    error = furlong.numbers(result.layer) - furlong.numbers(layer)
    assert result.point_count == 13500
    assert result.psnr == pytest.approx(-10 * np.log10(np.mean(error ** 2)))
    assert result.psnr > 30


@pytest.mark.parametrize("use_gradient", [False, True])
def test_a_smaller_epsilon_gives_more_points_and_a_closer_picture(use_gradient):
    layer = furlong.new_layer(HILLS)
    results = [furlong.call("simplify", layer, epsilon=epsilon, use_gradient=use_gradient)
               for epsilon in (120.0, 40.0, 10.0)]
    assert (np.diff([(result.point_count, result.psnr) for result in results], axis=0) > 0).all()


def test_the_points_keep_their_pixels_and_the_mesh_joins_them():
    layer = furlong.new_layer(HILLS)
    picture, points, mesh = (furlong.call("simplify", layer, point_budget=60, render=render).layer
                             for render in ("reconstruction", "points", "mesh"))
    is_point, ink = furlong.read(points)[1] > 0, furlong.read(mesh)[1]
    assert is_point.sum() == 60
    assert (furlong.numbers(picture) == furlong.numbers(layer))[is_point].all()
    assert (ink[is_point] == 1).all() and (ink[0] == 1).all() and 0.1 < ink.mean() < 0.5


def test_colors_of_equal_lightness_are_kept_apart():
    colors = np.full((40, 60, 3), (255, 0, 0))
    colors[10:30, 20:45] = (0, 76, 0)
    result = furlong.call("simplify", furlong.new_layer(colors))
    assert np.abs(furlong.read(result.layer)[0] * 255 - colors).mean() < 0.5


def test_hidden_color_does_not_bleed_into_a_sprite():
    alpha = 255 - scenes.shapes(120, 80)
    colors = np.where(alpha[..., None] > 0, (200, 0, 0), (0, 255, 0))
    result = furlong.call("simplify", furlong.new_layer(colors, alpha=alpha), point_budget=400)
    seen, opacity = furlong.read(result.layer)
    assert (np.round(seen[opacity > 0] * 255) == (200, 0, 0)).all()
    assert np.abs(opacity - alpha / 255).mean() < 0.02


def test_a_selection_only_masks_the_result():
    layer = furlong.new_layer(HILLS)
    expected = furlong.numbers(furlong.call("simplify", layer).layer)
    expected[:, 30:] = np.nan
    layer.get_image().select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 30, 60)
    np.testing.assert_array_equal(furlong.numbers(furlong.call("simplify", layer).layer), expected)


@pytest.mark.parametrize("shape", [(1, 1), (1, 50), (50, 1), (2, 2)])
def test_the_thinnest_layers_can_be_kept_exactly(shape):
    levels = np.random.default_rng(1).integers(0, 256, shape)
    result = furlong.call("simplify", furlong.new_layer(levels), point_budget=100)
    assert result.psnr == 999 and (furlong.numbers(result.layer) == levels / 255).all()


@pytest.mark.parametrize("kind", variants.KINDS)
def test_one_picture_gives_one_answer(kind):
    layer = variants.make(HILLS, kind)
    expected, result = (furlong.call("simplify", source, epsilon=20.0)
                        for source in (furlong.new_layer(HILLS), layer))
    assert result.point_count == expected.point_count
    # They differ by the rounding to 8 bits.
    np.testing.assert_allclose(furlong.numbers(result.layer), furlong.numbers(expected.layer),
                               atol=0.51 / 255)
    assert result.layer.get_offsets() == layer.get_offsets()


def test_voids_in_signed_terrain_stay_voids():
    heights = np.round(scenes.mountains(90, 60)) + 32768
    heights[20:30, 40:55] = 0
    levels = furlong.numbers(furlong.call("simplify", furlong.new_layer(heights, "u16")).layer)
    assert ((levels == 0) | (levels > 0.5)).all() and (levels[22:28, 42:53] == 0).all()


def test_black_among_middle_grays_is_no_void_at_16_bits():
    levels = np.where(HILLS > 10, 100 + HILLS // 5, 0)
    shallow, deep = (furlong.call("simplify", variants.make(levels, kind), point_budget=40).layer
                     for kind in ("u8", "u16"))
    np.testing.assert_allclose(furlong.numbers(deep), furlong.numbers(shallow), atol=0.51 / 255)


def test_half_floats_give_the_points_that_floats_give():
    half, full = (furlong.call("simplify", furlong.new_layer(HILLS / 256, precision),
                               render="points").layer for precision in ("half", "float"))
    np.testing.assert_array_equal(furlong.read(half)[1], furlong.read(full)[1])


def test_fewer_points_than_corners_are_refused():
    error = furlong.refusal("simplify", furlong.new_layer(HILLS), point_budget=3)
    assert error.is_calling_error and "Allow at least 4" in str(error)


@pytest.mark.parametrize("picture", [scenes.shapes(), scenes.maze(8, 6)], ids=["shapes", "maze"])
def test_sharp_edges_do_not_bleed_with_the_default_settings(picture):
    layer = furlong.new_layer(picture)
    rebuilt = furlong.read(furlong.call("simplify", layer).layer)[0]
    assert np.abs(rebuilt - furlong.read(layer)[0]).max() <= 4 * 16 / 255

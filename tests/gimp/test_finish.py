"""Finished textures and mosaics: `margin`, `downscale`, `grout` and `cells` `colors`."""
import numpy as np
import pytest
from furlong import add_layer, call, new_image, new_layer, numbers, read, refusal
from numpy.testing import assert_allclose, assert_array_equal

import plain


def glyph():
    """It fills its layer."""
    return add_layer(new_image(40, 40), np.zeros((16, 24)), np.full((16, 24), 255), offsets=(9, 5))


def test_a_margin_lies_around_the_layer_in_its_own_image():
    result = call("distance-map", layer := glyph(), seeds="opaque", margin=4).layer
    assert result.get_image() == layer.get_image() and result.get_offsets()[1:] == (5, 1)
    distances = plain.euclidean(np.pad(np.ones((16, 24), bool), 4))
    assert_allclose(numbers(result), distances / distances.max(), atol=1 / 255)


def test_one_run_makes_a_texture_in_an_image_of_its_size():
    settings = dict(seeds="opaque", signed=True, antialias=True, max_distance=8, margin=8)
    full = numbers(call("distance-map", glyph(), **settings).layer)
    (layer := glyph()).get_image().clean_all()
    texture = call("distance-map", layer, downscale=4, **settings).layer
    image = texture.get_image()
    assert not layer.get_image().is_dirty() and image.get_layers() == [texture]
    assert (image.get_width(), image.get_height(), *texture.get_offsets()[1:]) == (10, 8, 0, 0)
    assert_allclose(numbers(texture), full.reshape(8, 4, 10, 4).mean(axis=(1, 3)), atol=0.51 / 255)


@pytest.mark.parametrize("arguments, words", [
    (dict(margin=1, wrap_y=True), "no tiling"), (dict(margin=1, metric="wdtocs"), "flat metric"),
    (dict(margin=500000), "the limit is")])
def test_a_margin_that_cannot_be_is_refused(arguments, words):
    assert words in str(refusal("distance-map", glyph(), **arguments))


@pytest.mark.parametrize("render", ["average", "palette"])
def test_grout_has_its_width_and_its_color(render):
    settings = dict(seeds="points", points=[2, 1, 9, 1], render=render)
    tiles = read(call("voronoi", new_layer(np.full((3, 12, 3), 200)), **settings).layer)[0]
    tiles[:, 4:8] = 1, 0, 0
    colors, alpha = read(call("voronoi", new_layer(np.full((3, 12, 3), 200)), grout=4, color="red",
                              **settings).layer)
    assert_array_equal(colors, tiles)
    assert (alpha == 1).all()


def test_colors_are_read_where_the_seeds_are():
    layer = new_layer(np.zeros((1, 6, 3)))
    marks = add_layer(layer.get_image(), [[(9, 0, 0), (0, 9, 0), (0, 0, 0), (9, 0, 0)]],
                      [[255, 255, 0, 200]], offsets=(2, 0))
    result = call("voronoi", layer, seeds="opaque", seed_drawable=marks, cells="colors",
                  render="labels", max_distance=1)
    assert result.cell_count == 2
    assert_array_equal(numbers(result.layer)[0, [0, 1, 2, 3, 5]], [np.nan, 1, 1, 2, 1])

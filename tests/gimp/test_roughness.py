"""Surface Roughness, called as a script calls it."""
import numpy as np
import pytest
from scipy import ndimage

import furlong
import scenes
import variants

METRICS = ["dtocs", "sqrt2-dtocs", "dtocs-3-4", "wdtocs", "optimal-dtocs", "cost",
           "geodesic-time", "hiking"]
HILLS = np.round(np.clip(scenes.mountains(90, 60) / 5, 0, 255))


@pytest.mark.parametrize("metric", METRICS)
def test_level_ground_gives_exactly_one(metric):
    result = furlong.call("roughness", furlong.new_layer(np.full((70, 100), 77)), metric=metric,
                          render="values", pixel_width=30.7, pixel_height=30.7)
    assert result.roughness == 1
    assert (furlong.numbers(result.layer) == 1).all()


def test_a_hole_is_transparent_and_roughens_nothing():
    alpha = np.full((70, 100), 255)
    alpha[10:60, 40:52] = 0
    result = furlong.call("roughness", furlong.new_layer(alpha * 0.4, alpha=alpha), render="values")
    assert result.roughness == 1
    np.testing.assert_array_equal(furlong.numbers(result.layer), np.where(alpha, 1, np.nan))


def test_a_ramp_has_the_ratio_of_its_steps():
    layer = furlong.new_layer([np.arange(40) * 3])
    assert furlong.call("roughness", layer, spacing=10).roughness == 4
    assert furlong.call("roughness", layer, metric="wdtocs").roughness == pytest.approx(10 ** 0.5)


def test_the_map_is_black_where_level_and_white_where_roughest():
    levels = np.full((64, 128), 100)
    levels[:, 96:] += np.random.default_rng(1).integers(0, 9, (64, 32))
    grays = furlong.numbers(furlong.call("roughness", furlong.new_layer(levels)).layer)
    assert (grays[:, :60] == 0).all() and grays[:, 96:].max() == 1


@pytest.mark.parametrize("name, least", [("brick", 2), ("grass", 5), ("gravel", 5)])
def test_blurring_a_texture_lowers_it_steadily(name, least):
    texture = furlong.numbers(furlong.load(furlong.picture(name))) * 255
    figures = [furlong.call("roughness", furlong.new_layer(
        np.round(ndimage.gaussian_filter(texture, sigma)))).roughness
        for sigma in (0, 0.5, 1, 2, 4, 8, 16)]
    assert (np.diff(figures) < 0).all() and figures[0] > least and 1 < figures[-1] < 1.5


@pytest.mark.parametrize("kind", variants.KINDS)
def test_one_picture_gives_one_answer(kind):
    layer = variants.make(HILLS, kind)
    expected, result = (
        furlong.call("roughness", source, spacing=12, height_range=255.0, render="values")
        for source in (furlong.new_layer(HILLS), layer))
    assert result.roughness == pytest.approx(expected.roughness, rel=1e-6)
    np.testing.assert_allclose(furlong.numbers(result.layer), furlong.numbers(expected.layer), 1e-6)
    assert result.layer.get_offsets() == layer.get_offsets()


def test_a_spacing_that_leaves_nothing_to_measure_is_refused():
    assert "Widen the spacing" in str(furlong.refusal("roughness", furlong.new_layer(HILLS),
                                                      spacing=1))
    assert furlong.call("roughness", furlong.new_layer([[9]])).roughness == 1

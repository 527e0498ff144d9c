"""The distance map's figures and renderings."""
import numpy as np
import pytest
from gi.repository import Gegl, Gimp
from numpy.testing import assert_allclose

import furlong
import plain

SEEDS = np.zeros((40, 60), bool)
SEEDS[5:14, 8:20] = SEEDS[30, 50] = True
SHAPES = np.where(SEEDS, 0, 255)
EXACT = plain.euclidean(SEEDS)
SIGNED = np.where(SEEDS, 0.5 - plain.euclidean(~SEEDS), EXACT - 0.5)


def draw(layer, **arguments):
    return furlong.call("distance-map", layer, **arguments)


def distances(layer, **arguments):
    return furlong.numbers(draw(layer, render="values", **arguments).layer)


def test_the_horse_equals_scipy():
    layer = furlong.load(furlong.picture("horse"))
    colors, alpha = furlong.read(layer)
    seeds = (colors @ [0.2126, 0.7152, 0.0722] < 0.5) & (alpha >= 0.5)
    assert (distances(layer) == plain.euclidean(seeds).astype("f4")).all()


@pytest.mark.parametrize("shape", [(2, 70000), (70000, 2), (1, 1)])
def test_long_thin_and_tiny_images_are_exact(shape):
    levels = np.full(shape, 255)
    levels[0, 0] = 0
    assert (distances(furlong.new_layer(levels)) == np.hypot(*np.indices(shape)).astype("f4")).all()


def test_by_default_grays_run_from_the_seeds_to_the_largest_distance():
    result = draw(furlong.new_layer(SHAPES))
    assert result.largest_distance == pytest.approx(EXACT.max())
    assert_allclose(furlong.numbers(result.layer), EXACT / EXACT.max(), atol=0.501 / 255)
    assert result.layer.get_name() == "Distance map" and not result.layer.has_alpha()


def test_an_image_of_seeds_only_is_black():
    result = draw(furlong.new_layer(np.zeros((3, 4))))
    assert result.largest_distance == 0 and (furlong.numbers(result.layer) == 0).all()


@pytest.mark.parametrize("limit", [10, 500])
def test_max_distance_is_white(limit):
    result = draw(furlong.new_layer(SHAPES * 257, "u16"), max_distance=limit)
    assert_allclose(furlong.numbers(result.layer), np.minimum(EXACT / limit, 1), atol=1 / 65535)
    assert result.largest_distance == pytest.approx(min(limit, EXACT.max()))


def test_pixels_may_be_unequal():
    assert_allclose(distances(furlong.new_layer(SHAPES), pixel_width=2.5, pixel_height=0.7),
                    plain.euclidean(SEEDS, sampling=(0.7, 2.5)), rtol=1e-6)


@pytest.mark.parametrize("wrap_x, wrap_y", [(True, False), (False, True), (True, True)])
def test_a_tile_measures_into_its_copies(wrap_x, wrap_y):
    tiled = plain.euclidean(np.tile(SEEDS, (1 + 2 * wrap_y, 1 + 2 * wrap_x)))
    assert_allclose(distances(furlong.new_layer(SHAPES), wrap_x=wrap_x, wrap_y=wrap_y),
                    tiled[40 * wrap_y:, 60 * wrap_x:][:40, :60], rtol=1e-6)


def test_the_border_as_a_seed_equals_gimps_own_distance_map():
    layer = furlong.new_layer(SHAPES / 255, "float", curve="linear")
    ours = distances(layer, border_is_seed=True)
    theirs = Gimp.DrawableFilter.new(layer, "gegl:distance-transform", "")
    theirs.get_config().set_property("normalize", False)
    layer.merge_filter(theirs)
    assert_allclose(ours, furlong.numbers(layer), rtol=1e-5)


def test_a_signed_field_is_a_game_engines_texture():
    layer = furlong.new_layer(SHAPES)
    assert_allclose(distances(layer, signed=True), SIGNED, rtol=1e-6)
    assert_allclose(furlong.numbers(draw(layer, signed=True, max_distance=4).layer),
                    np.clip(0.5 - SIGNED / 8, 0, 1), atol=0.501 / 255)


@pytest.mark.parametrize("seeds", ["dark", "light", "opaque", "transparent", "selection"])
def test_an_antialiased_disc_is_found_within_a_tenth_of_a_pixel(seeds):
    y, x = np.mgrid[:256, :256] + 0.5
    offsets = (np.arange(8) + 0.5) / 8 - 0.5
    disc = np.rint(255 * np.mean([np.hypot(x + i - 128.3, y + j - 127.6) < 100
                                  for i in offsets for j in offsets], axis=0))
    shown = 255 - disc if seeds in ("dark", "transparent") else disc
    layer = furlong.new_layer(shown, alpha=None if seeds in ("dark", "light") else shown)
    if seeds == "selection":
        layer.get_image().select_item(Gimp.ChannelOps.REPLACE, layer)
    error = abs(distances(layer, seeds=seeds, signed=True, antialias=True)
                - (np.hypot(x - 128.3, y - 127.6) - 100))
    assert error.mean() < 0.05 and error.max() < 0.5


@pytest.mark.parametrize("arguments", [{}, {"signed": True, "metric": "chamfer"},
                                       {"signed": True, "seeds": "grid"}], ids=str)
def test_antialias_is_ignored_where_it_has_no_meaning(arguments):
    layer = furlong.new_layer(plain.hills(40, 30))
    assert (distances(layer, antialias=True, **arguments) == distances(layer, **arguments)).all()


def test_euclidean_distance_goes_round_a_disc_within_one_percent():
    """The true length is two tangents and the arc between them."""
    y, x = np.mgrid[-150:151, -200:201]
    radius, start, reach = 60, 190, np.maximum(np.hypot(x, y), 60)
    layer = furlong.new_layer(np.where(np.hypot(x, y) < radius - 0.5, 0, 255))
    arc = np.arctan2(abs(y), -x) - np.arccos(radius / start) - np.arccos(radius / reach)
    around = np.sqrt(start ** 2 - radius ** 2) + radius * arc + np.sqrt(reach ** 2 - radius ** 2)
    found = distances(layer, seeds="points", points=[200 - start, 150], obstacles="dark")
    free = np.hypot(x, y) >= radius
    assert_allclose(found[free], np.where(arc > 0, around, np.hypot(x + start, y))[free], rtol=0.01)


def test_obstacles_and_unreachable_pixels_are_transparent_and_do_not_count_as_largest():
    result = draw(furlong.new_layer([[255, 255, 255, 0, 255]]), seeds="points", points=[0, 0],
                  obstacles="dark")
    assert result.largest_distance == 2
    assert_allclose(furlong.numbers(result.layer), [[0, 128 / 255, 1, np.nan, np.nan]])


def test_steps_are_counted_up_to_max_distance():
    y, x = np.mgrid[:9, :12]
    result = draw(furlong.new_layer(np.where(x + y, 255, 0)), metric="chamfer", mask="3 4",
                  render="steps", max_distance=8.1)
    within = np.maximum(x, y) + np.minimum(x, y) / 3 <= 8.1
    assert_allclose(furlong.numbers(result.layer), np.where(within, np.maximum(x, y), np.nan))


@pytest.fixture
def gradient():
    """Makes the active gradient run from red to a half transparent blue."""
    Gimp.context_push()
    Gimp.context_set_gradient_fg_bg_rgb()
    Gimp.context_set_foreground(Gegl.Color.new("#ff0000"))
    Gimp.context_set_background(Gegl.Color.new("#0000ff"))
    yield
    Gimp.context_pop()


@pytest.mark.parametrize("reverse", [False, True])
def test_the_active_gradient_colors_the_map(gradient, reverse):
    Gimp.context_set_gradient_reverse(reverse)
    colors, _ = furlong.read(draw(furlong.new_layer(SHAPES, rgb=True), render="gradient").layer)
    share = 1 - EXACT / EXACT.max() if reverse else EXACT / EXACT.max()
    assert_allclose(colors, np.dstack([1 - share, 0 * share, share]), atol=1 / 255)


def test_a_gradients_transparency_is_kept(gradient):
    Gimp.context_set_gradient_fg_transparent()
    _, alpha = furlong.read(draw(furlong.new_layer(SHAPES, rgb=True), render="gradient").layer)
    assert_allclose(alpha, 1 - EXACT / EXACT.max(), atol=1 / 255)


@pytest.mark.parametrize("width", [1, 3.5])
def test_contours_are_smooth_rings_of_the_width_asked_for(width):
    radius = np.hypot(*np.mgrid[-50:51, -50:51])
    result = draw(furlong.new_layer(np.where(radius, 255, 0), rgb=True), render="contours",
                  interval=20, line_width=width, color="#336699", max_distance=50)
    colors, alpha = furlong.read(result.layer)
    rings = np.clip(width / 2 + 0.5 - np.minimum(abs(radius - 20), abs(radius - 40)), 0, 1)
    assert_allclose(alpha[radius > 5], rings[radius > 5], atol=0.02)
    assert_allclose(colors[alpha > 0] * 255 - [0x33, 0x66, 0x99], 0, atol=1e-9)


@pytest.mark.parametrize("procedure", ["distance-map", "voronoi"])
def test_an_unused_selection_only_masks_the_result(procedure):
    image = furlong.new_image(80, 60)
    layer = furlong.add_layer(image, SHAPES, offsets=(7, 4))
    whole = furlong.numbers(furlong.call(procedure, layer).layer)
    furlong.select(image, 30, 20, 45, 10)
    Gimp.Selection.feather(image, 3)
    strength = furlong.read(image.get_selection())[0][4:44, 7:67]
    values, alpha = furlong.read(furlong.call(procedure, layer).layer)
    assert_allclose(alpha, strength)
    assert (values == whole)[alpha > 0].all()
    assert not Gimp.Selection.is_empty(image)


def test_a_largest_distance_of_zero_has_no_sign():
    result = furlong.call("distance-map", furlong.new_layer([[0, 0]]))
    assert not np.signbit(result.largest_distance)

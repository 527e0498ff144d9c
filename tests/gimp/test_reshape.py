"""plug-in-furlong-reshape-selection"""
import numpy as np
import pytest
from furlong import Refused, call, new_layer, read, refusal, run, select, write
from gi.repository import Gegl, Gimp
from numpy.testing import assert_allclose, assert_array_equal

import plain


def selection_of(image):
    whole = Gegl.Rectangle.new(0, 0, image.get_width(), image.get_height())
    buffer = image.get_selection().get_buffer()
    dtype = "u1" if image.get_precision().value_nick.startswith("u8") else "f4"
    raw = buffer.get(whole, 1, None if dtype == "u1" else "Y float", Gegl.AbyssPolicy.NONE)
    return np.frombuffer(raw, dtype).reshape(whole.height, -1) / (255 if dtype == "u1" else 1)


def reshaped(layer, **arguments):
    call("reshape-selection", layer, **arguments)
    return selection_of(layer.get_image())


def rectangle(*bounds):
    layer = new_layer(np.zeros((30, 40)))
    select(layer.get_image(), *bounds)
    return layer


@pytest.mark.parametrize("precision, curve", [
    ("u8", "non-linear"), ("u8", "linear"), ("u16", "non-linear"), ("half", "linear"),
    ("float", "perceptual")])
@pytest.mark.parametrize("operation, inner, outer", [
    ("grow", -1, 57.5), ("shrink", -1, 42.5), ("border", 42.5, 57.5), ("round", -1, 50)])
def test_an_ellipse_selection_stays_a_true_circle(operation, inner, outer, precision, curve):
    layer = new_layer(np.zeros((140, 140)), precision, curve=curve)
    layer.get_image().select_ellipse(Gimp.ChannelOps.REPLACE, 20, 20, 100, 100)
    radii = np.hypot(*(np.mgrid[:140 * 8, :140 * 8] + 0.5) / 8 - 70)
    truth = ((radii > inner) & (radii < outer)).reshape(140, 8, 140, 8).mean(axis=(1, 3))
    errors = np.abs(reshaped(layer, operation=operation, distance=7.5) - truth)
    assert errors[(truth > 0) & (truth < 1)].mean() <= 0.04 and errors.max() <= 0.25


def test_whole_pixels_and_other_metrics():
    before = selection_of(rectangle(10, 10, 5, 4).get_image()) > 0
    assert_array_equal(reshaped(rectangle(10, 10, 5, 4), antialias=False),
                       plain.euclidean(before) <= 8)
    square = selection_of(rectangle(7, 7, 11, 10).get_image())
    assert_array_equal(reshaped(rectangle(10, 10, 5, 4), distance=3, metric="chessboard"), square)
    assert_array_equal(reshaped(rectangle(10, 10, 5, 4), distance=3, metric="chamfer", mask="1,1"),
                       square)


def test_the_border_of_the_image_is_an_edge_unless_it_is_locked():
    for edge_lock, bounds in (False, (3, 3, 14, 14)), (True, (0, 0, 17, 17)):
        assert_allclose(reshaped(rectangle(0, 0, 20, 20), operation="shrink", distance=3,
                                 edge_lock=edge_lock), selection_of(rectangle(*bounds).get_image()))


def test_a_huge_distance_selects_everything_or_nothing():
    for operation, expected in ("grow", 1), ("border", 1), ("shrink", 0), ("round", 0):
        assert (reshaped(rectangle(5, 5, 9, 9), operation=operation, distance=5e5)
                == expected).all()


def test_it_ignores_the_drawables_and_changes_only_the_selection():
    image = (layer := rectangle(10, 10, 5, 4)).get_image()
    write(layer, np.full((30, 40), 9))
    values = run("plug-in-furlong-reshape-selection", run_mode=Gimp.RunMode.NONINTERACTIVE,
                 image=image)
    assert vars(values) == {} and selection_of(image)[10, 3] == 1
    assert image.get_layers() == image.get_selected_layers() == [layer]
    assert image.get_channels() == [] and (read(layer)[0] == 9 / 255).all()


def test_refusals_name_the_cause():
    assert "Nothing is selected" in str(refusal("reshape-selection", new_layer([[0, 0]])))
    layer = rectangle(10, 10, 5, 4)
    with pytest.raises(Refused):
        call("reshape-selection", layer, metric="chamfer", mask="0")
    assert selection_of(layer.get_image()).sum() == 20

"""Bad calls, impossible jobs and the stated limits: a clear message, and an untouched image."""
import os
import subprocess
import sys

import numpy as np
import pytest
from gi.repository import Gimp

import furlong

# A white field with a black wall down the middle.
WALLED = np.tile([255, 255, 255, 0, 255, 255, 255], (5, 1))
ACROSS = {"points": [0, 0, 6, 4]}
everywhere = pytest.mark.parametrize("procedure", furlong.procedures())

MISTAKES = [
    ("distance-map", {"seeds": "points", "points": [1, 1, 7, 1]}, "Point 2 (x 7, y 1) lies"),
    ("distance-map", {"seeds": "points", "points": [-0.01, 1]}, "Keep x from 0 to 6"),
    ("distance-map", {"seeds": "points", "points": [np.nan, 1]}, "lies outside"),
    ("voronoi", {"seeds": "points", "points": [1e300, 1]}, "lies outside"),
    ("voronoi", {"seeds": "points", "points": [1, 1, 2]}, "no y"),
    ("distance-map", {"metric": "chamfer", "pixel_width": 2}, "square pixels"),
    ("distance-map", {"metric": "optimal-dtocs", "pixel_height": 2}, "square pixels"),
    ("distance-map", {"metric": "chamfer", "mask": "5,x,11"}, "item 2 (“x”)"),
    ("distance-map", {"metric": "weight-sequence", "weights": "1 1,41"}, "1,41"),
    ("distance-map", {"metric": "neighborhood-sequence", "diagonal_weight": 9},
     "diagonal weight is 9"),
    ("distance-map", {"metric": "wdtocs", "neighbors": 6}, "4, 8 or 16"),
    ("distance-map", {"metric": "dtocs", "neighbors": 16}, "knight"),
    ("distance-map", {"metric": "wdtocs", "min_height": 2, "max_height": 1}, "Swap"),
    ("distance-map", {"metric": "wdtocs", "signed": True}, "flat metric"),
    ("distance-map", {"metric": "wdtocs", "border_is_seed": True}, "flat metric"),
    ("distance-map", {"render": "steps"}, "no steps"),
    ("route", {}, "a start and an end"),
    ("route", {"points": [1, 1]}, "a start and an end"),
    ("route", {"points": [1, 1, 1, 5]}, "Point 2 (x 1, y 5) lies outside"),
]
IMPOSSIBLE = [
    ("distance-map", {"threshold": 0}, "no seeds"),
    ("distance-map", {"seeds": "transparent"}, "no pixel is transparent"),
    ("distance-map", {"seeds": "selection"}, "Select something"),
    ("distance-map", {"seeds": "path"}, "no path"),
    ("voronoi", {"seeds": "points", "render": "labels"}, "list of points is empty"),
    ("voronoi", {"obstacles": "dark", "convert_to_rgb": True}, "Every seed lies on an obstacle"),
    ("distance-map", {"seeds": "opaque", "signed": True}, "Every pixel is a seed"),
    ("route", {**ACROSS, "obstacles": "dark"}, "point 2 (x 6, y 4) is cut off from point 1"),
    ("route", {**ACROSS, "obstacles": "dark", "metric": "euclidean"}, "cut off"),
    ("route", {**ACROSS, "max_slope": 50}, "steeper"),
    ("route", {"points": [0, 0, 1, 0], "metric": "chamfer", "mask": "b1"}, "mask's steps"),
    ("route", {**ACROSS, "metric": "hiking", "height_range": 1000}, "Check the pixel size"),
    ("distance-map", {"metric": "hiking", "height_range": 100}, "too large"),
    ("route", {**ACROSS, "obstacles": "light"}, "point 1 (x 0, y 0) lies on an obstacle"),
    ("route", {**ACROSS, "obstacles": "dark", "clearance": 3}, "lower the clearance"),
    ("route", {"points": [0, 0, 3, 2, 6, 4], "min_height": 1}, "2 (x 3, y 2) lies on no-data"),
]


@pytest.mark.parametrize("procedure, arguments, words", MISTAKES + IMPOSSIBLE,
                         ids=[case[2] for case in MISTAKES + IMPOSSIBLE])
def test_an_error_names_its_cause_and_whose_fault_it_is(procedure, arguments, words):
    error = furlong.refusal(procedure, furlong.new_layer(WALLED), **arguments)
    assert words in str(error)
    assert error.is_calling_error == any(case[1] is arguments for case in MISTAKES)


@everywhere
@pytest.mark.filterwarnings("ignore:.*GimpCoreObjectArray")
def test_exactly_one_drawable_of_this_image_is_needed(procedure):
    layer = furlong.new_layer(WALLED)
    image = layer.get_image()
    second = furlong.add_layer(image, WALLED)
    stranger = furlong.new_layer(WALLED)
    image.clean_all()
    for drawables, words in (([], "exactly one"), ([layer, second], "exactly one"),
                             ([stranger], "another image")):
        with pytest.raises(furlong.Refused, match=words) as caught:
            furlong.run("plug-in-furlong-" + procedure, run_mode=Gimp.RunMode.NONINTERACTIVE,
                        image=image, drawables=drawables)
        assert caught.value.is_calling_error and not image.is_dirty()


@everywhere
def test_more_pixels_than_the_limit_are_refused_before_any_is_read(procedure):
    image = furlong.new_image(1, 1)
    layer = Gimp.Layer.new(image, "Huge", 32768, 32769, Gimp.ImageType.GRAY_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    assert "32768 × 32769 pixels" in str(furlong.refusal(procedure, layer))


@everywhere
@pytest.mark.parametrize("shape", [(1, 1), (1, 9)], ids=str)
def test_a_tiny_layer_gives_a_result(procedure, shape):
    arguments = {"points": [0] * 4} if procedure == "route" else {}
    level = 255 if procedure == "color-line-art" else 0  # All ink leaves nothing to color.
    result = furlong.call(procedure, furlong.new_layer(np.full(shape, level)), **arguments)
    assert furlong.read(result.layer)[1].shape == shape


def test_a_million_points_are_each_a_cell():
    order = np.random.default_rng(1).permutation(1500 * 1500)[:1000000]
    result = furlong.call("voronoi", furlong.new_layer(np.zeros((1500, 1500))), seeds="points",
                          points=np.c_[order % 1500, order // 1500], render="labels")
    assert result.cell_count == len(order)
    assert (furlong.numbers(result.layer).ravel()[order] == np.arange(len(order)) + 1).all()


def test_a_route_picks_the_nearest_of_a_million_points():
    goals = np.random.default_rng(1).integers(100, 1000, (1000000, 2))
    result = furlong.call("route", furlong.new_layer(np.zeros((1000, 1000))), metric="euclidean",
                          points=np.r_[[(0, 0)], goals], to_nearest=True)
    assert result.length == pytest.approx(np.hypot(*goals.T).min())


def test_more_points_than_the_limit_are_refused():
    error = furlong.refusal("voronoi", furlong.new_layer(WALLED), seeds="points",
                            points=np.zeros(8000002))
    assert "4000001 points" in str(error)


def test_a_sequence_may_have_4096_items():
    weights = np.random.default_rng(1).integers(100, 200, 4096) / 100
    result = furlong.call("route", furlong.new_layer(np.zeros((300, 300))), points=[0, 0, 299, 299],
                          metric="weight-sequence", weights=",".join(map(str, weights)))
    # With n more steps than the fewest, all but 2n are diagonal: the cheapest ones.
    assert result.length == pytest.approx(min(
        2 * n + np.sort(weights[:299 + n])[:299 - n].sum() for n in range(300)))


def test_more_labels_than_a_float_can_count_are_refused():
    error = furlong.refusal("voronoi", furlong.new_layer(np.zeros((4097, 4096))), cells="pixels",
                            render="labels")
    assert "16777216" in str(error)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_memory_caps_and_killing(tmp_path):
    gimp = os.readlink(f"/proc/{os.getppid()}/exe")
    wrapper = 'case ${0##*/} in furlong-*) . "$FURLONG_PRELUDE";; esac; exec "$0" "$@"'
    run = subprocess.run(
        [gimp, "--no-interface", "--batch-interpreter=python-fu-eval", "--quit",
         "-b", "import runner; runner.main()"],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=900, env={
            **os.environ, "FURLONG_PYTEST": str(furlong.TOP / "tests" / "gimp" / "confined.py"),
            "FURLONG_PRELUDE": str(tmp_path / "prelude"), "GIMP_PLUGIN_DEBUG_WRAP": "all,run",
            "GIMP_PLUGIN_DEBUG_WRAPPER": f"sh -c '{wrapper}'"})
    assert run.returncode == 0, run.stdout
    assert run.stdout.count("\nok ") == 3 * len(furlong.procedures()), run.stdout

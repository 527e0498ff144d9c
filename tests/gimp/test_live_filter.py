"""furlong:distance-field, the GEGL operation that runs inside GIMP."""
import os
import pathlib
import shutil
import subprocess

import numpy as np
import pytest
from furlong import TOP, add_layer, load, new_image, new_layer, numbers, read, write
from gi.repository import Gegl, Gimp, Gio, GLib
from numpy.testing import assert_allclose, assert_array_equal

import live

# Between them: every property, every metric and every kind of seed. The layers of
# tests/files/live-filter-1.0.xcf have these settings, from the top down.
SETTINGS = [
    dict(),
    dict(seeds="light", threshold=0.8, metric="city-block", wrap_x=True),
    dict(seeds="opaque", metric="chessboard", signed=True, spread=2.5),
    dict(seeds="transparent", metric="octagonal", wrap_y=True),
    dict(metric="chamfer", mask="a2 c1", threshold=0.2, border_is_seed=True),
    dict(metric="neighborhood-sequence", sequence="1,1,2", straight_weight=1.1,
         diagonal_weight=1.7, repeat=False),
    dict(metric="weight-sequence", weights="1.2, inf, 1.5"),
    dict(signed=True, antialias=True, spread=4),
]


def picture():
    """Levels and alpha, with pixels exactly on the thresholds above."""
    y, x = np.mgrid[:24, :37]
    levels = np.round(np.clip(70 * (np.hypot(x - 9, y - 8) - 4), 0, 153))
    levels[20, 30], levels[2:5, 25:29], levels[18, 3] = 51, 255, 204
    return levels, np.where(np.hypot(x - 20, y - 17) < 4, 0, 255)


def sample():
    levels, alpha = picture()
    return new_layer(levels, alpha=alpha)


def assert_shows(layer, expected):
    """To within a level: the canvas is composited in floating point."""
    assert_allclose(live.on_canvas(layer), expected, atol=1.01 / 255)


@pytest.mark.parametrize("settings", SETTINGS + [dict(metric="chamfer", mask="b1")], ids=str)
def test_live_and_merged_it_equals_the_plug_in(settings):
    expected = live.from_plug_in(sample(), **settings)
    assert_array_equal(numbers(live.merge(sample(), **settings)), expected)
    live.append(layer := sample(), **settings)
    assert_shows(layer, expected)


@pytest.mark.parametrize("precision, curve, rgb, has_alpha", [
    ("u8", "linear", False, False), ("u8", "non-linear", True, False),
    ("u8", "non-linear", True, True), ("u16", "linear", True, True),
    ("u32", "non-linear", False, True), ("half", "linear", False, False),
    ("float", "non-linear", True, False), ("float", "perceptual", False, True),
])
def test_no_tone_curve_is_applied(precision, curve, rgb, has_alpha):
    top = {"u8": 255, "u16": 65535, "u32": 2 ** 32 - 1}.get(precision, 1)
    levels, alpha = (plane / 255 * top for plane in picture())
    layer = new_layer(levels, precision, alpha if has_alpha else None, curve, rgb)
    expected = live.from_plug_in(layer)
    assert_allclose(numbers(live.merge(layer)), expected, atol=1e-6)


def test_an_earlier_filter_does_not_change_what_the_grays_mean():
    layer = new_layer(picture()[0], rgb=True)
    live.append(layer, "gegl:gaussian-blur", std_dev_x=1.0, std_dev_y=1.0)
    expected = live.from_plug_in(layer, spread=9)
    live.append(layer, spread=9)
    assert_shows(layer, expected)


def test_offset_layers_groups_masks_and_indexed_images():
    levels = picture()[0]
    expected = live.from_plug_in(new_layer(levels))

    live.append(moved := add_layer(new_image(60, 50), levels, offsets=(11, 7)))
    assert_shows(moved, expected)

    image = new_image(60, 50)
    image.insert_layer(group := Gimp.GroupLayer.new(image, "Group"), None, 0)
    add_layer(image, levels, offsets=(11, 7), parent=group)
    live.append(group)
    assert_shows(group, expected)

    layer = new_layer(levels)
    layer.add_mask(mask := layer.create_mask(Gimp.AddMaskType.COPY))
    from_mask = live.from_plug_in(mask)
    raw = live.merge(mask).get_buffer().get(Gegl.Rectangle.new(0, 0, 37, 24), 1, None, 0)
    assert_array_equal(np.frombuffer(raw, "u1").reshape(24, 37) / 255, from_mask)

    image = (indexed := new_layer(levels, rgb=True)).get_image()
    image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.MONO, 2, 0, 0, "")
    live.merge(indexed)
    image.convert_rgb()
    clear = (expected < 0.1) | (expected > 0.8)
    assert_array_equal(numbers(indexed)[clear], np.round(expected[clear]))


@pytest.mark.parametrize("mode", ["NORMAL", "PASS_THROUGH"])
@pytest.mark.parametrize("precision, curve", [("u8", "non-linear"), ("u16", "linear")])
def test_a_group_is_read_with_the_tone_curve_of_its_image(mode, precision, curve):
    ramp = np.tile(np.arange(0, 256, 4) * {"u8": 1, "u16": 257}[precision], (8, 1))
    expected = live.from_plug_in(new_layer(ramp, precision, curve=curve))
    image = (layer := new_layer(ramp, precision, curve=curve)).get_image()
    image.insert_layer(group := Gimp.GroupLayer.new(image, "Group"), None, 0)
    image.reorder_item(layer, group, 0)
    group.set_mode(getattr(Gimp.LayerMode, mode))
    live.append(group)
    assert_shows(group, expected)


def test_with_a_selection_it_sees_only_the_rectangle_around_that():
    """GIMP crops the input, as the filter's help and the manual say."""
    levels = np.full((9, 60), 255)
    levels[4, 5] = levels[4, 44] = 0
    image = (layer := new_layer(levels)).get_image()
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 10, 0, 40, 9)
    assert numbers(live.merge(layer, spread=255))[4, 10] == pytest.approx(34 / 255)
    Gegl.init(None)
    assert "With a selection" in Gegl.Operation.get_key(live.OPERATION, "description")


def test_one_changed_pixel_changes_the_field_far_away():
    levels = np.full((300, 400), 255)
    levels[5, 5] = 0
    live.append(layer := new_layer(levels))
    assert_shows(layer, live.from_plug_in(new_layer(levels)))
    levels[290, 390] = 0
    write(layer, levels)
    assert_shows(layer, live.from_plug_in(new_layer(levels)))


@pytest.mark.parametrize("edited", ["ten", "ne", "net gains"])
def test_it_follows_an_edited_text_layer(edited):
    settings = dict(seeds="opaque", signed=True, antialias=True, spread=8)
    layer = live.text_layer(new_image(300, 80), "net")
    live.append(layer, **settings)
    before = live.on_canvas(layer)
    layer.set_text(edited)
    assert_shows(layer, live.from_plug_in(live.text_layer(new_image(300, 80), edited), **settings))
    assert not np.array_equal(live.on_canvas(layer), before)


def save_all_settings(path):
    image = new_image(37, 24)
    for settings in reversed(SETTINGS):
        live.append(add_layer(image, *picture()), **settings)
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(str(path)))
    return path


def assert_opens_whole(path):
    layers = load(path).get_image().get_layers()
    assert len(layers) == len(SETTINGS)
    for layer, settings in zip(layers, SETTINGS):
        effect, = layer.get_filters()
        assert effect.get_operation_name() == live.OPERATION
        for name, value in settings.items():
            assert effect.get_config().get_property(name) == pytest.approx(value)
        assert_array_equal(read(layer)[0], read(sample())[0])
        layer.merge_filters()
        assert_array_equal(numbers(layer), live.from_plug_in(sample(), **settings))


def test_it_survives_saving_and_reopening(tmp_path):
    assert_opens_whole(save_all_settings(tmp_path / "saved.xcf"))


def test_a_file_saved_by_the_first_release_opens_whole():
    """Never save this file again: it stands for those on users' disks."""
    assert_opens_whole(TOP / "tests" / "files" / "live-filter-1.0.xcf")


@pytest.mark.parametrize("settings", [
    dict(threshold=0.0),
    dict(seeds="opaque", threshold=0.0, signed=True),
    *(dict(metric="chamfer", mask=mask) for mask in
      ["", "0", "-1", "nan", "1e999", "%s%n", "<b>", "1," * 100000]),
    dict(metric="neighborhood-sequence", sequence="3"),
    dict(metric="neighborhood-sequence", straight_weight=1e9, diagonal_weight=1e-6),
    dict(metric="weight-sequence", weights="0.5"),
], ids=lambda settings: str(settings)[:70])
def test_bad_settings_leave_the_layer_as_it_was(settings):
    layer = live.merge(sample(), **settings)
    assert all(map(np.array_equal, read(layer), read(sample())))


@pytest.mark.parametrize("shape", [(1, 1), (1, 70000), (300, 1)])
def test_thin_layers_and_numbers_that_are_not_finite(shape):
    values = np.resize([0, np.nan, np.inf, 1, -np.inf, 1e38, 0.7], shape)
    for settings in dict(wrap_x=True), dict(signed=True, antialias=True, spread=3):
        layer = new_layer(values, "float")
        expected = live.from_plug_in(layer, **settings)
        assert_allclose(numbers(live.merge(layer, **settings)), expected, atol=1e-6)


def render(source, width, height, **settings):
    """A corner of the filter's output and the reason it gives, in a graph of our own."""
    Gegl.init(None)
    graph = Gegl.Node()
    node, effect = graph.create_child(source), graph.create_child(live.OPERATION)
    for name, value in settings.items():
        node.set_property(name, value)
    if width:
        node.link(node := graph.create_child("gegl:crop"))
        node.set_property("width", float(width))
        node.set_property("height", float(height))
    node.link(effect)
    corner = Gegl.Rectangle.new(0, 0, 40, 40)
    buffer = Gegl.Buffer.new("Y' u8", 0, 0, 40, 40)
    effect.blit_buffer(buffer, corner, 0, Gegl.AbyssPolicy.NONE)
    while GLib.MainContext.default().iteration(False):
        pass
    return set(buffer.get(corner, 1, None, Gegl.AbyssPolicy.NONE)), effect.get_property("error")


def test_it_says_which_seeds_to_choose_for_light_text():
    Gegl.init(None)
    assert "“Opaque pixels”" in render("gegl:color", 50, 50, value=Gegl.Color.new("white"))[1]


def test_too_large_an_input_passes_through_with_the_reason(monkeypatch):
    levels, reason = render("gegl:checkerboard", 1000, 1000)
    assert len(levels) > 2 and reason == ""
    for side in None, 40000:  # an endless plane, and one past the limit
        levels, reason = render("gegl:checkerboard", side, side)
        assert levels == {0, 255} and "the limit is" in reason
    monkeypatch.setenv("FURLONG_MEMORY_LIMIT", "2")
    levels, reason = render("gegl:checkerboard", 1000, 1000)
    assert levels == {0, 255} and "of memory" in reason


@pytest.mark.parametrize("copies", [0, 2])
def test_the_plug_ins_work_without_it_and_with_two_copies(copies, tmp_path):
    module, = pathlib.Path(os.environ["XDG_DATA_HOME"]).glob("gegl-0.4/plug-ins/furlong*.*")
    for copy in range(copies):
        (folder := tmp_path / "gegl-0.4" / "plug-ins" / str(copy)).mkdir(parents=True)
        shutil.copy(module, folder)
    script = f"""(let* ((image (car (gimp-image-new 8 8 GRAY)))
                        (layer (car (gimp-layer-new image "" 8 8 GRAY-IMAGE 100 0))))
      (gimp-image-insert-layer image layer 0 0)
      (plug-in-furlong-distance-map #:run-mode RUN-NONINTERACTIVE #:image image
                                    #:drawables (vector layer) #:seeds "grid")
      (display "the plug-in ran")
      (gimp-drawable-filter-new layer "{live.OPERATION}" ""))"""
    gimp = subprocess.run(
        ["bash", "-c", 'source "$0" && "$(gimp_program gimp-console)" "$@"',
         TOP / "tools" / "lib" / "environment.sh", "--no-interface", "--no-data", "--no-fonts",
         "--batch-interpreter=plug-in-script-fu-eval", "-b", script, "--quit"],
        env=os.environ | {"XDG_DATA_HOME": str(tmp_path)}, capture_output=True, text=True)
    assert "the plug-in ran" in gimp.stdout and "FurlongDistanceField" not in gimp.stderr
    assert (gimp.returncode == 0) == (copies > 0)

"""The live filters furlong:outline, furlong:bevel and furlong:bleed, in a real GIMP."""
import numpy as np
import pytest
from furlong import (TYPES, add_layer, call, load, new_image, new_layer, numbers, read, run, white,
                     write)
from gi.repository import Gegl, Gimp, Gio, GLib
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

import live
import plain
from live import canvas

OUTLINE, BEVEL, BLEED = FILTERS = "furlong:outline", "furlong:bevel", "furlong:bleed"
SIDE = 60
RADII = np.hypot(*(np.mgrid[:SIDE, :SIDE] - 29.7))
DISC = np.round(np.clip(25.5 - RADII, 0, 1) * 255)


def disc(precision="u8", curve="non-linear", rgb=True):
    """A white disc, 20 pixels from each side of its image."""
    image = new_image(SIDE + 40, SIDE + 40, precision, curve, rgb)
    top = white(precision)
    return add_layer(image, (DISC > 0) * float(top), DISC / 255 * top, offsets=(20, 20))


def assert_look_alike(one, other, levels=1):
    """Colors count as far as they are opaque."""
    assert_allclose(one[..., 3], other[..., 3], atol=(levels + 0.01) / 255)
    assert_allclose(*(each[..., :3] * each[..., 3:] for each in (one, other)),
                    atol=(levels + 0.01) / 255)


def shown(layer, operation, **settings):
    live.append(layer, operation, **settings)
    return canvas(layer.get_image())


@pytest.mark.parametrize("operation, defaults", [
    (OUTLINE, dict(width=8, position="outside", softness=0, metric="euclidean", antialias=True,
                   wrap_x=False, wrap_y=False)),
    (BEVEL, dict(width=12, depth=1, profile="round", draw="lit", azimuth=135, elevation=45,
                 flip_green=False, wrap_x=False, wrap_y=False)),
    (BLEED, dict(threshold=0.01, distance=0, keep_alpha=True, wrap_x=False, wrap_y=False)),
])
def test_the_released_defaults_are_kept(operation, defaults):
    effect = live.new_filter(disc(), operation)
    assert {name: effect.get_config().get_property(name) for name in defaults} == defaults
    effect.delete()  # otherwise GIMP reports a leak when it quits


def test_an_outline_grows_past_the_layer_live_and_merged():
    picture = shown(disc(), OUTLINE, width=12.5, color=Gegl.Color.new("red"))
    radii = np.hypot(*(np.mgrid[:100, :100] - 49.7))
    assert_allclose(picture[..., 3], np.clip(38 - radii, 0, 1), atol=0.08)
    assert_allclose(picture[(radii > 26) & (radii < 36.9)] - (1, 0, 0, 1), 0, atol=1e-3)
    assert_allclose(picture[radii < 24], 1, atol=1e-3)
    merged = live.merge(disc(), OUTLINE, width=12.5, color=Gegl.Color.new("red"))
    assert merged.get_width() == SIDE + 26
    assert_look_alike(canvas(merged.get_image()), picture)


def test_a_layer_that_is_opaque_all_over_has_its_edge_at_its_border():
    layer = add_layer(new_image(20, 20, rgb=True), np.full((6, 8), 255), offsets=(5, 7))
    layer.add_alpha()
    expected = np.zeros((20, 20))
    expected[4:16, 2:16] = 1
    assert_array_equal(shown(layer, OUTLINE, width=3.0, metric="chessboard")[..., 3], expected)


def test_a_layer_with_no_alpha_channel_gets_its_outline_too():
    layer = add_layer(new_image(20, 20, rgb=True), np.full((6, 8), 255), offsets=(5, 7))
    picture = shown(layer, OUTLINE, width=3.0)
    assert picture[9, 1:7].tolist() == [[0, 0, 0, 0], *[[0, 0, 0, 1]] * 3, *[[1, 1, 1, 1]] * 2]


@pytest.mark.parametrize("curve", ["linear", "non-linear", "perceptual"])
@pytest.mark.parametrize("precision", [name for name in TYPES if name != "double"])
def test_they_look_the_same_in_every_precision(precision, curve):
    levels = 7 if (precision, curve) == ("u8", "linear") else 2
    for operation, settings in [(OUTLINE, dict(color=Gegl.Color.new("#808080"), softness=0.5)),
                                (BEVEL, {}), (BLEED, dict(keep_alpha=False))]:
        expected = shown(disc(), operation, **settings)
        for rgb in False, True:
            assert_look_alike(shown(disc(precision, curve, rgb), operation, **settings), expected,
                              levels)


@pytest.mark.parametrize("precision, curve", [("u8", "non-linear"), ("float", "linear")])
def test_heights_and_normals_are_stored_with_no_tone_curve(precision, curve):
    heights = read(live.merge(disc(precision, curve), BEVEL, profile="chisel", draw="height"))[0]
    assert_allclose(heights[..., 0], np.clip((25 - RADII) / 12, 0, 1), atol=0.01)
    normals, alpha = read(live.merge(disc(precision, curve), BEVEL, profile="chisel",
                                     draw="normal-map"))
    assert_allclose(alpha, DISC / 255, atol=1e-6)
    assert_allclose(2 * normals[[30, 10, 30], [30, 30, 49]] - 1,
                    [[0, 0, 1], [0, 0.707, 0.707], [0.707, 0, 0.707]], atol=0.02)


@pytest.mark.parametrize("operation", FILTERS)
def test_they_follow_an_edited_text_layer(operation):
    def text(words):
        layer = live.text_layer(new_image(300, 100, rgb=True), words)
        layer.set_color(Gegl.Color.new("#ffa500"))
        layer.set_offsets(20, 20)
        return layer

    settings = dict(keep_alpha=False) if operation == BLEED else {}
    before = shown(layer := text("net"), operation, **settings)
    for words in "net gains", "ne":
        layer.set_text(words)
        after = canvas(layer.get_image())
        assert_look_alike(after, shown(text(words), operation, **settings))
        assert not np.array_equal(after, before)


@pytest.mark.parametrize("operation", FILTERS)
def test_a_group_is_one_shape(operation):
    image = new_image(100, 100, rgb=True)
    image.insert_layer(group := Gimp.GroupLayer.new(image, "Group"), None, 0)
    for left in 0, 30:
        half = DISC[:, left:left + 30]
        add_layer(image, (half > 0) * 255, half, offsets=(20 + left, 20), parent=group)
    settings = dict(keep_alpha=False) if operation == BLEED else {}
    assert_look_alike(shown(group, operation, **settings), shown(disc(), operation, **settings))


def test_painting_on_the_layer_moves_the_outline():
    before = shown(layer := disc(), OUTLINE)
    alpha = DISC.copy()
    alpha[0, 0] = 255
    write(layer, np.dstack([np.full((SIDE, SIDE, 3), 255), alpha]))
    assert (before[20, 13, 3], canvas(layer.get_image())[20, 13, 3]) == (0, 1)


def test_a_stack_of_them_survives_saving_and_reopening(tmp_path):
    stack = {BEVEL: dict(width=7.5, depth=-2.0, profile="cove", azimuth=20.0, elevation=60.0),
             OUTLINE: dict(width=6.25, position="center", softness=0.25, metric="octagonal"),
             BLEED: dict(threshold=0.5, distance=3.0, keep_alpha=False, wrap_x=True)}
    layer = disc()
    for operation, settings in stack.items():
        color = dict(color=Gegl.Color.new("#3060c0")) if operation == OUTLINE else {}
        live.append(layer, operation, **settings, **color)
    path = tmp_path / "saved.xcf"
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, layer.get_image(),
                          Gio.File.new_for_path(str(path)))
    opened = load(path)
    assert len(opened.get_filters()) == 3
    for effect in opened.get_filters():
        for name, value in stack[effect.get_operation_name()].items():
            assert effect.get_config().get_property(name) == value
    assert_array_equal(read(opened)[1], DISC / 255)
    assert_look_alike(canvas(opened.get_image()), canvas(layer.get_image()))


@pytest.mark.parametrize("apply", [live.merge, live.append], ids=["merged", "live"])
def test_an_exported_png_has_the_same_alpha_and_the_new_colors(apply, tmp_path):
    alpha = np.zeros((16, 40))
    alpha[:, :16] = np.arange(256).reshape(16, 16)
    alpha[:, 39] = 255
    colors = np.zeros((16, 40, 3))
    colors[alpha >= 3] = 200, 100, 7
    colors[:, 39] = 1, 2, 250
    apply(layer := new_layer(colors, alpha=alpha), BLEED)
    path = tmp_path / "texture.png"
    run("file-png-export", run_mode=Gimp.RunMode.NONINTERACTIVE, image=layer.get_image(),
        file=Gio.File.new_for_path(str(path)), save_transparent=True)
    exported = np.array(Image.open(path))
    assert_array_equal(exported[..., 3], alpha)
    assert (exported[:, :27, :3] == (200, 100, 7)).all()
    assert (exported[:, 28:, :3] == (1, 2, 250)).all()


def test_bleeding_stops_at_its_distance():
    alpha = read(live.merge(disc(), BLEED, distance=3.0, keep_alpha=False))[1]
    assert_array_equal(alpha, np.where(plain.euclidean(DISC >= 3) <= 3, 1, DISC / 255))


def spoiled(channel, precision="float"):
    pixels = np.dstack([np.ones((SIDE, SIDE)), DISC / 255])
    pixels[30, 30, channel] = np.nan
    return new_layer(pixels[..., 0], precision, pixels[..., 1])


BAD_LAYERS = {
    "empty": lambda: new_layer(np.full((9, 9), 7), alpha=np.zeros((9, 9))),
    "one pixel": lambda: new_layer([[7]], alpha=[[255]]),
    "NaN color": lambda: spoiled(0, "half"),
    "NaN alpha": lambda: spoiled(1),
}


@pytest.mark.parametrize("kind", BAD_LAYERS)
@pytest.mark.parametrize("operation", FILTERS)
def test_a_bad_layer_stays_as_it_is(operation, kind):
    before = canvas(BAD_LAYERS[kind]().get_image())
    after = shown(BAD_LAYERS[kind](), operation)
    assert_look_alike(np.nan_to_num(after), np.nan_to_num(before), 0)


@pytest.mark.parametrize("kind", BAD_LAYERS)
def test_merging_a_refused_outline_does_not_enlarge_the_layer(kind):
    before, after = BAD_LAYERS[kind](), live.merge(BAD_LAYERS[kind](), OUTLINE)
    assert after.get_offsets() == before.get_offsets()
    assert_array_equal(np.nan_to_num(read(after)[1]), np.nan_to_num(read(before)[1]))


def test_an_outline_on_an_empty_layer_grows_with_the_first_dab():
    alpha = np.zeros((40, 50))
    layer = add_layer(new_image(90, 80, rgb=True), alpha, alpha, offsets=(20, 20))
    assert not shown(layer, OUTLINE).any()
    alpha[:3, :3] = 255
    write(layer, np.dstack([alpha] * 4))
    assert canvas(layer.get_image())[21, 11:13, 3].tolist() == [0, 1]


@pytest.mark.parametrize("wrap_x, wrap_y", [(True, False), (False, True), (True, True)])
@pytest.mark.parametrize("operation, settings", [
    (OUTLINE, dict(width=9.0, softness=0.5)),
    (OUTLINE, dict(width=70.0, position="center", softness=1.0, metric="octagonal")),
    (BEVEL, dict(draw="normal-map")), (BEVEL, dict(width=40.0, draw="height"))], ids=str)
def test_a_tile_looks_as_it_would_among_its_copies(operation, settings, wrap_x, wrap_y):
    def merged(alpha, **wraps):
        return live.merge(new_layer(np.full((*alpha.shape, 3), 200), alpha=alpha), operation,
                          **settings, **wraps)

    tile = np.roll(DISC, (24, 35), (0, 1))[:, :57]
    found = merged(tile, wrap_x=wrap_x, wrap_y=wrap_y)
    copies = merged(np.tile(tile, (1 + 4 * wrap_y, 1 + 4 * wrap_x)))
    margin = -copies.get_offsets()[1]
    rows, columns = (slice(margin + 2 * side, margin + 3 * side) if wraps else slice(None)
                     for wraps, side in zip((wrap_y, wrap_x), tile.shape))
    assert found.get_offsets()[1:] == (0 if wrap_x else -margin, 0 if wrap_y else -margin)
    assert_look_alike(np.dstack(read(found)), np.dstack(read(copies))[rows, columns])


def render(operation, side, color="white", report="error", **settings):
    """A corner of the filter's output and the reason it gives, in a graph of our own."""
    Gegl.init(None)
    graph = Gegl.Node()
    node, effect = graph.create_child("gegl:color"), graph.create_child(operation)
    node.set_property("value", Gegl.Color.new(color))
    if side:
        node.link(node := graph.create_child("gegl:crop"))
        node.set_property("width", float(side))
        node.set_property("height", float(side))
    node.link(effect)
    for name, value in settings.items():
        effect.set_property(name, value)
    corner = Gegl.Rectangle.new(0, 0, 1, 1)
    buffer = Gegl.Buffer.new("Y'A u8", 0, 0, 1, 1)
    effect.blit_buffer(buffer, corner, 0, Gegl.AbyssPolicy.NONE)
    while GLib.MainContext.default().iteration(False):
        pass
    return list(buffer.get(corner, 1, None, Gegl.AbyssPolicy.NONE)), effect.get_property(report)


@pytest.mark.parametrize("operation", FILTERS)
def test_what_cannot_be_done_passes_through_with_the_reason(operation, monkeypatch):
    assert render(operation, 50)[1] == ""
    assert "empty" in render(operation, 50, "transparent")[1]
    monkeypatch.setenv("FURLONG_MEMORY_LIMIT", "2")
    for side, words in (1, "one pixel"), (None, "the limit is"), (1000, "of memory"):
        pixel, reason = render(operation, side)
        assert pixel == [255, 255] and words in reason


def test_an_opaque_layer_gets_a_hint():
    for operation in OUTLINE, BLEED:
        assert "no transparency" in render(operation, 50, report="hint")[1]
        assert render(operation, 50, "rgba(1, 1, 1, 0.9)", "hint")[1] == ""
    assert render(OUTLINE, 50, report="hint", position="inside")[1] == ""
    assert Gegl.Operation.get_key(OUTLINE, "needs-alpha") == "true"


def test_a_width_that_cannot_fit_in_memory_passes_through(monkeypatch):
    monkeypatch.setenv("FURLONG_MEMORY_LIMIT", "100")
    pixel, reason = render(OUTLINE, 50, width=4000.0)
    assert pixel == [255, 255] and "of memory" in reason


def outlined_text(apply):
    layer = live.text_layer(image := new_image(200, 90, rgb=True), "Hj")
    layer.set_offsets(4, 30)
    layer.set_opacity(40)
    add_layer(image, np.zeros((90, 200)))
    apply(layer, OUTLINE, width=14.0)
    return layer


@pytest.mark.parametrize("settings", [dict(seeds="dark"), dict(seeds="transparent"),
                                      dict(seeds="opaque", signed=True, antialias=True)], ids=str)
def test_a_distance_map_with_a_margin_has_the_whole_live_outline(settings):
    found, expected = (
        call("distance-map", outlined_text(apply), margin=margin, render="values", **settings).layer
        for apply, margin in [(live.append, 20), (live.merge, 6)])
    assert_array_equal(numbers(found), numbers(expected))


def test_a_layer_of_seeds_has_its_whole_live_outline():
    def distances(seeds):
        return numbers(call("distance-map", seeds.get_image().get_layers()[0], seeds="opaque",
                            seed_drawable=seeds, render="values").layer)

    assert_array_equal(distances(outlined_text(live.append)), distances(outlined_text(live.merge)))


@pytest.mark.parametrize("margin", [0, 5, 20])
def test_a_group_has_the_outline_of_its_layer(margin):
    def distances(drawable):
        return numbers(call("distance-map", drawable, seeds="transparent", margin=margin,
                            border_is_seed=True, render="values").layer)

    image = (layer := outlined_text(live.append)).get_image()
    layer.set_opacity(100)
    image.insert_layer(group := Gimp.GroupLayer.new(image, "Group"), None, 0)
    image.reorder_item(layer, group, 0)
    assert_array_equal(distances(group), distances(outlined_text(live.append)))

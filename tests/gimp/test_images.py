"""One picture gives one answer, however GIMP holds it, in every procedure."""
import functools
import itertools
import types

import numpy as np
import pytest
from gi.repository import Gegl, Gimp, Gio
from numpy.testing import assert_allclose

import furlong
import plain

PICTURE = plain.hills(48, 36)
OPAQUE = np.full(PICTURE.shape, 255)

# Settings under which every gray of the picture counts, and white ink, which no tone curve bends.
SETTINGS = {
    "distance-map": {"metric": "wdtocs", "height_range": 60},
    "voronoi": {"render": "average"},
    "route": {"height_range": 60, "color": "white"},
    "roughness": {"spacing": 12, "height_range": 60},
    "shapes": {"color": "white"},
    "metric-lab": {"radius": 8},
}
everywhere = pytest.mark.parametrize("procedure", furlong.procedures())


def answer(procedure, drawable):
    """Also checks where the result lies, and that the drawable is left alone."""
    _, x, y = drawable.get_offsets()
    width, height = drawable.get_width(), drawable.get_height()
    settings = dict(SETTINGS.get(procedure, {}))
    if procedure == "route":
        settings["points"] = [x + 2, y + height - 3, x + width - 3, y + 2]
    before = furlong.read(drawable)
    result = furlong.call(procedure, drawable, **settings)
    np.testing.assert_equal(furlong.read(drawable), before)

    layer = result.layer
    assert layer.get_offsets()[1:] == (x, y)
    assert (layer.get_width(), layer.get_height()) == (width, height)
    if procedure == "color-line-art":  # Its colors lie beside the lines, also in a group.
        assert layer.get_parent() == (drawable.get_parent() if drawable.is_layer() else None)
    else:
        assert layer.get_image().get_layers()[0] == layer
    values, alpha = furlong.read(layer)
    grays = np.atleast_3d(values)[..., 0] * alpha
    return types.SimpleNamespace(
        layer=layer, grays=grays, colors=np.atleast_3d(values),
        figures=[value for value in vars(result).values() if isinstance(value, (int, float))])


@functools.cache
def usual_answer(procedure):
    usual = answer(procedure, furlong.new_layer(PICTURE))
    assert np.ptp(usual.grays) > 0.1  # blank results would agree too
    return usual


@functools.cache
def usual_chart(width, height):
    layer = furlong.new_layer(np.zeros((height, width, 3)), "float")
    return furlong.read(answer("metric-lab", layer).layer)


def check_chart(chart):
    """The lab chooses its own colors, and stores them in the image's tone curve, or as grays."""
    colors, alpha = usual_chart(chart.get_width(), chart.get_height())
    if furlong.precision_of(chart.get_image())[1] == "linear":
        colors = np.where(colors > 0.04045, ((colors + 0.055) / 1.055) ** 2.4, colors / 12.92)
    if not chart.is_rgb():
        colors = colors @ [0.2126, 0.7152, 0.0722]
    found, found_alpha = furlong.read(chart)
    assert_allclose(found_alpha, alpha, atol=1.01 / 255)
    assert_allclose(found[alpha > 0], colors[alpha > 0], atol=1.01 / 255)


def check(procedure, drawable, expected=None):
    # Simplify's PSNR includes the rounding of its result to the image's levels.
    rounding = 1e-3 if procedure == "simplify" else 1e-5
    found, expected = answer(procedure, drawable), expected or usual_answer(procedure)
    assert found.figures == pytest.approx(expected.figures, rel=rounding)
    if procedure == "metric-lab":
        check_chart(found.layer)
    elif procedure == "color-line-art":  # It chooses its own colors too.
        for axis in 0, 1:
            assert ((np.diff(found.colors, axis=axis) != 0).any(axis=2)
                    == (np.diff(expected.colors, axis=axis) != 0).any(axis=2)).all()
    else:
        assert_allclose(found.grays, expected.grays, atol=1.01 / 255)


def formats():
    """Every precision and tone curve for the first procedure, and a third for each other."""
    kinds = list(itertools.product(furlong.TYPES, furlong.CURVES))
    for turn, procedure in enumerate(furlong.procedures()):
        for index, (precision, curve) in enumerate(kinds):
            if turn == 0 or (index + index // 3 + turn) % 3 == 0:
                yield procedure, precision, curve, (index + turn) % 2, (index + turn) // 2 % 2


@pytest.mark.parametrize("procedure, precision, curve, rgb, alpha", list(formats()))
def test_the_pixel_format_changes_nothing(procedure, precision, curve, rgb, alpha):
    scale = furlong.white(precision) / 255
    opacity = OPAQUE * scale if alpha else None
    if procedure == "color-line-art":  # Ink is judged as it looks, which a tone curve changes.
        drawing = (PICTURE > np.median(PICTURE)) * 255
        check(procedure, furlong.new_layer(drawing * scale, precision, opacity, curve, rgb),
              answer(procedure, furlong.new_layer(drawing)))
        return
    layer = furlong.new_layer(PICTURE * scale, precision, opacity, curve, rgb)
    # Half floats cannot hold the picture's levels exactly, so theirs is another picture.
    rounded = precision == "half" and furlong.new_layer((PICTURE / 255).astype("f2"), "float")
    check(procedure, layer, rounded and answer(procedure, rounded))


def indexed(alpha=None):
    layer = furlong.new_layer(PICTURE, alpha=alpha)
    layer.get_image().convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.GENERATE,
                                      256, False, False, "")
    return layer


def indexed_with_alpha():
    return indexed(OPAQUE)


def with_a_profile():
    layer = furlong.new_layer(PICTURE, rgb=True)
    assert layer.get_image().set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
    return layer


def offset_and_larger_than_the_canvas():
    return furlong.add_layer(furlong.new_image(20, 10), PICTURE, offsets=(-13, -7))


def add_group(image):
    group = Gimp.GroupLayer.new(image, "Group")
    image.insert_layer(group, None, 0)
    return group


def locked_hidden_and_masked_in_a_group():
    image = furlong.new_image(60, 60)
    group = add_group(image)
    layer = furlong.add_layer(image, PICTURE, offsets=(3, 5), parent=group)
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.BLACK))
    layer.set_opacity(20)
    for item in layer, group:
        item.set_visible(False)
        item.set_lock_content(True)
        item.set_lock_position(True)
        item.set_lock_visibility(True)
    return layer


def a_group(picture=PICTURE):
    image = furlong.new_image(60, 60)
    group = add_group(image)
    furlong.add_layer(image, picture[:, :30], offsets=(4, 9), parent=group)
    furlong.add_layer(image, picture[:, 20:], offsets=(24, 9), parent=group)
    return group


def invert_live(layer):
    layer.append_filter(Gimp.DrawableFilter.new(layer, "gegl:invert-gamma", "Invert"))
    return layer


def with_a_live_filter():
    layer = locked_hidden_and_masked_in_a_group()
    for item in layer.get_parent(), layer:
        item.set_lock_content(False)
    furlong.write(layer, 255 - PICTURE)
    invert_live(layer).set_lock_content(True)
    return layer


def a_group_with_a_live_filter():
    group = invert_live(a_group(255 - PICTURE))
    group.add_mask(group.create_mask(Gimp.AddMaskType.BLACK))
    group.set_opacity(20)
    return group


def a_group_of_layers_with_live_filters():
    group = a_group(255 - PICTURE)
    for layer in group.get_children():
        invert_live(layer)
    return group


def a_channel():
    image = furlong.new_layer(OPAQUE, rgb=True).get_image()
    channel = Gimp.Channel.new(image, "Channel", 48, 36, 50, Gegl.Color.new("black"))
    image.insert_channel(channel, None, 0)
    furlong.write(channel, PICTURE)
    return channel


def a_mask():
    layer = furlong.add_layer(furlong.new_image(60, 60, rgb=True), OPAQUE, offsets=(6, 2))
    mask = layer.create_mask(Gimp.AddMaskType.WHITE)
    layer.add_mask(mask)
    furlong.write(mask, PICTURE)
    return mask


@everywhere
@pytest.mark.parametrize("make", [
    indexed, indexed_with_alpha, with_a_profile, offset_and_larger_than_the_canvas,
    locked_hidden_and_masked_in_a_group, a_group, with_a_live_filter, a_group_with_a_live_filter,
    a_group_of_layers_with_live_filters, a_channel, a_mask])
def test_any_kind_of_drawable_gives_the_same_answer(procedure, make):
    check(procedure, make())


@everywhere
def test_a_text_layer_is_read_as_its_pixels_and_stays_text(procedure):
    image = furlong.new_image(200, 100)
    text = Gimp.TextLayer.new(image, "Ag", Gimp.context_get_font(), 40, Gimp.Unit.pixel())
    image.insert_layer(text, None, 0)
    values, alpha = furlong.read(text)
    assert 0.05 < alpha.mean() < 0.6
    copy = furlong.new_layer(np.rint(values * 255), alpha=np.rint(alpha * 255))
    if procedure == "route":  # its corners are transparent, and so no ground
        right = text.get_width() - 1
        lengths = [furlong.call("route", layer, points=[0, 25, right, 25], metric="euclidean",
                                obstacles="opaque").length for layer in (text, copy)]
        assert lengths[0] == lengths[1] > right
    else:
        check(procedure, text, answer(procedure, copy))
    assert text.is_text_layer()


@pytest.mark.parametrize("extension, precision", [
    ("png", "u8"), ("png", "u16"), ("jpg", "u8"), ("tif", "u16"), ("tif", "float"), ("xcf", "u32")])
def test_a_saved_file_gives_the_answers_of_its_pixels(tmp_path, extension, precision):
    path = tmp_path / f"picture.{extension}"
    original = furlong.new_layer(PICTURE * furlong.white(precision) / 255, precision, rgb=True)
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, original.get_image(),
                   Gio.File.new_for_path(str(path)))
    # GIMP 3.2 loads a TIFF's thumbnail as a layer on top.
    layer = furlong.load(path).get_image().get_layers()[-1]
    lossy = extension == "jpg" and furlong.new_layer(np.rint(furlong.read(layer)[0][..., 1] * 255))
    for procedure in furlong.procedures():
        check(procedure, layer, lossy and answer(procedure, lossy))


NUMBERS = [("distance-map", {"render": "values"}), ("voronoi", {"render": "labels"}),
           ("distance-map", {"render": "steps", "metric": "chessboard"}),
           ("route", {"render": "detour", "points": [1, 1, 40, 30], "create_path": False})]


@pytest.mark.parametrize("procedure, arguments", NUMBERS, ids=lambda value: str(value)[:20])
def test_numbers_go_to_a_new_image_unless_this_one_can_hold_them(procedure, arguments):
    layer = furlong.new_layer(PICTURE / 255, "half", rgb=True)
    image = layer.get_image()
    image.set_resolution(123, 45)
    image.clean_all()
    apart = furlong.call(procedure, layer, **arguments).layer
    assert image.get_layers() == [layer] and not image.is_dirty()
    assert furlong.precision_of(apart.get_image()) == ("float", "linear") and apart.is_gray()
    assert apart.get_image().get_resolution() == image.get_resolution()
    assert apart.get_image().undo_is_enabled()

    roomy = furlong.new_layer(furlong.read(layer)[0], "float", curve="non-linear")
    within = furlong.call(procedure, roomy, **arguments).layer
    assert within.get_image() == roomy.get_image()
    assert_allclose(furlong.numbers(within), furlong.numbers(apart))


@pytest.mark.parametrize("convert", [False, True])
@pytest.mark.parametrize("make", [lambda: furlong.new_layer(PICTURE), indexed],
                         ids=["gray", "indexed"])
def test_color_needs_consent_in_an_image_without_it(make, convert):
    layer = make()
    was_indexed = layer.is_indexed()
    result = furlong.call("voronoi", layer, convert_to_rgb=convert).layer
    assert result.is_rgb() == convert
    assert layer.is_indexed() == was_indexed == (result.get_image() != layer.get_image())
    assert layer.is_rgb() == (convert and not was_indexed)


def seen(layer, x, y):
    """A pixel in sRGB, from 0 to 255."""
    return list(layer.get_buffer().get(Gegl.Rectangle.new(x, y, 1, 1), 1, "R'G'B' u8",
                                       Gegl.AbyssPolicy.NONE))


@pytest.mark.parametrize("profile", [None, Gimp.ColorProfile.new_rgb_adobe])
@pytest.mark.parametrize("curve", furlong.CURVES)
def test_ink_looks_the_same_under_any_tone_curve_and_profile(curve, profile):
    layer = furlong.new_layer(PICTURE * 257, "u16", curve=curve, rgb=True)
    if profile:
        layer.get_image().set_color_profile(profile())
    line = furlong.call("route", layer, points=[1, 1, 9, 1], color="#142878").layer
    assert seen(line, 1, 1) == pytest.approx([0x14, 0x28, 0x78], abs=1)


def test_ink_from_a_channel_follows_the_images_profile():
    channel = a_channel()
    channel.get_image().set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
    line = furlong.call("route", channel, points=[1, 1, 9, 1], color="#142878").layer
    assert seen(line, 1, 1) == pytest.approx([0x14, 0x28, 0x78], abs=2)


@pytest.mark.parametrize("curve", ["linear", "non-linear"])
def test_gray_ink_in_a_gray_image_stays_that_gray(curve):
    layer = furlong.new_layer(PICTURE * 257, "u16", curve=curve)
    line = furlong.call("route", layer, points=[1, 1, 9, 1], color="#505050").layer
    assert seen(line, 1, 1) == pytest.approx([0x50] * 3, abs=1)


def test_an_indexed_images_colors_keep_their_profile():
    layer = furlong.new_layer(np.tile([40, 160, 90], (4, 4, 1)))
    image = layer.get_image()
    image.set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
    image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.GENERATE, 4, False,
                          False, "")
    mosaic = furlong.call("voronoi", layer, seeds="grid", render="average").layer
    assert_allclose(furlong.read(mosaic)[0][0, 0] * 255, [40, 160, 90], atol=1)
    assert mosaic.get_image().get_effective_color_profile().is_equal(image.get_color_profile())


def test_a_live_filter_is_read_whatever_is_selected():
    layer = invert_live(furlong.new_layer(255 - PICTURE))
    furlong.select(layer.get_image(), 0, 0, 5, 5)
    check("route", layer)
    assert len(layer.get_filters()) == 1


def test_a_hidden_live_filter_is_not_read():
    layer = invert_live(invert_live(furlong.new_layer(255 - PICTURE)))
    layer.get_filters()[0].set_visible(False)
    layer.get_filters()[0].update()
    check("distance-map", layer)


def test_a_live_filter_that_spills_over_is_cut_to_the_layer():
    layer = furlong.add_layer(furlong.new_image(90, 90), PICTURE, OPAQUE, offsets=(20, 20))
    layer.append_filter(Gimp.DrawableFilter.new(layer, "gegl:dropshadow", "Shadow"))
    check("distance-map", layer)

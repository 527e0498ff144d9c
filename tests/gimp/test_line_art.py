"""plug-in-furlong-color-line-art in a real GIMP."""
import functools

import numpy as np
import pytest
from gi.repository import Gegl, Gimp
from scipy import ndimage
from skimage.segmentation import watershed

import drawings
import furlong
import line_art

NAME = "color-line-art"
RED, BLUE = "#ff0000", "#0000ff"
cottage = functools.cache(drawings.cottage)


def add_marks(layer, dabs, radius=5):
    size = layer.get_height(), layer.get_width()
    return furlong.add_layer(layer.get_image(), *drawings.dab(size, dabs, radius))


def codes(layer):
    """Each pixel's color as 0xrrggbb, and −1 where it is not opaque."""
    colors, alpha = furlong.read(layer)
    return np.where(alpha == 1, np.rint(255 * colors) @ (65536, 256, 1), -1).astype(int)


def rooms(gap=0):
    """Two rooms side by side in a frame. Their wall runs from x = 97 to 103."""
    levels = np.full((120, 200), 255)
    levels[10:110, 10:190] = 0
    levels[13:107, 13:97] = levels[13:107, 104:187] = 255
    levels[50:50 + gap, 97:104] = 255
    return furlong.new_layer(levels, rgb=True)


def scores(trial):
    """Which areas are right: with marks, without, and for scikit-image's watershed with marks."""
    layer = furlong.new_layer(trial.cut, rgb=True)
    marks = furlong.add_layer(layer.get_image(), *trial.marks())
    markers = ndimage.label(trial.marks()[1])[0]
    return [trial.right(codes(furlong.call(NAME, layer, marks_drawable=marks).layer)),
            trial.right(codes(furlong.call(NAME, layer).layer)),
            trial.right(watershed(-ndimage.distance_transform_edt(trial.cut >= 128), markers))]


def test_the_areas_of_generated_drawings_are_found_through_their_gaps():
    marked, unmarked, _ = np.hstack(
        [scores(line_art.Trial(line_art.generated(seed), seed)) for seed in range(10, 16)])
    print(f"{len(marked)} areas: {marked.mean():.1%} with marks, {unmarked.mean():.1%} without")
    assert len(marked) > 200 and marked.mean() >= 0.96 and unmarked.mean() >= 0.88


@pytest.mark.public_data
def test_pepper_and_carrot_come_out_better_than_by_a_watershed():
    marked, unmarked, peer = np.hstack(
        [scores(line_art.Trial(line_art.enlarged(furlong.data(f"line-art/{name}.png")), seed))
         for name in ("pepper-run", "pepper-jump", "pepper-hit", "carrot-run") for seed in (7, 8)])
    print(f"{len(marked)} areas: {marked.mean():.1%} with marks, {unmarked.mean():.1%} without, "
          f"{peer.mean():.1%} by the watershed")
    assert marked.mean() > max(0.92, peer.mean()) and unmarked.mean() > 0.76


def make_scan(kind):
    levels = cottage()[0]
    rows, columns = np.mgrid[:420, :600]
    grain = np.random.default_rng(0).normal(0, 1, levels.shape)
    if kind == "transparent":
        return furlong.new_layer(0 * levels, alpha=255 - levels, rgb=True)
    if kind == "white on transparency":
        return furlong.new_layer(0 * levels + 255, alpha=255 - levels, rgb=True)
    return furlong.new_layer(np.clip({
        "clean": levels, "chalk": 235 - 0.8 * levels + 3 * grain,
        "gray": 70 + 0.4 * levels + 3 * grain,
        "uneven": (30 + 0.85 * levels) * (1 - columns / 1300 - rows / 2500) + 2 * grain,
        "pencil": 245 - (255 - levels) * (0.3 + 0.05 * grain) + 2 * grain}[kind], 0, 255), rgb=True)


@pytest.mark.parametrize("kind", ["clean", "transparent", "white on transparency", "chalk", "gray",
                                  "uneven", "pencil"])
def test_every_kind_of_drawing_gets_the_same_flats_in_its_own_place(kind):
    layer, dabs = make_scan(kind), cottage()[1]
    assert furlong.call(NAME, layer).count == 13
    result = furlong.call(NAME, layer, marks_drawable=add_marks(layer, dabs))
    clean = make_scan("clean")
    expected = codes(furlong.call(NAME, clean, marks_drawable=add_marks(clean, dabs)).layer)
    assert result.count == len(dabs) and (codes(result.layer) == expected).mean() > 0.995
    assert set(codes(result.layer).flat) == {int(name[1:], 16) for name in dabs}
    image, is_clear = layer.get_image(), "transpar" in kind
    assert image.get_item_position(result.layer) - image.get_item_position(layer) == (
        1 if is_clear else -1)
    assert result.layer.get_mode().value_nick == (
        "normal" if is_clear else "screen" if kind == "chalk" else "multiply")


@pytest.mark.parametrize("precision, curve", [("u16", "non-linear"), ("float", "linear")])
def test_a_deep_image_gives_the_same_areas(precision, curve):
    layer = make_scan("uneven")
    expected = furlong.numbers(furlong.call(NAME, layer, render="labels").layer)
    layer.get_image().convert_precision(
        getattr(Gimp.Precision, f"{precision}_{curve}".upper().replace("-", "_")))
    found = furlong.numbers(furlong.call(NAME, layer, render="labels").layer)
    assert (found == expected).mean() > 0.999


def test_an_indexed_scan_is_converted_if_that_is_asked_for():
    layer = furlong.new_layer(cottage()[0])
    image = layer.get_image()
    image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.MONO, 2, 0, 0, "")
    result = furlong.call(NAME, layer, convert_to_rgb=True)
    assert image.get_layers() == [result.layer, layer]
    assert len(set(codes(result.layer).flat)) == result.count == 13


@pytest.mark.parametrize("gap, setting, count", [(0, 0, 3), (1, 0, 2), (16, 16, 3), (19, 16, 2),
                                                 (40, 40, 3)])
def test_gaps_close_up_to_their_limit(gap, setting, count):
    assert furlong.call(NAME, rooms(gap), gap=setting).count == count


@pytest.mark.parametrize("gap", [0, 12, 40])
def test_colors_meet_under_the_middle_of_a_line_even_across_a_wide_gap(gap):
    layer = rooms(gap)
    marks = add_marks(layer, {RED: [(25, 25)], BLUE: [(115, 95)]})
    found = codes(furlong.call(NAME, layer, marks_drawable=marks).layer)[16:104]
    assert (found[:, 13:100 - gap // 10] == 0xff0000).all()
    assert (found[:, 101 + gap // 10:187] == 0x0000ff).all()


def test_a_color_reaches_into_a_sharp_tip():
    corners = (20, 40), (380, 60), (20, 80), (20, 40)
    levels = drawings.pen(400, 120, [drawings.curve(*pair) for pair in zip(corners, corners[1:])],
                          [1.2] * 3)
    layer = furlong.new_layer(levels, rgb=True)
    marks = add_marks(layer, {RED: [(50, 60)], BLUE: [(390, 60)]})
    found = codes(furlong.call(NAME, layer, marks_drawable=marks).layer)
    rows, columns = np.mgrid[:120, :400]
    inside = (columns > 21) & (np.abs(rows - 60) < (380 - columns) / 18)
    assert (found[inside & (levels > 100)] == 0xff0000).all()
    assert (found[~inside & (levels > 200)] == 0x0000ff).all()


def paint(layer, color, size, *points):
    Gimp.context_push()
    Gimp.context_set_foreground(Gegl.Color.new(color))
    Gimp.context_enable_dynamics(False)
    Gimp.context_set_brush(Gimp.Brush.get_by_name("2. Hardness 025"))
    Gimp.context_set_brush_size(size)
    Gimp.paintbrush_default(layer, np.ravel(points).astype(float).tolist())
    Gimp.context_pop()


def test_soft_strokes_that_overlap_give_only_their_own_colors():
    layer = rooms()
    marks = add_marks(layer, {})
    paint(marks, "#3366cc", 40, (30, 60), (130, 60))
    paint(marks, "#f0a010", 40, (125, 40), (125, 80), (170, 60))
    paint(marks, "#20c040", 14, (3, 3), (60, 3))
    result = furlong.call(NAME, layer, marks_drawable=marks)
    found = codes(result.layer)
    assert result.count == 3 and set(found.flat) == {0x3366cc, 0xf0a010, 0x20c040}
    assert (found[13:107, 13:97] == 0x3366cc).all()


def test_a_stroke_that_strays_over_a_line_does_not_take_the_area_beyond():
    layer = rooms()
    stroke = [(x, 60) for x in range(5, 110)]
    marks = add_marks(layer, {RED: stroke, BLUE: [(180, 20)]}, radius=3)
    found = codes(furlong.call(NAME, layer, marks_drawable=marks, clear_outside=True).layer)
    assert (found[13:107, 13:97] == 0xff0000).all() and (found[13:107, 104:187] == 0x0000ff).all()
    assert (found[:, :10] == -1).all()


def test_a_stroke_through_several_areas_takes_them_all():
    levels = np.full((60, 200), 255)
    levels[:, 120::14] = 0
    layer = furlong.new_layer(levels, rgb=True)
    marks = add_marks(layer, {RED: [(x, 30) for x in range(20, 172)], BLUE: [(183, 8)]}, radius=2)
    found = codes(furlong.call(NAME, layer, marks_drawable=marks).layer)
    assert (found[:, :176] == 0xff0000).all() and (found[:, 177:] == 0x0000ff).all()


def test_the_outside_stays_clear_and_an_unmarked_room_takes_the_nearest_color():
    layer = rooms(12)
    assert furlong.call(NAME, layer, clear_outside=True).count == 2
    found = codes(furlong.call(NAME, layer, marks_drawable=add_marks(layer, {RED: [(50, 50)]}),
                               clear_outside=True).layer)
    assert (found[13:107, 13:187] == 0xff0000).all() and (found[:10] == -1).all()


@pytest.mark.parametrize("least_area, count", [(16, 2), (17, 1)])
def test_a_small_area_joins_its_neighbor(least_area, count):
    levels = np.pad(np.pad(np.full((4, 4), 255), 2), 20, constant_values=255)
    assert furlong.call(NAME, furlong.new_layer(levels), least_area=least_area).count == count


def test_a_group_has_a_layer_for_each_color_and_follows_the_marks():
    layer = rooms()
    marks = add_marks(layer, {RED: [(50, 50)], BLUE: [(150, 50)]})
    whole = codes(furlong.call(NAME, layer, marks_drawable=marks, clear_outside=True).layer)
    group = furlong.call(NAME, layer, marks_drawable=marks, clear_outside=True,
                         split_layers=True).layer
    red, blue = group.get_children()
    assert [red.get_name(), blue.get_name()] == [RED, BLUE]
    assert group.get_mode() == Gimp.LayerMode.MULTIPLY
    np.testing.assert_equal(np.maximum(codes(red), codes(blue)), whole)
    red.set_name("Roof")
    shading = furlong.add_layer(layer.get_image(), [[0]], parent=group)
    furlong.write(marks, np.dstack(drawings.dab((120, 200), {RED: [(150, 50)],
                                                             "#00ff00": [(50, 60)]})))
    assert furlong.call("update", red).layer == group
    assert [each.get_name() for each in group.get_children()[1:]] == ["Roof", "#00ff00"]
    assert group.get_children()[0] == shading and codes(red)[50, 150] == 0xff0000
    furlong.write(marks, np.zeros((120, 200, 4)))
    plain = furlong.call("update", group).layer
    assert not plain.is_group() and group.get_children() == [shading]


def test_marks_and_drawing_may_lie_anywhere_and_the_selection_masks():
    image = furlong.new_image(300, 200, rgb=True)
    layer = furlong.add_layer(image, 255 * furlong.read(rooms())[0], offsets=(40, -5))
    marks = furlong.add_layer(image, *drawings.dab((20, 400), {RED: [(140, 9)], BLUE: [(240, 9)]}),
                              offsets=(-50, 40))
    furlong.select(image, 0, 0, 300, 60)
    result = furlong.call(NAME, layer, marks_drawable=marks).layer
    assert result.get_offsets()[1:] == (40, -5)
    assert codes(result)[[30, 30, 80], [50, 150, 50]].tolist() == [0xff0000, 0x0000ff, -1]


def test_a_blank_page_is_one_area_and_a_black_one_has_none():
    assert furlong.call(NAME, furlong.new_layer(np.full((50, 70), 255))).count == 1
    assert "counts as ink" in str(furlong.refusal(NAME, furlong.new_layer(np.zeros((50, 70)))))


def test_an_empty_layer_of_marks_is_no_marks():
    layer = rooms()
    assert furlong.call(NAME, layer, marks_drawable=add_marks(layer, {})).count == 3


def test_what_cannot_be_colored_is_refused_with_its_cause():
    layer = rooms()
    assert "every pixel counts as ink" in str(furlong.refusal(NAME, layer, lines="opaque",
                                                              threshold=0.5))
    assert "only on ink" in str(furlong.refusal(
        NAME, layer, marks_drawable=add_marks(layer, {RED: [(100, 60)]}, radius=2)))
    for name in "astronaut", "camera":
        assert "looks like a picture" in str(furlong.refusal(
            NAME, layer, marks_drawable=furlong.load(furlong.picture(name))))

"""Results keep how they were made, and Update Result makes them again."""
import re
import shutil

import furlong
import numpy as np
import pytest
from furlong import add_layer, add_path, call, new_layer, read, refusal, select, write
from gi.repository import Gegl, Gimp, Gio

import geofiles

ORIGIN = "furlong-origin"
STOPS = [3, 15, 36, 15]
WHITE = np.full((30, 40), 255)


def drawing(x):
    picture = WHITE.copy()
    picture[8:20, x:x + 7] = 0
    return picture


def forest(top):
    paint = WHITE.copy()
    paint[top:top + 18, 15:25] = 0
    return paint


def paint(layer, gray):
    write(layer, np.dstack([gray] * 3) if layer.is_rgb() else gray)


def route_through_forest(**arguments):
    """Ground, forest and route. The route passes under the forest."""
    ground = new_layer(WHITE, rgb=True)
    trees = add_layer(ground.get_image(), forest(0))
    return ground, trees, call("route", ground, points=STOPS, friction_drawable=trees, **arguments)


def update(layer):
    assert call("update", layer).layer == layer
    return layer


def same_pixels(a, b, within=0):
    return a.get_offsets() == b.get_offsets() and all(
        one.shape == other.shape and np.abs(one - other).max() <= within
        for one, other in zip(read(a), read(b)))


def rows_at_middle(route):
    return np.flatnonzero(read(route)[1][:, 20])


def anchors(path):
    return np.reshape(path.stroke_get_points(path.get_strokes()[0]).controlpoints, (-1, 6))[:, 2:4]


def record(layer):
    return bytes(byte % 256 for byte in layer.get_parasite(ORIGIN).get_data()).decode()


def set_record(layer, text):
    layer.attach_parasite(Gimp.Parasite.new(ORIGIN, 1, list(text.encode())))


def reopened(image, folder):
    file = Gio.File.new_for_path(str(folder / "map.xcf"))
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file, None)
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)


@pytest.mark.parametrize("procedure", furlong.procedures())
def test_every_result_follows_its_source(procedure):
    arguments = {"route": dict(points=STOPS, obstacles="dark", line_width=2.5, color="#3080c0"),
                 "voronoi": dict(render="average", seeds="grid", spacing=9),
                 "distance-map": dict(metric="chamfer", mask="3, 4", margin=2),
                 "metric-lab": dict(radius=12, metric="chessboard"),
                 "roughness": dict(spacing=8)}.get(procedure, {})
    source = new_layer(drawing(8), rgb=True)
    result = call(procedure, source, **arguments).layer
    assert len(record(result)) < 1000
    paint(source, drawing(22))
    result.fill(Gimp.FillType.WHITE)
    count = len(source.get_image().get_layers())
    update(result)
    assert len(source.get_image().get_layers()) == count
    assert same_pixels(result, call(procedure, source, **arguments).layer)


def test_the_layer_keeps_all_but_its_pixels_and_the_path_is_replaced():
    ground, trees, made = route_through_forest()
    image, route, first_name = ground.get_image(), made.layer, made.layer.get_name()
    group = Gimp.GroupLayer.new(image, "Roads")
    image.insert_layer(group, None, 1)
    image.reorder_item(route, group, 0)
    route.set_opacity(40)
    route.set_mode(Gimp.LayerMode.MULTIPLY)
    route.add_mask(route.create_mask(Gimp.AddMaskType.WHITE))
    write(route.get_mask(), drawing(8))
    route.set_lock_position(True)
    route.set_lock_alpha(True)
    trees.set_name("Woods")
    other = add_path(image, [(0, 0), (5, 5)])
    assert rows_at_middle(route).min() >= 17
    paint(trees, forest(10))
    select(image, 0, 0, 4, 4)
    update(route)
    assert rows_at_middle(route).max() <= 10
    assert (route.get_parent(), route.get_opacity(), route.get_mode()) == (
        group, 40, Gimp.LayerMode.MULTIPLY)
    assert route.get_lock_position() and np.array_equal(read(route.get_mask())[0] * 255, drawing(8))
    first, path = image.get_paths()
    assert first == other and image.get_selected_paths() == [other]
    assert anchors(path)[:, 1].min() < 10 and path.get_name() == route.get_name() != first_name


def test_names_that_the_user_gave_stay():
    ground, trees, made = route_through_forest()
    made.layer.set_name("<b>Mine</b> %s")
    made.path.set_name("My path")
    for top in 10, 2:
        paint(trees, forest(top))
        assert update(made.layer).get_name() == "<b>Mine</b> %s"
        assert [path.get_name() for path in ground.get_image().get_paths()] == ["My path"]


@pytest.mark.parametrize("steps", ["reopen", "duplicate", "duplicate reopen", "reopen duplicate",
                                   "rename reopen", "rename duplicate"])
def test_it_works_in_a_saved_or_duplicated_image(steps, tmp_path):
    ground, trees, made = route_through_forest()
    image = ground.get_image()
    add_path(image, [(0, 0), (5, 5)])
    for step in steps.split():
        if step == "rename":
            for index, item in enumerate((ground, trees, made.layer, made.path)):
                item.set_name(f"Item {index}")
        else:
            image = reopened(image, tmp_path) if step == "reopen" else image.duplicate()
    route, copied_trees, _ = image.get_layers()
    paint(copied_trees, forest(10))
    assert rows_at_middle(update(route)).max() <= 10 and rows_at_middle(made.layer).min() >= 17
    users, own = image.get_paths()
    assert len(anchors(users)) == 2 and anchors(own)[:, 1].min() < 10


def test_a_copy_of_a_result_leaves_the_originals_path_and_relief_alone():
    ground, trees, made = route_through_forest(add_relief=True)
    image, copy = ground.get_image(), made.layer.copy()
    image.insert_layer(copy, None, 0)
    paint(trees, forest(10))
    assert rows_at_middle(update(copy)).max() <= 10
    assert image.get_paths() == [made.path] and len(image.get_layers()) == 5
    update(made.layer)
    path, = image.get_paths()
    assert anchors(path)[:, 1].min() < 10 and len(image.get_layers()) == 5


def test_a_copy_of_a_source_is_another_source():
    first = new_layer(drawing(8))
    image, maps = first.get_image(), [call("distance-map", first).layer]
    second = first.copy()
    image.insert_layer(second, None, 0)
    paint(second, drawing(22))
    maps.append(call("distance-map", second).layer)
    second.set_name("Other")
    first.set_name("One")
    twins = image.duplicate().get_layers()
    assert same_pixels(update(twins[2]), maps[0]) and same_pixels(update(twins[0]), maps[1])


def test_masks_and_channels_are_found_again(tmp_path):
    layer = new_layer(WHITE)
    image = layer.get_image()
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    walls = Gimp.Channel.new(image, "Walls", 40, 30, 50, Gegl.Color.new("black"))
    image.insert_channel(walls, None, 0)
    write(layer.get_mask(), drawing(2))
    write(walls, forest(0))
    result = call("distance-map", layer.get_mask(), metric="chessboard", obstacles="dark",
                  obstacle_drawable=walls).layer
    twin = reopened(image.duplicate(), tmp_path).get_layers()[0]
    twin.fill(Gimp.FillType.WHITE)
    assert same_pixels(update(twin), result)


@pytest.mark.parametrize("procedure, arguments", [
    ("route", {}), ("voronoi", dict(seeds="path", max_distance=4))])
def test_the_path_that_was_selected_is_followed(procedure, arguments):
    ground = new_layer(WHITE)
    image = ground.get_image()
    towns = add_path(image, [(3, 3), (30, 5)])
    result = call(procedure, ground, **arguments).layer
    towns.stroke_translate(towns.get_strokes()[0], 0, 20)
    add_path(image, [(1, 1), (2, 2)])
    assert 19 <= rows_at_middle(update(result)).min()
    image.remove_path(towns)
    assert "“path” is gone" in str(refusal("update", result))


@pytest.mark.parametrize("precision", ["u8", "u16", "float"])
@pytest.mark.parametrize("seeds", ["dark", "selection"])
def test_the_selection_of_the_time_counts(seeds, precision):
    source = new_layer(drawing(8) / 255 * furlong.white(precision), precision)
    image = source.get_image()
    image.select_ellipse(Gimp.ChannelOps.REPLACE, 5, 4, 25, 21)
    result, twin = (call("distance-map", source, seeds=seeds).layer for _ in range(2))
    result.fill(Gimp.FillType.WHITE)
    select(image, 0, 0, 3, 3)
    assert same_pixels(update(result), twin)
    Gimp.Selection.none(image)
    assert same_pixels(update(result), twin)


@pytest.mark.parametrize("name", ["Full Saturation Spectrum CW", "Golden", "Radial Eyeball Blue"])
def test_the_gradient_of_the_time_counts(name):
    source = new_layer(drawing(8), rgb=True)
    Gimp.context_push()
    Gimp.context_set_gradient(Gimp.Gradient.get_by_name(name))
    result, twin = (call("distance-map", source, render="gradient").layer for _ in range(2))
    Gimp.context_pop()
    assert same_pixels(update(result), twin, within=1.01 / 255) and len(record(result)) < 10_000


def test_points_move_with_their_layer_and_a_new_size_is_refused():
    ground, trees, made = route_through_forest()
    image, before = ground.get_image(), read(made.layer)[1]
    image.resize(60, 50, 7, 11)
    assert np.array_equal(read(update(made.layer))[1], before)
    assert made.layer.get_offsets()[1:] == (7, 11)
    assert anchors(image.get_paths()[0])[0].tolist() == [10.5, 26.5]
    image.scale(120, 100)
    assert "cropped or scaled from 40 × 30 to 80 × 60" in str(refusal("update", made.layer))


def test_a_result_that_has_no_places_follows_a_crop():
    source = new_layer(drawing(8))
    result = call("distance-map", source).layer
    in_meters = call("distance-map", source, pixel_width=30, pixel_height=30).layer
    source.resize(30, 25, -4, -2)
    assert same_pixels(update(result), call("distance-map", source).layer)
    assert "cropped or scaled" in str(refusal("update", in_meters))


def test_the_relief_is_redrawn_and_never_doubled_and_no_file_is_written(tmp_path):
    heights, track = furlong.load(geofiles.write(tmp_path)), tmp_path / "walk.gpx"
    image = heights.get_image()
    route = call("route", heights, points=geofiles.EAST, use_georeference=True, add_relief=True,
                 convert_to_rgb=True, metric="hiking", track_file=track).layer
    layers = image.get_layers()
    relief = read(layers[1])[0]
    layers[1].fill(Gimp.FillType.WHITE)
    track.unlink()
    update(route)
    assert image.get_layers() == layers and np.array_equal(read(layers[1])[0], relief)
    assert not track.exists() and "walk" not in record(route)
    assert "came with one" in str(refusal("update", layers[1]))
    image.remove_layer(layers[1])
    image.remove_path(image.get_paths()[0])
    update(route)
    assert image.get_layers() == [route, heights] and not image.get_paths()


def test_repeat_updates_the_selected_result():
    source = new_layer(drawing(8))
    result = call("distance-map", source, metric="city-block").layer
    paint(source, drawing(22))
    assert call("distance-map", result, run_mode=Gimp.RunMode.WITH_LAST_VALS).layer == result
    assert same_pixels(result, call("distance-map", source, metric="city-block").layer)


def test_what_cannot_be_updated_says_why():
    ground, trees, made = route_through_forest()
    image, route = ground.get_image(), made.layer
    assert "no result" in str(refusal("update", ground))
    assert "new image" in str(refusal("update", call("distance-map", trees, render="values").layer))
    elsewhere = new_layer(WHITE, rgb=True).get_image()
    stray = Gimp.Layer.new_from_drawable(route, elsewhere)
    elsewhere.insert_layer(stray, None, 0)
    assert "source of this result is gone" in str(refusal("update", stray))
    route.set_lock_content(True)
    assert "is locked" in str(refusal("update", route))
    route.set_lock_content(False)
    image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.WEB, 0, False,
                          False, "")
    assert "can no longer hold" in str(refusal("update", route))
    image.remove_layer(trees)
    assert "“friction-drawable” is gone" in str(refusal("update", route))
    image.remove_layer(ground)
    assert "source of this result is gone" in str(refusal("update", route))


@pytest.mark.parametrize("pattern, replacement, words", [
    ("version=1", "version=2", "newer Furlong"),
    ("plug-in-furlong-route", "plug-in-furlong-update", "newer Furlong"),
    ("plug-in-furlong-route", "gimp-image-flatten", "newer Furlong"),
    (r"\[settings\]", "[settings]\nspeed=3", "newer Furlong"),
    (r"\[settings\]", "[settings]\nmetric=warp", "newer Furlong"),
    (r"\[settings\]", "[settings]\ntrack-file=TRACK", "are damaged"),
    (r"\[settings\]", "[settings]\nline-width=1e9", "are damaged"),
    ("points=3", "points=nan", "are damaged"),
    ("points=3", "points=900", "outside the layer"),
    (r"\[result\]", "[result]\nselection=AAAA", "are damaged"),
    ("(?s)source.*", "sou", "are damaged")])
def test_a_changed_record_is_only_data(pattern, replacement, words, tmp_path):
    route, track = route_through_forest()[2].layer, tmp_path / "track.csv"
    set_record(route, re.sub(pattern, replacement, record(route)).replace("TRACK", str(track)))
    assert words in str(refusal("update", route)) and not track.exists()


def test_results_saved_in_the_first_format_are_made_again(tmp_path):
    file = shutil.copy(furlong.TOP / "tests" / "files" / "results-1.xcf", tmp_path)
    image = furlong.load(file).get_image()
    saved, n_paths = image.duplicate().get_layers(), len(image.get_paths())
    results = [layer for layer in image.get_layers() if ORIGIN in layer.get_parasite_list()]
    assert len(results) == 5
    for layer in results:
        layer.fill(Gimp.FillType.WHITE)
    for layer in results:
        if "part=layer" in record(layer):
            update(layer)
    assert len(image.get_layers()) == len(saved) and len(image.get_paths()) == n_paths
    for layer, old in zip(image.get_layers(), saved):
        if "Legend" in old.get_name():  # its letters depend on the computer's fonts
            assert read(layer)[0].min() < 0.3
        else:
            assert same_pixels(layer, old, within=1.01 / 255), old.get_name()

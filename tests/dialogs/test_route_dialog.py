"""Shortest Route, driven with the pointer and the keys in a real GIMP."""
import numpy as np

import furlong
import scenes
import screen


def terrain():
    """In color, so that the dialog opens with Gray levels, as a script does."""
    return furlong.new_layer(scenes.mountains(120, 80)[..., None] / [20, 15, 30] + 60)


def anchors(path):
    return path.stroke_get_points(path.get_strokes()[0])[1]


def test_two_clicks_and_a_drag_give_the_scripts_route_in_one_undo_step():
    layer = terrain()
    expected = furlong.call("route", terrain(), points=[10, 12, 100, 20], any_angle=True)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Shortest Route")
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.click(layer, 10, 12)
        dialog.click(layer, 90, 70)
        dialog.drag(layer, (90, 70), (100, 20))
        assert dialog.points() == [10, 12, 100, 20]
        assert f"Length {expected.length:.4g}" in dialog.text()
        dialog.close("OK")

        route = image.get_layers()[0]
        assert route.get_name() == expected.layer.get_name()
        for ours, scripts in zip(furlong.read(route), furlong.read(expected.layer)):
            assert np.array_equal(ours, scripts)
        assert anchors(image.get_paths()[0]) == anchors(expected.path)

        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: image.get_layers() == [layer])
        assert image.get_paths() == [] and not image.is_dirty()


def test_points_can_be_followed_inserted_deleted_and_restored_and_cancel_leaves_nothing():
    layer = furlong.new_layer(np.full((80, 120), 100))
    with screen.shown(layer) as image:
        before = furlong.state(image)
        dialog = screen.Dialog.open("Shortest Route")
        dialog.click(layer, 10, 40)
        dialog.hover(layer, 60, 40)
        assert "to here about 50" in dialog.text()
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.click(layer, 110, 40)
        dialog.drag(layer, (50, 40), (60, 10))
        assert dialog.points() == [10, 40, 60, 10, 110, 40]
        dialog.click(layer, 10, 40, button=3)
        assert dialog.points() == [60, 10, 110, 40]
        screen.xdotool("key", "ctrl+z")
        dialog.settle()
        dialog.press("Remove all points")
        assert dialog.points() == []
        dialog.press("Undo the last change of the points (Ctrl+Z)")
        assert dialog.points() == [10, 40, 60, 10, 110, 40]
        dialog.close("Cancel")
        assert furlong.state(image) == before


def test_points_come_from_the_keyboard_the_path_or_the_sample_points():
    layer = terrain()
    image = layer.get_image()
    image.set_selected_paths([furlong.add_path(image, [(5.5, 5.5), (30.5, 9.5)])])
    image.add_sample_point(7, 8)
    image.add_sample_point(70, 60)
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("From the path")
        assert dialog.typed("Points").split() == "5.5, 5.5; 30.5, 9.5".split()
        dialog.press("From the sample points")
        assert dialog.points() == [7, 8, 70, 60]
        dialog.type("Points", "1 2 500 4")
        assert "lies outside the layer" in dialog.text()
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.type("Points", "(1, 2) (50, 4)")
        assert screen.has(dialog.get("OK"), "SENSITIVE")


def test_a_maze_opens_with_its_walls_as_obstacles_and_a_point_on_one_says_so():
    layer = furlong.new_layer(scenes.maze(6, 4))
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.click(layer, 15, 15)
        dialog.click(layer, 2, 60)
        assert "point 2 (x 2, y 60) lies on an obstacle" in dialog.text()
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.drag(layer, (2, 60), (135, 87))
        assert screen.has(dialog.get("OK"), "SENSITIVE")


def test_the_route_follows_the_pointer_from_a_start_region():
    layer = furlong.new_layer(np.full((80, 120), 100))
    shore = furlong.add_layer(layer.get_image(), np.full((80, 11), 255))
    shore.set_name("Shore")
    layer.get_image().set_selected_layers([layer])
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("More options")
        dialog.choose("Start anywhere on", "Shore")
        for x in 60, 90:
            dialog.hover(layer, x, 40)
            assert f"to here about {x - 10}" in dialog.text()


def test_a_network_is_picked_as_a_script_finds_it():
    towns = [10, 12, 100, 20, 50, 70]
    expected = furlong.call("route", terrain(), points=towns, network=True, any_angle=True)
    with screen.shown(terrain()) as image:
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", " ".join(map(str, towns)))
        dialog.press("Join the points by a network")
        assert f"Length {expected.length:.4g}" in dialog.text()
        dialog.close("OK")
        assert len(image.get_paths()[0].get_strokes()) == 2


def test_any_angle_is_first_and_comes_back_after_a_metric_of_steps():
    layer = furlong.new_layer(np.full((80, 120), 100))
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", "0 0 40 30")
        assert "Length 50 " in dialog.text()
        dialog.choose("Metric", "Steps plus climb (DTOCS)")
        assert "Length 40 " in dialog.text()
        dialog.choose("Metric", "Along the terrain (WDTOCS)")
        assert "Length 50 " in dialog.text()
        dialog.press("Sea, slopes, forests and directions")
        dialog.choose("Directions", "4")
        assert "Length 70 " in dialog.text()


def test_the_slope_curve_has_presets_and_can_be_dragged():
    with screen.shown(terrain()):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.choose("Metric", "Cost by slope")
        left, top, width, height = dialog.box(next(
            widget for widget in dialog.widgets()
            if widget.get_name() == "Cost by slope" and widget.get_role_name() == "drawing area"))
        screen.xdotool("mousemove", left + width // 2, top + height - 10, "mousedown", 1,
                       "mousemove", left + width // 2, top + height // 2, "mouseup", 1)
        dialog.settle()
        assert [float(cost) for cost in dialog.typed("Costs").split(",")] == [3, 1.5, 3, 2, 5]
        dialog.choose("Preset", "Energy of walking (Minetti)")
        assert dialog.typed("Slopes up to (%)") == "45"


def test_the_figures_suit_the_lowest_pass_and_the_colors():
    points = [10, 12, 100, 60]
    by_pass = furlong.call("route", terrain(), points=points, metric="connection-cost")
    by_color = furlong.call("route", terrain(), points=points, metric="color-dtocs")
    with screen.shown(terrain()):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", " ".join(map(str, points)))
        dialog.choose("Metric", "Lowest pass (connection cost)")
        dialog.wait_for_text(f"Highest point {by_pass.length:.6g}")
        dialog.choose("Metric", "Along the colors (color DTOCS)")
        dialog.wait_for_text(f"Cost {by_color.length:.6g}")
        assert "Ascent" not in dialog.text()
        assert dialog.find("From black to white counts as 255 pixels")
        assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768
        dialog.close("Cancel")

"""The route picker, driven with the pointer and the keys in a real GIMP."""
import numpy as np
import pytest
from gi.repository import Gio

import furlong
import scenes
import screen
import terrain_files


def terrain():
    return furlong.new_layer(scenes.mountains(120, 80) / 20, rgb=True)


def points(dialog):
    text = dialog.typed("Points").replace(";", ",")
    return [int(number) for number in text.split(",") if number]


def anchors(path):
    return path.stroke_get_points(path.get_strokes()[0])[1]


def test_two_clicks_and_a_drag_give_the_scripts_route_in_one_undo_step():
    layer = terrain()
    expected = furlong.call("route", terrain(), points=[10, 12, 100, 20])
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Shortest Route")
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.click(layer, 10, 12)
        dialog.click(layer, 90, 70)
        dialog.drag(layer, (90, 70), (100, 20))
        assert points(dialog) == [10, 12, 100, 20]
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
        assert "Length 50 " in dialog.text()
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.click(layer, 110, 40)
        dialog.drag(layer, (50, 40), (60, 10))
        assert points(dialog) == [10, 40, 60, 10, 110, 40]
        dialog.click(layer, 10, 40, button=3)
        assert points(dialog) == [60, 10, 110, 40]
        screen.xdotool("key", "ctrl+z")
        dialog.settle()
        dialog.press("Remove all points")
        assert points(dialog) == []
        dialog.press("Undo the last change of the points (Ctrl+Z)")
        assert points(dialog) == [10, 40, 60, 10, 110, 40]
        dialog.close("Cancel")
        assert furlong.state(image) == before


def test_points_come_from_the_keyboard_the_path_or_the_sample_points():
    layer = terrain()
    image = layer.get_image()
    furlong.call("route", layer, points=[5, 5, 30, 9], metric="euclidean")
    image.set_selected_layers([layer])
    image.add_sample_point(7, 8)
    image.add_sample_point(70, 60)
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("From the path")
        assert dialog.typed("Points").split() == "5.5, 5.5; 30.5, 9.5".split()
        dialog.press("From the sample points")
        assert points(dialog) == [7, 8, 70, 60]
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


@pytest.mark.parametrize("make", [
    terrain_files.island,
    pytest.param(lambda _: furlong.data("terrain/SICILY_1000m.tif"), id="SICILY_1000m.tif",
                 marks=pytest.mark.public_data)])
def test_a_geotiff_brings_its_pixel_size(make, tmp_path):
    layer = furlong.load(make(tmp_path))
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        assert [dialog.typed("Pixel width"), dialog.typed("Pixel height")] == ["1000", "1000"]
        dialog.choose("Metric", "Chamfer mask")
        dialog.type("Points", "200 200 210 200")
        assert "Length 10" in dialog.text().splitlines()  # a flat metric goes back to pixels


def test_a_large_srtm_tile_is_recognised_and_the_window_answers_while_it_computes(tmp_path):
    layer = furlong.load(terrain_files.srtm_tile(tmp_path, 3601))
    layer.get_image().set_file(Gio.File.new_for_path(str(tmp_path / "N48W125.xcf")))
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        assert float(dialog.typed("Pixel width")) == pytest.approx(20.5, abs=0.1)
        dialog.press("Adjust")
        assert dialog.typed("Height of black") == "-32768"
        dialog.choose("Metric", "Hiking time")
        dialog.get("Points").grab_focus()
        screen.xdotool("type", ends := "100 1900 3500 3300")
        # The main thread answers these questions, so an answer while working is the proof.
        screen.wait_for(lambda: dialog.typed("Points") == ends and dialog.find("Working"))
        dialog.wait_for_text("Ascent")


def test_a_files_pixel_size_stays_with_that_file(tmp_path):
    layer = furlong.load(terrain_files.island(tmp_path))
    with screen.shown(layer) as image:
        for height in ("1000", "990"):
            image.set_selected_layers([layer])
            dialog = screen.Dialog.open("Shortest Route")
            assert dialog.typed("Pixel height") == height
            dialog.type("Points", "200 200 210 200")
            dialog.type("Pixel height", "990")
            dialog.close("OK")
    with screen.shown(terrain()):
        assert screen.Dialog.open("Shortest Route").typed("Pixel width") == "1"

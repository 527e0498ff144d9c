"""What the Distance Map and Voronoi dialogs promise, in a real GIMP."""
import re

import numpy as np
import pytest
from gi.repository import Gimp

import furlong
import scenes
import screen


def same_pixels(first, second):
    return all(map(np.array_equal, furlong.read(first), furlong.read(second)))


def chosen(dialog, name):
    return dialog.get(name).get_name()


def test_ok_gives_the_scripts_map_and_repeat_does_it_again():
    layer = furlong.new_layer(scenes.shapes())
    expected = furlong.call("distance-map", furlong.new_layer(scenes.shapes()),
                            metric="chamfer", mask="3,4")
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        assert dialog.find("Weights") is None
        dialog.choose("Metric", "Chamfer mask")
        dialog.type("Weights", "3, x")
        assert "“x”" in dialog.text() and not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.type("Weights", "3-4")
        assert f"Largest distance: {expected.largest_distance:.6g}" in dialog.text()
        dialog.close("OK")
        assert same_pixels(image.get_layers()[0], expected.layer)

        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: image.get_layers() == [layer])
        screen.choose_menu("Filters", "Repeat")
        screen.wait_for_plug_ins()
        assert len(image.get_layers()) == 2
        assert same_pixels(image.get_layers()[0], expected.layer)


def test_first_seeds_suit_the_image():
    sprite = furlong.new_layer(np.full((320, 480), 255), alpha=255 - scenes.shapes())
    with screen.shown(sprite) as image:
        dialog = screen.Dialog.open("Distance Map")
        assert chosen(dialog, "Measure from") == "opaque"
        dialog.close("Cancel")
        image.select_rectangle(Gimp.ChannelOps.REPLACE, 5, 5, 20, 20)
        assert chosen(screen.Dialog.open("Distance Map"), "Measure from") == "selection"


def test_clicked_points_become_the_scripts_cells():
    layer = furlong.new_layer(np.full((60, 90, 3), 128))
    expected = furlong.call("voronoi", furlong.new_layer(np.full((60, 90, 3), 128)),
                            seeds="points", points=[10, 10, 70, 40])
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Voronoi")
        dialog.choose("Draw", "Colored cells")
        dialog.type("Grout", "0")
        dialog.click(layer, 10, 10)
        dialog.click(layer, 70, 40)
        dialog.close("OK")
        assert same_pixels(image.get_layers()[0], expected.layer)


def test_a_large_image_says_that_its_preview_is_coarse():
    layer = furlong.new_layer(np.kron(scenes.shapes(), np.ones((9, 9))))
    with screen.shown(layer):
        screen.Dialog.open("Distance Map").wait_for_text("Preview at 1/2 resolution")


@pytest.mark.parametrize("label", ["Distance Map", "Voronoi", "Shortest Route"])
def test_dialog_fits_a_small_screen(label):
    with screen.shown(furlong.new_layer(scenes.shapes())):
        left, top, width, height = screen.Dialog.open(label).box()
        assert width <= 1366 and height <= 768


def test_points_of_a_map_are_dragged_deleted_and_undone_and_one_on_a_wall_says_so():
    layer = furlong.new_layer(scenes.maze(6, 4))
    with screen.shown(layer):
        dialog = screen.Dialog.open("Distance Map")
        dialog.press("Obstacles")
        dialog.choose("Go around", "Dark pixels")
        dialog.click(layer, 15, 15)
        dialog.click(layer, 2, 60)
        assert "Point 2 lies on an obstacle" in dialog.text()
        dialog.drag(layer, (2, 60), (135, 87))
        dialog.click(layer, 15, 15, button=3)
        assert dialog.points() == [135, 87] and "lies on" not in dialog.text()
        for _ in range(4):
            screen.xdotool("key", "ctrl+z")
        dialog.settle()
        assert chosen(dialog, "Measure from") == "dark"


@pytest.mark.parametrize("make", [
    pytest.param(lambda: furlong.new_layer(scenes.mountains(240, 160) * 15, "u16"), id="generated"),
    pytest.param(lambda: furlong.load(furlong.data("terrain/alps-montblanc.png")), id="alps",
                 marks=pytest.mark.public_data)])
def test_a_plain_height_map_starts_with_a_scale_and_absurd_slopes_get_a_warning(make):
    with screen.shown(make()):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", "100 20 220 140")
        assert int(re.search(r"Steepest (\d+) %", dialog.text())[1]) < 100
        dialog.press(next(w.get_name() for w in dialog.widgets() if "A guess" in w.get_name()))
        dialog.type("Pixel width", "1")
        assert "Check the pixel size" in dialog.text()
        assert any(w.get_name().startswith("Pixels of 1 m × ") for w in dialog.widgets())


def test_research_follows_the_everyday_tools_in_the_menu():
    with screen.shown(furlong.new_layer(scenes.shapes())):
        menu = screen.find_menu("Filters", "Distance")
        names = list(map(screen.entry_name, screen.children(menu)))
        assert names.index("Research") > names.index("Voronoi Cells…")

"""Whole tasks from the menus, each with a mistake and a change of mind. The logs keep a picture of
each dialog and of each finished canvas."""
import os
import pathlib

import numpy as np
import pytest
from gi.repository import Gio
from scipy import ndimage

import furlong
import scenes
import screen
import terrain_files

LOGS = pathlib.Path(os.environ["FURLONG_LOGS"])


def accept(dialog, image, name):
    dialog.screenshot(LOGS / f"task-{name}-dialog.png")
    assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768
    dialog.close("OK")
    furlong.canvas(image).save(LOGS / f"task-{name}.png")


def names(image):
    return [layer.get_name() for layer in image.get_layers()]


def inked(layer):
    return furlong.read(layer)[1] > 0.5


def generated_coast(folder):
    heights = scenes.fantasy()[0] * 6
    layer = furlong.load(terrain_files.geotiff(folder / "coast.tif", heights.astype("i2"), 30))
    return layer, heights == 0, (160, 200), (20, 20), (470, 340)


def riviera(_):
    path = furlong.data("terrain/N43E007.hgt")
    layer = furlong.load(path)
    layer.get_image().set_file(Gio.File.new_for_path(str(path.with_suffix(".xcf"))))
    sea = np.fromfile(path, ">i2").reshape(1201, 1201) == 0
    return layer, sea, (298, 350), (800, 800), (795, 240)


@pytest.mark.parametrize("make", [
    generated_coast, pytest.param(riviera, marks=pytest.mark.public_data)])
def test_a_coastal_hike_and_time_bands_on_the_same_map(make, tmp_path):
    layer, sea, start, at_sea, goal = make(tmp_path)
    open_sea = ndimage.binary_erosion(sea, iterations=8)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Shortest Route")
        assert dialog.is_on("Hiking time") and dialog.is_on("Level ground at sea level is water")
        dialog.click(layer, *start)
        dialog.click(layer, *at_sea)
        assert "Point 2 lies in water" in dialog.text()
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.drag(layer, at_sea, goal)
        dialog.wait_for_text("Ascent")
        accept(dialog, image, f"hike-{make.__name__}")
        legend, route, relief, _ = image.get_layers()
        assert [legend.get_name(), relief.get_name()] == ["Legend", "Relief"]
        assert " km" in route.get_name() and not (inked(route) & open_sea).any()

        dialog = screen.Dialog.open("Distance Map")
        assert dialog.is_on("Time bands") and dialog.is_on("Level ground at sea level is water")
        dialog.click(layer, *start)
        dialog.type("Maximum distance", "6 h")
        assert dialog.typed("Maximum distance") == "6 h"
        dialog.type("Maximum distance", "3h")
        dialog.hover(layer, start[0] + 20, start[1] - 20)
        assert " min" in dialog.text() and "°" in dialog.text()
        accept(dialog, image, f"bands-{make.__name__}")
        *_, over, bands, under, _ = image.get_layers()
        assert (over, under) == (route, relief) and bands.get_name() == "Bands of 30 min"
        assert image.get_layers()[0].get_visible() and not legend.get_visible()
        assert not (inked(bands) & open_sea).any()


def test_rings_roads_and_kingdoms_on_a_painted_map():
    heights, green, forest = scenes.fantasy()
    towns = (160, 200), (330, 120), (500, 230), (400, 330)
    layer = furlong.new_layer(heights, rgb=True)
    paint = furlong.add_layer(layer.get_image(), green, forest)
    layer.set_name("Heights")
    paint.set_name("Forest")
    with screen.shown(paint) as image:
        dialog = screen.Dialog.open("Distance Map")
        assert dialog.chosen("Work on") == "Heights"
        dialog.press("Coastal rings")
        accept(dialog, image, "rings")
        assert names(image)[::2] == ["Forest", "Relief"]

        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("Roads")
        for town in towns:
            dialog.click(layer, *town)
        dialog.click(layer, 20, 20)
        assert "Point 5 lies in water" in dialog.text()
        dialog.click(layer, 20, 20, button=3)
        dialog.press("Sea, slopes, forests and directions")
        dialog.choose("Slowed by layer", "Forest")
        accept(dialog, image, "roads")
        roads = image.get_layers()[1]
        assert image.get_selected_layers() == [paint]
        assert all(inked(roads)[y, x] for x, y in towns)
        assert (inked(roads) & (forest > 0)).sum() < 0.05 * inked(roads).sum()

        dialog = screen.Dialog.open("Voronoi")
        assert dialog.is_on("Territories") and dialog.chosen("Work on") == "Heights"
        for town in towns:
            dialog.click(layer, *town)
        screen.xdotool("key", "ctrl+z")
        dialog.wait_for_text("Cells: 3")
        accept(dialog, image, "kingdoms")
        kingdoms = image.get_layers()[-3]
        order = [image.get_item_position(each) for each in (roads, paint, kingdoms, layer)]
        assert order == sorted(order) and names(image)[-2] == "Relief"
        assert names(image).count("Legend") == 1 and len(names(image)) == 7
        assert 0.2 < furlong.read(kingdoms)[1][220, 200] < 0.6


def test_a_mosaic_with_seeds_placed_by_hand():
    layer = furlong.load(furlong.picture("astronaut"))
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Voronoi")
        assert dialog.is_on("Mosaic")
        dialog.screenshot(LOGS / "task-mosaic-first-dialog.png")
        for place in (100, 100), (400, 120), (250, 400), (30, 480):
            dialog.click(layer, *place)
        dialog.click(layer, 30, 480, button=3)
        dialog.drag(layer, (400, 120), (420, 200))
        points = dialog.points()
        assert np.abs(np.subtract(points, [100, 100, 420, 200, 250, 400])).max() <= 1
        grout = float(dialog.typed("Grout").split()[0])
        accept(dialog, image, "mosaic")
        expected = furlong.call("voronoi", furlong.load(furlong.picture("astronaut")),
                                seeds="points", points=points, render="average", grout=grout,
                                color="#26221f")
        assert np.array_equal(furlong.read(image.get_layers()[0])[0],
                              furlong.read(expected.layer)[0])


def test_a_mazes_answer_is_bold_and_stays_inside():
    walls = scenes.maze(12, 8)
    walls[:6, 6:24] = walls[-6:, -24:-6] = 255
    layer = furlong.new_layer(np.pad(walls, 30, constant_values=255))
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Shortest Route")
        assert dialog.is_on("Maze")
        dialog.click(layer, 45, 20)
        dialog.click(layer, 32, 100)
        assert "lies on an obstacle" in dialog.text()
        dialog.drag(layer, (32, 100), (309, 238))
        accept(dialog, image, "maze")
        line = inked(image.get_layers()[0])
        assert not line[:, :30].any() and not line[:, -30:].any()
        assert not (line[30:-30, 30:-30] & (walls == 0)).any()
        assert ndimage.binary_erosion(line, iterations=2).any()


def test_a_5_7_11_map_is_read_in_digits():
    layer = furlong.new_layer(np.full((9, 9), 255))
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        dialog.press("Digits")
        dialog.type("Points", "3 3")
        dialog.type("Points", "4 4")
        rows = screen.wait_for(lambda: dialog.get("Preview").get_description()).splitlines()
        assert rows[4] == "20 15 10 5 0 5 10 15 20"
        assert rows[2] == "22 18 14 11 10 11 14 18 22"
        accept(dialog, image, "digits")

"""The things that Voronoi Cells and Simplify make, from the menus."""
import os
import pathlib

import numpy as np
from PIL import Image

import furlong
import screen

LOGS = pathlib.Path(os.environ["FURLONG_LOGS"])


def portrait():
    return furlong.new_layer(np.array(Image.open(furlong.picture("astronaut"))))


def test_each_thing_is_tried_and_stones_become_glass_with_a_path():
    layer = portrait()
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Voronoi")
        for thing in "Stained glass", "Cellular texture", "Stipple", "Mosaic", "Stones":
            dialog.press(thing)
            assert dialog.is_on(thing) and "Cells: " in dialog.text()
            dialog.screenshot(LOGS / f"task-{thing.lower().replace(' ', '-')}-dialog.png")
            assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768
        dialog.close("OK")
        stones, _ = image.get_layers()
        assert stones.get_name() == "Stones"
        dialog = screen.Dialog.open("Voronoi")
        dialog.press("Stained glass")
        dialog.press("Replace “Stones”")
        dialog.press("Add an editable path")
        dialog.close("OK")
        furlong.canvas(image).save(LOGS / "task-glass.png")
        assert image.get_layers() == [stones, layer]
        assert len(image.get_paths()[0].get_strokes()) > 1000


def test_a_stipple_keeps_its_tone_with_another_spacing_and_on_the_next_picture():
    for spacing in "6", None:
        layer = portrait()
        with screen.shown(layer) as image:
            dialog = screen.Dialog.open("Voronoi")
            if spacing:
                dialog.press("Stipple")
                dialog.type("Spacing", spacing)
            assert dialog.is_on("Stipple")
            dialog.close("OK")
            dots, alpha = furlong.read(image.get_layers()[0])
            assert alpha.all() and abs(dots.mean() - furlong.read(layer)[0].mean()) < 0.1
    with screen.shown(portrait()):  # Other tests expect photographs to start as mosaics.
        dialog = screen.Dialog.open("Voronoi")
        dialog.press("Mosaic")
        dialog.close("OK")


def test_the_wheel_gives_a_point_a_head_start_that_stays_with_it():
    levels = np.full((200, 300), 255)
    levels[0] = 0
    layer = furlong.new_layer(levels, rgb=True)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Voronoi")
        dialog.press("Territories")
        for place in (150, 20), (70, 100), (230, 100):
            dialog.click(layer, *place)
        screen.xdotool("click", "--repeat", 3, 4)
        dialog.wait_for_text("Head start: 30")
        screen.xdotool("key", "ctrl+z")
        dialog.wait_for_text("Head start: 0")
        screen.xdotool("key", "ctrl+shift+z")
        dialog.wait_for_text("Head start: 30")
        screen.xdotool("key", "ctrl+z")
        dialog.wait_for_text("Head start: 0")
        screen.xdotool("click", "--repeat", 6, 4)
        dialog.wait_for_text("Head start: 60")
        dialog.screenshot(LOGS / "task-head-start-dialog.png")
        dialog.click(layer, 150, 20, button=3)
        assert dialog.typed("Head starts") == "0;  60"
        dialog.close("OK")
        colors = furlong.read(image.get_layers()[0])[0][100]
        assert abs(np.flatnonzero(np.diff(colors, axis=0).any(axis=1))[0] - 120) <= 1
        assert screen.Dialog.open("Voronoi").typed("Head starts") == "0;  60"


def test_low_poly_is_one_button():
    layer = portrait()
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Simplify")
        dialog.press("Low poly")
        dialog.screenshot(LOGS / "task-low-poly-dialog.png")
        dialog.close("OK")
        assert image.get_layers()[0].get_name() == "Low poly"
        dialog = screen.Dialog.open("Simplify")
        dialog.press("Close copy")
        dialog.close("OK")
        assert [each.get_name() for each in image.get_layers()[:2]] == ["Simplified", "Low poly"]

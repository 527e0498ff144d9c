"""Coloring a drawing from the menus, with mistakes, changes of mind, and coming back to it."""
import os
import pathlib

import numpy as np

import drawings
import furlong
import screen

LOGS = pathlib.Path(os.environ["FURLONG_LOGS"])


def color_at(layer, x, y):
    return "#" + bytes(np.rint(255 * furlong.read(layer)[0][y, x]).astype("u1")).hex()


def accept(dialog, image, name):
    dialog.screenshot(LOGS / f"task-{name}-dialog.png")
    assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768
    dialog.close("OK")
    furlong.canvas(image).save(LOGS / f"task-{name}.png")


def test_a_gray_scan_is_colored_corrected_and_painted_on():
    levels, dabs = drawings.cottage()
    layer = furlong.new_layer(levels)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Color Line Art")
        dialog.wait_for_text("Areas: 13")
        dialog.screenshot(LOGS / "task-flats-first-dialog.png")
        for color in "#8fd0ee", "#e2504a", "#fde3c8", "#8cc152":
            dialog.press(color)
            dialog.click(layer, *dabs[color][0])
        dialog.press("#9a6cc4")
        dialog.drag(layer, (430, 190), (480, 200))
        dialog.click(layer, 505, 70)
        dialog.click(layer, 88, 72)
        screen.xdotool("key", "ctrl+z", "ctrl+z", "ctrl+y")
        dialog.click(layer, 505, 70, button=3)
        dialog.wait_for_text("Colors: 5")
        dialog.press("#3b9c7a")
        dialog.click(layer, 455, 195)
        accept(dialog, image, "flats")
        marks, flats, _ = image.get_layers()
        assert (marks.get_name(), marks.get_visible()) == ("Color marks", False)
        assert [color_at(flats, *place) for place in ((505, 70), (88, 72), (455, 160), (205, 130))
                ] == ["#8fd0ee", "#8fd0ee", "#3b9c7a", "#e2504a"]

        dialog = screen.Dialog.open("Color Line Art")
        dialog.wait_for_text("Colors: 5")
        dialog.press("Leave the background clear")
        dialog.wait_for_text("A mark lies in the background")
        dialog.press("Leave the background clear")
        dialog.press("#f9dc5c")
        dialog.click(layer, 505, 70)
        dialog.close("OK")
        assert image.get_layers() == [marks, flats, layer] and color_at(flats, 490, 60) == "#f9dc5c"
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: color_at(flats, 490, 60) == "#8fd0ee")
        assert furlong.read(marks)[1][70, 505] == 0

        furlong.write(marks, np.dstack(drawings.dab(levels.shape, dabs)))
        image.set_selected_layers([marks])
        screen.choose_menu("Filters", "Distance", "Update Result")
        screen.wait_for_plug_ins()
        assert color_at(flats, 100, 72) == "#ffffff"


def test_the_users_own_marks_are_found_and_never_painted_over():
    levels, dabs = drawings.cottage()
    layer = furlong.new_layer(0 * levels, alpha=255 - levels, rgb=True)
    paint = furlong.add_layer(layer.get_image(), *drawings.dab(levels.shape, dabs))
    layer.set_name("Ink")
    before = furlong.read(paint)[1]
    with screen.shown(paint) as image:
        dialog = screen.Dialog.open("Color Line Art")
        assert dialog.chosen("Work on") == "Ink"
        dialog.wait_for_text(f"Colors: {len(dabs)}")
        dialog.press("Erase marks (E, or the right button)")
        dialog.click(layer, 380, 70)
        dialog.press("Leave the background clear")
        dialog.press("One layer for each color")
        accept(dialog, image, "flats-group")
        group = image.get_layers()[-1]
        assert len(group.get_children()) == len(dabs) - 1 and furlong.read(group)[1][70, 380] == 0
        assert np.array_equal(furlong.read(paint)[1], before) and not paint.get_visible()
        dialog = screen.Dialog.open("Color Line Art")
        dialog.press("One layer for each color")
        dialog.press("Leave the background clear")
        dialog.close("OK")
        assert len(image.get_layers()) == 4 and not image.get_layers()[-1].is_group()


def test_a_large_page_is_dabbed_zoomed_in():
    levels = np.kron(drawings.cottage()[0], np.ones((5, 5)))
    layer = furlong.new_layer(levels, rgb=True)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Color Line Art")
        dialog.press("#8fd0ee")
        dialog.click(layer, 1900, 350)
        dialog.press("#e2504a")
        dialog.hover(layer, 1500, 1050)
        dialog.focus(dialog.get("Preview"))
        screen.xdotool("key", "1", *["Left"] * 12, *["Up"] * 5)
        dialog.click(layer, 1500, 1050)
        dialog.wait_for_text("Colors: 2")
        accept(dialog, image, "flats-large")
        assert color_at(image.get_layers()[1], 1030, 600) == "#e2504a"

"""The keyboard, Reset, saved settings, and an image that changes while a dialog is open."""
import os
import pathlib
import shutil

import numpy as np
import pytest
from gi.repository import Gimp

import furlong
import scenes
import screen
import terrain_files


def forget_settings():
    for file in (pathlib.Path(Gimp.directory()) / "plug-in-settings").glob("*furlong*"):
        file.unlink()


@pytest.fixture(autouse=True)
def with_no_saved_settings():
    forget_settings()
    yield
    forget_settings()


def reset(dialog, to):
    """GIMP's Reset button offers the initial values and the factory defaults."""
    dialog.press("Reset")
    dialog.press(f"Reset to {to}")


def start_typing(dialog, name, text):
    dialog.focus(dialog.get(name))
    screen.xdotool("key", "ctrl+a")
    screen.xdotool("type", "--", text)
    dialog.settle()


def test_a_number_counts_before_its_field_is_left():
    layer = furlong.new_layer(scenes.shapes())
    expected = furlong.call("distance-map", furlong.new_layer(scenes.shapes()), max_distance=12.5)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        start_typing(dialog, "Maximum distance", "12.50")
        assert dialog.typed("Maximum distance") == "12.50"
        status = dialog.text()
        screen.xdotool("key", "alt+o")
        screen.wait_for_plug_ins()
        assert len(image.get_layers()) == 2
        assert (furlong.numbers(image.get_layers()[0]) == furlong.numbers(expected.layer)).all()
        assert "Largest distance: 12.5" in status


def test_a_number_may_have_the_manuals_minus_sign():
    with screen.shown(furlong.new_layer(scenes.mountains(120, 80) / 20)):
        dialog = screen.Dialog.open("Surface Roughness")
        dialog.get("Height of black").set_text_contents("−32768")
        dialog.focus(dialog.get("Height of black"))
        screen.xdotool("key", "Tab")
        dialog.settle()
        assert dialog.typed("Height of black") == "-32768"


def test_a_dialog_shrinks_for_a_low_screen_and_nothing_overlaps():
    with screen.shown(furlong.new_layer(scenes.shapes())):
        dialog = screen.Dialog.open("Distance Map")
        screen.xdotool("getactivewindow", "windowsize", "1100", "500")
        screen.wait_for(lambda: dialog.box()[3] < 540)
        dialog.settle()
        _, top, _, height = dialog.box(dialog.get("Show the result (H)"))
        assert top + height <= dialog.box(dialog.get("Save Settings"))[1]


def test_tab_enters_a_fold_only_while_it_is_open():
    with screen.shown(furlong.new_layer(scenes.shapes())):
        dialog = screen.Dialog.open("Distance Map")
        for keys, focused in ((["Tab"], "Published algorithms"),
                              (["space", "Tab"], "Tile horizontally")):
            dialog.focus(dialog.get("More options"))
            screen.xdotool("key", *keys)
            dialog.settle()
            assert screen.has(dialog.get(focused), "FOCUSED")


def test_reset_goes_back_to_what_the_dialog_opened_with():
    sprite = furlong.new_layer(np.full((320, 480), 255), alpha=255 - scenes.shapes())
    with screen.shown(sprite):
        dialog = screen.Dialog.open("Distance Map")
        dialog.choose("Measure from", "Random points")
        reset(dialog, "Initial Values")
        assert dialog.get("Measure from").get_name() == "opaque"
        reset(dialog, "Factory Defaults")
        assert dialog.get("Measure from").get_name() == "dark"


def test_a_files_pixel_size_outlasts_reset_and_is_not_loaded_for_another(tmp_path):
    with screen.shown(furlong.load(terrain_files.island(tmp_path))):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press(line := next(widget.get_name() for widget in dialog.widgets()
                                  if widget.get_name().startswith("1 × 1 km")))
        for to in ("Initial Values", "Factory Defaults"):
            dialog.press("Take these from the file")
            assert not dialog.find(line)
            reset(dialog, to)
            assert dialog.find(line)
        dialog.type("Line width", "7")
        dialog.press("Save Settings")
    with screen.shown(furlong.new_layer(scenes.mountains(120, 80) / 20)):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("Load Saved Settings")
        assert [dialog.typed("Line width"), dialog.typed("Pixel width")] == ["7 px", "1"]


def test_settings_saved_by_the_first_release_load_whole():
    """Never save this file again: it stands for those on users' disks."""
    folder = pathlib.Path(os.environ["GIMP3_DIRECTORY"], "plug-in-settings")
    folder.mkdir(exist_ok=True)
    shutil.copy(furlong.TOP / "tests" / "files" / "route-settings-1.0",
                folder / "GimpProcedureConfigRun-plug-in-furlong-route.default")
    with screen.shown(furlong.new_layer(scenes.mountains(120, 80) / 20)):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("Load Saved Settings")
        assert dialog.get("Metric").get_name() == "hiking"
        names = "Pixel width", "Height of black", "Line width"
        assert [dialog.typed(name) for name in names] == ["12.5 m", "300 m", "7 px"]


@pytest.mark.parametrize("title, procedure, choices, fields", [
    ("Distance Map", "distance-map", {"Metric": "chamfer", "Draw": "contours"},
     {"Weights": "3,4", "Maximum distance": "40", "Line width": "3 px", "Pixel width": "2"}),
    ("Voronoi", "voronoi", {"Metric": "city-block", "Measure from": "random"},
     {"Spacing": "20 px", "Grout": "2.5 px"}),
    ("Shortest Route", "route", {"Metric": "wheeled", "Go around": "light"},
     {"Line width": "7 px", "Keep away by": "2 px"})])
def test_settings_saved_by_the_second_release_load_whole(title, procedure, choices, fields):
    """Never save these files again either."""
    folder = pathlib.Path(os.environ["GIMP3_DIRECTORY"], "plug-in-settings")
    folder.mkdir(exist_ok=True)
    shutil.copy(furlong.TOP / "tests" / "files" / f"{procedure}-settings-1.1",
                folder / f"GimpProcedureConfigRun-plug-in-furlong-{procedure}.default")
    with screen.shown(furlong.new_layer(scenes.shapes())):
        dialog = screen.Dialog.open(title)
        dialog.press("Load Saved Settings")
        assert {name: dialog.combo(name).get_name() for name in choices} == choices
        assert {name: dialog.typed(name) for name in fields} == fields


def test_facts_stay_with_their_image_and_taste_follows_the_user():
    def hills():
        return furlong.new_layer(scenes.mountains(240, 160) / 15 + 1)

    with screen.shown(first := hills()) as image:
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", "10 10 100 20 50 70")
        dialog.press("Join the points by a network")
        dialog.type("Line width", "4")
        dialog.press("Sea, slopes, forests and directions")
        dialog.choose("Directions", "8")
        dialog.type("Avoid above", "9 km")
        dialog.close("OK")
        with screen.shown(hills()):
            dialog = screen.Dialog.open("Shortest Route")
            assert dialog.points() == [] and dialog.typed("Line width") == "4 px"
            dialog.type("Points", "1 1 5 5 9 1")
            assert not dialog.is_on("Join the points by a network")
            if not dialog.find("Directions"):
                dialog.press("Sea, slopes, forests and directions")
            assert dialog.chosen("Directions") == "8" and dialog.typed("Avoid above") == ""
            dialog.close("OK")
        image.set_selected_layers([first])
        dialog = screen.Dialog.open("Shortest Route")
        assert dialog.points() == [10, 10, 100, 20, 50, 70]
        assert dialog.is_on("Join the points by a network")
        dialog.close("Cancel")
        dialog = screen.Dialog.open("Voronoi")
        assert dialog.typed("Avoid above") == "9000 m"


def test_ok_uses_the_pixels_as_they_are_then():
    layer = furlong.new_layer(scenes.shapes())
    expected = furlong.call("distance-map", furlong.new_layer(scenes.shapes()[::-1]))
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        furlong.write(layer, scenes.shapes()[::-1])
        dialog.close("OK")
        assert (furlong.numbers(image.get_layers()[0]) == furlong.numbers(expected.layer)).all()


def test_a_layer_deleted_under_the_dialog_is_reported():
    other = furlong.new_layer(scenes.shapes())
    layer = furlong.add_layer(other.get_image(), scenes.shapes())
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        image.remove_layer(layer)
        dialog.choose("Metric", "Chessboard")
        assert "has been deleted" in dialog.text() and not screen.has(dialog.get("OK"), "SENSITIVE")


def test_a_remembered_rare_setting_opens_its_fold():
    layer = furlong.new_layer(scenes.shapes())
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        dialog.press("More options")
        dialog.type("Pixel width", "3")
        dialog.close("OK")
        image.set_selected_layers([layer])
        dialog = screen.Dialog.open("Distance Map")
        assert screen.has(dialog.get("More options"), "EXPANDED")


def test_a_coarse_preview_of_fine_stripes_does_not_forbid_a_signed_field():
    with screen.shown(furlong.new_layer(np.tile([0, 255], (2880, 2160)))):
        dialog = screen.Dialog.open("Distance Map")
        dialog.press("Measure inside too (signed field)")
        dialog.wait_for_text("resolution")
        assert screen.has(dialog.get("OK"), "SENSITIVE")

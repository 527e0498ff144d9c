"""An elevation file, two clicks and OK, in a real GIMP."""
import numpy as np
import pytest
from gi.repository import Atspi, Gimp, Gio

import furlong
import geofiles
import screen
import terrain_files

MAP = dict(use_georeference=True, add_relief=True, convert_to_rgb=True, metric="hiking",
           any_angle=True, avoid_water=True, add_legend=True)


def hillside(folder):
    return furlong.load(geofiles.write(folder, no_data=-9999, void=-9999))


def assert_nothing_is_cut(dialog):
    """The form needs no scrolling, so every control is whole."""
    bars = [widget for widget in dialog.widgets() if widget.get_role_name() == "scroll bar"]
    assert dialog.box()[3] <= 768
    assert not any(Atspi.Value.get_maximum_value(bar) > 0 for bar in bars)


def assert_same_layers(image, other):
    for ours, scripts in zip(image.get_layers(), other.get_layers(), strict=True):
        assert ours.get_name() == scripts.get_name()
        assert all(map(np.array_equal, furlong.read(ours), furlong.read(scripts)))


def test_two_clicks_give_a_finished_map_in_one_undo_step(tmp_path):
    layer = hillside(tmp_path)
    expected = furlong.call("route", hillside(tmp_path), points=geofiles.EAST, mark_stops=True,
                            **MAP)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Shortest Route")
        assert dialog.find("30 × 30 m, heights 1000–1282 m, 180 pixels of no data")
        assert not dialog.find("Pixel width")
        for point in geofiles.EAST:
            dialog.click(layer, *point)
        assert_nothing_is_cut(dialog)
        dialog.close("OK")
        assert_same_layers(image, expected.layer.get_image())
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: image.get_layers() == [layer])
        assert image.get_base_type() == Gimp.ImageBaseType.GRAY
        assert np.array_equal(furlong.read(layer)[0], furlong.read(hillside(tmp_path))[0])


def test_one_click_gives_time_bands_over_the_relief(tmp_path):
    layer = hillside(tmp_path)
    expected = furlong.call("distance-map", hillside(tmp_path), seeds="points", points=[24, 25],
                            render="bands", mark_seeds=True, **MAP)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        dialog.click(layer, 24, 25)
        dialog.wait_for_text(expected.layer.get_name())
        assert_nothing_is_cut(dialog)
        dialog.close("OK")
        assert_same_layers(image, expected.layer.get_image())


def test_a_second_run_adds_no_second_relief(tmp_path):
    layer = hillside(tmp_path)
    with screen.shown(layer) as image:
        for procedure, points in ("Shortest Route", "2 20 45 20"), ("Distance Map", "2 20"):
            dialog = screen.Dialog.open(procedure)
            dialog.type("Points", points)
            dialog.close("OK")
        assert [over.get_name().split()[0] for over in image.get_layers()[2:-1]] == [
            "1.3", "Bands", "Relief"]


def test_save_track_writes_the_route_and_leaves_the_image_alone(tmp_path):
    layer, path = hillside(tmp_path), tmp_path / "walk.gpx"
    with screen.shown(layer) as image:
        before = furlong.state(image)
        dialog = screen.Dialog.open("Shortest Route")
        assert not screen.has(dialog.get("Save Track…"), "SENSITIVE")
        dialog.type("Points", "2 20 45 20")
        left, top, width, height = dialog.box(dialog.get("Save Track…"))
        screen.xdotool("mousemove", left + width // 2, top + height // 2, "click", 1)
        chooser = screen.Dialog(screen.wait_for(
            lambda: screen.find_window(lambda _, title: title.startswith("Save Track"))))
        screen.wait_for(lambda: screen.has(chooser.window, "ACTIVE"))
        chooser.settle()
        screen.xdotool("key", "ctrl+a")
        screen.xdotool("type", "--", path)
        screen.wait_for(lambda: chooser.typed("Name:") == str(path))
        chooser.settle()
        start = chooser.get("Start time, for a .gpx file with times:")
        start.set_text_contents("2026-06-21 08:30Z")
        chooser.press("Save")
        told = screen.Dialog(screen.wait_for(lambda: screen.find_window(
            lambda application, title: "furlong" in application and title == "Information")))
        assert f"saved as {path}" in told.text()
        told.press("Close")
        dialog.close("Cancel")
        assert furlong.state(image) == before
    assert "<time>2026-06-21T08:30:00Z</time>" in path.read_text()
    _, (stroke,) = geofiles.read_track(path)
    ends = geofiles.places(tmp_path / "terrain.tif", geofiles.EAST)
    assert geofiles.metres_between(stroke[[0, -1]], ends).max() < 2


@pytest.mark.parametrize("make", [
    terrain_files.island,
    pytest.param(lambda _: furlong.data("terrain/SICILY_1000m.tif"), id="SICILY_1000m.tif",
                 marks=pytest.mark.public_data)])
def test_a_files_settings_stay_with_that_file(make, tmp_path):
    layer = furlong.load(make(tmp_path))
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.choose("Metric", "Straight line (Euclidean)")
        dialog.type("Points", "200 200 210 200")
        assert "Length 10.0 km" in dialog.text()
        dialog.close("OK")
    with screen.shown(furlong.new_layer(np.full((80, 120), 100))):
        dialog = screen.Dialog.open("Shortest Route")
        dialog.type("Points", "0 0 10 0")
        assert "Length 10 " in dialog.text() and dialog.typed("Line width") == "1 px"


def test_a_cropped_file_says_so_and_can_be_measured_by_hand(tmp_path):
    layer = hillside(tmp_path)
    layer.get_image().crop(30, 20, 0, 20)
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        assert "cropped" in dialog.text() and not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.press("Take these from the file")
        dialog.choose("Metric", "Hiking time")
        dialog.type("Pixel width", "30")
        dialog.type("Pixel height", "30")
        dialog.type("Points", "0 0 10 0")
        assert "Length 300 m" in dialog.text()


def test_a_large_srtm_tile_is_recognised_and_the_window_answers_while_it_computes(tmp_path):
    layer = furlong.load(terrain_files.srtm_tile(tmp_path, 3601))
    layer.get_image().set_file(Gio.File.new_for_path(str(tmp_path / "N48W125.xcf")))
    with screen.shown(layer):
        dialog = screen.Dialog.open("Shortest Route")
        assert any(w.get_name().startswith("20.5 × 30.9 m, heights -60") for w in dialog.widgets())
        dialog.focus(dialog.get("Points"))
        screen.xdotool("type", ends := "100 1900 3200 3300")
        # The main thread answers these questions, so an answer while working is the proof.
        screen.wait_for(lambda: dialog.typed("Points") == ends and dialog.find("Working"))
        dialog.wait_for_text("Ascent")

"""The dialogs of the effects, of Select ▸ Reshape, and for finished textures and mosaics."""
import numpy as np
import pytest
from gi.repository import Gimp

import furlong
import live
import scenes
import screen
from live_dialog import LiveDialog

UNCHANGED = "The layer is unchanged"


def block():
    image = furlong.new_image(120, 100, rgb=True)
    return furlong.add_layer(image, np.full((40, 60), 128), np.full((40, 60), 255), (30, 30))


def wait_for_look(layer, operation, **settings):
    live.append(model := block(), operation, **settings)
    expected = live.canvas(model.get_image())
    screen.wait_for(lambda: np.allclose(live.canvas(layer.get_image()), expected, atol=0.005))


def test_an_outline_previews_past_the_layer_and_stays_a_filter():
    with screen.shown(layer := block()):
        dialog = LiveDialog("Outline and Glow")
        wait_for_look(layer, "furlong:outline")
        dialog.fill(dialog.fields("spin button")[0], "20")
        dialog.choose("Straight line (Euclidean)", "Chessboard")
        wait_for_look(layer, "furlong:outline", width=20.0, metric="chessboard")
        assert UNCHANGED not in dialog.text() and dialog.box()[3] <= 768
        dialog.close("OK")
        assert [each.get_operation_name() for each in layer.get_filters()] == ["furlong:outline"]
        assert live.canvas(layer.get_image())[10, 10, 3] == 1


def test_a_bevel_offers_only_what_its_drawing_uses():
    with screen.shown(layer := block()):
        dialog = LiveDialog("Bevel")
        wait_for_look(layer, "furlong:bevel")
        assert not dialog.find("Flip green")
        dialog.choose("The layer, lit", "Normal map")
        dialog.press("Flip green")
        wait_for_look(layer, "furlong:bevel", draw="normal-map", flip_green=True)
        dialog.close("Cancel")


@pytest.mark.parametrize("title", ["Outline and Glow", "Bevel", "Bleed Colors"])
def test_an_empty_layer_is_explained(title):
    with screen.shown(furlong.new_layer(np.zeros((50, 50, 3)), alpha=np.zeros((50, 50)))):
        dialog = LiveDialog(title)
        dialog.wait_for_text("The layer is empty")
        dialog.close("Cancel")


def set_merging(dialog, wanted):
    if screen.has(dialog.get("Merge filter"), "CHECKED") != wanted:
        dialog.press("Merge filter")


def test_a_glow_on_a_layer_with_no_alpha_has_a_hint_and_merging_adds_alpha():
    layer = furlong.add_layer(furlong.new_image(120, 100, rgb=True), np.full((100, 120), 128))
    with screen.shown(layer):
        dialog = LiveDialog("Outline and Glow")
        dialog.wait_for_text("The layer has no transparency")
        assert UNCHANGED not in dialog.text() and dialog.box()[3] <= 768
        set_merging(dialog, True)
        dialog.close("OK")
        set_merging(dialog := LiveDialog("Outline and Glow"), False)  # GIMP remembers it
        dialog.close("Cancel")
        assert layer.has_alpha()


def test_reshaping_is_one_undo_step_and_needs_a_selection():
    with screen.shown(layer := block()) as image:
        dialog = screen.Dialog.open("Select", "Reshape")
        assert "Nothing is selected" in dialog.text()
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.close("Cancel")
        assert not image.is_dirty()
        furlong.select(image, 40, 40, 20, 10)
        dialog = screen.Dialog.open("Select", "Reshape")
        dialog.choose("Operation", "Border")
        dialog.type("Distance", "3")
        assert dialog.box()[3] <= 768
        dialog.close("OK")
        assert Gimp.Selection.bounds(image)[2:] == (37, 37, 63, 53)
        assert Gimp.Selection.value(image, 50, 45) == 0 and image.get_layers() == [layer]
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: Gimp.Selection.bounds(image)[2:] == (40, 40, 60, 50))
        assert image.get_channels() == []


def test_a_margin_is_proposed_and_the_preset_makes_a_texture():
    def glyph():
        alpha = np.zeros((400, 600))
        alpha[:, 100:200] = 255
        return furlong.new_layer(np.zeros((400, 600)), alpha=alpha)

    expected = furlong.call("distance-map", glyph(), seeds="opaque", signed=True, antialias=True,
                            max_distance=32, margin=32, downscale=4).layer
    with screen.shown(glyph()):
        dialog = screen.Dialog.open("Distance Map")
        dialog.choose("Metric", "Straight line (Euclidean)")
        dialog.press("Add a margin")
        assert dialog.typed("Margin") == "8 px" and not dialog.find("Add a margin")
        dialog.press("Game texture")
        assert dialog.typed("Maximum distance") == "32 px"
        dialog.close("OK")
        texture = Gimp.get_images()[0].get_layers()[0]
        np.testing.assert_array_equal(furlong.numbers(texture), furlong.numbers(expected))
        screen.close_view(texture.get_image())


def test_a_shape_clear_of_the_edge_needs_no_margin():
    with screen.shown(furlong.new_layer(np.pad(np.zeros((9, 9)), 9, constant_values=255))):
        assert not screen.Dialog.open("Distance Map").find("Add a margin")


def test_grout_is_offered_for_filled_cells():
    with screen.shown(furlong.new_layer(scenes.shapes())):
        dialog = screen.Dialog.open("Voronoi")
        dialog.choose("Draw", "Average colors (mosaic)")
        assert dialog.find("Grout") and dialog.find("Ink")
        dialog.choose("Draw", "Borders")
        assert not dialog.find("Grout")

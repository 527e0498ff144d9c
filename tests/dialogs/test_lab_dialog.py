"""The Metric Lab's dialog, in a real GIMP."""
import numpy as np

import furlong
import screen


def blank():
    return furlong.new_layer(np.zeros((200, 300, 3)))


def test_found_weights_can_be_kept_and_give_the_scripts_layer():
    expected = furlong.call("metric-lab", blank(), metric="chamfer", mask="3,4",
                            optimize="max-relative")
    with screen.shown(blank()) as image:
        dialog = screen.Dialog.open("Metric Lab")
        dialog.choose("Metric", "Chamfer mask")
        dialog.choose("Preset", "Knight's moves")
        dialog.wait_for_text("4 × 3")
        dialog.choose("Preset", "3-4")
        dialog.choose("Minimize", "Largest relative error")
        dialog.wait_for_text("3.957 %")
        assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768
        dialog.press("Keep")
        assert dialog.typed("Weights") == expected.parameters and dialog.find("Keep") is None
        dialog.close("OK")
        assert np.array_equal(furlong.read(image.get_layers()[0])[0],
                              furlong.read(expected.layer)[0])


def test_presets_are_the_papers_and_cancel_leaves_nothing():
    with screen.shown(blank()) as image:
        before = furlong.state(image)
        dialog = screen.Dialog.open("Metric Lab")
        dialog.choose("Metric", "Weight sequence")
        dialog.choose("Preset", "Nagy et al., mean error")
        dialog.wait_for_text("0.0535")
        dialog.choose("Preset", "Nagy et al., example 3 (no metric)")
        dialog.wait_for_text("by way of (1, 1)")
        dialog.choose("Minimize", "Mean error")
        dialog.choose("Metric", "Neighborhood sequence")
        dialog.wait_for_text("With straight steps of 0.97")
        dialog.choose("Metric", "Chessboard")
        dialog.wait_for_text("A metric, and a norm.")
        dialog.close("Cancel")
        assert furlong.state(image) == before


def test_only_minkowski_has_an_exponent():
    with screen.shown(blank()):
        dialog = screen.Dialog.open("Metric Lab")
        assert dialog.find("Exponent") is None
        dialog.choose("Metric", "Rounded squares (Minkowski)")
        dialog.type("Exponent", "1")
        dialog.wait_for_text("41.421 %")
        assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768
        dialog.close("Cancel")

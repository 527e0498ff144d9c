"""The live filter from the menu, with its preview on the canvas."""
import numpy as np
from gi.repository import Gimp

import furlong
import live
import screen
from live_dialog import LiveDialog

UNCHANGED = "The layer is unchanged"


def wait_for_field(layer, text, **settings):
    model = live.text_layer(furlong.new_image(300, 80, rgb=True), text)
    expected = live.from_plug_in(model, **settings)
    screen.wait_for(lambda: np.allclose(live.on_canvas(layer), expected, atol=1.01 / 255))


def test_it_previews_explains_and_then_follows_the_text():
    layer = live.text_layer(furlong.new_image(300, 80, rgb=True), "net")
    with screen.shown(layer):
        dialog = LiveDialog()
        assert UNCHANGED not in dialog.text() and not dialog.fields("text")
        wait_for_field(layer, "net")

        dialog.choose("Dark pixels", "Light pixels")
        dialog.wait_for_text("There are no seeds")
        dialog.choose("Light pixels", "Opaque pixels")
        dialog.choose("Straight line (Euclidean)", "Chamfer mask")
        dialog.fill(*dialog.fields("text"), "3, &x")
        dialog.wait_for_text("“&x”")
        assert UNCHANGED in dialog.text() and dialog.box()[3] <= 768
        dialog.fill(*dialog.fields("text"), "3-4")
        screen.wait_for(lambda: UNCHANGED not in dialog.text())
        dialog.close("OK")

        for text in "net", "net gains", "n":
            layer.set_text(text)
            Gimp.displays_flush()
            wait_for_field(layer, text, seeds="opaque", metric="chamfer", mask="3,4")

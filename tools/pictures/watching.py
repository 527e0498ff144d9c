"""The Distance Map dialog, part of the way through a published algorithm."""
import numpy as np
from gi.repository import Atspi
from PIL import Image

import furlong
import screen

PATH = furlong.TOP / "docs" / "images" / "watching-dialog.png"

with screen.shown(furlong.new_layer(np.full((9, 13), 255))):
    dialog = screen.Dialog.open("Distance Map")
    dialog.press("Digits")
    dialog.type("Points", "3 2 9 6")
    dialog.press("More options")
    dialog.press("Published algorithms")
    dialog.choose("Algorithm", "Two scans")
    slider = dialog.get("Progress", "slider")
    Atspi.Value.set_current_value(slider, round(0.78 * Atspi.Value.get_maximum_value(slider)))
    dialog.wait_for_text("Pass 2")
    dialog.get("Animation frames")
    screen.xdotool("mousemove", 0, 0)
    dialog.screenshot(PATH)
Image.open(PATH).convert("RGB").quantize(255, kmeans=2).save(PATH, optimize=True)

"""Watching a published algorithm, and measuring a volume, from the menus."""
import os
import pathlib
import re

import numpy as np
from gi.repository import Atspi, Gimp
from scipy import ndimage

import furlong
import scenes
import screen

LOGS = pathlib.Path(os.environ["FURLONG_LOGS"])


def press_on_slider(dialog, name, *keys):
    dialog.focus(dialog.get(name, "slider"))
    screen.xdotool("key", *keys)
    dialog.settle()


def digits(dialog):
    return screen.wait_for(lambda: dialog.get("Preview").get_description()).splitlines()


def photograph(dialog, name):
    dialog.screenshot(LOGS / f"task-{name}-dialog.png")
    assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768


def test_a_class_steps_through_two_algorithms_and_takes_an_animation_home():
    layer = furlong.new_layer(np.full((9, 9), 255))
    with screen.shown(layer) as image:
        images = set(Gimp.get_images())
        dialog = screen.Dialog.open("Distance Map")
        dialog.press("Digits")
        dialog.type("Points", "4 4")
        dialog.type("Weights", "3,4")
        assert not dialog.find("Progress", "slider")
        dialog.press("Published algorithms")
        dialog.choose("Algorithm", "Parallel passes")
        assert re.search(r"Passes: 5 .* Updates: 80 \(1.0 per pixel\) .* Time: ", dialog.text())
        press_on_slider(dialog, "Progress", "Home", "Right")
        dialog.wait_for_text("Pass 1, update 8")
        assert digits(dialog) == ["4 3 4", "3 0 3", "4 3 4"]

        dialog.choose("Algorithm", "Two scans")
        dialog.press("Digits")
        dialog.wait_for_text("Passes: 2")
        assert dialog.typed("Weights") == "3,4"
        press_on_slider(dialog, "Progress", "Home", "Right")
        dialog.wait_for_text("Pass 1, update 4")
        assert digits(dialog) == ["0 3", "4 3 4"]
        press_on_slider(dialog, "Progress", "Page_Down", "Page_Down", "Page_Down")
        dialog.type("Animation frames", "12")
        photograph(dialog, "watching")

        dialog.choose("Algorithm", "Automatic")
        assert "Only the published algorithms can be animated" in dialog.text()
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.choose("Algorithm", "Priority queue")
        assert "Passes" not in dialog.text() and "Finished" not in dialog.text()
        dialog.close("OK")

        animation, = set(Gimp.get_images()) - images
        frames = animation.get_layers()
        expected = furlong.call("distance-map", furlong.new_layer(np.full((9, 9), 255)),
                                seeds="points", points=[4, 4], metric="chamfer", mask="3,4").layer
        assert len(frames) == 12
        for made in image.get_layers()[0], frames[0]:
            np.testing.assert_array_equal(furlong.numbers(made), furlong.numbers(expected))
        screen.close_view(animation)


def test_ok_makes_the_finished_map_wherever_the_slider_stands():
    layer = furlong.new_layer(scenes.fantasy()[0])
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        dialog.press("Digits")
        dialog.type("Points", "330 200")
        dialog.press("Published algorithms")
        dialog.choose("Algorithm", "Recursive propagation")
        dialog.wait_for_text("could take hours")
        dialog.choose("Algorithm", "Priority queue")
        dialog.wait_for_text("Finished")
        dialog.focus(dialog.get("Preview"))
        screen.xdotool("key", "0")
        slider = dialog.get("Progress", "slider")
        Atspi.Value.set_current_value(slider, Atspi.Value.get_maximum_value(slider) // 2)
        dialog.wait_for_text("Update ")
        photograph(dialog, "wavefront")
        dialog.close("OK")
        assert np.isfinite(furlong.numbers(image.get_layers()[0])).all()


def test_a_stack_is_measured_as_a_volume():
    z, y, x = np.indices((9, 120, 160))
    cells = np.minimum(np.hypot(np.hypot(x - 40, y - 50), 8 * z - 8),
                       np.hypot(np.hypot(x - 115, y - 70), 8 * z - 56)) < 18
    image = furlong.new_image(160, 120)
    group = Gimp.GroupLayer.new(image, "Stack")
    image.insert_layer(group, None, 0)
    for each in cells[::-1]:
        furlong.add_layer(image, each * 255, parent=group)
    image.set_selected_layers([group])
    with screen.shown(group):
        dialog = screen.Dialog.open("Distance Map")
        dialog.choose("Measure from", "Light pixels")
        dialog.type("Slice spacing", "3")
        dialog.wait_for_text("5 of 9")
        assert not dialog.find("Published algorithms") and not dialog.find("Obstacles")
        dialog.click(group, 10, 10)
        assert "come from its own slices" in dialog.text()
        screen.xdotool("key", "ctrl+z")
        dialog.type("Slice spacing", "8")
        press_on_slider(dialog, "Slice", "End", "Left")
        dialog.wait_for_text("8 of 9")
        dialog.hover(group, 115, 70)
        assert "distance 0" in dialog.text()
        photograph(dialog, "volume")
        dialog.close("OK")
        expected = ndimage.distance_transform_edt(~cells, (8, 1, 1))
        made = [furlong.numbers(layer) for layer in image.get_layers()[0].get_children()]
        np.testing.assert_allclose(made, expected / expected.max(), atol=0.51 / 255)

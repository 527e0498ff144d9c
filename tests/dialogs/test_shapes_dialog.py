"""What the Shapes dialog promises, in a real GIMP."""
import numpy as np
from gi.repository import Atspi

import drawings
import furlong
import screen


def test_ok_gives_the_scripts_path_in_a_visible_ink_and_one_undo_step():
    layer = furlong.new_layer(drawings.handwriting(), rgb=True)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Shapes")
        dialog.choose("Draw", "Center lines")
        expected = furlong.call("shapes", furlong.new_layer(drawings.handwriting()),
                                threshold=Atspi.Value.get_current_value(dialog.get("Threshold")))
        dialog.wait_for_text(f"Strokes: {expected.count}. Total length: ")
        assert dialog.box()[2] <= 1366 and dialog.box()[3] <= 768
        dialog.close("OK")
        path, = image.get_paths()
        assert ([path.stroke_get_points(stroke)[1] for stroke in path.get_strokes()]
                == [expected.path.stroke_get_points(stroke)[1]
                    for stroke in expected.path.get_strokes()])
        assert furlong.read(image.get_layers()[0])[0].max() > 0.5
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: image.get_layers() == [layer] and not image.get_paths())


def test_each_rendering_shows_its_figures_and_only_its_controls():
    chalk = np.zeros((60, 90))
    chalk[10:17, 5:85] = chalk[30:41, 5:85] = 255
    with screen.shown(furlong.new_layer(chalk, rgb=True)):
        dialog = screen.Dialog.open("Shapes")
        assert dialog.get("Made of").get_name() == "light"
        dialog.choose("Draw", "Thickness in the active gradient")
        dialog.wait_for_text("Shapes: 2. Thickness: least 6.0, median 11.0, greatest 11.0 px")
        assert not dialog.find("Ignore details (px)") and not dialog.find("Add an editable path")
        dialog.choose("Draw", "Colored parts")
        dialog.wait_for_text("Parts: 2")
        assert dialog.find("Ignore details (px)")
        dialog.choose("Made of", "Transparent pixels")
        dialog.wait_for_text("There are no shapes")
        assert not screen.has(dialog.get("OK"), "SENSITIVE")

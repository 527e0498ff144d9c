"""The dialogs of Surface Roughness, Simplify and the .dtocs export, in a real GIMP."""
import numpy as np

import furlong
import scenes
import screen

HILLS = np.round(np.clip(scenes.mountains(240, 160) / 5, 0, 255))


def fits_a_small_screen(dialog):
    return dialog.box()[2] <= 1366 and dialog.box()[3] <= 768


def start_export(path):
    """Through File ▸ Export As, which picks the format by the name's ending."""
    def chooser():
        return screen.find_window(lambda _, title: title == "Export Image")

    if not chooser():  # it stays open after a cancelled export
        screen.choose_menu("File", "Export As")
    screen.wait_for(lambda: chooser() and screen.has(chooser(), "ACTIVE"))
    files = screen.Dialog(chooser())
    files.settle()
    files.focus(files.get("Name:"))
    screen.xdotool("key", "ctrl+a")
    screen.xdotool("type", "--", path)
    screen.wait_for(lambda: files.typed("Name:") == str(path))
    files.settle()
    files.get("Export").do_action(0)
    dialog = screen.Dialog(screen.wait_for(screen.find_dialog))
    screen.wait_for(lambda: screen.has(dialog.window, "ACTIVE"))
    dialog.settle()
    return dialog


def test_roughness_shows_and_draws_the_scripts_result():
    layer = furlong.new_layer(HILLS)
    expected = furlong.call("roughness", furlong.new_layer(HILLS), spacing=20)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Surface Roughness")
        assert fits_a_small_screen(dialog)
        dialog.type("Spacing", "1")
        dialog.wait_for_text("Widen the spacing")
        assert not screen.has(dialog.get("OK"), "SENSITIVE")
        dialog.type("Spacing", "20")
        dialog.wait_for_text(f"Roughness: {expected.roughness:.5g}")
        dialog.close("OK")
        assert (furlong.numbers(image.get_layers()[0]) == furlong.numbers(expected.layer)).all()
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: image.get_layers() == [layer])


def test_simplify_shows_and_draws_the_scripts_result():
    layer = furlong.new_layer(HILLS)
    expected = furlong.call("simplify", furlong.new_layer(HILLS), point_budget=300)
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Simplify")
        assert fits_a_small_screen(dialog) and dialog.find("Tolerance")
        dialog.type("Number of points", "300")
        dialog.wait_for_text(f"PSNR {expected.psnr:.1f} dB")
        assert dialog.find("Tolerance") is None and dialog.find("Line width") is None
        dialog.close("OK")
        assert (furlong.numbers(image.get_layers()[0]) == furlong.numbers(expected.layer)).all()
        screen.choose_menu("Edit", "Undo ")
        screen.wait_for(lambda: image.get_layers() == [layer])


def test_export_writes_the_previewed_picture_and_cancel_writes_nothing(tmp_path):
    path = tmp_path / "hills.dtocs"
    layer = furlong.new_layer(HILLS)
    expected = furlong.call("simplify", furlong.new_layer(HILLS), point_budget=300)
    with screen.shown(layer):
        dialog = start_export(path)
        dialog.close("Cancel")
        assert not path.exists()

        dialog = start_export(path)
        assert fits_a_small_screen(dialog)
        dialog.type("Number of points", "300")
        dialog.wait_for_text(f"PSNR {expected.psnr:.1f} dB")
        dialog.close("Export")
    assert (furlong.numbers(furlong.load(path)) == furlong.numbers(expected.layer)).all()

"""The route picker at work on generated mountains, for the README."""
import pathlib
import subprocess
import tempfile

import furlong
import scenes
import screen
import terrain_files

PICTURE = furlong.TOP / "docs" / "images" / "picker.png"

with tempfile.TemporaryDirectory() as folder:
    layer = furlong.load(terrain_files.geotiff(pathlib.Path(folder, "terrain.tif"),
                                               scenes.mountains().astype("i2"), 30))
with screen.shown(layer):
    dialog = screen.Dialog.open("Shortest Route")
    dialog.press("Sea, slopes, forests and directions")
    dialog.type("Avoid below", "1")
    dialog.press("Sea, slopes, forests and directions")
    dialog.click(layer, 90, 90)
    dialog.click(layer, 430, 120)
    dialog.hover(layer, 660, 360)
    dialog.screenshot(PICTURE)
subprocess.run(["mogrify", "-dither", "None", "-colors", "255", str(PICTURE)], check=True)

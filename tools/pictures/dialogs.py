"""The three main dialogs at work, and the maps that come of them."""
import pathlib
import tempfile

from PIL import Image

import furlong
import scenes
import screen
import terrain_files

IMAGES = furlong.TOP / "docs" / "images"
TOWNS = (160, 200), (330, 120), (500, 230), (400, 330)


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").quantize(255, kmeans=2).save(IMAGES / f"{name}.png", optimize=True)


def photograph(dialog: screen.Dialog, name: str) -> None:
    dialog.screenshot(IMAGES / f"{name}-dialog.png")
    save(Image.open(IMAGES / f"{name}-dialog.png"), f"{name}-dialog")


def hiking_map(folder: pathlib.Path) -> None:
    layer = furlong.load(terrain_files.geotiff(folder / "terrain.tif",
                                               scenes.mountains().astype("i2"), 30))
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        dialog.click(layer, 90, 90)
        dialog.hover(layer, 430, 200)
        photograph(dialog, "distance-map")
        dialog.close("OK")
        dialog = screen.Dialog.open("Shortest Route")
        dialog.click(layer, 90, 90)
        dialog.click(layer, 660, 360)
        screen.xdotool("mousemove", 0, 0)
        photograph(dialog, "route")
        dialog.close("OK")
        save(furlong.canvas(image), "hiking")


def fantasy_map() -> None:
    heights, green, forest = scenes.fantasy()
    layer = furlong.new_layer(heights, rgb=True)
    layer.set_name("Heights")
    furlong.add_layer(layer.get_image(), green, forest).set_name("Forest")
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Distance Map")
        dialog.press("Coastal rings")
        dialog.close("OK")
        dialog = screen.Dialog.open("Voronoi")
        for town in TOWNS:
            dialog.click(layer, *town)
        screen.xdotool("mousemove", 0, 0)
        photograph(dialog, "voronoi")
        dialog.close("OK")
        dialog = screen.Dialog.open("Shortest Route")
        dialog.press("Roads")
        dialog.press("Sea, slopes, forests and directions")
        dialog.choose("Slowed by layer", "Forest")
        for town in TOWNS:
            dialog.click(layer, *town)
        dialog.close("OK")
        save(furlong.canvas(image), "fantasy")


with tempfile.TemporaryDirectory() as scratch:
    hiking_map(pathlib.Path(scratch))
fantasy_map()

"""The pictures of docs/outline-and-bevel.md and docs/reshape-selection.md."""
from typing import Any

import numpy as np
from gi.repository import Gegl, Gimp
from PIL import Image

import furlong
import live
import screen

IMAGES = furlong.TOP / "docs" / "images"
WIDTH, HEIGHT = 430, 170


def lettering(text: str, color: str, ground: tuple[int, int, int]) -> Gimp.Layer:
    image = furlong.new_layer(np.full((HEIGHT, WIDTH, 3), ground)).get_image()
    letters = Gimp.TextLayer.new(image, text, Gimp.Font.get_by_name("DejaVu Serif Bold"), 96,
                                 Gimp.Unit.pixel())
    image.insert_layer(letters, None, 0)
    letters.set_color(Gegl.Color.new(color))
    letters.set_offsets((WIDTH - letters.get_width()) // 2, (HEIGHT - letters.get_height()) // 2)
    return letters


def panel(layer: Gimp.Layer, *effects: tuple[str, dict[str, Any]]) -> Any:
    for operation, settings in effects:
        live.append(layer, "furlong:" + operation, **settings)
    return np.rint(255 * live.canvas(layer.get_image())[..., :3])


def outline(width: float, color: str, softness: float = 0) -> tuple[str, dict[str, Any]]:
    return "outline", dict(width=width, color=Gegl.Color.new(color), softness=softness)


sheet = np.vstack([
    np.hstack([
        panel(lettering("Outline", "#ffd23c", (95, 170, 200)), outline(4, "#203050"),
              outline(7, "white")),
        panel(lettering("Glow", "white", (18, 18, 36)), outline(26, "#c030b0", 1))]),
    np.hstack([
        panel(lettering("Bevel", "#e0a030", (70, 30, 35)),
              ("bevel", dict(width=14.0, profile="chisel")), outline(1.5, "#201008")),
        panel(lettering("Normal", "black", (128, 128, 255)),
              ("bevel", dict(width=8.0, draw="normal-map")))])])
Image.fromarray(sheet.astype("u1")).save(IMAGES / "outline-and-bevel.png", optimize=True)

layer = lettering("Shape", "#203050", (240, 235, 220))
with screen.shown(layer) as image:
    furlong.select(image, 40, 30, 200, 90)
    image.select_rectangle(Gimp.ChannelOps.ADD, 180, 60, 210, 90)
    dialog = screen.Dialog.open("Select", "Reshape")
    dialog.choose("Operation", "Round the corners")
    dialog.type("Distance", "14")
    dialog.screenshot(IMAGES / "reshape-selection.png")

"""The six things that Voronoi Cells makes, each at its first OK."""
import numpy as np
from PIL import Image, ImageDraw, ImageFont

import furlong
import scenes
import screen

THINGS = "Mosaic", "Stained glass", "Stones", "Cellular texture", "Stipple", "Territories"
GAP, WIDTH, HEIGHT, CAPTION = 6, 400, 300, 26


def make(thing: str) -> Image.Image:
    if thing == "Territories":
        layer = furlong.new_layer(scenes.fantasy()[0], rgb=True)
    else:
        photo = Image.open(furlong.picture("astronaut")).crop((40, 0, 440, 300))
        layer = furlong.new_layer(np.array(photo.resize((1200, 900), Image.Resampling.LANCZOS)))
    with screen.shown(layer) as image:
        dialog = screen.Dialog.open("Voronoi")
        dialog.press(thing)
        if thing == "Territories":
            for town in (160, 200), (330, 120), (500, 230), (400, 330):
                dialog.click(layer, *town)
        dialog.close("OK")
        return furlong.canvas(image).resize((WIDTH, HEIGHT), Image.Resampling.LANCZOS)


sheet = Image.new("RGB", (3 * (WIDTH + GAP) + GAP, 2 * (HEIGHT + CAPTION) + GAP), "#303030")
for index, name in enumerate(THINGS):
    left, top = index % 3 * (WIDTH + GAP) + GAP, index // 3 * (HEIGHT + CAPTION) + GAP
    sheet.paste(make(name), (left, top))
    ImageDraw.Draw(sheet).text((left, top + HEIGHT + 4), name, "white", ImageFont.load_default(15))
sheet.quantize(256).save(furlong.TOP / "docs" / "images" / "cells.png", optimize=True)

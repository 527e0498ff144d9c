"""The picture on each task page of the manual, made by that page's own examples."""
import pathlib
import tempfile

import numpy as np
from gi.repository import Gegl, Gimp
from PIL import Image

import furlong
import live
import manual
import scenes

DOCS = furlong.TOP / "docs"
GAP = 8


def seen(*layers: Gimp.Layer) -> Image.Image:
    """The layers from the bottom up, over a checkerboard."""
    width, height = layers[0].get_width(), layers[0].get_height()
    y, x = np.mgrid[:height, :width] // 8
    picture = Image.fromarray((200 + 30 * ((x + y) % 2)).astype("u1")).convert("RGBA")
    for layer in layers:
        pixels = layer.get_buffer().get(Gegl.Rectangle.new(0, 0, width, height), 1, "R'G'B'A u8",
                                        Gegl.AbyssPolicy.NONE)
        picture.alpha_composite(Image.frombytes("RGBA", (width, height), pixels))
    return picture


def save(page: str, panels: list[Image.Image], rows: int = 1) -> None:
    columns, width, height = len(panels) // rows, panels[0].width + GAP, panels[0].height + GAP
    sheet = Image.new("RGB", (columns * width + GAP, rows * height + GAP), "#404040")
    for index, panel in enumerate(panels):
        sheet.paste(panel, (index % columns * width + GAP, index // columns * height + GAP))
    sheet.quantize(255, kmeans=2).save(DOCS / "images" / f"{page}.png", optimize=True)


def follow(page: str, layer: Gimp.Layer, home: pathlib.Path | None = None) -> list[Gimp.Layer]:
    """The image's layers after the page's examples, from the bottom up."""
    furlong.script_fu(manual.examples(DOCS / f"{page}.md", home), layer)
    return layer.get_image().get_layers()[::-1]


def lettering(text: str, width: int, height: int) -> Gimp.Layer:
    image = furlong.new_layer(np.full((height, width, 3), 255)).get_image()
    letters = Gimp.TextLayer.new(image, text, Gimp.Font.get_by_name("DejaVu Serif Bold"),
                                 0.68 * height, Gimp.Unit.pixel())
    image.insert_layer(letters, None, 0)
    letters.set_offsets((width - letters.get_width()) // 2, (height - letters.get_height()) // 2)
    return image.flatten()


def shaded(heights: np.ndarray) -> np.ndarray:
    """A coloured map, lit from the north-west, as 8-bit levels."""
    down, across = np.gradient(heights, 30)
    light = (1 + across + down) / np.sqrt(1 + across ** 2 + down ** 2)
    tints = zip((120, 165, 110), (205, 200, 140), (185, 150, 115), (245, 245, 245))
    land = np.dstack([np.interp(heights, np.linspace(0, heights.max(), 4), tint) for tint in tints])
    lit = np.clip(land * (0.6 + 0.4 * light[..., None]), 0, 255)
    return np.rint(np.where(heights[..., None] < 1, (140, 180, 215), lit))


def distance_field() -> None:
    letters, = follow("distance-field", lettering("Rg", 280, 220))
    field = seen(Gimp.get_images()[0].get_layers()[0])
    enlarged = field.convert("L").resize((2 * field.width, 2 * field.height),
                                         Image.Resampling.BILINEAR).crop((16, 16, 296, 236))
    padded = Image.new("RGB", enlarged.size, "#404040")
    padded.paste(field, ((280 - field.width) // 2, (220 - field.height) // 2))
    save("distance-field", [seen(letters), padded,
                            enlarged.point(lambda level: 128 - 32 * (level - 127.5))])


def edge_padding() -> None:
    y, x = np.mgrid[:200, :280]
    islands = ((np.hypot(x - 75, y - 75) < 48) | ((abs(x - 205) < 45) & (abs(y - 60) < 28))
               | ((y < 178) & (abs(x - 180) < 1.2 * (y - 120))))
    texture = shaded(scenes.mountains()[100:300, 300:580])
    sprite = furlong.new_layer(texture * islands[..., None], alpha=255 * islands)
    panels = [seen(sprite)]
    for distance in 12.0, 0.0:
        copy = sprite.get_image().duplicate().get_layers()[0]
        panels.append(seen(live.merge(copy, "furlong:bleed", distance=distance, keep_alpha=False)))
    save("edge-padding", panels)


def batch(home: pathlib.Path) -> None:
    for folder in "icons", "fields":
        (home / folder).mkdir()
    for number, sign in enumerate("&?§@"):
        seen(lettering(sign, 128, 128)).convert("L").save(home / "icons" / f"{number}.png")
    follow("batch", furlong.new_layer([[0]]), home)
    save("batch", [Image.open(home / folder / f"{number}.png")
                   for folder in ("icons", "fields") for number in range(4)], rows=2)


distance_field()
edge_padding()
walls, way, distances = follow("maze", furlong.new_layer(scenes.maze(15, 13), rgb=True))
save("maze", [seen(walls, way), seen(walls, distances)])
with tempfile.TemporaryDirectory() as scratch:
    batch(pathlib.Path(scratch))

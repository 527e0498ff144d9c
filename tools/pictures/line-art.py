"""A drawing of our own, dabbed in the dialog of Color Line Art."""
import numpy as np
from PIL import Image

import drawings
import furlong
import screen

IMAGES = furlong.TOP / "docs" / "images"
GAP = 8


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").quantize(255, kmeans=2).save(IMAGES / f"{name}.png", optimize=True)


levels, dabs = drawings.cottage()
layer = furlong.new_layer(levels, rgb=True)
with screen.shown(layer) as image:
    dialog = screen.Dialog.open("Color Line Art")
    for color, places in dabs.items():
        dialog.press(color)
        for place in places:
            dialog.click(layer, *place)
    screen.xdotool("mousemove", 0, 0)
    dialog.screenshot(IMAGES / "line-art-dialog.png")
    save(Image.open(IMAGES / "line-art-dialog.png"), "line-art-dialog")
    dialog.close("OK")
    after = furlong.canvas(image)

colors, alpha = drawings.dab(levels.shape, {**dabs, "#e8e8e8": dabs["#ffffff"]}, 8)
before = np.where(alpha[..., None] > 0, colors, levels[..., None])
sheet = Image.new("RGB", (2 * after.width + 3 * GAP, after.height + 2 * GAP), "#404040")
sheet.paste(Image.fromarray(before.astype("u1")), (GAP, GAP))
sheet.paste(after, (after.width + 2 * GAP, GAP))
save(sheet, "line-art")

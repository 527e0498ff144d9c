"""Three drawings, and under each what one example on the page about shapes makes of it."""
import numpy as np
from gi.repository import Gegl, Gimp
from PIL import Image

import drawings
import furlong
import manual

DOCS = furlong.TOP / "docs"
GAP, WIDTH, HEIGHT = 8, 280, 220

Gimp.context_set_foreground(Gegl.Color.new("#3050c8"))
Gimp.context_set_background(Gegl.Color.new("#e0481c"))
Gimp.context_set_gradient_fg_bg_hsv_cw()
sheet = Image.new("RGB", (3 * (WIDTH + GAP) + GAP, 2 * (HEIGHT + GAP) + GAP), "#404040")
for index, drawing in enumerate([drawings.handwriting(), drawings.streets(), drawings.pebbles()]):
    layer = furlong.new_layer(drawing, rgb=True)
    furlong.script_fu(manual.examples(DOCS / "shapes.md", None), layer)
    colors, alpha = furlong.read(layer.get_image().get_layers()[2 - index])
    faded = np.atleast_3d(215 + 40 * drawing / 255)
    result = faded + np.atleast_3d(alpha) * (255 * colors - faded)
    for row, panel in enumerate([drawing, result]):
        sheet.paste(Image.fromarray(np.rint(panel).astype("u1")),
                    (index * (WIDTH + GAP) + GAP, row * (HEIGHT + GAP) + GAP))
sheet.save(DOCS / "images" / "shapes.png", optimize=True)

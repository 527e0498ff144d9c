"""Time bands and a route, with steps and at any angle, for the page on metrics."""
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

import furlong

WIDTH, HEIGHT, ZOOM, GAP, CAPTION = 249, 180, 2, 12, 26
# The route is drawn this many times larger and then reduced, to smooth its edges.
SMOOTHING = 3
PIXEL, MINUTES_A_BAND = 20, 10
START, END = (62, 112), (226, 44)
NEAR, FAR = np.array([96, 150, 212]), np.array([240, 245, 250])

y, x = np.mgrid[:HEIGHT, :WIDTH]
HEIGHTS = 1.6 * x + 0.8 * y + 260 * np.exp(-((x - 160) ** 2 + (y - 66) ** 2) / (2 * 22 ** 2))


def tile(any_angle: bool) -> tuple[Image.Image, float]:
    """The picture, and the route's time in minutes."""
    layer = furlong.new_layer(HEIGHTS, "float")
    travel = {"metric": "hiking", "pixel_width": PIXEL, "pixel_height": PIXEL,
              "any_angle": any_angle}
    seconds = furlong.numbers(furlong.call("distance-map", layer, seeds="points", points=START,
                                           render="values", **travel).layer)
    route = furlong.call("route", layer, points=START + END, **travel)
    size = np.array([WIDTH, HEIGHT]) * ZOOM * SMOOTHING

    def enlarged(grid: Any) -> Any:
        return np.asarray(Image.fromarray(grid.astype(np.float32))
                          .resize(tuple(size), Image.Resampling.BILINEAR))[..., None]

    bands: Any = enlarged(seconds) // (60 * MINUTES_A_BAND)
    edges = ndimage.morphological_gradient(bands, SMOOTHING) > 0
    share = np.where(edges, 1, np.minimum(bands / 8, 1))
    shade = enlarged(1 + 0.02 * np.sum(np.gradient(HEIGHTS), axis=0) - 0.05)
    picture = Image.fromarray(
        np.clip((NEAR + share * (FAR - NEAR)) * shade, 0, 255).astype(np.uint8))
    stroke, = route.path.get_strokes()
    anchors: Any = np.reshape(route.path.stroke_get_points(stroke).controlpoints, (-1, 2))
    line: Any = anchors[1::3] * ZOOM * SMOOTHING
    draw = ImageDraw.Draw(picture)
    draw.line([tuple(anchor) for anchor in line], "#c8281e", 2 * SMOOTHING, "curve")
    for end in line[0], line[-1]:
        draw.ellipse([*(end - 4 * SMOOTHING), *(end + 4 * SMOOTHING)], "white", "black", SMOOTHING)
    return picture.reduce(SMOOTHING), route.length / 60


sheet = Image.new("RGB", (2 * (WIDTH * ZOOM + GAP) + GAP, HEIGHT * ZOOM + CAPTION + 2 * GAP),
                  "white")
font = ImageFont.truetype("DejaVuSans.ttf", 16)
for index, caption in enumerate(["8 neighbors", "Any angle"]):
    picture, minutes = tile(any_angle=index == 1)
    left = GAP + index * (WIDTH * ZOOM + GAP)
    sheet.paste(picture, (left, GAP))
    ImageDraw.Draw(sheet).text((left + picture.width / 2, GAP + picture.height + 5),
                               f"{caption}: {minutes:.0f} minutes", "black", font, "ma")
sheet.quantize(255).save(furlong.TOP / "docs" / "images" / "any-angle.png", optimize=True)

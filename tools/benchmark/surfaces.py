"""Prints the figures of docs/simplify.md and docs/roughness.md. Run it with tools/in-gimp."""
import pathlib
import tempfile

import numpy as np
from gi.repository import Gimp, Gio
from scipy import ndimage, stats

import furlong


def measure(name: str, **settings: object) -> None:
    layer = furlong.load(furlong.data(name))
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / "picture.dtocs"
        furlong.run("file-furlong-dtocs-export", run_mode=Gimp.RunMode.NONINTERACTIVE,
                    image=layer.get_image(), file=Gio.File.new_for_path(str(path)), **settings)
        size = path.stat().st_size
    result = furlong.call("simplify", layer, **settings)
    print(f"{name} {settings}: {result.point_count} points, {result.psnr:.1f} dB, {size} bytes,",
          f"1:{layer.get_width() * layer.get_height() * layer.get_bpp() / size:.1f}")


def bound_the_papers_code(name: str) -> None:
    """The entropy of the gaps and of the gray values, which no Huffman code of theirs can beat."""
    layer = furlong.load(furlong.data(name))
    dots = furlong.call("simplify", layer, point_budget=13459, use_gradient=False, refine=False,
                        render="points").layer
    pixels = np.flatnonzero(furlong.read(dots)[1])
    lists = np.diff(pixels), furlong.numbers(layer).ravel()[pixels]
    bits = [stats.entropy(np.unique(items, return_counts=True)[1], base=2) for items in lists]
    print(f"{name} as the paper codes it: {bits[0]:.1f} + {bits[1]:.1f} bits a point,",
          f"1:{8 * 512 * 512 / len(pixels) / sum(bits):.1f}")


for refine in False, True:
    for use_gradient in False, True:
        measure("images/camera.png", point_budget=13500, use_gradient=use_gradient, refine=refine)
for budget in 0, 9000, 3000:
    measure("images/camera.png", point_budget=budget)
for name in "camera", "brick", "gravel":
    bound_the_papers_code(f"images/{name}.png")
    for compact in False, True:
        measure(f"images/{name}.png", point_budget=13459, compact=compact)
measure("terrain/alps-montblanc.png", point_budget=5000)

gravel = furlong.numbers(furlong.load(furlong.data("images/gravel.png"))) * 255
for sigma in 0, 0.5, 1, 2, 4, 8, 16:
    blurred = furlong.new_layer(np.round(ndimage.gaussian_filter(gravel, sigma)))
    roughness = furlong.call("roughness", blurred).roughness
    print(f"images/gravel.png blurred by {sigma}: {roughness:.2f}")

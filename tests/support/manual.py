"""The examples in the manual's pages."""
import re
from pathlib import Path

import numpy as np
from PIL import Image

import plain
import scenes
import terrain_files

TOP = Path(__file__).parents[2]
PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(f"^ *```{language}\n(.*?)^ *```", page.read_text(), re.MULTILINE | re.DOTALL)


PAGES_WITH_EXAMPLES = [page for page in PAGES if blocks(page, "scheme")]


def examples(page, home):
    """As a reader would paste them into one interpreter. `home` stands for /home/you."""
    return "\n".join(blocks(page, "scheme")).replace("/home/you", str(home))


def fill_home(folder):
    """Writes the files that the examples open."""
    for name in "icons", "fields":
        (folder / name).mkdir()
    icon = Image.fromarray(scenes.shapes(120, 80).astype("u1"))
    icon.save(folder / "icons" / "gray.png")
    icon.convert("P").save(folder / "icons" / "indexed one.png")
    terrain_files.geotiff(folder / "terrain.tif", scenes.mountains().astype("i2"), 30)
    terrain_files.srtm_tile(folder, 1201)
    return folder


def check_fields(folder):
    """What the example of batch.md must have written there."""
    fine = 16  # a drawing so many times as large gives the true edge
    seeds = scenes.shapes(120 * fine, 80 * fine) < 128
    signed = np.where(seeds, 0.5 - plain.euclidean(~seeds), plain.euclidean(seeds) - 0.5)
    expected = np.clip(signed[::fine, ::fine] / fine, -8, 8)
    for name in "gray.png", "indexed one.png":
        field = np.array(Image.open(folder / "fields" / name).convert("L")) / 255
        errors = np.abs(8 - 16 * field - expected)  # in pixels, of which a level is 0.06
        assert errors.max() < 0.15 and errors.mean() < 0.02

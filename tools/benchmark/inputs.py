"""The benchmark's inputs. Flat ones are True at the seeds; surfaces are float32 heights.

The terrain is real if FURLONG_TEST_DATA names the folder of public files, and generated otherwise.
"""
import os
import pathlib
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage
from skimage import data

import scenes

DATA = os.environ.get("FURLONG_TEST_DATA")

Seeds: TypeAlias = NDArray[np.bool_]
Heights: TypeAlias = NDArray[np.float32]


def random() -> np.random.Generator:
    return np.random.default_rng(1)


def dots(side: int) -> Seeds:
    return random().random((side, side), np.float32) < 1e-4


def close_dots(side: int) -> Seeds:
    return random().random((side, side), np.float32) < 1e-3


def enlarged(name: str, side: int) -> Image.Image:
    """One of scikit-image's pictures."""
    picture = Image.open(pathlib.Path(data.__file__).with_name(f"{name}.png"))
    return picture.convert("L").resize((side, side), Image.Resampling.BILINEAR)


def shape(side: int) -> Seeds:
    return np.asarray(enlarged("horse", side)) < 128


def text(side: int) -> Seeds:
    return np.asarray(enlarged("text", side)) < 100


def dithering(side: int) -> Seeds:
    """The black pixels of a photograph after Floyd and Steinberg's error diffusion."""
    return np.asarray(enlarged("camera", side).convert("1").convert("L")) < 128


def single(side: int) -> Seeds:
    seeds: Seeds = np.zeros((side, side), bool)
    seeds[side // 2, side // 2] = True
    return seeds


def noise(side: int) -> Seeds:
    return random().random((side, side), np.float32) < 0.5


def diagonal(side: int) -> Seeds:
    return np.eye(side, dtype=bool)


def circle(side: int) -> Seeds:
    y, x = np.ogrid[:side, :side]
    return np.abs(np.hypot(x - side // 2, y - side // 2) - 0.45 * side) < 0.5


def scaled(heights: NDArray[np.float64], side: int) -> Heights:
    return np.asarray(ndimage.zoom(heights, side / len(heights), order=1), np.float32)


def alps(side: int) -> Heights:
    if not DATA:
        return scaled(454 + scenes.mountains(647, 647), side)
    levels = np.asarray(Image.open(pathlib.Path(DATA, "terrain", "alps-montblanc.png")), float)
    return scaled(454 + 4356 * levels / 65535, side)


def pyrenees() -> Heights:
    """As the file has them, with −32768 for voids."""
    if not DATA:
        return alps(1201)
    heights = np.fromfile(pathlib.Path(DATA, "terrain", "N42E001.hgt"), ">i2")
    return heights.reshape(1201, 1201).astype(np.float32)


def streets() -> Seeds:
    """True where one can walk, in 1024² pixels of Paris. The middle is free."""
    if not DATA:
        y, x = np.ogrid[:1024, :1024]
        return ((x + y // 3) % 61 < 20) | (y % 50 < 15)
    rows = pathlib.Path(DATA, "grids", "Paris_1_1024.map").read_text().split()[7:]
    return np.asarray(np.array([list(row) for row in rows]) == ".")


def walled(walls: Seeds) -> Heights:
    """Walls are infinite, which both programs read as impassable. The middle stays free."""
    walls[len(walls) // 2, len(walls) // 2] = False
    return np.where(walls, np.inf, 1).astype(np.float32)


def maze(side: int) -> Heights:
    """Each room opens upward or to the left, which makes a tree of passages 3 pixels wide."""
    y, x = np.ogrid[:side, :side]
    opens_up = random().random((side // 4 + 1, side // 4 + 1)) < 0.5
    opens_up[0, :], opens_up[:, 0] = False, True
    top, left, up = y % 4 == 0, x % 4 == 0, opens_up[y // 4, x // 4]
    return walled(np.roll((top & (left | ~up)) | (left & up), (2, 2), (0, 1)))


def spiral(side: int) -> Heights:
    y, x = np.mgrid[:side, :side] - side // 2
    turns = np.hypot(x, y) / 8 - np.arctan2(y, x) / (2 * np.pi)
    return walled((turns % 1 < 0.3) & (np.hypot(x, y) > 4))


def serpentine(side: int) -> Heights:
    """One passage, 1 pixel wide, that turns at the end of every second row."""
    y, x = np.ogrid[:side, :side]
    return walled((y % 2 == 1) & np.where(y % 4 == 1, x < side - 1, x > 0))


def hedges(side: int) -> Heights:
    """The serpentine, with walls that can be crossed at a price."""
    return np.minimum(serpentine(side), np.float32(1e6))


def zeros(side: int) -> Heights:
    """Real terrain, of which the lower half costs nothing."""
    heights = alps(side)
    return np.maximum(heights - np.median(heights), 0).astype(np.float32)


def wide(side: int) -> Heights:
    return (10 ** random().uniform(-3, 3, (side, side))).astype(np.float32)


USUAL: list[Callable[[int], Seeds]] = [dots, shape, single]
AWKWARD: list[Callable[[int], Seeds]] = [noise, diagonal, circle]
CLIFFS: list[Callable[[int], Heights]] = [maze, spiral, serpentine, hedges, zeros, wide]


def write_pfm(path: pathlib.Path, grid: Seeds | Heights) -> None:
    """Seeds are written as zeros."""
    numbers = ~grid if grid.dtype == bool else grid
    header = f"Pf\n{grid.shape[1]} {grid.shape[0]}\n-1.0\n".encode()
    path.write_bytes(header + numbers[::-1].astype("<f4").tobytes())


def read_pfm(path: pathlib.Path) -> Heights:
    _, size, _, samples = path.read_bytes().split(b"\n", 3)
    width, height = map(int, size.split())
    return np.frombuffer(samples, "<f4").reshape(height, width)[::-1]

"""The script behind tools/demo, on the kinds of file that people try first."""
import json

import numpy as np
import pytest
from PIL import Image

import furlong
import plain

HILLS = plain.hills(60, 40)


def float_terrain_with_a_nan_sea(folder):
    Image.fromarray(np.where(HILLS < 90, np.nan, HILLS * 9).astype("f4")).save(folder / "in.tif")
    return folder / "in.tif"


def a_black_logo_on_transparency(folder):
    logo = np.dstack([0 * HILLS, 255 * (HILLS > 170)]).astype("u1")
    Image.fromarray(logo).save(folder / "in.png")
    return folder / "in.png"


@pytest.mark.parametrize("make", [float_terrain_with_a_nan_sea, a_black_logo_on_transparency])
def test_the_demo_draws_three_pictures(make, tmp_path):
    script, file, folder = (json.dumps(str(path), ensure_ascii=False) for path in (
        furlong.TOP / "tools" / "lib" / "demo.scm", make(tmp_path), tmp_path))
    furlong.script_fu(f"(load {script}) (demo {file} {folder})")
    pictures = [np.array(Image.open(tmp_path / f"{name}.png").convert("RGB"), int)
                for name in ("distance-map", "voronoi", "route")]
    assert [picture.shape for picture in pictures] == [(40, 60, 3)] * 3
    assert [picture.std() > 20 for picture in pictures] == [True] * 3
    red, green, _ = pictures[2][36, 3]
    assert red > 200 > 2 * green  # the route's start

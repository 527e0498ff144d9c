"""The script behind tools/demo, on the kinds of file that people try first."""
import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import Image
from scipy import ndimage

import furlong
import plain

WIDTH, HEIGHT = 240, 160
HILLS = plain.hills(WIDTH, HEIGHT, smoothness=12)


# Each of these writes a file, and returns it with the heights from 0 to 1 that the demo must see.
def float_terrain_with_a_nan_sea(folder):
    sea = HILLS < 90
    Image.fromarray(np.where(sea, np.nan, HILLS * 9).astype("f4")).save(folder / "in.tif")
    shore = plain.euclidean(~sea, return_distances=False, return_indices=True)
    return folder / "in.tif", (HILLS[tuple(shore)] - 90) / (255 - 90)


def a_black_logo_on_transparency(folder):
    logo = np.dstack([0 * HILLS, 255 * (HILLS > 170)]).astype("u1")
    Image.fromarray(logo).save(folder / "in.png")
    return folder / "in.png", 1.0 * (HILLS <= 170)


def check_distance_map(picture, heights):
    """Grays by the distance from the lowland, under blue contours."""
    distances, interval = plain.euclidean(heights < 0.25), WIDTH / 40
    to_contour = np.abs(distances - interval * np.rint(distances / interval))
    between = (to_contour > 1.5) | (plain.euclidean(distances > 0) > 2)
    assert_allclose(picture[between].T - 255 * distances[between] / distances.max(), 0, atol=1)
    assert_allclose(np.median(picture[distances == interval], axis=0), (0x3c, 0x96, 0xe6), atol=8)


def check_voronoi(picture, heights):
    """Dark borders between the cells, and a color in each."""
    labels = furlong.numbers(furlong.call(
        "voronoi", furlong.new_layer(heights, "float"), seeds="random", spacing=2 + WIDTH // 9,
        relax=1, render="labels").layer)
    to_border = plain.euclidean(ndimage.morphological_gradient(labels, 3) > 0)
    brightness = picture.max(axis=2)
    assert brightness[to_border == 0].mean() < 0.7 * brightness[to_border > 1].mean()
    colors = [np.median(picture[(labels == label) & (to_border > 1)], axis=0)
              for label in np.unique(labels[to_border > 1])]
    assert len(colors) > 30 and min(map(np.ptp, colors)) > 20


def check_route(picture, heights):
    """A thin red line that holds a shortest way, in an orange corridor, over a green relief."""
    red, green, blue = picture.transpose(2, 0, 1)
    line = ndimage.binary_dilation((red > 200) & (green < 90), np.ones((3, 3)))
    shortest, along_line = (
        furlong.call("route", furlong.new_layer(ground, "float"), height_range=WIDTH, neighbors=16,
                     points=[0.06 * WIDTH, 0.9 * HEIGHT, 0.94 * WIDTH, 0.1 * HEIGHT]).length
        for ground in (heights, np.where(line, heights, np.nan)))
    assert along_line < 1.01 * shortest and line.mean() < 0.04
    corridor = red > green + 30
    assert 0.002 < (corridor & ~line).mean() < 0.2
    assert (green > blue).mean() > 0.95 and green[~corridor].std() > 10


@pytest.mark.parametrize("make", [float_terrain_with_a_nan_sea, a_black_logo_on_transparency])
def test_the_demo_draws_three_pictures(make, tmp_path):
    path, heights = make(tmp_path)
    script, file, folder = (json.dumps(str(each), ensure_ascii=False) for each in (
        furlong.TOP / "tools" / "lib" / "demo.scm", path, tmp_path))
    furlong.script_fu(f"(load {script}) (demo {file} {folder})")
    for name, check in (("distance-map", check_distance_map), ("voronoi", check_voronoi),
                        ("route", check_route)):
        check(np.array(Image.open(tmp_path / f"{name}.png").convert("RGB"), int), heights)

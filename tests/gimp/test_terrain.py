"""Terrain files and street maps, against plain Dijkstra, other tools and published lengths.

Each kind of file is generated. With FURLONG_TEST_DATA, real files go through the same checks.
"""
import os
import shutil
import subprocess
import zipfile

import numpy as np
import pytest
import tifffile
from numpy.testing import assert_allclose
from PIL import Image
from scipy import ndimage
from skimage.graph import MCP_Geometric

import furlong
import plain
import scenes
import terrain_files

SIGNED = {"height_offset": -32768, "min_height": -500}


def on_files(write, *public):
    """Gives a test the `path` of a generated file, and then of each public file."""
    return pytest.mark.parametrize("path", [
        pytest.param(write, id="generated"),
        *(pytest.param(name, id=name, marks=pytest.mark.public_data) for name in public),
    ], indirect=True)


@pytest.fixture
def path(request, tmp_path):
    if callable(request.param):
        return request.param(tmp_path)
    file = furlong.data(f"terrain/{request.param}")
    if file.suffix != ".zip":
        return file
    with zipfile.ZipFile(file) as archive:
        return archive.extract(archive.namelist()[0], tmp_path)


on_mountains = on_files(terrain_files.png, "alps-montblanc.png")


def mountains(path):
    """The levels span the heights of the Mont Blanc massif."""
    return furlong.load(path), 454 + 4356 * np.array(Image.open(path), float) / 65535


def read_hgt(path):
    samples = np.fromfile(path, ">i2")
    side = int(len(samples) ** 0.5)
    return np.where(samples == -32768, np.nan, samples).reshape(side, side)


def far_ends(heights):
    """The first and the last pixel of the largest piece of ground."""
    pieces, _ = ndimage.label(np.isfinite(heights))
    largest = np.flatnonzero(pieces == np.bincount(pieces[pieces > 0]).argmax())
    return [divmod(int(pixel), heights.shape[1])[::-1] for pixel in largest[[0, -1]]]


def check_route(layer, heights, pixel, ends, metric="wdtocs", **arguments):
    step_cost = getattr(plain, metric)
    result = furlong.call("route", layer, points=ends, metric=metric, pixel_width=pixel[0],
                          pixel_height=pixel[1], **arguments)
    best = plain.dijkstra(heights, ends[:1], step_cost, pixel)[ends[1][::-1]]
    assert result.length == pytest.approx(best, rel=1e-6)
    assert plain.walked_length(heights, result.route, step_cost, pixel) == pytest.approx(best)
    assert not furlong.read(result.layer)[1][np.isnan(heights)].any()


@on_mountains
@pytest.mark.parametrize("metric", ["wdtocs", "hiking"])
def test_a_route_across_mountains_equals_plain_dijkstra(path, metric):
    layer, heights = mountains(path)
    rows, columns = heights.shape
    check_route(layer, heights, (92.8, 92.8), [(20, rows - 47), (columns - 17, 40)], metric,
                height_range=4356, height_offset=454)


@on_files(terrain_files.srtm_tile, "N42E001.hgt")
def test_a_route_on_an_srtm_tile_avoids_its_voids(path):
    heights = read_hgt(path)
    assert np.isnan(heights).any()
    check_route(furlong.load(path), heights, (68.5, 92.6), far_ends(heights), "hiking", **SIGNED)


@on_files(terrain_files.srtm_tile, "N43E007.hgt")
def test_a_route_along_a_coast_stays_out_of_the_sea(path):
    heights = read_hgt(path)
    assert (heights == 0).mean() > 0.05
    heights[heights < 1] = np.nan
    check_route(furlong.load(path), heights, (67.4, 92.6), far_ends(heights),
                height_offset=-32768, min_height=1)


@on_files(terrain_files.island, "SICILY_1000m.tif")
def test_a_route_across_an_island_stays_out_of_its_nan_sea(path):
    heights = np.array(Image.open(path), float)
    layer = furlong.load(path)
    check_route(layer, heights, (1000, 1000), far_ends(heights))
    assert "point 1 (x 0, y 0) lies on no-data" in str(
        furlong.refusal("route", layer, points=[(0, 0), far_ends(heights)[0]]))


@on_files(terrain_files.png, "ldem_4_u16.png")
def test_a_route_at_the_scale_of_the_moon_equals_plain_dijkstra(path):
    heights = (np.array(Image.open(path), float) - 32768) / 2
    rows, columns = heights.shape
    check_route(furlong.load(path), heights, (7581, 7581),
                [(20, rows // 3), (columns - 20, 2 * rows // 3)], height_range=65535 / 2,
                height_offset=-16384)


@on_files(lambda folder: terrain_files.srtm_tile(folder, 3601), "N48W125.hgt.zip")
def test_a_route_on_a_one_second_tile_avoids_its_voids(path):
    heights = read_hgt(path)
    result = furlong.call("route", furlong.load(path), points=far_ends(heights), pixel_width=20.5,
                          pixel_height=30.9, **SIGNED)
    assert plain.walked_length(heights, result.route, pixel=(20.5, 30.9)) == pytest.approx(
        result.length, rel=1e-6)


def cost_map(layer, **arguments):
    return furlong.numbers(furlong.call(
        "distance-map", layer, seeds="points", points=[200, 300], metric="cost", render="values",
        height_range=4356, height_offset=454, **arguments).layer)


@on_mountains
def test_cost_equals_scikit_image(path):
    layer, heights = mountains(path)
    expected, _ = MCP_Geometric(heights, sampling=(3, 2)).find_costs([(300, 200)])
    assert_allclose(cost_map(layer, pixel_width=2, pixel_height=3), expected, rtol=1e-5)


@on_mountains
@pytest.mark.skipif(not shutil.which("grass"), reason="no GRASS")
def test_cost_with_16_neighbors_equals_grass(path, tmp_path):
    layer, heights = mountains(path)
    rows, columns = heights.shape
    heights.tofile(tmp_path / "costs")
    script = f"""
        r.in.bin -d input=costs output=costs bytes=8 rows={rows} cols={columns} \
            north={rows} south=0 east={columns} west=0
        g.region raster=costs
        r.cost -k input=costs output=sums start_coordinates=200.5,{rows - 300.5}
        r.out.bin -f input=sums output=sums bytes=8"""
    subprocess.run(["grass", "--tmp-project", "XY", "--exec", "sh", "-ec", script], check=True,
                   cwd=tmp_path,
                   env={"PATH": os.environ["PATH"], "HOME": tmp_path, "LANG": "C.UTF-8"})
    assert_allclose(cost_map(layer, neighbors=16),
                    np.fromfile(tmp_path / "sums").reshape(heights.shape), rtol=1e-5)


@pytest.mark.parametrize("dtype, arguments", [("i2", SIGNED), ("f4", {"min_height": -500})])
def test_a_tiff_keeps_heights_below_zero_and_no_data_marks(tmp_path, dtype, arguments):
    heights = plain.hills(60, 40) * 10 - 400
    heights[:30, 30] = -9999
    tifffile.imwrite(tmp_path / "terrain.tif", heights.astype(dtype))
    check_route(furlong.load(tmp_path / "terrain.tif"), np.where(heights < -500, np.nan, heights),
                (30, 30), [(2, 2), (57, 2)], **arguments)


def streets():
    """Blocks of houses, some of them joined, between streets 3 pixels wide."""
    y, x = np.mgrid[:200, :200]
    return ((x % 13 < 3) | (y % 17 < 3)) & (plain.hills(200, 200) < 170)


@pytest.mark.parametrize("make", [
    streets, lambda: scenes.maze(cell=12, wall=3) > 0,
    lambda: np.random.default_rng(1).random((200, 200)) > 0.35], ids=["streets", "maze", "rubble"])
def test_routes_between_walls_equal_plain_dijkstra(make):
    is_free = make()
    ground = np.where(is_free, 0, np.nan)
    start, end = far_ends(ground)
    result = furlong.call("route", furlong.new_layer(is_free * 255), points=[start, end],
                          obstacles="dark")
    best = plain.dijkstra(ground, [start])[end[::-1]]
    assert best > 200 and result.length == pytest.approx(best, rel=1e-6)
    assert plain.walked_length(ground, result.route) == pytest.approx(best)


@pytest.mark.public_data
@pytest.mark.parametrize("name", ["8room_000", "Berlin_0_256", "Boston_0_512", "Paris_1_1024",
                                  "maze512-32-9", "random512-40-5"])
def test_routes_have_the_published_lengths_of_the_moving_ai_scenarios(name):
    """A sample; tests/core/test-grids.c runs them all with `-m thorough`."""
    rows = furlong.data(f"grids/{name}.map").read_text().split()[7:]
    layer = furlong.new_layer((np.array([list(row) for row in rows]) == ".") * 255)
    scenarios = furlong.data(f"grids/{name}.map.scen").read_text().strip().splitlines()[1:]
    for scenario in scenarios[::-(len(scenarios) // 3 + 1)]:
        *ends, published = map(float, scenario.split()[4:])
        result = furlong.call("route", layer, points=ends, obstacles="dark", create_path=False)
        assert result.length == pytest.approx(published, rel=1e-5)

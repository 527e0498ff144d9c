"""Generated terrain, written in the formats that real terrain comes in."""
import numpy as np
import tifffile
from PIL import Image
from scipy import ndimage

import plain
import scenes

VOID = -32768


def png(folder):
    """16-bit levels that use the whole range."""
    heights = scenes.mountains(360, 320)
    Image.fromarray(np.rint(65535 * heights / heights.max()).astype("u2")).save(folder / "a.png")
    return folder / "a.png"


def srtm_tile(folder, side=1201):
    """Signed meters with a sea at 0, a basin below it, and voids in the northern half."""
    heights = scenes.mountains(401, 401)
    heights[:, -30:] = 0
    heights[150:190, 100:160] = -60
    heights = ndimage.zoom(heights, side / 401, order=1)
    voids = ndimage.zoom(plain.hills(401, 401) > 185, side / 401, order=0)
    voids[side // 2:] = False
    np.where(voids, VOID, np.rint(heights)).astype(">i2").tofile(folder / "N48W125.hgt")
    return folder / "N48W125.hgt"


def island(folder):
    """A float GeoTIFF in UTM with pixels of 1000 m. The sea and the lakes are NaN."""
    y, x = np.mgrid[:300, :340]
    from_middle = np.hypot(x - 190, y - 170)
    is_water = (from_middle > 125) | ((from_middle > 50) & (plain.hills(340, 300) > 170))
    heights = np.where(is_water, np.nan, scenes.mountains(340, 300)).astype("f4")
    return geotiff(folder / "island.tif", heights, 1000)


def geotiff(path, heights, pixel):
    """In UTM, with square pixels of this many meters."""
    # The keys say: projected, pixels are areas, UTM zone 33 north, meters.
    keys = [1, 1, 0, 4, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 32633, 3076, 0, 1, 9001]
    pixel_scale, tie_point, key_directory = 33550, 33922, 34735
    tifffile.imwrite(path, heights, extratags=[
        (pixel_scale, "d", 3, (pixel, pixel, 0)), (tie_point, "d", 6, (0, 0, 0, 25e4, 43e5, 0)),
        (key_directory, "H", len(keys), keys)])
    return path

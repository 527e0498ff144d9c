"""Generated line art: black on white and antialiased, as 8-bit levels."""
import numpy as np
from scipy import interpolate, ndimage, spatial


def pen(width, height, tracks, radii):
    """Each track is an array of (x, y), where whole numbers are the pixels' centers."""
    pixels = np.dstack(np.mgrid[:height, :width][::-1])
    gaps = []
    for track, radius in zip(tracks, radii):
        distance, nearest = spatial.KDTree(track).query(pixels)
        gaps.append(distance - np.broadcast_to(radius, len(track))[nearest])
    return np.rint(255 * np.clip(np.min(gaps, axis=0) + 0.5, 0, 1))


def curve(*points):
    spline = interpolate.make_interp_spline(range(len(points)), points, k=min(3, len(points) - 1))
    return spline(np.linspace(0, len(points) - 1, 200 * len(points)))


def handwriting():
    """The word "left", from a pen that presses harder on the way down, with a rough edge."""
    tracks = [curve((14, 150), (48, 112), (70, 48), (54, 24), (40, 60), (46, 134), (70, 152),
                    (102, 126), (108, 100), (90, 102), (90, 140), (116, 152), (152, 112), (174, 48),
                    (160, 22), (146, 60), (146, 140), (142, 200)),
              curve((226, 44), (216, 100), (218, 146), (240, 150), (264, 128)),
              curve((190, 92), (224, 84), (258, 82))]
    radii = [3.4 + 1.4 * np.sin(np.angle(np.gradient(track @ (1, 1j)))) for track in tracks]
    grain = np.random.default_rng(1).normal(0, 90, (220, 280))
    scan = ndimage.gaussian_filter(pen(280, 220, tracks, radii) + grain, 0.9)
    return np.rint(np.interp(scan, (60, 195), (0, 255)))


def streets():
    """A slanting grid with two avenues and a round square."""
    tracks = [curve((x + 20, -9), (x - 14, 229)) for x in (36, 96, 246)]
    tracks += [curve((-9, y - 18), (289, y + 22)) for y in (42, 105, 172)]
    tracks += [curve((112, 229), (172, 112), (200, -9)), curve((172, 112), (173, 112))]
    return pen(280, 220, tracks, [3, 5, 2.5, 3, 8, 4, 6.5, 15])


def pebbles():
    discs = [(52, 58, 38), (108, 76, 29), (136, 118, 27), (190, 52, 30), (236, 76, 27),
             (48, 164, 31), (96, 178, 22), (184, 150, 36), (244, 178, 20), (250, 24, 13)]
    return pen(280, 220, [[disc[:2]] for disc in discs], [disc[2] for disc in discs])

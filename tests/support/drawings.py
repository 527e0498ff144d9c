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


def cottage():
    """A scene of 600 × 420 pixels whose lines have gaps, and a dab of color for each part."""
    def arc(x, y, across, down, start=0, end=360):
        angles = np.radians(np.linspace(start, end, 900))
        return np.c_[x + across * np.cos(angles), y + down * np.sin(angles)]

    def line(*corners):
        return np.vstack([curve(*pair) for pair in zip(corners, corners[1:])])

    tracks = [line((110, 212), (111, 330), (176, 332)), line((188, 332), (310, 330), (309, 214)),
              line((84, 204), (206, 92), (338, 203), (230, 204)), line((218, 205), (84, 204)),
              line((262, 130), (262, 96), (290, 96), (290, 158)),
              line((140, 330), (141, 252), (188, 251), (189, 322)),
              line((226, 238), (282, 238), (282, 288), (226, 288), (226, 248)),
              arc(505, 70, 40, 40, 10, 354), arc(455, 200, 66, 60, 112, 424),
              curve((440, 250), (442, 300), (432, 346)), curve((472, 250), (470, 300), (482, 346)),
              curve((432, 346), (456, 350), (482, 346)), curve((430, 246), (456, 252), (484, 246)),
              curve((-5, 300), (50, 284), (102, 288)), curve((318, 296), (380, 306), (434, 300)),
              curve((478, 296), (540, 282), (605, 290)),
              curve((142, 338), (126, 376), (84, 425)), curve((188, 336), (196, 380), (180, 425)),
              curve((40, 96), (28, 74), (54, 58), (78, 38), (116, 46), (146, 62), (136, 94)),
              curve((128, 98), (90, 100), (50, 98))]
    radii = [1.5 + 0.7 * np.sin(np.linspace(0, np.pi, len(track))) for track in tracks]
    dabs = {"#8fd0ee": [(380, 70)], "#e2504a": [(205, 165)], "#fde3c8": [(208, 305)],
            "#8cc152": [(330, 380), (45, 350)], "#3b9c7a": [(455, 195)], "#ffffff": [(88, 72)],
            "#f9dc5c": [(505, 70), (254, 263)], "#b9784e": [(456, 305), (164, 290), (276, 115)],
            "#d4d4d8": [(158, 385)]}
    return pen(600, 420, tracks, radii), dabs


def dab(size, dabs, radius=5):
    """Colors and alpha of round dabs, given as {"#rrggbb": [(x, y), ...]}."""
    colors, alpha = np.zeros(size + (3,)), np.zeros(size)
    rows, columns = np.ogrid[:size[0], :size[1]]
    for name, places in dabs.items():
        for x, y in places:
            inside = np.hypot(columns - x, rows - y) <= radius
            colors[inside], alpha[inside] = list(bytes.fromhex(name[1:])), 255
    return colors, alpha

"""Generated pictures to work on, the same every time."""
import numpy as np
from scipy import ndimage


def mountains(width=720, height=440, seed=5):
    """Heights in metres: ridges and valleys that fall to a sea in the south-west."""
    random = np.random.default_rng(seed)
    heights, weight = np.zeros((height, width)), 1.0
    for octave in range(7):
        size = 3 * 2 ** octave
        noise = random.normal(size=(size + 1, size * width // height + 1))
        smooth = ndimage.zoom(noise, (height / noise.shape[0], width / noise.shape[1]))
        ridges = np.clip(np.abs(smooth), 0, 2) / 2
        heights += ridges * weight / 2.1 ** octave
        weight = np.clip(0.35 + 1.5 * heights, 0, 1)
    y, x = np.mgrid[:height, :width]
    inland = np.clip(x / width + 1 - y / height - 0.05, 0, 1.1)
    return np.maximum(0, 2000 * (heights + 0.25) * inland - 260)


def maze(columns=21, rows=14, cell=24, wall=6, seed=1):
    """White passages and black walls, as 8-bit levels."""
    random = np.random.default_rng(seed)
    picture = np.zeros((rows * cell + wall, columns * cell + wall))
    seen, trail = {(0, 0)}, [(0, 0)]
    while trail:
        x, y = trail[-1]
        ways = [(u, v) for u, v in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1))
                if 0 <= u < columns and 0 <= v < rows and (u, v) not in seen]
        if not ways:
            trail.pop()
            continue
        u, v = ways[random.integers(len(ways))]
        picture[min(y, v) * cell + wall:(max(y, v) + 1) * cell,
                min(x, u) * cell + wall:(max(x, u) + 1) * cell] = 255
        seen.add((u, v))
        trail.append((u, v))
    return picture


def shapes(width=480, height=320):
    """A black ring, bar and dot on white, antialiased, as 8-bit levels."""
    y, x = np.mgrid[:height, :width] * (480 / width)
    ring = np.abs(np.hypot(x - 150, y - 150) - 70) - 9
    bar = np.hypot(x - np.clip((x + y - 170 + 340) / 2, 310, 400),
                   y - np.clip((x + y + 170 - 340) / 2, 140, 230)) - 12
    dot = np.hypot(x - 370, y - 60) - 16
    return np.round(255 * np.clip(np.minimum.reduce([ring, bar, dot]) * width / 480 + 0.5, 0, 1))


def fantasy(width=640, height=440):
    """8-bit heights of an island, and paint for over them: colors, and alpha. A forest lies in
    the east."""
    y, x = np.mgrid[:height, :width]
    dome = 1.15 - np.hypot(x / width - 0.5, y / height - 0.5) * 2.4
    hills = mountains(width, height, seed=3) / 1500
    hills = hills + hills[::-1, ::-1]
    heights = np.round(np.clip(dome * 130 + (hills - hills.mean()) * 110, 0, 255))
    noise = np.random.default_rng(2).normal(size=(height, width))
    fringe = 0.55 * width * ndimage.gaussian_filter(noise, 7)
    forest = np.hypot(x - 0.66 * width, (y - 0.45 * height) * 0.7) + fringe < 0.075 * width
    crowns = 1 + 0.9 * ndimage.gaussian_filter(noise, 1.3)
    return heights, np.clip(crowns[..., None] * [45, 100, 50], 0, 255), 235 * forest * (heights > 0)

"""Line drawings with gaps, and how well their areas are found again."""
import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage
from skimage import morphology

import drawings

SIDE = 1200


def _blob(random, center, radius):
    angles = np.sort(random.uniform(0, 0.6, 7) + np.arange(7)) * 2 * np.pi / 7
    corners = center + radius * random.uniform(0.55, 1.2, (7, 1)) * np.c_[np.cos(angles),
                                                                          np.sin(angles)]
    if random.random() < 0.35:
        return np.vstack([corners, corners[:1]])
    return np.vstack([(smooth := drawings.curve(*corners, *corners, *corners))[
        len(smooth) // 3:len(smooth) // 3 + len(smooth) * 7 // 20:10], smooth[len(smooth) // 3]])


def generated(seed, side=SIDE):
    """Shapes that hide one another, with folds and hairs that end in the open. As 8-bit levels."""
    random = np.random.default_rng(seed)
    page = Image.new("L", (2 * side, 2 * side), 255)
    pen = ImageDraw.Draw(page)
    for radius in np.sort(random.uniform(90, 420, round(30 * (side / SIDE) ** 2)))[::-1]:
        center, width = random.uniform(0.1, 1.9, 2) * side, int(random.integers(4, 13))
        outline = _blob(random, center, radius)
        pen.polygon(outline.ravel().tolist(), 255)
        pen.line(outline.ravel().tolist(), 0, width, joint="curve")
        for start in random.choice(outline, random.integers(0, 4)):
            end = start + (center - start) * random.uniform(0.2, 0.7) + random.normal(0, 15, 2)
            fold = drawings.curve(start, (start + end) / 2 + random.normal(0, 8, 2), end)[::30]
            pen.line(fold.ravel().tolist(), 0, max(width // 2, 4), joint="curve")
    return np.array(page.reduce(2))


def enlarged(path):
    """A file's drawing on white, with SIDE pixels along its longer side."""
    picture = Image.open(path).convert("RGBA")
    page = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("L")
    size = [round(SIDE * each / max(page.size)) for each in page.size]
    return np.array(page.resize(size, Image.Resampling.LANCZOS))


class Trial:
    """The true areas are the regions of paper with a point 8 pixels from ink. `cut` is the drawing
    with a round gap in its thin lines about every 150 pixels, and `dots` has a point in each area.
    """

    def __init__(self, levels, seed):
        random = np.random.default_rng(seed)
        ink = levels < 128
        regions = ndimage.label(~ink)[0]
        depths = ndimage.distance_transform_edt(~ink)
        kept = np.unique(regions[depths >= 8])
        self.areas = np.where(np.isin(regions, kept), np.searchsorted(kept, regions) + 1, 0)
        self.paper, self.count = self.areas > 0, len(kept)
        depths = np.minimum(depths, ndimage.distance_transform_edt(np.pad(~ink, 1))[1:-1, 1:-1])
        self.dots = ndimage.maximum_position(depths, self.areas, range(1, self.count + 1))
        middles = morphology.skeletonize(ink)
        thin = np.argwhere(middles & (ndimage.distance_transform_edt(ink) <= 4))
        self.cut = levels.copy()
        rows, columns = np.ogrid[:levels.shape[0], :levels.shape[1]]
        places = random.choice(thin, len(thin) // 150, replace=False)
        for index, (y, x) in enumerate(places):
            while index and np.hypot(*(places[:index] - (y, x)).T).min() < 20:
                y, x = places[index] = random.choice(thin)  # two gaps must not become one
            near = np.s_[max(y - 6, 0):y + 7, max(x - 6, 0):x + 7]
            radius = random.integers(3, 7)
            self.cut[near][np.hypot(rows[near[0]] - y, columns[:, near[1]] - x) <= radius] = 255

    def marks(self):
        """Colors and alpha, with a dot of another color in each area."""
        colors = np.zeros(self.cut.shape + (4,), "u1")
        for index, (y, x) in enumerate(self.dots):
            colors[max(y - 2, 0):y + 3, max(x - 2, 0):x + 3] = index, 37 * index % 256, 200, 255
        return colors[..., :3], colors[..., 3]

    def right(self, labels):
        """For each area, whether its intersection over union is at least 0.9. Only the paper of
        the true areas counts: the slivers between them have no mark, and must take some color."""
        found = np.unique(labels[self.paper], return_inverse=True)[1]
        both = np.zeros((self.count + 1, found.max() + 1))
        np.add.at(both, (self.areas[self.paper], found), 1)
        union = both.sum(axis=0) + both.sum(axis=1, keepdims=True) - both
        return (both / np.maximum(union, 1)).max(axis=1)[1:] >= 0.9

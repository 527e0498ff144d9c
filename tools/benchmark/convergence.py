"""Prints the table of convergence in docs/algorithms.md. Run it with tools/in-gimp."""
import itertools
from typing import Any

import numpy as np
from PIL import Image
from skimage import data

import furlong
import inputs

SIDES = 256, 512
# The parallel transform would take most of the time on larger pictures.
LARGEST_PARALLEL = 256


def flat(side: int) -> Any:
    return np.zeros((side, side))


def ball(side: int) -> Any:
    y, x = np.ogrid[:side, :side]
    return np.sqrt(np.maximum((side / 2) ** 2 - (x - side / 2) ** 2 - (y - side / 2) ** 2, 0))


def photograph(side: int) -> Any:
    return np.asarray(Image.fromarray(data.camera()).resize((side, side), Image.Resampling.BOX))


def terrain(side: int) -> Any:
    """In 256 levels, as the pictures of the thesis are."""
    heights = inputs.alps(side)
    return 255 * (heights - heights.min()) / np.ptp(heights)


def measure(ground: str, levels: Any, seeds: list[tuple[int, int]], **metric: str) -> None:
    """Prints the means over runs that have one of the seeds each."""
    layer = furlong.new_layer(np.round(levels), "u16")

    def means(algorithm: str) -> tuple[float, float]:
        runs = [furlong.call("distance-map", layer, seeds="points", points=seed,
                             algorithm=algorithm, **metric) for seed in seeds]
        return (float(np.mean([run.passes for run in runs])),
                float(np.mean([run.updates for run in runs])) / levels.size)

    scans, *queues = map(means, ["sequential", "ordered", "priority-queue"])
    parallel = f"{means('parallel')[0]:.0f}" if len(levels) <= LARGEST_PARALLEL else ""
    print(f"| {ground} | {levels.shape[1]} × {len(levels)} | `{[*metric.values()][-1]}` |",
          f"{scans[0]:.0f} | {parallel} |", *(f"{run[1]:.1f} |" for run in (scans, *queues)),
          flush=True)
    layer.get_image().delete()


print("| Ground | Size | Metric or mask | Scans | Parallel passes | Updates: `sequential` |",
      "`ordered` | `priority-queue` |\n|---|---|---|--:|--:|--:|--:|--:|")
for make, name in [(flat, "dtocs"), (ball, "dtocs"), (photograph, "dtocs"), (terrain, "dtocs"),
                   (terrain, "wdtocs")]:
    for side in SIDES:
        places = range(side // 6, side, side // 3)[:3]
        measure(make.__name__.capitalize(), make(side), [*itertools.product(places, places)],
                metric=name)
for mask, width, height in [("5,7,11", 4, 3), ("a1,c1", 4, 3), ("a2,c1", 4, 3), ("c1", 4, 3),
                            ("c1", 256, 3), ("c1", 256, 256)]:
    measure("Open", np.zeros((height, width)), [(width // 2, height // 2)], metric="chamfer",
            mask=mask)

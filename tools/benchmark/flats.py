"""The part of tools/bench that times Color Line Art."""
import time
from typing import Any

import numpy as np
from scipy import ndimage
from skimage.segmentation import watershed

import furlong
import line_art
from timing import compare, compare_heading, figures, heading, judge, ms, peer, row, task

LEAST_RATIO, MOST_BYTES, MOST_GROWTH, MOST_WAIT = 8, 20, 13, 0.1


def flood(levels: Any, markers: Any) -> Any:
    return watershed(-ndimage.distance_transform_edt(levels >= 128), markers)


def whole_call(layer: Any, **arguments: Any) -> float:
    start = time.perf_counter()
    result = furlong.call("color-line-art", layer, **arguments).layer
    seconds = time.perf_counter() - start
    layer.get_image().remove_layer(result)
    return seconds


def flats() -> None:
    trial = line_art.Trial(line_art.generated(0), 0)
    page = np.tile(trial.cut, (3, 3))
    colors, alpha = np.tile(trial.marks()[0], (3, 3, 1)), np.tile(trial.marks()[1], (3, 3))
    layer = furlong.new_layer(page, rgb=True)
    layer.get_image().undo_disable()
    marks = furlong.add_layer(layer.get_image(), colors, alpha)
    theirs = peer(flood, page, ndimage.label(alpha)[0], runs=1).seconds
    compare_heading()
    for name, arguments in ("with marks", {"marks_drawable": marks}), ("without", {}):
        compare(f"Color Line Art, 3600², {name}, the whole call",
                min(whole_call(layer, **arguments) for _ in range(3)),
                "Distance transform and `watershed`", theirs, LEAST_RATIO)
    layer.get_image().delete()

    heading("Job", "Time", f"With 10× the pixels (target {MOST_GROWTH}×)",
            f"Bytes a pixel (target {MOST_BYTES})")
    small, large = (figures(task("color-line-art --runs=2", np.tile(trial.cut, tiles)))
                    for tiles in ((2, 2), (5, 8)))
    row("Color Line Art, 2400²", ms(small["seconds"]),
        judge(large["seconds"] / small["seconds"], MOST_GROWTH, "×"),
        judge(large["bytes-per-pixel"], MOST_BYTES))

    heading("A dab on 3500 × 5000, until its picture",
            f"Milliseconds (target {1000 * MOST_WAIT:g})")
    for name, view in ("The whole page", "--step=5"), ("Zoomed to 100 %", "--window=1000"):
        dab = figures(task(f"color-line-art --dabs=60 {view}",
                           np.tile(trial.cut, (5, 3))[:5000, :3500].copy()))
        row(name, judge(1000 * dab["seconds"], 1000 * MOST_WAIT))

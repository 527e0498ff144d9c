"""The part of tools/bench that times center lines, thickness and parts, as whole tasks."""
from typing import Any

import numpy as np
from PIL import Image
from scipy import ndimage
from skimage import data
from skimage.morphology import medial_axis
from skimage.segmentation import watershed

import inputs
from awkward import inked
from timing import compare, compare_heading, figures, heading, judge, ms, peer, row, task

SIDE, LARGE_SIDE = 4096, 12953
LEAST_RATIO, MOST_MAPS, MOST_BYTES, MOST_GROWTH = 10, 20, 24, 13


def enlarged(levels: Any, side: int) -> Any:
    picture = Image.fromarray(np.asarray(levels, np.float32))
    return np.asarray(picture.resize((side, side), Image.Resampling.BICUBIC))


def text(side: int) -> inputs.Seeds:
    """A scanned page, with its uneven light taken out."""
    page = data.page().astype(float)
    return np.asarray(enlarged(page / ndimage.gaussian_filter(page, 12), side) < 0.85)


def blobs(side: int) -> inputs.Seeds:
    noise = ndimage.gaussian_filter(inputs.random().normal(size=(256, 256)), 8)
    return np.asarray(enlarged(noise, side) > 0)


def disc(side: int) -> inputs.Seeds:
    y, x = np.ogrid[:side, :side]
    return np.asarray(np.hypot(x - side / 2 + 0.3, y - side / 2) < 0.49 * side)


def ours(inside: inputs.Seeds, *renders: str) -> list[dict[str, float]]:
    """The rendering `values` is a distance map's, which holds the depths of the shapes."""
    jobs = ["distance-map seeds=light render=values" if render == "values"
            else f"shapes render={render}" for render in renders]
    runs = [task(f"{job} --runs=3 --gray", inked(inside)) for job in jobs]
    assert not any(run.returncode for run in runs), [run.stderr for run in runs]
    return [figures(run) for run in runs]


def flood(inside: inputs.Seeds) -> Any:
    """It is given no markers, so it starts from every peak and spends no time on choosing."""
    return watershed(-ndimage.distance_transform_edt(inside), mask=inside)


def against_peers() -> None:
    compare_heading()
    for make in [text, blobs]:
        inside = make(SIDE)
        lines, parts, thickness = ours(inside, "center-lines", "part-labels", "thickness")
        axis, basins = peer(medial_axis, inside, runs=1), peer(flood, inside, runs=1)
        assert thickness["count"] == ndimage.label(axis.answer, np.ones((3, 3)))[1]
        assert thickness["count"] <= min(lines["count"], parts["count"])
        compare(f"Center lines, {make.__name__}", lines["seconds"], "`medial_axis`", axis.seconds,
                LEAST_RATIO)
        compare(f"Parts, {make.__name__}", parts["seconds"], "Distance transform and `watershed`",
                basins.seconds, LEAST_RATIO)


def against_the_map() -> None:
    heading("Shapes", "Distance map", "Thickness", f"Ratio (target {MOST_MAPS}×)")
    for make in [text, blobs, disc]:
        depths, thickness = (run["seconds"] for run in ours(make(SIDE), "values", "thickness"))
        row(make.__name__, ms(depths), ms(thickness), judge(thickness / depths, MOST_MAPS, "×"))


def growth() -> None:
    heading("Job", "Time", f"With 10× the pixels (target {MOST_GROWTH}×)",
            f"Bytes a pixel (target {MOST_BYTES})")
    renders = ["center-lines", "thickness", "part-labels"]
    for make in [text, blobs]:
        for render, small, large in zip(renders, ours(make(SIDE), *renders),
                                        ours(make(LARGE_SIDE), *renders)):
            row(f"`{render}`, {make.__name__}", ms(small["seconds"]),
                judge(large["seconds"] / small["seconds"], MOST_GROWTH, "×"),
                judge(small["bytes-per-pixel"], MOST_BYTES))


def shapes() -> None:
    against_peers()
    against_the_map()
    growth()

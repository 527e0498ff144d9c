"""The part of tools/bench that times mosaics and stipples, as whole tasks."""
import numpy as np
from PIL import Image
from skimage import data
from skimage.segmentation import slic

from timing import compare, compare_heading, figures, heading, judge, ms, ours, peer, row, task

SIDE, LEAST_RATIO, MOST_FIELDS, MOST_BYTES = 2048, 5, 40, 32


def cells() -> None:
    photo = np.array(Image.fromarray(data.astronaut()).resize((SIDE, SIDE),
                                                              Image.Resampling.BICUBIC))
    crowded = "voronoi --runs=3 seeds=random spacing=64 density=detail relax=5"
    jobs = {"Mosaic by color": f"{crowded} render=average metric=color-dtocs height-range=1600",
            "Mosaic": f"{crowded} render=average grout=3",
            "Stained glass with a path": f"{crowded} render=average metric=color-dtocs grout=5 "
                                         "height-range=800 smoothing=10 create-path=1",
            "Stones": f"{crowded} render=stones grout=3",
            "51,782 stipples, 30 rounds":
            "voronoi --runs=3 seeds=random spacing=9 density=dark relax=30 render=dots "
            "line-width=6"}
    runs = {name: figures(task(job, photo)) for name, job in jobs.items()}
    theirs = peer(slic, photo, int(runs["Mosaic"]["cell-count"]), runs=1).seconds
    compare_heading()
    for name in "Mosaic by color", "Mosaic":
        compare(f"{name}, 2048²", runs[name]["seconds"], "`slic`", theirs, LEAST_RATIO)
    field = ours("euclidean", np.random.default_rng(0).random((SIDE, SIDE)) < 1 / 81,
                 "--mode=labels").seconds
    heading("Job, 2048²", "Time", f"Labeled fields (target {MOST_FIELDS})",
            f"Bytes a pixel (target {MOST_BYTES})")
    for name, run in runs.items():
        row(name, ms(run["seconds"]),
            judge(run["seconds"] / field, MOST_FIELDS) if "stipples" in name else "",
            judge(run["bytes-per-pixel"], MOST_BYTES))

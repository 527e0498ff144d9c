"""The part of tools/bench that sets travel at any angle against scikit-fmm's fast marching."""
import numpy as np
import skfmm

import inputs
from timing import Run, agree, compare, compare_heading, heading, judge, ms, ours, peer, row

SIDE, TEN_TIMES_THE_PIXELS = 2048, 6476
# The Alps have this pixel size in meters when they are scaled to SIDE.
PIXEL = 29.3
MOST_BYTES, MOST_GROWTH = 40, 13


def field(metric: str, heights: inputs.Heights, *options: str) -> Run:
    pixel = 1 if metric == "cost" else PIXEL * SIDE / len(heights)
    return ours(metric, heights, "--any-angle", f"--pixel-size={pixel}", *options)


def fast_marching(costs: inputs.Heights) -> Run:
    front = np.ones(costs.shape)
    front[len(costs) // 2, len(costs) // 2] = 0
    return peer(skfmm.travel_time, front, 1 / costs.astype(float), runs=3)


def angles() -> None:
    heights = inputs.alps(SIDE)
    theirs = fast_marching(heights)
    runs = {metric: field(metric, heights) for metric in ["cost", "hiking", "wdtocs", "wheeled"]}
    y, x = np.ogrid[:SIDE, :SIDE]
    # Near the seed the two disagree by more: each is 1 % from the truth, in opposite directions.
    far = np.hypot(x - SIDE // 2, y - SIDE // 2) >= 200
    agree(runs["cost"].answer[far], theirs.answer[far], 0.015)
    compare_heading()
    for metric, run in runs.items():
        compare(f"`{metric}` at any angle, whole field", run.seconds, "scikit-fmm `travel_time`",
                theirs.seconds, {"cost": 8, "hiking": 4}.get(metric, 0))

    heading("At any angle", f"With 10× the pixels (target {MOST_GROWTH}×)",
            f"Bytes a pixel (target {MOST_BYTES})", "Route between opposite corners",
            "Its bytes a pixel")
    for metric in ["cost", "hiking"]:
        large = field(metric, inputs.alps(TEN_TIMES_THE_PIXELS), "--runs=2")
        route = field(metric, heights, "--mode=route", "--runs=2")
        row(f"`{metric}`", judge(large.seconds / runs[metric].seconds, MOST_GROWTH, "×"),
            judge(runs[metric]["bytes-per-pixel"], MOST_BYTES), ms(route.seconds),
            judge(route["bytes-per-pixel"], MOST_BYTES))

    heading("Awkward costs", "8 neighbors", "Any angle")
    for make in inputs.CLIFFS:
        costs = make(SIDE)
        row(make.__name__, ms(ours("cost", costs, "--runs=2").seconds),
            ms(field("cost", costs, "--runs=2").seconds))

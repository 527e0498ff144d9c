"""The parts of tools/bench. docs/performance.md describes the method."""
import os
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import cv2
import numpy as np
from scipy import ndimage
from skimage import graph

import any_angle
import effects
import inputs
import travel
import whole_calls
from timing import BUILD, INPUT, agree, compare, compare_heading, heading, mean, ms, ours, peer, row

FLAT_SIDE, SURFACE_SIDE = 4096, 2048


def opencv(seeds: inputs.Seeds, mask: int) -> Any:
    return peer(cv2.distanceTransform, (~seeds).astype(np.uint8), cv2.DIST_L2, mask)


def scipy_with_indices(others: inputs.Seeds) -> Any:
    return ndimage.distance_transform_edt(others, return_indices=True)[0]


def mcp(costs: inputs.Heights) -> Any:
    return graph.MCP_Geometric(costs).find_costs([(len(costs) // 2,) * 2])[0]


def flat() -> None:
    grids = [make(FLAT_SIDE) for make in inputs.USUAL]
    peers = {
        "OpenCV exact": [opencv(seeds, cv2.DIST_MASK_PRECISE) for seeds in grids],
        "OpenCV 3 × 3": [opencv(seeds, cv2.DIST_MASK_3) for seeds in grids],
        "OpenCV 5 × 5": [opencv(seeds, cv2.DIST_MASK_5) for seeds in grids],
        "SciPy Euclidean": [peer(ndimage.distance_transform_edt, ~s, runs=3) for s in grids],
        "SciPy with indices": [peer(scipy_with_indices, ~seeds, runs=3) for seeds in grids],
    }
    compare_heading()
    # The last figure is how far the metric itself may be from the peer's. A weight sequence is
    # worst near its seed.
    for job, metric, options, name, target, apart in [
        ("Euclidean", "euclidean", [], "OpenCV exact", 5, 1e-5),
        ("Euclidean with labels", "euclidean", ["--mode=labels"], "SciPy with indices", 20, 1e-6),
        ("Chamfer 3-4", "chamfer", ["--mask=3,4"], "OpenCV 3 × 3", 5, 0.06),
        ("Chamfer 5-7-11", "chamfer", ["--mask=5,7,11"], "OpenCV 5 × 5", 5, 0.01),
        ("Neighbourhood sequence", "neighborhood-sequence", [], "OpenCV exact", 1.5, 0.42),
        ("Weight sequence, 40 weights", "weight-sequence", [], "SciPy Euclidean", 2, 0.42),
    ]:
        runs = [ours(metric, seeds, *options) for seeds in grids]
        for run, theirs in zip(runs, peers[name]):
            agree(run.answer, theirs.answer, apart)
        compare(job, mean(runs), name, mean(peers[name]), target)
    for make in inputs.USUAL + inputs.AWKWARD:
        seeds = make(FLAT_SIDE)
        run, theirs = ours("euclidean", seeds), opencv(seeds, cv2.DIST_MASK_PRECISE)
        agree(run.answer, ndimage.distance_transform_edt(~seeds), 1e-6)
        compare(f"Euclidean, {make.__name__}", run.seconds, "OpenCV exact", theirs.seconds, 2)
    seeds = inputs.noise(FLAT_SIDE)
    compare("Neighbourhood sequence, noise", ours("neighborhood-sequence", seeds).seconds,
            "OpenCV exact", opencv(seeds, cv2.DIST_MASK_PRECISE).seconds, 0)
    compare("The limit: read the input, write the output",
            ours("euclidean", grids[0], "--mode=limit").seconds,
            "OpenCV exact", mean(peers["OpenCV exact"]), 0)


def surface() -> None:
    heights = inputs.alps(SURFACE_SIDE)
    field, cost = peer(mcp, heights, runs=3), ours("cost", heights)
    route = ours("cost", heights, "--mode=route")
    theirs = peer(graph.route_through_array, heights, (0, 0), (SURFACE_SIDE - 1,) * 2, runs=3)
    agree(cost.answer, field.answer)
    agree(route.answer, theirs.answer[1], 1e-6)
    compare_heading()
    compare("`cost`, whole field", cost.seconds, "`MCP_Geometric`", field.seconds, 12)
    compare("`wdtocs`, whole field", ours("wdtocs", heights).seconds, "the same", field.seconds, 10)
    compare("`hiking`, whole field", ours("hiking", heights, "--pixel-size=29.3").seconds,
            "the same", field.seconds, 0)
    compare("Route between opposite corners", route.seconds, "`route_through_array`",
            theirs.seconds, 15)


def cliffs() -> None:
    compare_heading()
    for make in inputs.CLIFFS:
        costs = make(SURFACE_SIDE)
        run, theirs = ours("cost", costs), peer(mcp, costs, runs=3)
        # scikit-image always steps diagonally between walls.
        agree(ours("cost", costs, "--cut-corners", "--runs=1").answer, theirs.answer)
        compare(f"`cost`, {make.__name__}", run.seconds, "`MCP_Geometric`", theirs.seconds, 3)


def scaling() -> None:
    """Targets: 13× the time and 11× the memory; 10 bytes for Euclidean, 24 for a surface."""
    heading("Metric", "Sides", "Time", "With 10× the pixels", "Memory", "Bytes a pixel")
    for metric in ["euclidean", "city-block", "chessboard", "octagonal", "chamfer",
                   "neighborhood-sequence", "weight-sequence", "wdtocs", "cost"]:
        is_flat = metric not in ("wdtocs", "cost")
        sides = (FLAT_SIDE, 12953) if is_flat else (SURFACE_SIDE, 6476)
        small, large = (ours(metric, inputs.dots(side) if is_flat else inputs.alps(side))
                        for side in sides)
        row(f"`{metric}`", f"{sides[0]}, {sides[1]}", ms(small.seconds),
            f"{large.seconds / small.seconds:.1f}×",
            f"{10 * large.bytes_per_pixel / small.bytes_per_pixel:.1f}×",
            f"{small.bytes_per_pixel:.1f}")


def picker() -> None:
    """Targets: 3× and 5 %."""
    heading("Metric", "Whole field", "First route", "Following the pointer")
    for metric in ["wdtocs", "hiking"]:
        field, first, pointer = (
            ours(metric, inputs.pyrenees(), "--pixel-size=80", "--min-height=0", mode).seconds
            for mode in ["--mode=field", "--mode=first-route", "--mode=pointer"])
        row(f"`{metric}`", ms(field), f"{ms(first)}, {first / field:.1f}×",
            f"{ms(pointer)}, {100 * pointer / field:.1f} %")


def algorithms() -> None:
    print(flush=True)
    inputs.write_pfm(INPUT, inputs.alps(647)[:512, :512])
    subprocess.run([BUILD / "tools" / "furlong-compare-algorithms", INPUT], check=True)


PARTS: list[Callable[[], None]] = [flat, surface, cliffs, scaling, picker, travel.travel,
                                   any_angle.angles, algorithms, whole_calls.gimp, effects.effects]


def main() -> None:
    known = {part.__name__: part for part in PARTS + [whole_calls.huge]}
    names = os.environ["FURLONG_PARTS"].split()
    if not set(names) <= set(known):
        sys.exit(f"Choose parts from: {' '.join(known)}")
    print(f"{len(os.sched_getaffinity(0))} cores; OpenCV {cv2.__version__} "
          f"on {cv2.getNumThreads()} threads")
    if not inputs.DATA:
        print("FURLONG_TEST_DATA is not set, so the terrain is generated.")
    for part in [known[name] for name in names] or PARTS:
        part()

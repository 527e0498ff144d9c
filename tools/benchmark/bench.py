"""The parts of tools/bench. docs/performance.md describes the method."""
import math
import os
import sys
from collections.abc import Callable
from typing import Any

import cv2
import numpy as np
from gi.repository import Gimp
from scipy import ndimage
from skimage import graph

import any_angle
import awkward
import cells
import effects
import flats
import furlong
import inputs
import shapes
import volumes
import waits
import whole_calls
from timing import (Run, agree, compare, compare_heading, heading, judge, mean, ms, opencv, ours,
                    peer, row)

FLAT_SIDE, SURFACE_SIDE = 4096, 2048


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
    # `apart` is the relative difference that the two metrics' definitions allow. A sequence reaches
    # √2 − 1 at a seed's diagonal neighbor.
    for job, metric, options, name, target, apart in [
        ("Euclidean", "euclidean", [], "OpenCV exact", 5, 1e-5),
        ("Euclidean with labels", "euclidean", ["--mode=labels"], "SciPy with indices", 20, 1e-6),
        ("Chamfer 3-4", "chamfer", ["--mask=3,4"], "OpenCV 3 × 3", 5, 0.06),
        ("Chamfer 5-7-11", "chamfer", ["--mask=5,7,11"], "OpenCV 5 × 5", 5, 0.01),
        ("Neighborhood sequence", "neighborhood-sequence", [], "OpenCV exact", 1.5, 0.42),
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
    compare("The limit: read the input, write the output",
            ours("euclidean", grids[0], "--mode=limit").seconds,
            "OpenCV exact", mean(peers["OpenCV exact"]), 0)


def processors() -> None:
    """Exact Euclidean distance on each CPU level. Targets, from the highest: 10×, 9× and 3×."""
    grids = [make(FLAT_SIDE) for make in (inputs.close_dots, inputs.single, inputs.text)]
    exact = [ndimage.distance_transform_edt(~seeds).astype(np.float32) for seeds in grids]
    theirs = [opencv(seeds, cv2.DIST_MASK_PRECISE) for seeds in grids]
    heading("Euclidean", "Dots", "One seed", "Text", "Geometric mean", "Against OpenCV")
    row("OpenCV exact", *(ms(run.seconds) for run in theirs), ms(mean(theirs)), "")
    for level, name in [("avx512", "AVX-512"), ("avx2", "AVX2"), ("baseline", "Baseline")]:
        runs = [ours("euclidean", seeds, level=level) for seeds in grids]
        if runs[0].facts["cpu"] != level:
            row(name, "", "", "", "", "not on this processor")
            continue
        for run, answer in zip(runs, exact):
            agree(run.answer, answer, 0)
        row(name, *(ms(run.seconds) for run in runs), ms(mean(runs)),
            f"{mean(theirs) / mean(runs):.1f}×")
    limits = [ours("euclidean", seeds, "--mode=limit") for seeds in grids]
    row("Only converting the input to floats", *(ms(run.seconds) for run in limits),
        ms(mean(limits)), f"{mean(theirs) / mean(limits):.1f}×")


def minkowski() -> None:
    """Target: twice as fast as OpenCV's exact Euclidean distance, on the usual inputs."""
    compare_heading()
    runs, peers = [], []
    for make in inputs.USUAL + inputs.AWKWARD:
        seeds = make(FLAT_SIDE)
        run, theirs = ours("minkowski", seeds), opencv(seeds, cv2.DIST_MASK_PRECISE)
        agree(ours("minkowski", seeds, "--power=2", "--runs=1").answer, theirs.answer)
        # On a diagonal, the 3-norm is the sixth root of 2 times shorter.
        agree(run.answer, theirs.answer, 0.11)
        compare(f"Minkowski, {make.__name__}", run.seconds, "OpenCV exact", theirs.seconds, 0)
        if make in inputs.USUAL:
            runs.append(run)
            peers.append(theirs)
    compare("Minkowski", mean(runs), "OpenCV exact", mean(peers), 2)


def specks() -> None:
    compare_heading()
    for make in [inputs.noise, inputs.dithering]:
        seeds = make(FLAT_SIDE)
        theirs = opencv(seeds, cv2.DIST_MASK_PRECISE)
        for job, metric in [("Neighborhood sequence", "neighborhood-sequence"),
                            ("Weight sequence", "weight-sequence")]:
            run = ours(metric, seeds)
            agree(run.answer, theirs.answer, 0.42)
            compare(f"{job}, {make.__name__}", run.seconds, "OpenCV exact", theirs.seconds, 1.5)


def streets() -> None:
    """Whole calls around obstacles. Target: a sequence takes at most 3× a mask's time."""
    layer = furlong.new_layer(inputs.streets() * 255)

    def distances(metric: str) -> Run:
        run = peer(lambda: furlong.call("distance-map", layer, metric=metric, obstacles="dark",
                                        seeds="points", points=[512, 512]))
        return Run(run.seconds, run.answer.largest_distance)

    chamfer, sequence = distances("chamfer"), distances("weight-sequence")
    layer.get_image().delete()
    agree(sequence.answer, chamfer.answer, 0.05)
    heading("Around obstacles, whole call", "`chamfer`", "`weight-sequence`", "Times as long")
    row("Distance map", ms(chamfer.seconds), ms(sequence.seconds),
        f"{sequence.seconds / chamfer.seconds:.1f}×")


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
            f"{10 * large['bytes-per-pixel'] / small['bytes-per-pixel']:.1f}×",
            f"{small['bytes-per-pixel']:.1f}")


def picker() -> None:
    """Targets, against the whole field: 3× for the first route, and 5 % for following."""
    heading("Metric", "Whole field", "First route", "Following the pointer")
    for metric in ["wdtocs", "hiking"]:
        field, first, pointer = (
            ours(metric, inputs.pyrenees(), "--pixel-size=80", "--min-height=0", mode).seconds
            for mode in ["--mode=field", "--mode=first-route", "--mode=pointer"])
        row(f"`{metric}`", ms(field), f"{ms(first)}, {first / field:.1f}×",
            f"{ms(pointer)}, {100 * pointer / field:.1f} %")


def travel() -> None:
    heading("Metric", "Neighbors", "Whole field", "With friction and row sizes (target 1.5×)",
            "Bytes a pixel (target 30)", "Network of 50 towns (target 10×)")
    # Three seconds of arc in meters, at the tile's middle.
    pixel = ["--pixel-size=92.6", f"--pixel-width={92.6 * math.cos(math.radians(42.5))}"]
    for metric, neighbors in [("wdtocs", 8), ("hiking", 8), ("naismith", 8), ("wheeled", 8),
                              ("slope-table", 8), ("wdtocs", 16), ("hiking", 16)]:
        run = ours(metric, inputs.pyrenees(), *pixel, f"--neighbors={neighbors}",
                   "--min-height=-500", "--mode=slowed,field,network", "--runs=7")
        # The seeds and the obstacles, a byte each, exist before the program starts to count.
        row(f"`{metric}`", str(neighbors), ms(run["field"]),
            judge(run["slowed"] / run["field"], 1.5, "×"), judge(run["bytes-per-pixel"] + 2, 30),
            judge(run["network"] / run["field"], 10, "×"))


def algorithms() -> None:
    """Processor times on one thread, since the published algorithms use no more."""
    heights, seeds = inputs.alps(647)[:512, :512], inputs.single(512)
    grids: dict[str, Any] = {"dtocs": heights, "wdtocs": heights, "chamfer": seeds,
                             "neighborhood-sequence": seeds}
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-furlong-distance-map")
    names = Gimp.param_spec_choice_get_choice(procedure.find_argument("algorithm")).list_nicks()
    runs = {}
    heading("`algorithm`", *(f"`{metric}`" for metric in grids))
    # Recursive propagation refuses a layer of this size.
    for name in (name for name in names if name != "recursive"):
        times = []
        for metric, grid in grids.items():
            run = runs[name, metric] = ours(metric, grid, f"--algorithm={name}", "--threads=1",
                                            "--runs=3")
            if run.facts:
                agree(run.answer, runs["auto", metric].answer, 1e-6)
            times.append(ms(run["processor-seconds"]) if run.facts else "")
        row(f"`{name}`", *times)
    heading("Times as fast as `sequential`", "`dtocs`", "`wdtocs`")
    for name in "priority-queue", "auto":
        ratios = (runs["sequential", metric]["processor-seconds"]
                  / runs[name, metric]["processor-seconds"] for metric in ("dtocs", "wdtocs"))
        row(f"`{name}`", *(f"{ratio:.1f}" for ratio in ratios))


PARTS: list[Callable[[], None]] = [flat, processors, minkowski, specks, streets, surface, cliffs,
                                   scaling, picker, travel, any_angle.angles, algorithms,
                                   whole_calls.gimp, effects.effects, whole_calls.overhead,
                                   whole_calls.simplify, shapes.shapes, flats.flats, cells.cells,
                                   volumes.volumes, waits.waits]
ONLY_IF_NAMED: list[Callable[[], None]] = [awkward.awkward, whole_calls.huge, whole_calls.limit]


def main() -> None:
    known = {part.__name__: part for part in PARTS + ONLY_IF_NAMED}
    names = os.environ["FURLONG_PARTS"].split()
    if not set(names) <= set(known):
        sys.exit(f"Choose parts from: {' '.join(known)}")
    print(f"{len(os.sched_getaffinity(0))} cores; OpenCV {cv2.__version__} "
          f"on {cv2.getNumThreads()} threads")
    if not inputs.DATA:
        print("FURLONG_TEST_DATA is not set, so the terrain is generated.")
    for part in [known[name] for name in names] or PARTS:
        part()

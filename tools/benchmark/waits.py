"""The part of tools/bench for the jobs that people wait for, each beside its peer."""
from typing import Any

import cv2
import numpy as np

import any_angle
import awkward
import furlong
import inputs
from timing import agree, compare, compare_heading, heading, judge, mean, ms, opencv, ours, row
from whole_calls import in_turns, plug_in

FLAT_SIDE, ROUTE_SIDE, NETWORK_SIDE, SIMPLIFY_SIDE = 4096, 2400, 1201, 2048
N_TOWNS, POINT_BUDGET = 20, 100_000


def flat_metrics() -> None:
    grids = [make(FLAT_SIDE) for make in (inputs.close_dots, inputs.single, inputs.text)]
    # `apart` is the relative difference that the two metrics' definitions allow.
    for metric, options, name, distance, mask, target, apart in [
        ("chamfer", ["--mask=5,7,11"], "5 × 5", cv2.DIST_L2, cv2.DIST_MASK_5, 10, 0.01),
        ("neighborhood-sequence", [], "exact", cv2.DIST_L2, cv2.DIST_MASK_PRECISE, 5, 0.42),
        ("chessboard", [], "chessboard", cv2.DIST_C, cv2.DIST_MASK_3, 8, 0),
        ("city-block", [], "city block", cv2.DIST_L1, cv2.DIST_MASK_3, 8, 0),
    ]:
        runs = [ours(metric, seeds, *options) for seeds in grids]
        theirs = [opencv(seeds, mask, distance) for seeds in grids]
        for run, peer in zip(runs, theirs):
            agree(run.answer, peer.answer, apart)
        compare(f"`{metric}`", mean(runs), f"OpenCV {name}", mean(theirs), target)


def at_most(job: str, seconds: float, name: str, their_seconds: float, target: float) -> None:
    row(job, ms(seconds), name, ms(their_seconds), judge(seconds / their_seconds, target, "×"),
        f"{target:g}×")


def against_a_map(job: str, side: int, target: float, **arguments: Any) -> None:
    """A route's whole call at any angle, beside that of a map from the middle."""
    pixel = any_angle.PIXEL * any_angle.SIDE / side
    hike = dict(metric="hiking", any_angle=True, pixel_width=pixel, pixel_height=pixel)
    route, field = in_turns(
        [lambda layer: furlong.call("route", layer, **hike, **arguments),
         lambda layer: furlong.call("distance-map", layer, **hike, seeds="points",
                                    points=[side // 2] * 2)],
        np.rint(inputs.alps(side)).astype(np.uint16), 3)
    # The cost is shown, so that a faster route cannot hide that it is a worse one.
    at_most(f"{job}, {side}² ({route.answer.length:.0f} s of walking)", route.seconds,
            "A whole map", field.seconds, target)


def waits() -> None:
    heights = inputs.alps(any_angle.SIDE)
    compare_heading()
    flat_metrics()
    compare("`hiking` at any angle, whole field", any_angle.field("hiking", heights).seconds,
            "scikit-fmm `travel_time`", any_angle.fast_marching(heights).seconds, 4)

    heading("Job", "Time", "Against", "Its time", "Times as long", "At most")
    against_a_map("`hiking` route at any angle between corners", ROUTE_SIDE, 1,
                  points=[0, 0, ROUTE_SIDE - 1, ROUTE_SIDE - 1])
    against_a_map(f"Network of {N_TOWNS} towns at any angle", NETWORK_SIDE, 4, network=True,
                  points=inputs.random().integers(NETWORK_SIDE, size=2 * N_TOWNS).tolist())
    walls = any_angle.field("cost", inputs.hedges(any_angle.SIDE), "--runs=2")
    at_most("Thin walls of cost 10⁶ at any angle", walls.seconds, "The terrain's `cost` field",
            any_angle.field("cost", heights).seconds, 10)
    simplified, field = in_turns(
        [lambda layer: furlong.call("simplify", layer, point_budget=POINT_BUDGET), plug_in],
        awkward.photograph(SIMPLIFY_SIDE), 5)
    result = simplified.answer
    at_most(f"Simplify to {result.point_count:,} points ({result.psnr:.1f} dB)",
            simplified.seconds, "A distance map", field.seconds, 6)

"""The parts of the benchmark that go through GIMP."""
import os
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from gi.repository import Gegl, Gimp

import awkward
import furlong
import inputs
from timing import Run, agree, compare, compare_heading, heading, mean, ms, row


def layer_of(stored: Any, precision: str) -> Any:
    image = furlong.new_image(len(stored), len(stored), precision)
    layer = Gimp.Layer.new(image, "Input", len(stored), len(stored), Gimp.ImageType.GRAY_IMAGE,
                           100, Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    furlong.write(layer, stored)
    return layer


def black_on_white(seeds: inputs.Seeds) -> Any:
    return layer_of((~seeds).astype(np.uint8) * 255, "u8")


def plug_in(layer: Any) -> Any:
    return furlong.call("distance-map", layer).layer


def copy(layer: Any, start_gegl: bool = True) -> Any:
    image = layer.get_image()
    furlong.run("furlong-bench-copy", run_mode=Gimp.RunMode.NONINTERACTIVE, image=image,
                drawables=[layer], start_gegl=start_gegl)
    return image.get_layers()[0]


def bare_copy(layer: Any) -> Any:
    return copy(layer, start_gegl=False)


def merged(operation: str, **properties: Any) -> Callable[[Any], Any]:
    def merge(layer: Any) -> Any:
        effect = Gimp.DrawableFilter.new(layer, operation, "")
        for name, value in properties.items():
            effect.get_config().set_property(name, value)
        effect.update()
        layer.merge_filter(effect)
        return layer
    return merge


def best_of_five(action: Callable[[Any], Any], seeds: inputs.Seeds) -> Run:
    best = Run(np.inf, None)
    for _ in range(5):
        layer = black_on_white(seeds)
        start = time.perf_counter()
        result = action(layer)
        best.seconds = min(best.seconds, time.perf_counter() - start)
        best.answer = furlong.read(result)[0]
        layer.get_image().delete()
    return best


def gimp() -> None:
    grids = [make(4096) for make in inputs.USUAL]
    name = "GIMP's Distance Map, merged"
    own = [best_of_five(merged("gegl:distance-transform"), seeds) for seeds in grids]
    calls = [best_of_five(plug_in, seeds) for seeds in grids]
    live = [best_of_five(merged("furlong:distance-field"), seeds) for seeds in grids]
    for run, seeds in zip(calls + own, grids * 2):
        agree(run.answer[seeds], 0)
    compare_heading()
    compare("The whole plug-in call, 8-bit", mean(calls), name, mean(own), 1.2)
    compare("The live filter, merged", mean(live), name, mean(own), 2)


def in_turns(actions: list[Callable[[Any], Any]], stored: Any, runs: int) -> list[Run]:
    """The best time of each. They take turns, so that a busy spell slows them all alike."""
    best = [Run(np.inf, None) for _ in actions]
    for _ in range(runs):
        for action, run in zip(actions, best):
            layer = layer_of(stored, f"u{8 * stored.itemsize}")
            start = time.perf_counter()
            run.answer = action(layer)
            run.seconds = min(run.seconds, time.perf_counter() - start)
            layer.get_image().delete()
    return best


def overhead() -> None:
    """A distance map's whole call, beside a plug-in that only reads and writes."""
    heading("4096², 8-bit", "Distance map", "Only reading and writing", "Ratio",
            "The same with no `gegl_init`", "Ratio")
    for make in inputs.USUAL:
        stored = awkward.inked(make(4096))
        layer = layer_of(stored, "u8")
        agree(furlong.read(bare_copy(layer))[0] * 255, stored)
        layer.get_image().delete()
        ours, usual, bare = in_turns([plug_in, copy, bare_copy], stored, 9)
        row(make.__name__, ms(ours.seconds), ms(usual.seconds),
            f"{ours.seconds / usual.seconds:.2f}×", ms(bare.seconds),
            f"{ours.seconds / bare.seconds:.2f}×")


def simplify() -> None:
    """Both run with their default settings."""
    heading("2048²", "Simplify", "Distance map", "Ratio", "Points", "PSNR")
    for name, stored in [("Photograph", awkward.photograph(2048)),
                         ("Terrain, 16-bit", (inputs.alps(2048) * 10).astype(np.uint16)),
                         ("Shape", awkward.inked(inputs.shape(2048)))]:
        ours, distances = in_turns([lambda layer: furlong.call("simplify", layer), plug_in],
                                   stored, 5)
        row(name, ms(ours.seconds), ms(distances.seconds),
            f"{ours.seconds / distances.seconds:.1f}×", f"{ours.answer.point_count:,}",
            f"{ours.answer.psnr:.1f} dB")


def limit() -> None:
    """One job of 2³⁰ pixels, which needs 8 GB, and one with a row more."""
    side = 32768
    heading("Euclidean, 8-bit", "Memory cap", "Time", "Outcome")
    for height in side, side + 1:
        image = furlong.new_image(side, height)
        layer = Gimp.Layer.new(image, "Input", side, height, Gimp.ImageType.GRAY_IMAGE, 100,
                               Gimp.LayerMode.NORMAL)
        image.insert_layer(layer, None, 0)
        start = time.perf_counter()
        try:
            result = furlong.call("distance-map", layer, seeds="points", points=[0, 0])
            last_row = result.layer.get_buffer().get(Gegl.Rectangle.new(0, side - 1, side, 1), 1,
                                                     None, Gegl.AbyssPolicy.NONE)
            expected = np.hypot(np.arange(side), side - 1)
            agree(result.largest_distance, expected[-1])
            np.testing.assert_allclose(list(last_row), 255 * expected / expected[-1], atol=0.501)
            outcome = f"The largest distance is {result.largest_distance:.7g}."
        except furlong.Refused as refusal:
            outcome = str(refusal)
        cap = os.environ.get("FURLONG_MEMORY_LIMIT")
        row(f"{side} × {height}", f"{cap} MB" if cap else "none", ms(time.perf_counter() - start),
            outcome)
        image.delete()


def huge() -> None:
    def run(job: str, layer: Any, **arguments: Any) -> float:
        start = time.perf_counter()
        largest = furlong.call("distance-map", layer, **arguments).largest_distance
        row(job, ms(time.perf_counter() - start), f"{largest:.7g}")
        layer.get_image().delete()
        return float(largest)

    heading("Through GIMP", "Time", "Largest distance")
    agree(run("Euclidean, 16384², 8-bit", black_on_white(inputs.single(16384))), 8192 * 2 ** 0.5)
    run("`wdtocs`, 8192², 16-bit", layer_of(inputs.alps(8192), "u16"), metric="wdtocs",
        seeds="points", points=[4096, 4096])

"""The parts of the benchmark that go through GIMP."""
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from gi.repository import Gimp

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


def copy(layer: Any) -> Any:
    image = layer.get_image()
    furlong.run("furlong-bench-copy", run_mode=Gimp.RunMode.NONINTERACTIVE, image=image,
                drawables=[layer])
    return image.get_layers()[0]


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

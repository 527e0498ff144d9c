"""The part of the benchmark for outlines, bevels and selections: whole calls in GIMP."""
import ctypes
import pathlib
import re
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from gi.repository import Gegl, Gimp
from scipy import ndimage

import furlong
import inputs
from timing import Run, compare, compare_heading, heading, ms, row
from whole_calls import merged

SIDE = 2048
Action = Callable[[Any], Any]


def antialiased_shape() -> Any:
    """The alpha of the benchmark's usual shape."""
    return np.rint(255 * ndimage.gaussian_filter(inputs.shape(SIDE).astype(np.float32), 0.6))


def best(action: Action, alpha: Any, runs: int = 5, selected: bool = False) -> Run:
    """The answer is the area that the layer then covers, or else that is selected."""
    fastest = Run(np.inf, None)
    for _ in range(runs):
        layer = furlong.new_layer(np.full((SIDE, SIDE, 1), 180), alpha=alpha, rgb=True)
        image = layer.get_image()
        if selected:
            image.select_item(Gimp.ChannelOps.REPLACE, layer)
        start = time.perf_counter()
        action(layer)
        fastest.seconds = min(fastest.seconds, time.perf_counter() - start)
        fastest.answer = (furlong.read(image.get_selection())[0] if selected
                          else furlong.read(layer)[1]).sum()
        image.delete()
    return fastest


def resident(field: str) -> int:
    status = pathlib.Path("/proc/self/status").read_text()
    return 1024 * int(re.findall(field + r":\s*(\d+)", status)[0])


def bytes_per_pixel(operation: str, alpha: Any, encoding: str, dtype: str) -> float:
    """The most memory that the filter takes in a graph of this process, with GEGL's output."""
    Gegl.init(None)
    whole, graph = Gegl.Rectangle.new(0, 0, SIDE, SIDE), Gegl.Node()
    buffer = Gegl.Buffer.new(encoding, 0, 0, SIDE, SIDE)
    buffer.set(whole, encoding,
               np.repeat(alpha if dtype == "u1" else alpha / 255, 4).astype(dtype).tobytes())
    source, effect = graph.create_child("gegl:buffer-source"), graph.create_child(operation)
    source.set_property("buffer", buffer)
    source.link(effect)
    # The C library's free memory would hide some of what is taken.
    ctypes.CDLL(None).malloc_trim(0)
    pathlib.Path("/proc/self/clear_refs").write_text("5")
    before = resident("VmRSS")
    effect.blit_buffer(None, whole, 0, Gegl.AbyssPolicy.NONE)
    return (resident("VmHWM") - before) / SIDE ** 2


def dab(operation: str, **properties: float) -> Run:
    """The median time to paint a 20-pixel dab on 6000 × 4000, and draw it with 16 pixels around.

    The answer is the area that is then covered there.
    """
    Gegl.init(None)
    encoding, graph = "R'G'B'A u8", Gegl.Node()
    layer, screen = (Gegl.Buffer.new(encoding, 0, 0, 6000, 4000) for _ in range(2))
    layer.set(Gegl.Rectangle.new(0, 0, SIDE, SIDE), encoding,
              np.repeat(antialiased_shape(), 4).astype("u1").tobytes())
    source, effect = graph.create_child("gegl:buffer-source"), graph.create_child(operation)
    source.set_property("buffer", layer)
    for name, value in properties.items():
        effect.set_property(name.replace("_", "-"), value)
    source.link(effect)
    effect.blit_buffer(screen, Gegl.Rectangle.new(2900, 1900, 1500, 1000), 0, Gegl.AbyssPolicy.NONE)
    disc = np.clip(10 - np.hypot(*(np.mgrid[:20, :20] - 9.5)), 0, 1)
    pixels, times = np.repeat(np.rint(255 * disc), 4).astype("u1").tobytes(), []
    for step in range(21):
        x, y = 3000 + 61 * step, 2000 + 37 * step
        around = Gegl.Rectangle.new(x - 16, y - 16, 52, 52)
        start = time.perf_counter()
        layer.set(Gegl.Rectangle.new(x, y, 20, 20), encoding, pixels)
        effect.blit_buffer(screen, around, 0, Gegl.AbyssPolicy.NONE)
        times.append(time.perf_counter() - start)
    shown = np.frombuffer(screen.get(around, 1, encoding, Gegl.AbyssPolicy.NONE), "u1")
    return Run(float(np.median(times)), shown[3::4].sum() / 255)


def dabs() -> None:
    shadow = dab("gegl:dropshadow", x=0.0, y=0.0, radius=0.0, opacity=1.0, grow_radius=8.0)
    outline, bevel = dab("furlong:outline", width=8.0), dab("furlong:bevel")
    np.testing.assert_allclose([outline.answer, shadow.answer, bevel.answer],
                               np.pi * np.array([17.5, 17.5, 9.5]) ** 2, rtol=0.06)
    for job, run in ("A dab under an Outline of width 8", outline), ("A dab under Bevel", bevel):
        compare(job, run.seconds, "`gegl:dropshadow`, grown by 8", shadow.seconds, 1)


def effects() -> None:
    """Target: at most 32 bytes a pixel."""
    alpha = antialiased_shape()
    outlines = {width: best(merged("furlong:outline", width=float(width)), alpha)
                for width in (5, 50, 500)}
    shadow = best(merged("gegl:dropshadow", x=0.0, y=0.0, radius=0.0, opacity=1.0,
                         grow_radius=50.0), alpha, 2)
    border = best(lambda layer: furlong.call("reshape-selection", layer, operation="border",
                                             distance=200), alpha, selected=True)
    own_border = best(lambda layer: Gimp.Selection.border(layer.get_image(), 200), alpha, 2, True)
    np.testing.assert_allclose([outlines[50].answer, border.answer],
                               [shadow.answer, own_border.answer], rtol=0.02)
    compare_heading()
    compare("Outline, width 50", outlines[50].seconds, "`gegl:dropshadow`, grown by 50",
            shadow.seconds, 20)
    compare("Bevel", best(merged("furlong:bevel"), alpha).seconds, "`gegl:bevel`",
            best(merged("gegl:bevel"), alpha, 2).seconds, 10)
    compare("Border of 200", border.seconds, "Select ▸ Border", own_border.seconds, 4)
    dabs()
    heading("Outline's width", "Time", "For each million pixels of the result")
    for width, run in outlines.items():
        row(str(width), ms(run.seconds), ms(run.seconds * 1e6 / (SIDE + 2 * width) ** 2))
    heading("Filter", "Bytes a pixel, 8-bit", "Floating point")
    for name in "furlong:outline", "furlong:bevel", "furlong:bleed":
        row(f"`{name}`", *(f"{bytes_per_pixel(name, alpha, *pixels):.1f}"
                           for pixels in (("R'G'B'A u8", "u1"), ("RGBA float", "f4"))))

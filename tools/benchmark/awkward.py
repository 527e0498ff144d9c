"""Looks for sudden slowness: times every operation and rendering on awkward but ordinary pictures.

Each job runs through furlong-time-task, so GIMP's share is left out. Times are processor times, for
the same number of pixels. A job's usual time is the geometric mean over the usual pictures.
"""
import dataclasses
import math
import os
import re
import signal
import subprocess
from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from skimage import data

import inputs
from timing import TIME_TASK, figures, heading, ms, row, task

Picture: TypeAlias = NDArray[np.uint8]

SIDE = 1024
CLIFF = 10
# A job is stopped once it is this many times slower than usual.
PATIENCE = 30
STOPS = (signal.SIGXCPU, signal.SIGKILL)


def inked(ink: inputs.Seeds) -> Picture:
    return np.where(ink, 0, 255).astype(np.uint8)


def photograph(side: int = SIDE) -> Picture:
    return np.asarray(Image.fromarray(data.camera()).resize((side, side), Image.Resampling.BICUBIC))


def shape() -> Picture:
    return inked(inputs.shape(SIDE))


def dithering() -> Picture:
    return inked(~np.asarray(Image.fromarray(photograph()).convert("1")))


def checkerboard() -> Picture:
    y, x = np.ogrid[:SIDE, :SIDE]
    return inked((x + y) % 2 == 0)


def hatching() -> Picture:
    y, x = np.ogrid[:SIDE, :SIDE]
    return inked((x + y) % 6 < 2)


def corner() -> Picture:
    y, x = np.ogrid[:SIDE, :SIDE]
    return inked(x + y == 0)


def nearly_all() -> Picture:
    return inked(inputs.random().random((SIDE, SIDE)) > 1e-4)


def strip() -> Picture:
    return np.asarray(Image.fromarray(photograph()).resize((60000, 16), Image.Resampling.BICUBIC))


def upright_strip() -> Picture:
    return np.ascontiguousarray(strip().T)


def million_cells() -> Picture:
    """Seeds that do not touch, so each is a cell."""
    y, x = np.ogrid[:2000, :2000]
    return inked((x % 2 == 0) & (y % 2 == 0))


def spiral() -> Picture:
    return inked(np.isinf(inputs.spiral(SIDE)))


USUAL: list[Callable[[], Picture]] = [photograph, shape]
AWKWARD: list[Callable[[], Picture]] = [dithering, checkerboard, hatching, corner, nearly_all,
                                        strip, upright_strip, million_cells, spiral]

# FIRST and LAST stand for the first and the last light pixel, and MIDDLE for one between them.
AROUND = "seeds=points points=MIDDLE obstacles=dark cut-corners=1"
# Every rendering runs with its operation's first settings, and the first rendering with the others.
SETTINGS = {
    "distance-map": [
        "metric=chamfer", "metric=euclidean", "signed=1", "signed=1 antialias=1",
        "signed=1 pixel-width=2", "wrap-x=1 wrap-y=1", "metric=octagonal",
        "metric=neighborhood-sequence", "metric=weight-sequence", f"metric=chamfer {AROUND}",
        f"metric=euclidean {AROUND}", f"metric=weight-sequence {AROUND}", "metric=wdtocs",
        "metric=cost", "metric=hiking pixel-width=900 pixel-height=900 add-relief=1",
        "metric=wdtocs seeds=points points=MIDDLE", "metric=wdtocs any-angle=1",
        "metric=wdtocs any-angle=1 seeds=points points=MIDDLE"],
    "voronoi": [
        "", "cells=pixels", "cells=pixels render=borders", "metric=chamfer render=borders",
        "metric=chamfer cells=pixels render=borders", "metric=weight-sequence", "metric=wdtocs",
        "wrap-x=1 wrap-y=1", "seeds=random relax=3", "cells=colors", "render=average grout=3"],
    "route": [
        "points=FIRST,LAST", "points=FIRST,LAST metric=cost", "points=FIRST,LAST any-angle=1",
        "points=FIRST,MIDDLE,LAST network=1",
        "points=FIRST,LAST metric=chamfer obstacles=dark cut-corners=1",
        "points=FIRST,LAST metric=euclidean obstacles=dark cut-corners=1"],
    "simplify": ["", "point-budget=10000", "refine=0"],
    "outline": ["", "width=200 position=center", "metric=chessboard"],
    "bevel": ["", "width=200 draw=normal-map"],
    "reshape": ["", "operation=round"],
}
# These operations take the shape from alpha, so their pictures are opaque where they are dark.
EFFECTS = ["outline", "bevel", "bleed"]


@dataclasses.dataclass
class Outcome:
    seconds: float  # for SIDE × SIDE pixels
    is_stopped: bool = False
    refusal: str = ""


def jobs() -> Iterator[str]:
    """The program names its operations, so a new one or a new rendering is timed unasked."""
    listing = subprocess.run([TIME_TASK], capture_output=True, text=True, check=True).stdout
    for operation, *renderings in map(str.split, listing.splitlines()):
        first, *others = SETTINGS.get(operation, [""])
        for settings in ([f"{first} render={name}" for name in renderings] or [first]) + others:
            yield " ".join([operation, *settings.split()])


def time_job(job: str, picture: Picture, usual: float = 1) -> Outcome:
    light = np.flatnonzero(picture >= 128)
    for name, pixel in zip(["FIRST", "MIDDLE", "LAST"], light[[0, len(light) // 2, -1]]):
        job = job.replace(name, f"{pixel % picture.shape[1]},{pixel // picture.shape[1]}")
    scale = picture.size / SIDE ** 2
    patience = math.ceil(PATIENCE * usual * scale)
    is_effect = job.split()[0] in EFFECTS
    done = task(job, np.dstack([picture] * 3 + [255 - picture]) if is_effect else picture, patience)
    if -done.returncode in STOPS:
        return Outcome(patience / scale, is_stopped=True)
    if done.returncode < 0 or not done.stdout:
        raise RuntimeError(f"{job} failed: {done.stderr}")
    return Outcome(figures(done)["processor-seconds"] / scale, refusal=done.stderr.strip())


def awkward() -> None:
    """FURLONG_JOBS may hold a regular expression, to run only the jobs that match."""
    usual_pictures = [make() for make in USUAL]
    pictures = {make.__name__.replace("_", " "): make() for make in AWKWARD}
    heading("Job", "Usual time", "Slowest", f"Others over {CLIFF}×", "Refused")
    for job in filter(re.compile(os.environ.get("FURLONG_JOBS", "")).search, jobs()):
        times = [time_job(job, picture) for picture in usual_pictures]
        seconds = [time.seconds for time in times if not time.refusal]
        if not seconds:
            raise RuntimeError(f"{job} is refused: {times[0].refusal}")
        usual = float(np.exp(np.mean(np.log(seconds))))
        outcomes = {name: time_job(job, picture, usual) for name, picture in pictures.items()}
        ranked = sorted(((outcome.seconds / usual, name) for name, outcome in outcomes.items()),
                        reverse=True)
        slow = [f"{name} {'over ' * outcomes[name].is_stopped}{ratio:.1f}×"
                for place, (ratio, name) in enumerate(ranked) if place == 0 or ratio > CLIFF]
        row(f"`{job}`", ms(usual), slow[0], ", ".join(slow[1:]),
            ", ".join(name for name, outcome in outcomes.items() if outcome.refusal))

"""Runs our programs and the peers, and prints a table's rows."""
import dataclasses
import math
import os
import pathlib
import subprocess
import time
from collections.abc import Callable, Iterable
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

import inputs

BUILD = pathlib.Path(os.environ["FURLONG_BUILD"])
INPUT, OUTPUT = BUILD / "bench-in", BUILD / "bench-out.pfm"
TIME_TASK = BUILD / "tools" / "furlong-time-task"


@dataclasses.dataclass
class Run:
    seconds: float
    answer: Any
    facts: dict[str, str] = dataclasses.field(default_factory=dict)

    def __getitem__(self, name: str) -> float:
        """A figure that the program printed."""
        return float(self.facts[name])


def ours(metric: str, grid: inputs.Seeds | inputs.Heights, *options: str, level: str = "") -> Run:
    """The answer is the field, or a route's length. `level` is the highest CPU level to use."""
    inputs.write_pfm(INPUT, grid)
    OUTPUT.unlink(missing_ok=True)
    *lines, seconds = subprocess.run(
        [BUILD / "tools" / "furlong-bench", *options, metric, INPUT, OUTPUT],
        env={**os.environ, "FURLONG_CPU": level} if level else None,
        check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    facts = dict(line.split() for line in lines)
    answer = inputs.read_pfm(OUTPUT) if OUTPUT.exists() else float(facts.get("length", "nan"))
    INPUT.unlink()
    OUTPUT.unlink(missing_ok=True)
    return Run(float(seconds), answer, facts)


def task(job: str, samples: NDArray[np.uint8],
         patience: int | str = "unlimited") -> "subprocess.CompletedProcess[str]":
    """Runs an operation and its settings without GIMP, for `patience` processor seconds at most."""
    operation, *settings = job.split()
    height, width, n_channels = map(str, np.atleast_3d(samples).shape)
    samples.tofile(INPUT)
    done = subprocess.run(
        ["sh", "-c", f'ulimit -t {patience}; exec "$@"', "-", TIME_TASK, operation, INPUT, width,
         height, "u8", n_channels, *settings], capture_output=True, text=True)
    INPUT.unlink()
    return done


def figures(done: "subprocess.CompletedProcess[str]") -> dict[str, float]:
    return {name: float(number) for name, number in map(str.split, done.stdout.splitlines())}


def peer(function: Callable[..., Any], *arguments: Any, runs: int = 5) -> Run:
    best = Run(math.inf, None)
    for _ in range(runs):
        best.answer = None
        start = time.perf_counter()
        best.answer = function(*arguments)
        best.seconds = min(best.seconds, time.perf_counter() - start)
    return best


def opencv(seeds: inputs.Seeds, mask: int, distance: int = cv2.DIST_L2) -> Run:
    """OpenCV writes into an array that exists already."""
    return peer(cv2.distanceTransform, (~seeds).astype(np.uint8), distance, mask,
                np.ones(seeds.shape, np.float32))


def agree(first: Any, second: Any, relative: float = 1e-5) -> None:
    np.testing.assert_allclose(first, second, rtol=relative)


def mean(runs: Iterable[Run]) -> float:
    return float(np.exp(np.mean([np.log(run.seconds) for run in runs])))


def heading(*columns: str) -> None:
    print()
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def ms(seconds: float) -> str:
    return f"{1000 * seconds:.{0 if seconds >= 0.01 else 1 if seconds >= 0.001 else 2}f} ms"


def judge(figure: float, most: float, unit: str = "") -> str:
    return f"{figure:.2f}{unit}{'' if figure <= most else ' MISSED'}"


def compare(job: str, our_seconds: float, name: str, their_seconds: float, target: float) -> None:
    """A target of 0 is none."""
    ratio = their_seconds / our_seconds
    row(job, ms(our_seconds), name, ms(their_seconds), f"{ratio:.1f}×",
        f"{target:g}×{'' if ratio >= target else ' MISSED'}" if target else "")


def compare_heading() -> None:
    heading("Job", "Furlong", "Peer", "Peer's time", "Ratio", "Target")

"""Runs our programs and the peers, and prints a table's rows."""
import dataclasses
import math
import os
import pathlib
import subprocess
import time
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

import inputs

BUILD = pathlib.Path(os.environ["FURLONG_BUILD"])
INPUT, OUTPUT = BUILD / "bench-in.pfm", BUILD / "bench-out.pfm"


@dataclasses.dataclass
class Run:
    seconds: float
    answer: Any
    bytes_per_pixel: float = math.nan
    level: str = ""


def ours(metric: str, grid: inputs.Seeds | inputs.Heights, *options: str, level: str = "") -> Run:
    """The answer is the field, or a route's length. `level` is the highest CPU level to use."""
    inputs.write_pfm(INPUT, grid)
    *lines, seconds = subprocess.run(
        [BUILD / "tools" / "furlong-bench", *options, metric, INPUT, OUTPUT],
        env={**os.environ, "FURLONG_CPU": level} if level else None,
        check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    facts = dict(line.split() for line in lines)
    answer = float(facts["length"]) if "length" in facts else inputs.read_pfm(OUTPUT)
    INPUT.unlink()
    OUTPUT.unlink(missing_ok=True)
    return Run(float(seconds), answer, float(facts["bytes-per-pixel"]), facts["cpu"])


def peer(function: Callable[..., Any], *arguments: Any, runs: int = 5) -> Run:
    best = Run(math.inf, None)
    for _ in range(runs):
        best.answer = None
        start = time.perf_counter()
        best.answer = function(*arguments)
        best.seconds = min(best.seconds, time.perf_counter() - start)
    return best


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


def compare(job: str, our_seconds: float, name: str, their_seconds: float, target: float) -> None:
    """A target of 0 is none."""
    ratio = their_seconds / our_seconds
    row(job, ms(our_seconds), name, ms(their_seconds), f"{ratio:.1f}×",
        f"{target:g}×{'' if ratio >= target else ' MISSED'}" if target else "")


def compare_heading() -> None:
    heading("Job", "Furlong", "Peer", "Peer's time", "Ratio", "Target")

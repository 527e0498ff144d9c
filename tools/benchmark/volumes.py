"""The part of tools/bench that times the distances in a stack of slices, as whole tasks."""
import subprocess
from typing import Any

import numpy as np
from scipy import ndimage

import inputs
from timing import BUILD, OUTPUT, Run, agree, heading, judge, ms, peer, row

SIDE, DEPTH = 512, 128
LEAST_RATIO, MOST_BYTES = 15, 12


def dots() -> inputs.Seeds:
    return np.asarray(inputs.random().random((DEPTH, SIDE, SIDE), np.float32) < 1e-4)


def cells() -> inputs.Seeds:
    noise = ndimage.gaussian_filter(inputs.random().normal(size=(32, 128, 128)), 2)
    return np.asarray(ndimage.zoom(noise.astype(np.float32), 4, order=1) > noise.std())


def ours(seeds: inputs.Seeds, spacing: float, kind: str) -> Run:
    lines = subprocess.run(
        [BUILD / "tools" / "furlong-time-volume", str(SIDE), str(spacing), kind, OUTPUT],
        input=(~seeds * np.uint8(255)).tobytes(), check=True, stdout=subprocess.PIPE).stdout
    facts = dict(line.split() for line in lines.decode().splitlines())
    answer = np.fromfile(OUTPUT, np.float32).reshape(seeds.shape)
    OUTPUT.unlink()
    return Run(float(facts["seconds"]), answer, facts)


def scipy(seeds: inputs.Seeds, spacing: float, kind: str) -> Any:
    outside = ndimage.distance_transform_edt(~seeds, (spacing, 1, 1))
    if kind == "plain":
        return outside
    return np.where(seeds, 0.5 - ndimage.distance_transform_edt(seeds), outside - 0.5)


def volumes() -> None:
    heading(f"{SIDE} × {SIDE} × {DEPTH}", "Furlong", "SciPy", f"Ratio (target {LEAST_RATIO}×)",
            f"Bytes a voxel (target {MOST_BYTES})")
    blobs = cells()
    for job, seeds, spacing, kind in [("Dots", dots(), 1, "plain"),
                                      ("Cells, slices 2.5 apart", blobs, 2.5, "plain"),
                                      ("Cells, signed", blobs, 1, "signed")]:
        run, theirs = ours(seeds, spacing, kind), peer(scipy, seeds, spacing, kind, runs=1)
        ratio = theirs.seconds / run.seconds
        agree(run.answer, theirs.answer, 1e-6)
        row(job, ms(run.seconds), ms(theirs.seconds),
            f"{ratio:.1f}×{'' if ratio >= LEAST_RATIO else ' MISSED'}",
            judge(run["bytes-per-voxel"], MOST_BYTES))

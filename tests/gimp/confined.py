"""Plug-ins that run short of memory or are killed. test_limits.py runs this in a GIMP of its own,
which starts each of ours through the shell commands in the file that FURLONG_PRELUDE names.
"""
import os
import pathlib
import re
import signal
import threading

import numpy as np
import pytest
from gi.repository import Gimp

import furlong
import plain

PRELUDE = pathlib.Path(os.environ["FURLONG_PRELUDE"])
everywhere = pytest.mark.parametrize("procedure", furlong.procedures())


def blank(side):
    """GIMP stores no pixels for it, so its size costs nothing."""
    image = furlong.new_image(side, side)
    layer = Gimp.Layer.new(image, "Blank", side, side, Gimp.ImageType.GRAY_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    return layer


def settings(procedure, layer):
    far = layer.get_width() - 1
    return {"points": [0, 0, far, far], "render": "corridor"} if procedure == "route" else {}


@everywhere
@pytest.mark.parametrize("cap", ["export FURLONG_MEMORY_LIMIT=900", "ulimit -v 1200000"])
def test_a_job_past_the_cap_is_refused_with_its_needs_and_a_small_one_runs(procedure, cap):
    PRELUDE.write_text(cap)
    large, small = blank(32768), furlong.new_layer(plain.hills(64, 64))
    error = furlong.refusal(procedure, large, **settings(procedure, large))
    assert re.match(r"This job needs \d+.\d\sGB of memory, but only .*B is available", str(error))
    assert not error.is_calling_error
    assert furlong.call(procedure, small, **settings(procedure, small)).layer


def resident_megabytes(process):
    pages = int(pathlib.Path(f"/proc/{process}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6


@everywhere
def test_killing_a_plug_in_at_work_leaves_the_image_as_it_was(procedure, tmp_path):
    pipe = tmp_path / "process"
    os.mkfifo(pipe)
    PRELUDE.write_text(f"echo $$ >'{pipe}'")

    def kill():
        process = int(pipe.read_text())
        while 0 < resident_megabytes(process) < 150:
            threading.Event().wait(0.002)
        os.kill(process, signal.SIGKILL)

    layer = blank(12000)
    threading.Thread(target=kill, daemon=True).start()
    error = furlong.refusal(procedure, layer, **settings(procedure, layer))
    assert "returned no return values" in str(error)  # GIMP's words for a plug-in that has died

    PRELUDE.write_text("")
    small = furlong.add_layer(layer.get_image(), np.eye(40) * 255)
    assert furlong.call(procedure, small, **settings(procedure, small)).layer

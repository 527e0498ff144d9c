"""The preview's exchange with its worker."""
import os
import subprocess

import screen


def test_the_backdrop_comes_even_if_the_first_task_is_dropped():
    driven = subprocess.run([os.environ["FURLONG_BUILD"] + "/tests/drive-preview"],
                            capture_output=True, text=True, timeout=screen.PATIENCE)
    assert driven.stdout == "backdrop: shown\n"

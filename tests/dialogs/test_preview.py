"""The preview's exchange with its worker."""
import subprocess

from furlong import TOP


def test_the_backdrop_comes_even_if_the_first_task_is_dropped():
    driven = subprocess.run([TOP / "build" / "main" / "tests" / "drive-preview"],
                            capture_output=True, text=True, timeout=60)
    assert driven.stdout == "backdrop: shown\n"

"""The processes behind the virtual screen: X, the window manager, GIMP and its plug-ins.

A process with work to do is never asleep, however long it waits for a core. So once they all sleep,
whatever a click or a key set off is over. That holds on a loaded machine, as no fixed delay does.
"""
import contextlib
import os
import pathlib
import time

PROC = pathlib.Path("/proc")
FRAME = 1 / 60  # GTK sleeps at most this long before it lays out and draws


def _describe(folder):
    """The name, the state and the parent of a process or a thread."""
    name, _, rest = (folder / "stat").read_text().partition("(")[2].rpartition(")")
    state, parent = rest.split()[:2]
    return name, state, int(parent)


def processes():
    """The name of each by its number, without the one that runs the tests."""
    described = {}
    for folder in PROC.glob("[0-9]*"):
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            described[int(folder.name)] = _describe(folder)
    family = [int(os.environ["FURLONG_DESKTOP"])]
    for member in family:
        family += [number for number, (_, _, parent) in described.items() if parent == member]
    return {number: described[number][0] for number in family if number != os.getpid()}


def runs_a_plug_in():
    return any(name.startswith("furlong") for name in processes().values())


def _time_used(numbers):
    """The scheduler's counts for each thread; None unless all are asleep."""
    counts = []
    try:
        for number in numbers:
            for thread in (PROC / str(number) / "task").iterdir():
                if _describe(thread)[1] not in "SZ":
                    return None
                counts.append((thread / "schedstat").read_text())
    except (FileNotFoundError, ProcessLookupError):
        return None
    return counts


def is_idle():
    """Whether every thread sleeps through two frames."""
    numbers = processes()
    if not (before := _time_used(numbers)):
        return False
    time.sleep(2 * FRAME)
    return _time_used(numbers) == before and processes() == numbers

"""Looks at real processes through /proc."""

import time
from contextlib import suppress
from pathlib import Path

PATIENCE_SECONDS = 60


def _stat(pid):
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()


def is_alive(pid):
    try:
        return _stat(pid)[0] not in "ZX"
    except OSError:
        return False


def processor_seconds(pid):
    """0 for a process that has ended."""
    try:
        return sum(map(int, _stat(pid)[11:13])) / 100
    except OSError:
        return 0


def children(pid):
    found = []
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if int(_stat(folder.name)[1]) == pid and is_alive(folder.name):
                found.append(int(folder.name))
    return found


def descendants(pid):
    return [each for child in children(pid) for each in (child, *descendants(child))]


def eventually(condition):
    """Gives the condition's first true value."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.01)
    return value

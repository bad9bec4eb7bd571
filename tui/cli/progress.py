"""One line on standard error that shows the progress of slow work."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

_PATIENCE_SECONDS = 0.5


@contextmanager
def progress_line() -> Iterator[Callable[[str, float], None]]:
    """Quick work shows nothing, and neither does work whose errors go to a file."""
    latest = "Compiling"
    finished = threading.Event()

    def hear(doing: str, share: float) -> None:
        nonlocal latest
        latest = f"{doing} {share:.0%}" if share else doing

    def draw() -> None:
        for tick in count(1):
            if finished.wait(_PATIENCE_SECONDS):
                break
            sys.stderr.write(f"\r{latest} ({tick * _PATIENCE_SECONDS:.0f} s)\x1b[K")
            sys.stderr.flush()
        sys.stderr.write("\r\x1b[K" if tick > 1 else "")

    if not sys.stderr.isatty():
        yield hear
        return
    drawer = threading.Thread(target=draw, daemon=True)
    drawer.start()
    try:
        yield hear
    finally:
        finished.set()
        drawer.join()

"""Keeps Python's cycle collector out of the way of the phases."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """For work that builds a big tree and keeps all of it.

    The collector would search the growing tree again and again and find nothing to free, so
    that a long program would cost more for each line than a short one.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()

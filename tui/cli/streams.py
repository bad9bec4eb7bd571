"""Handles standard streams that a script has closed, or reads only in part."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TextIO


def prepare_streams() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:  # It was closed, as by `>&-`.
            setattr(sys, name, open(os.devnull, mode, errors="replace"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper) and not stream.closed:
            # A character that the encoding lacks must not be a crash.
            with suppress(io.UnsupportedOperation):  # It has been read from already.
                stream.reconfigure(errors="replace")


@contextmanager
def until_reader_leaves(stream: TextIO) -> Iterator[None]:
    """When a reader such as `head` stops reading, printing ends and the exit status stays."""
    try:
        yield
        stream.flush()
    except BrokenPipeError:
        discard(stream)


def discard(stream: TextIO) -> None:
    """Python flushes once more on exit, which must not fail again."""
    with open(os.devnull, "wb") as nowhere, suppress(io.UnsupportedOperation):
        os.dup2(nowhere.fileno(), stream.fileno())

"""What the driver's threads write to, and wait on."""

import os
import threading
from collections.abc import Callable
from typing import TextIO


class SafeOutput:
    """The terminal, as a file that does not fail."""

    def __init__(self, file: TextIO, on_loss: Callable[[], None]) -> None:
        self._file, self._on_loss = file, on_loss

    def fileno(self) -> int:
        return self._file.fileno()

    def write(self, text: str) -> None:
        self._attempt(lambda: self._file.write(text))

    def flush(self) -> None:
        self._attempt(self._file.flush)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError:
            # Python flushes once more as it ends, and that must not fail either.
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self.fileno())
            self._on_loss()


class SelectableEvent(threading.Event):
    """Setting it wakes a `select`, so the input thread can sleep without polling."""

    def __init__(self) -> None:
        super().__init__()
        self._reader, self._writer = os.pipe()

    def fileno(self) -> int:
        return self._reader

    def set(self) -> None:
        super().set()
        os.write(self._writer, b".")

    def clear(self) -> None:
        if self.is_set():
            super().clear()
            os.read(self._reader, 64)

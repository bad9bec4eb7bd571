"""Textual's link to the terminal, made to outlast bad bytes and to notice when the terminal goes.

Textual's own driver ends the app at a byte that is not UTF-8, wakes ten times a second, and spins
for ever once the connection has dropped. Mending that takes some of its private names.
"""

import asyncio
import os
import select
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TextIO, cast

from rich.text import Text
from textual import constants
from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver

from tui.terminal.crash import crash_report
from tui.terminal.keyboard import InputDecoder

if TYPE_CHECKING:
    from textual.app import App

# How long the rest of a letter or of an escape sequence may take, and how often we look.
_REST_SECONDS = 0.2 + constants.ESCAPE_DELAY
_TICK_SECONDS = 0.025
# Once we are leaving, an app that handles no key for this long is ended by force.
_PATIENCE_SECONDS = 3
_MOST_WAITS = 10


class SturdyDriver(LinuxDriver):
    def __init__(self, app: "App[Any]", **options: Any) -> None:
        super().__init__(app, **options)
        # Puts unsaved text on the disk, from any thread, and says if there is such text there.
        self.rescue: Callable[[], bool] = lambda: False
        self.exit_event = self._stop_reading = _SelectableEvent()
        self._file = cast("Any", _Output(cast("TextIO", self._file), self._leave))
        self._leaving = threading.Lock()
        self._parser = XTermParser(self._debug)
        for number in (signal.SIGHUP, signal.SIGTERM):
            signal.signal(number, lambda number, _: self._leave(number))

    def _sigcont_application(self, *_: object) -> None:
        """A hang-up also sends SIGCONT, which must not start a second set of threads."""
        if self._must_signal_resume:
            super()._sigcont_application()

    # Input

    def run_input_thread(self) -> None:
        decoder, last_input = InputDecoder(), None
        while not self.exit_event.is_set():
            timeout = None if last_input is None else _TICK_SECONDS
            ready, _, _ = select.select([self.fileno, self._stop_reading], [], [], timeout)
            if self.fileno in ready:
                data = self._read()
                if not data:
                    self._parse(decoder.give_up_waiting())
                    self._leave()
                    return
                self._parse(decoder.feed(data))
                last_input = time.monotonic()
            elif last_input is not None and time.monotonic() > last_input + _REST_SECONDS:
                rest = decoder.give_up_waiting()
                self._parse(rest)
                last_input = time.monotonic() if rest else None
            else:
                self._parse("")

    def _read(self) -> bytes:
        try:
            return os.read(self.fileno, 4096)
        except OSError:
            return b""

    def _parse(self, text: str) -> None:
        for character in text:
            try:
                for event in self._parser.feed(character):
                    self.process_message(event)
            except (ValueError, ArithmeticError):
                # A garbled escape sequence. It is lost, but the keys after it are not.
                self._parser = XTermParser(self._debug)
        for event in self._parser.tick():
            self.process_message(event)

    # Leaving

    def _leave(self, signal_number: int = signal.SIGHUP) -> None:
        """Any thread may call this, and so may a signal handler."""
        if self._leaving.acquire(blocking=False):
            status = 128 + signal_number
            threading.Thread(target=self._see_out, args=[status], daemon=True).start()

    def _see_out(self, status: int) -> None:
        """Runs beside the UI thread, and does not count on it: it may be stuck."""
        try:
            self._stop_waiting_for_output()
            with suppress(RuntimeError):  # The loop has closed already.
                self._loop.call_soon_threadsafe(self._begin_exit, status)
            self.rescue()
            for _ in range(_MOST_WAITS):
                backlog = self._backlog()
                time.sleep(_PATIENCE_SECONDS)
                self.rescue()
                if backlog == self._backlog():
                    break
        finally:
            os._exit(status)

    def _stop_waiting_for_output(self) -> None:
        """A terminal that takes no more output blocks the UI thread, with keys still to handle."""
        if self._writer_thread:
            queue = self._writer_thread._queue
            with queue.not_full:
                queue.maxsize = sys.maxsize
                queue.not_full.notify_all()

    def _backlog(self) -> int:
        """How many messages wait on the way that keys take."""
        screens = self._app.screen_stack
        focused = [screen.focused for screen in screens if screen.focused]
        pumps = {
            self._app,
            *screens,
            *(node for each in focused for node in each.ancestors_with_self),
        }
        return sum(pump.message_queue_size for pump in pumps)

    def _begin_exit(self, status: int) -> None:
        self._exiting = asyncio.create_task(self._exit_after_last_keys(status))

    async def _exit_after_last_keys(self, status: int) -> None:
        with self._app.batch_update():
            quiet_ticks = 0
            while quiet_ticks < 3:
                await asyncio.sleep(_TICK_SECONDS)
                quiet_ticks = 0 if self._backlog() else quiet_ticks + 1
        self.rescue()
        self._app.exit(return_code=status)

    def close(self) -> None:
        is_text_kept = self.rescue()
        super().close()
        if problem := self._app._exception:
            self._app._exit_renderables[:] = [Text(crash_report(problem, is_text_kept))]


class _Output:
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


class _SelectableEvent(threading.Event):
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

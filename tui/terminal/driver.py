"""Textual's link to the terminal, changed to survive bad bytes and to notice a hang-up.

Textual's own driver ends the app at a byte that is not UTF-8, wakes ten times a second, leaves the
screen blank after `fg`, and spins for ever once the connection has dropped. Fixing that needs
some of its private names.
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
from textual.drivers.linux_driver import LinuxDriver

from tui.terminal.crash import crash_report
from tui.terminal.input.splitter import ESCAPE_KEY, ESCAPE_SECONDS, Piece, Splitter
from tui.terminal.input.translator import Translator
from tui.terminal.streams import SafeOutput, SelectableEvent

if TYPE_CHECKING:
    from textual.app import App

# As in other programs, ESCDELAY says how long a lone Escape waits for the rest of a sequence.
_ESCAPE_SECONDS = constants.ESCAPE_DELAY if "ESCDELAY" in os.environ else ESCAPE_SECONDS
_TICK_SECONDS = 0.025
# The app has handled all its keys if no message has waited for this many ticks.
_QUIET_TICKS = 3
_MOST_TICKS_FOR_ESCAPE = 20
# Once we are leaving, an app that handles no key for this long is ended by force.
_PATIENCE_SECONDS = 3
_MOST_WAITS = 10


class SturdyDriver(LinuxDriver):
    def __init__(self, app: "App[Any]", **options: Any) -> None:
        super().__init__(app, **options)
        # Puts unsaved text on the disk, from any thread, and says if there is such text there.
        self.rescue: Callable[[], bool] = lambda: False
        self.exit_event = self._stop_reading = SelectableEvent()
        self._file = cast("Any", SafeOutput(cast("TextIO", self._file), self._leave))
        self._leaving = threading.Lock()
        self._translator = Translator()
        self._is_in_application_mode = False
        self._was_continued = False
        for number in (signal.SIGHUP, signal.SIGTERM):
            signal.signal(number, lambda number, _: self._leave(number))

    # Input

    def run_input_thread(self) -> None:
        splitter = Splitter(_ESCAPE_SECONDS)
        while not self.exit_event.is_set():
            deadline = splitter.deadline
            timeout = None if deadline is None else max(0, deadline - time.monotonic())
            ready, _, _ = select.select([self.fileno, self._stop_reading], [], [], timeout)
            if not ready:
                self._deliver(splitter.expire(time.monotonic()))
            elif self._stop_reading in ready:
                return
            elif data := self._read():
                self._deliver(splitter.feed(data, time.monotonic()))
            else:
                if splitter.deadline is not None:  # Half a paste is still the user's text.
                    self._deliver(splitter.expire(time.monotonic()))
                self._leave()
                return

    def _read(self) -> bytes:
        try:
            return os.read(self.fileno, 4096)
        except OSError:
            return b""

    def _deliver(self, pieces: list[Piece]) -> None:
        follows_escape = False
        for piece in pieces:
            if follows_escape:
                self._let_escape_act()
            for event in self._translator.events(piece):
                self.process_message(event)
            follows_escape = piece == ESCAPE_KEY

    def _let_escape_act(self) -> None:
        """An Escape is held back until the next key shows that it starts no sequence.

        It may close a dialog or move the focus. If the next key came at the same moment, it
        would still go to that dialog, and be lost.
        """
        quiet_ticks = 0
        for _ in range(_MOST_TICKS_FOR_ESCAPE):
            time.sleep(_TICK_SECONDS)
            quiet_ticks = 0 if self._backlog() else quiet_ticks + 1
            if quiet_ticks == _QUIET_TICKS:
                return

    def disable_input(self) -> None:
        """Textual also throws away the keys that wait, but those typed after `fg` are ours."""
        if not self._was_continued:
            super().disable_input()
        elif self._key_thread:
            self.exit_event.set()
            self._key_thread.join()
            self.exit_event.clear()

    # Stopping and continuing. A signal can come in the middle of any work, so the handlers only
    # ask the event loop to act.

    def start_application_mode(self) -> None:
        super().start_application_mode()  # type: ignore[no-untyped-call]
        self._is_in_application_mode = True

    def stop_application_mode(self) -> None:
        if self._is_in_application_mode:
            self._is_in_application_mode = False
            super().stop_application_mode()

    def _sigtstp_application(self, *_: object) -> None:
        self._ask_loop(self._suspend)

    def _sigcont_application(self, *_: object) -> None:
        self._was_continued = True
        self._ask_loop(self._take_terminal_again)

    def _ask_loop(self, callback: Callable[..., None], *arguments: object) -> None:
        with suppress(RuntimeError):  # The loop has closed already.
            self._loop.call_soon_threadsafe(callback, *arguments)

    def _suspend(self) -> None:
        if self._is_in_application_mode and not self._leaving.locked():
            self.rescue()
            self._give_terminal_back()
            os.kill(os.getpid(), signal.SIGSTOP)
            self._resume()

    def _take_terminal_again(self) -> None:
        """SIGSTOP gives no warning, and the shell has changed the terminal's modes since."""
        if self._was_continued and self._is_in_application_mode and self._wait_for_foreground():
            # Back in the shell's modes even for a moment, the terminal would swallow a Ctrl+S.
            shell_modes, self.attrs_before = self.attrs_before, None
            self._give_terminal_back()
            self._resume()
            self.attrs_before = shell_modes
        self._was_continued = False

    def _give_terminal_back(self) -> None:
        self.stop_application_mode()
        super().close()  # This waits until all output is written.

    def _resume(self) -> None:
        if self._wait_for_foreground():
            self._was_continued = False
            self.start_application_mode()
            self._app.refresh(layout=True)
        else:
            self._leave()

    def _wait_for_foreground(self) -> bool:
        """After `bg`, stop again. False if we were only woken to end, as a hang-up does."""
        while not self._leaving.locked() and os.isatty(self.fileno):
            if not _is_in_background(self.fileno):
                return True
            os.kill(os.getpid(), signal.SIGSTOP)
        return False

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
            self._ask_loop(self._begin_exit, status)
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
        # In the background, as after `kill %1`, touching the terminal would stop us again.
        for number in (signal.SIGTTIN, signal.SIGTTOU):
            signal.signal(number, signal.SIG_IGN)
        self._exiting = asyncio.create_task(self._exit_after_last_keys(status))

    async def _exit_after_last_keys(self, status: int) -> None:
        with self._app.batch_update():
            quiet_ticks = 0
            while quiet_ticks < _QUIET_TICKS:
                await asyncio.sleep(_TICK_SECONDS)
                quiet_ticks = 0 if self._backlog() else quiet_ticks + 1
        self.rescue()
        self._app.exit(return_code=status)

    def close(self) -> None:
        is_text_kept = self.rescue()
        super().close()
        if problem := self._app._exception:
            self._app._exit_renderables[:] = [Text(crash_report(problem, is_text_kept))]


def _is_in_background(terminal: int) -> bool:
    try:
        return os.tcgetpgrp(terminal) != os.getpgrp()
    except OSError:  # It is not our controlling terminal, so there is no job control.
        return False

"""Runs craftbench in a real pseudo-terminal, and keeps the screen that a user would see."""

import os
import sys
import time
from pathlib import Path

import pexpect
import pyte

from tests.support.processes import PATIENCE_SECONDS, eventually

PROJECT = Path(__file__).parents[2]


class Terminal:
    def __init__(self, *arguments, folder, size=(80, 24), environment=None, prelude=None):
        """`prelude` is Python that runs first, in the same process."""
        columns, rows = size
        self.received = 0
        self._screen = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self._screen)
        inherited = {
            name: value
            for name, value in os.environ.items()
            if name not in ("COLUMNS", "LINES", "NO_COLOR")
        }
        ours = {"TERM": "xterm-256color", "LANG": "C.UTF-8", "PYTHONPATH": str(PROJECT)}
        script = f"{prelude}\nimport runpy; runpy.run_module('tui.cli', run_name='__main__')"
        start = ["-c", script] if prelude else ["-m", "tui.cli"]
        self.process = pexpect.spawn(
            sys.executable,
            [*start, *map(str, arguments)],
            cwd=folder,
            env=inherited | ours | (environment or {}),
            dimensions=(rows, columns),
        )
        self.process.delaybeforesend = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.close(force=True)

    @property
    def screen(self):
        return "\n".join(self._screen.display)

    def send(self, keys):
        self.process.send(keys)

    def cell(self, x, y):
        return self._screen.buffer[y][x]

    def place_of(self, word):
        """The cell where a word of narrow letters starts."""
        return next(
            (x, y)
            for y in range(self._screen.lines)
            for x in range(self._screen.columns)
            if all(self.cell(x + at, y).data == letter for at, letter in enumerate(word))
        )

    def click(self, x, y):
        self.send(f"\x1b[<0;{x + 1};{y + 1}M\x1b[<0;{x + 1};{y + 1}m")

    def hang_up(self):
        """Close our end, as a dropped connection does. Nothing can be read after this."""
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), self.process.child_fd)

    def wait_for_end(self):
        """For a process that has lost its terminal. Gives None if a signal ended it."""
        eventually(lambda: not self.process.isalive())
        return self.process.exitstatus

    def resize(self, columns, rows):
        self._screen.resize(rows, columns)
        self.process.setwinsize(rows, columns)

    def wait_for(self, text):
        self.wait_until(lambda: text in self.screen)

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            alive = self.read()
            assert condition() or (alive and time.monotonic() < deadline), self.screen

    def exit_status(self):
        self.wait_until(lambda: self.process.flag_eof)
        return self.process.wait()

    def read(self, seconds=0.1):
        """Take in what the program has written. False once it has closed the terminal."""
        try:
            data = self.process.read_nonblocking(1 << 16, seconds)
        except pexpect.TIMEOUT:
            return True
        except pexpect.EOF:
            return False
        self.received += len(data)
        self._stream.feed(data)
        return True

"""Runs the workbench or the bare app in a real pseudo-terminal, and times what arrives."""

import compileall
import os
import select
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pexpect
import pyte

from tests.support import ROOT
from tests.support.processes import descendants

COLUMNS, ROWS = 80, 24
PATIENCE_SECONDS = 15
CRAFTBENCH = [sys.executable, "-c", "import sys, tui.cli; sys.exit(tui.cli.main())"]
BARE_APP = [sys.executable, str(Path(__file__).with_name("bare_app.py"))]


@contextmanager
def new_user():
    """The environment of someone with an installed copy, which has bytecode, and an empty home."""
    for package in ("compiler", "tui"):
        compileall.compile_dir(ROOT / package, quiet=1)
    with tempfile.TemporaryDirectory() as home:
        yield {
            "HOME": home,
            "PATH": os.environ["PATH"],
            "PYTHONPATH": str(ROOT),
            "TERM": "xterm-256color",
            "LANG": "C.UTF-8",
        }


class Session:
    """Bytes are stamped as they arrive and drawn only later, so that drawing is never timed."""

    def __init__(self, command, file, user):
        self._screen = pyte.Screen(COLUMNS, ROWS)
        self._stream = pyte.ByteStream(self._screen)
        self._undrawn = []
        self.received = 0
        self.started = time.perf_counter()
        self._process = pexpect.spawn(
            command[0],
            [*command[1:], str(file)],
            cwd=user["HOME"],
            env=user,
            dimensions=(ROWS, COLUMNS),
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._process.close(force=True)

    def press(self, keys):
        """Gives the moment."""
        moment = time.perf_counter()
        os.write(self._process.child_fd, keys.encode())
        return moment

    def listen(self, seconds):
        end = time.perf_counter() + seconds
        while (left := end - time.perf_counter()) > 0:
            if select.select([self._process.child_fd], [], [], left)[0]:
                data = self._read()
                self._undrawn.append((time.perf_counter(), data))
                self.received += len(data)

    def _read(self):
        try:
            return os.read(self._process.child_fd, 1 << 16)
        except OSError:
            self._draw()
            raise RuntimeError(f"The app has ended:\n{self.screen}") from None

    def _draw(self):
        self._stream.feed(b"".join(data for _, data in self._undrawn))
        self._undrawn.clear()

    def settle(self, seconds=0.15):
        """Wait for a spell in which the app neither writes nor works."""
        for _ in range(round(PATIENCE_SECONDS / seconds)):
            received, used = self.received, self.cpu_seconds
            self.listen(seconds)
            if self.received == received and abs(self.cpu_seconds - used) < seconds / 20:
                break
        self._draw()

    def moment_of(self, text, rows=ROWS):
        """When the bytes came that put `text` on the screen. Ask in the order of events."""
        deadline = time.perf_counter() + PATIENCE_SECONDS
        while time.perf_counter() < deadline:
            if not self._undrawn:
                self.listen(0.3)
                continue
            moment, data = self._undrawn[0]
            self._stream.feed(data)
            self._undrawn[0] = moment, b""  # One burst can answer several keys.
            if text in self.screen[: rows * (COLUMNS + 1)]:
                return moment
            del self._undrawn[0]
        raise TimeoutError(f"{text!r} never came:\n{self.screen}")

    @property
    def screen(self):
        lines = (self._screen.buffer[y] for y in range(ROWS))
        return "\n".join("".join(line[x].data for x in range(COLUMNS)) for line in lines)

    @property
    def processes(self):
        """The app, and all that it has started."""
        return [self._process.pid, *descendants(self._process.pid)]

    @property
    def threads(self):
        return list(Path("/proc", str(self._process.pid), "task").iterdir())

    @property
    def cpu_seconds(self):
        """The scheduler counts in nanoseconds, where `top` would round to nothing."""
        total = 0
        for pid in self.processes:
            with suppress(OSError):  # It has just ended.
                for thread in Path("/proc", str(pid), "task").iterdir():
                    total += int((thread / "schedstat").read_text().split()[0])
        return total / 1e9

    @property
    def peak_megabytes(self):
        """The peaks of all its processes, added up. Pages that they share count for each."""
        statuses = (Path("/proc", str(pid), "status").read_text() for pid in self.processes)
        return sum(int(each.split("VmHWM:")[1].split()[0]) for each in statuses) / 1024

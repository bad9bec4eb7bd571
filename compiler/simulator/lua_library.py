"""Calls the functions of users' Lua libraries.

Lua runs in a process of its own. A hook can count its instructions, but cannot interrupt a
pattern match that would take years, and `pcall` catches whatever a hook raises. Ending a
process always works.
"""

import json
import os
import selectors
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from compiler.ir import faults
from compiler.ir.nodes import Library
from compiler.simulator import lua_sandbox
from compiler.simulator.console import Console
from compiler.simulator.errors import RunError
from compiler.simulator.lua_sandbox.packing import Packed, pack, unpack
from compiler.simulator.meter import Meter
from compiler.simulator.tables import Table

_STEPS_PER_CALL = 20
# Time is a last resort, for work that steps do not count. It grows with the step limit.
_STEPS_PER_SECOND = 2_000_000
_LEAST_SECONDS = 1
_MOST_SECONDS = 1_000_000
_SECONDS_BETWEEN_POLLS = 0.05
_LONGEST_MESSAGE = 300


class LuaLibraries:
    """The libraries of one run. Each is loaded by its first call, and keeps its variables."""

    def __init__(
        self, libraries: Sequence[Library], meter: Meter, console: Console, max_steps: int
    ) -> None:
        self._unsent = {library.name: library.text for library in libraries}
        self._meter = meter
        self._console = console
        self._max_steps = max_steps
        self._seconds = min(max(max_steps // _STEPS_PER_SECOND, _LEAST_SECONDS), _MOST_SECONDS)
        self._process: _Process | None = None
        self._place = ""

    def call(self, library: str, function: str, *arguments: object) -> object:
        sent: list[Table] = [dict(enumerate(arguments))]
        packed = pack(sent, dict.items, id)
        self._meter.spend(_STEPS_PER_CALL + sum(map(len, packed)))
        cells = (cell for table in packed for pair in table for cell in pair)
        # A string is copied each time it is used, so a small list can hold a lot of text.
        self._meter.make_room(sum(len(cell) for cell in cells if isinstance(cell, str)))
        self._process = self._process or _Process(self._seconds)
        self._process.send(library, self._unsent.pop(library, None), function, packed)
        while True:
            match self._process.receive(self._meter):
                case ["returned", result]:
                    items = sum(map(len, result))
                    self._meter.spend(items)
                    self._meter.make_room(items)
                    return _take_back(result, sent)
                case ["print", line]:
                    self._meter.spend(_STEPS_PER_CALL)
                    self._console.print_line(line)
                case ["steps", steps, place]:
                    self._place = place
                    self._spend(library, steps)
                case failure:
                    raise self._error(library, function, failure)

    def close(self) -> None:
        if self._process:
            self._process.end()

    def _spend(self, library: str, steps: int) -> None:
        try:
            self._meter.spend(steps)
        except RunError as problem:
            limit = f"the limit of {self._max_steps:,} steps"
            fault = faults.LIBRARY_STOPPED._replace(hint=problem.fault.hint)
            raise RunError(fault, library, self._place, limit) from None

    def _error(self, library: str, function: str, failure: list[Any]) -> RunError:
        match failure:
            case ["missing"]:
                return RunError(faults.LIBRARY_LACKS_FUNCTION, library, function)
            case ["bad value", description]:
                return RunError(faults.LIBRARY_BAD_VALUE, library, description)
            case ["failed", message]:
                return RunError(faults.LIBRARY_FAILED, library, message[:_LONGEST_MESSAGE])
            case ["out of memory", place]:
                limit = f"the memory limit of {lua_sandbox.MEMORY >> 20} MB"
                return RunError(faults.LIBRARY_STOPPED, library, place, limit)
            case ["ended", status] if status == -signal.SIGPROF:
                limit = f"the time limit of {self._seconds} s"
                return RunError(faults.LIBRARY_STOPPED, library, self._place, limit)
        return RunError(faults.LIBRARY_FAILED, library, "Lua itself stopped unexpectedly.")


def _take_back(packed: Packed, sent: list[Table]) -> object:
    """A list is a reference, so each one that was sent becomes what the library made of it.

    The first table, which held the arguments, now holds the result.
    """
    for table, pairs in zip(sent, packed, strict=False):
        for removed in table.keys() - {key for key, _ in pairs}:
            del table[removed]
    unpack(packed, [*sent, *({} for _ in packed[len(sent) :])])
    return sent[0].get(1)


class _Process:
    def __init__(self, seconds: int) -> None:
        # -P keeps Python files in the user's folder from being imported by accident.
        command = [sys.executable, "-P", "-m", lua_sandbox.__name__, str(seconds)]
        folders = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
        self._child = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, folders))},
        )
        assert self._child.stdin and self._child.stdout
        self._requests, self._replies = self._child.stdin, self._child.stdout
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._replies, selectors.EVENT_READ)
        self._unread = bytearray()

    def send(self, *message: object) -> None:
        with suppress(BrokenPipeError):  # `receive` tells why.
            self._requests.write(json.dumps(message).encode() + b"\n")
            self._requests.flush()

    def receive(self, meter: Meter) -> list[Any]:
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            while not self._selector.select(_SECONDS_BETWEEN_POLLS):
                meter.poll()
            if not (more := os.read(self._replies.fileno(), 1 << 16)):
                return ["ended", self._child.wait()]
            self._unread += more
        message: list[Any] = json.loads(self._unread[:end])
        del self._unread[: end + 1]
        return message

    def end(self) -> None:
        self._selector.close()
        self._child.kill()
        self._child.communicate()

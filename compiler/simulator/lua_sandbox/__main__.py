"""Answers calls of library functions, with a line of JSON for each message either way."""

import json
import signal
import sys
from pathlib import Path
from typing import Any

from lupa import lua53  # type: ignore[import-untyped]

from compiler import limits
from compiler.simulator.lua_sandbox import MEMORY
from compiler.simulator.lua_sandbox.packing import Packed, pack, unpack


class _BadValueError(Exception):
    """The message describes a value that cannot leave Lua."""


class _Sandbox:
    def __init__(self, seconds: float) -> None:
        self._seconds_left = seconds
        self._text_left = 0
        self._lua: Any = lua53.LuaRuntime(
            encoding=None, register_eval=False, register_builtins=False, max_memory=0
        )
        folder = Path(__file__).parent
        steady = self._lua.execute((folder / "steady.lua").read_bytes())
        self._identity = steady[b"identity"]
        self._call, self._explain = self._lua.execute(
            (folder / "sandbox.lua").read_bytes(), _send, steady
        )

    def answer(self, library: str, text: str | None, function: str, arguments: Packed) -> None:
        values, *lists = tables = [self._lua.table() for _ in arguments]
        unpack(arguments, tables, _to_lua)
        names = map(_to_lua, (library, text, function))
        self._lua.set_max_memory(MEMORY)
        # Nothing handles this timer's signal, so it ends the process even in the midst of C.
        signal.setitimer(signal.ITIMER_PROF, self._seconds_left)
        try:
            outcome, result = self._call(*names, values, len(arguments[0]))
        except MemoryError:
            outcome, result = b"failed", b"not enough memory"
        self._seconds_left = max(signal.setitimer(signal.ITIMER_PROF, 0)[0], 0.001)
        self._lua.set_max_memory(0)
        if outcome == b"failed":
            _send(*self._explain(result))
        elif outcome == b"missing":
            _send(outcome)
        else:
            self._text_left = limits.OUTPUT_SIZE
            try:
                # The lists go back under the numbers they came with, changed or not.
                _send(outcome, pack([result, *lists], self._pairs_of, self._identity))
            except _BadValueError as problem:
                _send("bad value", str(problem))

    def _pairs_of(self, table: Any) -> list[tuple[int | str, Any]]:
        pairs = []
        for key, value in table.items():
            # Lua keeps a string once however often it is used, but each use is copied out.
            self._text_left -= sum(len(each) for each in (key, value) if isinstance(each, bytes))
            if self._text_left < 0:
                raise _BadValueError("too much text")
            pairs.append((_key_from_lua(key), _from_lua(value)))
        return sorted(pairs, key=lambda pair: (isinstance(pair[0], str), pair[0]))


def _to_lua(value: object) -> object:
    return value.encode(errors="replace") if isinstance(value, str) else value


def _from_lua(value: Any) -> Any:
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, float) and not value.is_integer():
        raise _BadValueError("a number that is not whole")
    if isinstance(value, int | float):
        if abs(value) > limits.SAFE_INTEGER:
            raise _BadValueError("a number that is too big")
        return int(value) if isinstance(value, float) else value
    if lua53.lua_type(value) != "table":
        raise _BadValueError("a function or a coroutine")
    return value


def _key_from_lua(key: Any) -> int | str:
    key = _from_lua(key)
    if not isinstance(key, int | str):
        raise _BadValueError("a table with a table as a key")
    return str(key).lower() if isinstance(key, bool) else key


def _send(*message: object) -> None:
    sys.stdout.write(json.dumps(message, default=_from_lua) + "\n")
    sys.stdout.flush()


if __name__ == "__main__":
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # With nobody listening, there is no more to do.
    sandbox = _Sandbox(float(sys.argv[1]))
    for request in sys.stdin:
        sandbox.answer(*json.loads(request))

"""Values as the debugger shows them: short, and as they were at a given step.

A list can change long after it was assigned, and through any variable that shares it. So each
one has a history of its own, and a variable that holds it points to that history.
"""

import json
from collections.abc import Iterable
from itertools import islice
from typing import Any, NamedTuple

from compiler.simulator.recording.history import History
from compiler.simulator.text import as_text
from compiler.simulator.values import Record
from compiler.text.wording import count, printable

_MOST_ELEMENTS = 12
_MOST_LEVELS = 2
_MOST_CHARACTERS = 80
_MOST_BITS = 256


class Summary(NamedTuple):
    """Stands for a value that is too big to keep a copy of at each step."""

    text: str


class Contents(NamedTuple):
    # A record's type; otherwise None.
    type_name: str | None
    size: int
    # None for a list.
    keys: tuple[object, ...] | None
    values: tuple[object, ...]


class Glimpses:
    def __init__(self) -> None:
        # An id is only used again once nothing holds its object, so its history can go on.
        self._containers: dict[int, History[Contents]] = {}

    def take(self, value: Any, step: int, level: int = 0) -> object:
        """What to keep of a value. Taking a container again notes how it has changed."""
        kind = type(value)
        if kind is int and value.bit_length() > _MOST_BITS:
            return Summary(
                f"a number of about {count(int(value.bit_length() * 0.30103) + 1, 'digit')}"
            )
        if kind is str and len(value) > _MOST_CHARACTERS:
            start = _quoted(value[:_MOST_CHARACTERS])
            return Summary(f"{start}... ({count(len(value), 'character')})")
        if kind is not list and kind is not dict and kind is not Record:
            return value
        if level >= _MOST_LEVELS:
            return Summary("...")
        contents = self._contents(value, step, level)
        history = self._containers.get(id(value))
        if history is None:
            history = self._containers[id(value)] = History(step, contents)
        elif not _alike(history.values[-1], contents):
            history.note(step, contents)
        return history

    def _contents(self, container: Any, step: int, level: int) -> Contents:
        type_name = None
        if type(container) is Record:
            type_name, container = container.type_name, container.fields
        keys = None if type(container) is list else tuple(islice(container, _MOST_ELEMENTS))
        values: Iterable[object] = container if keys is None else container.values()
        kept = [
            value
            if type(value) is int and abs(value) < 2**63
            else self.take(value, step, level + 1)
            for value in islice(values, _MOST_ELEMENTS)
        ]
        return Contents(type_name, len(container), keys, tuple(kept))


def _alike(a: Contents, b: Contents) -> bool:
    """To Python, True equals 1."""
    return a == b and list(map(type, a.values)) == list(map(type, b.values))


def describe(glimpse: Any, step: int, level: int = 0) -> str:
    match glimpse:
        case None:
            return "no value"
        case Summary(text):
            return text
        case str():
            return _quoted(glimpse)
        case History():
            return (
                "..."
                if level >= _MOST_LEVELS
                else _describe_contents(glimpse.at(step), step, level)
            )
    return as_text(glimpse)


def _describe_contents(contents: Contents, step: int, level: int) -> str:
    type_name, size, keys, values = contents
    parts = [describe(value, step, level + 1) for value in values]
    if keys is not None and keys != tuple(range(len(keys))):
        parts = [f"{printable(str(key))}: {part}" for key, part in zip(keys, parts, strict=True)]
    if size > len(parts):
        parts.append(f"... {size:,} in all")
    return f"{type_name}({', '.join(parts)})" if type_name else f"[{', '.join(parts)}]"


def _quoted(text: str) -> str:
    return printable(json.dumps(text, ensure_ascii=False))

"""Keeps compiled functions from one run to the next, as an edit changes few of them.

A function is looked up by a fingerprint of its IR. Spans and names are only numbered there, in
the order in which they appear, so a function that has just moved in the text is still found.
The stored tables use the same numbers, and get the spans and names of the new program.
"""

import marshal
from collections.abc import Callable, Iterable, Iterator
from dataclasses import fields
from hashlib import blake2b
from operator import attrgetter
from typing import Any

from compiler.ir import nodes as ir
from compiler.simulator.object_code import ObjectCode
from compiler.text.source import NOWHERE, Span

# The spans, names and drawings of a function, each with its number.
_Numbers = dict[Any, int]


class CodeCache:
    """Holds the functions of the latest run, as bytes. So it is cheap to pickle."""

    def __init__(self) -> None:
        self._stored: dict[bytes, bytes] = {}
        # How many functions the latest run had to compile.
        self.misses = 0

    def compile_all(
        self, functions: Iterable[ir.Function], compile_one: Callable[[ir.Function], ObjectCode]
    ) -> Iterator[ObjectCode]:
        used = {}
        self.misses = 0
        for function in functions:
            key, numbers = _fingerprint(function)
            if stored := self._stored.get(key):
                compiled = _unpack(stored, list(numbers))
            else:
                self.misses += 1
                compiled = compile_one(function)
                stored = _pack(compiled, numbers)
            if stored:
                used[key] = stored
            yield compiled
        self._stored = used


def _fingerprint(function: ir.Function) -> tuple[bytes, _Numbers]:
    numbers: _Numbers = {NOWHERE: 0}
    atoms: list[Any] = []
    note, readers = atoms.append, _field_readers
    # The loop also visits what is added to the list on the way.
    waiting: list[Any] = [function]
    for value in waiting:
        kind: type = type(value)
        if kind is Span:
            note(numbers.setdefault(value, len(numbers)))
        elif read_fields := readers[kind]:
            if kind is ir.Name:
                if value in numbers:
                    note(numbers[value])
                    continue
                numbers[value] = len(numbers)
            note(kind.__name__)
            if kind is ir.Draw:  # The code hands it on whole, and only works out its blocks.
                note(numbers.setdefault(value, len(numbers)))
                waiting += value.span, tuple(ink.block for ink in value.inks)
            else:
                waiting += read_fields(value)
        elif isinstance(value, tuple):
            note(len(value))
            waiting += value
        else:
            note(str(value) if isinstance(value, str) else value)  # Enums are strings.
    # Unlike `==`, this tells True from 1. Version 2 writes equal values in the same way.
    return blake2b(marshal.dumps(atoms, 2), digest_size=20).digest(), numbers


class _FieldReaders(dict[type, Callable[[Any], tuple[object, ...]] | None]):
    """For each type of node, a function that gives its fields. None for other types."""

    def __missing__(self, kind: type) -> Callable[[Any], tuple[object, ...]] | None:
        self[kind] = None
        if issubclass(kind, ir.Node | ir.Name):
            names = [field.name for field in fields(kind)]
            self[kind] = attrgetter(*names) if len(names) > 1 else lambda node: (node.span,)
        return self[kind]


_field_readers = _FieldReaders()


def _pack(compiled: ObjectCode, numbers: _Numbers) -> bytes | None:
    """None if the code needs something that was made up during translation."""
    code, names, objects, memos, spans, loops = compiled
    if not all(each in numbers for each in (*objects.values(), *spans)):
        return None
    # The other names are temporaries, which are local and always assigned before they are read.
    numbered_names = {own: numbers[name] for own, name in names.items() if name in numbers}
    numbered_objects = {own: numbers[thing] for own, thing in objects.items()}
    numbered_spans = [numbers[span] for span in spans]
    return marshal.dumps((code, numbered_names, numbered_objects, memos, numbered_spans, loops))


def _unpack(stored: bytes, things: list[Any]) -> ObjectCode:
    code, names, objects, memos, spans, loops = marshal.loads(stored)
    return ObjectCode(
        code,
        {own: things[number] for own, number in names.items()},
        {own: things[number] for own, number in objects.items()},
        memos,
        [things[number] for number in spans],
        loops,
    )

"""The cells that one piece of source placed."""

from collections import Counter
from functools import cached_property

import numpy as np

from compiler.text.source import Span
from compiler.world.chunks import World
from tui.viewer.layers import Layers


class Origins:
    """Counts each mark's cells once, so that a move of the editor's cursor looks at no cell."""

    def __init__(self, world: World) -> None:
        self._world = world
        self._amounts = Counter[int]()
        self._in_chunk: list[set[int]] = []
        for (_, marks), (_, _, changed) in zip(world.written(), world.sections(), strict=True):
            numbers, amounts = np.unique(marks[changed], return_counts=True)
            self._amounts.update(dict(zip(numbers.tolist(), amounts.tolist(), strict=True)))
            self._in_chunk.append(set(numbers.tolist()))

    def within(self, span: Span) -> frozenset[int]:
        return frozenset(self._amounts.keys() & self._world.marks_within(span))

    def amount(self, marks: frozenset[int]) -> int:
        return sum(self._amounts[mark] for mark in marks)

    def cut_out(self, marks: frozenset[int], layers: Layers) -> Layers:
        is_wanted = np.zeros(max(self._amounts, default=0) + 2, np.bool_)
        is_wanted[list(marks)] = True
        return layers.only(
            {
                chunk: is_wanted.take(grid, mode="clip")
                for chunk, (_, grid) in enumerate(self._world.written())
                if not marks.isdisjoint(self._in_chunk[chunk])
            }
        )


class Light:
    def __init__(self, origins: Origins, marks: frozenset[int], everything: Layers) -> None:
        self.marks = marks
        self.amount = origins.amount(marks)
        self._origins, self._everything = origins, everything

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Light) and (other._origins, other.marks) == (
            self._origins,
            self.marks,
        )

    @cached_property
    def layers(self) -> Layers:
        return self._origins.cut_out(self.marks, self._everything)

"""A finished build, apart from the program and the terrain that it was made with."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from compiler.geometry import Box, Cell
from compiler.simulator.terrain import SIDE, Blocks
from compiler.simulator.world import World, extent, gather

# The palette index of a cell that the build leaves as it finds it. Air is a block like any other.
LEFT_ALONE = 0


def block_of(state: str) -> str:
    """`oak_door` for `oak_door[half=upper]`."""
    return state.partition("[")[0]


@dataclass(frozen=True, eq=False)
class Structure:
    # Block states such as `oak_door[facing=north,half=lower]`. The first entry is empty.
    palette: Sequence[str]
    # Cubes of `SIDE` cells, by their lowest corner divided by `SIDE`.
    chunks: Mapping[Cell, Blocks]

    @staticmethod
    def of(world: World) -> "Structure":
        """Every cell that the program set, with a palette in alphabetical order."""
        states = [f"{block}[{state}]" if state else block for block, _, state in world.marks]
        written = dict(world.written())
        used = np.zeros(len(states), dtype=np.bool_)
        for marks in written.values():
            used[marks] = True
        used[0] = False
        palette = ["", *sorted({states[mark] for mark in np.flatnonzero(used).tolist()})]
        numbers = {state: number for number, state in enumerate(palette)}
        number_of_mark = np.array([0, *(numbers.get(each, 0) for each in states[1:])], np.uint16)
        return Structure(palette, {key: number_of_mark[marks] for key, marks in written.items()})

    @cached_property
    def bounds(self) -> Box | None:
        boxes = [
            box
            for key, blocks in self.chunks.items()
            if (box := extent(corner_of(key), blocks != LEFT_ALONE))
        ]
        return reduce(Box.union, boxes) if boxes else None

    @cached_property
    def counts(self) -> Counter[str]:
        """How many cells hold each state."""
        totals = np.zeros(len(self.palette), dtype=np.int64)
        for blocks in self.chunks.values():
            totals += np.bincount(blocks.ravel(), minlength=len(totals))
        return +Counter(dict(zip(self.palette[1:], totals[1:].tolist(), strict=True)))

    def dense(self, box: Box) -> Blocks:
        """The cells of a box as one array. The caller keeps `box` to a sensible size."""
        return gather(box, self.chunks.get)


def corner_of(key: Cell) -> Cell:
    return key[0] * SIDE, key[1] * SIDE, key[2] * SIDE

"""A finished build, apart from the program and the terrain that it was made with."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np
from numpy.typing import NDArray

from compiler.world.changes import Change, sentences
from compiler.world.chunks import UNTOUCHED, Chunk, World, extent, gather
from compiler.world.geometry import Box, Cell, plus
from compiler.world.terrain import AIR, SIDE, Blocks, SavedBlocks

# The palette index of a cell that the build leaves as it finds it. Air is a block like any other.
LEFT_ALONE = 0

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Structure:
    # Block states such as `oak_door[facing=north,half=lower]`. The first entry is empty.
    palette: Sequence[str]
    # Cubes of `SIDE` cells, by their lowest corner divided by `SIDE`.
    chunks: Mapping[Cell, Blocks]
    # How many of these its file had. Only the blocks themselves are kept.
    entities: int = 0
    block_entities: int = 0
    # What could not be taken from its file just as it was.
    changes: Sequence[Change] = ()

    @staticmethod
    def of(world: World) -> "Structure":
        """Every cell that the program set, over those of the file that it started from, if any.

        The palette is in alphabetical order.
        """
        start = world.terrain.saved or SavedBlocks([""], {})
        states = [f"{block}[{state}]" if state else block for block, _, state in world.marks]
        # One numbering for both: the marks, and after them the file's states.
        first_saved = np.uint32(len(states) - 1)
        states = ["", *states[1:], *start.palette[1:]]
        written = dict(world.written())
        for key, blocks in start.chunks.items():
            marks = written.get(key, UNTOUCHED)
            shows = (marks == UNTOUCHED) & (blocks != LEFT_ALONE)
            written[key] = np.where(shows, blocks.astype(np.uint32) + first_saved, marks)
        used = np.zeros(len(states), dtype=np.bool_)
        for cells in written.values():
            used[cells] = True
        palette = sorted({"", *(states[mark] for mark in np.flatnonzero(used).tolist())})
        numbers = {state: number for number, state in enumerate(palette)}
        number_of_mark = np.array([numbers.get(each, LEFT_ALONE) for each in states], np.uint16)
        return Structure(palette, {key: number_of_mark[written[key]] for key in sorted(written)})

    def as_world(self) -> World:
        """An empty world with these blocks placed in it, as if by a program."""
        world = World()
        marks = np.zeros(len(self.palette), dtype=np.uint32)
        for number, state in enumerate(self.palette[1:], 1):
            marks[number] = world.mark_state(state, None)
        chunks = {key: Chunk(marks[blocks].tobytes()) for key, blocks in self.chunks.items()}
        return world.with_chunks(chunks)

    def renamed(self, states: Sequence[str]) -> "Structure":
        """With a new state for each palette entry. The palette is sorted, and all of it in use."""
        pairs = zip(self.palette, states, strict=True)
        palette = sorted({"", *(new for old, new in pairs if self.counts[old])})
        if palette == list(states) == list(self.palette):
            return self
        numbers = {state: number for number, state in enumerate(palette)}
        renumbered = np.array([numbers.get(state, LEFT_ALONE) for state in states], np.uint16)
        chunks = {key: renumbered[blocks] for key, blocks in self.chunks.items()}
        return replace(self, palette=palette, chunks=chunks)

    def notes(self) -> list[str]:
        """Sentences for the user about what was left out or changed when its file was read."""
        return sentences(self.changes)

    def palette_with_air(self) -> tuple[list[str], Blocks]:
        """For a file that has no gaps: a palette with air first, and where our states are in it."""
        states = [state or AIR for state in self.palette]
        numbers = {state: number for number, state in enumerate(dict.fromkeys(states))}
        return list(numbers), np.array([numbers[state] for state in states], dtype=np.uint16)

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
        counts: Counter[str] = Counter()
        for state, total in zip(self.palette[1:], totals[1:].tolist(), strict=True):
            counts[state] += total  # A state may be in the palette twice.
        return +counts

    def dense(self, box: Box) -> Blocks:
        """The cells of a box as one array. The caller keeps `box` to a sensible size."""
        return gather(box, self.chunks.get)

    def beside(self, key: Cell, step: Cell) -> Blocks:
        """For each cell of a chunk, what lies one step from it."""
        low = plus(corner_of(key), step)
        return self.dense(Box(low, plus(low, (SIDE - 1,) * 3)))


def corner_of(key: Cell) -> Cell:
    return key[0] * SIDE, key[1] * SIDE, key[2] * SIDE

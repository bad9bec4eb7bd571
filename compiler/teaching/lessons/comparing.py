"""Holds what a program built or printed against what the solution did."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import NamedTuple

from compiler.text.wording import shorten
from compiler.world.chunks import World
from compiler.world.geometry import Cell


class Difference(NamedTuple):
    # Cells of the goal that are still as in the starting world, and those with another block.
    missing: frozenset[Cell]
    wrong: frozenset[Cell]
    # Only counted, as a slip can fill millions.
    extra: int

    @property
    def amounts(self) -> dict[str, int]:
        return {"missing": len(self.missing), "wrong": len(self.wrong), "extra": self.extra}

    def __str__(self) -> str:
        """Empty if the two builds are the same."""
        return ", ".join(f"{amount:,} {kind}" for kind, amount in self.amounts.items() if amount)


class Blueprint:
    """The cells that a solution changed."""

    def __init__(self, world: World) -> None:
        self.world = world
        self.blocks: Mapping[Cell, str] = {(x, y, z): block for x, y, z, block in world.changes()}
        untouched = World(world.terrain)
        self._before = {cell: untouched.block_at(cell) for cell in self.blocks}

    def compare(self, world: World) -> Difference:
        """`world` has to stand on the same terrain."""
        missing, wrong = set[Cell](), set[Cell]()
        for cell, wanted in self.blocks.items():
            if (found := world.block_at(cell)) != wanted:
                (missing if found == self._before[cell] else wrong).add(cell)
        extra = world.materials().total() - (len(self.blocks) - len(missing))
        return Difference(frozenset(missing), frozenset(wrong), extra)


def compare_output(wanted: str, found: str) -> str:
    """The first line that differs, in words; or "". Spaces at the ends of lines do not matter."""
    for number, (want, got) in enumerate(zip_longest(_lines(wanted), _lines(found)), 1):
        if want is None:
            return f'printed line {number} is one too many: "{shorten(got)}"'
        if got is None:
            return f'printed line {number} is missing: "{shorten(want)}"'
        if want.split() != got.split():
            return f'printed line {number} should be "{shorten(want)}", not "{shorten(got)}"'
        if want != got:
            return f"printed line {number} has the right words, but other spaces"
    return ""


def _lines(output: str) -> list[str]:
    return [line.rstrip() for line in output.rstrip().splitlines()]

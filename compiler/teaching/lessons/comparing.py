"""Holds what a program built or printed against what the solution did."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import NamedTuple

from compiler.blocks.states import default_properties, properties_text
from compiler.text.wording import shorten
from compiler.world.chunks import World
from compiler.world.geometry import Cell


class Difference(NamedTuple):
    # Cells of the goal that are still as in the starting world, and those with another block.
    missing: frozenset[Cell]
    wrong: frozenset[Cell]
    # Only counted, as a slip can fill millions.
    extra: int
    # The wrong cells that have the right block, each with words such as "needs axis=x, not axis=y".
    wrong_states: Mapping[Cell, str]

    @property
    def amounts(self) -> dict[str, int]:
        return {"missing": len(self.missing), "wrong": len(self.wrong), "extra": self.extra}

    def __str__(self) -> str:
        """Empty if the two builds are the same."""
        text = ", ".join(f"{amount:,} {kind}" for kind, amount in self.amounts.items() if amount)
        if self.wrong_states:
            cell = min(self.wrong_states)
            text += f": the block at {cell} {self.wrong_states[cell]}"
        return text


class Blueprint:
    """The cells that a solution changed, and the states that it gave them."""

    def __init__(self, world: World, *, with_states: bool = True) -> None:
        self.world = world
        stated = [(x, y, z) for x, y, z, _ in world.states()] if with_states else []
        self._properties = {cell: world.properties_at(cell) for cell in stated}
        changed = {(x, y, z): block for x, y, z, block in world.changes()}
        # A cell may differ from the starting world only in its state.
        self.blocks: Mapping[Cell, str] = changed | {cell: world.block_at(cell) for cell in stated}
        untouched = World(world.terrain)
        self._before = {cell: untouched.block_at(cell) for cell in self.blocks}

    def compare(self, world: World) -> Difference:
        """`world` has to stand on the same terrain."""
        missing, wrong, wrong_states = set[Cell](), set[Cell](), dict[Cell, str]()
        extra = world.materials().total()
        for cell, wanted in self.blocks.items():
            found = world.block_at(cell)
            is_changed = found != self._before[cell]
            extra -= is_changed
            if found != wanted:
                (wrong if is_changed else missing).add(cell)
            elif cell in self._properties and (mistake := self._state_mistake(cell, world)):
                wrong.add(cell)
                wrong_states[cell] = mistake
        return Difference(frozenset(missing), frozenset(wrong), extra, wrong_states)

    def _state_mistake(self, cell: Cell, world: World) -> str:
        wanted = self._properties[cell]
        found = default_properties(self.blocks[cell]) | world.properties_at(cell)
        keys = [key for key in wanted if found.get(key) != wanted[key]]
        needs, has = (properties_text({key: each[key] for key in keys}) for each in (wanted, found))
        return f"needs {needs}, not {has}" if keys else ""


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

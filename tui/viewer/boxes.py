"""Colours a scene by the box that sets each cell. Boxes that touch differ in letter and colour."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from string import ascii_letters, digits

import numpy as np
from numpy.typing import NDArray
from textual.color import Color

from compiler.targets.exports.datapack import command_for
from compiler.world.chunks import chunk_parts
from compiler.world.geometry import Cell, plus
from compiler.world.merging import Merged
from compiler.world.terrain import SIDE
from tui.viewer.scene import Material, Scene

# For each cell of a chunk, the last box to cover it. They count from 1, as 0 is no box.
Owners = dict[Cell, NDArray[np.uint32]]

_LETTERS = ascii_letters.swapcase() + digits
_HUES = 12
_COLOURS = [Color.from_hsl(n * 5 % _HUES / _HUES, 0.65, (0.45, 0.68)[n % 2]) for n in range(_HUES)]
_NO_BOXES = np.zeros((SIDE, SIDE, SIDE), np.uint32)
_AXES = (1, 0, 0), (0, 1, 0), (0, 0, 1)


class BoxMap:
    def __init__(self, scene: Scene, merged: Merged, check: Callable[[], None]) -> None:
        """Slow for many boxes. `check` is called often, and may raise to stop the work."""
        self._fills = list(merged)
        self._owners: Owners = {}
        for number, fill in enumerate(self._fills, 1):
            check()
            for key, slices in chunk_parts(fill.box):
                if key not in self._owners:
                    self._owners[key] = _NO_BOXES.copy()
                self._owners[key][slices] = number
        labels = _labels(len(merged), _neighbours(self._owners, check), check)
        first = scene.layers.dug + 1  # the numbers below it stay with the terrain
        numbers = (np.array(labels) + first).astype(np.uint16)
        materials = {
            first + label: Material("box", letter, _COLOURS[label % _HUES], 0)
            for label, letter in enumerate(_LETTERS)
        }
        chunks = (numbers[self._owners.get(key, _NO_BOXES)] for key, _ in scene.world.written())
        layers = scene.layers.renumbered(chunks, max(materials))
        self.scene = replace(scene, layers=layers, materials=materials)

    def number_at(self, cell: Cell) -> int:
        x, y, z = cell
        owners = self._owners.get((x // SIDE, y // SIDE, z // SIDE))
        return 0 if owners is None else int(owners[x % SIDE, y % SIDE, z % SIDE])

    def name_at(self, cell: Cell) -> str:
        number = self.number_at(cell)
        return f"box {number:,} of {len(self._fills):,}" if number else "no box"

    def command_at(self, cell: Cell) -> str:
        number = self.number_at(cell)
        # The game does without the namespace, and a pane has little room.
        return command_for(self._fills[number - 1]).replace("minecraft:", "") if number else ""


def _neighbours(owners: Owners, check: Callable[[], None]) -> dict[int, set[int]]:
    """For each box, those that it is seen to share a face with."""
    touching: dict[int, set[int]] = defaultdict(set)
    for key, here in owners.items():
        check()
        for axis, step in enumerate(_AXES):
            beyond = owners.get(plus(key, step), _NO_BOXES)
            after = np.concatenate([here, beyond], axis).take(range(1, SIDE + 1), axis)
            meet = (here != after) & (here != 0) & (after != 0)
            for one, other in set(zip(here[meet].tolist(), after[meet].tolist(), strict=True)):
                touching[one].add(other)
                touching[other].add(one)
    return touching


def _labels(boxes: int, touching: dict[int, set[int]], check: Callable[[], None]) -> list[int]:
    """Greedy graph colouring. Boxes with many neighbours go first, while most labels are free."""
    labels = [-1] * (boxes + 1)
    for box in sorted(range(1, boxes + 1), key=lambda each: -len(touching[each])):
        check()
        taken = {labels[other] for other in touching[box]}
        # Starting at the box's own number brings all the colours into use.
        choices = [(box - 1 + n) % _HUES for n in range(_HUES)] + list(range(_HUES, len(_LETTERS)))
        labels[box] = next((each for each in choices if each not in taken), choices[0])
    return labels

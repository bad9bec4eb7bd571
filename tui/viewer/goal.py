"""A scene held against a lesson's goal: ghost blocks, and signs on the cells that are off."""

from collections import Counter
from dataclasses import replace

from compiler.blocks import assign_letters
from compiler.blocks.states import state_of
from compiler.teaching.lessons.comparing import Blueprint
from compiler.world.chunks import World
from compiler.world.geometry import Cell
from tui.viewer.ink import Ink, Symbols
from tui.viewer.legend import Entry
from tui.viewer.overlays import Overlay
from tui.viewer.planes import FRONT, PLANES, TOP
from tui.viewer.scene import DUG, Material, Scene


class Marking:
    def __init__(self, blueprint: Blueprint, built: Scene | None) -> None:
        """Before the first build, the goal is held against the untouched world."""
        built = built or Scene.of(World(blueprint.world.terrain), (0, 0, 0))
        goal, cells = Scene.of(blueprint.world, built.builder), blueprint.blocks.keys()
        self._goal, self._wanted = blueprint.world, blueprint.blocks
        self.difference = blueprint.compare(built.world)
        self._missing = goal.layers.without(cells - self.difference.missing)
        self._wrong = goal.layers.without(cells - self.difference.wrong)
        self._extra = built.layers.without(cells) if self.difference.extra else None

        # Ghosts and blocks share one alphabet, in which the goal's letters never change.
        used = (*goal.ground.values(), *goal.materials.values(), *built.materials.values())
        letters = assign_letters(dict.fromkeys(each.name for each in used if each.name != DUG))

        def lettered(materials: dict[int, Material]) -> dict[int, Material]:
            return {
                n: each._replace(letter=letters.get(each.name, "")) for n, each in materials.items()
            }

        self._ghosts = lettered(goal.materials)
        # The camera goes by this scene, so it frames the goal too and looks at it face on.
        self.scene = replace(
            built,
            favourite=TOP if goal.ground else FRONT,  # where up is up
            bounds=goal.bounds.union(built.bounds),
            materials=lettered(built.materials),
            populations={each: goal.populations[each] | built.populations[each] for each in PLANES},
        )

    def overlays(self, ink: Ink) -> list[Overlay]:
        signs = ink.symbols
        extra = [Overlay(self._extra, signs.extra, ink.extra)] if self._extra else []
        missing = Overlay(self._missing, signs.missing, ghosts=self._ghosts)
        return [missing, *extra, Overlay(self._wrong, signs.wrong, ink.wrong)]

    def legend(self, ink: Ink) -> list[Entry]:
        """What is off comes first. A ghost's entry says how many such blocks are missing."""
        lacking = Counter(self._wanted[cell] for cell in self.difference.missing)
        entries = []
        for ghost in self._ghosts.values():
            is_hole = ghost.name == DUG
            if amount := lacking["air" if is_hole else ghost.name]:
                letter, style = ink.ghost(ghost)
                name = "to dig" if is_hole else ghost.name
                entries.append(Entry(name, f"{amount:,}", letter + ink.symbols.missing, style))
        for kind, sign, style in (
            ("wrong", ink.symbols.wrong, ink.wrong),
            ("extra", ink.symbols.extra, ink.extra),
        ):
            if amount := self.difference.amounts[kind]:
                entries.append(Entry(kind, f"{amount:,}", f" {sign}", style))
        return entries

    def summary(self, symbols: Symbols) -> list[str]:
        """Empty once the build is the goal."""
        signs = symbols.missing, symbols.wrong, symbols.extra
        amounts = self.difference.amounts.items()
        off = [(sign, kind, n) for sign, (kind, n) in zip(signs, amounts, strict=True) if n]
        if len(off) > 2:  # a narrow pane has no room for all the words
            return [f"{sign} {amount:,}" for sign, _, amount in off]
        return [f"{sign} {amount:,} {kind}" for sign, kind, amount in off]

    def remark(self, cell: Cell) -> str:
        """What belongs in a cell, if that is not what it holds."""
        found = self.scene.world.block_at(cell)
        wanted = self._wanted.get(cell) or World(self.scene.world.terrain).block_at(cell)
        if wanted == found:
            return self.difference.wrong_states.get(cell, "")
        if wanted == "air" and cell not in self._wanted:
            return f"should be empty, not {found}"
        if cell in self._wanted:
            wanted = state_of(wanted, self._goal.properties_at(cell))
        return f"needs {wanted}" + (f", not {found}" if cell not in self.difference.missing else "")

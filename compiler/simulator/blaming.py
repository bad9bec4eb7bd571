"""A run in which one statement gets the credit for all that is built by the calls it makes."""

import ast
from functools import partial
from typing import Any

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.simulator.machine import Machine
from compiler.simulator.object_code import Assembler
from compiler.simulator.run import compile_with, execute
from compiler.simulator.settings import Settings
from compiler.simulator.translation import Hooks
from compiler.text.source import Span
from compiler.world.chunks import World
from compiler.world.geometry import Box
from compiler.world.terrain import Terrain


def world_blaming(program: ir.Program, entry: ir.Entry, settings: Settings, chosen: Span) -> World:
    compiled = compile_with(partial(_Reports, chosen), program)
    return execute(program, compiled, entry, _Blamer(program, settings)).world


class _Reports(Hooks):
    def __init__(self, chosen: Span, assembler: Assembler) -> None:
        super().__init__(assembler)
        self._chosen = chosen

    def before(self, span: Span) -> list[ast.stmt]:
        inside = tuple(self._chosen) if self._chosen.holds(span.start) else None
        return [py.do("reach", py.constant(inside))]


class _BlamingWorld(World):
    blamed: Span | None = None

    def put(self, x: int, y: int, z: int, mark: int) -> None:
        super().put(x, y, z, self._with_blame(mark))

    def fill(self, box: Box, mark: int) -> None:
        super().fill(box, self._with_blame(mark))

    def _with_blame(self, mark: int) -> int:
        block, span, state = self.marks[mark]
        return self.mark(block, self.blamed or span, state)


class _Blamer(Machine):
    # Of the call in which the chosen statement is under way.
    _depth = 0

    def make_world(self, terrain: Terrain) -> _BlamingWorld:
        self._blaming = _BlamingWorld(terrain)
        return self._blaming

    def namespace(self) -> dict[str, Any]:
        self.world()
        return super().namespace() | {"reach": self._reach}

    def _reach(self, chosen: tuple[int, int] | None) -> None:
        world = self._blaming
        if chosen or world.blamed:
            depth = self.meter.depth.measure()
            if world.blamed is None or depth <= self._depth:
                world.blamed, self._depth = Span(*chosen) if chosen else None, depth

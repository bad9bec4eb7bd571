"""A run in which one statement gets the credit for all that is built by the calls it makes."""

import ast
from typing import Any

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.simulator.linkage import Linkage
from compiler.simulator.machine import Machine
from compiler.simulator.run import execute
from compiler.simulator.settings import Settings
from compiler.simulator.translation import Hooks
from compiler.text.source import Span
from compiler.world.chunks import World
from compiler.world.geometry import Box
from compiler.world.terrain import Terrain


def world_blaming(program: ir.Program, entry: ir.Entry, settings: Settings, chosen: Span) -> World:
    return execute(program, entry, _Blamer(program, settings), Linkage(), _Reports(chosen)).world


class _Reports(Hooks):
    def __init__(self, chosen: Span) -> None:
        self._chosen = chosen

    def before(self, span: Span) -> list[ast.stmt]:
        inside = tuple(self._chosen) if self._chosen.holds(span.start) else None
        return [py.do("reach", py.constant(inside), py.load("depth"))]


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
    world: _BlamingWorld
    # Of the call in which the chosen statement is under way.
    _depth = 0

    def make_world(self, terrain: Terrain) -> _BlamingWorld:
        return _BlamingWorld(terrain)

    def namespace(self) -> dict[str, Any]:
        return super().namespace() | {"reach": self._reach}

    def _reach(self, chosen: tuple[int, int] | None, depth: int) -> None:
        if self.world.blamed is None or depth <= self._depth:
            self.world.blamed, self._depth = Span(*chosen) if chosen else None, depth

"""The extra Python that a recorded run has in it."""

import ast

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.simulator.object_code import Assembler
from compiler.simulator.translation import Hooks
from compiler.text.source import Span


class RecordingHooks(Hooks):
    """Each call keeps its `Frame` in a local, where inner functions can see it as well."""

    def __init__(self, assembler: Assembler) -> None:
        super().__init__(assembler)
        self._frame_of: dict[ir.Name, str] = {}
        self._open: list[str] = ["globals"]

    def entering(self, function: ir.Function) -> list[ast.stmt]:
        outer, frame = self._open[-1], f"frame{len(self._open)}"
        self._open.append(frame)
        self._frame_of |= dict.fromkeys((*function.parameters, *function.variables), frame)
        arguments = [py.load(self._assembler.identifier(name)) for name in function.parameters]
        shared = self._assembler.share(function)
        return [py.assign(frame, py.call("enter", shared, py.load(outer), *arguments))]

    def left(self) -> None:
        self._open.pop()

    def before(self, span: Span) -> list[ast.stmt]:
        return [py.do("step", self._assembler.share(span), py.load(self._open[-1]))]

    def assigned(self, variable: ir.Name) -> list[ast.stmt]:
        if variable.is_hidden:
            return []
        frame = py.load(self._frame_of.get(variable, "globals"))
        value = py.load(self._assembler.identifier(variable))
        return [py.do("assigned", frame, self._assembler.share(variable), value)]

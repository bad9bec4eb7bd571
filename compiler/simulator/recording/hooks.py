"""The extra Python that a recorded run has in it."""

import ast

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.simulator.linkage import Linkage
from compiler.simulator.translation import Hooks
from compiler.text.source import Span


class RecordingHooks(Hooks):
    """Each call keeps its `Frame` in a local, where inner functions can see it as well."""

    def __init__(self, linkage: Linkage) -> None:
        self._linkage = linkage
        self._frame_of: dict[ir.Name, str] = {}
        self._open: list[str] = ["globals"]

    def entering(self, function: ir.Function) -> list[ast.stmt]:
        outer, frame = self._open[-1], f"frame{len(self._open)}"
        self._open.append(frame)
        self._frame_of |= dict.fromkeys((*function.parameters, *function.variables), frame)
        arguments = [py.load(self._linkage.identifier(name)) for name in function.parameters]
        shared = self._linkage.share(function)
        return [
            py.assign(frame, py.call("enter", shared, py.load(outer), py.load("depth"), *arguments))
        ]

    def left(self) -> None:
        self._open.pop()

    def before(self, span: Span) -> list[ast.stmt]:
        return [py.do("step", self._linkage.share(span), py.load(self._open[-1]))]

    def assigned(self, variable: ir.Name) -> list[ast.stmt]:
        if variable.is_hidden:
            return []
        frame = py.load(self._frame_of.get(variable, "globals"))
        value = py.load(self._linkage.identifier(variable))
        return [py.do("assigned", frame, self._linkage.share(variable), value)]

"""Ties the generated Python back to the program that it was made from."""

import ast
from collections.abc import Iterator
from contextlib import contextmanager
from types import TracebackType
from typing import NamedTuple, TypeVar

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.text.source import NOWHERE, Span

FILE_NAME = "<craftbench program>"

Located = TypeVar("Located", ast.expr, ast.stmt)


class Scope(NamedTuple):
    """What lies around a line, within one Python function."""

    # None in a part that was moved out of its function.
    function: ir.Function | None = None
    # Outermost first, each with the Python variable that counts its rounds.
    loops: tuple[tuple[ir.Statement, str], ...] = ()


class Line(NamedTuple):
    span: Span
    scope: Scope


class Linkage:
    def __init__(self) -> None:
        # Objects that the generated code refers to by name.
        self.objects: dict[str, object] = {}
        self._identifiers: dict[ir.Name, str] = {}
        # Around the code that is being translated.
        self.scope = Scope()
        self._lines = [Line(NOWHERE, self.scope)] * 2

    def identifier(self, name: ir.Name) -> str:
        """Numbered, so that nothing a user calls a variable can mean anything to Python."""
        return self._identifiers.setdefault(name, f"v{len(self._identifiers)}")

    def variable_in(self, problem: NameError) -> ir.Name:
        """The variable that CPython found no value for."""
        return next(name for name, own in self._identifiers.items() if f"'{own}'" in str(problem))

    def share(self, thing: object) -> ast.expr:
        name = f"object{id(thing)}"
        self.objects[name] = thing
        return py.load(name)

    def located(self, node: Located, span: Span) -> Located:
        """Use the Python line number as an index into a list of spans.

        A traceback then tells where in the user's program an error arose, and the running
        code spends nothing on keeping track.
        """
        node.lineno = len(self._lines)
        self._lines.append(Line(span, self.scope))
        return node

    def line(self, number: int) -> Line:
        return self._lines[number]

    @contextmanager
    def inside(self, scope: Scope) -> Iterator[None]:
        outer, self.scope = self.scope, scope
        yield
        self.scope = outer

    def spans_of(self, traceback: TracebackType | None) -> list[Span]:
        """Where each call in progress had got to, outermost first."""
        spans = []
        while traceback:
            if traceback.tb_frame.f_code.co_filename == FILE_NAME:
                spans.append(self.line(traceback.tb_lineno).span)
            traceback = traceback.tb_next
        return spans

"""Ties the generated Python back to the program that it was made from."""

import ast
from types import TracebackType
from typing import TypeVar

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.text.source import NOWHERE, Span

FILE_NAME = "<craftbench program>"

Located = TypeVar("Located", ast.expr, ast.stmt)


class Linkage:
    def __init__(self) -> None:
        # Objects that the generated code refers to by name.
        self.objects: dict[str, object] = {}
        self._identifiers: dict[ir.Name, str] = {}
        self._spans = [NOWHERE, NOWHERE]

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
        node.lineno = len(self._spans)
        self._spans.append(span)
        return node

    def spans_of(self, traceback: TracebackType | None) -> list[Span]:
        """Where each call in progress had got to, outermost first."""
        spans = []
        while traceback:
            if traceback.tb_frame.f_code.co_filename == FILE_NAME:
                spans.append(self._spans[traceback.tb_lineno])
            traceback = traceback.tb_next
        return spans

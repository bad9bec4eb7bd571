"""One function of the program as Python bytecode, and the tables that tie it to the IR."""

import ast
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import CodeType
from typing import NamedTuple, TypeVar

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.text.source import NOWHERE, Span

FILE_NAME = "<craftbench program>"
# The Python name of each variable and function of the program starts with this.
NAME_PREFIX = "v"

Located = TypeVar("Located", ast.expr, ast.stmt)


class ObjectCode(NamedTuple):
    """Like an object file, it stands alone. `linkage.py` joins it to the other functions."""

    code: CodeType
    # The variables and functions of the program that it mentions, by their Python names.
    names: dict[str, ir.Name]
    # What it expects to find in its Python globals: fixed objects, and dicts that start empty.
    objects: dict[str, object]
    memos: list[str]
    # The place in the source for each Python line number.
    spans: list[Span]
    # For each loop: the variable that counts its rounds, and its first and last line number.
    loops: dict[str, tuple[int, int]]


class Assembler:
    """Fills the tables while a function is translated, and then compiles it."""

    def __init__(self) -> None:
        self._identifiers: dict[ir.Name, str] = {}
        self._shared: dict[object, str] = {}
        self._memos: list[str] = []
        self._spans = [NOWHERE, NOWHERE]
        self._loops: dict[str, tuple[int, int]] = {}
        self._mentioned: set[str] = set()
        self._local: set[str] = set()
        self._compiled_apart: dict[str, CodeType] = {}

    def identifier(self, name: ir.Name) -> str:
        """Numbered, so that nothing a user calls a variable can mean anything to Python."""
        identifier = self._identifiers.setdefault(name, f"{NAME_PREFIX}{len(self._identifiers)}")
        self._mentioned.add(identifier)
        return identifier

    def declare(self, variables: tuple[ir.Name, ...]) -> list[ast.stmt]:
        """Make them local to the function that is being translated."""
        identifiers = [self.identifier(variable) for variable in variables]
        self._local.update(identifiers)
        return [py.declare(identifiers)] if identifiers else []

    def share(self, thing: object) -> ast.expr:
        return py.load(self._shared.setdefault(thing, f"object{len(self._shared)}"))

    def new_memo(self) -> ast.expr:
        self._memos.append(f"memo{len(self._memos)}")
        return py.load(self._memos[-1])

    def located(self, node: Located, span: Span) -> Located:
        """Use the Python line number as an index into a list of spans.

        A traceback then tells where in the user's program an error arose, and the running
        code spends nothing on keeping track.
        """
        node.lineno = len(self._spans)
        self._spans.append(span)
        return node

    @contextmanager
    def loop(self, span: Span) -> Iterator[str]:
        """For translating the inside of a loop. Gives a name for the counter of its rounds."""
        first = len(self._spans)
        self._spans.append(span)
        yield f"round{first}"
        self._loops[f"round{first}"] = first, len(self._spans) - 1

    def apart(self, translate: Callable[[], ast.stmt]) -> ast.stmt:
        """Compile an inner function at once, so that its syntax tree can be freed.

        This gives an empty function with the same name and the same outer variables, whose
        place the real one takes later.
        """
        outer, self._mentioned = self._mentioned, set()
        code = self._compile(translate())
        outer |= self._mentioned
        self._mentioned = outer
        self._compiled_apart[code.co_name] = code
        return py.define(code.co_name, [], [ast.Nonlocal(list(code.co_freevars))])

    def finish(self, definition: ast.stmt) -> ObjectCode:
        self._mentioned -= self._local
        return ObjectCode(
            self._compile(definition),
            {identifier: name for name, identifier in self._identifiers.items()},
            {identifier: thing for thing, identifier in self._shared.items()},
            self._memos,
            self._spans,
            self._loops,
        )

    def _compile(self, definition: ast.stmt) -> CodeType:
        """Inside a function that has every name, those that are not its own become free."""
        module = ast.Module([py.define("outer", ["fuel", *self._mentioned], [definition])], [])
        py.number_lines(module)
        code = _only_function_in(_only_function_in(compile(module, FILE_NAME, "exec")))
        return self._with_real_functions(code) if self._compiled_apart else code

    def _with_real_functions(self, code: CodeType) -> CodeType:
        constants = [
            self._compiled_apart.pop(each.co_name, None) or self._with_real_functions(each)
            if isinstance(each, CodeType)
            else each
            for each in code.co_consts
        ]
        return code.replace(co_consts=tuple(constants))


def _only_function_in(code: CodeType) -> CodeType:
    return next(each for each in code.co_consts if isinstance(each, CodeType))

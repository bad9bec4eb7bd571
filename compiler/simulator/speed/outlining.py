"""Cuts a very long function into parts, which are compiled one at a time.

A Python syntax tree takes about a thousand times the memory of the source text. This way only
a small piece of it exists at any moment.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from compiler import limits
from compiler.ir import nodes as ir
from compiler.ir.fields import BODY_FIELDS, CHILD_FIELDS, NESTING_FIELDS
from compiler.ir.walking import children, descendants

# Sizes are numbers of IR nodes.
_LARGEST = 2_000
_SIZE_OF_A_CALL = 10
# More than can lie inside each other in the longest source.
_MOST_NESTED_PARTS = 2_000


@ir.operation
class Part(ir.Statement):
    """Does what its body would do in its place, also if that breaks or returns."""

    body: ir.Body


# No other phase sees this node, so the tables for walking the IR do not list it yet.
CHILD_FIELDS[Part] = NESTING_FIELDS[Part] = BODY_FIELDS[Part] = ("body",)


def outline(function: ir.Function) -> ir.Function:
    body, _ = _body(function.body)
    return replace(function, body=body, functions=tuple(map(outline, function.functions)))


@contextmanager
def room_for_parts() -> Iterator[None]:
    """For running the code. To Python a part is a call, but not to our limit on depth."""
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(max(usual, limits.CALL_DEPTH * _MOST_NESTED_PARTS))
    try:
        yield
    finally:
        sys.setrecursionlimit(usual)


def _body(body: ir.Body) -> tuple[ir.Body, int]:
    """The body, in parts if need be, and the size of what is left in its place."""
    statements, sizes = [], []
    for statement in body:
        statement, size = _statement(statement)
        statements.append(statement)
        sizes.append(size)
    if sum(sizes) <= _LARGEST:
        return tuple(statements), sum(sizes)
    parts = tuple(_part(*statements[piece]) for piece in _pieces(sizes))
    return parts, len(parts) * _SIZE_OF_A_CALL


def _statement(statement: ir.Statement) -> tuple[ir.Statement, int]:
    match statement:
        case ir.If():
            return _if(statement)
        case ir.Repeat() | ir.For() | ir.ForEach() | ir.While() | ir.Watch():
            body, size = _body(statement.body)
            heading = [each for each in children(statement) if not isinstance(each, ir.Statement)]
            return replace(statement, body=body), 1 + size + sum(map(_size, heading))
    return statement, _size(statement)


def _if(statement: ir.If) -> tuple[ir.Statement, int]:
    """Of thousands of branches, each piece becomes the `else` of the piece before it."""
    branches, sizes = [], []
    for branch in statement.branches:
        body, size = _body(branch.body)
        branches.append(replace(branch, body=body))
        sizes.append(size + _size(branch.condition))
    rest, size_of_rest = _body(statement.otherwise)
    first, *later = _pieces(sizes)
    for piece in reversed(later):
        rest = (_part(ir.If(statement.span, tuple(branches[piece]), rest)),)
        size_of_rest = _SIZE_OF_A_CALL
    return ir.If(statement.span, tuple(branches[first]), rest), 1 + sum(sizes[first]) + size_of_rest


def _pieces(sizes: list[int]) -> list[slice]:
    pieces, start, total = [], 0, 0
    for index, size in enumerate(sizes):
        if total and total + size > _LARGEST:
            pieces.append(slice(start, index))
            start, total = index, 0
        total += size
    return [*pieces, slice(start, None)]


def _part(*body: ir.Statement) -> Part:
    return Part(body[0].span, body)


def _size(node: ir.Node) -> int:
    return 1 + sum(1 for _ in descendants(node))

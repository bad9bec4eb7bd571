"""Visiting and rewriting the IR without naming every kind of node.

A rewrite copies only the nodes that change and those above them. The rest is shared.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from compiler.ir import nodes as ir
from compiler.ir.fields import BODY_FIELDS, CHILD_FIELDS, NESTING_FIELDS

Tree = TypeVar("Tree", bound=ir.Node | ir.Program)

_ASSIGNING = (ir.Assign, ir.For, ir.ForEach)


def children(node: ir.Node | ir.Program) -> Iterator[ir.Node]:
    for field in CHILD_FIELDS[type(node)]:
        value = getattr(node, field)
        if type(value) is tuple:
            yield from value
        elif value is not None:
            yield value


def descendants(root: ir.Node | ir.Program) -> Iterator[ir.Node]:
    """Everything below `root`, in source order."""
    waiting = [*children(root)][::-1]
    while waiting:
        node = waiting.pop()
        yield node
        if CHILD_FIELDS[type(node)]:
            waiting += [*children(node)][::-1]


def with_nested(nodes: Iterable[ir.Node]) -> list[ir.Node]:
    """These nodes, and all the statements, branches and functions inside them. No expressions."""
    found = list(nodes)
    for node in found:  # The list grows as we go.
        for field in NESTING_FIELDS[type(node)]:
            found += getattr(node, field)
    return found


def with_inner(functions: Sequence[ir.Function]) -> list[ir.Function]:
    """Each function, followed by those that are defined inside it."""
    return [each for outer in functions for each in (outer, *with_inner(outer.functions))]


def assigned_in(body: ir.Body) -> set[ir.Name]:
    """The variables that these statements, or any inside them, give a value."""
    return {node.variable for node in with_nested(body) if isinstance(node, _ASSIGNING)}


def assigned_from_outside(functions: Iterable[ir.Function]) -> set[ir.Name]:
    """The variables that one of these functions gives a value, though they are not its own."""
    return {
        variable
        for function in functions
        for variable in assigned_in(function.body).difference(
            function.parameters, function.variables
        )
    }


def with_children(node: Tree, change: Callable[[Any], ir.Node]) -> Tree:
    """A copy of `node` with each child changed; the node itself if none is."""
    changes: dict[str, object] = {}
    for field in CHILD_FIELDS[type(node)]:
        old = getattr(node, field)
        if type(old) is tuple:
            if old and (parts := tuple([change(part) for part in old])) != old:
                changes[field] = parts
        elif old is not None and (new := change(old)) is not old:
            changes[field] = new
    return _copy(node, changes) if changes else node


def rewrite_expressions(
    node: Tree, change: Callable[[ir.Expression], ir.Expression], *, leaves: bool = True
) -> Tree:
    """Change every expression, innermost first. Without `leaves`, `x` and `1` are passed over."""

    def visit(child: ir.Node) -> ir.Node:
        if CHILD_FIELDS[type(child)]:
            child = with_children(child, visit)
        elif not leaves:
            return child
        return change(child) if isinstance(child, ir.Expression) else child

    return with_children(node, visit)


def rewrite_bodies(node: Tree, change: Callable[[ir.Body], Sequence[ir.Statement]]) -> Tree:
    """Change every list of statements, innermost first."""
    changes: dict[str, object] = {}
    for field in NESTING_FIELDS[type(node)]:
        old = getattr(node, field)
        new = tuple(
            [rewrite_bodies(part, change) if NESTING_FIELDS[type(part)] else part for part in old]
        )
        if field in BODY_FIELDS[type(node)]:
            new = tuple(change(new))
        if new != old:
            changes[field] = new
    return _copy(node, changes) if changes else node


def _copy(node: Tree, changes: dict[str, object]) -> Tree:
    """Does what `dataclasses.replace` does, in half the time."""
    make: Any = type(node)
    values = [changes[f] if f in changes else getattr(node, f) for f in make.__match_args__]
    copy: Tree = make(*values)
    return copy

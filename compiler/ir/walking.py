"""Visiting and rewriting the IR without naming every kind of node."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from compiler.ir import nodes as ir

Tree = TypeVar("Tree", bound=ir.Node | ir.Program)

_BODY_FIELDS = ("body", "otherwise")


def _holds_nodes(value: object) -> bool:
    return type(value) is tuple and bool(value) and isinstance(value[0], ir.Node)


def children(node: ir.Node | ir.Program) -> Iterator[ir.Node]:
    for value in vars(node).values():
        if isinstance(value, ir.Node):
            yield value
        elif _holds_nodes(value):
            yield from value


def descendants(root: ir.Node | ir.Program) -> Iterator[ir.Node]:
    """Everything below `root`, in source order."""
    waiting = [*children(root)][::-1]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += [*children(node)][::-1]


def assigned_in(body: ir.Body) -> set[ir.Name]:
    """The variables that these statements, or any inside them, give a value."""
    assigned, waiting = set(), list[ir.Node](body)
    while waiting:
        node = waiting.pop()
        if isinstance(node, ir.Assign | ir.For | ir.ForEach):
            assigned.add(node.variable)
        waiting += [child for child in children(node) if not isinstance(child, ir.Expression)]
    return assigned


def with_children(node: Tree, change: Callable[[Any], ir.Node]) -> Tree:
    """A copy of `node` with each child changed; the node itself if none is."""
    changes: dict[str, Any] = {}
    for field, value in vars(node).items():
        if isinstance(value, ir.Node):
            if (changed := change(value)) is not value:
                changes[field] = changed
        elif _holds_nodes(value) and (each := tuple([change(part) for part in value])) != value:
            changes[field] = each
    return replace(node, **changes) if changes else node


def rewrite_expressions(node: Tree, change: Callable[[ir.Expression], ir.Expression]) -> Tree:
    """Change every expression, innermost first."""

    def visit(child: ir.Node) -> ir.Node:
        child = with_children(child, visit)
        return change(child) if isinstance(child, ir.Expression) else child

    return with_children(node, visit)


def rewrite_bodies(node: Tree, change: Callable[[ir.Body], Sequence[ir.Statement]]) -> Tree:
    """Change every list of statements, innermost first."""

    def visit(child: ir.Node) -> ir.Node:
        return child if isinstance(child, ir.Expression) else rewrite_bodies(child, change)

    node = with_children(node, visit)
    bodies: dict[str, Any] = {
        field: changed
        for field, body in vars(node).items()
        if field in _BODY_FIELDS and (changed := tuple(change(body))) != body
    }
    return replace(node, **bodies) if bodies else node

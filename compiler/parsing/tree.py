"""What the syntax trees of all languages have in common."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeVar, dataclass_transform

from compiler.parsing.tokens import Token
from compiler.text.source import NOWHERE, Span


class Node:
    """The parser sets `span` once the node is built."""

    span: Span = NOWHERE

    def words(self) -> list[Token]:
        """The tokens that this node holds itself, such as a name or an operator."""
        return [part for _, part in self._parts() if isinstance(part, Token)]

    def children(self) -> list[tuple[str, "Node"]]:
        """The nodes directly below, each with the name of the field that holds it."""
        return [(field, part) for field, part in self._parts() if isinstance(part, Node)]

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in source order."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += [child for _, child in reversed(node.children())]

    def _parts(self) -> Iterator[tuple[str, object]]:
        for field, value in vars(self).items():
            for part in value if isinstance(value, list) else [value]:
                yield field, part


N = TypeVar("N", bound=Node)


@dataclass_transform(eq_default=False)
def node(cls: type[N]) -> type[N]:
    """Nodes compare by identity, so a checker can keep its findings in a dict keyed by node."""
    return dataclass(eq=False, repr=False)(cls)

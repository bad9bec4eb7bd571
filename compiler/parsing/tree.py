"""What the syntax trees of all languages have in common."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar, TypeVar, dataclass_transform

from compiler.parsing.tokens import Token
from compiler.text.source import NOWHERE, Span

T = TypeVar("T")


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def node(cls: type[T]) -> type[T]:
    """Nodes compare by identity, so a checker can keep its findings in a dict keyed by node."""
    return dataclass(eq=False, repr=False, slots=True)(cls)


@node
class Node:
    # The parser sets this once the node is built.
    span: Span = field(default=NOWHERE, init=False)

    # Whether it counts towards the limit on operators in one expression.
    is_operator: ClassVar[bool] = False

    def words(self) -> list[Token]:
        """The tokens that this node holds itself, such as a name or an operator."""
        return [part for _, part in self._parts(Token)]

    def children(self) -> list[tuple[str, "Node"]]:
        """The nodes directly below, each with the name of the field that holds it."""
        return self._parts(Node)

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in source order."""
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += [child for _, child in reversed(node.children())]

    def _parts(self, kind: type[T]) -> list[tuple[str, T]]:
        parts: list[tuple[str, T]] = []
        name: str
        for name in self.__match_args__:  # The fields that the node was made with.
            value = getattr(self, name)
            if type(value) is list:
                parts += [(name, item) for item in value if isinstance(item, kind)]
            elif isinstance(value, kind):
                parts.append((name, value))
        return parts

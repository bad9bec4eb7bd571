"""The names in a program: where each is declared, where it is seen, and where it is used."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from compiler.source import Span


@dataclass(eq=False)
class Symbol:
    name: str
    # "function", "variable", "parameter", or a word of the language's own.
    kind: str
    # As the language writes it; empty where types are only known while running.
    type: str
    span: Span
    uses: list[Span] = field(default_factory=list)
    is_read: bool = False


@dataclass(eq=False)
class Scope:
    title: str
    span: Span
    parent: "Scope | None" = None
    # By namespace and name. Most languages have one namespace, the empty string.
    symbols: dict[tuple[str, str], Symbol] = field(default_factory=dict)
    children: list["Scope"] = field(default_factory=list)

    def outwards(self) -> Iterator["Scope"]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    def all_symbols(self) -> Iterator[Symbol]:
        yield from self.symbols.values()
        for child in self.children:
            yield from child.all_symbols()

    def innermost_at(self, offset: int) -> "Scope":
        for child in self.children:
            if child.span.start <= offset <= child.span.end:
                return child.innermost_at(offset)
        return self


class SymbolTable:
    """A checker's view of the scopes as it walks down the tree."""

    def __init__(self, span: Span) -> None:
        self.root = self.current = Scope("program", span)

    @contextmanager
    def scope(self, title: str, span: Span) -> Iterator[Scope]:
        outer = self.current
        self.current = Scope(title, span, outer)
        outer.children.append(self.current)
        yield self.current
        self.current = outer

    def declare(self, symbol: Symbol, namespace: str = "", scope: Scope | None = None) -> None:
        (scope or self.current).symbols[namespace, symbol.name] = symbol

    def find(self, name: str, namespace: str = "") -> Symbol | None:
        for scope in self.current.outwards():
            if symbol := scope.symbols.get((namespace, name)):
                return symbol
        return None

    def use(self, symbol: Symbol, span: Span, *, reads: bool = True) -> None:
        symbol.uses.append(span)
        symbol.is_read |= reads

    def visible(self, namespace: str = "") -> list[Symbol]:
        return [
            symbol
            for scope in self.current.outwards()
            for (space, _), symbol in scope.symbols.items()
            if space == namespace
        ]

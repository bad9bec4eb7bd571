"""The names in a program: where each is declared, where it is seen, and where it is used."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Span


class Placed(Protocol):
    """Anything that stands somewhere in the text, such as a token."""

    @property
    def span(self) -> Span: ...


@dataclass(eq=False, slots=True)
class Symbol:
    name: str
    # "function", "variable", "parameter", or a word of the language's own.
    kind: str
    # As the language writes it; empty where types are only known while running.
    type: str
    span: Span
    uses: int = 0
    is_read: bool = False


@dataclass(eq=False, slots=True)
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
        """Its own, and then those of each scope inside it."""
        waiting = [self]
        while waiting:
            scope = waiting.pop()
            yield from scope.symbols.values()
            waiting += reversed(scope.children)

    def innermost_at(self, offset: int) -> "Scope":
        for child in self.children:
            if child.span.start <= offset <= child.span.end:
                return child.innermost_at(offset)
        return self


class Event(NamedTuple):
    """Something that a checker did while it was in `scope`."""

    kind: Literal["open", "close", "declare", "use", "miss", "type", "complain"]
    scope: Scope
    span: Span
    symbol: Symbol | None = None
    # The type that was given, or the name that was not found.
    text: str = ""
    diagnostic: Diagnostic | None = None


Watcher = Callable[[Event], None]
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watching(watch: Watcher) -> Iterator[None]:
    """The tables that are made meanwhile, on this thread, tell `watch` all that they do."""
    token = _watcher.set(watch)
    try:
        yield
    finally:
        _watcher.reset(token)


class SymbolTable:
    """A checker's view of the scopes as it walks down the tree."""

    def __init__(self, span: Span) -> None:
        self.root = self.current = Scope("program", span)
        self.watch = _watcher.get()
        if self.watch:
            self.watch(Event("open", self.root, span))

    def scope(self, title: str, span: Span) -> AbstractContextManager[Scope]:
        """Opens a scope, which the end of the `with` closes: `with table.scope("if", span):`."""
        outer = self.current
        self.current = Scope(title, span, outer)
        outer.children.append(self.current)
        if self.watch:
            self.watch(Event("open", self.current, span))
        return self

    def __enter__(self) -> Scope:
        return self.current

    def __exit__(self, *problem: object) -> None:
        closed = self.current
        if self.watch:
            self.watch(Event("close", closed, closed.span))
        self.current = closed.parent or closed

    def declare(self, symbol: Symbol, namespace: str = "", scope: Scope | None = None) -> None:
        (scope or self.current).symbols[namespace, symbol.name] = symbol
        if self.watch:
            self.watch(Event("declare", scope or self.current, symbol.span, symbol, symbol.type))

    def find(self, name: str, namespace: str = "") -> Symbol | None:
        key = namespace, name
        scope: Scope | None = self.current
        while scope and key not in scope.symbols:
            scope = scope.parent
        return scope.symbols[key] if scope else None

    def use(self, symbol: Symbol, name: Placed, *, reads: bool = True) -> None:
        symbol.uses += 1
        symbol.is_read |= reads
        if self.watch:
            self.watch(Event("use", self.current, name.span, symbol))

    def give_type(self, symbol: Symbol, type: str) -> None:
        """For a type that is worked out after the declaration."""
        symbol.type = type
        if self.watch and type:
            self.watch(Event("type", self.current, symbol.span, symbol, type))

    def note_type(self, expression: Span, type: str | None) -> None:
        if self.watch and type:
            self.watch(Event("type", self.current, expression, text=type))

    def visible(self, namespace: str = "") -> Iterator[Symbol]:
        """Innermost first. Lazy, as there may be very many, and the asker may want none."""
        return (
            symbol
            for scope in self.current.outwards()
            for (space, _), symbol in scope.symbols.items()
            if space == namespace
        )

"""What the checkers of all languages share: looking names up, and the usual errors."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from compiler.blocks import suggest_block
from compiler.blocks.written_states import StateError, name_in, read_state
from compiler.checking.symbols import Event, Scope, Symbol, SymbolTable
from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Diagnostic, Note, error, warning
from compiler.text.source import Source, Span, Swatch
from compiler.text.wording import count, did_you_mean, nearest, shorten

# Looking for near names is slow, and nobody reads this many hints.
_MOST_SUGGESTIONS = 100


class Place(NamedTuple):
    """A scene of a game, and where its name is defined."""

    name: str
    span: Span


class Route(NamedTuple):
    """A way from one place to another. `origin` is None for the program's top level."""

    origin: str | None
    destination: str
    span: Span
    exists: bool


@dataclass
class Analysis:
    """What a checker found out. A language adds the fields that its lowering needs."""

    scopes: Scope
    # The symbol behind each name in the tree.
    bindings: dict[Token, Symbol]
    diagnostics: list[Diagnostic]
    swatches: list[Swatch] = field(default_factory=list)
    # The map, in a language that has one.
    places: list[Place] = field(default_factory=list)
    routes: list[Route] = field(default_factory=list)


class Checker:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.symbols = SymbolTable(Span(0, len(source.text)))
        self.bindings: dict[Token, Symbol] = {}
        self.diagnostics: list[Diagnostic] = []
        self._reported_unknown: set[tuple[Scope, str]] = set()
        self._conditions_around = 0

    def report(self, diagnostic: Diagnostic) -> None:
        self.diagnostics.append(diagnostic)
        if watch := self.symbols.watch:
            watch(Event("complain", self.symbols.current, diagnostic.span, diagnostic=diagnostic))

    def declare(self, name: Token, kind: str, type: str = "", namespace: str = "") -> Symbol:
        symbol = self.bindings[name] = Symbol(name.text, kind, type, name.span)
        if earlier := self.symbols.current.symbols.get((namespace, name.text)):
            line = self.source.line_of(earlier.span.start)
            message = f"There is already a {earlier.kind} called {name.text}, on line {line}."
            note = Note("The first one is here.", earlier.span)
            hint = "Give one of them another name."
            self.report(error("declared-twice", message, name.span, hint, note=note))
        else:
            self.symbols.declare(symbol, namespace)
            # If it was used too early, it would be no help to hear that it is never used.
            symbol.is_read = (self.symbols.current, name.text) in self._reported_unknown
        return symbol

    def find(self, name: Token, namespace: str = "", *, reads: bool = True) -> Symbol | None:
        """The symbol that a name stands for, noting the use. Says nothing if there is none."""
        if symbol := self.symbols.find(name.text, namespace):
            self.bindings[name] = symbol
            self.symbols.use(symbol, name, reads=reads)
        elif watch := self.symbols.watch:
            watch(Event("miss", self.symbols.current, name.span, text=name.text))
        return symbol

    def report_unknown(
        self, name: Token, what: str, how_to_declare: str, known: Iterable[str]
    ) -> None:
        """Report an undeclared name, but only once in each scope."""
        if any(
            (scope, name.text) in self._reported_unknown
            for scope in self.symbols.current.outwards()
        ):
            return
        self._reported_unknown.add((self.symbols.current, name.text))
        guess = nearest(name.text, known) if self._worth_suggesting() else None
        # If `sise` was meant as `size`, there is no need to also say that `size` is unused.
        if guess and (meant := self.symbols.find(guess)):
            meant.is_read = True
        hint, fix = did_you_mean(guess, name.span, how_to_declare)
        message = f"I don't know a {what} called {shorten(name.text)}."
        if what == "function":
            self.report(error("unknown-function", message, name.span, hint, fix))
        else:
            self.report(error("unknown-name", message, name.span, hint, fix))

    def report_unknown_block(
        self, text: str, span: Span, spell: Callable[[str], str], aliases: Iterable[str] = ()
    ) -> None:
        """`aliases` are the names for blocks that only this language has."""
        name, guess = name_in(text) or text, None
        if self._worth_suggesting():
            guess = nearest(name, aliases, cutoff=0.8) or suggest_block(name)
        states = text.removeprefix(name)
        otherwise = f"Try a block such as {spell('stone')} or {spell('glass')}."
        hint, fix = did_you_mean(guess and spell(guess + states), span, otherwise)
        message = f"I don't know a block called {shorten(name)}."
        self.report(error("unknown-block", message, span, hint, fix))

    def check_states(self, block: str, text: str, span: Span) -> str:
        """The block with the states in the brackets of `text`, which stands somewhere in `span`."""
        try:
            return read_state(block, text)
        except StateError as problem:
            start = self.source.text.find(text, *span)
            self.report(problem.moved_by(start) if start >= 0 else problem.about(span))
            return block

    def check_argument_count(self, name: Token, parameters: Sequence[str], given: int) -> bool:
        if given != len(parameters):
            self.report(wrong_argument_count(name.text, parameters, given, name.span))
        return given == len(parameters)

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """For code that a condition may keep from ever running."""
        self._conditions_around += 1
        yield
        self._conditions_around -= 1

    def report_division_by_zero(self, divisor: Span) -> None:
        hint = "Nothing can be shared out into 0 parts. Use another number."
        make = warning if self._conditions_around else error
        self.report(make("division-by-zero", "This divides by zero.", divisor, hint))

    def whole_number(self, digits: Token, largest: int) -> int | None:
        """The value of a number as written, if it is not too big."""
        significant = digits.text.lstrip("0") or "0"
        if len(significant) <= len(str(largest)) and (value := int(significant)) <= largest:
            return value
        message = f"This number is too big: the limit is {largest:,}."
        self.report(error("number-too-big", message, digits.span))
        return None

    def warn_of_unused(self, kinds: Sequence[str] = ("variable",)) -> None:
        for symbol in self.symbols.root.all_symbols():
            if symbol.kind in kinds and not symbol.is_read:
                message = f"The {symbol.kind} {symbol.name} is never used."
                self.report(warning("unused-variable", message, symbol.span, "You can remove it."))

    def _worth_suggesting(self) -> bool:
        return len(self.diagnostics) < _MOST_SUGGESTIONS


def wrong_argument_count(
    function: str, parameters: Sequence[str], given: int, span: Span
) -> Diagnostic:
    needs = count(len(parameters), "value") if parameters else "no values"
    message = f"{function} takes {needs}, but here it gets {given or 'none'}."
    hint = f"Its values are: {', '.join(parameters)}." if parameters else None
    return error("wrong-argument-count", message, span, hint)

"""The checker's steps: scopes, declarations, uses and types, in the order that it met them."""

from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise

from compiler.checking.symbols import Event, Scope, Symbol, watching
from compiler.pipeline import Compilation
from compiler.teaching.steps.model import (
    Lazy,
    Options,
    Panel,
    Step,
    Steps,
    chained,
    placed,
    problem_step,
    row,
)
from compiler.text.listing import Line
from compiler.text.source import NOWHERE
from compiler.text.wording import count, listing, shorten


def symbol_steps(compilation: Compilation, options: Options) -> Steps:
    events: list[Event] = []
    with watching(events.append):
        compilation.language.check(compilation.parse.tree, compilation.source)
    root = events[0].scope
    events = _with_reported_diagnostics(events, compilation)
    events.append(Event("close", root, root.span))
    return _History(compilation, events).steps()


def _with_reported_diagnostics(events: list[Event], compilation: Compilation) -> list[Event]:
    """Make the diagnostics in the steps the same as those that the user sees.

    The pipeline hides errors that are only caused by a syntax error, so those are removed.
    It also adds some diagnostics that are not the checker's, and those go at the end.
    """
    to_show = {(each.code, each.span): each for each in compilation.diagnostics}
    for each in compilation.parse.diagnostics:
        to_show.pop((each.code, each.span), None)
    kept = []
    for event in events:
        if event.diagnostic is None:
            kept.append(event)
        elif (key := (event.diagnostic.code, event.span)) in to_show:
            del to_show[key]
            kept.append(event)
    root = events[0].scope
    return kept + [Event("complain", root, each.span, diagnostic=each) for each in to_show.values()]


def _is_built_in(event: Event) -> bool:
    return event.kind == "declare" and event.span is NOWHERE


class _History:
    """The checker's events, with indexes that give the symbol table as it was after any event."""

    def __init__(self, compilation: Compilation, events: list[Event]) -> None:
        self._source = compilation.source
        self._events = events
        # The numbers in these four are positions in `events`.
        self._declarations: dict[Scope, list[int]] = defaultdict(list)
        self._declared: dict[Symbol, int] = {}
        self._typed: dict[Symbol, int] = {}
        self._uses: dict[Symbol, list[int]] = defaultdict(list)
        for number, (kind, scope, _, symbol, _, _) in enumerate(events):
            if symbol and kind == "declare":
                self._declarations[scope].append(number)
                self._declared[symbol] = number
            elif symbol and kind == "use":
                self._uses[symbol].append(number)
            elif symbol:
                self._typed[symbol] = number

    def steps(self) -> Steps:
        # A row of built-in declarations is shown as one step: only the last of them is kept.
        shown = [
            number
            for number, pair in enumerate(pairwise(self._events))
            if not all(map(_is_built_in, pair))
        ] + [len(self._events) - 1]
        events = [self._events[number] for number in shown]
        errors = (
            index
            for index, event in enumerate(events)
            if event.diagnostic and event.diagnostic.severity == "error"
        )
        return Steps(
            [placed(event.span) for event in events],
            lambda index: self._step(shown[index]),
            first_error=next(errors, None),
        )

    def _step(self, now: int) -> Step:
        event, panels = self._events[now], [self._table(now)]
        if event.diagnostic:
            return problem_step(event.diagnostic, panels)
        related = placed(event.symbol.span) if event.symbol and event.kind == "use" else None
        return Step(*self._describe(event, now), placed(event.span), panels, related=related)

    def _describe(self, event: Event, now: int) -> tuple[str, str]:
        scope, symbol = event.scope, event.symbol
        if event.kind == "open":
            return f"Open {scope.title}", "A new scope starts, with no names in it yet."
        if event.kind == "close":
            names = count(len(scope.symbols), "name")
            return f"Close {scope.title}", f"The scope ends, and with it {names}."
        if event.kind == "miss":
            searched = listing([each.title for each in scope.outwards()])
            return f"Look up {event.text}", f"No such name is declared in {searched}."
        if symbol is None:
            text = shorten(self._source[event.span])
            return (
                f"Type of {text}",
                f"The checker works out that {text} has the type {event.text}.",
            )
        if event.kind == "type":
            why = f"From all the values that it is given, {symbol.name} gets the type {event.text}."
            return f"Type of {symbol.name}", why
        if _is_built_in(event):
            names = count(bisect_right(self._declarations[scope], now), "name")
            return "Declare the built-ins", f"The language itself brings {names}."
        if event.kind == "declare":
            has = "signature" if event.text.startswith("(") else "type"
            typed = f", with the {has} {event.text}" if event.text else ""
            sentence = f"The {symbol.kind} {symbol.name} enters the scope '{scope.title}'{typed}."
            return f"Declare {symbol.name}", sentence
        home = self._events[self._declared[symbol]].scope
        origin = "built into the language"
        if placed(symbol.span):
            origin = f"declared on line {self._source.line_of(symbol.span.start)}"
        outwards = "" if home is scope else f"It is not in '{scope.title}'. "
        found = f"The scope '{home.title}' has it: the {symbol.kind} {origin}."
        return f"Look up {symbol.name}", outwards + found

    def _table(self, now: int) -> Panel:
        """The open scopes with their names, outermost first. The event's own row is marked."""
        event = self._events[now]
        declared = self._declared[event.symbol] if event.symbol else None
        home = event.scope if declared is None else self._events[declared].scope
        scopes = [*(home if event.kind == "type" else event.scope).outwards()][::-1]
        parts = [self._scope_lines(scope, depth, now) for depth, scope in enumerate(scopes)]
        marked = range(0)
        if declared is not None or event.kind in ("open", "close"):
            within = 0 if declared is None else bisect_right(self._declarations[home], declared)
            marked = row(sum(map(len, parts[: scopes.index(home)])) + within)
        return Panel("Open scopes", chained(parts), marked, "names")

    def _scope_lines(self, scope: Scope, depth: int, now: int) -> Lazy[Line]:
        def line(index: int) -> Line:
            if index == 0:
                return Line(scope.title, scope.span, depth, "scope")
            _, _, span, symbol, type, _ = self._events[self._declarations[scope][index - 1]]
            assert symbol
            if self._typed.get(symbol, now + 1) <= now:
                type = symbol.type
            uses = count(bisect_right(self._uses[symbol], now), "use")
            name = f"{symbol.name}: {type}" if type else symbol.name
            return Line(name, placed(span), depth + 1, f"{symbol.kind}, {uses}")

        return Lazy(1 + bisect_right(self._declarations[scope], now), line)

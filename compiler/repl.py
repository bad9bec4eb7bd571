"""A program that is typed and run one entry at a time.

All the entries so far make up one growing source text, so an error in a function from an
earlier entry still has a line to point at. Values carry over in the simulator's memory.
"""

from dataclasses import replace
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple, Protocol

from compiler import limits
from compiler.ir import nodes as ir
from compiler.ir.passes import optimize
from compiler.language import Language
from compiler.parsing.lexer import tokenize
from compiler.parsing.parser import parse
from compiler.parsing.tokens import COMMENT, STRAY
from compiler.pipeline import Compilation
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.run import simulate
from compiler.simulator.settings import Settings
from compiler.simulator.text import text_of
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Source, Span

_FAREWELLS = ("quit", "exit", "bye")


class EntryCompiler(Protocol):
    """What a language supplies. It remembers what the entries without errors have defined."""

    def compile(self, entry: Any, source: Source) -> tuple[ir.Program | None, list[Diagnostic]]:
        """A program whose `main` runs the entry's tree and gives its value."""


class Answer(NamedTuple):
    # The entry's value as text. None if it failed, or held nothing to run.
    text: str | None
    diagnostics: list[Diagnostic]


class Dialogue:
    def __init__(self, language: Language, settings: Settings, folder: Path | None = None) -> None:
        assert language.dialogue
        limits.lift_python_limits()
        self.source = Source("", "<entries>", folder)
        self._language = language
        self._compiler: EntryCompiler = resolve_name(language.dialogue)()
        self._settings = replace(settings, memory={})
        self._lines: list[str] = []
        # The brackets left open by the first `_settled` of those lines.
        self._open: list[str] = []
        self._settled = 0

    @property
    def is_in_entry(self) -> bool:
        return bool(self._lines)

    def is_farewell(self, line: str) -> bool:
        return not self.is_in_entry and line.strip() in _FAREWELLS

    def take(self, line: str) -> Answer | None:
        """None while the entry has open brackets, and so needs another line."""
        self._lines.append(line)
        return None if self._has_open_brackets() else self.finish_entry()

    def drop_entry(self) -> None:
        self._lines, self._open, self._settled = [], [], 0

    def finish_entry(self) -> Answer:
        """Run the lines so far, complete or not."""
        text = "\n".join(self._lines)
        self.drop_entry()
        start = len(self.source.text)
        self.source = replace(self.source, text=f"{self.source.text}{text}\n")
        span = Span(start, start + len(text))
        alone = Compilation(Source(text), self._language)
        if alone.expansion is None:
            return Answer(None, [replace(each, span=span) for each in alone.diagnostics])
        tokens = [
            token._replace(span=Span(start + token.span.start, start + token.span.end))
            for token in alone.tokens
            if token.kind != COMMENT
        ]
        if not tokens:
            return Answer(None, [])
        parsed = parse(self.source, tokens, self._language.grammar)
        if parsed.diagnostics:
            return Answer(None, parsed.diagnostics)
        program, diagnostics = self._compiler.compile(parsed.tree, self.source)
        return self._run(program, diagnostics, span) if program else Answer(None, diagnostics)

    def _run(self, program: ir.Program, warnings: list[Diagnostic], span: Span) -> Answer:
        assert program.main
        settings = self._settings
        run = simulate(optimize(program), ir.Entry(program.main, (), ""), settings)
        if failure := run.failure:
            # A warning that has come true need not be said twice.
            warnings = [each for each in warnings if replace(each, fix=None) != _warning(failure)]
            return Answer(None, [*warnings, *run.diagnostics])
        diagnostics = [*warnings, *run.diagnostics]
        try:
            meter = Meter(settings)
            return Answer(text_of(meter, run.result), diagnostics)
        except RunError as problem:
            return Answer(None, [*diagnostics, error(problem.fault.code, problem.message, span)])

    def _has_open_brackets(self) -> bool:
        grammar = self._language.grammar
        openers = {opener for each in grammar.pairs.values() for opener in each}
        tokens = tokenize("\n".join(self._lines[self._settled :]), grammar)
        still_open = list(self._open)
        for token in tokens:
            if token.kind in openers:
                still_open.append(token.kind)
            closes = grammar.pairs.get(token.kind)
            if closes and not (still_open and still_open.pop() in closes):
                return False  # No further line could mend that.
        # A stray quote may yet turn out to open a string, so its line has to be read again.
        if all(token.kind != STRAY for token in tokens):
            self._open, self._settled = still_open, len(self._lines)
        return bool(still_open)


def _warning(failure: Diagnostic) -> Diagnostic:
    return replace(failure, severity="warning")

"""A language's grammar file, with what the shared lexer and parser need to know about it."""

import re
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from lark import Lark, Transformer, Tree
from lark.grammar import Rule
from lark.lexer import BasicLexer, PatternStr
from lark.parse_tree_builder import ParseTreeBuilder

from compiler.parsing.mistakes import Mistake
from compiler.parsing.table_cache import lark_for
from compiler.parsing.tokens import COMMENT, END_OF_TEXT, NAME, NUMBER, STRAY, Token

_COMMON = Path(__file__).with_name("common.lark")
_DESCRIPTIONS = {NAME: "a name", NUMBER: "a number", END_OF_TEXT: "the end of the program"}


class Reduction(NamedTuple):
    """Replace the top `size` entries of the stack by one `symbol`, made by `build`."""

    symbol: str
    size: int
    build: Callable[[list[Any]], Any]
    rule: Rule


class Table(NamedTuple):
    """For each state and symbol: the state to shift to, or the reduction to make."""

    actions: dict[int, dict[str, int | Reduction]]
    start: int
    accept: int


# Given the text and the tokens so far, the tokens of a stretch with rules of its own.
LexerMode = Callable[[str, list[Token]], list[Token]]


@dataclass(frozen=True, eq=False)
class Grammar:
    path: Path
    # Has a method for each rule, which makes that rule's node.
    builder: Transformer[Any, Any]
    # Each closing token, with the tokens that it can close.
    pairs: Mapping[str, Sequence[str]]
    # Besides the closers, what the parser may make up to finish a broken construct, the
    # most useful first.
    fillers: Sequence[str]
    # Tokens that are easily left out between one thing and the next.
    separators: Sequence[str] = ()
    # Keywords that are easily left out at the start of a statement. See `first_words`.
    starters: Sequence[str] = ()
    # Keywords that start a definition for the top level only, each with the closer that ends it.
    definers: Mapping[str, str] = field(default_factory=dict)
    # How to write the fixed tokens that the grammar gives as regular expressions.
    spellings: Mapping[str, str] = field(default_factory=dict)
    # What to call the other regular-expression tokens in a message.
    descriptions: Mapping[str, str] = field(default_factory=dict)
    # What people bring along from other languages, with the spelling to use here.
    habits: Mapping[str, str] = field(default_factory=dict)
    mistakes: Sequence[Mistake] = ()
    # Openers that only ever stand outermost, and so do not count as nesting.
    outermost: Sequence[str] = ()
    # How many blocks stand around every program's statements, and so do not count either.
    free_levels: int = 0
    # Tokens that the grammar takes only so that the checker can explain them. Never suggested.
    tolerated: Sequence[str] = ()
    # The lexer mode to try after each kind of token.
    modes: Mapping[str, LexerMode] = field(default_factory=dict)
    # Keywords that are plain names unless one of the given kinds comes next.
    soft_keywords: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # Where words open and close strings or comments: a pattern whose groups find those words
    # in any case.
    delimiters: str = ""
    # Has the last word on the kinds of the tokens, where one token of lookahead is too little.
    retag: Callable[[list[Token]], list[Token]] = list

    @cached_property
    def text(self) -> str:
        return self.path.read_text("utf-8") + _COMMON.read_text("utf-8")

    @cached_property
    def lark(self) -> Lark:
        return lark_for(self.text)

    @cached_property
    def scanner(self) -> re.Pattern[str]:
        """One pattern with a named group for each kind of token, in the order that Lark tries."""
        settings = copy(self.lark.lexer_conf)
        settings.skip_validation = True  # Lark checked the patterns when it built the table.
        rules = BasicLexer(settings).scanner.terminals
        return re.compile(
            "|".join(f"(?P<{each.name}>{each.pattern.to_regexp()})" for each in rules)
        )

    @cached_property
    def literals(self) -> dict[str, str]:
        """The kind of each token that the grammar gives in quotes, by its text."""
        return {
            terminal.pattern.value: str(terminal.name)
            for terminal in self.lark.terminals
            if isinstance(terminal.pattern, PatternStr)
        }

    @cached_property
    def table(self) -> Table:
        made: Any = self.lark.parse_interactive("").parser_state.parse_conf
        shaping: Any = ParseTreeBuilder
        shapes = shaping(self.lark.rules, Tree, maybe_placeholders=True)
        builds = shapes.create_callback(self.builder)

        def action(target: int | Rule) -> int | Reduction:
            if isinstance(target, int):
                return target
            symbol = str(target.origin.name)
            return Reduction(symbol, len(target.expansion), builds[target], target)

        actions = {
            state: {str(symbol): action(target) for symbol, (_, target) in row.items()}
            for state, row in made.states.items()
        }
        return Table(actions, made.start_state, made.end_state)

    @cached_property
    def fixed(self) -> dict[str, str]:
        """The text of each keyword and symbol, by kind."""
        return {kind: text for text, kind in self.literals.items()} | dict(self.spellings)

    @cached_property
    def kinds(self) -> list[str]:
        """Every kind of token that the parser may ask for."""
        lexed = {str(terminal.name) for terminal in self.lark.terminals}
        return sorted(
            {*lexed, *self.spellings, *self.descriptions, END_OF_TEXT} - {*self.tolerated}
        )

    @cached_property
    def keywords(self) -> dict[str, str]:
        """The kind of each keyword, by its text."""
        return {text: kind for kind, text in self.fixed.items() if text[0].isalpha()}

    @cached_property
    def first_words(self) -> Sequence[str]:
        """The starters. A grammar that names none gets the keywords that open its blocks."""
        openers = [kind for kinds in self.pairs.values() for kind in kinds]
        return self.starters or [kind for kind in openers if self.category(kind) == "keyword"]

    def describe(self, kind: str) -> str:
        """A kind of token as a message names it. Users never see the grammar's own names."""
        if text := self.fixed.get(kind):
            return f"'{text}'"
        return self.descriptions.get(kind) or _DESCRIPTIONS.get(kind, "something else")

    def category(self, kind: str) -> str:
        """A kind of token as a list of tokens names it."""
        if text := self.fixed.get(kind):
            return "keyword" if text[0].isalpha() else "symbol"
        if kind in (COMMENT, STRAY):
            return kind.lower()
        return self.describe(kind).split()[-1]

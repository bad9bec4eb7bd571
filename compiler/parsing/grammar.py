"""A language's grammar file, with what the shared lexer and parser need to know about it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from compiler.parsing.builder import Build, Builds, Makers
from compiler.parsing.field_checks import FieldChecks, literals_of
from compiler.parsing.mistakes import Mistake
from compiler.parsing.tokens import COMMENT, END_OF_TEXT, NAME, NUMBER, SPACE, STRAY, Token

if TYPE_CHECKING:
    from lark import Lark
    from lark.grammar import Rule

_COMMON = Path(__file__).with_name("common.lark")
_DESCRIPTIONS = {NAME: "a name", NUMBER: "a number", END_OF_TEXT: "the end of the program"}


@dataclass(frozen=True, eq=False, slots=True)
class Reduction:
    """Replace the top `size` entries of the stack by one `symbol`."""

    symbol: str
    size: int
    # Makes the symbol's value. None if the value of its one part stays as it is.
    build: Build | None
    # The state to go to, for each state that can lie under those entries.
    next_state: Mapping[int, int]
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
    """Only the first four fields are needed. Most of the others give better syntax errors.

    Fields name tokens by their *kind*, which is the terminal's name in the grammar file. Lark
    names the tokens in quotes itself: `"if"` is IF, `"("` is LPAR and `";"` is SEMICOLON.
    A kind that the file does not have raises `GrammarError` when the file is loaded.
    """

    # The `.lark` file. It has to define COMMENT, and gets NAME and NUMBER from `common.lark`.
    path: Path
    # The function that makes each rule's node: `tree_builder(repeat=tree.Repeat, ...)`.
    builder: Makers
    # Each closing token, with the tokens that it can close: {"END": ["IF", "FOR"]}.
    pairs: Mapping[str, Sequence[str]]
    # Besides the closers, the tokens that error recovery may make up to finish a broken
    # statement, the most useful first: ["SEMICOLON", "NUMBER", "NAME"].
    fillers: Sequence[str]

    # For the lexer.

    # The lexer mode to try after each kind of token, for text with rules of its own.
    modes: Mapping[str, LexerMode] = field(default_factory=dict)
    # Keywords that are plain names unless one of the given kinds comes next: {"LEFT": ["LPAR"]}.
    soft_keywords: Mapping[str, Sequence[str]] = field(default_factory=dict)
    # Changes the kinds of tokens after lexing, where one token of lookahead is too little.
    retag: Callable[[list[Token]], list[Token]] | None = None

    # For naming tokens in messages. Each token that the file gives as a regular expression
    # needs one of these two, unless `common.lark` has it.

    # How to write a token whose words are fixed: {"_END_IF": "end if"}.
    spellings: Mapping[str, str] = field(default_factory=dict)
    # What to call any other token: {"STRING": "a string"}.
    descriptions: Mapping[str, str] = field(default_factory=dict)

    # For error recovery.

    # Tokens that are easily left out between one thing and the next: ["COMMA"].
    separators: Sequence[str] = ()
    # Keywords that are easily left out at the start of a statement: ["CALL", "IF"].
    # If there are none, recovery takes the keywords that open blocks.
    starters: Sequence[str] = ()
    # Keywords that start a definition for the top level only, each with the closer that ends
    # it: {"DEF": "RBRACE"}.
    definers: Mapping[str, str] = field(default_factory=dict)
    # Text that people bring from other languages, with the text to use here: {"&&": "and"}.
    habits: Mapping[str, str] = field(default_factory=dict)
    # Well-known mistakes that get a message of their own. The first that fits is taken.
    mistakes: Sequence[Mistake] = ()
    # Tokens that the grammar takes only so that the checker can explain them, such as the `+`
    # of a language that says `add`. Recovery never suggests them.
    tolerated: Sequence[str] = ()
    # If words open and close strings or comments: a regular expression whose groups find those
    # words in any case, so that `Comment` is reported as a slip for `comment`.
    delimiters: str = ""

    # For the limit on nesting.

    # Openers that only ever stand outermost, and so do not count as nesting: ["FUNCTION"].
    outermost: Sequence[str] = ()
    # How many blocks stand around every program's statements, and so do not count either.
    free_levels: int = 0

    @cached_property
    def text(self) -> str:
        return self.path.read_text("utf-8") + _COMMON.read_text("utf-8")

    @cached_property
    def lark(self) -> Lark:
        from compiler.parsing.table_cache import lark_for  # The workbench starts without Lark.

        lark = lark_for(self.text)
        self._check_fields(FieldChecks(self.path, lark, self.spellings))
        return lark

    def _check_fields(self, check: FieldChecks) -> None:
        openers = [*chain(*self.pairs.values())]
        check.lists("pairs", self.pairs.values())
        check.lists("soft_keywords", self.soft_keywords.values())
        check.kinds("spellings", self.spellings)
        check.kinds("descriptions", self.descriptions)
        check.kinds("fillers", self.fillers)
        check.kinds("modes", self.modes)
        check.kinds("soft_keywords", chain(self.soft_keywords, *self.soft_keywords.values()))
        check.kinds("mistakes", (each.only_before for each in self.mistakes if each.only_before))
        check.kinds("tolerated", self.tolerated)
        check.fixed_kinds("pairs", [*self.pairs, *openers])
        check.fixed_kinds("separators", self.separators)
        check.fixed_kinds("starters", self.starters)
        check.fixed_kinds("definers", self.definers)
        check.among("definers", self.definers.values(), self.pairs, "a closer in `pairs`")
        check.among("outermost", self.outermost, openers, "an opener in `pairs`")
        check.texts("habits", self.habits.values())
        check.all_described([*self.descriptions, *_DESCRIPTIONS, COMMENT, SPACE, STRAY])
        check.makers(self.builder)

    @cached_property
    def scanner(self) -> re.Pattern[str]:
        """One pattern for all kinds of token, in the order that Lark tries them.

        The match's `lastgroup` tells the kind. That group is empty and comes last, because
        `re` can skip a choice quickly if it starts with a plain character.
        """
        from lark.lexer import BasicLexer

        settings = copy(self.lark.lexer_conf)
        settings.skip_validation = True  # Lark checked the patterns when it built the table.
        rules = BasicLexer(settings).scanner.terminals
        return re.compile(
            "|".join(f"(?:{each.pattern.to_regexp()})(?P<{each.name}>)" for each in rules)
        )

    @cached_property
    def literals(self) -> dict[str, str]:
        """The kind of each token that the grammar gives in quotes, by its text."""
        return literals_of(self.lark)

    @cached_property
    def table(self) -> Table:
        made: Any = self.lark.parse_interactive("").parser_state.parse_conf
        next_states: dict[str, dict[int, int]] = {}
        builds, reductions = Builds(self.lark.rules), {}
        for rule in self.lark.rules:
            symbol, build = str(rule.origin.name), builds.build(rule, self.builder)
            next_state = next_states.setdefault(symbol, {})
            reductions[rule] = Reduction(symbol, len(rule.expansion), build, next_state, rule)

        actions: dict[int, dict[str, int | Reduction]] = {state: {} for state in made.states}
        for state, row in made.states.items():
            for symbol, (_, target) in row.items():
                actions[state][str(symbol)] = reductions.get(target, target)
                if symbol in next_states:
                    next_states[symbol][state] = target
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

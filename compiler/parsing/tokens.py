"""The words of a program."""

from dataclasses import dataclass, replace
from typing import ClassVar, Self

from compiler.text.source import Span

# Kinds of token that every grammar has.
NAME = "NAME"
NUMBER = "NUMBER"
COMMENT = "COMMENT"
SPACE = "SPACE"
STRAY = "STRAY"
END_OF_TEXT = "$END"
# The kind that a grammar should give its strings, so that error recovery knows them.
STRING = "STRING"
# The closers that end a part of a statement, where the others end a block of statements.
BRACKETS = ("RPAR", "RSQB")

# How a name is shown that error recovery had to make up.
UNKNOWN = "???"


@dataclass(slots=True)
class Token:
    """A token is never changed once it is made. It can be the key of a dict."""

    kind: str
    text: str
    # Kept as two numbers and not as a `Span`, as a program can have a million tokens.
    start: int
    end: int

    # True if error recovery put it in, so that it is not in the text.
    is_made_up: ClassVar[bool] = False

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @property
    def is_placeholder(self) -> bool:
        """Whether it stands in for a name or a string that the writer left out."""
        return self.is_made_up and self.text == UNKNOWN

    def _replace(self, *, kind: str = "", text: str = "", span: Span | None = None) -> Self:
        """A changed copy, as a named tuple would give it."""
        start, end = span or self.span
        return replace(self, kind=kind or self.kind, text=text or self.text, start=start, end=end)

    def __hash__(self) -> int:
        return self.start


class MadeUpToken(Token):
    """Put in by error recovery, such as the `)` for `up(1`."""

    __slots__ = ()
    is_made_up = True


@dataclass(slots=True)
class ExpandedToken(Token):
    """From a text in which lines were repeated. `number` tells apart the copies of one word."""

    number: int

    def __hash__(self) -> int:
        return self.number

"""The words of a program."""

from typing import NamedTuple

from compiler.text.source import Span

# Kinds of token that every grammar has.
NAME = "NAME"
NUMBER = "NUMBER"
COMMENT = "COMMENT"
SPACE = "SPACE"
STRAY = "STRAY"
END_OF_TEXT = "$END"
# The closers that end a part of a statement, where the others end a block of statements.
BRACKETS = ("RPAR", "RSQB")

# The text of a name that error recovery had to make up.
UNKNOWN = "???"


class Token(NamedTuple):
    kind: str
    text: str
    span: Span
    # Tells apart the tokens that an expansion made from one piece of source.
    copy: int = 0

"""Runs a Pygments lexer only as far as the screen shows, and resumes it just above an edit."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from pygments.lexer import Lexer, RegexLexer
from pygments.token import Error, Text, Whitespace, _TokenType, is_token_subtype

from tui.editor.document import SourceDocument

Stack = tuple[str, ...]
_ROOT: Stack = ("root",)
# A rule may look ahead over line ends, so an edit can change the lines just above it.
_LOOK_BACK = 8
# No token is looked for beyond this column, as a line of a megabyte would take seconds.
_LAST_COLUMN = 1000


class Piece(NamedTuple):
    """The columns that a token takes on one line. The line's end counts as a column."""

    start: int
    end: int
    kind: _TokenType


class _Line(NamedTuple):
    # The lexer's states as the line begins; None where it begins in the middle of a token.
    stack: Stack | None
    pieces: list[Piece]


class PlainLexer(RegexLexer):
    """For an editor that has no language yet. Pygments' own would load its whole registry."""

    tokens = {"root": [(r".+|\n", Text)]}  # noqa: RUF012


class Highlighter:
    def __init__(self, document: SourceDocument, lexer: Lexer) -> None:
        self._document = document
        self._lexer = lexer
        self._lines: list[_Line] = []
        self._coming: Iterator[_Line] | None = None

    def pieces(self, row: int) -> list[Piece]:
        if row >= len(self._lines) and self._coming is None:
            self._coming = self._resume()
        while self._coming and row >= len(self._lines):
            self._lines.append(next(self._coming, _Line(None, [])))
        return self._lines[row].pieces

    def pieces_in(self, row: int, columns: range) -> list[Piece]:
        """Far out on a long line, the columns are lexed as if they were a line of their own."""
        pieces = self.pieces(row)
        found = [each for each in pieces if each.start < columns.stop and each.end > columns.start]
        column = max(columns.start, pieces[-1].end if pieces else 0)
        if rest := self._document.lines[row][column : columns.stop][:_LAST_COLUMN]:
            for start, kind, value in self._lexer.get_tokens_unprocessed(rest + "\n"):
                found.append(Piece(column + start, column + start + len(value), kind))
        return found

    def is_in(self, family: _TokenType, row: int, column: int) -> bool:
        """Whether a character is part of a token of some family, such as `Comment`."""
        pieces = self.pieces(row)
        return any(
            is_token_subtype(kind, family) for start, end, kind in pieces if start <= column < end
        )

    def forget_from(self, row: int) -> None:
        del self._lines[max(0, row - _LOOK_BACK) :]
        self._coming = None

    def _resume(self) -> Iterator[_Line]:
        stack = None
        while self._lines and stack is None:
            stack = self._lines.pop().stack
        start = self._document.offset_of((len(self._lines), 0))
        return self._lex_lines(self._document.text + "\n", start, stack or _ROOT)

    def _lex_lines(self, text: str, start: int, stack: Stack) -> Iterator[_Line]:
        line, column, position = _Line(stack, []), 0, start
        tokens = _tokens(self._lexer, text, start, stack)
        while token := next(tokens, None):
            kind, value, stack_after = token
            position += len(value)
            *ended, rest = value.split("\n")
            for part in ended:
                line.pieces.append(Piece(column, column + len(part) + 1, kind))
                yield line
                is_between_tokens = is_token_subtype(kind, Text) and value.isspace()
                line, column = _Line(stack_after if is_between_tokens else None, []), 0
            if rest:
                line.pieces.append(Piece(column, column + len(rest), kind))
                column += len(rest)
            if column > _LAST_COLUMN and text[position] != "\n" and _can_resume(self._lexer):
                # We assume that the long line closes whatever it has opened.
                yield line
                position = text.index("\n", position) + 1
                line, column = _Line(line.stack or _ROOT, []), 0
                tokens = _tokens(self._lexer, text, position, line.stack or _ROOT)


def _can_resume(lexer: Lexer) -> bool:
    return type(lexer).get_tokens_unprocessed is RegexLexer.get_tokens_unprocessed


def _tokens(
    lexer: Any, text: str, position: int, stack: Stack
) -> Iterator[tuple[_TokenType, str, Stack | None]]:
    """Each token, with the states to resume in after it if that is possible.

    Pygments keeps its states to itself, so this follows the rules of a `RegexLexer` by hand.
    Any other lexer offers nowhere to resume, and so always starts from the top.
    """
    if not _can_resume(lexer):
        yield from ((kind, value, None) for _, kind, value in lexer.get_tokens_unprocessed(text))
        return
    while position < len(text):
        for matches, action, transition in lexer._tokens[stack[-1]]:
            if match := matches(text, position):
                if isinstance(action, _TokenType):
                    yield action, match.group(), stack if transition is None else None
                elif action:
                    yield from ((kind, value, None) for _, kind, value in action(lexer, match))
                position = match.end()
                if transition is not None:
                    stack = _after(transition, stack)
                break
        else:
            if text[position] == "\n":
                stack = _ROOT
                yield Whitespace, "\n", stack
            else:
                yield Error, text[position], None
            position += 1


def _after(transition: int | str | Stack, stack: Stack) -> Stack:
    if isinstance(transition, int):
        return stack[:transition] or stack[:1]
    for state in (transition,) if isinstance(transition, str) else transition:
        if state == "#pop":
            stack = stack[:-1] or stack
        else:
            stack = (*stack, stack[-1] if state == "#push" else state)
    return stack

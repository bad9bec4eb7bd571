"""Text that a language rewrote before lexing, with the way back to the text as typed."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate

from compiler import limits
from compiler.parsing.tokens import ExpandedToken, Token
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import NOWHERE, Source, Span, fits_size_limit
from compiler.text.tidying import Tidied

# A piece that is no part of the source.
LINE_BREAK = Span(-1, 0)


class Expansion:
    """The new text is made of `pieces` of the source, which may repeat."""

    def __init__(self, source: Source, pieces: Sequence[Span], groups: Sequence[Span] = ()) -> None:
        self._source = source
        self._pieces = [piece for piece in pieces if piece.end > piece.start]
        # The stretches of source that asked for the rewriting.
        self._groups = groups
        self._tidied = Tidied("")

    def after(self, tidied: Tidied) -> "Expansion":
        """The same text, if its source was `tidied`: now spans lead back past that step too."""
        whole = Expansion(self._source, self._pieces, [*map(tidied.as_typed, self._groups)])
        whole._tidied = tidied
        return whole

    @cached_property
    def text(self) -> str:
        return "".join(
            "\n" if piece is LINE_BREAK else self._source[piece] for piece in self._pieces
        )

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate((end - start for start, end in self._pieces), initial=0))

    def as_typed(self, span: Span) -> Span:
        """Where a span of the new text came from."""
        start = self._origin(span.start)
        end = max(start, self._origin(span.end - 1) + 1) if span.end > span.start else start
        return self._tidied.as_typed(Span(start, end))

    def _origin(self, offset: int) -> int:
        index = min(bisect_right(self._starts, offset), len(self._pieces)) - 1
        if index < 0 or self._pieces[index] is LINE_BREAK:
            return self._pieces[index - 1].end if index > 0 else 0
        return self._pieces[index].start + offset - self._starts[index]

    def tokens_as_typed(self, tokens: list[Token]) -> list[Token]:
        if self._groups:
            return [
                ExpandedToken(token.kind, token.text, *self.as_typed(token.span), number)
                for number, token in enumerate(tokens)
            ]
        if self._tidied.moves_text:
            return [Token(token.kind, token.text, *self.as_typed(token.span)) for token in tokens]
        return tokens

    def with_safe_fixes(self, diagnostics: list[Diagnostic]) -> list[Diagnostic]:
        return [
            replace(each, fix=None) if each.fix and not self._can_edit(each.fix.span) else each
            for each in diagnostics
        ]

    def _can_edit(self, span: Span) -> bool:
        """False for a span with one end inside a group: replacing it would break the group."""
        return not any(
            (start < span.start < end) != (start < span.end < end) for start, end in self._groups
        )


def unchanged(source: Source) -> Expansion:
    return Expansion(source, [Span(0, len(source.text))])


def tidy_and_expand(
    source: Source, expand: Callable[[Source], Expansion | None]
) -> Expansion | None:
    """None if the text is past the size limit, before or after expanding."""
    if not fits_size_limit(source.text):
        return None
    tidied = Tidied(source.text)
    expansion = expand(replace(source, text=tidied.text))
    if expansion is None:
        return None
    expansion = expansion.after(tidied)
    return expansion if fits_size_limit(expansion.text) else None


def source_too_long(source: Source) -> Diagnostic:
    message = f"This program is too long: the limit is {limits.SOURCE_SIZE >> 20} MB."
    hint = "Lines that are repeated by expansion count every time."
    return error("source-limit", message, NOWHERE, hint if fits_size_limit(source.text) else None)

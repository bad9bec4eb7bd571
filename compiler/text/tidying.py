"""Evens out the differences that nobody can see, before any language reads the text.

Web pages and word processors slip in spaces that have no width or do not break, macOS may
store `å` as an `a` and a ring, and old Windows tools end a file with Ctrl-Z. The file keeps
them all: only the compiler's copy is tidied, and each span leads back to the text as typed.
"""

import re
import unicodedata
from bisect import bisect_right

from compiler.text.source import Span

# The joiners U+200C and U+200D are not here: in a string, they hold an emoji together.
_WIDTHLESS = "[\u00ad\u200b\u200e\u200f\u2060\ufeff]"
_ACCENT = "[\u0300-\u036f\u3099\u309a]"
_UNTIDY = re.compile(f"(?P<widthless>{_WIDTHLESS}+)|.(?:{_WIDTHLESS}*+{_ACCENT}){{1,8}}")
_NO_BREAK_SPACE = re.compile("[\u00a0\u2007\u202f]")
_CTRL_Z = "\x1a"


class Tidied:
    def __init__(self, typed: str) -> None:
        # Each change puts the text further behind the typed one. It does so for spans that
        # start, or end, at the given offset or later.
        self._lags = [0]
        self._for_starts: list[int] = []
        self._for_ends: list[int] = []
        text = _without_end_mark(typed)
        self.text = text if text.isascii() else _UNTIDY.sub(self._mend, with_plain_spaces(text))

    def _mend(self, found: re.Match[str]) -> str:
        tidy = unicodedata.normalize("NFC", re.sub(_WIDTHLESS, "", found[0]))
        after = found.start() - self._lags[-1] + len(tidy)
        self._lags.append(found.end() - after)
        self._for_starts.append(after)
        # A word includes its last letter's accent, but not the nothing that follows it.
        self._for_ends.append(after + 1 if found["widthless"] else after)
        return tidy

    @property
    def moves_text(self) -> bool:
        return bool(self._for_starts)

    def as_typed(self, span: Span) -> Span:
        start = span.start + self._lags[bisect_right(self._for_starts, span.start)]
        end = span.end + self._lags[bisect_right(self._for_ends, span.end)]
        return Span(start, max(start, end))


def with_plain_spaces(text: str) -> str:
    """Every character stays in its place."""
    return _NO_BREAK_SPACE.sub(" ", text)


def _without_end_mark(text: str) -> str:
    mark = text.find(_CTRL_Z, len(text.rstrip(_CTRL_Z + " \t\n")))
    return text if mark < 0 else text[:mark]

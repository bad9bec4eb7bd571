"""A program's text, and places in it."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from compiler import limits


class Span(NamedTuple):
    """The characters from `start` up to, but not including, `end`."""

    start: int
    end: int

    def join(self, other: "Span") -> "Span":
        return Span(min(self.start, other.start), max(self.end, other.end))

    def holds(self, offset: int) -> bool:
        return self.start <= offset < self.end


NOWHERE = Span(0, 0)


class Swatch(NamedTuple):
    """A piece of source that stands for a block, so that an editor can colour it."""

    span: Span
    block: str


class Location(NamedTuple):
    """A place as people count it: from 1."""

    line: int
    column: int


def fits_size_limit(text: str) -> bool:
    """The size is that of the text in UTF-8, so it does not depend on how a file was saved."""
    most = limits.SOURCE_SIZE
    return len(text) <= most and len(text.encode(errors="surrogatepass")) <= most


@dataclass(frozen=True)
class Source:
    """Text whose lines end in `\\n`. `folder` is where the files that it refers to lie."""

    text: str
    name: str = "<program>"
    folder: Path | None = None

    def __reduce__(self) -> tuple[object, ...]:
        """Another process is sent only the fields, as the list of lines would double the size."""
        return Source, (self.text, self.name, self.folder)

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _line_starts(self) -> list[int]:
        return list(accumulate((len(line) + 1 for line in self.lines[:-1]), initial=0))

    def line_of(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def locate(self, offset: int) -> Location:
        line = self.line_of(offset)
        return Location(line, offset - self._line_starts[line - 1] + 1)

    def offset_of(self, line: int, column: int = 1) -> int:
        return self._line_starts[line - 1] + column - 1

    def indentation_at(self, offset: int) -> str:
        line = self.lines[self.line_of(offset) - 1]
        return line[: len(line) - len(line.lstrip())]

    def __getitem__(self, span: Span) -> str:
        return self.text[span.start : span.end]

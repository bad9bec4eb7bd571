"""Collects generated code as indented lines, each of which knows where it came from."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from compiler.text.listing import Line
from compiler.text.source import Span


class Writer:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._depth = 0

    def line(self, text: str, span: Span | None = None) -> None:
        self.lines.append(Line(text, span, self._depth))

    def paragraph(self, lines: Iterable[Line]) -> None:
        """Add finished lines, if there are any, with an empty line before them."""
        lines = list(lines)
        if lines and self.lines:
            self.line("")
        self.extend(lines)

    def extend(self, lines: Iterable[Line]) -> None:
        self.lines += [line._replace(depth=line.depth + self._depth) for line in lines]

    @contextmanager
    def indented(self) -> Iterator[None]:
        self._depth += 1
        yield
        self._depth -= 1

    @contextmanager
    def block(self, opener: str, closer: str, span: Span | None = None) -> Iterator[None]:
        self.line(opener, span)
        with self.indented():
            yield
        self.line(closer, span)

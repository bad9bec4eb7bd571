"""Text whose every line leads back to the source. All the phases are shown this way."""

from collections.abc import Iterable
from typing import NamedTuple

from compiler.text.source import Span


class Line(NamedTuple):
    text: str
    # None for a line that comes from no particular place, such as a helper in generated code.
    span: Span | None
    depth: int = 0
    # A remark on the text, which a pane shows less brightly.
    detail: str = ""

    def __str__(self) -> str:
        parts = "  ".join(part for part in (self.text, self.detail) if part)
        return "  " * self.depth + parts if parts else ""


def as_text(lines: Iterable[Line]) -> str:
    return "".join(f"{line}\n" for line in lines)

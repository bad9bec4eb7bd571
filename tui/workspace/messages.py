"""What any pane can ask of the editor.

Each carries the text that its span belongs to. If that has been edited since, nothing happens.
"""

from dataclasses import dataclass

from textual.message import Message

from compiler.text.source import Span


@dataclass
class SourcePointedAt(Message):
    """Mark this span, or none, and leave the cursor and the focus where they are."""

    span: Span | None
    text: str


@dataclass
class SourceChosen(Message):
    """Move the cursor to this span, and the focus to the editor."""

    span: Span
    text: str

"""Copies with OSC 52, which asks the terminal to do it and so also works over SSH."""

import os
from base64 import b64encode

from textual.widget import Widget

from compiler.text.wording import count

# GNU screen drops a wrapped sequence that is much longer.
_SCREEN_PIECE = 76


def copy_sequence(text: str) -> str:
    sequence = f"\x1b]52;c;{b64encode(text.encode(errors='replace')).decode()}\a"
    if "STY" not in os.environ or "TMUX" in os.environ:
        return sequence
    # GNU screen does not know OSC 52, but hands on whatever is wrapped like this.
    starts = range(0, len(sequence), _SCREEN_PIECE)
    return "".join(f"\x1bP{sequence[at : at + _SCREEN_PIECE]}\x1b\\" for at in starts)


def copy_all(pane: Widget, text: str) -> None:
    """The terminal never answers, so we cannot say that it worked."""
    message = "There is nothing to copy."
    if text:
        pane.app.copy_to_clipboard(text)
        message = f"Sent {count(len(text.splitlines()), 'line')} to your terminal's clipboard."
    pane.notify(message, markup=False)

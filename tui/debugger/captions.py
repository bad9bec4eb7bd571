"""The words around the debugger's lists: where we are, and what can be done."""

from __future__ import annotations

from typing import TYPE_CHECKING

from textual.content import Content

from compiler.blocks.states import state_of
from compiler.text.wording import printable
from tui.workspace.transcript import State

if TYPE_CHECKING:
    from tui.debugger.snapshot import Snapshot

_HINTS = (
    ("←→", "step"),
    ("o", "over"),
    ("u", "out"),
    ("Space", "play"),
    ("+-", "speed"),
    ("c", "go on"),
    ("r", "go back"),
    ("q", "close"),
    ("↑↓", "call"),
    ("b", "breakpoint"),
)


def title(snapshot: Snapshot, speed: int, is_playing: bool) -> Content:
    session = snapshot.session
    step, last = (
        each - session.summary.first + 1 for each in (snapshot.place.step, session.summary.last)
    )
    pace = f"{speed:,} a second"
    state = (f"playing {pace}", "bold $success") if is_playing else f"speed {pace}"
    return Content.assemble(f"Debugger · step {step:,} of {last:,} · ", state)


def hints(width: int) -> Content:
    """As many as fit."""
    parts = [
        Content.assemble((key, "bold $accent"), (f" {label}", "$foreground"))
        for key, label in _HINTS
    ]
    while (line := Content("  ").join(parts)).cell_length > width and len(parts) > 1:
        parts.pop()
    return line


def news(snapshot: Snapshot) -> Content | None:
    """What is special about this moment, if anything."""
    line = snapshot.source.line_of(snapshot.calls[0].span.start)
    if failure := snapshot.failure:
        return Content.assemble(
            (f"Error, line {line}: ", "bold $error"),
            printable(failure.message),
            (f" {printable(failure.hint or '')}", "$secondary"),
        )
    if (cell := snapshot.place.placed) and snapshot.scene:
        world, (x, y, z) = snapshot.scene.world, cell
        block = state_of(world.block_at(cell), world.properties_at(cell))
        deed = "cleared" if block == "air" else f"put {block} at"
        return Content.styled(f"Line {line} has just {deed} {x}, {y}, {z}.", "bold $success")
    if snapshot.state is State.WAITING:
        is_answered = snapshot.place.step < snapshot.session.summary.last
        advice = (
            "→ keeps your answer; Enter gives another." if is_answered else "Enter lets you answer."
        )
        return Content.assemble(("The program is asking. ", "bold $success"), advice)
    if snapshot.state is State.FINISHED:
        return Content.assemble(
            ("The program has finished. ", "bold $success"), "← steps back; Space plays it again."
        )
    return None

"""What other features may know of the game that is being played in the console."""

from collections.abc import Sequence
from typing import Protocol

from compiler.text.diagnostics import Diagnostic
from tui.workspace.build import Build
from tui.workspace.request import Request
from tui.workspace.signal import Signal


class PlayedGame(Protocol):
    request: Request
    diagnostics: Sequence[Diagnostic]
    typed: list[str]


class Playthrough:
    def __init__(self) -> None:
        self.game: PlayedGame | None = None
        # A game has started, ended or kept running, so its diagnostics may be different.
        self.changed: Signal[[]] = Signal()

    @property
    def typed(self) -> tuple[str, ...]:
        """The player's lines so far. A `Transcript` that is given them replays the game."""
        return tuple(self.game.typed) if self.game else ()

    def diagnostics_for(self, build: Build) -> Sequence[Diagnostic]:
        """What the game ran into. Its places mean nothing in any other text."""
        if self.game and self.game.request.source == build.request.source:
            return self.game.diagnostics
        return ()

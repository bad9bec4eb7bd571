"""Each controller looks after one concern of the main screen, which only passes news on."""

from typing import TYPE_CHECKING

from textual.message import Message

from tui.workspace.build import Build

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


class Controller:
    """Making one signs it up for the news. Override what you want to hear of."""

    def __init__(self, bench: "Workbench") -> None:
        self.bench = bench
        bench.controllers.append(self)

    def opened(self) -> None:
        """Another document is in the editor."""

    def built(self, build: Build) -> None:
        """The text in the editor has been checked, or has finished running."""

    def hear(self, message: Message) -> None:
        """The screen has received a message: a pane's own, or an event such as a resize."""

"""Asks for the file that a build starts in."""

from pathlib import Path

from textual.app import ComposeResult

from tui.workspace.browser import Browser
from tui.workspace.document import is_structure


class WorldDialog(Browser):
    def compose(self) -> ComposeResult:
        with self.frame("Start in which file?", "Tab changes box · Enter opens · Esc cancels"):
            yield self.listing
            yield self.input

    def choose(self, path: Path) -> None:
        if is_structure(path):
            super().choose(path)
        else:
            self.complain("Choose a schematic, such as a .schem or .litematic file.")

"""The dialogs for Open and Save as."""

import os
from pathlib import Path

from textual.app import ComposeResult
from textual.content import Content

from tui.workspace.browser import Browser, PathList
from tui.workspace.document import is_structure
from tui.workspace.examples import all_examples


class OpenDialog(Browser):
    def __init__(self, folder: Path, examples_first: bool) -> None:
        super().__init__(folder)
        self._examples = PathList("examples", "Examples")
        self._first = self._examples if examples_first else self.listing

    def compose(self) -> ComposeResult:
        with self.frame("Open", "Tab changes box · Enter opens · Esc cancels"):
            yield self._examples
            yield self.listing
            yield self.input

    def on_mount(self) -> None:
        examples = all_examples()
        width = max(len(each.path.name) for each in examples) + 2
        self._examples.show(
            {
                each.path: Content.assemble(each.path.name.ljust(width), (each.summary, "dim"))
                for each in examples
            }
        )
        self.set_focus(self._first)


class SaveDialog(Browser):
    AUTO_FOCUS = "Input"

    def __init__(self, folder: Path, name: str, ending: str) -> None:
        super().__init__(folder, name)
        self._ending = ending

    def compose(self) -> ComposeResult:
        with self.frame("Save as", "Tab changes box · Enter saves · Esc cancels"):
            yield self.input
            yield self.listing

    def choose(self, path: Path) -> None:
        if not os.path.isdir(path.parent):
            self.complain(f"There is no folder called {path.parent.name}.")
        elif is_structure(path):
            self.complain(f"That name is for a build. End it in {self._ending}.")
        elif path.suffix or os.path.exists(path):
            self.answer(path)
        else:
            self.answer(path.with_suffix(self._ending))

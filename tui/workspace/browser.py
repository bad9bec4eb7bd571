"""The file browser, on which every dialog that asks for a file is built."""

import os
from pathlib import Path
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Input, OptionList

from compiler.text.folders import absolute
from compiler.text.wording import printable
from tui.widgets.dialogs.dialog import Dialog
from tui.workspace.document import is_program, is_structure

# Any other file can be reached by typing its name.
_MOST_LISTED = 1000


class PathList(OptionList):
    def __init__(self, id: str, title: str = "") -> None:
        super().__init__(id=id)
        self.border_title = title
        self.paths: list[Path] = []

    def show(self, labels: dict[Path, Content]) -> None:
        self.paths = list(labels)
        self.set_options(labels.values())
        self.highlighted = 0


class Browser(Dialog[Path]):
    """A folder's contents, and a line for typing a name or a whole path."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("down", "focus_folder", "To the list")]

    def __init__(self, folder: Path, name: str = "") -> None:
        super().__init__()
        self.folder = absolute(folder)
        self.listing = PathList("folder")
        self.input = Input(name, placeholder="Type a name or a path")
        self.input.cursor_blink = False
        self.input.border_title = "Name"

    def on_mount(self) -> None:
        self._enter(self.folder)

    def _enter(self, folder: Path) -> None:
        folder = absolute(folder)
        try:
            paths = sorted((path for path in folder.iterdir() if path.name[0] != "."), key=_order)
        except OSError as problem:
            self.complain(f"I can't look into {folder}: {problem.strerror}.")
            return
        self.folder = folder
        up = {folder.parent: Content.assemble("../", ("  up one folder", "dim"))}
        self.listing.show(up | {path: _label(path) for path in paths[:_MOST_LISTED]})
        place = printable(str(folder))
        self.listing.border_title = Content(place if len(place) < 60 else f"...{place[-56:]}")

    def complain(self, message: str) -> None:
        self.input.border_subtitle = Content(printable(message))

    def choose(self, path: Path) -> None:
        if os.path.exists(path):
            self.answer(path)
        else:
            self.complain(f"There is no file called {path.name}.")

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        assert isinstance(event.option_list, PathList)
        path = event.option_list.paths[event.option_index]
        if os.path.isdir(path):
            self._enter(path)
        else:
            self.choose(path)

    def on_input_changed(self) -> None:
        self.complain("")

    def on_input_submitted(self) -> None:
        typed = printable(self.input.value).strip()
        path = self.folder / os.path.expanduser(typed)
        if os.path.isdir(path):
            self.input.clear()
            self._enter(path)
        else:
            self.choose(path)

    def on_key(self, event: events.Key) -> None:
        """Typing goes to the name, wherever the focus is."""
        if event.is_printable and event.character:
            if self.focused is not self.input:
                self.input.select_on_focus = False
                self.input.clear()
                self.set_focus(self.input)
            self.input.insert_text_at_cursor(event.character)

    def action_focus_folder(self) -> None:
        self.listing.focus()


def _order(path: Path) -> tuple[bool, bool, str]:
    """What can be opened, then folders, then the rest."""
    return not _can_open(path), not os.path.isdir(path), path.name.casefold()


def _label(path: Path) -> Content:
    name = printable(path.name)
    if os.path.isdir(path):
        return Content(f"{name}/")
    return Content.styled(name, "bold" if _can_open(path) else "dim")


def _can_open(path: Path) -> bool:
    return is_program(path) or is_structure(path)

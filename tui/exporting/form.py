"""Asks what to export: the kind of file, the game's version and the name."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Input, Label, OptionList, Select

from compiler.targets.releases import RELEASES
from compiler.text.folders import absolute
from compiler.text.wording import printable
from tui.exporting.formats import Format
from tui.widgets.dialogs.dialog import Dialog
from tui.workspace.document import is_structure


class Wanted(NamedTuple):
    format: Format
    minecraft: str
    path: Path


class ExportForm(Dialog[Wanted]):
    DEFAULT_CSS = """
    ExportForm {
        .row { height: 1; margin-top: 1; }
        .row > Label { width: 20; padding-left: 1; }
        .row:focus-within > Label { color: $text-accent; text-style: bold reverse; }
        Select { width: 14; }
        Select > SelectOverlay, Select > SelectOverlay:focus { background: $panel; }
        Input { width: 1fr; }
        #note { width: 100%; margin: 1 1 0 1; color: $text-quiet; }
        #note.-complaint { color: $text-error; }
    }
    """

    def __init__(
        self, formats: Sequence[Format], suggestion: Wanted, original: Path | None
    ) -> None:
        """`original` is the program or the viewed file. It may never be written over."""
        super().__init__(classes="snug")
        self._formats, self._format, self._original = formats, suggestion.format, original
        self._folder = suggestion.path.parent
        width = max(len(each.words[0]) for each in formats) + 1
        self._list = OptionList(
            *(
                Content.assemble((f" {title:<{width}} ", "bold"), purpose)
                for title, purpose in (each.words for each in formats)
            )
        )
        versions = [(Content(each), each) for each in reversed(RELEASES)]
        self._version = Select(
            versions, allow_blank=False, value=suggestion.minecraft, compact=True
        )
        self._version_row = Horizontal(Label("Minecraft version"), self._version, classes="row")
        self._file = Input(printable(suggestion.path.name), compact=True)
        self._file.cursor_blink = False
        self._note = Label(id="note")

    def compose(self) -> ComposeResult:
        with self.frame("Export", "Arrows choose · Tab moves on · Enter exports · Esc cancels"):
            yield self._list
            yield self._version_row
            yield Horizontal(Label("File name"), self._file, classes="row")
            yield self._note

    def on_mount(self) -> None:
        self._list.highlighted = self._formats.index(self._format)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        before, self._format = self._format, self._formats[event.option_index]
        if self._file.value.endswith(before.target.ending):
            stem = self._file.value.removesuffix(before.target.ending)
            self._file.value = stem + self._format.target.ending
        self._version_row.visible = self._format.has_version
        self._say_where()

    def on_input_changed(self) -> None:
        self._say_where()

    def on_option_list_option_selected(self) -> None:
        self.on_input_submitted()

    def on_input_submitted(self) -> None:
        if objection := self._objection():
            self._note.add_class("-complaint").update(Content(printable(objection)))
            self._file.focus()
        else:
            self.answer(Wanted(self._format, str(self._version.value), self._path()))

    def _say_where(self) -> None:
        where = Content(printable(f"It goes to {self._path()}"))
        self._note.remove_class("-complaint").update(where)

    def _typed(self) -> Path:
        name = os.path.expanduser(printable(self._file.value).strip())
        return absolute(self._folder / name)

    def _path(self) -> Path:
        """The game needs the right ending, so it is added where it is missing."""
        typed, ending = self._typed(), self._format.target.ending
        return typed if typed.suffix.lower() == ending else Path(f"{typed}{ending}")

    def _objection(self) -> str:
        path = self._path()
        if os.path.isdir(self._typed()) and self._typed().suffix != self._format.target.ending:
            path = self._typed()
        if os.path.isdir(path):
            return f"{path} is a folder. Type a name for the file."
        if not os.path.isdir(path.parent):
            return f"There is no folder called {path.parent}."
        if self._is_original(self._typed()) or self._is_original(path):
            is_build = self._original and is_structure(self._original)
            what = "the build that you are looking at" if is_build else "your program itself"
            return f"That is {what}. Choose another name."
        return ""

    def _is_original(self, path: Path) -> bool:
        if self._original is None:
            return False
        try:
            return path.samefile(self._original)
        except OSError:  # one of them is yet to be written
            return os.path.realpath(path) == os.path.realpath(absolute(self._original))

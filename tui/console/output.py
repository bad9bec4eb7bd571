"""What the program printed."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Size, clamp

from compiler.text.wording import count
from tui.console.text_view import TextView
from tui.terminal.clipboard import copy_all
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.open_document import OpenDocument
from tui.workspace.printout import Printout

_FEWEST_ROWS, _MOST_ROWS = 3, 5


class OutputPane(TextView):
    BINDING_GROUP_TITLE = "Output"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("c,ctrl+c", "copy", "Copy the output")]

    def __init__(self, document: OpenDocument, builds: Builds, *, id: str) -> None:
        super().__init__(id=id)
        self.border_title = "Output"
        document.opened.subscribe(self._clear)
        builds.built.subscribe(self._show_build)

    def _clear(self) -> None:
        self.show(Printout())

    def _show_build(self, build: Build) -> None:
        """Until there is a newer run, the last one's output stays."""
        note = Content.styled(" out of date ", "bold reverse $text-warning")
        if build.run:
            self.show(build.printout)
            ending = ", then an error" if build.run.failure else ""
            note = Content(count(len(self.printout), "line") + ending)
        if self.border_subtitle != note.markup:
            self.border_subtitle = note

    def action_copy(self) -> None:
        copy_all(self, self.printout.text)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return clamp(len(self.printout), _FEWEST_ROWS, _MOST_ROWS)

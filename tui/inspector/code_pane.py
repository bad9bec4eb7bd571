"""The listing of the generated code, for one of the language's targets at a time."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message

from tui.build import Build
from tui.inspector.listing_pane import ListingPane
from tui.inspector.listings import CODE, generated_code
from tui.worker import Worker


class CodePane(ListingPane):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("t", "next_target", "Target", tooltip="Generate code for the next target")
    ]

    class NextTargetWanted(Message):
        """The user wants to see the code for another target."""

    def __init__(self) -> None:
        super().__init__(generated_code, CODE)

    def show_build(self, build: Build, worker: Worker) -> None:
        targets = build.compilation.language.targets
        title = Content(f"Code for {build.target or targets[0]}")
        if self.border_title != title.markup:
            self.border_title = title
            self.border_subtitle = Content("t: next target" if len(targets) > 1 else "")
        super().show_build(build, worker)

    def action_next_target(self) -> None:
        self.post_message(self.NextTargetWanted())

"""The listing of the generated code, for one of the language's targets at a time."""

from contextlib import suppress
from functools import partial
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message

from tui.inspector.listing_pane import ListingPane
from tui.terminal.clipboard import copy_all
from tui.widgets.listing_colours import CODE
from tui.workspace.build import Build
from tui.workspace.worker import Job, Worker


class CodePane(ListingPane):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("t", "next_target", "Target", tooltip="Generate code for the next target"),
        Binding("c,ctrl+c", "copy", "Copy the code"),
    ]

    class NextTargetWanted(Message):
        """The user wants to see the code for another target."""

    def __init__(self) -> None:
        super().__init__("code", CODE)
        self._worker: Worker | None = None

    def show_build(self, build: Build, worker: Worker) -> None:
        self._worker = worker
        targets = build.request.language.targets
        title = Content(f"Code for {build.request.wishes.target or targets[0]}")
        if self.border_title != title.markup:
            self.border_title = title
            self.border_subtitle = Content("t: next target" if len(targets) > 1 else "")
        super().show_build(build, worker)

    def action_copy(self) -> None:
        if self._worker and (build := self._build):
            self._worker.submit("copy", partial(self._copy_code, build))

    def _copy_code(self, build: Build, job: Job) -> None:
        from tui.inspector.listing_job import generated_code  # not needed for the first paint

        code = ""
        # The listing already reports a fault in the generator.
        with suppress(Exception):
            code = job.run(build.request, generated_code)
        job.deliver(partial(copy_all, self), code)

    def action_next_target(self) -> None:
        self.post_message(self.NextTargetWanted())

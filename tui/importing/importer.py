"""What the user can do with a file of blocks that is being viewed."""

from collections.abc import Awaitable, Callable
from dataclasses import replace

from compiler.text.textfile import UnreadableError
from tui.widgets.messenger import Messenger
from tui.workspace.choices import Choices
from tui.workspace.document import Document, Viewed
from tui.workspace.open_document import OpenDocument
from tui.workspace.worker import Worker

_OFFERS = {
    "program": "Turn it into a program",
    "build": "Build on it, with a new program",
    "export": "Export it as another kind of file",
    "look": "Keep looking",
}


class Importer:
    def __init__(
        self, document: OpenDocument, choices: Choices, worker: Worker, messenger: Messenger
    ) -> None:
        self._document = document
        self._choices = choices
        self._worker = worker
        self._messenger = messenger
        document.edited.subscribe(self._on_edited)

    async def offer(self, viewed: Viewed, export: Callable[[], Awaitable[None]]) -> None:
        question = f"What do you want to do with {viewed.path.name}?"
        answer = await self._messenger.choose(question, _OFFERS)
        if answer == "program":
            await self._make_program(viewed)
        elif answer == "build":
            self._document.switch_to(replace(Document.new(self._document.language), viewed=viewed))
            self._build_on(viewed)
        elif answer == "export":
            await export()

    def _on_edited(self) -> None:
        if self._document.viewed and self._document.unsaved:
            self._build_on(self._document.viewed)

    def _build_on(self, viewed: Viewed) -> None:
        self._choices.choose_world(str(viewed.path))
        self._messenger.say(f"Your program now starts in {viewed.path.name}.")

    async def _make_program(self, viewed: Viewed) -> None:
        from compiler.importing import import_structure
        from tui.workspace.waiting import wait_for

        path, structure = viewed
        try:
            imported = await wait_for(
                self._messenger,
                self._worker,
                "Writing the program",
                lambda _: import_structure(structure, path.name),
            )
        except UnreadableError as problem:
            self._messenger.say(str(problem), "error")
            return
        if imported:
            self._document.switch_to(replace(self._document.file, text=imported.text, viewed=None))
            if imported.losses:
                self._messenger.say(" ".join(imported.losses), "warning")

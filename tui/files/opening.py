"""Puts another document into the editor: a new one, or one from a file."""

from pathlib import Path

from compiler.languages import ENDINGS, language_named
from compiler.text.textfile import UnreadableError
from tui.files.saving import Saver
from tui.widgets.messenger import Messenger
from tui.workspace.document import Document, is_structure
from tui.workspace.open_document import OpenDocument
from tui.workspace.worker import Worker


class Opener:
    def __init__(
        self, document: OpenDocument, saver: Saver, worker: Worker, messenger: Messenger
    ) -> None:
        self._document = document
        self._saver = saver
        self._worker = worker
        self._messenger = messenger
        document.opened.subscribe(self._warn_of_doubtful_encoding)
        document.opened.subscribe(self._warn_of_changed_blocks)

    async def new(self) -> None:
        languages = map(language_named, ENDINGS)
        answers = {each.name: f"{each.title}: {each.purpose}" for each in languages}
        name = await self._messenger.choose("Which language?", answers)
        if name and await self._saver.may_drop_text():
            self._document.switch_to(Document.new(language_named(name)))

    async def open(self) -> bool:
        """Gives whether a file was opened."""
        from tui.files.dialogs import OpenDialog

        dialog = OpenDialog(self._document.folder, examples_first=self._document.file.path is None)
        path = await self._messenger.ask(dialog)
        # Read only after the question: its answer may be to save this very file.
        if not (path and await self._saver.may_drop_text()):
            return False
        try:
            file = await self._read(path)
        except UnreadableError as problem:
            self._messenger.say(str(problem), "error")
            return False
        if file:
            self._document.switch_to(file)
        return file is not None

    async def _read(self, path: Path) -> Document | None:
        """A file of blocks can be slow to read. Gives None if the user cancels the wait."""
        from tui.workspace.waiting import wait_for

        if not is_structure(path):
            return Document.open(path)
        title = f"Reading {path.name}"
        return await wait_for(self._messenger, self._worker, title, lambda _: Document.open(path))

    def _warn_of_doubtful_encoding(self) -> None:
        if doubt := self._document.file.format.doubt:
            self._messenger.say(doubt, "warning")

    def _warn_of_changed_blocks(self) -> None:
        if (viewed := self._document.viewed) and (notes := viewed.structure.notes()):
            self._messenger.say(" ".join(notes), "warning")

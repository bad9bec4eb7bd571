"""Saves the open document, and asks before anybody's work is replaced or dropped."""

import os
from pathlib import Path

from compiler.languages import ENDINGS
from compiler.text.wording import listing
from tui.widgets.messenger import Messenger
from tui.workspace.example_files import copy_companions
from tui.workspace.open_document import OpenDocument


class Saver:
    def __init__(self, document: OpenDocument, messenger: Messenger) -> None:
        self._document = document
        self._messenger = messenger

    async def save(self) -> bool:
        path = self._document.file.path
        if path is None:
            return await self.save_as()
        change = self._document.file.change_on_disk()
        if change is None:
            return self._write(path)
        # The first answer is the one that loses nobody's work.
        if change == "deleted":
            answers = {"write": "Save it again", "elsewhere": "Save under another name"}
        else:
            answers = {"elsewhere": "Save mine under another name", "write": "Replace it with mine"}
        question = f"{path.name} has been {change} by someone else, or in another window."
        answer = await self._messenger.choose(question, answers | {"cancel": "Cancel"})
        if answer == "elsewhere":
            return await self.save_as()
        return answer == "write" and self._write(path)

    async def save_as(self) -> bool:
        from tui.files.dialogs import SaveDialog

        ending = ENDINGS[self._document.file.language.name][0]
        dialog = SaveDialog(self._document.folder, self._document.file.name, ending)
        path = await self._messenger.ask(dialog)
        if path is None:
            return False
        is_ours = path == self._document.file.path and not self._document.file.change_on_disk()
        return (is_ours or await self.may_write(path)) and self._write(path)

    async def may_write(self, path: Path) -> bool:
        if not os.path.exists(path):
            return True
        answers = {"keep": "Keep that file", "replace": "Replace it"}
        return (
            await self._messenger.choose(f"There is a {path.name} already.", answers) == "replace"
        )

    def _write(self, path: Path) -> bool:
        before = self._document.file
        try:
            self._document.save(path)
        except OSError as problem:
            reason = f"I can't save {path}: {problem.strerror}. Your text is still here."
            self._messenger.say(reason, "error")
            return False
        recoded = self._document.file.format != before.format
        how = " as UTF-8, to keep every letter" if recoded else ""
        self._messenger.say(f"Saved {path.name}{how}.")
        if before.path is None and before.folder:
            self._bring_companions(before.folder, path)
        if path != before.path:
            self._document.moved.emit()  # only now, for the next build needs those files
        return True

    def _bring_companions(self, examples: Path, saved: Path) -> None:
        """An example that leaves its folder must still find its pictures and libraries."""
        try:
            kept = copy_companions(self._document.file.text, examples, saved.parent)
        except OSError as problem:
            trouble = f"I can't write {problem.filename}: {problem.strerror}"
        else:
            names = listing([str(each) for each in kept], "and")
            trouble = f"it will use the {names} that you already had" if kept else ""
        if trouble:
            self._messenger.say(f"Saved {saved.name}, but {trouble}.", "warning")

    async def may_drop_text(self) -> bool:
        if not self._document.unsaved:
            return True
        answers = {"save": "Save them", "drop": "Don't save", "cancel": "Cancel"}
        question = f"{self._document.file.name} has changes that are not saved."
        answer = await self._messenger.choose(question, answers)
        return await self.save() if answer == "save" else answer == "drop"

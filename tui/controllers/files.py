"""New, open, save and quit, with a question wherever work could be lost."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from textual.content import Content
from textual.message import Message

from compiler.languages import ENDINGS, language_named
from compiler.text.textfile import UnreadableError
from compiler.text.wording import listing, printable
from tui.controllers import Controller
from tui.editor import EditorPane
from tui.workspace.document import Document, is_structure
from tui.workspace.example_files import copy_companions

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


class Files(Controller):
    def __init__(self, bench: "Workbench", document: Document) -> None:
        super().__init__(bench)
        self.document = document
        self._title = Content()

    @property
    def unsaved(self) -> bool:
        return self.bench.editor.text != self.document.text

    def hear(self, message: Message) -> None:
        if isinstance(message, EditorPane.Edited):
            self.show_title()

    def load(self, document: Document) -> None:
        self.document = document
        self.bench.editor.load(document.text, document.language)
        for controller in self.bench.controllers:
            controller.opened()
        self.show_title()
        if document.format.doubt:
            self.bench.say(document.format.doubt, "warning")

    def show_title(self) -> None:
        # A long name is cut off at the end, so the warning comes first.
        state = "Not saved" if self.unsaved else "Program"
        name = self.document.name
        if viewed := self.bench.imports.viewed:
            state, name = "Viewing", viewed.path.name
        title = Content(f"{state} · {printable(name)}")
        if title != self._title:
            self._title = self.bench.editor.border_title = title

    async def new(self) -> None:
        languages = map(language_named, ENDINGS)
        answers = {each.name: f"{each.title}: {each.purpose}" for each in languages}
        name = await self._ask("Which language?", answers)
        if name and await self.may_drop_text():
            self.replace(Document.new(language_named(name)))

    async def open(self) -> None:
        from tui.widgets.dialogs.files import OpenDialog

        dialog = OpenDialog(self.folder, examples_first=self.document.path is None)
        path = await self.bench.app.push_screen_wait(dialog)
        # Read only after the question: its answer may be to save this very file.
        if path and await self.may_drop_text():
            try:
                if not is_structure(path):
                    self.replace(Document.open(path))
                elif document := await self.bench.imports.read(path):
                    self.replace(document)
            except UnreadableError as problem:
                self.bench.say(str(problem), "error")
            else:
                await self.bench.recovery.offer()

    def replace(self, document: Document) -> None:
        self.bench.call_bar.clear()
        self.load(document)

    async def save(self) -> bool:
        path = self.document.path
        if path is None:
            return await self.save_as()
        change = self.document.change_on_disk()
        if change is None:
            return self._write(path)
        # The first answer is the one that loses nobody's work.
        if change == "deleted":
            answers = {"write": "Save it again", "elsewhere": "Save under another name"}
        else:
            answers = {"elsewhere": "Save mine under another name", "write": "Replace it with mine"}
        question = f"{path.name} has been {change} by someone else, or in another window."
        answer = await self._ask(question, answers | {"cancel": "Cancel"})
        if answer == "elsewhere":
            return await self.save_as()
        return answer == "write" and self._write(path)

    async def save_as(self) -> bool:
        from tui.widgets.dialogs.files import SaveDialog

        ending = ENDINGS[self.document.language.name][0]
        dialog = SaveDialog(self.folder, self.document.name, ending)
        path = await self.bench.app.push_screen_wait(dialog)
        if path is None:
            return False
        is_ours = path == self.document.path and not self.document.change_on_disk()
        return (is_ours or await self.may_write(path)) and self._write(path)

    async def may_write(self, path: Path) -> bool:
        if not os.path.exists(path):
            return True
        answers = {"keep": "Keep that file", "replace": "Replace it"}
        return await self._ask(f"There is a {path.name} already.", answers) == "replace"

    async def quit(self) -> None:
        if await self.may_drop_text():
            self.bench.recovery.discard()
            self.bench.app.exit()

    def _write(self, path: Path) -> bool:
        before = self.document
        self.bench.recovery.catch_up()  # Not every file can be written in one step.
        try:
            self.document = before.save(self.bench.editor.text, path)
        except OSError as problem:
            reason = f"I can't save {path}: {problem.strerror}. Your text is still here."
            self.bench.say(reason, "error")
            return False
        self.bench.recovery.catch_up()
        recoded = self.document.format != before.format
        how = " as UTF-8, to keep every letter" if recoded else ""
        self.bench.say(f"Saved {path.name}{how}.")
        if before.path is None and before.folder:
            self._bring_companions(before.folder, path)
        self.show_title()
        if self.document.language is not before.language:
            self.bench.editor.set_language(self.document.language)
        if self.document.path != before.path:
            self.bench.builds.rebuild()
        return True

    def _bring_companions(self, examples: Path, saved: Path) -> None:
        """An example that leaves its folder must still find its pictures and libraries."""
        try:
            kept = copy_companions(self.document.text, examples, saved.parent)
        except OSError as problem:
            trouble = f"I can't write {problem.filename}: {problem.strerror}"
        else:
            names = listing([str(each) for each in kept], "and")
            trouble = f"it will use the {names} that you already had" if kept else ""
        if trouble:
            self.bench.say(f"Saved {saved.name}, but {trouble}.", "warning")

    async def may_drop_text(self) -> bool:
        if not self.unsaved:
            return True
        answers = {"save": "Save them", "drop": "Don't save", "cancel": "Cancel"}
        answer = await self._ask(f"{self.document.name} has changes that are not saved.", answers)
        return await self.save() if answer == "save" else answer == "drop"

    async def _ask(self, question: str, answers: dict[str, str]) -> str | None:
        from tui.widgets.dialogs.choice import ChoiceDialog

        return await self.bench.app.push_screen_wait(ChoiceDialog(question, answers))

    @property
    def folder(self) -> Path:
        """Where the user's files are. For an example, that is the working folder."""
        document = self.document
        path = document.viewed.path if document.viewed else document.path
        return path.parent if path else Path()

"""The document that is in the editor, and its text as it is now."""

from dataclasses import replace
from pathlib import Path
from typing import Protocol

from compiler.language import Language
from compiler.text.source import Source
from tui.editor import EditorPane
from tui.workspace.document import Document, Viewed
from tui.workspace.signal import Signal


class Autosave(Protocol):
    """Stores the text without being asked to, as a lesson does."""

    @property
    def is_working(self) -> bool:
        """False after a write has failed."""

    def flush(self) -> bool:
        """Store the text now, and say if that worked. Any thread may call this."""


class OpenDocument:
    def __init__(self, file: Document, editor: EditorPane) -> None:
        # The document as it was opened or last saved.
        self.file = file
        self.editor = editor
        # The file whose blocks are on show in place of the program's.
        self.viewed: Viewed | None = None
        self.autosave: Autosave | None = None

        # The next document is a different program, not another version of this one.
        self.switching: Signal[[]] = Signal()
        # The old text is still in the editor. Let go of everything that belongs to it.
        self.closing: Signal[[]] = Signal()
        self.opened: Signal[[]] = Signal()
        self.edited: Signal[[]] = Signal()
        self.cursor_moved: Signal[int] = Signal()
        # Just before and just after the file is written.
        self.saving: Signal[[]] = Signal()
        self.saved: Signal[[]] = Signal()
        # It now has another name, and perhaps another folder or language.
        self.moved: Signal[[]] = Signal()
        # `unsaved` or `viewed` may have changed, though the text has not.
        self.status_changed: Signal[[]] = Signal()

    @property
    def text(self) -> str:
        return self.editor.text

    @property
    def source(self) -> Source:
        return self.file.source(self.text)

    @property
    def language(self) -> Language:
        return self.file.language

    @property
    def folder(self) -> Path:
        """Where the user's files are. For an example, that is the working folder."""
        path = self.file.viewed.path if self.file.viewed else self.file.path
        return path.parent if path else Path()

    @property
    def unsaved(self) -> bool:
        """An autosave counts as saving only while the text has no file of its own."""
        if self.autosave and self.autosave.is_working and self.file.path is None:
            return False
        return self.text != self.file.text

    def switch_to(self, file: Document) -> None:
        self.switching.emit()
        self.load(file)

    def load(self, file: Document) -> None:
        self.closing.emit()
        self.file, self.viewed = file, file.viewed
        self.editor.load(file.text, file.language)
        self.opened.emit()

    def save(self, path: Path) -> None:
        """Raises `OSError`."""
        before = self.file
        self.saving.emit()
        self.file = before.save(self.text, path)
        if self.language is not before.language:
            self.editor.set_language(self.language)
        self.saved.emit()

    def flush_autosave(self) -> bool:
        """Whether the text is now safe, with no need to save it. Any thread may call this."""
        autosave = self.autosave
        return autosave is not None and autosave.flush() and self.file.path is None

    def mark_autosaved(self, text: str) -> None:
        if self.file.path is None:
            self.file = replace(self.file, text=text)
            self.status_changed.emit()

    def stop_viewing(self) -> None:
        self.viewed = None
        self.status_changed.emit()

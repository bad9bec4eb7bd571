"""Keeps the student's text in the progress file, soon after each edit."""

from textual.timer import Timer

from tui.lessons.progress import Progress
from tui.workspace.open_document import OpenDocument

_SAVE_SECONDS = 0.5


class LessonAutosave:
    def __init__(self, document: OpenDocument, progress: Progress, key: str) -> None:
        """The lesson's text is in the editor already."""
        self._document = document
        self._progress = progress
        self._key = key
        self._kept_text = document.text
        self._timer: Timer | None = None
        self.is_working = progress.remember(key)

    def save_soon(self) -> None:
        self._timer = self._timer or self._document.editor.set_timer(_SAVE_SECONDS, self._on_time)

    def save(self) -> None:
        self.flush()
        self._document.mark_autosaved(self._kept_text)

    def flush(self) -> bool:
        """Store the text now, and say if that worked. It changes no widget."""
        text = self._document.text
        if text != self._kept_text:
            self.is_working = self._progress.remember(self._key, text=text)
            if self.is_working:
                self._kept_text = text
        return text == self._kept_text

    def mark_passed(self) -> None:
        self._progress.remember(self._key, passed=True)

    def _on_time(self) -> None:
        self._timer = None
        if self._document.autosave is self:  # or else the student has left the lesson
            self.save()

"""Keeps the student's text in the progress file, soon after each edit.

The lesson may be open in another workbench too. Each replaces only the text that it started from
or last wrote, so the other's text stays in the file.
"""

from collections.abc import Collection

from textual.timer import Timer

from tui.lessons.progress import Progress
from tui.settings.commands import key_of
from tui.widgets.messenger import Messenger
from tui.workspace.open_document import OpenDocument

_SAVE_SECONDS = 0.5


class LessonAutosave:
    def __init__(
        self, document: OpenDocument, progress: Progress, key: str, messenger: Messenger
    ) -> None:
        """The lesson's text is in the editor already."""
        self._document = document
        self._progress = progress
        self._key = key
        self._messenger = messenger
        # These differ after a write has failed.
        self._kept_text = self._tried_text = document.text
        self._timer: Timer | None = None
        self._has_told = False
        self.is_working = progress.remember(key)

    @property
    def other_texts(self) -> list[str]:
        texts = self._progress.last_seen(self._key).texts
        return [text for text in texts if text not in (self._kept_text, self._tried_text)]

    def save_soon(self) -> None:
        self._timer = self._timer or self._document.editor.set_timer(_SAVE_SECONDS, self._on_time)

    def save(self) -> None:
        self.flush()
        self._document.mark_autosaved(self._kept_text)
        self.tell_of_other_texts()

    def tell_of_other_texts(self) -> None:
        if self.other_texts and not self._has_told:
            self._has_told = True
            self._messenger.say(
                "You also worked on this lesson in another window. I have kept both texts. "
                f"{key_of('lessons')} lets you choose.",
                "warning",
            )

    def flush(self) -> bool:
        """Store the text now, and say if that worked. It changes no widget."""
        text = self._document.text
        if text != self._kept_text:
            self._store(text, replacing=(self._kept_text, self._tried_text))
        return text == self._kept_text

    def switch_to(self, text: str) -> bool:
        """Go on with one of the other texts, unless the present one cannot be kept."""
        mine = self._document.text
        # Stored again, because the other workbench may have thrown it away.
        if not self._store(mine, replacing=(self._kept_text, self._tried_text)):
            return False
        self._store(text, replacing=())
        self._kept_text = text
        return True

    def throw_away(self, texts: Collection[str]) -> None:
        self._store(self._document.text, replacing=(self._kept_text, self._tried_text, *texts))
        self._has_told = False

    def mark_passed(self) -> None:
        self._progress.remember(self._key, passed=True)

    def _store(self, text: str, replacing: Collection[str]) -> bool:
        self._tried_text = text
        self.is_working = self._progress.remember(self._key, text=text, replacing=replacing)
        if self.is_working:
            self._kept_text = text
        return self.is_working

    def _on_time(self) -> None:
        self._timer = None
        if self._document.autosave is self:  # or else the student has left the lesson
            self.save()

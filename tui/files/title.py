"""The editor's title, which names the file and says whether it is saved."""

from textual.content import Content

from compiler.text.wording import printable
from tui.workspace.open_document import OpenDocument


class EditorTitle:
    def __init__(self, document: OpenDocument) -> None:
        self._document = document
        self._title = Content()
        for signal in (document.opened, document.edited, document.saved, document.status_changed):
            signal.subscribe(self._update)

    def _update(self) -> None:
        # A long name is cut off at the end, so the warning comes first.
        state = "Not saved" if self._document.unsaved else "Program"
        name = self._document.file.name
        if viewed := self._document.viewed:
            state, name = "Viewing", viewed.path.name
        title = Content(f"{state} · {printable(name)}")
        if title != self._title:
            self._title = self._document.editor.border_title = title

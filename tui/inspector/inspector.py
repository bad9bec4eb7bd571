"""Holds the pane of each tab, and keeps the one in view up to date."""

from textual.containers import Container

from tui.inspector.pane import InspectorPane
from tui.inspector.tabs import Tab, tabs_for
from tui.workspace.builds import Builds
from tui.workspace.open_document import OpenDocument
from tui.workspace.worker import Worker


class Inspector(Container):
    def __init__(self, document: OpenDocument, builds: Builds, worker: Worker, *, id: str) -> None:
        super().__init__(id=id)
        self._document = document
        self._builds = builds
        self._worker = worker
        self._panes: dict[str, InspectorPane] = {}
        self.tab = self.tabs[0]
        # Not `built`: by now the layout has settled whether the inspector is in view.
        builds.shown.subscribe(lambda _build: self.catch_up())
        document.cursor_moved.subscribe(self._follow_cursor)

    @property
    def tabs(self) -> list[Tab]:
        return tabs_for(self._document.language)

    @property
    def pane(self) -> InspectorPane:
        """The pane of the current tab, made when it is first needed."""
        if self.tab.id not in self._panes:
            pane = self._panes[self.tab.id] = self.tab.make_pane()
            pane.id, pane.border_title = self.tab.id, self.tab.caption
            self.mount(pane.add_class("tab"))
        return self._panes[self.tab.id]

    def select(self, tab_id: str) -> None:
        """It comes into view at the next `catch_up`."""
        self.tab = next((tab for tab in self.tabs if tab.id == tab_id), self.tab)

    def catch_up(self) -> None:
        if self.tab not in self.tabs:
            self.tab = self.tabs[0]
        current, build = self.pane, self._builds.latest
        for pane in self._panes.values():
            pane.display = pane is current
        if self.display and build and not build.crashed:
            current.show_build(build, self._worker)
            current.follow_cursor(self._document.editor.cursor_offset)

    def _follow_cursor(self, offset: int) -> None:
        if self.display:
            self.pane.follow_cursor(offset)

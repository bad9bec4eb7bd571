"""Decides which panes are in view, and which of them has the focus."""

from textual.geometry import Size
from textual.widget import Widget

from compiler.text.source import Span
from tui.inspector.tabs import Tab
from tui.workbench.panes import Panes
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.debugging import Debugging
from tui.workspace.navigator import STAGE_TAB
from tui.workspace.open_document import OpenDocument
from tui.workspace.signal import Signal

# From this size on, the stage and the inspector are in view together.
_ROOMY_WIDTH, _ROOMY_HEIGHT = 100, 36


class Layout:
    """Features see only the part of this class that is in `Navigator`."""

    def __init__(
        self, panes: Panes, document: OpenDocument, builds: Builds, debugging: Debugging
    ) -> None:
        self._panes = panes
        self._document = document
        self._builds = builds
        self._debugging = debugging
        self._stage_in_front = True
        self._roomy = False
        self._arranged_for: tuple[list[Tab], bool] | None = None
        self.enlarged: Widget | None = None

        self.rearranged: Signal[[]] = Signal()
        self.focus_moved: Signal[[]] = Signal()
        document.opened.subscribe(self._reset)
        builds.built.subscribe(self._on_built)
        debugging.closed.subscribe(self._refit)

    @property
    def shows_world(self) -> bool:
        return self._panes.stage.display and self._panes.world.display

    @property
    def is_in_debugger(self) -> bool:
        return self._panes.debugger.has_focus

    def _reset(self) -> None:
        self.enlarged, self._stage_in_front = None, True
        self.focus_editor()

    def _on_built(self, _build: Build) -> None:
        """A build can bring output or take it away, and its language can have other tabs."""
        if self._arranged_for != (self._panes.inspector.tabs, self.is_wanted(self._panes.output)):
            self._refit()

    def is_wanted(self, area: Widget) -> bool:
        """The debugger takes the place of the problems, and of any output."""
        panes = self._panes
        if area is panes.debugger:
            return self._debugging.is_open
        if self._debugging.is_open and area in (panes.problems, panes.output):
            return False
        return area is not panes.output or len(self._builds.printout) > 0

    def _refit(self) -> None:
        """Some pane has come or gone."""
        if self.is_wanted(self.enlarged or self._focused_area()):
            self._arrange()
        else:
            self.enlarged = None
            self.focus_editor()

    def resize(self, size: Size) -> None:
        self._roomy = size.width >= _ROOMY_WIDTH and size.height >= _ROOMY_HEIGHT
        self._bring_forward(self._focused_area())

    # Tabs

    def _titles(self) -> dict[str, str]:
        title = "World" if self._panes.world.display else "Console"
        stage = {} if self._roomy else {STAGE_TAB: title}
        return stage | {tab.id: tab.title for tab in self._panes.inspector.tabs}

    def _active_tab(self) -> str:
        if self._stage_in_front and not self._roomy:
            return STAGE_TAB
        return self._panes.inspector.tab.id

    def step_tab(self, direction: int) -> None:
        tabs = list(self._titles())
        self.show_tab(tabs[(tabs.index(self._active_tab()) + direction) % len(tabs)])

    def show_tab(self, tab_id: str) -> None:
        """The keys stay in the editor, so that the tab can follow its cursor."""
        self._panes.inspector.select(tab_id)
        area = self._panes.stage if tab_id == STAGE_TAB else self._panes.inspector
        if self.enlarged or self._focused_area() in (self._panes.stage, self._panes.inspector):
            self.focus(area)
        else:
            self._bring_forward(area)

    # Focus

    def focus(self, widget: Widget) -> None:
        """Bring a widget's area into view, and send the keys to it."""
        panes = self._panes
        if widget is panes.problems:
            self._debugging.close()
        self._bring_forward(self._panes.area_of(widget))
        if widget is panes.editor:
            panes.editor.focus_text()
        elif widget is panes.inspector:
            panes.screen.set_focus(panes.inspector.pane)
        elif widget is panes.stage:
            panes.screen.set_focus(panes.world if panes.world.display else panes.console.answer)
        else:
            panes.screen.set_focus(widget)

    def focus_next(self) -> None:
        areas = [area for area in self._panes.areas if area.display or self.enlarged]
        areas = list(filter(self.is_wanted, areas))
        self.focus(areas[(areas.index(self._focused_area()) + 1) % len(areas)])

    def focus_editor(self) -> None:
        self.focus(self._panes.editor)

    def focus_source(self, span: Span) -> None:
        self.focus_editor()
        self._panes.editor.jump_to(span)

    def focus_problems(self) -> None:
        self.focus(self._panes.problems)

    def focus_stage(self) -> None:
        self.focus(self._panes.stage)

    def focus_debugger(self) -> None:
        """The stage comes along, for it shows the same moment."""
        if not self._panes.debugger.display:
            self._stage_in_front = True
        if self.enlarged is not self._panes.debugger:
            self.enlarged = None
        self.focus(self._panes.debugger)

    def focus_call_bar(self) -> None:
        if self._panes.call_bar.display:
            self.focus(self._panes.call_bar.input)

    def back_to_editor(self) -> None:
        """From the editor itself, the way back leads out of the debugger."""
        if self._panes.editor.has_focus_within and not self.enlarged:
            self._debugging.close()
        self.enlarged = None
        self.focus_editor()

    def toggle_enlarged(self) -> None:
        self.enlarged = None if self.enlarged else self._focused_area()
        self._arrange()

    def _focused_area(self) -> Widget:
        return self._panes.area_of(self._panes.screen.focused or self._panes.editor)

    # Layout

    def _bring_forward(self, area: Widget) -> None:
        if area in (self._panes.stage, self._panes.inspector):
            self._stage_in_front = area is self._panes.stage
        if self.enlarged:
            self.enlarged = area
        self._arrange()

    def _arrange(self) -> None:
        panes = self._panes
        language = self._document.language
        panes.call_bar.display = language.starts_with_call
        panes.world.display, panes.console.display = language.builds, not language.builds
        self._arranged_for = panes.inspector.tabs, self.is_wanted(panes.output)
        behind = panes.inspector if self._stage_in_front else panes.stage
        for area in self._panes.areas:
            in_view = (self._roomy or area is not behind) and self.is_wanted(area)
            area.display = area is self.enlarged if self.enlarged else in_view
        panes.inspector.catch_up()
        panes.side.display = panes.stage.display or panes.inspector.display
        panes.tab_bar.display = panes.inspector.display or not self._roomy
        panes.tab_bar.show(self._titles(), self._active_tab())
        panes.screen.set_class(panes.output.display and not self.enlarged, "-printing")
        panes.screen.set_class(self._debugging.is_open, "-debugging")
        panes.screen.set_class(self._roomy, "-roomy")
        panes.screen.set_class(self.enlarged is not None, "-enlarged")
        self.rearranged.emit()

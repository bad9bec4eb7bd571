"""Decides which panes are in view, and which of them has the keys."""

from typing import TYPE_CHECKING

from textual import events
from textual.message import Message
from textual.widget import Widget
from textual.widgets import Input

from tui.controllers import Controller
from tui.editor import EditorPane
from tui.inspector.pane import InspectorPane
from tui.inspector.tabs import Tab, tabs_for
from tui.widgets.panes.tab_bar import TabBar
from tui.workspace.build import Build

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

# From this size on, the stage and the inspector are in view together.
_ROOMY_WIDTH, _ROOMY_HEIGHT = 100, 36
# On a smaller screen the stage is the first of the tabs.
STAGE = "world"


class Panes(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        self._tab = self.tabs[0]
        self._tab_panes: dict[str, InspectorPane] = {}
        self._stage_in_front = True
        self._roomy = False
        self._arranged_for: tuple[list[Tab], bool] | None = None
        self.enlarged: Widget | None = None

    @property
    def tabs(self) -> list[Tab]:
        return tabs_for(self.bench.files.document.language)

    @property
    def tab_pane(self) -> InspectorPane:
        """The pane of the inspector's current tab, made when it is first needed."""
        if self._tab.id not in self._tab_panes:
            pane = self._tab_panes[self._tab.id] = self._tab.make_pane()
            pane.id, pane.border_title = self._tab.id, self._tab.caption
            self.bench.inspector.mount(pane.add_class("tab"))
        return self._tab_panes[self._tab.id]

    @property
    def areas(self) -> list[Widget]:
        bench = self.bench
        below = bench.problems, bench.output, bench.debugger_pane
        return [bench.editor, bench.stage, bench.inspector, *below]

    def opened(self) -> None:
        self.enlarged, self._stage_in_front = None, True
        self.focus(self.bench.editor)

    def built(self, build: Build) -> None:
        bench = self.bench
        if not self.is_wanted(self.enlarged or self._focused_area()):
            self.refit()
        elif self._arranged_for != (self.tabs, self.is_wanted(bench.output)):
            self._arrange()
        else:
            self._update_inspector()

    def _suit_language(self) -> None:
        bench, language = self.bench, self.bench.files.document.language
        bench.call_bar.display = language.starts_with_call
        bench.world.display, bench.console.display = language.builds, not language.builds
        if self._tab not in self.tabs:
            self._tab = self.tabs[0]

    def is_wanted(self, area: Widget) -> bool:
        """The debugger takes the place of the problems, and of any output."""
        bench = self.bench
        if area is bench.debugger_pane:
            return bench.debugger.is_open
        if bench.debugger.is_open and area in (bench.problems, bench.output):
            return False
        return area is not bench.output or len(bench.output.printout) > 0

    def refit(self) -> None:
        """Some pane has come or gone."""
        if self.is_wanted(self.enlarged or self._focused_area()):
            self._arrange()
        else:
            self.enlarged = None
            self.focus(self.bench.editor)

    def hear(self, message: Message) -> None:
        match message:
            case events.Resize():
                width, height = message.size
                self._roomy = width >= _ROOMY_WIDTH and height >= _ROOMY_HEIGHT
                self._bring_forward(self._focused_area())
            case TabBar.Chosen(tab):
                self.show_tab(tab)
            case EditorPane.CursorMoved() if self.bench.inspector.display:
                self.tab_pane.follow_cursor(message.offset)
            case Input.Submitted() if message.input is self.bench.call_bar.input:
                self.focus(self.bench.editor)

    # Tabs

    def _titles(self) -> dict[str, str]:
        title = "World" if self.bench.world.display else "Console"
        stage = {} if self._roomy else {STAGE: title}
        return stage | {tab.id: tab.title for tab in self.tabs}

    def _active_tab(self) -> str:
        return STAGE if self._stage_in_front and not self._roomy else self._tab.id

    def step_tab(self, direction: int) -> None:
        tabs = list(self._titles())
        self.show_tab(tabs[(tabs.index(self._active_tab()) + direction) % len(tabs)])

    def show_tab(self, tab_id: str) -> None:
        """The keys stay in the editor, so that the tab can follow its cursor."""
        self._tab = next((tab for tab in self.tabs if tab.id == tab_id), self._tab)
        area = self.bench.stage if tab_id == STAGE else self.bench.inspector
        if self.enlarged or self._focused_area() in (self.bench.stage, self.bench.inspector):
            self.focus(area)
        else:
            self._bring_forward(area)

    def _update_inspector(self) -> None:
        build = self.bench.builds.latest
        if self.bench.inspector.display and build and not build.crashed:
            self.tab_pane.show_build(build, self.bench.worker)
            self.tab_pane.follow_cursor(self.bench.editor.cursor_offset)

    # Focus

    def focus(self, widget: Widget) -> None:
        """Bring a widget's area into view, and send the keys to it."""
        bench = self.bench
        if widget is bench.problems:
            bench.debugger.close()
        self._bring_forward(self.area_of(widget))
        if widget is bench.editor:
            bench.editor.focus_text()
        elif widget is bench.inspector:
            bench.set_focus(self.tab_pane)
        elif widget is bench.stage:
            bench.set_focus(bench.world if bench.world.display else bench.console.answer)
        else:
            bench.set_focus(widget)

    def focus_next(self) -> None:
        areas = [area for area in self.areas if area.display or self.enlarged]
        areas = list(filter(self.is_wanted, areas))
        self.focus(areas[(areas.index(self._focused_area()) + 1) % len(areas)])

    def focus_stage(self) -> None:
        self.focus(self.bench.stage)

    def focus_debugger(self) -> None:
        """The stage comes along, for it shows the same moment."""
        if not self.bench.debugger_pane.display:
            self._stage_in_front = True
        if self.enlarged is not self.bench.debugger_pane:
            self.enlarged = None
        self.focus(self.bench.debugger_pane)

    def focus_call_bar(self) -> None:
        if self.bench.call_bar.display:
            self.focus(self.bench.call_bar.input)

    def back_to_editor(self) -> None:
        """From the editor itself, the way back leads out of the debugger."""
        if self.bench.editor.has_focus_within and not self.enlarged:
            self.bench.debugger.close()
        self.enlarged = None
        self.focus(self.bench.editor)

    def toggle_enlarged(self) -> None:
        self.enlarged = None if self.enlarged else self._focused_area()
        self._arrange()

    def _focused_area(self) -> Widget:
        return self.area_of(self.bench.focused or self.bench.editor)

    def area_of(self, widget: Widget) -> Widget:
        return next(area for area in self.areas if area in widget.ancestors_with_self)

    # Layout

    def _bring_forward(self, area: Widget) -> None:
        if area in (self.bench.stage, self.bench.inspector):
            self._stage_in_front = area is self.bench.stage
        if self.enlarged:
            self.enlarged = area
        self._arrange()

    def _arrange(self) -> None:
        bench = self.bench
        self._suit_language()
        self._arranged_for = self.tabs, self.is_wanted(bench.output)
        behind = bench.inspector if self._stage_in_front else bench.stage
        for area in self.areas:
            in_view = (self._roomy or area is not behind) and self.is_wanted(area)
            area.display = area is self.enlarged if self.enlarged else in_view
        bench.side.display = bench.stage.display or bench.inspector.display
        bench.tab_bar.display = bench.inspector.display or not self._roomy
        bench.tab_bar.show(self._titles(), self._active_tab())
        current = self.tab_pane
        for pane in self._tab_panes.values():
            pane.display = pane is current
        bench.set_class(bench.output.display and not self.enlarged, "-printing")
        bench.set_class(bench.debugger.is_open, "-debugging")
        bench.set_class(self._roomy, "-roomy")
        bench.set_class(self.enlarged is not None, "-enlarged")
        self._update_inspector()
        bench.lights.update()
        bench.tallies.update()
        bench.guide.show_keys()

"""Chooses the keys that the footer offers just now."""

from textual.widget import Widget

from tui.settings.commands import COMMANDS, commands_for
from tui.widgets.bindings import own_bindings
from tui.widgets.panes.key_bar import Hint, KeyBar
from tui.workbench.layout import Layout
from tui.workbench.panes import Panes
from tui.workspace.builds import Builds
from tui.workspace.debugging import Debugging
from tui.workspace.open_document import OpenDocument


class Footer:
    def __init__(
        self,
        key_bar: KeyBar,
        panes: Panes,
        layout: Layout,
        document: OpenDocument,
        builds: Builds,
        debugging: Debugging,
    ) -> None:
        self._key_bar = key_bar
        self._panes = panes
        self._layout = layout
        self._document = document
        self._builds = builds
        self._debugging = debugging
        layout.rearranged.subscribe(self._show_keys)
        layout.focus_moved.subscribe(self._show_keys)
        builds.built.subscribe(lambda _build: self._show_keys())

    def _show_keys(self) -> None:
        panes, focused = self._panes, self._panes.screen.focused
        chain = focused.ancestors_with_self if focused else []
        in_editor = panes.editor in chain
        hints = {
            command.id: Hint(command.keys, *command.footer)
            for command in commands_for(self._document.language)
            if command.footer
        }
        if self._layout.enlarged:
            hints["enlarge"] = hints["enlarge"]._replace(label="Shrink", rank=0)
        elif focused in (panes.world, panes.console.answer):
            # At 80 columns these have little room, so this key is offered.
            hints["enlarge"] = hints["enlarge"]._replace(rank=0)
        if self._debugging.is_open:
            hints["debug"] = hints["debug"]._replace(label="Go on")
            if in_editor:
                hints["run-to-cursor"] = Hint(COMMANDS["run-to-cursor"].keys, "Run to here", 0)
                hints["breakpoint"] = Hint(COMMANDS["breakpoint"].keys, "Breakpoint", 0)
        elif (build := self._builds.latest) and build.run and build.run.failure:
            hints["debug"] = hints["debug"]._replace(label="Debug the error", rank=0)
        if self._document.viewed:
            hints["export"] = hints["export"]._replace(label="Use this build", rank=0)
            del hints["debug"], hints["phases"]  # there is no program to step through yet
        if focused is panes.console.answer:
            hints.pop("console", None)
        if in_editor:
            # Where a newcomer starts, a narrow footer must still say how to save and leave.
            hints["save"] = hints["save"]._replace(rank=1)
            hints["quit"] = hints["quit"]._replace(rank=0)
        first, *general = hints.values()
        local = [
            Hint(binding.key, binding.description, 5 if in_editor else 1)
            for widget in chain
            if isinstance(widget, Widget) and widget is not panes.screen
            for binding in own_bindings(widget)
            if binding.show
        ]
        if in_editor:
            self._key_bar.show([first, *general, *local])
        else:
            self._key_bar.show(
                [first, Hint(COMMANDS["editor"].keys, "Editor", 0), *local, *general]
            )

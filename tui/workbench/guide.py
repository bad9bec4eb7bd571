"""Lists all that the user can do, in the help screen and in the command palette."""

from collections.abc import Callable, Iterator
from functools import partial

from tui.pickers.targets import TargetPicker
from tui.settings.commands import commands_for
from tui.settings.key_names import key_names
from tui.widgets.bindings import Action, PaneAction, pane_actions
from tui.widgets.messenger import Messenger
from tui.workbench.layout import Layout
from tui.workbench.panes import Panes
from tui.workspace.open_document import OpenDocument


class Guide:
    def __init__(
        self,
        panes: Panes,
        layout: Layout,
        document: OpenDocument,
        targets: TargetPicker,
        run_command: Callable[[str], None],
        messenger: Messenger,
    ) -> None:
        self._panes = panes
        self._layout = layout
        self._document = document
        self._targets = targets
        self._run_command = run_command
        self._messenger = messenger

    def actions(self) -> Iterator[Action]:
        """All that the user can do: the commands, the tabs, and each pane's own keys."""
        panes, layout = self._panes, self._layout
        for command in commands_for(self._document.language):
            run = partial(self._run_command, command.id)
            yield Action("Workbench", command.title, command.help, key_names(command.keys), run)
        for tab in panes.inspector.tabs:
            yield Action("Tab", tab.title, tab.caption, "", partial(layout.show_tab, tab.id))
        for target in self._document.language.targets:
            run = partial(self._targets.choose, target)
            yield Action("Tab", f"Code for {target}", "Choose the target", "", run)
        # Any of the debugger's keys opens it.
        areas = [*filter(layout.is_wanted, panes.areas), panes.debugger]
        for area in dict.fromkeys(areas):
            for each in pane_actions(area):
                title, help = each.binding.description, each.binding.tooltip
                keys = key_names(each.binding.key)
                yield Action(each.group, title, help, keys, partial(self._run_in_pane, each))

    def _run_in_pane(self, action: PaneAction) -> None:
        widget = action.widget
        area = self._panes.area_of(widget)
        if self._layout.is_wanted(area):
            self._layout.focus(widget if widget.can_focus else area)
        # After the focus has moved, for the action may want to move it on.
        widget.app.call_later(widget.run_action, action.binding.action)

    def show_help(self) -> None:
        from tui.widgets.dialogs.help import workbench_help

        has_world = self._document.language.builds
        self._messenger.show(workbench_help(list(self.actions()), has_world))

    def show_palette(self) -> None:
        from tui.widgets.dialogs.palette import palette_of

        self._messenger.show(palette_of(list(self.actions())))

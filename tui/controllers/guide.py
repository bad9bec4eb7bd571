"""Helps the user find their way: footer, help screen, command palette and themes."""

from collections.abc import Iterator
from functools import partial

from textual import events
from textual.message import Message
from textual.widget import Widget

from tui.commands import COMMANDS, commands_for
from tui.controllers import Controller
from tui.terminal.keys import Action, PaneAction, key_names, own_bindings, pane_actions
from tui.widgets.panes.key_bar import Hint
from tui.workspace.build import Build


class Guide(Controller):
    def built(self, build: Build) -> None:
        self.show_keys()

    def hear(self, message: Message) -> None:
        if isinstance(message, events.DescendantFocus):
            self.show_keys()

    def show_keys(self) -> None:
        bench = self.bench
        chain = bench.focused.ancestors_with_self if bench.focused else []
        in_editor = bench.editor in chain
        hints = {
            command.id: Hint(command.keys, *command.footer)
            for command in commands_for(bench.files.document.language)
            if command.footer
        }
        if bench.panes.enlarged:
            hints["enlarge"] = hints["enlarge"]._replace(label="Shrink", rank=0)
        elif bench.focused in (bench.world, bench.console.answer):
            # At 80 columns these have little room, and this key is the cure.
            hints["enlarge"] = hints["enlarge"]._replace(rank=0)
        if bench.debugger.is_open:
            hints["debug"] = hints["debug"]._replace(label="Go on")
            if in_editor:
                hints["run-to-cursor"] = Hint(COMMANDS["run-to-cursor"].keys, "Run to here", 0)
                hints["breakpoint"] = Hint(COMMANDS["breakpoint"].keys, "Breakpoint", 0)
        elif (build := bench.builds.latest) and build.run and build.run.failure:
            hints["debug"] = hints["debug"]._replace(label="Debug the error", rank=0)
        if bench.imports.viewed:
            hints["export"] = hints["export"]._replace(label="Use this build", rank=0)
            del hints["debug"], hints["phases"]  # there is no program to step through yet
        if bench.focused is bench.console.answer:
            hints.pop("console", None)
        if in_editor:
            # Where a newcomer starts, a narrow footer must still say how to save and leave.
            hints["save"] = hints["save"]._replace(rank=1)
            hints["quit"] = hints["quit"]._replace(rank=0)
        first, *general = hints.values()
        local = [
            Hint(binding.key, binding.description, 5 if in_editor else 1)
            for widget in chain
            if isinstance(widget, Widget) and widget is not bench
            for binding in own_bindings(widget)
            if binding.show
        ]
        if in_editor:
            bench.key_bar.show([first, *general, *local])
        else:
            bench.key_bar.show(
                [first, Hint(COMMANDS["editor"].keys, "Editor", 0), *local, *general]
            )

    def actions(self) -> Iterator[Action]:
        """All that the user can do: the commands, the tabs, and each pane's own keys."""
        bench = self.bench
        for command in commands_for(bench.files.document.language):
            run = partial(bench.action_command, command.id)
            yield Action("Workbench", command.title, command.help, key_names(command.keys), run)
        for tab in bench.panes.tabs:
            yield Action("Tab", tab.title, tab.caption, "", partial(bench.panes.show_tab, tab.id))
        for target in bench.files.document.language.targets:
            run = partial(bench.choices.choose_target, target)
            yield Action("Tab", f"Code for {target}", "Choose the target", "", run)
        # Any of the debugger's keys opens it.
        areas = [*filter(bench.panes.is_wanted, bench.panes.areas), bench.debugger_pane]
        for area in dict.fromkeys(areas):
            for each in pane_actions(area):
                title, help = each.binding.description, each.binding.tooltip
                keys = key_names(each.binding.key)
                yield Action(each.group, title, help, keys, partial(self._run_in_pane, each))

    def _run_in_pane(self, action: PaneAction) -> None:
        widget = action.widget
        area = self.bench.panes.area_of(widget)
        if self.bench.panes.is_wanted(area):
            self.bench.panes.focus(widget if widget.can_focus else area)
        # After the focus has moved, for the action may want to move it on.
        self.bench.app.call_later(widget.run_action, action.binding.action)

    def show_help(self) -> None:
        from tui.widgets.dialogs.help import workbench_help

        has_world = self.bench.files.document.language.builds
        self.bench.app.push_screen(workbench_help(list(self.actions()), has_world))

    def show_palette(self) -> None:
        from tui.widgets.dialogs.palette import palette_of

        self.bench.app.push_screen(palette_of(list(self.actions())))

    def next_theme(self) -> None:
        app = self.bench.app
        names = list(app.available_themes)
        app.theme = names[(names.index(app.theme) + 1) % len(names)]

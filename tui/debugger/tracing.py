"""Leads from a block in the world to the line, and the moment, that placed it."""

from compiler.text.source import Span
from compiler.world.geometry import Cell
from tui.debugger.controller import Debugger
from tui.editor import EditorPane
from tui.widgets.messenger import Messenger
from tui.workspace.builds import Builds


class Tracer:
    def __init__(
        self, debugger: Debugger, editor: EditorPane, builds: Builds, messenger: Messenger
    ) -> None:
        self._debugger = debugger
        self._editor = editor
        self._builds = builds
        self._messenger = messenger

    def show_who_placed(self, cell: Cell, span: Span | None) -> None:
        builds = self._builds
        is_current = self._debugger.is_open or (builds.last_good and not builds.is_world_stale)
        if span is None:
            self._messenger.say("The program put nothing here.")
        elif not is_current or not builds.current:
            self._messenger.say("This world is out of date, so I can't tell which line built it.")
        else:
            self._editor.jump_to(span)
            self._debugger.trace(cell)

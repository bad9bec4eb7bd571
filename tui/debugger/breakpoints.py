"""Sets breakpoints, on lines at which a run can stop. Lines are counted from 1."""

from tui.editor import EditorPane
from tui.widgets.messenger import Messenger
from tui.workspace.builds import Builds


class Breakpoints:
    def __init__(self, editor: EditorPane, builds: Builds, messenger: Messenger) -> None:
        self._builds = builds
        self._messenger = messenger
        self._area = editor.area

    @property
    def lines(self) -> set[int]:
        return {row + 1 for row in self._area.breakpoints.rows}

    @property
    def cursor_line(self) -> int:
        return self._area.cursor_location[0] + 1

    def stopping_line(self, line: int) -> int | None:
        """While the program has errors its statements are unknown, so any line is accepted."""
        statements = self._builds.statements if self._builds.current else None
        return statements.line_to_stop_at(line) if statements else line

    def toggle(self, wanted: int) -> None:
        rows = self._area.breakpoints.rows
        line = wanted if wanted - 1 in rows else self.stopping_line(wanted)
        if line is None:
            reason = f"Nothing happens from line {wanted} on"
            self._messenger.say(f"{reason}, so there is nowhere to stop.")
            return
        rows ^= {line - 1}
        self._area.repaint_changes()
        if line != wanted and line - 1 in rows:
            reason = f"Nothing starts on line {wanted}"
            self._messenger.say(f"{reason}, so the breakpoint is on line {line}.")

    def toggle_at_cursor(self) -> None:
        self.toggle(self.cursor_line)

"""Sets breakpoints, on lines at which a run can stop."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


def stopping_line(bench: "Workbench", line: int) -> int | None:
    """While the program is broken there is no telling, so any line will do."""
    from tui.debugger.statements import statements_of  # not needed for the first paint

    build = bench.builds.current
    if build is None or build.entry is None:
        return line
    return statements_of(build.compilation).line_to_stop_at(line)


def toggle_breakpoint(bench: "Workbench", wanted: int) -> None:
    rows = bench.editor.area.breakpoints.rows
    line = wanted if wanted - 1 in rows else stopping_line(bench, wanted)
    if line is None:
        bench.say(f"Nothing happens from line {wanted} on, so there is nowhere to stop.")
        return
    rows ^= {line - 1}
    bench.editor.area.repaint_changes()
    if line != wanted and line - 1 in rows:
        bench.say(f"Nothing starts on line {wanted}, so the breakpoint is on line {line}.")

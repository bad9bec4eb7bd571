"""This package's rows in the command table."""

from typing import TYPE_CHECKING

from tui.command import Command

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


def _explain_selected(bench: "Workbench") -> None:
    problem = bench.problems.selected
    if problem is None:
        bench.say("There is no problem to explain.")
    elif bench.is_active:
        # Imported late, so that starting the workbench reads no explanations.
        from tui.explaining.dialog import ExplanationDialog

        bench.app.push_screen(ExplanationDialog(problem, bench.files.document.language))


# fmt: off
EXPLAINING_COMMANDS: tuple[Command, ...] = (
    # At once, because text fields would take this key for "end of line".
    Command("explain", "ctrl+e", "Explain the problem", "Say what it means, with an example",
            _explain_selected, at_once=True),
)
# fmt: on

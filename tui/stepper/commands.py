"""This package's rows in the command table."""

from typing import TYPE_CHECKING

from tui.command import Command

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


def _open_stepper(bench: "Workbench") -> None:
    from tui.stepper.screen import Stepper  # not needed for the first paint

    if bench.app.screen is bench:
        bench.app.clear_notifications()  # they would cover the explanation of the step
        bench.app.push_screen(Stepper(bench))


STEPPER_COMMANDS: tuple[Command, ...] = (
    Command(
        "phases",
        "f7",
        "Step through the compiler",
        "Watch each phase work on your program",
        _open_stepper,
        footer=("Phases", 1),
    ),
)

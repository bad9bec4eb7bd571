"""This package's rows in the command table."""

from tui.command import Command

STEPPER_COMMANDS: tuple[Command, ...] = ()

"""This package's rows in the command table."""

from tui.command import Command

DEBUGGER_COMMANDS: tuple[Command, ...] = ()

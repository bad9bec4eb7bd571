"""This package's rows in the command table."""

from tui.command import Command

EXPLAINING_COMMANDS: tuple[Command, ...] = ()

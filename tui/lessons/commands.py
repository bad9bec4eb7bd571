"""This package's rows in the command table."""

from tui.command import Command

LESSON_COMMANDS: tuple[Command, ...] = ()

"""This package's rows in the command table."""

from tui.command import Command

# fmt: off
LESSON_COMMANDS: tuple[Command, ...] = (
    Command("lessons", "ctrl+l", "Lessons", "Take the course, or get a hint",
            lambda bench: bench.lessons.offer(), footer=("Lessons", 1), at_once=True),
)
# fmt: on

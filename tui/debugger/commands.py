"""This package's rows in the command table."""

from tui.command import Command

# fmt: off
DEBUGGER_COMMANDS: tuple[Command, ...] = (
    Command("debug", "f5", "Debug, or continue", "Step through the run, forward and back",
            lambda bench: bench.debugger.start_or_continue(), footer=("Debug", 1), at_once=True),
    Command("run-to-cursor", "f8", "Run to the cursor", "Debug, and stop at the cursor's line",
            lambda bench: bench.debugger.run_to_cursor()),
    Command("breakpoint", "f9,ctrl+b", "Breakpoint", "Stop at this line, or no longer",
            lambda bench: bench.debugger.toggle_breakpoint()),
)
# fmt: on

"""The workbench's commands. Key bindings, footer, palette and help are all made from this table.

Keys that work only within one pane are in that pane's own `BINDINGS`.
"""

from compiler.language import Language
from tui.command import Command, has_console, has_world
from tui.debugger.commands import DEBUGGER_COMMANDS
from tui.explaining.commands import EXPLAINING_COMMANDS
from tui.exporting.commands import EXPORTING_COMMANDS
from tui.lessons.commands import LESSON_COMMANDS
from tui.stepper.commands import STEPPER_COMMANDS
from tui.terminal.keys import key_name

# fmt: off
DEFAULT_COMMANDS: dict[str, Command] = {command.id: command for command in (
    Command("help", "f1", "Help", "Explain the screen and the keys",
            lambda bench: bench.guide.show_help(), footer=("Help", 0)),
    Command("fix", "f2", "Fix the problem", "Make the change that is offered",
            lambda bench: bench.links.apply_fix()),
    Command("next-tab", "f3", "Next tab", "See what the compiler sees",
            lambda bench: bench.panes.step_tab(1), footer=("Tabs", 2), at_once=True),
    Command("previous-tab", "left_square_bracket", "Previous tab", "From the world or inspector",
            lambda bench: bench.panes.step_tab(-1)),
    Command("enlarge", "f4", "Enlarge the pane", "Fill the screen, or shrink back",
            lambda bench: bench.panes.toggle_enlarged(), footer=("Enlarge", 2)),
    Command("next-pane", "f6", "Next pane", "Send your keys to the next pane",
            lambda bench: bench.panes.focus_next(), footer=("Pane", 3), at_once=True),
    Command("editor", "escape", "Go to the editor", "Get back to your program",
            lambda bench: bench.panes.back_to_editor()),
    Command("world", "ctrl+w", "Go to the world", "Look around the build",
            lambda bench: bench.panes.focus_stage(), footer=("World", 5), at_once=True,
            suits=has_world),
    Command("console", "ctrl+w", "Go to the console", "Play, or answer the program",
            lambda bench: bench.panes.focus_stage(), footer=("Play", 1), at_once=True,
            suits=has_console),
    Command("restart", "ctrl+r", "Restart", "Play the newest version from its start",
            lambda bench: bench.play.restart(), footer=("Restart", 1), at_once=True,
            suits=has_console),
    # GNOME Terminal keeps F10 and macOS keeps F12, and Ctrl has no letters left.
    Command("problems", "f10,ctrl+circumflex_accent", "Go to the problems",
            "Read the errors and warnings",
            lambda bench: bench.panes.focus(bench.problems), at_once=True),
    Command("call", "ctrl+r", "Choose the call", "Pick a function and its arguments",
            lambda bench: bench.panes.focus_call_bar(), at_once=True, suits=has_world),
    Command("pick-world", "ctrl+d", "Pick the world", "Start in air, grass, a mine or a file",
            lambda bench: bench.choices.pick_world(), footer=("Pick world", 5), at_once=True,
            suits=has_world),
    Command("pick-block", "ctrl+backslash,ctrl+k", "Pick a block",
            "Search all blocks, and write its name",
            lambda bench: bench.choices.pick_block(), footer=("Blocks", 5), at_once=True,
            suits=has_world),
    *DEBUGGER_COMMANDS, *STEPPER_COMMANDS, *LESSON_COMMANDS, *EXPLAINING_COMMANDS,
    *EXPORTING_COMMANDS,
    Command("new", "ctrl+n", "New", "Start a new program",
            lambda bench: bench.files.new(), footer=("New", 5)),
    Command("open", "ctrl+o", "Open", "Open an example or one of your files",
            lambda bench: bench.files.open(), footer=("Open", 4)),
    Command("save", "ctrl+s", "Save", "Write the program to its file",
            lambda bench: bench.files.save(), footer=("Save", 3)),
    Command("save-as", "f12,ctrl+underscore", "Save as", "Save under another name",
            lambda bench: bench.files.save_as()),
    Command("theme", "ctrl+t", "Next theme", "Dark, high contrast, light or your own",
            lambda bench: bench.guide.next_theme(), footer=("Theme", 6)),
    Command("palette", "ctrl+p", "Find a command", "Search all that you can do",
            lambda bench: bench.guide.show_palette(), footer=("Commands", 4), at_once=True),
    Command("quit", "ctrl+q", "Quit", "Leave, after a chance to save",
            lambda bench: bench.files.quit(), footer=("Quit", 3)),
)}
# fmt: on

# With the user's keys, which the app puts in as it starts.
COMMANDS = dict(DEFAULT_COMMANDS)


def commands_for(language: Language) -> list[Command]:
    return [command for command in COMMANDS.values() if command.suits(language)]


def key_of(command_id: str) -> str:
    """For texts that tell the user what to press."""
    return key_name(COMMANDS[command_id].keys.split(",")[0])

"""The workbench's commands. Key bindings, footer, palette and help are all made from this table.

The main screen says what each of them does. Keys that work only within one pane are in that
pane's own `BINDINGS`.
"""

from collections.abc import Callable
from typing import NamedTuple

from compiler.language import Language
from tui.settings.key_names import key_name


def has_world(language: Language) -> bool:
    return language.builds


def has_console(language: Language) -> bool:
    return not language.builds


def can_export(language: Language) -> bool:
    return language.builds or bool(language.targets)


class Command(NamedTuple):
    """One thing that the user can ask of the workbench."""

    id: str
    # Only keys that PuTTY and macOS Terminal deliver: no ctrl+shift, no alt.
    keys: str
    title: str
    help: str
    # Its label in the footer, and its rank there: the higher, the sooner it is left out.
    footer: tuple[str, int] | None = None
    # Act before the focused widget sees the key, so that the next key finds the focus moved.
    # Others keep their order: on a slow link, Save can arrive along with the last letters typed.
    at_once: bool = False
    # Two commands may share a key if no language suits both.
    suits: Callable[[Language], bool] = lambda _: True

    def excludes(self, other: "Command") -> bool:
        """Whether no language suits both."""
        return {self.suits, other.suits} == {has_world, has_console}


# fmt: off
DEFAULT_COMMANDS: dict[str, Command] = {command.id: command for command in (
    Command("help", "f1", "Help", "Explain the screen and the keys",
            footer=("Help", 0)),
    Command("fix", "f2", "Fix the problem", "Make the change that is offered"),
    Command("next-tab", "f3", "Next tab", "See what the compiler sees",
            footer=("Tabs", 2), at_once=True),
    Command("previous-tab", "left_square_bracket", "Previous tab", "From the world or inspector"),
    Command("enlarge", "f4", "Enlarge the pane", "Fill the screen, or shrink back",
            footer=("Enlarge", 2)),
    Command("next-pane", "f6", "Next pane", "Send your keys to the next pane",
            footer=("Pane", 3), at_once=True),
    Command("editor", "escape", "Go to the editor", "Get back to your program"),
    Command("world", "ctrl+w", "Go to the world", "Look around the build",
            footer=("World", 5), at_once=True, suits=has_world),
    Command("console", "ctrl+w", "Go to the console", "Play, or answer the program",
            footer=("Play", 1), at_once=True, suits=has_console),
    Command("restart", "ctrl+r", "Restart", "Play the newest version from its start",
            footer=("Restart", 1), at_once=True, suits=has_console),
    # GNOME Terminal keeps F10 and macOS keeps F12, and Ctrl has no letters left.
    Command("problems", "f10,ctrl+circumflex_accent", "Go to the problems",
            "Read the errors and warnings",
            at_once=True),
    Command("call", "ctrl+r", "Choose the call", "Pick a function and its arguments",
            at_once=True, suits=has_world),
    Command("pick-world", "ctrl+d", "Pick the world", "Start in air, grass, a mine or a file",
            footer=("Pick world", 5), at_once=True, suits=has_world),
    Command("pick-block", "ctrl+backslash,ctrl+k", "Pick a block",
            "Search all blocks, and write its name",
            footer=("Blocks", 5), at_once=True, suits=has_world),
    Command("debug", "f5", "Debug, or continue", "Step through the run, forward and back",
            footer=("Debug", 1), at_once=True),
    Command("run-to-cursor", "f8", "Run to the cursor", "Debug, and stop at the cursor's line"),
    Command("breakpoint", "f9,ctrl+b", "Breakpoint", "Stop at this line, or no longer"),
    Command("phases", "f7", "Step through the compiler", "Watch each phase work on your program",
            footer=("Phases", 1)),
    Command("lessons", "ctrl+l", "Lessons", "Take the course, or get a hint",
            footer=("Lessons", 1), at_once=True),
    # At once, because text fields would take this key for "end of line".
    Command("explain", "ctrl+e", "Explain the problem", "Say what it means, with an example",
            at_once=True),
    # On many keyboards ] needs AltGr, and then Ctrl+] cannot be typed.
    Command("export", "ctrl+right_square_bracket,ctrl+u", "Export",
            "Take it into Minecraft, or make a picture", footer=("Export", 2), suits=can_export),
    Command("new", "ctrl+n", "New", "Start a new program",
            footer=("New", 5)),
    Command("open", "ctrl+o", "Open", "Open an example or one of your files",
            footer=("Open", 4)),
    Command("save", "ctrl+s", "Save", "Write the program to its file",
            footer=("Save", 3)),
    Command("save-as", "f12,ctrl+underscore", "Save as", "Save under another name"),
    Command("theme", "ctrl+t", "Next theme", "Dark, high contrast, light or your own",
            footer=("Theme", 6)),
    Command("palette", "ctrl+p", "Find a command", "Search all that you can do",
            footer=("Commands", 4), at_once=True),
    Command("quit", "ctrl+q", "Quit", "Leave, after a chance to save",
            footer=("Quit", 3)),
)}
# fmt: on

# With the user's keys, which the app puts in as it starts.
COMMANDS = dict(DEFAULT_COMMANDS)


def commands_for(language: Language) -> list[Command]:
    return [command for command in COMMANDS.values() if command.suits(language)]


def key_of(command_id: str) -> str:
    """For texts that tell the user what to press."""
    return key_name(COMMANDS[command_id].keys.split(",")[0])

"""This package's rows in the command table."""

from typing import TYPE_CHECKING

from tui.command import Command

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


async def _export(bench: "Workbench") -> None:
    from tui.exporting.conversation import export

    await (bench.imports.offer() if bench.imports.viewed else export(bench))


# fmt: off
EXPORTING_COMMANDS: tuple[Command, ...] = (
    # On many keyboards ] needs AltGr, and then Ctrl+] cannot be typed.
    Command("export", "ctrl+right_square_bracket,ctrl+u", "Export",
            "Take it into Minecraft, or make a picture", _export, footer=("Export", 2),
            suits=lambda language: language.builds or bool(language.targets)),
)
# fmt: on

"""How many commands a build takes, and the line of the pane that says so."""

import textwrap
from typing import TYPE_CHECKING, NamedTuple

from textual.geometry import Region

from compiler.text.wording import count
from compiler.world.geometry import Cell
from tui.viewer.layout import Layout
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

if TYPE_CHECKING:
    from compiler.world.merging import Merged
    from tui.viewer.boxes import BoxMap


class Tally(NamedTuple):
    scene: Scene
    # Every cell that was set, also to air or to what it held already: each would take a command.
    blocks: int
    merged: "Merged"
    # Made only when it is asked for.
    boxes: "BoxMap | None" = None

    def wordings(self) -> list[str]:
        """The longest first."""
        blocks, commands = count(self.blocks, "block"), count(len(self.merged), "command")
        saving = 100 * (self.blocks - len(self.merged)) // self.blocks
        # Two different counts of blocks, one above the other, would look like a mistake.
        short = blocks if self.blocks == self.scene.total else count(self.blocks, "cell")
        has_air = "air" in self.merged.palette
        return [
            f"{blocks}{', counting air,' * has_air} in {commands}: {saving}% saved",
            f"{short}, {commands}: {saving}% saved",
            f"{short}, {commands}: -{saving}%",
            f"{commands}: {saving}% saved",
        ]


def draw_tally(sheet: Sheet, area: Region, tally: Tally | None) -> None:
    if tally and tally.blocks > 1 and area.area:  # one block has nothing to merge with
        *longer, shortest = tally.wordings()
        words = next((each for each in longer if len(each) <= area.width), shortest)
        sheet.write(area.x, area.y, words, sheet.ink.label)


def draw_command(sheet: Sheet, layout: Layout, boxes: "BoxMap", cursor: Cell | None) -> None:
    """The command for the cursor's box takes the place of the legend, and of the tally below it."""
    area = layout.legend.union(layout.tally) if layout.legend.x == 0 else layout.legend
    command = boxes.command_at(cursor) if cursor else ""
    if layout.legend.x and layout.tally.area and command:  # a sidebar is narrow
        area = layout.tally
    if area.area:
        words = command or "Each patch of one colour is a box, set by one command."
        lines = textwrap.wrap(words, area.width, max_lines=area.height, placeholder="…")
        for y, line in enumerate(lines, area.y):
            sheet.write(area.x, y, line, sheet.ink.text if command else sheet.ink.label)

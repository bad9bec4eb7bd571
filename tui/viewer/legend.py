"""The legend: each block's letter, colour, name and count, a page at a time."""

from collections import Counter
from typing import NamedTuple

from rich.style import Style
from textual.geometry import Region

from tui.viewer.ink import Ink
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

GAP = 3
SWATCH = 3
MORE_WIDTH = len("+99 (m)")
# What terrain is in view depends on the room left for it, so its legend has a fixed height.
ROWS_WITH_TERRAIN = 2


class Entry(NamedTuple):
    name: str
    amount: str = ""
    square: str = ""
    style: Style = Style()

    @property
    def width(self) -> int:
        return SWATCH + len(f"{self.name} {self.amount}".rstrip())


Row = list[Entry]


def rows_needed(scene: Scene, width: int, *, as_table: bool) -> int:
    if as_table:
        return len(scene.materials) + bool(scene.trail) + len(scene.ground)
    if scene.ground or scene.trail:
        return ROWS_WITH_TERRAIN
    entries = [Entry(each.name, f"{each.amount:,}") for each in scene.materials.values()]
    return len(_flow(entries, width))


def legend_entries(
    scene: Scene, ground_in_view: Counter[int], ink: Ink, *, in_3d: bool
) -> list[Entry]:
    """What the program changed, then the ores in view, the trail and the rest of the terrain."""
    changes = [
        Entry(each.name, f"{each.amount:,}", *ink.changed(each, bool(scene.ground)))
        for each in scene.materials.values()
    ]
    # In half blocks, tunnels are drawn solid. They come first.
    if in_3d and scene.dug and not ink.symbols.shades:
        colour = scene.materials[scene.layers.dug].colour
        changes[0] = changes[0]._replace(square="  ", style=Style(bgcolor=colour.rich_color))
    ores, rest = [], []
    for number, amount in ground_in_view.most_common():
        material = scene.ground[number]
        if material.is_ore:
            ores.append(Entry(material.name, f"{amount:,} here", *ink.terrain(material)))
        else:
            rest.append(Entry(material.name, "", *ink.terrain(material)))
    trail = [Entry("trail", "", f" {ink.symbols.trail}", ink.highlight)] if scene.trail else []
    return changes + ores + trail + rest


def draw_legend(
    sheet: Sheet, area: Region, entries: list[Entry], page: int, *, as_table: bool
) -> None:
    """`page` may be any number: the pages come round again."""
    if not area.area or not entries:
        return
    pages = _pages(entries, area, as_table)
    rows = pages[page % len(pages)]
    for y, row in enumerate(rows, area.y):
        x = area.x
        for entry in row:
            if x > area.x:
                sheet.write(x - 2, y, sheet.ink.symbols.divider, sheet.ink.label)
            width = area.width if as_table else min(entry.width, area.width)
            _draw_entry(sheet, x, y, width, entry)
            x += width + GAP
    if hidden := len(entries) - sum(map(len, rows)):
        more = f"+{hidden} (m)"
        sheet.write(area.right - len(more), area.bottom - 1, more, sheet.ink.highlight)


def _draw_entry(sheet: Sheet, x: int, y: int, width: int, entry: Entry) -> None:
    room = max(width - SWATCH - len(entry.amount) - bool(entry.amount), 0)
    sheet.write(x, y, entry.square, entry.style)
    sheet.write(x + SWATCH, y, entry.name[:room], sheet.ink.text)
    sheet.write(x + width - len(entry.amount), y, entry.amount, sheet.ink.label)


def _pages(entries: list[Entry], area: Region, as_table: bool) -> list[list[Row]]:
    def rows_of(entries: list[Entry]) -> list[Row]:
        return [[entry] for entry in entries] if as_table else _flow(entries, area.width)

    if len(rows_of(entries)) <= area.height:
        return [rows_of(entries)]
    pages = []
    while entries:
        rows = rows_of(entries)[: area.height]
        if len(rows) == area.height:  # the end of the last row says how many more there are
            while rows[-1] and (as_table or _row_width(rows[-1]) + MORE_WIDTH > area.width + 1):
                rows[-1].pop()
        if not any(rows):
            rows = [entries[:1]]
        pages.append(rows)
        entries = entries[sum(map(len, rows)) :]
    return pages


def _flow(entries: list[Entry], width: int) -> list[Row]:
    """Break the entries into rows, as words are broken into lines."""
    rows: list[Row] = []
    for entry in entries:
        if rows and _row_width(rows[-1]) + entry.width <= width:
            rows[-1].append(entry)
        else:
            rows.append([entry])
    return rows


def _row_width(row: Row) -> int:
    return sum(entry.width + GAP for entry in row)

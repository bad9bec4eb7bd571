"""The legend: each block's letter, colour, name and count, a page at a time."""

from textual.geometry import Region

from tui.viewer.scene import Material, Scene
from tui.viewer.sheet import Sheet

GAP = 1
SWATCH = 3
MORE_WIDTH = len("+99 (m)")

Row = list[Material]


def rows_needed(scene: Scene, width: int) -> int:
    return len(_flow(list(scene.materials.values()), width))


def draw_legend(sheet: Sheet, area: Region, scene: Scene, page: int, *, as_table: bool) -> None:
    """`page` may be any number: the pages come round again."""
    if not area.area or not scene.materials:
        return
    pages = _pages(list(scene.materials.values()), area, as_table)
    rows = pages[page % len(pages)]
    for y, row in enumerate(rows, area.y):
        x = area.x
        for material in row:
            width = area.width if as_table else min(_width(material), area.width)
            _draw_entry(sheet, x, y, width, material)
            x += width + GAP
    if hidden := len(scene.materials) - sum(map(len, rows)):
        more = f"+{hidden} (m)"
        sheet.write(area.right - len(more), area.bottom - 1, more, sheet.ink.highlight)


def _draw_entry(sheet: Sheet, x: int, y: int, width: int, material: Material) -> None:
    amount = f"{material.amount:,}"
    room = max(width - SWATCH - len(amount) - 1, 0)
    sheet.write(x, y, f"{material.letter} ", sheet.ink.block(material.colour))
    sheet.write(x + SWATCH, y, material.name[:room], sheet.ink.text)
    sheet.write(x + width - len(amount), y, amount, sheet.ink.label)


def _pages(materials: list[Material], area: Region, as_table: bool) -> list[list[Row]]:
    def rows_of(entries: list[Material]) -> list[Row]:
        return [[entry] for entry in entries] if as_table else _flow(entries, area.width)

    if len(rows_of(materials)) <= area.height:
        return [rows_of(materials)]
    pages = []
    while materials:
        rows = rows_of(materials)[: area.height]
        if len(rows) == area.height:  # the end of the last row says how many more there are
            while rows[-1] and (as_table or _row_width(rows[-1]) + MORE_WIDTH > area.width):
                rows[-1].pop()
        if not any(rows):
            rows = [materials[:1]]
        pages.append(rows)
        materials = materials[sum(map(len, rows)) :]
    return pages


def _flow(materials: list[Material], width: int) -> list[Row]:
    """Break the entries into rows, as words are broken into lines."""
    rows: list[Row] = []
    for material in materials:
        if rows and _row_width(rows[-1]) + _width(material) <= width:
            rows[-1].append(material)
        else:
            rows.append([material])
    return rows


def _row_width(row: Row) -> int:
    return sum(_width(material) + GAP for material in row)


def _width(material: Material) -> int:
    return SWATCH + len(f"{material.name} {material.amount:,}")

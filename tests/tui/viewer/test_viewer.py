import random
import subprocess
import sys
from contextlib import asynccontextmanager

import pytest
from textual.app import App
from textual.color import BLACK, WHITE, Color

from compiler.blocks import block_info
from compiler.text.source import Span
from compiler.world.chunks import World
from compiler.world.geometry import Box
from tui.terminal.contrast import letter_colour
from tui.viewer import Scene, WorldPane
from tui.viewer.planes import FRONT, PLANES, SIDE, TOP, Window

S, G = block_info("stone").letter, block_info("glass").letter
SPAN = Span(3, 9)
COLOURS = "white orange magenta light_blue yellow lime pink gray cyan purple blue brown green red"
WOOLS = [f"{colour}_wool" for colour in COLOURS.split()]


def scene(*fills, builder=(0, 0, 0)):
    """Each fill is a block with one cell, or with two corners."""
    world = World()
    for block, *corners in fills:
        world.fill(Box(corners[0], corners[-1]), world.mark(block, SPAN))
    return Scene.of(world, builder)


def cube(side):
    return scene(("stone", (0, 0, 0), (side - 1,) * 3))


def far_apart():
    return scene(("stone", (-29_000_000, 0, 0)), ("glass", (29_000_000, 0, -9_000_000)))


def rainbow():
    return scene(*((wool, (x, 0, 0), (x, x, 2)) for x, wool in enumerate(WOOLS)))


class Host(App):
    def __init__(self):
        super().__init__()
        self.chosen = []

    def compose(self):
        self.pane = WorldPane()
        yield self.pane

    def on_world_pane_cell_chosen(self, message):
        self.chosen.append((message.cell, message.span))


@asynccontextmanager
async def viewing(first, size=(38, 14)):
    async with Host().run_test(size=size) as pilot:
        pilot.app.pane.show(first)
        yield pilot.app.pane, pilot


def lines(pane):
    return [pane.render_line(y).text for y in range(pane.size.height)]


def text(pane):
    return "\n".join(lines(pane))


def style_of(pane, symbol):
    strips = map(pane.render_line, range(1, pane.size.height))
    return next(part.style for strip in strips for part in strip if symbol in part.text)


@pytest.mark.parametrize(
    ("plane", "right", "up"),
    [(FRONT, (1, 0, 0), (0, 1, 0)), (TOP, (1, 0, 0), (0, 0, -1)), (SIDE, (0, 0, -1), (0, 1, 0))],
)
async def test_a_flat_drawing_is_seen_face_on_as_it_was_typed(plane, right, up):
    ell = scene(("stone", (0, 0, 0)), ("glass", right), ("stone", up), builder=(50, 50, 50))
    async with viewing(ell) as (pane, _):
        assert pane.camera.plane == plane
        rows = lines(pane)
        y = next(y for y, row in enumerate(rows) if f"{S}<{G} " in row)
        x = rows[y].index(f"{S}<")
        assert rows[y - 1][x : x + 3] == f"{S} ·"
        assert rows[0][x] == "0" and rows[y].split()[0] == "0"
        assert "stone 2" in text(pane) and "glass 1" in text(pane)
        assert rows[-1].startswith("(0,0,0) stone") and rows[-1].endswith("(50,50,50)")


async def test_the_layer_beneath_is_dimmed_and_dotted_and_the_builder_is_marked():
    build = scene(("stone", (0, 0, 0), (3, 0, 3)), ("glass", (2, 1, 2)), builder=(3, 1, 2))
    async with viewing(build) as (pane, pilot):
        bright = style_of(pane, f"{S} {S} ").bgcolor
        assert "@" not in "".join(lines(pane)[:-1])
        await pilot.press("pageup")
        assert f"{S}.{S}.{G} {S}@" in text(pane)
        assert "top y=1" in pane.border_title
        dark = style_of(pane, f"{S}.{S}.").bgcolor
        pilot.app.theme = "textual-light"
        await pilot.pause()
        light = style_of(pane, f"{S}.{S}.").bgcolor
        assert sum(dark.triplet) < sum(bright.triplet) < sum(light.triplet)


async def test_the_view_survives_rebuilds_until_it_is_reset():
    async with viewing(cube(4)) as (pane, pilot):
        await pilot.press("v", "pageup", "right", "up", "d")
        assert (pane.camera.plane, pane.camera.cursor) == (FRONT, (1, 1, 1))
        rulers = lines(pane)[0]
        for rebuilt in (None, scene(), cube(40)):
            pane.show(rebuilt)
        assert (pane.camera.plane, pane.camera.cursor) == (FRONT, (1, 1, 1))
        assert lines(pane)[0] == rulers
        pane.reset_view()
        assert "top y=0 · zoom 1:4" in pane.border_title


async def test_an_untouched_view_follows_a_drawing_as_it_is_typed():
    async with viewing(scene(("stone", (0, 0, 0), (4, 0, 0)))) as (pane, _):
        pane.show(scene(("stone", (0, 0, 0), (4, 0, 0)), ("stone", (0, 1, 0))))
        assert pane.border_title == "World · front z=0"
        pane.show(scene(("stone", (0, 0, 0), (59, 4, 0))))
        assert "zoom 1:4" in pane.border_title


async def test_zoom_pan_and_fit():
    async with viewing(cube(100)) as (pane, pilot):
        fitted = text(pane)
        assert "stone 1,000,000" in fitted
        await pilot.press("plus", "plus", "plus", "plus")
        assert "zoom" not in pane.border_title
        await pilot.press("minus")
        assert "zoom 1:2" in pane.border_title
        await pilot.press("f")
        assert text(pane) == fitted
        await pilot.press("d", "d", "d")
        assert lines(pane)[0] != fitted.splitlines()[0] and f"{S}<" in text(pane)


async def test_distant_blocks_are_all_in_sight_and_the_cursor_lands_on_them():
    async with viewing(far_apart(), (78, 20)) as (pane, pilot):
        assert "~" not in text(pane)
        for letter, status in [(S, "(-29000000,0,0) stone"), (G, "(29000000,0,-9000000) glass")]:
            row = next(y for y, line in enumerate(lines(pane)) if letter in line[:50])
            await pilot.click(offset=(lines(pane)[row].index(letter), row))
            assert lines(pane)[-1].startswith(status)


async def test_paging_leaps_over_empty_layers_and_stops_at_the_last():
    build = scene(("stone", (0, 0, 0), (2, 0, 2)), ("glass", (0, 5_000_000, 0)))
    async with viewing(build) as (pane, pilot):
        for key, layer in [(".", 1), (".", 5_000_000), (".", 5_000_000), ("home", 0), (",", 0)]:
            await pilot.press(key)
            assert pane.camera.layer == layer


async def test_enter_reports_the_source_of_the_cell():
    async with viewing(scene(("stone", (0, 0, 0)), builder=(90, 2, 0))) as (pane, pilot):
        await pilot.press("enter", "b", "enter")
        await pilot.pause()
        assert pilot.app.chosen == [((0, 0, 0), SPAN), ((90, 2, 0), None)]
        assert "@<" in text(pane)


async def test_a_stale_world_stays_and_says_so():
    async with viewing(cube(3)) as (pane, _):
        before = text(pane)
        pane.stale = True
        assert "out of date" in pane.border_subtitle and text(pane) == before
        pane.stale = False
        assert pane.border_subtitle == "27 blocks · 3×3×3"


@pytest.mark.parametrize("size", [(38, 14), (78, 20), (30, 6)])
async def test_every_material_is_on_some_page_of_the_legend(size):
    async with viewing(rainbow(), size) as (pane, _):
        pages = ""
        for _ in WOOLS:
            pages += " ".join(text(pane).split())
            pane.action_more_legend()
        assert all(f" {wool} {3 * (x + 1)}" in pages for x, wool in enumerate(WOOLS))


async def test_the_strip_shows_neighbouring_layers_where_there_is_room():
    async with viewing(cube(9), (78, 24)) as (pane, pilot):
        await pilot.press("pageup", "pageup", "pageup")
        assert all(caption in text(pane) for caption in ("y=2", "y=3 <", "y=4"))
        row = next(y for y, line in enumerate(lines(pane)) if "y=4" in line)
        await pilot.click(offset=(lines(pane)[row].index("y=4"), row + 1))
        assert pane.camera.layer == 4
        await pilot.resize_terminal(38, 14)
        await pilot.pause()
        assert "y=3" not in text(pane)


async def test_the_whole_build_turns_full_circle():
    async with viewing(rainbow()) as (pane, pilot):
        layer, pictures = text(pane), []
        await pilot.press("i")
        for _ in range(5):
            pictures.append(tuple(tuple(pane.render_line(y)) for y in range(10)))
            await pilot.press("t")
        assert len(set(pictures)) == 4 and pictures[0] == pictures[4]
        await pilot.press("i")
        assert text(pane) == layer


async def test_any_key_at_any_size_fills_the_pane_exactly():
    chance = random.Random(1)
    scenes = [None, scene(), cube(1), cube(40), far_apart(), rainbow()]
    sizes = [(0, 0), (1, 1), (2, 9), (5, 3), (7, 2), (38, 1), (38, 14), (60, 8), (61, 9), (158, 44)]
    async with viewing(None, (160, 48)) as (pane, pilot):
        for width, height in sizes:
            pane.styles.width, pane.styles.height = width, height
            await pilot.pause()
            for shown in scenes:
                pane.show(shown)
                for binding in chance.sample(WorldPane.BINDINGS, 10):
                    await pane.run_action(binding.action)
                    assert list(map(len, lines(pane))) == [width] * height


@pytest.mark.parametrize("plane", PLANES)
def test_squares_agree_with_the_world_across_chunk_borders(plane):
    chance = random.Random(2)
    cells = [tuple(chance.randint(-18, 18) for _ in "xyz") for _ in range(3000)]
    built = scene(*((chance.choice(WOOLS), cell) for cell in cells))
    window = Window(-17, -9, 35, 26, 1)
    for layer in (-17, -16, -1, 0, 15):
        for row, blocks in enumerate(built.layers.squares(plane, layer, window)):
            places = [window.place(column, row) for column in range(window.columns)]
            expected = [built.world.block_at(plane.cell(*place, layer)) for place in places]
            assert [built.world.palette[block] for block in blocks] == expected


@pytest.mark.parametrize(
    ("colour", "letter"),
    [("#ffffff", BLACK), ("#7d7d7d", BLACK), ("#00c000", BLACK), ("#0000ff", WHITE)],
)
def test_letters_take_the_colour_with_more_contrast(colour, letter):
    assert letter_colour(Color.parse(colour)) == letter


def test_importing_the_viewer_leaves_numpy_for_later():
    check = "import sys, tui.viewer; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0

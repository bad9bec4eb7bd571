"""Exports, boxes, the block picker and files of blocks, as a user meets them."""

import re
import threading
from itertools import product
from zipfile import ZipFile

import pytest

from compiler.exporting import Order, produce
from compiler.pipeline import Compilation
from compiler.targets import TARGETS
from tests.tui.driving import workbench
from tui.editor.block_picker import block_span, search
from tui.viewer.planes import TOP, Window
from tui.workspace.document import Document

EXPORT = "ctrl+right_square_bracket"
SLAB = """\
function main()
  block s = STONE
  block & = STONE
  block g = GLASS
  build(front)
    s s s s
    s g g s
    & s s s
  end build
end function
"""


@pytest.fixture
def slab(tmp_path):
    (tmp_path / "slab.vmp").write_text(SLAB)
    return tmp_path / "slab.vmp"


async def see(user, words):
    await user.until(lambda: words in user.screen)
    await user.settle()


async def test_a_data_pack_is_written_after_asking_and_explained(slab):
    pack = slab.with_suffix(".zip")
    pack.write_text("precious")
    async with workbench(slab) as user:
        await user.press(EXPORT, "enter")
        await see(user, "There is a slab.zip already")
        await user.press("enter")
        await see(user, "File name")
        assert pack.read_text() == "precious"
        user.app.screen.query_one("Input").value = "slab.vmp"
        await user.press("enter")
        assert "That is your program itself" in user.screen
        user.app.screen.query_one("Input").value = "wall"
        await user.press("enter")
        await see(user, "What to do next")
        assert "/function" in user.screen
        assert str(slab.with_name("wall.zip")) in "".join(user.screen.replace("│", "").split())
    assert "pack.mcmeta" in ZipFile(slab.with_name("wall.zip")).namelist()


async def test_a_block_that_the_version_lacks_leads_to_its_place(slab):
    slab.write_text(SLAB.replace("GLASS", "PALE_OAK_PLANKS"))
    async with workbench(slab) as user:
        await user.press(EXPORT)
        user.app.screen.query_one("Select").value = "1.20.4"
        await user.press("enter")
        await see(user, "Nothing was exported")
        assert "pale_oak_planks" in user.screen.lower()
        await user.press("enter")
        await user.until(lambda: user.bench.editor.cursor_offset > 0)
    assert not slab.with_suffix(".zip").exists()


async def test_a_cancelled_export_writes_nothing(slab, monkeypatch):
    go_on = threading.Event()

    def slow(compilation, order):
        order.progress("Thinking", 0.5)
        go_on.wait(60)
        return produce(compilation, order)

    monkeypatch.setattr("tui.exporting.conversation.produce", slow)
    async with workbench(slab) as user:
        await user.press(EXPORT)
        await user.pilot.press("enter")
        await user.until(lambda: "Thinking" in user.screen and "50%" in user.screen)
        await user.pilot.press("escape")
        go_on.set()
        await see(user, "Nothing was written")
    assert not slab.with_suffix(".zip").exists()


async def test_commands_are_counted_and_shown_only_while_the_world_is_in_view(slab):
    async with workbench(slab) as user:
        assert "12 blocks in 2 commands: 83% saved" in user.screen
        await user.press("f3")
        await user.replace_text(SLAB.replace("s g g s", "s s s -"))
        await user.settle()
        assert user.bench.world.tally is None
        await user.press("ctrl+w", "c")
        assert "fill ~" in user.screen
        assert re.search(r"box \d of \d", user.screen)


async def test_boxes_that_touch_have_different_letters():
    async with workbench() as user:
        await user.press("ctrl+w", "c")
        boxes = user.bench.world.tally.boxes
        (x0, y0, z0), (x1, y1, z1) = boxes.scene.bounds
        window = Window(x0, z0, x1 - x0 + 1, z1 - z0 + 1, 1)
        letters = {
            (x, y, z): boxes.scene.materials[number].letter
            for y in range(y0, y1 + 1)
            for z, row in enumerate(boxes.scene.layers.squares(TOP, y, window), z0)
            for x, number in enumerate(row, x0)
            if number
        }
        assert len(letters) == user.bench.world.scene.total
        for (x, y, z), (i, j, k) in product(letters, [(1, 0, 0), (0, 1, 0), (0, 0, 1)]):
            if (beside := (x + i, y + j, z + k)) in letters:
                same_box = boxes.number_at((x, y, z)) == boxes.number_at(beside)
                assert (letters[x, y, z] == letters[beside]) == same_box


async def test_the_picker_replaces_the_block_at_the_cursor(slab):
    async with workbench(slab) as user:
        await user.move_to("ASS")
        await user.press("ctrl+backslash", *"resin", "space", *"block")
        assert "needs 1.21.4 or newer" in user.screen
        await user.press("enter")
        assert user.bench.editor.text == SLAB.replace("GLASS", "RESIN_BLOCK")


def test_the_picker_finds_blocks_and_their_names():
    assert search("planks")[0].id == "oak_planks"
    assert search("glass red")[0].id == "red_stained_glass"
    assert block_span('put("dirt", "sand")', 14) == (12, 18)
    assert block_span("block b = ", 10) == (10, 10)


async def test_a_schematic_is_viewed_built_on_and_made_a_program(slab):
    document, schem = Document.open(slab), slab.with_name("house.schem")
    compilation = Compilation(document.source(SLAB), document.language)
    data = produce(compilation, Order(TARGETS["schem"])).content
    schem.write_bytes(data)
    slab.with_name("bad.nbt").write_bytes(data[:30])
    with pytest.raises(PermissionError):
        document.save("text", schem)
    async with workbench(schem) as user:
        assert "Viewing · house.schem" in user.screen
        blocks = set(user.bench.world.scene.world.changes())
        assert len(blocks) == 12
        await user.press(EXPORT, "enter")
        await see(user, "Program · house.vmp")
        assert set(user.bench.builds.latest.run.world.changes()) == blocks
        for name, outcome in [("bad.nbt", "I can't use"), ("house.schem", "Viewing")]:
            await user.press("ctrl+o")
            user.app.screen.input.value = str(slab.with_name(name))
            user.app.screen.input.focus()
            await user.press("enter")
            await user.until(lambda: user.app.screen is user.bench)
            await see(user, outcome)
        await user.press(EXPORT, "down", "enter")
        assert "glass" in user.bench.builds.latest.run.world.terrain.palette
        await user.press("ctrl+w", "c")
        assert user.bench.world.tally.boxes.command_at((1, 1, 0)).endswith("glass")
    assert schem.read_bytes() == data

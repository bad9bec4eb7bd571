"""The count of commands, and colouring by box."""

import re
from itertools import product

from tests.tui.driving import workbench
from tests.tui.samples import SLAB
from tui.viewer.planes import TOP, Window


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


async def test_commands_are_counted_as_a_data_pack_has_them(slab):
    # The first stair becomes a corner, so it needs a command of its own.
    corner = "box(OAK_STAIRS[facing=north], 3, 1, 1) forward(1) build OAK_STAIRS[facing=east]"
    slab.write_text(f"function main() {corner} end function")
    async with workbench(slab) as user:
        assert len(user.bench.world.tally.merged) == 3

"""The 3D view without colours, and big builds while the user types."""

import threading

import pytest

from compiler.world.isometric import Projection
from tests.tui.driving import workbench
from tests.tui.viewer.test_viewer import G, S, lines, scene, viewing
from tui.viewer.layers import Layers

SLAB = """\
function main()
  repeat(250)
    repeat(250) build STONE right(1) end repeat
    left(250) forward(1)
  end repeat
end function
"""


async def test_without_colour_letters_name_the_blocks_and_tops_stand_out(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    tower = scene(("stone", (0, 0, 0), (1, 1, 1)), ("glass", (0, 2, 0), (1, 3, 1)))
    async with viewing(tower, size=(38, 24)) as (pane, pilot):
        await pilot.press("i")
        rows = [row.strip() for row in lines(pane)[:-3] if row.strip()]
        assert set("".join(rows)) - {"@"} == {S, G}
        assert (set(rows[0]), set(rows[-1])) == ({G}, {S})
        parts = [part for y in range(21) for part in pane.render_line(y)]
        assert {char for part in parts if part.style.reverse for char in part.text} == {G}


@pytest.mark.parametrize("keys", [[], ["ctrl+w", "i", "escape"]], ids=["layers", "3d"])
async def test_the_slow_part_of_drawing_a_big_build_keeps_off_the_ui_thread(
    keys, tmp_path, monkeypatch
):
    (tmp_path / "slab.vmp").write_text(SLAB)
    threads = set()

    def noting_the_thread(slow):
        def noted(*arguments):
            threads.add(threading.current_thread().name)
            return slow(*arguments)

        return noted

    async with workbench(tmp_path / "slab.vmp") as user:
        await user.press(*keys)
        monkeypatch.setattr(Projection, "of", noting_the_thread(Projection.of))
        monkeypatch.setattr(Layers, "_vote", noting_the_thread(Layers._vote))
        await user.move_to("build STONE")
        await user.until(lambda: "62,500 lit" in user.screen)
        await user.replace_text(SLAB.replace("STONE", "GLASS"))
        await user.until(lambda: "glass 62,500" in user.screen)
        assert threads and threading.main_thread().name not in threads

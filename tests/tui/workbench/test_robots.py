"""What came with the robot: output, worlds, targets, and the other languages' quirks."""

import pytest
from textual import events

from compiler.editing.completion import complete
from compiler.languages import ENDINGS, language_named
from tests.support import unruly
from tests.tui.driving import LARGE, SMALL, workbench
from tui.settings.resources import EXAMPLES
from tui.workspace.printout import Printout

DIGGER = """\
ff ["robot"] move(direction, n);
ff ["robot"] swing(direction);
for i in 1..2 do
  swing("down");
  move("down", 1);
end
for i in 1..4 do
  swing("right");
  move("right", 1);
  swing("forward");
end
print("[b]done[/]");
"""


@pytest.fixture
def digger(tmp_path):
    path = tmp_path / "digger.komet"
    path.write_text(DIGGER)
    return path


async def rewrite(user, text):
    await user.replace_text(text)
    await user.settle()


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_output_is_in_view_with_editor_world_and_problems(digger, size):
    async with workbench(digger, size) as user:
        assert user.text_in(user.bench.output) == "[b]done[/]"
        for words in ("swing(direction)", "World flat", "No problems", "Output"):
            assert words in user.screen
        assert not user.bench.call_bar.display


async def test_output_outlasts_a_slip_shows_a_failed_run_and_goes_with_the_last_print(digger):
    async with workbench(digger) as user:
        output = user.bench.output
        await rewrite(user, "print(")
        assert "done" in user.text_in(output) and "out of date" in output.border_subtitle
        await rewrite(user, 'define z := 0;\nprint("a\x1b[2Jb");\nprint(1 / z);')
        assert user.text_in(output) == "a\ufffd[2Jb"
        assert output.border_subtitle == "1 line, then an error"
        await user.press("f10", "f6", "f4")
        assert output.has_focus and output.region.width == 80
        await rewrite(user, "")
        assert not output.display and user.bench.editor.has_focus_within
        assert user.bench.problems.region.width == 80


async def test_long_output_shows_its_end_until_the_user_scrolls(digger):
    digger.write_text("for i in 1..50000 do print(i); end")
    async with workbench(digger) as user:
        output = user.bench.output
        assert user.text_in(output).endswith("49999 50000")
        await user.press("f10", "f6", "home")
        await rewrite(user, "for i in 2..60000 do print(i); end")
        assert user.text_in(output).startswith("2 3 4")


def test_a_printout_gives_any_part_of_any_line():
    printout = Printout("é\ud800😀x\n\n\tlast")
    assert (len(printout), printout.longest) == (3, 8)
    assert [printout.part_of_line(row, 3, 2) for row in range(4)] == ["x", "", " l", ""]


async def test_the_world_picker_overrules_the_program_until_told_otherwise(digger):
    digger.write_text("// world: mine:3\n" + DIGGER)
    async with workbench(digger) as user:
        assert "World mine:3" in user.screen
        await user.press("ctrl+d", "down", "enter")
        assert "World empty" in user.screen
        await user.press("ctrl+d", "end", "up", "enter", "x", "enter")
        assert "I don't know the world mine:x" in user.screen
        await user.press("backspace", "4", "2", "enter")
        assert "World mine:42" in user.screen
        await user.press("ctrl+d", "enter", "escape")
        assert "World mine:42" in user.screen
        await user.press("ctrl+d", "home", "enter")
        assert "World mine:3" in user.screen
        assert user.bench.editor.text.endswith(DIGGER)


async def test_following_keeps_the_robot_in_view_across_edits(digger):
    async with workbench(digger) as user:
        world = user.bench.world
        await user.press("ctrl+w", "r")
        await rewrite(user, DIGGER.replace("1..2", "1..9").replace("1..4", "1..1"))
        assert world.camera.cursor == world.scene.builder == (1, -9, 0)
        assert "@→" in user.text_in(world) and "following" in world.border_subtitle
        await user.press("pageup")
        await rewrite(user, DIGGER)
        assert world.camera.layer == -8 and "following" not in world.border_subtitle


async def test_tabs_and_call_bar_suit_the_language(digger):
    digger.write_text("define #a,b# := 0;\nprint(a + b);")
    async with workbench(digger) as user:
        await user.press("f3")
        assert "define a := 0; define b := 0;" in user.text_in(user.bench.inspector.pane)
        await user.press("ctrl+n", *["down"] * list(ENDINGS).index("ml8"), "enter")
        assert "Expand" not in user.screen and user.bench.call_bar.display
        assert user.bench.world.scene.total == 3


async def test_the_code_tab_switches_target_and_its_warnings_are_problems(monkeypatch):
    unruly.patch_in_jobs(monkeypatch, "compiler.pipeline.Compilation.generate", unruly.grumble)
    async with workbench() as user:
        assert "Warning: For scriptcraft: No scriptcraft today." in user.screen
        await user.press("ctrl+w", "[", "t")
        assert "Code for computercraft" in user.screen
        assert "Warning: For computercraft: No computercraft today." in user.screen
        assert any("turtle." in line.text for line in user.bench.inspector.pane.outline.lines)


@pytest.mark.parametrize("name", ENDINGS)
async def test_each_language_has_a_template_that_runs(name, tmp_path):
    async with workbench(tmp_path / f"new{ENDINGS[name][0]}") as user:
        assert "No problems" in user.screen
        assert user.bench.world.scene or user.bench.console.view.items


@pytest.mark.parametrize("language", ["komet", "ml8"])
@pytest.mark.parametrize("typed", ['"iron_o|', '"iron_o|"', "iron_o|", '"iron_o|xx"'])
def test_a_quoted_block_completes_with_one_pair_of_quotes(language, typed):
    text = f'x "a" {typed} y'
    cursor, text = text.index("|"), text.replace("|", "")
    offer = complete(text, cursor, language_named(language))[0]
    assert text[: offer.span.start] + offer.text + text[offer.span.end :] == 'x "a" "iron_ore" y'


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        (
            "a.komet",
            'if true do\nprint("iron_o\t\t);\nend',
            'if true do\n  print("iron_ore");\nend',
        ),
        (
            "a.ml8",
            'function main\nplace 1 "iron_o\t\t up.\nendfunction',
            'function main\n  place 1 "iron_ore" up.\nendfunction',
        ),
    ],
)
async def test_typing_indents_and_completes(name, typed, expected, tmp_path):
    (tmp_path / name).write_text("")
    async with workbench(tmp_path / name) as user:
        await user.press(*({"\n": "enter", "\t": "tab"}.get(char, char) for char in typed))
        assert user.bench.editor.text == expected


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        ("ctrl+g 9 backspace 3 enter a b backspace c", "acfor i"),
        ("ctrl+f f o r escape end backspace x", "for i in 1..2 dx"),
    ],
)
async def test_keys_in_a_burst_behind_the_one_that_closes_the_bar_reach_the_text(
    digger, keys, start
):
    async with workbench(digger) as user:
        for key in keys.split():
            user.app.post_message(events.Key(key, key if len(key) == 1 else None))
        await user.until(lambda: user.bench.editor.text.split("\n")[2].startswith(start))
        assert not user.bench.editor.bar.display


async def test_tunnels_that_do_not_fit_are_shown_close_up_until_f_is_pressed():
    async with workbench(EXAMPLES / "komet" / "strip_mine.komet") as user:
        assert "f shows all" in user.screen and "zoom" not in user.screen
        await user.press("ctrl+w", "f")
        assert "zoom 1:4" in user.screen and "f shows all" not in user.screen
        await user.press("escape", "enter")
        assert "zoom 1:4" in user.screen

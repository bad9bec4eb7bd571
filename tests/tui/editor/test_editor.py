"""The editor pane, driven by keys."""

import random
from contextlib import asynccontextmanager
from dataclasses import replace

import pytest
from textual import events
from textual.app import App
from textual.color import Color

from compiler.blocks import block_info
from compiler.editing.completion import Names
from compiler.languages import language_named
from compiler.pipeline import Compilation
from compiler.text.diagnostics import Fix
from compiler.text.source import Source, Span, Swatch
from tui.editor import EditorPane

VMP = language_named("vmp")
HOUSE = """\
function main()
  block & = STONE
  block w = PLANKS
  repeat(2)
    build(front)
      w - w
      & w w
    end build

    up(1)
  end repeat
end function
"""
LONG = "function main()\n" + "  up(1)\n" * 2000 + "end function\n"
KEYS = {"\n": "enter", "\t": "tab", "\b": "backspace", " ": "space"}


class Bench(App):
    BINDINGS = (("escape", "count_escape"),)

    def __init__(self):
        super().__init__()
        self.pane = EditorPane()
        self.heard = []

    def compose(self):
        yield self.pane

    def action_count_escape(self):
        self.heard.append("escape")

    def on_editor_pane_edited(self):
        self.heard.append("edited")

    def on_editor_pane_cursor_moved(self, event):
        self.heard.append(event.offset)

    async def type(self, text):
        """All in one burst, as over a slow connection."""
        for character in text:
            self.post_message(events.Key(KEYS.get(character, character), character))
        await self.settle()

    async def settle(self):
        for _ in range(3):
            await self.pilot.pause()

    def compile(self, extra_swatches=()):
        compiled = Compilation(Source(self.pane.text), VMP)
        swatches = [*compiled.analysis.swatches, *extra_swatches]
        self.pane.names = Names.of(compiled)
        self.pane.annotate(self.pane.text, compiled.diagnostics, swatches)

    def line(self, y):
        return self.pane.area.render_line(y).text.rstrip()

    def style(self, y, column):
        strip = self.pane.area.render_line(y)
        x = self.pane.area.gutter_width + column
        return next(iter(strip.crop(x, x + 1))).style

    @property
    def status(self):
        return str(self.query_one("#search-status").render())


@asynccontextmanager
async def editing(text="", language=VMP):
    app = Bench()
    async with app.run_test(size=(38, 14)) as app.pilot:
        app.pane.load(text, language)
        app.pane.focus_text()
        await app.settle()
        yield app


def reindent(step):
    return "\n".join(
        step * ((len(line) - len(line.lstrip())) // 2) + line.lstrip() for line in HOUSE.split("\n")
    )


@pytest.mark.parametrize(
    ("step", "result"), [("", "  "), ("  ", "  "), ("\t", "  "), ("    ", "    ")]
)
async def test_a_handout_typed_straight_through_comes_out_right(step, result):
    async with editing() as app:
        await app.type(reindent(step))
        assert app.pane.text == reindent(result)


async def test_backspace_keeps_its_turn_in_a_burst():
    async with editing() as app:
        await app.type("ax\bby\bc")
        assert app.pane.text == "abc"


async def test_a_word_that_only_starts_like_a_closer_keeps_its_indentation():
    async with editing(language=replace(VMP, outdent=r"^\s*end\b")) as app:
        await app.type("repeat(2)\nendless\nend")
        assert app.pane.text == "repeat(2)\n  endless\nend"


async def test_loading_loses_nothing_and_sends_no_control_codes():
    text = "a\fb\u2028c\x1b[2J\r\x85\n\txs[i] a[/\n"
    async with editing(text) as app:
        await app.pilot.press("ctrl+z")
        assert (app.pane.text, app.heard) == (text, [])
        assert [app.line(0), app.line(1)] == ["  1 a¤b¤c¤[2J¤¤", "  2     xs[i] a[/"]
        app.pane.jump_to(Span(text.index("xs"), len(text)))
        await app.settle()
        assert app.heard == [text.index("xs")] == [app.pane.cursor_offset]


async def test_pasted_text_is_not_reindented():
    async with editing() as app:
        app.post_message(events.Paste("repeat(2)\rup(1)\r\n     end repeat"))
        await app.settle()
        assert app.pane.text == "repeat(2)\nup(1)\n     end repeat"


async def test_selected_lines_shift_cut_and_paste():
    async with editing("a\n  b") as app:
        await app.pilot.press("ctrl+a", "tab", "tab", "shift+tab")
        assert app.pane.text == "  a\n    b"
        await app.pilot.press("ctrl+x", "ctrl+v", "ctrl+v")
        assert app.pane.text == "  a\n    b" * 2


async def test_an_error_is_marked_follows_edits_and_is_fixed_in_one_step():
    broken = HOUSE.replace("PLANKS", "PLANK")
    async with editing(broken) as app:
        app.compile()
        assert app.line(2) == "✗ 3   block w = PLANK"
        assert [bool(app.style(2, x).underline) for x in (11, 12, 16, 17)] == [0, 1, 1, 0]
        await app.type("\n")
        assert [app.line(y)[0] for y in (2, 3)] == [" ", "✗"]
        start = app.pane.text.index("PLANK")
        app.pane.apply_fix(Fix("", Span(start, start + 5), "PLANKS"))
        assert (app.pane.text, app.line(3)[0]) == ("\n" + HOUSE, " ")
        await app.pilot.press("ctrl+z")
        assert app.pane.text == "\n" + broken
        await app.pilot.press("ctrl+y")
        assert app.pane.text == "\n" + HOUSE


async def test_letters_take_the_colour_of_their_last_swatch():
    def colour(block):
        return Color.parse(block_info(block).colour).rich_color

    async with editing(HOUSE) as app:
        first = HOUSE.index("w - w")
        app.compile([Swatch(Span(first, first + 1), "glass")])
        assert app.style(5, 6).bgcolor == colour("glass")
        assert app.style(5, 10).bgcolor == colour("oak_planks")


async def test_colours_follow_the_theme():
    async with editing(HOUSE) as app:
        variables = {"syntax-keyword": "#123456"}
        app.register_theme(replace(app.get_theme("textual-light"), name="x", variables=variables))
        app.theme = "x"
        await app.settle()
        assert app.style(3, 2).color.triplet.hex == "#123456"
        assert Color.from_rich_color(app.style(3, 2).bgcolor).brightness > 0.5


async def test_marking_scrolls_but_leaves_the_cursor_alone():
    async with editing(LONG) as app:
        app.pane.mark(Span(len(LONG) - 13, len(LONG) - 1))
        await app.settle()
        y = next(y for y in range(14) if "end function" in app.line(y))
        assert app.style(y, 0).bgcolor != app.style(y - 1, 0).bgcolor
        assert app.heard == []
        await app.type("x")
        assert (app.pane.text, app.line(0)) == ("x" + LONG, "    1 xfunction main()")


async def test_find_counts_steps_and_goes_round():
    async with editing(HOUSE) as app:
        await app.pilot.press("ctrl+f", *"END")
        assert (app.status, app.pane.cursor_offset) == ("1 of 3", HOUSE.index("end") + 3)
        await app.pilot.press("enter")
        assert app.status == "2 of 3"
        await app.pilot.press("up", "up")
        assert app.status == "3 of 3"
        await app.pilot.press("[")
        assert app.status == "not found"
        await app.pilot.press("escape")
        assert app.pane.area.has_focus
        assert "escape" not in app.heard
        await app.pilot.press("escape")
        assert (app.pane.text, app.heard[-1]) == (HOUSE, "escape")


async def test_ctrl_with_end_and_home_reaches_the_ends_of_the_text():
    async with editing(HOUSE) as app:
        await app.pilot.press("ctrl+end", "z", "ctrl+home", "a")
        assert app.pane.text == f"a{HOUSE}z"


async def test_go_to_line():
    async with editing(HOUSE) as app:
        await app.pilot.press("ctrl+g", "x", "enter")
        assert app.status == "type a number"
        await app.pilot.press("backspace", "4", "enter")
        assert app.pane.cursor_offset == HOUSE.index("  repeat")
        await app.pilot.press("ctrl+g", "9", "9", "enter")
        assert app.pane.cursor_offset == len(HOUSE)


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("rep\t\t", "repeat"),
        ("b = cob\t\n", "b = COBBLESTONE"),
        ("rep\n", "rep\n"),
        ("b = STO\tNE\nx", "b = STONE\nx"),
        ("rep\t(", "rep("),
        ("b = STONE\t\t// rep\t\n", "b = STONE   // rep  \n"),
        ("build(top)\nw\tw\t\n", "build(top)\n  w w \n  "),
        ("repeat(2)\nup(1)\nend r\t\t", "repeat(2)\n  up(1)\nend repeat"),
    ],
)
async def test_completion_changes_only_what_was_chosen(typed, text):
    async with editing() as app:
        await app.type(typed)
        assert app.pane.text == text


async def test_completion_offers_the_programs_own_names():
    async with editing("function main(width, wings)\n  up()\nend function") as app:
        app.compile()
        app.pane.jump_to(Span(33, 33))
        await app.pilot.press("w", "i", "ctrl+@", "down", "enter")
        assert "up(wings)" in app.pane.text


async def test_a_completion_can_be_clicked():
    async with editing() as app:
        await app.type("rep\t")
        await app.pilot.click(app.pane.popup, offset=(3, 0))
        await app.type("(")
        assert app.pane.text == "repeat("


async def test_a_string_over_several_lines_gets_no_indentation():
    async with editing(language=replace(VMP, highlighting="pygments.lexers:PythonLexer")) as app:
        await app.type("repeat\nx = '''a\nb'''")
        assert app.pane.text == "repeat\n  x = '''a\nb'''"


async def test_the_view_comes_back_from_the_end_of_a_long_line():
    async with editing("  " + "x" * 60 + "yz") as app:
        await app.pilot.press("end")
        assert app.line(0).endswith("yz")
        await app.pilot.press("home")
        assert app.line(0) == "  1   " + "x" * 30 + "…"


async def test_a_key_repaints_one_line(monkeypatch):
    async with editing(LONG) as app:
        app.pane.jump_to(Span(8000, 8000))
        await app.settle()
        area, painted = app.pane.area, set()
        render_line = area.render_line
        monkeypatch.setattr(area, "render_line", lambda y: painted.add(y) or render_line(y))
        await app.type("abc")
        assert painted == {area.cursor_location[0] - area.scroll_offset.y}


async def test_random_keys_keep_the_screen_true_and_can_all_be_undone():
    keys = ["enter", "backspace", "delete", "tab", "shift+tab", "up", "down", "end", "ctrl+x"]
    keys += ["shift+up", "shift+right", "pagedown", "ctrl+z", "ctrl+y", "ctrl+x", "ctrl+v"]
    keys += [*"w/( 界"]
    chance = random.Random(1)
    async with editing(HOUSE * 2) as app:
        area = app.pane.area
        for _ in range(25):
            app.compile()
            for key in chance.choices(keys, k=12):
                app.post_message(events.Key(key, key if len(key) == 1 else None))
            await app.settle()
            shown = area.render_lines(area.size.region)
            area.refresh()
            assert shown == area.render_lines(area.size.region)
        while area.history.undo_stack:
            area.undo()
        assert app.pane.text == HOUSE * 2


async def test_cursor_and_completions_stay_in_view_when_the_editor_shrinks():
    """It does so by itself, whenever the list of problems below it grows."""
    async with editing("\n" * 13) as app:
        app.pane.jump_to(Span(13, 13))
        await app.type("rep\t")
        await app.pilot.resize_terminal(38, 8)
        await app.settle()
        assert app.line(7) == " 14 rep"
        assert app.pane.popup.region.bottom == 7
        await app.type("\t")
        assert app.pane.text.strip() == "repeat"

"""The inspector's tabs, and the index behind them."""

import random

from compiler.text.listing import Line
from compiler.text.source import Span
from tests.support import unruly
from tests.tui.driving import workbench
from tui.inspector.listing_job import outline_of
from tui.inspector.outline import Outline
from tui.workspace.worker import Job

PROGRAM = """\
// xs[i] a[/
function main()
  block s = STONE
  repeat(3)
    build s
    up(41)
  end repeat
end function
"""


def saved(tmp_path, text=PROGRAM):
    (tmp_path / "a.vmp").write_text(text)
    return tmp_path / "a.vmp"


async def test_every_tab_marks_the_item_at_the_cursor_and_leads_back(tmp_path):
    async with workbench(saved(tmp_path)) as user:
        for tab in user.bench.inspector.tabs:
            word = "s =" if tab.id == "symbols" else "41"
            await user.press("f3")
            await user.move_to(word)
            line = user.bench.inspector.pane.current_line
            assert PROGRAM.index(word) in range(*line.span), tab.id
            assert word.split()[0] in line.text, tab.id
            assert ">" in user.text_in(user.bench.inspector.pane)
            await user.press("f6", "enter")
            assert user.bench.editor.cursor_offset == line.span.start
            assert user.bench.editor.has_focus_within


async def test_moving_in_a_tab_marks_the_source(tmp_path, monkeypatch):
    async with workbench(saved(tmp_path)) as user:
        marks = []
        monkeypatch.setattr(user.bench.editor, "mark", marks.append)
        await user.press("f3", "f6", "down", "down")
        assert "xs[i] a[/" in user.text_in(user.bench.inspector.pane)
        assert PROGRAM[slice(*marks[-1])] == "main"
        await user.press("escape")
        assert marks[-1] is None


async def test_a_fold_outlasts_an_edit_that_breaks_the_program(tmp_path):
    async with workbench(saved(tmp_path)) as user:
        await user.move_to("repeat")
        await user.press("f3", "f3", "f6", "f4")
        tree = user.bench.inspector.pane
        assert "41" in user.text_in(tree)
        await user.press("space")
        assert "41" not in user.text_in(tree)
        await user.replace_text(PROGRAM.replace("  repeat", "  down(77\n  repeat"))
        await user.settle()
        assert "77" in user.text_in(tree)
        assert "+ Repeat" in user.text_in(tree)
        await user.press("plus")
        assert "41" in user.text_in(tree)
        await user.press("f3", "f3")
        assert "Fix the errors first" in user.screen


async def test_only_the_tab_in_view_is_listed_and_only_its_visible_lines_drawn(monkeypatch):
    listed, drawn = [], set()
    unruly.patch_in_jobs(
        monkeypatch, "tui.inspector.listing_job.LISTINGS", {"tokens": unruly.list_many}
    )
    run = Job.run

    def noting_listings(job, request, work):
        listed.extend(work.args if work.func is outline_of else [])
        return run(job, request, work)

    monkeypatch.setattr(Job, "run", noting_listings)
    async with workbench() as user:
        await user.type(" ")
        assert listed == []
        pane = user.bench.inspector.pane
        draw = pane._draw
        monkeypatch.setattr(pane, "_draw", lambda index: drawn.add(index) or draw(index))
        await user.press("f3")
        await user.press("f6", "end")
        assert listed == ["tokens"]
        assert "item 99999" in user.screen and "And 2 lines more." in user.screen
        assert len(drawn) < 50


def test_the_index_finds_the_smallest_span_that_a_search_would():
    chance = random.Random(1)
    spans = [Span(start := chance.randrange(200), start + chance.randrange(30)) for _ in range(60)]
    outline = Outline([Line("", span) for span in spans])

    def smallest(fits):
        fitting = [index for index, span in enumerate(spans) if fits(span)]
        return min(fitting, key=lambda index: spans[index].end - spans[index].start, default=None)

    for offset in range(240):
        here = smallest(lambda span, at=offset: span.holds(at))
        if here is None or spans[here].start != offset:
            here = smallest(lambda span, at=offset: span.holds(at) or span.holds(at - 1))
        assert outline.line_at(offset) == here

"""Columns and cells must agree with what is drawn, whatever a line holds."""

import random
from itertools import accumulate

import pytest
from rich.cells import cell_len

from tui.editor.cells import cell_at, column_at, glyph_end, glyph_start, glyphs

SCRAPS = ["a", "1", " ", "\t", "木", "❤", "\ufe0f", "\u0301", "\u200d", "👍", "🏽", "\x1b", "\xa0"]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("e\u0301x", ["e\u0301", "", "x"]),
        ("❤\ufe0f\tx", ["❤ ", "", "  ", "x"]),
        ("\u0301\x1b", ["¤", "¤"]),
    ],
)
def test_glyphs(text, shown):
    assert glyphs(text, 0) == shown


def test_random_lines_are_measured_as_they_are_drawn():
    chance = random.Random(0)
    for length in [*range(1, 60), 1200]:
        line = "".join(chance.choices(SCRAPS, k=length))
        shown = glyphs(line, 0)
        cells = [0, *accumulate(map(cell_len, shown))]
        assert cell_at(line, length) == cells[-1] == cell_len("".join(shown)), ascii(line)
        for column in chance.sample(range(length), min(length, 60)):
            start = glyph_start(line, column)
            assert cell_at(line, start) == cells[start]
            assert column_at(line, cells[start]) == start
            assert column_at(line, cells[glyph_end(line, start)] - 1) == start

"""The shape of an imported program: its functions, letters and drawings."""

import re
from itertools import product

import pytest

from compiler import limits
from compiler.importing import import_structure
from compiler.world.structure import Structure
from tests.compiler.targets.schematic_support import PLAIN, cells_of, scattered, world_of
from tests.support import compile_text, run_of


def program_for(cells):
    """Also checks that the program builds the cells, without a warning."""
    text = import_structure(Structure.of(world_of(cells)), "hut.schem").text
    compilation = compile_text(text)
    run = run_of(compilation)
    assert [*compilation.diagnostics, *run.diagnostics] == []
    assert cells_of(Structure.of(run.world)) == cells
    assert run.position == (0, 0, 0)
    return text


def legend_of(text):
    return set(re.findall(r"^ *(?:block )?([a-zA-Z]) = (.*)", text, re.MULTILINE))


def test_a_roof_reads_like_one():
    slopes = {-1: "oak_stairs[facing=east,half=bottom]", 1: "oak_stairs[facing=west,half=bottom]"}
    roof = {(x, -1, z): state for x, state in slopes.items() for z in (0, 1)}
    assert program_for(roof).endswith("""
function main()
  left(1) down(1)  // Go to the far left corner, where each layer starts and ends.
  layer_minus_1() up(1)  // oak stairs
  right(1)  // Go back to the start.
end function

function layer_minus_1()
  block e = OAK_STAIRS[facing=east, half=bottom]
  block w = OAK_STAIRS[facing=west, half=bottom]
  block & = e
  build(top)
    & - w
    e - w
  end build
end function
""")


def test_a_pattern_of_layers_is_repeated():
    tower = {(0, y, 0): ("stone", "stone", "glass")[y % 3] for y in range(30)}
    text = program_for(tower)
    assert text.count("function layer_") == 2
    assert re.findall(r"repeat\(\d+\)", text) == ["repeat(10)", "repeat(2)"]


def test_while_the_letters_are_enough_each_means_one_block():
    legend = legend_of(program_for({(0, y, 0): block for y, block in enumerate(PLAIN[:52])}))
    assert len(legend) == len(dict(legend)) == 52


def test_with_more_blocks_than_letters_each_block_still_keeps_its_letter():
    cells = {(x, y, 0): PLAIN[10 * y + x] for x in range(30) for y in range(12)}
    assert len(legend_of(program_for(cells))) == len(set(cells.values())) == 140


def test_a_layer_with_more_blocks_than_letters_is_drawn_in_parts():
    text = program_for({(n % 10, 0, n // 10): block for n, block in enumerate(PLAIN[:100])})
    assert text.count("build(top)") == 2 and "\n    -" not in text


def test_parts_that_lie_far_apart_are_drawn_apart():
    corners = product((0, 1, 40, 41), [0], (0, 1, 50, 51))
    text = program_for(dict.fromkeys(corners, "stone"))
    assert text.count("build(top)") == 4 and "- -" not in text


def test_the_walls_of_a_large_room_stay_one_drawing():
    walls = {(x, 0, z): "stone" for x in range(30) for z in range(30) if {x, z} & {0, 29}}
    assert program_for(walls).count("build(top)") == 1


def test_a_large_plain_floor_is_a_box():
    floor = dict.fromkeys(product(range(5, 35), [2], range(-3, 17)), "stone")
    assert "box(s, 30, 1, 20)" in program_for(floor)


@pytest.mark.parametrize("blocks", [{}, {(2, 3, -1): "stone", (3, 3, -1): "glass"}])
def test_the_air_of_a_full_box_is_cleared_at_once(blocks):
    space = dict.fromkeys(product(range(1, 5), range(2, 5), range(-2, 0)), "air")
    text = program_for(space | blocks)
    assert text.count("AIR") == 1 and "box(a, 4, 3, 2)" in text


def test_air_with_gaps_in_it_is_drawn():
    assert "& - a" in program_for({(0, 0, 0): "air", (2, 0, 0): "air"})


def test_spaces_are_left_out_if_only_that_makes_the_program_fit(monkeypatch):
    cells = scattered(5)
    monkeypatch.setattr(limits, "SOURCE_SIZE", len(program_for(cells)) - 1)
    assert not re.search("^ ", program_for(cells), re.MULTILINE)


def test_a_row_without_spaces_never_spells_the_end_of_its_drawing(monkeypatch):
    word = ["emerald_block", "netherrack", "dirt", "iron_block", "farmland"]
    cells = {(x, 0, z): block for x, block in enumerate(word) for z in range(2)}
    row = program_for(cells).splitlines()[-3].strip()
    assert row.lower() == "e n d i f"
    monkeypatch.setattr(limits, "SOURCE_SIZE", len(program_for(cells)) - 1)
    assert f"\n{row}\n" in program_for(cells)


def test_a_long_remark_is_wrapped_and_never_chooses_a_world():
    cells = {(n, 0, 0): f"world:a_block_of_a_mod_{n}" for n in range(20)} | {(0, 1, 0): "stone"}
    text = import_structure(Structure.of(world_of(cells)), "hut.schem").text
    assert max(map(len, text.splitlines())) <= 100 and "8 more (8)" in text
    assert compile_text(text).diagnostics == []

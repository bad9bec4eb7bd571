"""Each pass makes a program cheaper, and none changes what it builds."""

import pytest

from compiler.ir import nodes as ir
from compiler.ir.building import known_move, known_offset
from compiler.ir.passes import PASSES, optimize
from compiler.simulator.run import simulate
from compiler.simulator.settings import Settings
from tests.random_programs.vmp import program
from tests.support import compile_text

RUN = {each.name: each.run for each in PASSES} | {"all": optimize}
SEEDS = range(100, 160)


def compiled(text):
    compilation = compile_text(text)
    assert compilation.ok, compilation.diagnostics
    return compilation


def outcome(code, entry):
    run = simulate(code, entry, Settings())
    assert run.failure is None
    return sorted(run.world.changes()), run.position


def after(name, body):
    text = f"function main(nn, a, b, &) {body} end function"
    return RUN[name](compiled(text).ir).functions[0].body


@pytest.mark.parametrize("seed", SEEDS)
def test_passes_keep_blocks_and_position(seed):
    compilation = compiled(program(seed))
    entry = compilation.entry()
    expected = outcome(compilation.ir, entry)
    for name, run in RUN.items():
        assert outcome(run(compilation.ir), entry) == expected, name


def test_the_random_programs_give_every_pass_work():
    busy = set()
    for seed in SEEDS[:10]:
        code = compiled(program(seed)).ir
        for each in PASSES:
            before, code = code, each.run(code)
            if code is not before:
                busy.add(each.name)
    assert busy == {each.name for each in PASSES}


def test_folding_rounds_down():
    moves = after("fold", "up(-7 / 2) up(-7 % 3) up(2 * (3 + 4))")
    assert [move.distance.value for move in moves] == [-4, 2, 14]


def test_folding_leaves_an_overflow_for_the_run():
    [move] = after("fold", "up(9007199254740991 + 1)")
    assert isinstance(move.distance, ir.Arithmetic)


def test_only_the_live_branch_stays():
    body = "repeat(0) build a end repeat if (1 > 2) build a end if else up(3) end else"
    assert [known_move(each) for each in after("all", body)] == [(0, 3, 0)]


def test_moves_merge_across_a_fill():
    fill, move = after("moves", "up(1) right(2) build a down(1) right(1)")
    assert (known_offset(fill.at), known_move(move)) == ((2, 1, 0), (3, 0, 0))


def test_a_wall_with_a_window_is_the_wall_and_then_the_window():
    [drawing] = after("boxes", "build(front)\naaaa\nabba\naaaa\n&\nend build")
    assert [patch.size for patch in drawing.patches] == [(4, 3, 1), (2, 1, 1), (1, 1, 1)]


def test_three_loops_become_one_fill():
    row = "repeat(2) build a right(1) end repeat left(2)"
    floor = f"repeat(3) {row} back(1) end repeat forward(3)"
    body = after("rows", f"repeat(4) {floor} up(1) end repeat")
    [fill] = [each for each in body if isinstance(each, ir.Fill)]
    assert (known_offset(fill.at), known_offset(fill.size)) == ((0, 0, -2), (2, 4, 3))


def test_a_loop_that_leaves_gaps_stays_a_loop():
    [loop] = after("rows", "repeat(nn) build a up(2) end repeat")
    assert isinstance(loop, ir.Repeat)

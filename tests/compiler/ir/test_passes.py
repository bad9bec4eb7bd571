"""Each pass makes a program cheaper, and none changes what it does."""

from itertools import product

import pytest

from compiler.ir import nodes as ir
from compiler.ir.building import known_move, known_offset
from compiler.ir.passes import PASSES, optimize
from compiler.ir.printer import print_program
from compiler.ir.walking import descendants
from compiler.languages import ENDINGS
from compiler.simulator.run import simulate
from compiler.simulator.settings import Settings
from tests.support import blocks_of, compile_text, random_program, run_of
from tests.support.sweeps import seeds

RUN = {each.name: each.run for each in PASSES} | {"all": optimize}
QUICK = 4


def compiled(text, language="vmp"):
    compilation = compile_text(text, language)
    assert compilation.ok, compilation.diagnostics
    return compilation


def outcome(code, entry):
    run = simulate(code, entry, Settings())
    cells = sorted(run.world.changes()), sorted(run.world.states())
    return cells, run.position, run.output, run.failure


def after(name, body):
    text = f"function main(nn, a, b, &) {body} end function"
    return RUN[name](compiled(text).ir).functions[0].body


@pytest.mark.parametrize("seed", seeds(QUICK, 60))
@pytest.mark.parametrize("language", ENDINGS)
def test_passes_keep_what_a_program_does(language, seed):
    compilation = compiled(random_program(language, seed), language)
    entry = compilation.entry()
    expected = outcome(compilation.ir, entry)
    for name, run in RUN.items():
        assert outcome(run(compilation.ir), entry) == expected, name


@pytest.mark.parametrize("language", ENDINGS)
def test_most_random_programs_build_or_print_something(language):
    """Runs that do nothing would be equal whatever the passes did."""
    runs = [run_of(compiled(random_program(language, seed), language)) for seed in range(QUICK)]
    assert sum(bool(blocks_of(run) or run.output) for run in runs) >= QUICK / 2


def test_the_random_programs_give_every_pass_work():
    idle = {each.name for each in PASSES}
    for seed, language in product(range(QUICK), ENDINGS):
        code = compiled(random_program(language, seed), language).ir
        for each in PASSES:
            before, code = code, each.run(code)
            if each.name in idle and print_program(code) != print_program(before):
                idle.remove(each.name)
    assert idle == set()


@pytest.mark.parametrize(
    ("text", "checks_left"),
    [
        ("func f(n) do if n < 2 do return n; end return f(n - 1) + f(n - 2); end f(9);", 0),
        ('func f(n) do return n + n * n; end f(1); f("a");', 1),
        ("func f(n) do if n > 0 do return n; end end print(f(1) + 1);", 1),
        ('define a := 1; func f() do a := "s"; end print(a + 1); f(); print(a + 1);', 2),
        ('define a := 1; for i in 1..2 do print(a + i); a := "s"; end', 1),
        ('define a := 1; if true do a := "s"; end print(false and a > 0, a + 1);', 2),
    ],
)
def test_only_checks_that_cannot_fail_are_dropped(text, checks_left):
    code = RUN["checks"](compiled(text, "komet").ir)
    assert sum(isinstance(node, ir.Expect) for node in descendants(code)) == checks_left


def test_the_end_of_a_long_function_loses_its_needless_checks_too():
    pieces = "".join(f"v{n} = base + 1\nif v{n} > 1 {{ write(v{n}) }}\n" for n in range(200))
    code = RUN["checks"](compiled(f"base = 1\n{pieces}", "gameparser").ir)
    kinds = [type(node) for node in descendants(code)]
    assert (kinds.count(ir.Arithmetic), kinds.count(ir.Compare)) == (200, 200)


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

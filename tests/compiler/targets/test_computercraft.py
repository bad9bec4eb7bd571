"""The generated Lua, driving a turtle double in real Lua, builds what the simulator builds."""

import re

import pytest

from compiler.languages import language_named
from tests.compiler.targets.programs_for_targets import (
    examples_for,
    languages_for,
)
from tests.compiler.targets.turtle_double import Abandoned, Turtle
from tests.compiler.targets.turtle_jobs import (
    CARVED_HOUSE,
    CUBE,
    HOUSE,
    TOWERS,
    built,
    flat,
    lua_of,
    ml8,
    vmp,
)
from tests.support import ROOT, blocks_of, codes, compile_file, compile_text, random_program, run_of
from tests.support.sweeps import seeds

both_luas = pytest.mark.parametrize("lua", ["lua52", "lua53"])
# Each Lua and each setting of the optimizer, without paying for every pair.
both_ways = pytest.mark.parametrize(("lua", "optimize"), [("lua52", True), ("lua53", False)])


def possible(blocks):
    """Without the doors that the game cannot have: half ones, and those with no floor."""
    blocks = dict(blocks)
    lower_halves = set()
    for x, y, z in sorted(cell for cell, block in blocks.items() if block.endswith("_door")):
        door = blocks.get((x, y, z))
        if door is None or (x, y - 1, z) in lower_halves:
            continue
        is_whole = blocks.get((x, y + 1, z)) == door
        if is_whole and (x, y - 1, z) in blocks:
            lower_halves.add((x, y, z))
        else:
            del blocks[x, y, z]
            if is_whole:
                del blocks[x, y + 1, z]
    return blocks


def assert_same_error(turtle, compilation, failure):
    line = compilation.source.line_of(failure.span.start)
    assert turtle.screen[-1] == f"Error on line {line}: {failure.message}"
    assert (turtle.moves, turtle.changes) == (0, {})


def assert_parked_outside(turtle, blocks):
    sides = zip(turtle.position, zip(*blocks, strict=True), strict=True)
    assert not blocks or any(not min(side) <= at <= max(side) for at, side in sides)


@both_ways
@pytest.mark.parametrize("path", examples_for("computercraft"), ids=lambda path: path.name)
def test_examples(path, lua, optimize):
    blocks = blocks_of(run_of(compile_file(path, optimize=False)))
    turtle = built(compile_file(path, optimize=optimize), lua=lua, fuel=0)
    assert blocks
    # A turtle places the torch item, and the mock does not hang it on a wall.
    assert turtle.changes == {
        cell: id.replace("wall_torch", "torch") for cell, id in blocks.items()
    }
    assert_parked_outside(turtle, blocks)
    assert max(map(len, turtle.screen)) <= 39
    assert f"Fuel: {turtle.moves} " in turtle.said


@both_ways
@pytest.mark.parametrize("language", languages_for("computercraft"))
@pytest.mark.parametrize("seed", seeds(3, 20))
def test_random_programs(seed, language, lua, optimize):
    text = random_program(language, seed)
    reference = compile_text(text, language, optimize=False)
    run = run_of(reference)
    turtle = built(compile_text(text, language, optimize=optimize), lua=lua, gravity=False)
    if run.failure:
        assert_same_error(turtle, reference, run.failure)
    else:
        assert turtle.changes == possible(blocks_of(run))
        assert_parked_outside(turtle, turtle.changes)


@both_luas
@pytest.mark.parametrize("name", ["straight", "round", "no_size", "too_big"])
def test_shapes(name, lua):
    compilation = compile_text((ROOT / f"tests/programs/vmp/shapes/{name}.vmp").read_text("utf-8"))
    run, turtle = run_of(compilation), built(compilation, lua=lua)
    assert turtle.changes == blocks_of(run)
    if run.failure:
        assert_same_error(turtle, compilation, run.failure)


@pytest.mark.parametrize(
    ("body", "most"), [(CUBE, 1.3), (HOUSE, 2), (CARVED_HOUSE, 2), (TOWERS, 2)]
)
def test_moves_per_block(body, most):
    turtle = built(vmp(body), ground=flat)
    assert turtle.changes == blocks_of(run_of(vmp(body)))
    assert turtle.moves <= most * len(turtle.changes)
    assert turtle.position[1] == 0


@both_luas
@pytest.mark.parametrize(
    "statement",
    [
        "int n = 0.\nstep 1 / n up.",
        "int n = 9007199254740991.\nn = n + n.\nstep n up.",
        "step 30000001 left.",
        'go way = up.\nplace "door" way.',
        'do 9000 times\nplace "stone".\nstep 16 right.\nenddo',
    ],
)
def test_an_error_comes_before_any_building(statement, lua):
    compilation = ml8(f'place 2 "stone".\n{statement}')
    assert_same_error(built(compilation, lua=lua), compilation, run_of(compilation).failure)


@both_luas
def test_a_function_that_calls_itself_for_ever(lua):
    compilation = ml8("step up.\ncall main.")
    assert_same_error(built(compilation, lua=lua), compilation, run_of(compilation).failure)


@pytest.mark.sweep
def test_long_planning_yields():
    row = 'do 150 times place "stone". step forward. enddo step 300 back. step 2 right.'
    turtle = Turtle()
    with pytest.raises(Abandoned, match="I need 90000 more stone"):
        turtle.run(
            lua_of(ml8(f"do 4 times do 150 times {row} enddo step 300 left. step up. enddo"))
        )


def test_a_program_without_end_is_stopped():
    endless = "int n = 1. do 9000000000 times if n > 0 then n = 0. endif enddo step n up."
    said = built(ml8(endless)).said
    assert "Error on line 2:" in said
    assert "limit of 20,000,000 steps" in said


def test_a_build_too_big_to_remember_is_refused():
    said = built(ml8('do 900 times place 900 "stone". step 900 back. step up. enddo')).said
    assert "This build is too big for a turtle: the limit is 500,000 cells." in said


SHED = """
function shed(int size; block stuff; bool tall; go way)
  place size stuff way.
  if tall then place stuff up. place stuff up. endif
endfunction
function end_ place "glass". endfunction
function turtle call end_. call sleep. endfunction
function sleep place "dirt". endfunction
"""


@both_luas
@pytest.mark.parametrize(
    ("typed", "call"),
    [
        ("shed 3 wood true left", "shed(3, wood, true, left)"),
        ("shed 2 minecraft:Red_Wool false down", "shed(2, red_wool, false, down)"),
        ("shed(+2, SNOW, false, back)", "shed(2, snow, false, back)"),
        ("shed 1 water false up", "shed(1, water, false, up)"),
        ("turtle", "turtle()"),
        ("", "sleep()"),
    ],
)
def test_typed_calls(typed, call, lua):
    compilation = compile_text(SHED, "ml8")
    turtle = built(compilation, *typed.split(), call="sleep()", lua=lua)
    assert turtle.changes == blocks_of(run_of(compilation, call))


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("", "Which function"),
        ("shad", "I don't know a function called shad."),
        ("shed 1", "shed takes 4 value(s), not 1."),
        ("shed 1.5 stone true up", "size has to be a whole number, not 1.5."),
        ("shed 99999999999999999999 stone true up", "size has to be a whole number"),
        ("shed 1 %s true up", "stuff has to be a block"),
        ("shed 1 fire true up", "stuff has to be a block"),
        ("shed 1 stone yes up", "tall has to be true or false"),
        ("shed 1 stone true north", "way has to be forward,"),
    ],
)
def test_wrong_calls_show_the_usage(typed, complaint):
    turtle = Turtle().run(compile_text(SHED, "ml8").generate().text, *typed.split())
    assert complaint in turtle.said
    assert "shed <size> <stuff> <tall> <way>" in turtle.said
    assert (turtle.moves, turtle.error) == (0, None)


def test_a_block_that_no_item_places():
    compilation = ml8('place "fire".')
    (found,) = compilation.generate(entry=compilation.entry()).diagnostics
    assert (found.code, found.hint) == ("no-item", "Choose a block that a player can carry.")
    assert compilation.source[found.span] == '"fire"'


def test_a_file_too_big_for_the_turtle():
    name = "n" * 1000
    for count, severity in ((600, "warning"), (1100, "error")):
        compilation = compile_text(
            f"function f(int {name})\n" + f'place {name} "stone".\n' * count + "endfunction", "ml8"
        )
        found = compilation.generate().diagnostics
        assert (codes(found), found[0].severity) == (["file-limit"], severity)


def test_only_helpers_in_use_are_carried():
    def defined_by(compilation):
        code = compilation.generate("computercraft").text
        return set(re.findall(r"^(?:function )?(\w+)", code, re.MULTILINE))

    optional = {"placeRow", "placeDoorOrRow", "step", "turn", "here", "BLOCK_IDS", "DIRECTION"}
    uses_all = "function f(block b; go way) place b way. step way. origin. call f(b; way) way."
    assert optional <= defined_by(compile_text(f"{uses_all} endfunction", "ml8"))
    defined = defined_by(compile_text(language_named("vmp").template))
    assert "fill" in defined
    assert not optional & defined

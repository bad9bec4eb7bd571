"""The generated Lua makes a robot do what the simulator's does."""

import re

import pytest

from compiler.targets.opencomputers.program import _size_problems
from tests.compiler.targets.programs_for_targets import (
    files_for,
    languages_for,
)
from tests.compiler.targets.robot_double import EQUIPMENT
from tests.compiler.targets.robot_support import assert_agrees, compiled, robot_in
from tests.programs.expectations import read_expectations
from tests.support import codes, compile_file, compile_text, random_program
from tests.support.sweeps import seeds

FILES = files_for("opencomputers", "examples") + [
    path
    for path in files_for("opencomputers", "tests/programs")
    # The game has no step limit, and a robot does not read states.
    if compile_file(path).ok and not re.search("step-limit|unknown-state", path.read_text("utf-8"))
]
IMPORTS = """ff ["robot"] #turn, swing, detect, inspect#(direction);
ff ["robot"] move(direction, n, keep);
ff ["robot"] place(direction, block);
ff ["robot"] #forward, count#(n);
func any(value) do return value; end
"""


def generated(body):
    return compiled(IMPORTS + body).generate()


@pytest.mark.parametrize("optimize", [True, False], ids=["optimized", "plain"])
@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_every_example_and_test_program(path, optimize):
    compilation = compile_file(path, optimize=optimize)
    assert_agrees(compilation, read_expectations(compilation.source.text).given.get("world"))


@pytest.mark.parametrize("language", languages_for("opencomputers"))
@pytest.mark.parametrize("seed", seeds(4, 40))
def test_random_programs(seed, language):
    compilation = compile_text(random_program(language, seed), language, optimize=seed % 2 == 0)
    assert_agrees(compilation, "mine:1" if seed % 3 else "flat")


@pytest.mark.parametrize(
    "call",
    ['move(any("north"))', 'turn(any("up"))', 'place("up", any("cheese"))', 'count(any("x  y"))'],
)
def test_bad_directions_and_blocks_fail_alike(call):
    assert assert_agrees(compiled(f"{IMPORTS}{call};")).failure


def test_what_the_robot_sees_can_be_placed_and_counted():
    body = 'define b := inspect("down"); swing("down"); place("left", b); print(count(b));'
    assert assert_agrees(compiled(IMPORTS + body)).output == "1\n"


def test_refusals_give_false():
    body = 'print(move("down"), move("up", 20), place("up", "stone"));'
    robot = robot_in().run(generated(body).text)
    assert robot.printed == "false\n" * 3
    assert robot.refusals == {"solid", "impossible move", "cannot place"}


def test_it_waits_for_energy_creatures_blocks_and_a_new_pickaxe():
    robot = robot_in(energy=20)
    robot.creatures.add((0, 0, -3))
    robot.swings_left = 1
    robot.run(generated('forward(4); place("left", "wood"); swing("down"); swing("left");').text)
    assert robot.said == [
        "Waiting for energy: please charge me.",
        "Waiting for a creature to get out of my way.",
        "Waiting for oak_planks in my inventory.",
        "Waiting for a pickaxe in my tool slot.",
    ]
    assert (robot.position, robot.changes()) == ((0, 0, -4), {(0, -1, -4): "air"})


@pytest.mark.parametrize(
    ("body", "needed"),
    [
        ('forward(1); print(detect("up"));', set()),
        ('swing("down"); print(count());', {"inventory", "pickaxe"}),
        ('swing("down"); print(count("dirt"));', {"inventory", "pickaxe", "geolyzer"}),
        ('print(inspect("down"));', {"geolyzer"}),
        ('print(place("left", "stone"));', {"inventory", "inventory_controller"}),
    ],
)
def test_it_names_exactly_the_equipment_that_it_needs(body, needed):
    output = generated(body)
    assert robot_in(equipment=needed).run(output.text).printed
    for missing in needed:
        robot = robot_in(equipment=EQUIPMENT - {missing}).run(output.text)
        [complaint] = robot.said
        wanted = complaint.removeprefix("This program needs ").removesuffix(".")
        assert missing.replace("_", " ") in wanted
        assert wanted in output.instructions[1]
        assert wanted in output.text.partition("\n\n")[0]
        assert not robot.printed


def test_a_block_without_an_item_is_refused():
    assert codes(generated('place("up", "deepslate");').diagnostics) == ["no-classic-block"]
    robot = robot_in().run(generated('place("up", any("deepslate"));').text)
    assert robot.printed.startswith("Error on line 6: A robot can't place deepslate")


def test_only_what_is_used_is_emitted():
    assert "MODERN_IDS" not in (text := generated('place("up", "red_wool");').text)
    assert 'red_wool = "wool:14"' in text
    assert "blue_wool" not in text
    assert 'require("robot")' in text
    assert "MODERN_IDS" in generated('print(inspect("up"));').text
    assert 'require("robot")' not in compiled("print(1);").generate().text


def test_a_file_too_long_to_paste_is_warned_of():
    assert codes(generated(f'print("{"x" * 66_000}");').diagnostics) == ["paste-limit"]


@pytest.mark.parametrize(("lines", "code"), [(60_000, "paste-limit"), (70_000, "file-limit")])
def test_a_loop_too_long_for_lua_is_an_error(lines, code):
    """From Lua, as a Komet program that makes this much takes seconds to compile."""
    assert codes(_size_problems(f"while a do {'a = b ' * lines} end")) == [code]

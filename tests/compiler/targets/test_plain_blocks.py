"""A turtle and a robot place the plain block, and each place that gives a state is warned of."""

import pytest

from compiler.world.starting_worlds import terrain_named
from tests.compiler.targets.robot_support import VERSIONS, compiled, robot_in
from tests.compiler.targets.turtle_double import Turtle
from tests.compiler.targets.turtle_jobs import helpful_player, ml8, vmp
from tests.support import blocks_of, compile_text, run_of

IMPORTS = """ff ["robot"] #swing, inspect#(direction);
ff ["robot"] place(direction, block);
ff ["robot"] count(block);
"""


def places_warned_of(compilation, output):
    assert {(each.severity, each.code) for each in output.diagnostics} <= {
        ("warning", "state-lost")
    }
    return [compilation.source[each.span] for each in output.diagnostics]


def on_turtle(compilation, *typed, call=None):
    """Gives the turtle, and the places that were warned of."""
    assert compilation.ok, compilation.diagnostics
    output = compilation.generate("computercraft", compilation.entry(call))
    turtle = Turtle(player=helpful_player).run(output.text, *typed)
    assert turtle.error is None
    return turtle, places_warned_of(compilation, output)


def test_a_turtle_warns_once_for_each_place():
    compilation = vmp(
        "block s = OAK_STAIRS[facing=left] box(s, 2, 1, 1) up(1) box(OAK_LOG[axis=x], 1, 3, 1)"
    )
    turtle, places = on_turtle(compilation)
    assert turtle.changes == blocks_of(run_of(compilation))
    assert places == ["OAK_STAIRS[facing=left]", "OAK_LOG[axis=x]"]


def test_a_turtle_counts_wall_torches_with_the_torches():
    compilation = vmp(
        "build TORCH right(1) build WALL_TORCH[facing=back] right(1) build WALL_TORCH"
    )
    turtle, places = on_turtle(compilation)
    assert turtle.changes == {(x, 0, 0): "torch" for x in range(3)}
    assert "3 torch (3 missing)" in turtle.said
    assert places == ["WALL_TORCH[facing=back]", "WALL_TORCH"]


def test_a_double_slab_is_said_to_come_out_single():
    [found] = vmp("build OAK_SLAB[type=double]").generate("computercraft").diagnostics
    assert found.message.endswith("so it places a single oak_slab.")
    assert "full block" in found.hint


def test_a_turtle_compares_by_id_and_hangs_a_door_that_has_a_state():
    compilation = ml8(
        """block b = "oak_log[axis=x]".
        if b == "oak_log[axis=z]" then place "stone". endif
        b = "wall_torch[facing=east]".
        if b != "torch" then place 2 "glass". endif
        step 1 back. place "oak_door[hinge=right]" back."""
    )
    turtle, places = on_turtle(compilation)
    assert turtle.changes == blocks_of(run_of(compilation))
    assert set(turtle.changes.values()) == {"stone", "glass", "oak_door"}
    assert len(places) == 4


def test_a_state_in_a_turtles_call():
    compilation = compile_text("function row(m, size) box(m, size, 1, 1) end function")
    turtle, places = on_turtle(compilation, call="row(OAK_LOG[axis=x], 1)")
    assert (turtle.changes, places) == ({(0, 0, 0): "oak_log"}, ["m"])
    turtle, _ = on_turtle(
        compilation, "row", "chest[facing=east,", "type=left]", "1", call="row(STONE, 1)"
    )
    assert turtle.changes == {(0, 0, 0): "chest"}
    assert "I can't give states" in turtle.said


def on_robot(body, folder=None, optimize=True):
    """Checks that it does what the simulator does. Gives the robot and the places warned of."""
    compilation = compiled(IMPORTS + body, folder, optimize)
    run, output = run_of(compilation, terrain=terrain_named("flat")), compilation.generate()
    assert run.failure is None
    for version in VERSIONS:
        robot = robot_in().run(output.text, version)
        assert robot.printed == run.output
        assert robot.changes() == {
            cell: block.replace("wall_", "") for cell, block in blocks_of(run).items()
        }
    assert robot.changes()
    return robot, places_warned_of(compilation, output)


@pytest.mark.parametrize("optimize", [True, False])
def test_a_robot_warns_of_each_state_that_can_reach_place(optimize):
    body = """func put(way, what) do print(place(way, what)); end
    define blocks := ["LOG [axis = X]", "stone"];
    put("left", blocks[0]); put("right", blocks[1]);
    place("forward", "wall_torch[facing=back]");
    print(inspect("left"), inspect("left") = "oak_log[axis=x]", "chest[facing=east]");
    swing("left"); print(count("oak_log[axis=z]"));"""
    robot, places = on_robot(body, optimize=optimize)
    assert places == ['"LOG [axis = X]"', '"wall_torch[facing=back]"']
    assert robot.said == [
        f"Waiting for {id} in my inventory." for id in ("oak_log", "stone", "torch")
    ]


def test_a_state_from_a_library_is_placed_plain_and_told_of_once(tmp_path):
    (tmp_path / "logs.lua").write_text('function lying(a) return "oak_log[axis=" .. a .. "]" end')
    body = """ff ["logs"] lying(axis);
    for way in ["left", "right"] do print(place(way, lying("x"))); end"""
    robot, places = on_robot(body, tmp_path)
    assert robot.said.count("Line 5: I can't give states, so I place plain blocks.") == 1
    assert places == []


def test_the_steps_for_a_robot_keep_to_the_limit_of_a_paste():
    copy, paste = compiled("print(1);").generate().instructions[1:3]
    assert "disk folder" in copy
    assert "at most 256 lines at a time" in paste

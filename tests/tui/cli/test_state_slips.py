"""Slips that a beginner makes with states."""

import json
from pathlib import Path

import pytest


def first_problem(craftbench, name, text):
    Path(name).write_text(text)
    return json.loads(craftbench("run", name, "--json").out)["diagnostics"][0]


@pytest.mark.parametrize(
    ("block", "on_a_wall"),
    [
        ("torch", "wall_torch"),
        ("redstone_torch", "redstone_wall_torch"),
        ("oak_sign", "oak_wall_sign"),
        ("oak_hanging_sign", "oak_wall_hanging_sign"),
        ("red_banner", "red_wall_banner"),
        ("tube_coral_fan", "tube_coral_wall_fan"),
    ],
)
def test_a_facing_on_a_standing_block_points_to_the_wall_block(craftbench, block, on_a_wall):
    text = f'function main place "{block}[Facing=left]". endfunction'
    problem = first_problem(craftbench, "a.ml8", text)
    assert problem["code"] == "unknown-state"
    assert f" {on_a_wall}," in problem["hint"]


@pytest.mark.parametrize("block", ["torch[lit=true]", "stone[facing=left]"])
def test_no_wall_block_is_named_where_it_would_not_help(craftbench, block):
    problem = first_problem(craftbench, "a.ml8", f'function main place "{block}". endfunction')
    assert problem["hint"] == "Leave out the brackets."


@pytest.mark.parametrize("states", ['facing="left"', "'facing'=left"])
def test_quotes_in_the_brackets_are_named(craftbench, states):
    text = f"function main() build LADDER[{states}] end function"
    problem = first_problem(craftbench, "a.vmp", text)
    assert problem["code"] == "bad-state" and "without quotes" in problem["message"]


@pytest.mark.parametrize(
    "statement",
    [
        "build OAK_STAIRS(facing=left)",
        "block s = OAK_STAIRS(facing=left, half=top)",
        "box(OAK_STAIRS{facing=left}, 1, 2, 3)",
    ],
)
def test_states_in_other_brackets(craftbench, statement):
    problem = first_problem(craftbench, "a.vmp", f"function main()\n{statement}\nend function")
    assert "square brackets" in problem["message"]
    assert "OAK_STAIRS[facing=left" in problem["hint"]

"""The turtle among ground, gravel, animals, empty slots and an empty tank."""

import random

import pytest

from tests.compiler.targets.turtle_double import Abandoned, Turtle
from tests.compiler.targets.turtle_jobs import HOUSE, built, flat, lua_of, ml8, vmp
from tests.support import blocks_of, run_of
from tests.support.sweeps import seeds

COLOURS = ("red", "blue", "green", "black", "white", "pink", "cyan", "lime", "gray", "brown")


def refusals(turtle, *calls):
    return turtle.run("".join(f"print(select(2, turtle.{call}))" for call in calls)).screen


def test_the_double_refuses():
    turtle = Turtle({"oak_door": 1}, fuel=0, ground=flat)
    assert refusals(turtle, "down()", "up()", "placeDown()", "select(2)", "place()") == [
        "Movement obstructed",
        "Out of fuel",
        "Cannot place block here",
        "",
        "No items to place",
    ]
    hovering = Turtle({"oak_door": 1}, ground=flat)
    assert refusals(hovering, "up()", "placeDown()")[1] == "Cannot place block here"
    assert Turtle().run("while true do end").error == "Too long without yielding"


def test_a_turtle_that_has_everything_needs_nobody():
    turtle = built(
        vmp(HOUSE), items={"glass": 1, "stone": 93, "oak_door": 1, "oak_planks": 98}, player=None
    )
    assert turtle.screen[1:6] == [
        "Materials:",
        "1 glass",
        "1 oak_door",
        "98 oak_planks",
        "93 stone",
    ]
    assert not any(turtle.slots)
    heights = [y for _, y, _ in turtle.placed]
    assert heights == sorted(heights)


def test_it_says_what_is_missing_and_waits():
    turtle = Turtle({"stone": 2})
    with pytest.raises(Abandoned, match="I need 3 more stone"):
        turtle.run(lua_of(ml8('place 5 "stone".')))
    assert "5 stone (3 missing)" in turtle.screen
    assert len(turtle.changes) == 2


def test_building_blocks_are_never_burnt():
    turtle = Turtle({"oak_planks": 64, "oak_log": 9, "lava_bucket": 1}, fuel=2)
    with pytest.raises(Abandoned, match="I need fuel"):
        turtle.run(lua_of(ml8('place 5 "wood". place "lava".')))
    assert not turtle.burnt


def test_it_burns_coal_first_and_no_more_than_it_needs():
    turtle = built(ml8('place 100 "stone".'), items={"oak_log": 9, "coal": 64}, fuel=0)
    assert turtle.burnt == {"coal": 2}
    assert "so 2 coal" in turtle.said


def test_more_materials_than_slots_and_lines():
    kinds = [f"{colour}_{stuff}" for colour in COLOURS for stuff in ("wool", "concrete")]
    compilation = ml8("".join(f'place 2 "{kind}".' for kind in kinds))
    turtle = built(compilation)
    assert turtle.changes == blocks_of(run_of(compilation))
    assert turtle.screen[12] == "(more in a moment)"


def test_items_with_other_names():
    turtle = built(ml8('place 2 "water". place "redstone_wire". place "lava".'), fuel=0)
    assert sorted(turtle.changes.values()) == ["lava", "redstone_wire", "water", "water"]
    assert "2 water_bucket" in turtle.said
    assert set(turtle.burnt) == {"coal"}


@pytest.mark.parametrize("seed", seeds(5, 25))
def test_planned_cells_are_right_in_any_ground(seed):
    def ground(cell):
        choices = ["stone", "gravel", "gravel", "dirt"] if cell[1] < 9 else ["air"]
        return random.Random(f"{seed}{cell}").choice(choices)

    dice = random.Random(seed)
    body, plan = "", {}
    for block in ("glass", "air", "oak_planks", "air"):
        x, y, z = (dice.randint(-4, 1) for _ in range(3))
        w, h, d = (dice.randint(1, 6) for _ in range(3))
        body += f"right({x}) up({y}) forward({z}) box({block.upper()}, {w}, {h}, {d})\n"
        body += f"left({x}) down({y}) back({z})\n"
        for cell in ((x + i, y + j, -z - k) for i in range(w) for j in range(h) for k in range(d)):
            plan[cell] = block
    turtle = built(vmp(body), ground=ground, fuel=0)
    assert {cell: turtle.block(cell) for cell in plan} == plan
    assert turtle.position not in plan


def test_a_cellar_costs_no_ground_outside_it():
    cellar = "down(4) box(STONE, 5, 4, 5) up(1) right(1) forward(1) box(AIR, 3, 3, 3)"
    turtle = built(vmp(cellar), ground=flat)
    assert all(0 <= x < 5 and -4 <= y < 0 and -5 < z <= 0 for x, y, z in turtle.changes)
    assert len(turtle.changes) == 100
    assert "dug through" not in turtle.said


def test_it_owns_up_to_digging_outside_the_plan():
    turtle = built(ml8('step 4 down. place "glass".'), ground=flat)
    assert "I dug through 3 block(s) outside the plan." in turtle.said
    assert turtle.position == (0, 0, 0)


def test_rubble_makes_way_for_blocks():
    def careful_player(turtle):
        turtle.give("glass", 1)

    def ground(cell):
        return f"{COLOURS[cell[2] % 10]}_{('wool', 'concrete')[cell[1] % 2]}"

    turtle = built(
        ml8('place -20 "stone". place "glass".'),
        ground=ground,
        player=careful_player,
        items={f"{colour}_carpet": 1 for colour in COLOURS},
    )
    assert turtle.block((0, 0, -20)) == "glass"
    assert sum(slot[0].endswith("_carpet") for slot in turtle.slots if slot) == 10


def test_it_waits_for_bedrock_and_animals():
    def player(turtle):
        if "remove the bedrock" in " ".join(turtle.screen[-2:]):
            turtle.cells[0, 1, -1] = "air"
        elif "Something is in front" in " ".join(turtle.screen[-2:]):
            turtle.mobs.discard((0, 1, -2))
        elif "won't go" in " ".join(turtle.screen[-3:]):
            turtle.mobs.clear()

    turtle = Turtle({"stone": 4}, player=player)
    turtle.cells[0, 1, -1], turtle.mobs = "bedrock", {(0, 1, -2), (0, 0, -3)}
    turtle.run(lua_of(ml8('place 4 "stone".')))
    assert turtle.changes == {(0, 0, -n): "stone" for n in range(4)}


@pytest.mark.parametrize(
    ("way", "heading"), [("forward", 0), ("right", 1), ("back", 2), ("left", 3)]
)
def test_a_door_faces_the_way_it_was_hung(way, heading):
    compilation = ml8(f'step down. place "door" {way}.')
    turtle = built(compilation, ground=flat)
    assert turtle.changes == blocks_of(run_of(compilation))
    assert list(turtle.door_facings.values()) == [heading]


def test_a_crowd_of_doors_under_a_roof():
    compilation = vmp("box(STONE, 5, 4, 5) up(1) right(1) forward(1) box(OAK_DOOR, 3, 2, 3)")
    assert built(compilation).changes == blocks_of(run_of(compilation))


def test_what_the_game_cannot_have_is_announced():
    turtle = built(ml8('place "door".'))
    assert "With no floor, 1 oak_door can't be hung." in turtle.said
    assert "I had to leave out 1 oak_door." in turtle.said
    turtle = built(
        ml8('step down. place "door". step forward. step 2 up. place "glass".'), ground=flat
    )
    assert "1 half door" in turtle.said
    assert turtle.changes == {(0, 1, -1): "glass"}
    assert "1 sand will fall" in built(ml8('step up. place "sand".'), ground=flat).said


def test_blocks_that_are_already_there_stay():
    turtle = built(vmp("down(1) box(DIRT, 3, 1, 3) right(3) box(STONE, 1, 1, 1)"), ground=flat)
    assert (turtle.placed, turtle.changes) == ([(3, -1, 0)], {(3, -1, 0): "stone"})

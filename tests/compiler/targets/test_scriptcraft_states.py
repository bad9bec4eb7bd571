"""A drone gives each block the meta for its state, whichever way the drone faces."""

import re
from itertools import product
from random import Random

import pytest
from dukpy import JSRuntimeError

from compiler.blocks import name_for
from compiler.blocks.legacy import legacy_block, states_of
from compiler.blocks.states import block_of, known_properties, properties_in, state_of
from compiler.blocks.tables import blocks_by_id
from compiler.exporting import Order, produce
from compiler.targets import TARGETS
from compiler.world.completion import completed
from compiler.world.structure import Structure
from tests.compiler.targets.old_blocks import old_block, old_world
from tests.compiler.targets.programs_for_targets import sweeping
from tests.compiler.targets.scriptcraft_server import EAST, HEADINGS, Server
from tests.support import codes, compile_text, random_program, run_of
from tests.support.sweeps import seeds

both_forms = pytest.mark.parametrize("bake", [False, True], ids=["program", "baked"])

# Not derived from the catalogue: a number, and its meta for a drone that faces north, east,
# south and west.
KNOWN = """
OAK_STAIRS 53 3 0 2 1
OAK_STAIRS[facing=right] 53 0 2 1 3
BRICK_STAIRS[facing=back,half=top] 108 6 5 7 4
SPRUCE_SLAB[type=top] 126 9 9 9 9
SPRUCE_SLAB[type=double] 125 1 1 1 1
BRICK_SLAB[type=double] 43 4 4 4 4
OAK_LOG 17 0 0 0 0
BIRCH_LOG[axis=x] 17 6 10 6 10
DARK_OAK_LOG[axis=z] 162 9 5 9 5
QUARTZ_PILLAR[axis=x] 155 3 4 3 4
HAY_BLOCK[axis=z] 170 8 4 8 4
OAK_LEAVES 18 4 4 4 4
LADDER 65 2 5 3 4
LADDER[facing=back] 65 3 4 2 5
TORCH 50 5 5 5 5
WALL_TORCH[facing=right] 50 1 3 2 4
REDSTONE_WALL_TORCH[facing=left,lit=false] 75 2 4 1 3
OAK_DOOR[facing=left,half=lower,open=true] 64 6 7 4 5
IRON_DOOR[facing=right,half=upper,hinge=right] 71 9 9 9 9
OAK_TRAPDOOR[facing=back] 96 1 2 0 3
IRON_TRAPDOOR[facing=right,half=top,open=true] 167 15 13 14 12
RED_BED[facing=back,part=foot] 26 0 1 2 3
RED_BED[facing=forward,part=head] 26 10 11 8 9
CHEST 54 2 5 3 4
FURNACE[facing=left] 61 4 2 5 3
FURNACE[lit=true] 62 2 5 3 4
DISPENSER[facing=down] 23 0 0 0 0
PISTON[facing=up] 33 1 1 1 1
OBSERVER[facing=forward] 218 2 5 3 4
HOPPER[facing=right] 154 5 3 4 2
RAIL 66 0 1 0 1
RAIL[shape=south_east] 66 6 7 8 9
POWERED_RAIL[shape=ascending_north,powered=true] 27 12 10 13 11
OAK_SIGN[rotation=1] 63 1 5 9 13
OAK_WALL_SIGN[facing=back] 68 3 4 2 5
OAK_FENCE_GATE[facing=back,open=true] 107 4 5 6 7
CARVED_PUMPKIN 86 2 3 0 1
CHIPPED_ANVIL[facing=back] 145 4 5 6 7
LEVER[face=wall,facing=right,powered=true] 69 9 11 10 12
STONE_BUTTON[face=floor] 77 5 5 5 5
REPEATER[facing=back,delay=3] 93 8 9 10 11
COCOA[facing=left,age=2] 127 9 10 11 8
VINE[south=true] 106 1 2 4 8
NETHER_PORTAL[axis=x] 90 1 2 1 2
WHEAT[age=7] 59 7 7 7 7
SNOW_LAYER[layers=3] 78 2 2 2 2
LILAC[half=lower] 175 1 1 1 1
PEONY[half=upper] 175 8 8 8 8
"""
ROWS = [row.split() for row in KNOWN.strip().splitlines()]
OLD_BLOCKS = [id for id in blocks_by_id() if legacy_block(id)]


def main(body, parameters=""):
    return f"function main({parameters})\n{body}\nend function\n"


def written(state):
    """As VMP writes it."""
    return state_of(name_for(block_of(state)).upper(), properties_in(state))


def output_of(text, bake=False, call=None, optimize=True):
    compilation = compile_text(text, optimize=optimize)
    assert compilation.ok, compilation.diagnostics
    return produce(compilation, Order(TARGETS["scriptcraft"], call, bake))


def builds(output):
    """The blocks for each heading, after typing what the instructions say."""
    assert all(each.severity == "warning" for each in output.diagnostics)
    server, command = Server(output.text), output.instructions[-1].partition("/js ")[2]
    return [server.chat(command, heading).blocks for heading in HEADINGS]


def assert_agrees(text, bake, optimize=True):
    structure = Structure.of(run_of(compile_text(text, optimize=False)).world)
    if bake:
        structure = completed(structure)
    expected = [old_world(structure, heading) for heading in HEADINGS]
    assert builds(output_of(text, bake, optimize=optimize)) == expected


def known(row):
    """For each heading."""
    number, north, east, south, west = map(int, row[1:])
    return [(number, meta) for meta in (east, south, west, north)]


def warnings_in(text, bake):
    found = [each for each in output_of(text, bake).diagnostics if each.code == "state-lost"]
    return [(text[slice(*each.span)], each.message) for each in found]


@both_forms
def test_metas_that_are_known_by_heart(bake):
    text = main("\n".join(f"build {row[0]} up(2)" for row in ROWS))
    built = builds(output_of(text, bake))
    found = {row[0]: [blocks[0, 2 * n, 0] for blocks in built] for n, row in enumerate(ROWS)}
    assert found == {row[0]: known(row) for row in ROWS}
    assert warnings_in(text, bake) == []


def test_a_player_can_type_the_states_that_the_file_uses():
    mentions = "\n".join(f"build {row[0]}" for row in ROWS)
    server = Server(
        output_of(main("build m", "m") + f"function all() {mentions} end function").text
    )
    for row in ROWS:
        typed = [server.chat(f"main('{row[0]}')", heading).blocks[0, 0, 0] for heading in HEADINGS]
        assert typed == known(row), row[0]


@pytest.mark.parametrize("row", sweeping(ROWS, lambda row: ROWS.index(row) % 6), ids=" ".join)
def test_a_block_in_the_chosen_call(row):
    output = output_of(main("build m", "m"), call=f"main({row[0]})")
    assert [blocks[0, 0, 0] for blocks in builds(output)] == known(row)


@pytest.mark.parametrize(
    ("typed", "block"),
    [
        ("'chest'", (54, 5)),
        ("'minecraft:Oak_Stairs [half = TOP, facing = back]'", (53, 5)),
        ("'log[axis=x]'", (17, 8)),
        ("'stone[]'", (1, 0)),
        ("'53:1'", (53, 1)),
    ],
)
def test_a_player_can_type_states_for_classic_blocks(typed, block):
    server = Server(output_of(main("build m", "m")).text)
    assert server.chat(f"main({typed})", EAST).blocks == {(0, 0, 0): block}


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("chest[facing=up]", "can't give m the state facing=up"),
        ("chest[waterlogged=true]", "the state waterlogged=true"),
        ("chest[facing=east,facing=west]", "the state facing=west"),
        ("stone[facing=east]", "the state facing=east"),
        ("chest[facing=east", "has to be a block"),
    ],
)
def test_a_typed_state_is_never_dropped_in_silence(typed, complaint):
    with pytest.raises(JSRuntimeError, match=complaint):
        Server(output_of(main("build m", "m")).text).chat(f"main('{typed}')")


def tower_of(states):
    return main("\n".join(f"build {written(state)} up(2)" for state in states))


@both_forms
def test_every_block_and_meta_of_the_old_game(bake):
    states = {state for number in range(256) for state in states_of(number).values()}
    assert len(states) > 1400
    assert_agrees(tower_of(sorted({*states, *OLD_BLOCKS})), bake)


@pytest.mark.sweep
@pytest.mark.parametrize("block", ["oak_door", "oak_stairs", "lever", "red_mushroom_block", "rail"])
def test_every_modern_state_of_a_block(block):
    known = known_properties(block)
    values = product(*(each.values for each in known.values()))
    states = [state_of(block, dict(zip(known, each, strict=True))) for each in values]
    assert_agrees(tower_of(states), bake=False)


def with_random_states(text, seed):
    random = Random(seed)
    blocks = [id for id in OLD_BLOCKS if known_properties(id).keys() & {"facing", "axis", "shape"}]

    def some_state(_):
        block = random.choice(blocks)
        keys = [key for key in known_properties(block) if random.random() < 0.7]
        given = {key: random.choice(known_properties(block)[key].values) for key in keys}
        return written(state_of(block, given))

    text, count = re.subn(r"\b(STONE|GLASS|WOOD|RED_WOOL|LEAVES|SNOW)\b(?!\[)", some_state, text)
    assert count
    return text


@both_forms
@pytest.mark.parametrize("seed", seeds(2, 20))
def test_random_programs(seed, bake):
    assert_agrees(with_random_states(random_program("vmp", seed), seed), bake, seed % 2 == 0)


@both_forms
def test_states_go_through_variables_arguments_drawings_and_shapes(bake):
    text = """function row(b, size) repeat(size) build b right(1) end repeat end function
    function main()
      block s = OAK_STAIRS[facing=left] block & = OAK_LOG[axis=z]
      row(s, 3) s = LADDER row(s, 2) row(CHEST[facing=back], 1) up(3)
      build(front)
        s s &
      end build
      up(3) pyramid(FURNACE[facing=right], 3)
    end function"""
    assert_agrees(text, bake)


@both_forms
def test_a_property_that_the_old_game_lacks_is_warned_of_where_it_is_given(bake):
    wet, text = "OAK_SLAB[type=top, waterlogged=true]", "OAK_SLAB[type=top, waterlogged=false]"
    text = main(f"block w = {wet} repeat(3) build w up(1) end repeat build {text}")
    [(place, message)] = warnings_in(text, bake)
    # A finished build knows only the statement that set each cell.
    assert place == ("build w" if bake else wet)
    assert message.endswith("OAK_SLAB this state: Minecraft 1.12 cannot hold waterlogged=true.")
    assert set(builds(output_of(text, bake))[EAST].values()) == {(126, 8)}


def test_a_lost_property_in_the_call_is_warned_of_at_the_parameter():
    text = main("build m", "m")
    output = output_of(text, call="main(LADDER[facing=back, waterlogged=true])")
    assert [(each.code, text[slice(*each.span)]) for each in output.diagnostics] == [
        ("state-lost", "m")
    ]
    assert builds(output)[EAST] == {(0, 0, 0): old_block("ladder[facing=south]", EAST)}


@pytest.mark.parametrize(
    ("block", "neighbour", "differing"),
    [
        ("OAK_FENCE[east=true]", "right(1) build STONE", None),
        ("OAK_FENCE[east=true]", "left(1) build STONE", "east=true"),
        ("OAK_FENCE[east=false]", "right(1) build STONE", "east=false"),
        ("OAK_STAIRS[shape=outer_right]", "forward(1) build OAK_STAIRS[facing=right]", None),
        ("OAK_STAIRS[shape=outer_right]", "", "shape=outer_right"),
    ],
)
def test_a_baked_build_is_warned_of_only_if_the_game_chooses_otherwise(block, neighbour, differing):
    found = warnings_in(main(f"build {block} {neighbour}"), bake=True)
    assert [message.split()[-1] for _, message in found] == ([f"{differing}."] if differing else [])


def test_a_program_is_warned_of_a_shape_that_depends_on_the_neighbours():
    text = main("build OAK_STAIRS[shape=straight] up(1) build OAK_STAIRS[shape=inner_left]")
    assert [place for place, _ in warnings_in(text, False)] == ["OAK_STAIRS[shape=inner_left]"]


@both_forms
def test_a_new_block_is_an_error_whatever_its_state(bake):
    output = output_of(main("build CHERRY_SLAB[waterlogged=true]"), bake)
    assert codes(output.diagnostics) == ["no-classic-block"]


def test_a_baked_ladder_and_torch_find_their_wall():
    text = main("up(1) build STONE right(1) build LADDER left(2) build TORCH")
    assert builds(output_of(text, bake=True))[EAST] == {
        (0, 1, 0): (1, 0),
        (0, 1, 1): (65, 3),
        (0, 1, -1): (50, 4),
    }


def test_states_that_are_equal_in_the_old_game_share_a_baked_box():
    text = main("build OAK_STAIRS right(1) build OAK_STAIRS[facing=forward, half=bottom]")
    assert output_of(text, bake=True).summary.startswith("2 blocks in 1 command")


def test_a_constant_is_named_for_what_counts_and_a_plain_block_needs_no_list():
    text = main("build STONE up(1) build OAK_STAIRS[facing=right, half=top, shape=straight]")
    code = output_of(text).text
    assert "var OAK_STAIRS_EAST_TOP = ['53:6', '53:5', '53:7', '53:4'];\nvar STONE = 1;" in code
    assert "drone.box(STONE);" in code
    assert "BLOCK_STATES" not in code

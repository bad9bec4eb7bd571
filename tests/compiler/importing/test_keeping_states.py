"""A file's states come back through import, run and export."""

import json
import random
from dataclasses import replace
from itertools import product

import pytest

from compiler.blocks.states import (
    block_of,
    default_properties,
    known_properties,
    properties_in,
    state_of,
)
from compiler.blocks.tables import blocks_by_id
from compiler.importing import import_structure
from compiler.world.changes import Change, Kind
from compiler.world.formats import read_structure, sponge
from compiler.world.structure import Structure
from tests.compiler.targets.schematic_support import (
    FORMATS,
    cells_of,
    from_corner,
    saved,
    world_of,
)
from tests.support import compile_text, run_of
from tests.support.sweeps import seeds
from tui.cli import main

VERSION = "26.1"
# A file has no cell for air or a void, and an export hangs a torch that has no floor.
BLOCKS = [
    id
    for id, block in blocks_by_id().items()
    if block.exists_in(VERSION) and not block.removed
    if not id.endswith(("_air", "structure_void", "jigsaw")) and id != "air"
    if "wall_torch" in id or not id.endswith("torch")
]
# An export looks at the neighbours of these, so they get more than their share of the cells.
SOCIABLE = "stone oak_stairs oak_fence oak_fence_gate glass_pane brick_wall oak_door red_bed"


def random_state(chance, block):
    """Half of the properties get their default, as that is what an import may leave out."""
    properties = {
        key: chance.choice([each.default, chance.choice(each.values)])
        for key, each in known_properties(block, VERSION).items()
    }
    return state_of(block, properties)


def random_world(seed):
    chance = random.Random(seed)
    cells = chance.sample(list(product(range(-5, 5), range(-1, 3), range(-8, 2))), 330)
    kinds = (chance.choice([BLOCKS, SOCIABLE.split()]) for _ in cells)
    return {
        cell: random_state(chance, chance.choice(blocks))
        for cell, blocks in zip(cells, kinds, strict=True)
    }


def in_full(cells):
    """As the game reads a file: what is not stated has its default."""
    return {
        cell: state_of(id, default_properties(id, VERSION) | properties_in(state))
        for cell, state in from_corner(cells).items()
        for id in [block_of(state)]
    }


def through_a_program(cells, target, folder):
    file, program = saved(cells, target, folder, VERSION), folder / "hut.vmp"
    result = folder / f"result.{target}"
    assert main(["import", str(file), "-o", str(program)]) == 0
    assert compile_text(program.read_text()).diagnostics == []
    assert main(["build", str(program), "--minecraft", VERSION, "-o", str(result)]) == 0
    return cells_of(read_structure(result))


@pytest.mark.parametrize("target", FORMATS)
@pytest.mark.parametrize("seed", seeds(2, 10))
def test_a_random_world_comes_back(seed, target, tmp_path):
    cells = random_world(f"{seed} {target}")
    assert in_full(through_a_program(cells, target, tmp_path)) == in_full(cells)


@pytest.mark.sweep
@pytest.mark.parametrize("target", FORMATS)
def test_every_value_of_every_property_comes_back(target, tmp_path):
    states = {
        state_of(block, default_properties(block, VERSION) | {key: value})
        for block in BLOCKS
        for key, each in known_properties(block, VERSION).items()
        for value in each.values
    }
    cells = {(n % 20, n // 400, n // 20 % 20): each for n, each in enumerate(sorted(states))}
    assert in_full(through_a_program(cells, target, tmp_path)) == in_full(cells)


def written(state, beside=None):
    """The state that the imported program gives to a block whose file states every property."""
    block = block_of(state)
    cells = {(0, 0, 0): state_of(block, default_properties(block) | properties_in(state))}
    structure = Structure.of(world_of(cells | ({(1, 0, 0): beside} if beside else {})))
    run = run_of(compile_text(import_structure(structure, "hut.schem").text))
    return cells_of(Structure.of(run.world))[0, 0, 0]


@pytest.mark.parametrize(
    "state",
    [
        "grass_block",
        "oak_stairs[facing=north,half=bottom,shape=straight]",
        "oak_slab[type=bottom]",
        "oak_slab[type=top,waterlogged=true]",
        "oak_log[axis=y]",
        "ladder[facing=north]",
        "oak_door[facing=north,half=lower,hinge=left,open=false]",
        "oak_sign[rotation=8]",
        "oak_fence[west=true]",
    ],
)
def test_only_the_defaults_that_tell_nothing_are_left_out(state):
    assert written(state) == state


def test_a_default_stays_if_an_export_would_fill_in_something_else():
    assert written("oak_fence", beside="stone") == "oak_fence[east=false]"
    assert written("tube_coral") == "tube_coral[waterlogged=true]"
    assert "persistent=false" in written("oak_leaves")


def test_what_the_file_leaves_open_is_left_to_the_export():
    structure = Structure.of(world_of({(0, 0, 0): "oak_fence", (1, 0, 0): "stone"}))
    assert "= OAK_FENCE\n" in import_structure(structure, "old.schematic").text


def test_the_states_are_in_the_json_of_a_run(tmp_path, capsys):
    cells = {(0, 0, 0): "ladder[facing=north,waterlogged=false]", (1, 0, 0): "oak_log[axis=x]"}
    program = tmp_path / "hut.vmp"
    assert main(["import", str(saved(cells, "schem", tmp_path)), "-o", str(program)]) == 0
    assert main(["run", str(program), "--json"]) == 0
    states = json.loads(capsys.readouterr().out)["states"]
    assert states == [[0, 0, 0, "facing=north"], [1, 0, 0, "axis=x"]]


def test_a_torch_that_an_export_would_move_is_named():
    structure = Structure.of(world_of({(0, 0, 0): "torch", (1, 0, 0): "stone"}))
    assert import_structure(structure, "hut.schem").losses == [
        "These have no floor, so an export hangs them on a wall: torch (1)."
    ]


def test_what_the_reader_left_out_is_named_once():
    structure = Structure.of(world_of({(0, 0, 0): "stone", (1, 0, 0): "create:shaft"}))
    changes = [
        Change(Kind.UNKNOWN_NUMBER, "253:0", 7),
        Change(Kind.UNKNOWN_BLOCK, "create:shaft", 1),
    ]
    imported = import_structure(replace(structure, changes=changes), "old.schematic")
    assert imported.text.count("253:0 (7)") == imported.text.count("create:shaft (1)") == 1


def test_a_state_that_the_game_lacks_is_named_and_the_rest_is_kept(tmp_path, capsys):
    cells = {(0, 0, 0): "oak_stairs[facing=up,half=top,mossy=true]", (1, 0, 0): "stone[axis=x]"}
    structure, file = Structure.of(world_of(cells)), tmp_path / "hut.schem"
    file.write_bytes(sponge.write(structure, structure.bounds, 3700))
    assert main(["import", str(file), "-o", "-"]) == 0
    program, said = capsys.readouterr()
    assert "= OAK_STAIRS[half=top]\n" in program and compile_text(program).diagnostics == []
    for lost in ("oak_stairs[facing=up] (1)", "oak_stairs[mossy=true] (1)", "stone[axis=x] (1)"):
        assert lost in said and lost.split()[0] in program

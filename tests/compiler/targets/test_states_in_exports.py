"""Exports keep every state, and no file holds one that its version of the game lacks."""

import random
from functools import cache
from itertools import product

import litemapy
import mcschematic
import nbtlib
import pytest

from compiler.exporting import Order, produce
from compiler.targets import TARGETS, Export, Target
from compiler.targets.releases import RELEASES
from compiler.text.source import Span
from compiler.world.chunks import World
from compiler.world.geometry import Box
from compiler.world.starting_worlds import terrain_of
from compiler.world.structure import Structure
from tests.compiler.targets.game_double import Game
from tests.compiler.targets.game_registry import every_state, is_valid, parts, registry, spelled
from tests.compiler.targets.schematic_support import FORMATS, exported, from_corner, world_of
from tests.support import codes, compile_text
from tests.support.sweeps import seeds

FOR_JAVA = ["datapack", *FORMATS]
EACH_TARGET = pytest.mark.parametrize("target", FOR_JAVA)
# The only states that have another spelling in another version.
RESPELLED = ("chain[", "iron_chain[", "creaking_heart[")


def played(output, version="1.21.11"):
    folder = "functions" if version.startswith("1.20") else "function"
    return Game(output.data, folder).type_the_build_command()


def read_by_others(output, target, folder, version="1.21.11"):
    """The cells that are not air, as seen from the lowest corner."""
    (path := folder / f"hut.{target}").write_bytes(output.data)
    if target == "datapack":
        cells = played(output, version).states
    elif target == "schem":
        loaded = mcschematic.MCSchematic(str(path))
        cells = {at: loaded.getBlockDataAt(at) for at in loaded.getStructure().getBlockStates()}
    elif target == "litematic":
        region = litemapy.Schematic.load(str(path)).regions["hut"]
        cells = {at: region[at].to_block_state_identifier() for at in region.block_positions()}
    else:
        root = nbtlib.load(path).unpack()
        palette = [state_in_nbt(entry) for entry in root["palette"]]
        cells = {tuple(block["pos"]): palette[block["state"]] for block in root["blocks"]}
    cells = {at: spelled(*parts(state)) for at, state in cells.items()}
    return from_corner({at: state for at, state in cells.items() if state != "air"})


def state_in_nbt(entry):
    block, *properties = entry.values()
    return spelled(block, dict(*properties))


def palette_in(output, target, folder, version):
    if target == "datapack":
        return {state for _, state in played(output, version).fills}
    (path := folder / "file").write_bytes(output.data)
    root = nbtlib.load(path)
    if target == "schem":
        states = root["Palette"]
    else:
        entries = (
            root["palette"] if target == "nbt" else root["Regions"]["hut"]["BlockStatePalette"]
        )
        states = map(state_in_nbt, entries.unpack())
    return {state.removeprefix("minecraft:") for state in states}


@cache
def states_of_all_versions():
    different = {str(registry(version)): version for version in RELEASES}.values()
    return sorted({state for version in different for state in every_state(version)} - {"air"})


def world_with_sources(states):
    """The source of each state is its number in the list, plus one."""
    world = World()
    for number, state in enumerate(states):
        block, _, properties = state.removesuffix("]").partition("[")
        mark = world.mark(block, Span(number + 1, number + 2), properties)
        world.put(number % 64, number // 4096 * 2, number // 64 % 64 * 2, mark)
    return world


def assert_valid_or_refused(states, version, target, folder):
    output = exported(world_with_sources(states), target, version)
    errors = [each for each in output.diagnostics if each.severity == "error"]
    refused = {states[each.span.start - 1]: each for each in errors}
    assert (output.data is None) == bool(refused)
    for state, reason in refused.items():
        assert not is_valid(state, version)
        name = parts(state)[0].replace("wall_torch", "torch").upper()
        assert version in reason.message and name in reason.message

    rest = [state for state in states if state not in refused]
    output = exported(world_with_sources(rest), target, version)
    written = palette_in(output, target, folder, version)
    assert [state for state in written if not is_valid(state, version)] == []
    # A torch may have found a wall.
    missing = [state for state in rest if state not in written and "torch" not in state]
    assert all(each.startswith(RESPELLED) and not is_valid(each, version) for each in missing)


@pytest.mark.parametrize(
    ("version", "target"), zip(["1.20.4", "1.21.4", "1.21.9", "26.3"], FOR_JAVA, strict=True)
)
def test_a_sample_of_states_is_valid_or_refused(version, target, tmp_path):
    states = states_of_all_versions()
    sample = [state for n, state in enumerate(states) if n % 97 == 0 or state.startswith(RESPELLED)]
    assert_valid_or_refused(sample, version, target, tmp_path)


# The check is the same code for all targets, so they take turns.
@pytest.mark.sweep
@pytest.mark.parametrize(
    ("version", "target"), zip(RELEASES, FOR_JAVA * len(RELEASES), strict=False)
)
def test_every_state_is_valid_or_refused(version, target, tmp_path):
    assert_valid_or_refused(states_of_all_versions(), version, target, tmp_path)


@pytest.mark.parametrize(
    ("state", "version", "expected"),
    [
        ("iron_chain[axis=x]", "1.21.8", "chain[axis=x]"),
        ("creaking_heart[active=true]", "26.1", "creaking_heart[creaking_heart_state=awake]"),
        ("creaking_heart[creaking_heart_state=uprooted]", "1.21.4", "creaking_heart[active=false]"),
    ],
)
def test_a_state_is_respelled_where_that_is_exact(state, version, expected):
    output = exported(world_with_sources([state]), "datapack", version)
    assert played(output).states == {(0, 0, 0): expected}
    assert output.lines[0].span == Span(1, 2)


def test_a_refused_state_says_which_version_has_it():
    [found] = exported(world_with_sources(["note_block[instrument=trumpet]"]), "nbt").diagnostics
    assert found.message == "In Minecraft 1.21.11, NOTE_BLOCK cannot have instrument=trumpet."
    assert "harp" in found.hint and "--minecraft 26.1" in found.hint


def test_a_new_target_gets_the_check_without_asking():
    world = world_of({(0, 0, 0): "crafter"})
    export = Export(Structure.of(world), world, "it", "1.20.4", True, lambda *_: None)
    target = Target("new", "", ".new", exporter="never.called:export")
    assert codes(target.export(export).diagnostics) == ["block-not-in-version"]


@EACH_TARGET
@pytest.mark.parametrize("seed", seeds(1, 10))
def test_other_readers_find_the_same_cells_and_states(seed, target, tmp_path):
    chance = random.Random(seed)
    blocks = [
        block for block, known in registry("1.21.11").items() if known and "torch" not in block
    ]

    def some_state():
        known = registry("1.21.11")[block := chance.choice(blocks)]
        return spelled(block, {name: chance.choice(values) for name, values in known.items()})

    cells = {tuple(chance.randint(-6, 6) for _ in "xyz"): some_state() for _ in range(600)}
    output = exported(world_of(cells), target)
    assert read_by_others(output, target, tmp_path) == from_corner(cells)


@EACH_TARGET
def test_what_was_left_open_is_filled_in(target, tmp_path):
    cells = {
        (0, 0, 0): ("stone", "stone"),
        (1, 0, 0): ("torch", "wall_torch[facing=east]"),
        (0, 0, 1): ("ladder", "ladder[facing=south]"),
        (3, 0, 0): ("oak_stairs[facing=east]", "oak_stairs[facing=east,shape=outer_left]"),
        (4, 0, 0): ("oak_stairs", "oak_stairs"),
        (6, 0, 0): ("conduit", "conduit[waterlogged=false]"),
    }
    output = exported(world_of({at: given for at, (given, _) in cells.items()}), target)
    assert read_by_others(output, target, tmp_path) == {at: new for at, (_, new) in cells.items()}


def test_a_data_pack_places_each_block_after_what_holds_it():
    cells = {
        (0, 0, 0): "torch",
        (1, 0, 0): "oak_stairs[facing=west,waterlogged=true]",
        (5, 2, 0): "stone",
        (5, 1, 0): "weeping_vines_plant",
        (5, 0, 0): "weeping_vines",
    }
    order = [parts(state)[0] for _, state in played(exported(world_of(cells), "datapack")).fills]
    assert order == ["stone", "oak_stairs", "wall_torch", "weeping_vines_plant", "weeping_vines"]


@pytest.mark.parametrize("target", [*FOR_JAVA, "scriptcraft"])
def test_what_a_mod_added_is_left_out_and_counted(target, tmp_path):
    cells = {(x, 0, 0): "create:cog[axis=x]" for x in (1, 2)} | {(0, 0, 0): "stone[mossy=true]"}
    output = exported(World(terrain_of("a.nbt", Structure.of(world_of(cells)))), target)
    blocks, states = output.diagnostics[:2]
    assert (
        (blocks.severity, blocks.code) == (states.severity, states.code) == ("warning", "left-out")
    )
    assert "create:cog (2)" in blocks.message and "stone[mossy=true] (1)" in states.message
    assert output.summary.startswith("1 block")
    if target in FOR_JAVA:
        assert read_by_others(output, target, tmp_path) == {(0, 0, 0): "stone"}


def test_a_build_of_a_mods_blocks_alone_is_refused():
    found = exported(world_of({(0, 0, 0): "create:cog"}), "schem").diagnostics
    assert codes(found) == ["left-out", "nothing-built"]


@pytest.mark.parametrize(("target", "room"), [*product(FORMATS, [384]), ("scriptcraft", 256)])
def test_a_build_that_is_too_tall_is_written_with_a_warning(target, room):
    fits, too_tall = (exported(world_of({(0, y, 0): "stone"}), target) for y in (room - 1, room))
    assert fits.diagnostics == [] and too_tall.content
    assert [(each.severity, each.code) for each in too_tall.diagnostics] == [
        ("warning", "too-tall")
    ]


@pytest.mark.parametrize("far", [(300, 0, 0), (-300, 0, 0), (2, 1, -300), (200, 0, 200)])
def test_the_near_part_of_a_long_fill_is_built(far):
    world, box = World(), Box.between((0, 0, 0), far)
    world.fill(box, world.mark("stone"))
    game = played(exported(world, "datapack"))
    assert len(game.states) == box.volume
    near = {cell for cell in game.states if max(map(abs, cell)) <= 160}
    game.fills = [(sides, s) for sides, s in game.fills if all(abs(n) <= 160 for n in ends(sides))]
    assert game.states.keys() == near


def ends(sides):
    return [side[at] for side in sides for at in (0, -1)]


def test_a_fill_within_the_loaded_area_stays_whole():
    world = World()
    world.fill(Box((-160, 0, 0), (160, 0, 0)), world.mark("stone"))
    assert len(exported(world, "datapack").lines) == 1


@pytest.mark.parametrize(
    ("name", "version", "hint"),
    [
        ("SULFUR", "26.3", "ends at Minecraft 26.1"),
        ("SULFUR_BRICK_STAIRS", "26.2", "ends at Minecraft 26.1"),
        ("SULFUR", "26.1.2", "Did you mean"),
        ("PLANK", "26.3", "Did you mean PLANKS?"),
    ],
)
def test_a_block_that_may_be_newer_than_our_list_gets_no_guess(name, version, hint):
    program = compile_text(f"function main() block b = {name} build b end function")
    [found] = produce(program, Order(TARGETS["datapack"], minecraft=version)).diagnostics
    assert hint in found.hint
    assert (found.fix is None) == ("Did you mean" not in found.hint)

"""From a file to a program, and a file as the world that a program starts in."""

import json
from dataclasses import replace

import pytest

from compiler import limits
from compiler.blocks import find_block, name_for
from compiler.blocks.tables import blocks_by_id
from compiler.importing import import_structure
from compiler.text.textfile import UnreadableError
from compiler.world.formats import read_structure
from compiler.world.starting_worlds import terrain_named
from compiler.world.structure import Structure
from tests.compiler.targets.schematic_support import (
    ASYMMETRIC,
    cells_of,
    saved,
    scattered,
    world_of,
)
from tests.support import codes, compile_text, run_of
from tui.cli import main

HUT = {(x, y, z): "stone" for x in range(3) for y in range(3) for z in (-1, 0) if x + z != 1}
HUT[1, 3, 0] = "glass"
BUILDS = {
    "hut": HUT,
    "few kinds": scattered(5),
    "as many kinds as letters": scattered(52),
    "one kind more": scattered(53),
    "every block": {(n % 70, 0, n // 70): id for n, id in enumerate(blocks_by_id())},
    "equal layers with a gap": {(0, y, 0): "dirt" for y in (*range(-20, 20), 22, 23)},
    "far apart": {(-9_000_000, 70, 5): "stone", (9_000_000, -9_000, 123_456): "air"},
}


def imported(cells):
    return import_structure(Structure.of(world_of(cells)), "hut.schem")


@pytest.mark.parametrize("name", BUILDS)
def test_the_program_builds_the_same_blocks_without_a_warning(name):
    compilation = compile_text(imported(BUILDS[name]).text)
    run = run_of(compilation)
    assert [*compilation.diagnostics, *run.diagnostics] == []
    assert cells_of(Structure.of(run.world)) == BUILDS[name]
    assert run.position == (0, 0, 0)


def test_equal_layers_are_one_drawing_in_a_repeat():
    text = imported(HUT).text
    assert text.count("build(top)") == 1
    assert "  repeat(3)\n    layer_0() up(1)  // stone\n  end repeat\n" in text
    assert "  build(top)\n    & s\n    s - s\n  end build\n" in text


def test_every_block_has_a_name_that_reaches_it():
    assert [id for id in blocks_by_id() if find_block(name_for(id).upper()) != id] == []


def test_what_is_lost_is_said():
    structure = Structure.of(world_of(ASYMMETRIC | {(9, 9, 9): "create:cogwheel"}))
    result = import_structure(replace(structure, entities=2, block_entities=1), "a\nb.nbt")
    assert result.losses == [
        "Left out: 1 block unknown to me: create:cogwheel (1).",
        "Left out: the contents of 1 block, such as chests and signs.",
        "Left out: the entities, such as animals and paintings (2).",
    ]
    assert result.blocks == 4 and compile_text(result.text).diagnostics == []
    assert all(f"// {loss}\n" in result.text for loss in result.losses)


def test_a_program_past_the_size_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "SOURCE_SIZE", len(imported(HUT).text) // 2)
    with pytest.raises(UnreadableError, match=r"would pass the limit.*craftbench build.*--world"):
        imported(HUT)


def test_a_file_without_known_blocks_is_refused():
    with pytest.raises(UnreadableError, match="no blocks"):
        imported({(0, 0, 0): "create:cogwheel"})


def test_a_structure_can_be_seen_as_a_world():
    world = Structure.of(world_of(ASYMMETRIC)).as_world()
    assert cells_of(Structure.of(world)) == ASYMMETRIC
    assert world.materials()["oak_log"] == 1


def test_the_import_command(tmp_path, capsys):
    program = tmp_path / "hut.vmp"
    assert main(["import", str(saved(HUT, "litematic", tmp_path)), "-o", str(program)]) == 0
    assert main(["run", str(program), "--json"]) == 0
    blocks = json.loads(capsys.readouterr().out)["blocks"]
    assert {(x, y, z): block for x, y, z, block in blocks} == HUT


def test_a_failed_import_leaves_the_old_program(tmp_path, capsys):
    program, damaged = tmp_path / "hut.vmp", saved(HUT, "schem", tmp_path)
    program.write_text("mine")
    damaged.write_bytes(damaged.read_bytes()[:-9])
    assert main(["import", str(damaged), "-o", str(program)]) == 2
    assert "damaged" in capsys.readouterr().err and program.read_text() == "mine"


def test_an_export_includes_the_file_that_the_program_started_in(tmp_path):
    start = ASYMMETRIC | {(0, 0, 0): "dirt"}
    world, program, result = saved(start, "schem", tmp_path), tmp_path / "a.vmp", tmp_path / "b"
    program.write_text("function main() block b = SAND build b right(40) build b end function")
    command = ["build", str(program), "--world", str(world), "--target", "schem"]
    assert main([*command, "-o", str(result)]) == 0
    assert cells_of(read_structure(result)) == start | {(0, 0, 0): "sand", (40, 0, 0): "sand"}


def test_a_file_world_is_terrain_and_not_the_work_of_the_program(tmp_path):
    terrain = terrain_named(saved(ASYMMETRIC, "litematic", tmp_path))
    world = run_of(compile_text("function main() up(1) end function"), terrain=terrain).world
    assert [world.block_at((0, y, 1)) for y in (2, 3)] == ["oak_log", "air"]
    assert world.bounds() is None


def test_a_comment_cannot_open_a_file(tmp_path):
    text = f"// world: {saved(HUT, 'schem', tmp_path)}\nfunction main() up(1) end function"
    assert codes(compile_text(text).diagnostics) == ["unknown-world"]

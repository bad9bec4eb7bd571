"""Block states in a run: turned calls, the other ways to run a program, and JSON."""

import json
from random import Random

import pytest

from compiler.blocks import name_for
from compiler.blocks.states import known_properties, properties_in, state_of
from compiler.blocks.tables import blocks_by_id
from compiler.blocks.turning import turned
from compiler.simulator.settings import Settings
from compiler.simulator.speed.code_cache import CodeCache
from compiler.text.source import Span
from tests.support import ROOT, compile_file, compile_text, run_of
from tui.cli import main


def whole_states(world):
    cells = [(x, y, z) for x, y, z, _ in world.changes()]
    return {cell: state_of(world.block_at(cell), world.properties_at(cell)) for cell in cells}


def random_material(random):
    block = random.choice([each for each in blocks_by_id() if known_properties(each)])
    known = known_properties(block)
    given = {key: random.choice(known[key].values) for key in known if random.random() < 0.8}
    return f'"{state_of(name_for(block), given)}"'


def turned_build(seed, turns):
    """Builds the same thing inside this many calls, each of which turns right."""
    random = Random(seed)
    lines = [
        f"place {random.choice('113')} {random.choice(['kind', random_material(random)])} {way}."
        for way in random.choices(["forward", "left", "back", "right"], k=12)
    ]
    text = f"""
        function main call turn({turns}; {random_material(random)}). endfunction
        function turn(int more; block kind)
          if more > 0 then call turn(more - 1; kind) right. return. endif
          do 3 times {" ".join(lines)} step 3 up. enddo
        endfunction"""
    return whole_states(run_of(compile_text(text, "ml8")).world)


@pytest.mark.parametrize("seed", range(20))
def test_a_turned_call_turns_cells_and_states_and_four_turns_change_nothing(seed):
    straight = turned_build(seed, 0)
    once = {(-z, y, x): turned(state, 1) for (x, y, z), state in straight.items()}
    assert any(map(properties_in, straight.values()))
    assert turned_build(seed, 1) == once
    assert turned_build(seed, 4) == straight


def test_recording_and_blaming_give_the_same_states():
    compilation = compile_file(ROOT / "tests/programs/ml8/states/turned.ml8")
    entry, everything = compilation.entry(), Span(0, len(compilation.source.text))
    wanted = whole_states(run_of(compilation).world)
    assert whole_states(compilation.record(entry).run.world) == wanted
    assert whole_states(compilation.world_blaming(entry, Settings(), everything)) == wanted


def test_the_code_cache_notices_a_changed_state():
    cache = CodeCache()
    for axis in "xz":
        program = compile_text(f"function main() build OAK_LOG[axis={axis}] end function")
        assert list(run_of(program, code_cache=cache).world.states()) == [(0, 0, 0, f"axis={axis}")]


def test_json_has_a_cell_that_differs_only_in_its_state(tmp_path, capsys):
    path = tmp_path / "snow.vmp"
    path.write_text("function main() down(1) build GRASS_BLOCK[snowy=true] end function")
    main(["run", str(path), "--world", "flat", "--json"])
    answer = json.loads(capsys.readouterr().out)
    assert (answer["blocks"], answer["states"]) == ([], [[0, -1, 0, "snowy=true"]])

    main(["run", str(tmp_path / "missing.vmp"), "--json"])
    assert json.loads(capsys.readouterr().out)["states"] == []

"""Programs just within the limits go through every phase, and work in the real engines."""

import pytest

from compiler.text.diagnostics import has_errors
from tests.compiler.targets.csharp_support import assert_all_agree
from tests.compiler.targets.game_double import Game
from tests.compiler.targets.programs_for_targets import (
    sweeping,
)
from tests.compiler.targets.robot_support import assert_agrees
from tests.compiler.targets.scriptcraft_server import Server
from tests.compiler.targets.turtle_jobs import built
from tests.support import blocks_of, codes, compile_text, run_of
from tests.support.every_phase import through_every_phase
from tests.support.extremes import CHAINED, NESTED, RECURSIVE, language_in

PROGRAMS = {
    **{name: shape(64) for name, shape in NESTED.items()},
    # Duktape, which stands in for ScriptCraft's engine, allows 10,000 calls with its own.
    **{name: shape(9_990) for name, shape in RECURSIVE.items()},
    **{name: shape(1_000) for name, shape in CHAINED.items() if name.endswith("terms")},
    "ml8/else-ifs": CHAINED["ml8/else-ifs"](1_000),
}


# `make test` takes one of each kind of shape, spread over the targets.
QUICK = {
    *("vmp/repeat", "vmp/brackets", "vmp/depth", "ml8/if", "ml8/calls", "komet/for", "komet/lists"),
    *("komet/depth", "mocca/functions", "gameparser/switch", "gameparser/terms"),
}


@pytest.mark.parametrize("name", sweeping(PROGRAMS, lambda name: name not in QUICK))
def test_every_phase_and_target_takes_it(name):
    compilation = compile_text(PROGRAMS[name], language_in(name))
    run = run_of(compilation)
    blocks = blocks_of(run)
    assert (run.output, blocks) in [("7\n", {}), ("", {(0, 7, 0): "stone"})]
    outputs = through_every_phase(compilation, max_steps=100_000)
    assert outputs.keys() >= set(compilation.language.targets)
    for target, output in outputs.items():
        if blocks or target in compilation.language.targets:
            assert output.content and not has_errors(output.diagnostics), target
        else:
            assert codes(output.diagnostics)[-1] == "nothing-built", target
    if blocks:
        assert Game(outputs["datapack"].data).type_the_build_command().blocks == blocks
    if plugin := outputs.get("scriptcraft"):
        command = plugin.instructions[-1].partition("/js ")[2]
        assert list(Server(plugin.text).chat(command).blocks) == [(0, 7, 0)]
    if "computercraft" in outputs:
        assert built(compilation).changes == blocks
    if "opencomputers" in outputs:
        assert_agrees(compilation)


def test_the_c_sharp_compiler_takes_them(tmp_path):
    compilations = [compile_text(text, language_in(name)) for name, text in PROGRAMS.items()]
    assert_all_agree([each for each in compilations if "csharp" in each.language.targets], tmp_path)

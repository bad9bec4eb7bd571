"""Programs just within the limits go through every phase, and work in the real engines."""

import pytest

from tests.compiler.targets.csharp_support import assert_all_agree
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


@pytest.mark.parametrize("name", PROGRAMS)
def test_every_phase_and_target_takes_it(name):
    compilation = compile_text(PROGRAMS[name], language_in(name))
    run = run_of(compilation)
    assert run.output == "7\n" or blocks_of(run) == {(0, 7, 0): "stone"}
    outputs = through_every_phase(compilation, max_steps=100_000)
    for output in outputs.values():
        assert output.content or codes(output.diagnostics)[-1] == "nothing-built"
    if plugin := outputs.get("scriptcraft"):
        command = plugin.instructions[-1].partition("/js ")[2]
        assert list(Server(plugin.text).chat(command).blocks) == [(0, 7, 0)]
    if "computercraft" in outputs:
        built(compilation)
    if "opencomputers" in outputs:
        assert_agrees(compilation)


def test_the_c_sharp_compiler_takes_them(tmp_path):
    compilations = [compile_text(text, language_in(name)) for name, text in PROGRAMS.items()]
    assert_all_agree([each for each in compilations if "csharp" in each.language.targets], tmp_path)

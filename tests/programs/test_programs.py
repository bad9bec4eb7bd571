"""The one runner for test programs in all the languages. See `expectations.py`."""

from pathlib import Path

import pytest

from compiler import limits
from compiler.languages import ENDINGS
from compiler.simulator.terminal import ScriptedTerminal
from compiler.text.diagnostics import Diagnostic
from compiler.world.starting_worlds import terrain_named
from tests.programs.expectations import read_expectations
from tests.support import blocks_of, compile_file, compile_text, run_of

FOLDER = Path(__file__).parent
PROGRAMS = [
    pytest.param(path, id=path.relative_to(FOLDER).as_posix())
    for language, endings in ENDINGS.items()
    for path in sorted((FOLDER / language).rglob(f"*{endings[0]}"))
]


def outcome(compilation, expected):
    """The run, if it got that far, and every diagnostic."""
    if not compilation.ok:
        return None, compilation.diagnostics
    call = expected.given.get("call")
    if isinstance(problem := compilation.entry(call), Diagnostic):
        return None, [*compilation.diagnostics, problem]
    max_steps = int(expected.given.get("max-steps", limits.STEPS))
    terrain = terrain_named(expected.given["world"]) if "world" in expected.given else None
    run = run_of(
        compilation,
        call,
        max_steps=max_steps,
        terrain=terrain,
        terminal=ScriptedTerminal(expected.input),
    )
    return run, [*compilation.diagnostics, *run.diagnostics]


@pytest.mark.parametrize("optimize", [True, False], ids=["optimized", "plain"])
@pytest.mark.parametrize("path", PROGRAMS)
def test_program_does_what_it_expects(path, optimize):
    compilation = compile_file(path, optimize=optimize)
    source = compilation.source
    expected = read_expectations(source.text)
    assert expected.count, "a test program has to expect something"

    run, diagnostics = outcome(compilation, expected)

    diagnostics = sorted(diagnostics, key=lambda each: each.span.start)
    assert [
        (source.line_of(each.span.start), each.severity, each.code) for each in diagnostics
    ] == [(each.line, each.severity, each.code) for each in expected.diagnostics]
    for found, wanted in zip(diagnostics, expected.diagnostics, strict=True):
        assert wanted.text in (None, source[found.span])
        for words in wanted.hints:
            assert words in f"{found.message} {found.hint}"
    assert (blocks_of(run) if run else {}) == expected.blocks
    assert (run.output if run else "") == expected.output
    if expected.position:
        assert run.position == expected.position


@pytest.mark.parametrize("path", PROGRAMS)
def test_each_offered_fix_removes_its_diagnostic(path):
    compilation = compile_file(path)
    for diagnostic in compilation.diagnostics:
        if diagnostic.fix:
            mended = diagnostic.fix.applied_to(compilation.source.text)
            left = compile_text(mended, compilation.language.name).diagnostics
            same = (diagnostic.code, diagnostic.message, diagnostic.span.start)
            assert same not in [(each.code, each.message, each.span.start) for each in left]

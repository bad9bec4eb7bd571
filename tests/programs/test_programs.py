"""The one runner for test programs in all the languages. See `expectations.py`."""

from dataclasses import replace
from pathlib import Path

import pytest

from compiler import limits
from compiler.languages import ENDINGS
from compiler.pipeline import Compilation
from compiler.simulator.terminal import ScriptedTerminal
from compiler.text.diagnostics import Diagnostic
from compiler.world.starting_worlds import terrain_named
from tests.programs.expectations import read_expectations
from tests.support import blocks_of, compile_file, run_of

FOLDER = Path(__file__).parent
PATHS = [
    path
    for language, endings in ENDINGS.items()
    for path in sorted((FOLDER / language).rglob(f"*{endings[0]}"))
]
PROGRAMS = [pytest.param(path, id=path.relative_to(FOLDER).as_posix()) for path in PATHS]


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
    if expected.states:
        assert {(x, y, z): state for x, y, z, state in run.world.states()} == expected.states
    if expected.position:
        assert run.position == expected.position


def complaints(compilation):
    line_of = compilation.source.line_of
    return [(line_of(each.span.start), each.message) for each in compilation.diagnostics]


def test_each_offered_fix_removes_its_diagnostic():
    offers = [
        (compilation, diagnostic)
        for compilation in map(compile_file, PATHS)
        for diagnostic in compilation.diagnostics
        if diagnostic.fix
    ]
    assert len(offers) > 100
    for compilation, diagnostic in offers:
        source = compilation.source
        mended = replace(source, text=diagnostic.fix.applied_to(source.text))
        before, after = (
            complaints(compilation),
            complaints(Compilation(mended, compilation.language)),
        )
        complaint = source.line_of(diagnostic.span.start), diagnostic.message
        assert after.count(complaint) < before.count(complaint), (source.name, diagnostic)


def test_no_program_is_overlooked():
    """A file in the wrong folder, or with the wrong ending, would never be run."""
    texts = {path: path.read_bytes() for path in FOLDER.glob("*/**/*.*") if path.suffix != ".pyc"}
    assert {path for path, text in texts.items() if b"expect " in text} == set(PATHS)

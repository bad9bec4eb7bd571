"""Every code is explained, and every example does what its explanation says."""

import re

import pytest

from compiler.exporting import Order, produce
from compiler.languages import ENDINGS, language_named
from compiler.pipeline import Compilation
from compiler.simulator.settings import Settings
from compiler.simulator.terminal import ScriptedTerminal
from compiler.targets import TARGETS
from compiler.teaching.explanations import explanation_of, explanations
from compiler.teaching.explanations.example import written_out
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source
from tests.support import ROOT, codes
from tests.support.diagnostic_codes import all_codes, codes_in

WITHOUT_A_PROGRAM = {
    "left-out": "only a file of blocks causes it",
    "internal-error": "only a bug in craftbench causes it",
    "still-running": "it depends on the clock, and is gone when the run ends",
    "process-stopped": "only something outside craftbench causes it",
    "wrong-usage": "the command is at fault, so its example is a command",
    "no-target": "the command is at fault, so its example is a command",
}
PROGRAMS = {
    (code, language): example
    for code, explanation in explanations().items()
    for language, example in explanation.examples.items()
    if not example.is_command
}


def diagnostics_of(program, example, folder):
    source = Source(written_out(program), "example", folder)
    compilation = Compilation(source, language_named(example.language), example.optimize)
    if example.target:
        order = Order(TARGETS[example.target], minecraft=example.minecraft)
        return produce(compilation, order).diagnostics
    found = compilation.diagnostics
    if not compilation.ok:
        return found
    entry = compilation.entry()
    if isinstance(entry, Diagnostic):
        return [*found, entry]
    settings = Settings(max_steps=example.max_steps, terminal=ScriptedTerminal(example.input))
    if example.recorded:
        return [*found, *compilation.record(entry, settings).run.diagnostics]
    return [*found, *compilation.run(entry, settings).diagnostics]


def test_the_codes_in_the_source_are_exactly_those_that_are_explained():
    assert all_codes() == set(explanations())


def test_every_code_that_a_program_can_cause_has_a_program():
    assert set(explanations()) - {code for code, _ in PROGRAMS} == set(WITHOUT_A_PROGRAM)


@pytest.mark.parametrize(("code", "language"), PROGRAMS)
def test_the_wrong_program_gives_the_code_and_the_corrected_one_nothing(code, language, tmp_path):
    example = PROGRAMS[code, language]
    for name, text in example.files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    expected = {code, "step-limit"} if code == "endless-loop" else {code}
    assert set(codes(diagnostics_of(example.wrong, example, tmp_path))) == expected
    assert diagnostics_of(example.corrected, example, tmp_path) == []


@pytest.mark.parametrize("language", ENDINGS)
def test_a_language_gets_its_own_example_or_else_borrows_one(language):
    for code in {code for code, _ in PROGRAMS}:
        example = explanation_of(code).example_for(language)
        assert (example.language == language) == ((code, language) in PROGRAMS), code


def test_a_code_that_nobody_has_explained_gets_a_plain_notice():
    explanation = explanation_of("brand-new")
    assert (explanation.code, explanation.title) == ("brand-new", "No explanation yet")
    assert explanation.example_for("vmp") is None


def test_each_text_has_two_to_four_sentences():
    for each in explanations().values():
        assert 2 <= len(re.findall(r"\.(?: [A-Z]|$)", each.text)) <= 4, each.code


def test_no_shared_text_names_a_language():
    paths = list((ROOT / "compiler/teaching/explanations").glob("*.toml"))
    any_name = re.compile(rf"\b({'|'.join(ENDINGS)})\b", re.IGNORECASE)
    assert paths
    assert [path.name for path in paths if any_name.search(path.read_text("utf-8"))] == []


def test_the_scan_follows_variables_and_keywords():
    text = "def f(x):\n c = 'a' if x else 'b'\n error(c)\n Fault(code='c')\n Diagnostic(x, 'd')"
    assert codes_in(text) == {"a", "b", "c", "d"}


@pytest.mark.parametrize("code", ["passed_in", "f'bad-{passed_in}'", "TABLE[0]"])
def test_the_scan_refuses_a_code_that_it_cannot_trace(code):
    with pytest.raises(AssertionError, match="cannot tell"):
        codes_in(f"def f(passed_in):\n warning({code}, 'Oh.')")

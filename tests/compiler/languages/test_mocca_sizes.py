"""Big programs work, and broken ones always get an answer."""

import pytest

from compiler import limits
from tests.support import ROOT, codes, compile_text, run_of


def compiled(commands):
    return compile_text(f"let x in begin x assignment 0 followed by {commands} end", "mocca")


@pytest.mark.parametrize(
    ("commands", "output"),
    [
        ("print x" + " add 1" * 1000, "1000\n"),
        ("x assignment x add 1 followed by " * 1000 + "print x", "1000\n"),
        ("while x is 0 begin " * 64 + "x assignment 1" + " end" * 64 + " print x", "1\n"),
        ("let function F begin " * 63 + "print x" + " end in begin call F end" * 63, "0\n"),
        ("let y in " * limits.NESTING + "print x", "0\n"),
    ],
    ids=["terms", "commands", "loops", "functions", "lets"],
)
def test_big_programs_run(commands, output):
    assert run_of(compiled(commands)).output == output


@pytest.mark.parametrize(
    "commands",
    ["begin " * 65 + "print x" + " end" * 65, "let y in " * 3000 + "print x"],
    ids=["blocks", "lets"],
)
def test_deeper_nesting_names_the_limit(commands):
    assert codes(compiled(commands).diagnostics) == ["nesting-limit"]


def test_a_program_cut_off_anywhere_is_an_error():
    text = (ROOT / "examples/mocca/fibonacci.mocca").read_text("utf-8").rstrip()
    for length in range(0, len(text), 3):
        assert not compile_text(text[:length], "mocca").ok


def test_a_word_offered_for_a_symbol_stands_apart():
    program = compiled("print x;print x")
    [slip] = program.diagnostics
    assert (
        run_of(compile_text(slip.fix.applied_to(program.source.text), "mocca")).output == "0\n0\n"
    )


@pytest.mark.parametrize("body", ["print x followed by", "print x followed by\n", "", "\n"])
def test_a_slip_before_an_end_is_one_error_in_a_long_program(body):
    program = compiled(f"if x is 1 begin {body} end\n" + "print x followed by\n" * 200 + "print x")
    [slip] = program.diagnostics
    assert program.source.line_of(slip.span.start) == 1

"""Input just within a limit works; input past it gets a diagnostic that names the limit."""

import threading
from itertools import count

import pytest

from compiler import limits
from compiler.simulator import meter
from compiler.simulator.errors import Cancelled
from compiler.teaching.phases import LISTINGS
from tests.support import blocks_of, codes, compile_text, extremes, run_of
from tests.support.sweeps import swept


def main(body):
    return f"function main()\n int nn = 1\n block b = STONE\n {body}\n up(nn) build b end function"


def nested_loops(depth):
    return main("repeat(1) " * depth + "nn = nn + 1 " + "end repeat " * depth)


def nested_brackets(depth):
    return main("nn = " + "(1 + " * depth + "nn" + ")" * depth)


def long_sum(terms):
    return main("nn = " + " + ".join(["nn"] * terms))


def else_ifs(branches):
    chain = "".join(f"else-if (nn + {n} = {branches}) nn = {n} end if\n" for n in range(branches))
    return main(f"if (nn = 0) end if {chain}")


def long_condition(terms):
    guarded = " OR ".join(["nn = 0"] * terms + ["nn = 1", "1 / (nn - 1) = 0"])
    return main(f"if (nn = 5) end if else-if ({guarded}) nn = 7 end if else nn = 9 end else")


@pytest.mark.parametrize("optimize", [True, *swept([False])])
@pytest.mark.parametrize(
    ("text", "height"),
    [
        (nested_loops(64), 2),
        (nested_brackets(64), 65),
        (long_sum(limits.EXPRESSION_LENGTH), limits.EXPRESSION_LENGTH),
        (else_ifs(1000), 999),
        (long_condition(1000), 7),
    ],
    ids=["loops", "brackets", "sum", "else-ifs", "condition"],
)
def test_large_programs_work_in_every_phase(text, height, optimize):
    compilation = compile_text(text, optimize=optimize)
    assert blocks_of(run_of(compilation)) == {(0, height, 0): "stone"}
    assert all(listing(compilation) for listing in LISTINGS.values())


@pytest.mark.parametrize(
    ("text", "code", "named"),
    [
        (nested_loops(65), "nesting-limit", "64"),
        (nested_brackets(65), "nesting-limit", "64"),
        (main("nn = " + "(" * 20_000), "nesting-limit", "64"),
        (long_sum(6000), "expression-limit", "5,000"),
        (main("nn = " + "-" * 6000 + "1"), "expression-limit", "5,000"),
        (" " * (limits.SOURCE_SIZE + 1), "source-limit", "2 MB"),
    ],
    ids=["loops", "brackets", "unclosed", "sum", "signs", "source"],
)
def test_text_past_a_limit_is_refused(text, code, named):
    [diagnostic] = compile_text(text).diagnostics
    assert diagnostic.code == code
    assert named in diagnostic.message


@pytest.mark.parametrize("optimize", [True, False])
def test_a_world_past_its_limit_stops_the_run(optimize):
    text = main("repeat(1000000) build b right(16) end repeat")
    assert codes([run_of(compile_text(text, optimize=optimize)).failure]) == ["world-limit"]


def test_a_loop_that_became_one_box_still_counts_its_steps():
    compilation = compile_text(main("repeat(500) build b up(1) end repeat"))
    assert run_of(compilation, max_steps=501).failure is None
    assert run_of(compilation, max_steps=500).failure.code == "step-limit"


def test_a_run_can_be_cancelled():
    unwanted = threading.Event()
    unwanted.set()
    with pytest.raises(Cancelled):
        run_of(compile_text(main("repeat(19000000) end repeat")), is_cancelled=unwanted.is_set)


@pytest.mark.parametrize(
    ("text", "language"),
    [
        (extremes.ml8('do 19000000 times place 9000 "stone" up. origin. enddo'), "ml8"),
        (f"a = {'9' * 9000} while a != [] {{ b = a * a / a }}", "gameparser"),
        ('a = "x" * 90000 b = "x" * 90000 while a == b { }', "gameparser"),
    ],
    ids=["fills", "numbers", "strings"],
)
def test_slow_steps_run_out_of_time(text, language, monkeypatch):
    # A clock that gains ten seconds whenever it is read.
    monkeypatch.setattr(meter, "thread_time", count(step=10).__next__)
    monkeypatch.setattr(meter, "monotonic", count().__next__)
    failure = run_of(compile_text(text, language)).failure
    assert failure.code == "step-limit"
    assert "60 seconds" in failure.message


def test_hundreds_of_functions_can_call_each_other():
    chain = "".join(f"def f{n}() {{ 1 + f{n + 1}() }}\n" for n in range(450))
    text = f"{chain}def f450() {{ 0 }}\nwrite(f0())"
    assert run_of(compile_text(text, "gameparser")).output == "450\n"

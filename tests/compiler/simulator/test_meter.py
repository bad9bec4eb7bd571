"""Depth and steps are exact, and nothing runs for long without meeting a limit."""

from itertools import count

import pytest

from compiler import limits
from compiler.simulator import machine, meter
from compiler.simulator.errors import Cancelled
from compiler.simulator.terminal import ScriptedTerminal
from tests.support import compile_text, extremes, run_of

ROBOT = 'ff ["robot"] forward(n);\n'


def failure_of(text, language, call=None, **settings):
    return run_of(compile_text(text, language), call, **settings).failure


@pytest.mark.parametrize("name", extremes.RECURSIVE)
def test_ten_thousand_nested_calls_pass_and_one_more_fails(name):
    shape, language = extremes.RECURSIVE[name], extremes.language_in(name)
    assert failure_of(shape(limits.CALL_DEPTH), language) is None
    assert failure_of(shape(limits.CALL_DEPTH + 1), language).code == "depth-limit"


def test_a_starting_call_with_arguments_is_one_of_the_calls():
    text = extremes.RECURSIVE["vmp/depth"](1)
    assert failure_of(text, "vmp", "dive(10000)") is None
    assert failure_of(text, "vmp", "dive(10001)").code == "depth-limit"


@pytest.mark.parametrize(("depth", "code"), [(10_000, None), (10_001, "depth-limit")])
def test_the_depth_is_exact_after_earlier_dives_loops_and_reads(depth, code):
    dive = "def dive(n) { for i in [1, 2] { } if n == 9990 { read() } if n > 1 { dive(n - 1) } }"
    text = f"{dive} dive(9999) dive(5) dive(10000) dive({depth})"
    failure = failure_of(text, "gameparser", terminal=ScriptedTerminal("abc"))
    assert (failure and failure.code) == code


def test_steps_are_exact_near_the_deepest_call():
    text = "def dive(n) { if n > 1 { dive(n - 1) } else { for i in (1..999) { } } } dive(9997)"
    steps = 1 + 9997 + 999
    assert failure_of(text, "gameparser", max_steps=steps) is None
    assert failure_of(text, "gameparser", max_steps=steps - 1).code == "step-limit"


@pytest.fixture
def impatient(monkeypatch):
    """Every look at the meter finds that an endless loop has had its time."""
    monkeypatch.setattr(meter, "monotonic", count().__next__)
    monkeypatch.setattr(machine, "_SECONDS_FOR_AN_ENDLESS_LOOP", 0)


@pytest.mark.parametrize(
    ("language", "text", "loop"),
    [
        ("komet", f"{ROBOT}forever do forward(1); end", "forever"),
        (
            "komet",
            "func f() do return 1; end forever do for i in 1..9 do break; end f(); end",
            "forever",
        ),
        ("komet", "for i in 1..99999999 do end", "for"),
        ("vmp", extremes.vmp("repeat(99999999) nn = nn + 1 end repeat"), "repeat"),
        ("ml8", extremes.ml8("do 99999999 times using i nn = i. enddo"), "do"),
        ("mocca", extremes.mocca("while nn less than 2 begin print nn end"), "while"),
        ("gameparser", 'n = 1 s = "" while n != 5 { s = s + "ha" }', "while"),
        ("gameparser", "for i in (1..99999999) { }", "for"),
    ],
)
def test_a_loop_that_cannot_end_is_stopped_early(impatient, language, text, loop):
    failure = failure_of(text, language)
    assert (failure.code, failure.span.start) == ("step-limit", text.index(loop))
    assert "cannot end within the limit of 20,000,000 steps" in failure.message


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("komet", "define n := 0; forever do n := n + 1; if n = 999 do break; end end"),
        ("komet", "func f() do for i in 1..99999999 do if i = 999 do return; end end end f();"),
        ("komet", "for i in 1..999 do end"),
        (
            "komet",
            "define n := 0; case do (n = 999) break; anywherein forever do n := n + 1; end end",
        ),
        (
            "mocca",
            extremes.mocca(
                "while nn less than 999 begin call F end",
                "function F begin call G end and function G begin nn assignment nn add 1 end and",
            ),
        ),
        ("gameparser", "a = [0] b = [999] while a != b { a[0] = a[0] + 1 }"),
        ("gameparser", "a = [0] while a[0] < 999 { a[0] = a[0] + 1 }"),
    ],
)
def test_a_loop_that_can_end_is_left_to_finish(impatient, language, text):
    assert failure_of(text, language) is None


def test_a_loop_that_reads_is_left_alone(impatient):
    text = "def ask() { read() } while true { ask() }"
    assert failure_of(text, "gameparser", terminal=ScriptedTerminal("abcde")).code == "end-of-input"


def test_a_long_list_of_objects_is_subtracted_at_once():
    text = """prop P { init() { x = 1 } }
    p = P.new()
    write(([P.new()] * 100000 - [P.new()] * 100000).len)
    write(([[1]] * 100000 - [[1, 2]] * 100000).len)
    write(str([p, 1, true, [1], [2], "1", P.new()] - [p, 1, [2]]))"""
    run = run_of(compile_text(text, "gameparser"))
    assert run.output == '100000\n100000\n[true, [1], "1", <P>]\n'


@pytest.mark.parametrize(
    ("language", "before", "slow"),
    [
        ("gameparser", f"a = {'9' * 900} b = a - 1", "c = a / b"),
        ("gameparser", f"a = {'9' * 900} b = a - 1", "c = a % b"),
        ("gameparser", 'a = "x" * 9000 b = "x" * 9000', "c = a == b"),
        ("gameparser", 'a = "x" * 9000 b = "x" * 9000', "c = a < b"),
        ("gameparser", "a = [1] * 900", "c = a - a"),
    ],
    ids=["divide", "modulo", "equal", "less", "subtract"],
)
def test_an_operation_that_can_be_slow_asks_the_meter(monkeypatch, language, before, slow):
    """No step is taken after the printing, so only the operation itself can notice."""

    class Loud(ScriptedTerminal):
        has_printed = False

        def write(self, text):
            self.has_printed = True

    monkeypatch.setattr(meter, "monotonic", count().__next__)
    terminal = Loud()
    settings = {"terminal": terminal, "is_cancelled": lambda: terminal.has_printed}
    with pytest.raises(Cancelled):
        failure_of(f"{before} write(1) {slow}", language, **settings)


@pytest.mark.parametrize(
    "where", ["compiler.simulator.run.translate", "compiler.simulator.tables.counting"]
)
def test_memory_can_run_out_before_or_during_the_run(monkeypatch, where):
    def refuse(*_):
        raise MemoryError

    compilation = compile_text("for i in 1..2 do end", "komet")
    entry = compilation.entry()
    assert compilation.optimized
    with monkeypatch.context() as patch:
        patch.setattr(where, refuse)
        failure = compilation.run(entry).failure
    assert failure.code == "memory-limit"

"""A loop that nothing can end gets a warning, and no other loop does."""

import pytest

from compiler.simulator.settings import Settings
from tests.support import compile_text

ROBOT = 'ff ["robot"] forward(n);\n'


def mocca(commands, declarations="i"):
    return f"let {declarations} in begin {commands} end"


def watched(rule, loop):
    return f"define n := 0; func bump() do n := n + 1; end case do {rule} anywherein {loop} end"


ENDLESS = [
    ("komet", ROBOT + "forever do forward(1); end"),
    ("komet", "forever do for i in 1..3 do break; end end"),
    ("komet", "func f() do return 1; end forever do f(); end"),
    ("komet", watched("(n = 3) continue;", "forever do bump(); end")),
    ("komet", watched("(n = 3) break;", "forever do define m := n; m := m; end")),
    ("komet", "forever do " + watched("(n = 3) continue;", "bump();") + " end"),
    ("mocca", mocca("while 1 is 1 begin i assignment 1 end")),
    ("mocca", mocca("i assignment 0 followed by while i less than 9 begin print i end")),
    ("gameparser", "while true { }"),
    ("gameparser", "while not false and 1 < 2 { }"),
    ("gameparser", 's = "" while true { s = s + "ha" }'),
    ("gameparser", "def greet() { 1 } i = 0 n = 5 + 5 while i < n { greet() }"),
    ("gameparser", '$on = "yes" while $on == "yes" { x = 1 }'),
    ("gameparser", "event cave { run { i = 0 while i != 3 { j = i + 1 } } } load(cave)"),
    ("gameparser", "def f() { i = 1 } i = 0 while i == 0 { f() }"),
]

MAY_END = [
    ("komet", ROBOT + "forever do if not forward(1) do break; end end"),
    ("komet", "forever do for i in 1..3 do return; end end"),
    ("komet", "func f() do forever do return 1; end end print(f());"),
    ("komet", watched("(n = 3) break;", "forever do n := n + 1; end")),
    ("komet", watched("(n = 3) break;", "forever do bump(); end")),
    ("komet", watched("(n = 3) return; break;", "forever do bump(); end")),
    ("komet", "forever do " + watched("(n = 3) continue;", "break;") + " end"),
    ("komet", "forever do " + watched("(n = 1) return; break;", "bump();") + " end"),
    ("mocca", mocca("while 1 is 1 begin return 1 end")),
    ("mocca", mocca("i assignment 9 followed by while i less than 9 begin print i end")),
    ("mocca", mocca("i assignment 0 followed by while i is 0 begin i assignment 1 end")),
    (
        "mocca",
        mocca(
            "i assignment 0 followed by while i is 0 begin call f end",
            "i and function f begin i assignment 1 end",
        ),
    ),
    ("gameparser", "while false { }"),
    ("gameparser", "while 1 { }"),
    ("gameparser", "while 1 == true { }"),
    ("gameparser", "while true { write(read()) }"),
    ("gameparser", "def ask() { read() } event e { run { ask() } } while true { load(e) }"),
    ("gameparser", "while true { switch(1) case(1) { break } }"),
    ("gameparser", "while true { not_written_yet() }"),
    ("gameparser", "n = 2 while true { n = n * n }"),
    ("gameparser", "i = 0 if true { i = 5 } while i == 0 { }"),
    ("gameparser", "def stop() { $on = false } $on = true while $on { stop() }"),
    ("gameparser", "def stop() { $on = false } $on = true stop() while $on { }"),
    ("gameparser", "items = [1] while items.len > 0 { items.remove() }"),
]


def warnings_and_failure(language, text):
    compilation = compile_text(text, language)
    assert compilation.ok, compilation.diagnostics
    failure = compilation.run(compilation.entry(), Settings(max_steps=500)).failure
    warnings = [each for each in compilation.diagnostics if each.code == "endless-loop"]
    return warnings, failure and failure.code


@pytest.mark.parametrize(("language", "text"), ENDLESS)
def test_an_endless_loop_is_named_and_really_meets_the_step_limit(language, text):
    [warning], failure = warnings_and_failure(language, text)
    assert text[slice(*warning.span)] in ("forever", "while")
    assert failure == "step-limit"


@pytest.mark.parametrize(("language", "text"), MAY_END)
def test_a_loop_with_a_way_out_gets_no_warning(language, text):
    assert warnings_and_failure(language, text)[0] == []


def test_the_hint_names_the_variables_that_never_change():
    [warning] = compile_text("i = 0 n = 3 while i < n { write(i) }", "gameparser").diagnostics
    assert warning.hint.endswith("never changes i or n.")

"""Users' Lua libraries: how values cross, and what the sandbox refuses."""

import itertools

import pytest

from compiler.simulator.errors import Cancelled
from compiler.simulator.settings import Settings
from tests.support import compile_file, run_of

SLOW_MATCH = 'return (("a"):rep(60)):find(("a*"):rep(40) .. "b")'


@pytest.fixture
def run(tmp_path):
    def run(body, statements="print(f());", library="function f(x)\n%s\nend", **settings):
        (tmp_path / "lib.lua").write_text(library % body, "utf-8")
        path = tmp_path / "main.komet"
        path.write_text(f'ff ["lib"] f(x);\n{statements}', "utf-8")
        compilation = compile_file(path)
        result = run_of(compilation, **settings)
        if result.failure:
            assert compilation.source.line_of(result.failure.span.start) == 2
        return result

    return run


@pytest.mark.parametrize(
    ("body", "statements", "lines"),
    [
        ("return 6 / 2", "print(f());", ["3"]),
        ("return not x", "print(f(true), f(false));", ["false", "true"]),
        ("return x .. #x", 'print(f("æ\\"));', ["æ\\3"]),
        ("x[0] = 9 return x[0] + x[1]", "define l := [1, 2]; print(f(l), l[0]);", ["11", "9"]),
        (
            "return {b=1, a=2, [10]=3, [-1]=4}",
            "print(f());",
            ["[-1]= 4", "[10]= 3", "[a]= 2", "[b]= 1"],
        ),
        (
            "return x",
            "define l := []; l[0] := l; define m := f(l); print(m[0] = m, m = l);",
            ["true", "true"],
        ),
        ("local t = {} for i = 1, 50000 do t = {t} end return t", "print(size(f()));", ["1"]),
        ("n = (n or 0) + 1 print(n, nil)", "f(); f();", ["1\tnil", "2\tnil"]),
        ("for k in pairs{z=1, a=1, m=1, 5} do print(k) end", "f();", ["1", "a", "m", "z"]),
        ("for k in next, {z=1, a=1, m=1} do print(k) end", "f();", ["a", "m", "z"]),
        (
            "print(python, debug, package, string.dump, load('return debug')(), getmetatable(''))",
            "f();",
            ["nil\t" * 5 + "false"],
        ),
        (
            "for i = 1, 1e5 do setmetatable({}, {__gc = function() while 1 do end end}) end",
            "f(); print(1);",
            ["1"],
        ),
    ],
)
def test_values_and_output(run, body, statements, lines):
    result = run(body, statements)
    assert (result.failure, result.output.splitlines()) == (None, lines)


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("io.open('notes.txt')", "lib.lua:2: io.open is not allowed"),
        ("os.time()", "lib.lua:2: os.time is not allowed"),
        ("require('io')", "lib.lua:2: require is not allowed"),
        ("assert(load('\\27Lua', 'x', 'b'))", "attempt to load a binary chunk"),
        ("x = = 1", "lib.lua:2: unexpected symbol"),
        ("error({})", "lib.lua:2: an error was raised with a table"),
        ("coroutine.yield()", "lib.lua:2: attempt to yield"),
        ("while true do end", "lib.lua:2: it went past the limit of 500,000 steps"),
        ("while true do pcall(function() while true do end end) end", "steps"),
        ("local function g() while true do end end xpcall(g, g)", "steps"),
        ("coroutine.wrap(function() while true do end end)()", "steps"),
        ("coroutine.resume(coroutine.create(function() while true do end end))", "steps"),
        ("local s = 'x' while true do s = s .. s end", "lib.lua:2: it went past the memory limit"),
        (SLOW_MATCH, "lib.lua:1: it went past the time limit"),
        ("return 0.5", "not whole"),
        ("return 0/0", "not whole"),
        ("return 1 << 53", "too big"),
        ("return {f}", "a function"),
        ("return coroutine.create(f)", "a function or a coroutine"),
        ("return {[{}] = 1}", "as a key"),
        ("local t, s = {}, ('x'):rep(1e6) for i = 1, 1e4 do t[i] = s end return t", "much text"),
    ],
)
def test_failures_are_diagnostics(run, body, words):
    failure = run(body, max_steps=500_000).failure
    assert failure.code == "library-error"
    assert words in failure.message


def test_nil_is_no_value(run):
    assert run("return nil").failure.code == "no-value"


def test_a_returned_table_is_the_library(run):
    assert run("7", library="return {f = function() return %s end}").output == "7\n"


def test_a_local_function_is_not_in_the_library(run):
    assert "no function called f" in run("", library="local function f() %s end").failure.message


def test_runs_are_alike(run):
    body = "print({}, math.random(1000), math.random(1000), math.random())"
    first = run(body, "f();").output
    assert len(set(first.split("\t"))) == 4
    assert run(body, "f();").output == first


@pytest.mark.parametrize("body", ["while true do end", SLOW_MATCH])
def test_a_busy_library_can_be_cancelled(run, body):
    polls = itertools.count()
    with pytest.raises(Cancelled):
        run(body, is_cancelled=lambda: next(polls) > 15)


def test_the_debugger_sees_what_a_library_does_to_a_list(tmp_path):
    (tmp_path / "lib.lua").write_text("function f(x) x[0] = 9 end")
    (path := tmp_path / "main.komet").write_text('ff ["lib"] f(x); define l := [1]; f(l); print();')
    compilation = compile_file(path)
    recording = compilation.record(compilation.entry(), Settings())
    moments = map(recording.moment, (recording.last - 2, recording.last - 1))
    assert [next(each.stack()).variables[0].value for each in moments] == ["[1]", "[9]"]

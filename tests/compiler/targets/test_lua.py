"""The shared Lua generator, where Lua differs from the IR or runs into its own limits."""

from importlib import import_module

import pytest

from compiler.targets.lua.syntax import GLOBALS, KEYWORDS, literal, long_string
from tests.compiler.targets.programs_for_targets import (
    sweeping,
)
from tests.compiler.targets.robot_support import VERSIONS, assert_agrees, compiled
from tests.support.sweeps import swept

ANY = "func any(value) do return value; end\n"
MOST = 2**53 - 1


def agrees(text, folder=None):
    return assert_agrees(compiled(ANY + text, folder))


def each(pattern, count=1000, between="\n"):
    return between.join(pattern.replace("@", str(n)) for n in range(count))


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("quote", [literal, long_string])
@pytest.mark.parametrize(
    "text", ["\\n\\", "a]]b]=]c]==", "\na\n\n", "\r\n\x00\x1b1\x7f", "\"'", "æ高\u2028", "]="]
)
def test_strings_come_through_unchanged(text, quote, version):
    assert import_module(f"lupa.{version}").LuaRuntime().eval(quote(text)) == text


def test_any_name_will_do():
    own_words = {"and", "break", "do", "else", "end", "false", "for", "if", "in", "not", "or"}
    names = sorted((KEYWORDS | GLOBALS) - own_words - {"return", "true", "print"})
    names += ["æøå", "aeoeaa", "fail", "run", "ticks", "OVERFLOW", "depth", "main", "robot"]
    body = "".join(f"define {name} := any({n}); print({name} + 1);" for n, name in enumerate(names))
    assert agrees(f"func f() do {body} end f(); {body}").failure is None


def test_numbers_are_exact_and_print_plainly():
    numbers = [MOST, -MOST, MOST - 1, 10**15, 2**32 + 1, 94906265, 7, 3, -3, 2, 1, -1]
    run = agrees(f"""
        for a in {[*numbers, 0]} do for b in {numbers} do print(a / b, a mod b); end end
        print(-any(0), any(0) * -5, any(94906265) * any(94906265), any(6) / 2);
        for n in {-MOST}..{4 - MOST}, 2 do print(n); end
        for n in {MOST - 1}..{MOST} do print(n); end
    """)
    assert run.failure is None


@pytest.mark.parametrize(
    "sum_",
    [f"{MOST} + 1", f"-{MOST} - 1", f"{2**32} * {2**32}", f"{MOST} * 1024", f"{MOST} * 2048"],
)
def test_overflow_is_an_error(sum_):
    left, operator, right = sum_.split()
    assert agrees(f"print(any({left}) {operator} {right});").failure.code == "overflow"


def test_operands_are_read_from_left_to_right():
    run = agrees("""
        func f() do
          define n := 1;
          func bump() do n := n + 10; return n; end
          print(n + bump(), n < bump(), n = bump(), n * bump());
        end
        f();
    """)
    assert run.output == "12\ntrue\nfalse\n1271\n"


BIG_PROGRAMS = {
    "variables": each("define v@ := any(@);")
    + f"func g() do print({each('v@', 1000, '+')}); end g();",
    "functions": each("func f@() do return @; end ") + f"print({each('f@()', 1000, ',')});",
    "parameters": f"func g({each('p@', 300, ',')}) do print(p0, p299); end "
    f"g({each('@', 300, ',')});",
    "conditions": "define n := any(999);" + each("if n = @ do print(@); end"),
    "lists": f"print(({each('k@', 1000, ',')})[{each('any(@)', 1000, ',')}]);",
    "lists in lists": f"print({each('[' + '1, ' * 45, 25)} 2{']' * 25});",
    "loops": each("for i@ in any(@)..@ do", 62) + " print(i0, i30, i61); " + "end " * 62,
    "cases": "define n := 0;"
    + each("case do (n = @) print(@); break; anywherein", 62)
    + " n := 40; "
    + "end print(n); " * 62,
    "inner functions": each("func g@(a@) do " + each("define x@ := 1;", 9), 60)
    + f" print({each('a@', 60, ',')}); "
    + "".join(f"end g{n}({n});" for n in reversed(range(60))),
    "recursion": "func g(n) do if n = 0 do return 0; end return g(n - 1) + 1; end print(g(5000));",
    "recursion through cases": """
        func g(n) do
          case do (n = -1) break; anywherein
            if n = 0 do return 0; end
            return g(n - 1) + 1;
          end
        end
        print(g(5000));""",
    "long computation": "define n := 0; for i in 1..200000 do n := n + i mod 7; end print(n);",
}


SLOW_PROGRAMS = {"functions", "conditions"}


@pytest.mark.parametrize("place", ["in a function", *swept(["at the top level"])])
@pytest.mark.parametrize("name", sweeping(BIG_PROGRAMS, lambda name: name in SLOW_PROGRAMS))
def test_big_programs_stay_within_the_limits_of_lua(name, place):
    text = BIG_PROGRAMS[name]
    run = agrees(f"func outer() do {text} end outer();" if place == "in a function" else text)
    assert run.output
    assert run.failure is None


def test_endless_recursion_meets_the_depth_limit():
    text = f"func f() do {each('define v@ := @;', 60)}\n return f(); end\nf();"
    assert agrees(text).failure.code == "depth-limit"


def test_break_and_return_pass_through_cases():
    run = agrees("""
        func f(n) do
          forever do
            case do (n = 9) break; anywherein
              case do (n = 8) return "rule"; break; anywherein
                n := n + 1;
                if n = 3 do break; end
                if n = 6 do return "body"; end
              end
            end
          end
          return "loop";
        end
        print(f(0), f(4), f(7));
    """)
    assert run.output == "loop\nbody\nrule\n"


LIBRARY = """
local calls = 0
text = [==[ ]] ]=] \\ ]==]
function same(value) calls = calls + 1; return value end
function state()
  print("calls", calls, any)
  return {text, z = 6 / 2, a = {}, [true] = 1, [-1] = 0}
end
function spoil(list) list[0] = "changed" end
function half() return 0.5 end
function huge() return 2 ^ 53 end
function code() return {print} end
function blame() error("your fault", 0) end
function object() error({}) end
"""


@pytest.mark.parametrize("last", ["half", "huge", "code", "blame", "object", "absent", "same"])
def test_values_and_errors_cross_from_libraries_as_in_the_simulator(tmp_path, last):
    (tmp_path / "my lib.lua").write_text(LIBRARY)
    run = agrees(
        f"""ff ["my lib"] #same, state, spoil, half, huge, code, blame, object, absent#(value);
        define list := [1, (b, a)[false, "æ"]];
        spoil(list);
        print(same(list), same(list) = list, state());
        print({last}());""",
        tmp_path,
    )
    assert "calls\t2\tnil" in run.output
    assert run.failure.code == ("no-value" if last == "same" else "library-error")


def test_every_line_of_the_program_leads_back_to_its_source():
    compilation = compiled(
        "define n := 2;\nfor i in 1..n do\n  print(i * n);\nend\n", optimize=False
    )
    lines = compilation.generate().lines
    start = next(index for index, line in enumerate(lines) if line.text == "function main()")
    own = lines[start + 1 : start + 6]
    assert [compilation.source.line_of(line.span.start) for line in own] == [1, 2, 2, 3, 2]

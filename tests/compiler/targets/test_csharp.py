"""The generated C# has to compile without warnings and do just what the simulator does."""

import re

import pytest

from compiler import limits
from compiler.targets.csharp.syntax import RESERVED
from tests.compiler.targets.csharp_support import assert_all_agree, mcs, require_compiler, run_tool
from tests.compiler.targets.programs_for_targets import (
    files_for,
    languages_for,
)
from tests.support import compile_file, compile_text, random_program, run_of, sample_programs
from tests.support.sweeps import swept

LEAST = "0 subtract 2147483647 subtract 1"


def program(*commands, let=()):
    return f"let {' and '.join(let)} in begin\n{then(*commands)}\nend"


def then(*commands):
    return " followed by\n".join(commands)


def both_ways(*texts):
    return [compile_text(text, "mocca", optimize=on) for text in texts for on in (True, False)]


def files_both_ways(folder):
    paths = files_for("csharp", folder)
    return [compile_file(path, optimize=on) for path in paths for on in (True, False)]


@pytest.fixture
def outputs(tmp_path):
    """Checks programs against the simulator, and gives the words that each one printed."""

    def check(*texts):
        assert_all_agree(both_ways(*texts), tmp_path)
        return [run_of(compile_text(text, "mocca")).output.split() for text in texts]

    return check


def test_examples(tmp_path):
    assert_all_agree(files_both_ways("examples"), tmp_path)


def test_the_languages_test_programs(tmp_path):
    def can_be_compared(compilation):
        # Only the simulator limits steps and output.
        endless = re.search("(step|output)-limit", compilation.source.text)
        return compilation.ok and not endless

    assert_all_agree(filter(can_be_compared, files_both_ways("tests/programs")), tmp_path)


@pytest.mark.parametrize("batch", [range(8), *swept([range(8, 50)])], ids=str)
def test_random_programs(batch, tmp_path):
    compilations = [
        compile_text(random_program(language, seed), language, optimize=on)
        for language in languages_for("csharp")
        for seed in batch
        for on in (True, False)
    ]
    results = assert_all_agree(compilations, tmp_path)
    assert {status for _, _, status in results} == {0, 1}


def test_order_and_scope(outputs):
    bump = "function Bump begin x assignment x add 10 followed by return x end"
    order = then("x assignment 1", "print x add call Bump add x", "print 1 add 2 multiply 3")
    siblings = then(
        "x assignment 1",
        "let x in begin x assignment 2 followed by print x end",
        "let x in begin x assignment 3 followed by print x end",
        "print x",
    )
    nested = """function Outer n begin let sum and
        function Even k begin if k is 0 begin return sum end return call Odd k end and
        function Odd k begin let function Gather begin sum assignment sum add n end in
            call Gather followed by k assignment k subtract 1 followed by return call Even k end
        in sum assignment 0 followed by
        if n greater than 1 begin let m in
            m assignment n subtract 1 followed by print call Outer m end
        return call Even 3 end"""
    assert outputs(
        program(order, let=["x", bump]),
        program("call F", let=[f"function F begin let x and {bump} in {order} end"]),
        program(siblings, let=["x"]),
        program("print call Outer 3", let=[nested]),
    ) == [["23", "9"], ["23", "9"], ["2", "3", "1"], ["3", "6", "9"]]


def test_run_time_errors(tmp_path):
    mistakes = {
        "print least subtract 1": "too big",
        "print 2147483647 add 1": "too big",
        "print least multiply least": "too big",
        "print least divide minus": "too big",
        "print 1 divide 0": "divides by zero",
        "print least modulo 0": "divides by zero",
        "print text add 1": "I need a number",
        "if text less than 1 begin print 1 end": "I need a number",
        "print træ": "træ has not been given a value",
        "return træ add 1": "træ has not been given a value",
    }
    start = then(
        f"least assignment {LEAST}",
        "minus assignment 0 subtract 1",
        "text assignment string begin 7 end",
        "print least modulo minus",
        "print minus multiply 7 divide 2",
        "print minus multiply 7 modulo 2",
    )
    names = ["least", "minus", "text", "træ"]
    texts = [program(start, mistake, let=names) for mistake in mistakes]
    results = assert_all_agree([compile_text(text, "mocca") for text in texts], tmp_path)
    for (output, error, status), words in zip(results, mistakes.values(), strict=True):
        assert (output, status) == ("0\n-3\n-1\n", 1)
        assert "line 8: " in error and words in error


def down(depth, padding=""):
    body = f"if n is 1 begin return 1 end n assignment n subtract 1 {padding} followed by"
    function = f"function Down n begin {body}\nreturn 1 add call Down n end"
    return program(f"print call Down {depth}", let=[function])


def test_call_depth(tmp_path):
    # The main block is a call, too.
    most = limits.CALL_DEPTH
    endless = "function F begin let function G begin call F end in call G end"
    texts = down(most), down(most + 1), program("call F", let=[endless])
    compilations = [compile_text(text, "mocca") for text in texts]
    deepest, *too_deep = assert_all_agree(compilations, tmp_path)
    assert deepest == (f"{most}\n", "", 0)
    assert all("call depth limit" in error for _, error, _ in too_deep)


@pytest.mark.sweep
def test_the_stack_has_room_for_calls_of_a_large_function(tmp_path):
    text = down(limits.CALL_DEPTH + 1, "add n subtract n " * 150)
    [(_, error, _)] = assert_all_agree([compile_text(text, "mocca")], tmp_path)
    assert "call depth limit" in error


def test_any_name_will_do(outputs):
    names = sorted(RESERVED - {"if", "in", "is", "return", "string", "while", "from"})
    names += ["from", "Main", "Program", "Support", "Run", "System", "Console", "depth", "part"]
    names += ["Add", "Print", "Number", "Value", "Start", "Deeper", "Fail", "value", "line"]
    names += ["æøå", "aeoeaa", "x" * 600, "x" * 601]
    use = then(*(f"{name} assignment 1 followed by print {name} add 1" for name in names))
    functions = [f"function {name} {name} begin return {name} add 1 end" for name in names]
    calls = then(*(f"print call {name} 1" for name in names))
    again = "function Again begin call Again end"

    def inside(declarations, commands):
        function = f"function F begin let {' and '.join(declarations)} in {commands} end"
        return program("call F", let=[function, again])

    texts = program(use, let=names), program(calls, let=functions)
    assert outputs(*texts, inside(names, use), inside(functions, calls)) == [["2"] * len(names)] * 4


def test_code_that_csharp_would_warn_about(outputs):
    commands = then(
        "unread assignment 5",
        "x assignment 1",
        "x assignment x",
        "if x is x begin print 1 end",
        "if x less than x begin print 0 end",
        "if 2 less than 1 begin print 0 end",
        "while 1 is not 1 begin print 0 end",
        "if string begin 1 end is 1 begin print 0 end",
        "while 1 is 1 begin if 1 is 1 begin return 2 followed by print 0 end print 0 end",
        "print 0",
    )
    names = ["x", "unread", "unused", "function Uncalled begin print 0 end"]
    function = f"function F begin let {' and '.join(names)} in {commands} end"
    texts = program(commands, let=names), program("print call F", let=[function])
    assert outputs(*texts) == [["1"], ["1", "2"]]


@pytest.mark.sweep
def test_long_programs(outputs):
    terms = "x" + " add x" * 999
    loop = f"while {terms} less than 3000 begin x assignment x add 1 end"
    long = then("x assignment 1", f"print {terms}", loop, f"if {terms} is 3000 begin print x end")
    chain = [f"function F{n} begin return call F{n + 1} add 1 end" for n in range(999)]
    chain.append("function F999 begin return 1 end")
    assert outputs(
        program(long, let=["x"]),
        program("call F", let=[f"function F begin let x in {long} end"]),
        program("print call F0", let=chain),
    ) == [["1000", "3"], ["1000", "3"], ["1000"]]


def test_deep_nesting_and_many_parameters(outputs):
    blocks = "if x is 1 begin " * (limits.NESTING - 1) + "print x" + " end" * (limits.NESTING - 1)
    nested = "x assignment x add 1"
    for _ in range(limits.NESTING // 2 - 1):
        nested = f"let function F begin {nested} end in call F"
    many = " and ".join(f"p{n}" for n in range(100))
    wide = f"let function F {many} begin return p99 end in print call F {many.replace('p', '')}"
    assert outputs(
        program("x assignment 1", blocks, let=["x"]),
        program("x assignment 1", f"begin {nested} end", "print x", let=["x"]),
        program("call G", let=[f"function G begin {wide} end"]),
    ) == [["1"], ["2"], ["99"]]


@pytest.mark.parametrize("locale", ["C", "sv_SE.ISO-8859-1"])
def test_a_file_stands_alone_and_text_stays_text(tmp_path, locale):
    require_compiler()
    text = '"); Fail(1, "{0} $FILE \\n \\u0041 */ // æ高😀\u2028\t\n#error x'
    source = program(f"print string begin {text} end", "print 0 subtract 1234")
    (tmp_path / "a.cs").write_text(compile_text(source, "mocca").generate().text, "ascii")
    mcs(tmp_path, "a.cs")
    assert run_tool(tmp_path, "mono", "program.exe", locale=locale) == (f"{text}\n-1234\n", "", 0)


def test_only_the_helpers_in_use_are_written():
    source = program("x assignment 1", "print 2 multiply x", let=["x"])
    code = compile_text(source, "mocca", optimize=False).generate().text
    helpers = set(re.findall(r"static \w+ (\w+)\(", code.partition("class Support")[2]))
    assert {"Start", "Print", "Multiply"} <= helpers
    assert not helpers & {"Add", "Divide", "Divisor", "Deeper"}


def test_every_line_of_the_program_leads_back_to_the_source():
    for compilation in sample_programs("mocca"):
        lines = [line for line in compilation.generate().lines if line.text]
        texts = [line.text for line in lines]
        first, last = (
            texts.index("public static class Program {"),
            texts.index("static void Main() {"),
        )
        own = [line for line in lines[first + 1 : last] if not line.text.startswith("delegate")]
        assert all(line.span for line in own)
        printing = [compilation.source[line.span] for line in own if line.text.startswith("Print(")]
        assert printing and all(text.startswith("print") for text in printing)


@pytest.mark.parametrize(
    ("required", "outcome"), [("", pytest.skip.Exception), ("1", pytest.fail.Exception)]
)
def test_a_missing_compiler_is_a_failure_only_where_one_is_required(monkeypatch, required, outcome):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("CRAFTBENCH_REQUIRE_CSHARP", required)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match="no C#") as raised:
        require_compiler()
    assert raised.type is outcome

"""`craftbench repl`, from a pipe and on a terminal."""

import os
import pty
import select
import subprocess
import sys

import pytest

from tests.support import ROOT

ARGUMENTS = ("repl", "--language", "gameparser")


@pytest.fixture
def repl(craftbench):
    return lambda *lines: craftbench(*ARGUMENTS, stdin="\n".join(lines))


def answers(result):
    return [line.removeprefix("=> ") for line in result.out.splitlines()]


def test_a_pipe_gets_only_the_answers(repl):
    result = repl("x = 2", "", "# note", "$l = [x, 'a']", "write(x) x * 3", "write(1)")
    assert result == (0, '=> 2\n=> [2, "a"]\n2\n=> 6\n1\n=> \n', "")


def test_open_brackets_continue_the_entry(repl):
    result = repl("def f(n) {", "  n + '}'.len # }", "}", "f(", "1)", 'write("a)', 'b")')
    assert result.out.startswith("=> \n=> 2\n")
    assert answers(repl('x = ("a', '[b")', "x.len")) == ["a", "[b", "4"]


def test_an_entry_does_not_join_the_one_before(repl):
    assert answers(repl("f = 5", "-1", "f", "(1..2)")) == ["5", "-1", "5", "[1, 2]"]


def test_definitions_stay_and_can_be_replaced(repl):
    result = repl("def g() { 1 }", "def f() { g() }", "f()", "def g() { 2 }", "f()")
    assert (answers(result), result.err) == (["", "", "1", "", "2"], "")


def test_a_name_can_be_defined_after_its_use(repl):
    result = repl("def f() { g($x) }", "def g(n) { n }", "$x = 4", "f()")
    assert answers(result)[-1] == "4"
    assert result.err.count("warning[") == 2


def test_a_function_does_not_see_the_top_level(repl):
    result = repl("x = 1", "def f() { x = 2 }", "f()", "x")
    assert answers(result) == ["1", "", "2", "1"]


def test_an_event_keeps_its_variables_until_it_is_replaced(repl):
    event = "event e { init { n = 0 } run { n = n + 1 write(n) } }"
    result = repl(event, "load(e)", "load(e)", event, "load(e)")
    assert answers(result) == ["", "1", "true", "2", "true", "", "1", "true"]


@pytest.mark.parametrize("entry", ["1 / 0", "x = = 2", "nothing", "x)", "(]", "break", "'a"])
def test_an_error_is_reported_once_and_the_dialogue_goes_on(repl, entry):
    result = repl("x = 1", entry, "x")
    assert (result.status, answers(result)) == (0, ["1", "1"])
    assert result.err.count("<entries>:2:") == 1
    assert result.err.startswith("error[")


def test_what_ran_before_an_error_stays_done(repl):
    assert answers(repl("x = 7  x / 0", "x")) == ["7"]


def test_an_error_points_into_an_earlier_entry(repl):
    assert "1 | def f(n) { 1 / n }" in repl("def f(n) { 1 / n }", "f(0)").err


def test_an_answer_past_the_size_limit_is_an_error(repl):
    result = repl("['x' * 6000000] * 2", "1")
    assert answers(result) == ["1"]
    assert "size-limit" in result.err


def test_read_takes_the_next_line(repl):
    assert answers(repl("x = read('Who?')", "quit", "x + '!'")) == ["Who?", "quit", "quit!"]


@pytest.mark.parametrize("word", ["quit", "exit", " bye "])
def test_a_farewell_ends_it(repl, word):
    assert repl("1", word, "2") == (0, "=> 1\n", "")


def test_input_that_ends_inside_an_entry_is_reported(repl):
    assert "never closed" in repl("if true {", "1").err


def test_a_language_without_a_dialogue_names_those_with_one(craftbench):
    result = craftbench("repl", "--language", "komet")
    assert result.status == 2
    assert "gameparser" in result.err


def test_a_terminal_has_history_editing_and_ctrl_c():
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [sys.executable, "-m", "tui.cli", *ARGUMENTS, "--max-steps", "9" * 15],
        preexec_fn=lambda: os.login_tty(theirs),
        env=os.environ | {"TERM": "xterm"},
        cwd=ROOT,
    )

    def type_and_await(keys, *texts):
        os.write(ours, keys.encode())
        seen = b""
        for text in texts:
            while text.encode() not in seen:
                assert select.select([ours], [], [], 60)[0], seen
                seen += os.read(ours, 4096)
            seen = seen.partition(text.encode())[2]

    try:
        type_and_await("", "Gameparser", ">> ")
        type_and_await("x = 12\n", "=> 12", ">> ")
        type_and_await("\x1b[A\x1b[D0\n", "=> 102", ">> ")
        type_and_await("write(6 * 7) while true {\n", ".. ")
        type_and_await("}\n", "42")
        type_and_await("\x03", "Cancelled", ">> ")
        type_and_await("x\n", "=> 102", ">> ")
        os.write(ours, b"\x04")
        assert process.wait(60) == 0
    finally:
        process.kill()
        os.close(ours)
        os.close(theirs)

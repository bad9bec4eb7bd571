"""No hand-in can hold up `craftbench grade`, or fail because the machine is busy."""

import csv
import io
import os
import signal
import subprocess
import sys
from concurrent.futures import Future

import pytest

from tests.support import ROOT, unruly
from tests.support.processes import descendants, eventually, is_alive, processor_seconds
from tui.cli import grade

LESSON = """\
format = 1
title = "Hello"
language = "gameparser"
text = "Say hello."
start = ""
solution = 'write("hello")'
"""
RIGHT = 'write("hello")'
TWO_LISTS = "prop P { init() { x = 1 } }\nrest = [P.new()] * 100000 - [P.new()] * 100000\n"
SLOW = 's = ""\nwhile true { s = s + "ha" * 9 }'


@pytest.fixture
def hand_in(tmp_path):
    (tmp_path / "hello.toml").write_text(LESSON)

    def save(**texts):
        for name, text in texts.items():
            (tmp_path / name).write_text(text)
        return ["grade", "--csv", "hello.toml", *texts]

    return save


def results(text):
    return {row[0]: (row[1], row[-1]) for row in list(csv.reader(io.StringIO(text)))[1:]}


def test_the_others_are_graded_when_one_subtracts_two_long_lists(craftbench, hand_in):
    """Objects are told apart at once. Lists have to be compared pair by pair."""
    nested = "rest = [[1]] * 100000 - [[2]] * 100000"
    found = results(craftbench(*hand_in(ada=TWO_LISTS, ben=nested, cy=RIGHT)).out)
    assert [result for result, _ in found.values()] == ["not yet", "stopped", "passed"]


def test_a_library_that_is_a_pipe_holds_up_nobody(craftbench, hand_in, tmp_path):
    lesson = LESSON.replace("gameparser", "komet").replace(RIGHT, "print(1);")
    (tmp_path / "hello.toml").write_text(lesson)
    os.mkfifo(tmp_path / "note.lua")
    found = results(craftbench(*hand_in(ada='ff ["note"] f();\nf();', ben="print(1);")).out)
    assert found["ada"] == ("error", "line 1: I can't find the library note.")
    assert found["ben"][0] == "passed"


def test_a_hand_in_that_hears_nothing_is_killed(craftbench, hand_in, monkeypatch):
    unruly.patch_in_jobs(monkeypatch, "compiler.teaching.lessons.grading.MOST_SECONDS", -1.7)
    unruly.patch_in_jobs(monkeypatch, "compiler.pipeline.Compilation.run", unruly.run_as_told)
    found = results(craftbench(*hand_in(ada="# spin", ben="# die", cy=RIGHT)).out)
    assert found["ada"] == ("stopped", "It was still running after 10 seconds of processor time.")
    assert found["ben"][0] == "stopped" and "SIGKILL" in found["ben"][1]
    assert found["cy"][0] == "passed"


def test_time_spent_waiting_for_the_processor_does_not_count(craftbench, hand_in, monkeypatch):
    unruly.patch_in_jobs(monkeypatch, "compiler.teaching.lessons.grading.MOST_SECONDS", 0.5)
    unruly.patch_in_jobs(monkeypatch, "compiler.simulator.terminal.Terminal.wait", unruly.doze)
    patient = "wait(1)\nn = 0\nwhile n < 9999 { n = n + 1 }\n" + RIGHT
    found = results(craftbench(*hand_in(ada=patient, ben=SLOW)).out)
    assert [result for result, _ in found.values()] == ["passed", "stopped"]


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="It takes two cores.")
def test_rows_come_while_two_cores_work_and_ctrl_c_ends_all(hand_in, tmp_path):
    command = [sys.executable, "-m", "tui.cli", *hand_in(ada=RIGHT, ben=SLOW, cy=SLOW)]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(
        command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE
    ) as process:
        process.stdout.readline()
        assert process.stdout.readline().startswith(b'"ada","passed"')

        def two_are_busy():
            _server, *jobs = family = descendants(process.pid)
            return sum(processor_seconds(each) > 0.2 for each in jobs) == 2 and family

        family = eventually(two_are_busy)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    eventually(lambda: not any(map(is_alive, family)))


def test_on_a_terminal_later_rows_go_past_a_slow_one(monkeypatch):
    monkeypatch.setattr(grade, "_PATIENCE_SECONDS", 0.01)
    slow, quick = Future(), Future()
    quick.set_result(None)
    rows = grade._when_ready([slow, quick], keep_order=False)
    assert next(rows) is quick
    slow.set_result(None)
    assert list(rows) == [slow]


def test_a_lesson_in_another_code_page_is_warned_of(craftbench, hand_in, tmp_path):
    arguments = hand_in(ada=RIGHT)
    (tmp_path / "hello.toml").write_text(LESSON.replace("Say hello", "Скажи привет"), "cp1251")
    assert "Windows-1252" in craftbench(*arguments).err

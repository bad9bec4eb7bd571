"""Lesson files, grading, `craftbench grade` and the progress file."""

import csv
import io
import json
import os
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from compiler.teaching.lessons.grading import Grader, Result
from compiler.teaching.lessons.lesson import LessonError
from compiler.teaching.lessons.reading import read_lesson
from tests.support import ROOT
from tui.cli import main
from tui.lessons.catalogue import shipped_lessons
from tui.lessons.progress import Progress, Record
from tui.settings.resources import EXAMPLES

MANUAL_PAGE = ROOT / "docs/teaching/lessons.md"
FENCE = re.search(r"(?s)```toml\n(.*?)```", MANUAL_PAGE.read_text("utf-8"))[1]


def shipped(name):
    return Grader(read_lesson(shipped_lessons()[name]))


def written(folder, text):
    (folder / "mine.toml").write_text(text)
    return Grader(read_lesson(folder / "mine.toml"))


def lesson_text(language, solution, more=""):
    head = f'format = 1\ntitle = "T"\ntext = "T"\nstart = ""\nlanguage = "{language}"\n'
    return f"{head}solution = {json.dumps(solution, ensure_ascii=False)}\n{more}"


def grade(grader, text):
    return grader.grade(grader.compile(text))


@pytest.mark.parametrize("name", shipped_lessons())
def test_the_solution_passes_and_the_start_does_not(name):
    grader = shipped(name)
    assert grade(grader, grader.lesson.solution).result is Result.PASSED
    assert grade(grader, grader.lesson.start).result is not Result.PASSED
    assert grader.compile(grader.lesson.solution).diagnostics == []


@pytest.mark.parametrize(
    "example", ["vmp/stair.vmp", "ml8/house.ml8", "komet/tower.komet", "mocca/fizzbuzz.mocca"]
)
def test_any_language_can_have_a_lesson(example, tmp_path):
    solution = (EXAMPLES / example).read_text("utf-8")
    grader = written(tmp_path, lesson_text(example.split("/")[0], solution))
    assert grade(grader, solution).result is Result.PASSED
    assert grade(grader, grader.lesson.language.template).result is Result.NOT_YET


def test_each_case_has_its_own_input(tmp_path):
    solution = (EXAMPLES / "gameparser/hello.game").read_text("utf-8")
    cases = "".join(f'[[cases]]\ninput = ["{name}", "9", "1"]\n' for name in ("Ada", "Ben"))
    grader = written(tmp_path, lesson_text("gameparser", solution, cases))
    assert ["Ada" in goal.output for goal in grader.goals] == [True, False]
    assert grade(grader, solution).cases_passed == 2


def test_missing_wrong_and_extra_cells_are_told_apart():
    grader = shipped("mistakes")
    assert grade(grader, grader.lesson.start).difference == ({(2, 0, 0)}, {(1, 0, 0)}, 1, {})


def test_a_fixed_answer_passes_only_its_own_call():
    grader = shipped("parameters")
    found = grade(grader, grader.lesson.solution.replace("repeat(height)", "repeat(3)"))
    assert (found.result, found.cases_passed) == (Result.NOT_YET, 1)
    assert found.missed.case.call == "tower(1)"


def test_the_right_blocks_without_a_loop_are_not_enough():
    by_hand = f"function main() {'build STONE up(1) right(1) ' * 5} end function"
    note = grade(shipped("repeat"), by_hand).note
    assert note == "use a loop, and get from 55 tokens down to 30"


def test_a_world_comment_does_not_move_the_goal():
    grader = shipped("first-block")
    assert grade(grader, f"// world: mine:1\n{grader.lesson.solution}").result is Result.PASSED


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("format = 1", "", "starts with the line: format = 1"),
        ("format = 1", "format = 2", "only lessons with format = 1"),
        ('"A fence"', "A fence", "line 2"),
        ('"A fence"', "3", "title has to be text"),
        ('title = "A fence"', "", "has no title"),
        ("hints", "hint", "Did you mean hints?"),
        ('"vmp"', '"basic"', "a language called basic"),
        ("calls =", 'world = "moon"\ncalls =', "the world moon"),
        ("calls =", 'call = "f()"\ncalls =', "only one of call and calls"),
        ("loop = true", "loop = 1", "true or false"),
        ("loop = true", 'world = "flat"', "Move it above"),
        ("loop = true", "max_tokens = 3", "The solution itself has to get from"),
        ("fence(5)", "fance(5)", "fails with fance(5)"),
        ("fence(5)", "fence(30000)", "more than 20,000 blocks"),
        ("repeat(posts)", "repeat(post)", "The solution has an error: line 2"),
        ("repeat(posts)", "repeat(0)", "builds nothing and prints nothing"),
        (
            "  build OAK_LOG\n  right(1)",
            "repeat(posts) build OAK_LOG right(1) end repeat",
            "already",
        ),
    ],
)
def test_a_teachers_mistake_is_named(old, new, said, tmp_path):
    with pytest.raises(LessonError, match=f"^mine.toml: .*{re.escape(said)}"):
        written(tmp_path, FENCE.replace(old, new, 1))


def test_every_hand_in_gets_a_row_of_text(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    good = shipped("first-block").lesson.solution.encode()
    endless = b"function main() int nn = 1 repeat(99999999999) nn = nn % 7 end repeat end function"
    files = {"=1+1": good, "@a": b"oops(", "+b": b"\0\1\2\3" * 9, "\tc": endless, "-d": good}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    os.mkfifo("pipe")
    assert main(["grade", "--csv", "first-block", "./-d", *list(files)[:4], "pipe", "gone"]) == 2
    assert [row[:2] for row in csv.reader(io.StringIO(capsys.readouterr().out))][1:] == [
        ["./-d", "passed"],
        ["'=1+1", "passed"],
        ["'@a", "error"],
        ["'+b", "unreadable"],
        ["' c", "stopped"],
        ["pipe", "unreadable"],
        ["gone", "unreadable"],
    ]
    assert main(["grade", "first-block", "=1+1", "@a"]) == 1
    assert main(["grade", "first-block", "=1+1"]) == 0
    assert "1 of 1 passed" in capsys.readouterr().out
    assert main(["grade", "frist-block", "=1+1"]) == 2
    assert "Did you mean first-block?" in capsys.readouterr().err


def test_workbenches_keep_each_others_progress():
    def study(name):
        progress = Progress(lambda trouble: None)
        for number in range(5):
            progress.remember(f"{name}{number}", text=name, passed=True)

    first = Progress(pytest.fail)
    first.read()
    with ThreadPoolExecutor() as pool:
        list(pool.map(study, "ab"))
    first.remember("a0", text="mine")
    records = Progress(pytest.fail).read()
    assert (len(records), records["a0"]) == (10, Record(True, "mine"))
    assert first.path.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    "damage", [b"", b"{", b"\xff", b"[]", b'{"format": 1, "lessons": {"a": {"passed": 3}}}']
)
def test_a_damaged_file_is_kept_and_reported(damage):
    told = []
    progress = Progress(told.append)
    progress.path.parent.mkdir(parents=True)
    progress.path.write_bytes(damage)
    assert progress.remember("a", passed=True)
    assert progress.path.with_name("progress-damaged-1.json").read_bytes() == damage
    assert len(told) == 1


def test_a_newer_file_is_left_alone():
    told = []
    progress = Progress(told.append)
    progress.path.parent.mkdir(parents=True)
    progress.path.write_text('{"format": 2}')
    assert not progress.remember("a", text="mine")
    assert progress.read() == {"a": Record(False, "mine")}
    assert progress.path.read_text() == '{"format": 2}'
    assert ["newer craftbench" in each for each in told] == [True]

"""`craftbench grade`: checks a class's hand-ins against a lesson."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, as_completed, wait
from functools import partial
from pathlib import Path

from compiler.runner.client import Process, Runner
from compiler.runner.messages import Allowance
from compiler.runner.warm_up import warm_up
from compiler.teaching.lessons.grading import Grade, Grader, Result
from compiler.teaching.lessons.jobs import grade, make_grader
from compiler.teaching.lessons.lesson import Lesson, LessonError
from compiler.teaching.lessons.reading import read_lesson
from compiler.text.textfile import UnreadableError
from compiler.text.wording import listing, nearest, printable, shorten
from tui.cli.grade_table import GradeTable
from tui.cli.loading import load
from tui.cli.reporting import Exit, UsageError, tell
from tui.cli.streams import until_reader_leaves
from tui.lessons.catalogue import shipped_lessons
from tui.settings.config import current_config

# On a terminal, later rows wait this long for a slow hand-in before they go past it.
_PATIENCE_SECONDS = 1


def main(options: Namespace) -> Exit:
    with ThreadPoolExecutor(_usable_cores()) as pool, Runner() as runner:
        grader = _grader_for(options.lesson, runner)
        table = GradeTable(options.files, len(grader.goals), as_csv=options.csv)
        table.print_headings()
        files = {pool.submit(_grade, runner, grader, file): file for file in options.files}
        # A script may count on the order of the rows.
        for ready in _when_ready(list(files), keep_order=options.csv or not sys.stdout.isatty()):
            table.print_row(files[ready], ready.result())
    results = [each.result().result for each in files]
    passed = results.count(Result.PASSED)
    if not options.csv:
        with until_reader_leaves(sys.stdout):
            print(f"\n{printable(grader.lesson.title)}: {passed:,} of {len(results):,} passed.")
    if Result.UNREADABLE in results:
        return Exit.USAGE
    return Exit.DONE if passed == len(results) else Exit.PROGRAM_ERROR


def _usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _when_ready(grades: Sequence[Future[Grade]], *, keep_order: bool) -> Iterator[Future[Grade]]:
    for index, each in enumerate(grades):
        if not wait([each], None if keep_order else _PATIENCE_SECONDS).done:
            yield from as_completed(grades[index:])
            return
        yield each


def _start(runner: Runner, lesson: Lesson) -> Process:
    allowance = Allowance(current_config().max_megabytes)
    return runner.start(allowance, [partial(warm_up, lesson.language, make_grader.__module__)])


def _grader_for(name: str, runner: Runner) -> Grader:
    try:
        lesson = read_lesson(_find(name), tell)
        with _start(runner, lesson) as process:
            return make_grader(process, lesson)
    except LessonError as problem:
        raise UsageError(str(problem)) from None


def _find(name: str) -> Path:
    shipped = shipped_lessons()
    if name in shipped and not os.path.isfile(name):
        return shipped[name]
    if os.path.exists(name) or Path(name).suffix:
        return Path(name)
    guess = nearest(name, shipped)
    advice = f"Did you mean {guess}?" if guess else f"Name a file, or {listing(list(shipped))}."
    raise UsageError(f"I don't know a lesson called {shorten(name)}. {advice}")


def _grade(runner: Runner, grader: Grader, file: str) -> Grade:
    """Whatever a hand-in is or does, the rest of the class still gets graded."""
    if os.path.exists(file) and not os.path.isfile(file):  # Reading a pipe would never end.
        return Grade(Result.UNREADABLE, f"{file} is not a plain file.")
    try:
        source = load(file, grader.lesson.language.name).source
        with _start(runner, grader.lesson) as process:
            return grade(process, grader, source)
    except UnreadableError as problem:
        return Grade(Result.UNREADABLE, str(problem))
    except Exception as problem:
        return Grade(Result.FAILED, f"craftbench itself failed on this file: {problem!r}")

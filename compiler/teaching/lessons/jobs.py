"""Runs a lesson's solution and its hand-ins in the runner, where none can hold up the others."""

from functools import partial

from compiler.pipeline import Compilation
from compiler.runner import job
from compiler.runner.client import Process
from compiler.runner.failures import JobDiedError, diagnose
from compiler.teaching.lessons.grading import TOO_SLOW, Grade, Grader, Result
from compiler.teaching.lessons.lesson import Lesson, LessonError
from compiler.text.source import Source


def make_grader(process: Process, lesson: Lesson) -> Grader:
    """Raises `LessonError`."""
    try:
        return process.call(partial(Grader, lesson, job.kill_after))
    except (JobDiedError, MemoryError) as problem:
        raise LessonError(lesson.path, f"The solution fails: {_why(problem)}") from None


def grade(process: Process, grader: Grader, source: Source) -> Grade:
    try:
        found, missed = process.call(partial(_grade, grader, source))
    except (JobDiedError, MemoryError) as problem:
        return Grade(Result.FAILED, _why(problem))
    return found if missed is None else found._replace(missed=grader.goals[missed])


def _grade(grader: Grader, source: Source) -> tuple[Grade, int | None]:
    """The missed goal goes back as its number, as the caller wants its own goal and not a copy."""
    found = grader.grade(Compilation(source, grader.lesson.language))
    return found._replace(missed=None), grader.goals.index(found.missed) if found.missed else None


def _why(problem: Exception) -> str:
    is_too_slow = isinstance(problem, JobDiedError) and problem.ran_out_of_time
    return TOO_SLOW if is_too_slow else diagnose(problem).message

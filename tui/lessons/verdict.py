"""Puts a grade into one line for the student."""

from compiler.teaching.lessons.grading import Grade, Grader, Result
from tui.settings.commands import key_of


def verdict_on(grade: Grade, grader: Grader, *, is_last: bool) -> str:
    if grade.result is Result.PASSED and is_last:
        return "★ You did it, and that was the last lesson. Now build something of your own!"
    if grade.result is Result.PASSED:
        return f"★ You did it! Press {key_of('lessons')} and Enter for the next lesson."
    if grade.result is Result.ERROR:
        return "I can't run this yet. The Problems box below says why."
    if grade.missed is None and grade.result is Result.FAILED:  # Its process was killed.
        return f"Not yet: {grade.note}"
    if grade.missed is None:
        return f"Right result! Now {grade.note}."
    which = f"For {grade.missed.case.label}: " if len(grader.goals) > 1 else "Not yet: "
    if grade.cases_passed:
        which = f"{grade.cases_passed} of {len(grader.goals)} work. {which}"
    return which + grade.note

"""`craftbench grade`: checks a class's hand-ins against a lesson."""

import csv
import os
import sys
from argparse import Namespace
from pathlib import Path

from compiler.teaching.lessons.grading import Grade, Grader, Result
from compiler.teaching.lessons.lesson import LessonError
from compiler.teaching.lessons.reading import read_lesson
from compiler.text.textfile import UnreadableError
from compiler.text.wording import listing, nearest, printable, shorten
from tui.cli.loading import load
from tui.cli.reporting import Exit, UsageError
from tui.cli.streams import until_reader_leaves
from tui.lessons.catalogue import shipped_lessons

_HEADINGS = ["file", "result", "cases", "missing", "wrong", "extra", "note"]
_FORMULA_STARTS = ("=", "+", "-", "@")


def main(options: Namespace) -> Exit:
    try:
        grader = Grader(read_lesson(_find(options.lesson)))
    except LessonError as problem:
        raise UsageError(str(problem)) from None
    grades = [_grade(grader, file) for file in options.files]
    rows = [_row(*each, len(grader.goals)) for each in zip(options.files, grades, strict=True)]
    passed = sum(grade.result is Result.PASSED for grade in grades)
    with until_reader_leaves(sys.stdout):
        if options.csv:
            table = ([_as_text(cell) for cell in row] for row in [_HEADINGS, *rows])
            # In quotes, a cell stays whole also where spreadsheets split at semicolons.
            csv.writer(sys.stdout, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(table)
        else:
            _print_table([_HEADINGS, *rows])
            print(f"\n{printable(grader.lesson.title)}: {passed:,} of {len(grades):,} passed.")
    if any(grade.result is Result.UNREADABLE for grade in grades):
        return Exit.USAGE
    return Exit.DONE if passed == len(grades) else Exit.PROGRAM_ERROR


def _find(name: str) -> Path:
    shipped = shipped_lessons()
    if name in shipped and not os.path.isfile(name):
        return shipped[name]
    if os.path.exists(name) or Path(name).suffix:
        return Path(name)
    guess = nearest(name, shipped)
    advice = f"Did you mean {guess}?" if guess else f"Name a file, or {listing(list(shipped))}."
    raise UsageError(f"I don't know a lesson called {shorten(name)}. {advice}")


def _grade(grader: Grader, file: str) -> Grade:
    """Whatever a hand-in is or does, the rest of the class still gets graded."""
    if os.path.exists(file) and not os.path.isfile(file):  # Reading a pipe would never end.
        return Grade(Result.UNREADABLE, f"{file} is not a plain file.")
    try:
        return grader.grade(load(file, grader.lesson.language.name))
    except UnreadableError as problem:
        return Grade(Result.UNREADABLE, str(problem))
    except Exception as problem:
        return Grade(Result.FAILED, f"craftbench itself failed on this file: {problem!r}")


def _row(file: str, grade: Grade, cases: int) -> list[str]:
    amounts = ["", "", ""]
    if grade.difference:
        amounts = [str(amount) for amount in grade.difference.amounts.values()]
    note = grade.note
    if grade.missed and cases > 1:
        note = f"{grade.missed.case.label}: {note}"
    # Not "2/3", which a spreadsheet takes for a date.
    return [file, grade.result, f"{grade.cases_passed} of {cases}", *amounts, note]


def _as_text(cell: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    is_risky = cell[:1].isspace() or cell.startswith(_FORMULA_STARTS)
    return "'" * is_risky + printable(cell)


def _print_table(rows: list[list[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (printable(cell).ljust(width) for cell, width in zip(row, widths, strict=True))
        print("  ".join(cells).rstrip())

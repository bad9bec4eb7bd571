"""Prints the results of `craftbench grade` a row at a time, as a table or as CSV."""

import csv
import sys
from collections.abc import Sequence

from compiler.teaching.lessons.grading import Grade, Result
from compiler.text.wording import printable
from tui.cli.streams import until_reader_leaves

_HEADINGS = ["file", "result", "cases", "missing", "wrong", "extra", "note"]
_FORMULA_STARTS = ("=", "+", "-", "@")


class GradeTable:
    def __init__(self, files: Sequence[str], cases: int, *, as_csv: bool) -> None:
        self._cases, self._as_csv = cases, as_csv
        # The widths are chosen before any result is known.
        widest = _row(max(files, key=len), Grade(max(Result, key=len), "", cases), cases)
        self._widths = [max(map(len, pair)) for pair in zip(_HEADINGS, widest, strict=True)]

    def print_headings(self) -> None:
        self._print(_HEADINGS)

    def print_row(self, file: str, grade: Grade) -> None:
        self._print(_row(file, grade, self._cases))

    def _print(self, row: Sequence[str]) -> None:
        with until_reader_leaves(sys.stdout):
            if self._as_csv:
                # In quotes, a cell stays whole also where spreadsheets split at semicolons.
                writer = csv.writer(sys.stdout, lineterminator="\n", quoting=csv.QUOTE_ALL)
                writer.writerow(map(_as_text, row))
            else:
                print("  ".join(map(str.ljust, map(printable, row), self._widths)).rstrip())
            sys.stdout.flush()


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

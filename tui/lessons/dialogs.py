"""The list of lessons, the browser for a lesson file, and a long lesson's whole text."""

import os
from collections.abc import Mapping
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import OptionList, Static

from compiler.teaching.lessons.lesson import Lesson, LessonError
from compiler.teaching.lessons.reading import read_lesson
from compiler.text.textfile import UnreadableError
from compiler.text.wording import printable
from tui.lessons.catalogue import shipped_lessons
from tui.lessons.progress import Record
from tui.lessons.prose import prose
from tui.widgets.dialogs.dialog import Dialog
from tui.workspace.browser import Browser


class LessonList(Dialog[Path | str]):
    OWN_FILE = "own file"

    def __init__(self, records: Mapping[str, Record]) -> None:
        super().__init__()
        shipped = shipped_lessons()
        own = {key: Path(key) for key in records if os.path.isabs(key) and os.path.isfile(key)}
        self._paths = shipped | own
        self._records = [records.get(key, Record()) for key in self._paths]

    def compose(self) -> ComposeResult:
        passed = sum(record.passed for record in self._records)
        title = f"Lessons · {passed} of {len(self._records)} done"
        with self.frame(title, "Arrows choose · Enter starts · Esc cancels") as frame:
            frame.set_styles("width: 58; height: auto; padding: 1 2;")
            rows = map(_row, range(1, len(self._paths) + 1), self._paths.values(), self._records)
            lessons = OptionList(*rows, None, Content("       Open a lesson file..."))
            lessons.set_styles("height: auto; max-height: 80vh; padding: 0; border: none;")
            yield lessons

    def on_mount(self) -> None:
        to_do = (number for number, record in enumerate(self._records) if not record.passed)
        self.query_one(OptionList).highlighted = next(to_do, 0)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        answers: list[Path | str] = [*self._paths.values(), self.OWN_FILE]
        self.answer(answers[event.option_index])


def _row(number: int, path: Path, record: Record) -> Content:
    try:
        title = read_lesson(path).title
    except (LessonError, UnreadableError):
        title = path.name  # Choosing it says what is wrong.
    state = "done" if record.passed else "started" if record.text is not None else ""
    star = "★" if record.passed else " "
    return Content(f" {star} {number:>2}  {printable(title)[:36]:<36} {state}")


class LessonFileDialog(Browser):
    def compose(self) -> ComposeResult:
        with self.frame("Open a lesson file", "Tab changes box · Enter opens · Esc cancels"):
            yield from (self.listing, self.input)

    def choose(self, path: Path) -> None:
        if os.path.isfile(path):
            self.answer(path)
        else:
            self.complain(f"There is no file called {path.name}.")


class LessonText(Dialog[None]):
    def __init__(self, lesson: Lesson) -> None:
        super().__init__()
        self._lesson = lesson

    def compose(self) -> ComposeResult:
        with self.frame(printable(self._lesson.title), "Arrows scroll · Esc closes"):
            yield VerticalScroll(Static(prose(self._lesson.text)))

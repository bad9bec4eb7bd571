"""What is said after an export: how to load the file, or why there is none."""

from collections.abc import Sequence
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.widgets import Label, OptionList

from compiler.targets import Output
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import NOWHERE, Source
from compiler.text.wording import printable
from tui.widgets.dialogs.dialog import Dialog

_MOST_PROBLEMS = 100


class ExportedDialog(Dialog[None]):
    BINDINGS = [("enter", "cancel", "Close")]  # noqa: RUF012
    DEFAULT_CSS = """
    ExportedDialog {
        VerticalScroll { height: auto; max-height: 85vh; scrollbar-size-vertical: 1; }
        Label { width: 1fr; }
        Horizontal { height: auto; }
        .number { width: 4; color: $text-accent; text-style: bold; }
        .path { text-style: bold; }
        .heading { margin-top: 1; text-style: bold; }
        .warning { margin-top: 1; color: $text-warning; }
    }
    """

    def __init__(self, path: Path, output: Output, source: Source) -> None:
        super().__init__(classes="snug")
        self._path, self._output, self._source = path, output, source

    def compose(self) -> ComposeResult:
        output = self._output
        with self.frame("Exported", "Arrows scroll · Enter closes"), VerticalScroll():
            yield Label(_plain(str(self._path)), classes="path")
            if output.summary:
                yield Label(_plain(output.summary))
            if output.instructions:
                yield Label("What to do next", classes="heading")
            for number, step in enumerate(output.instructions, 1):
                yield Horizontal(Label(f"{number:>2}.", classes="number"), Label(_plain(step)))
            for warning in output.diagnostics[:_MOST_PROBLEMS]:
                yield Label(_describe(warning, self._source), classes="warning")


class RefusedDialog(Dialog[Diagnostic]):
    """Answers the problem that the user wants to go to."""

    def __init__(self, problems: Sequence[Diagnostic], source: Source) -> None:
        super().__init__(classes="snug")
        self._problems, self._source = problems[:_MOST_PROBLEMS], source

    def compose(self) -> ComposeResult:
        has_place = any(each.span != NOWHERE for each in self._problems)
        keys = "Enter goes to the place · Esc closes" if has_place else "Esc closes"
        with self.frame("Nothing was exported", keys):
            yield OptionList(*(_describe(each, self._source) for each in self._problems))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.answer(self._problems[event.option_index])


def _describe(problem: Diagnostic, source: Source) -> Content:
    place = "" if problem.span == NOWHERE else f"Line {source.line_of(problem.span.start)}: "
    lines = [place + problem.message, *(problem.hint or "").splitlines()]
    return Content("\n").join(map(_plain, lines))


def _plain(text: str) -> Content:
    return Content(printable(text))

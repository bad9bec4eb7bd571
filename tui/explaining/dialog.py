"""Shows what a problem means, with a wrong and a corrected program side by side."""

from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.widgets import Static

from compiler.language import Language
from compiler.languages import language_named
from compiler.teaching.explanations import explanation_of
from compiler.teaching.explanations.example import Example
from compiler.text.diagnostics import Diagnostic
from compiler.text.wording import printable
from tui.editor.syntax_styles import SyntaxStyles, theme_colour
from tui.settings.commands import COMMANDS
from tui.widgets.dialogs.dialog import Dialog

# What fits in half of the dialog at 80 columns. Wider programs stand one above the other.
_WIDEST_BESIDE = 34


class ExplanationDialog(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(f"enter,e,{COMMANDS['explain'].keys}", "cancel", "Close")
    ]
    DEFAULT_CSS = """
    ExplanationDialog {
        VerticalScroll { height: auto; max-height: 100%; scrollbar-size-vertical: 1; }
        .account { margin: 1 0; }
        Horizontal { height: auto; }
        Horizontal.-stacked { layout: vertical; }
        .program { width: 1fr; border: round $success; border-title-style: bold; }
        .program.-wrong { border: round $error; }
        .remark { color: $text-quiet; }
    }
    """

    def __init__(self, problem: Diagnostic, language: Language) -> None:
        super().__init__()
        self._problem = problem
        self._explanation = explanation_of(problem.code)
        self._example = self._explanation.example_for(language.name)

    def compose(self) -> ComposeResult:
        problem, explanation = self._problem, self._explanation
        frame = self.frame(explanation.title, "Arrows scroll · Esc closes")
        frame.styles.height = "auto"
        frame.styles.max_height = "100%"
        with frame, VerticalScroll():
            label = (f"{problem.severity}[{problem.code}]: ", f"bold ${problem.severity}")
            yield Static(Content.assemble(label, printable(problem.message)))
            yield Static(Content(explanation.text), classes="account")
            if self._example:
                yield self._comparison(self._example)
                for remark in self._example.remarks():
                    yield Static(Content(remark), classes="remark")

    def _comparison(self, example: Example) -> Horizontal:
        removed, added = example.changed_lines()
        wrong = self._listing(example, example.wrong, removed, "-", "error")
        corrected = self._listing(example, example.corrected, added, "+", "success")
        wrong.add_class("-wrong")
        wrong.border_title, corrected.border_title = map(Content, example.headings())
        widest = max(map(len, f"{example.wrong}\n{example.corrected}".splitlines()))
        return Horizontal(wrong, corrected, classes="-stacked" if widest > _WIDEST_BESIDE else "")

    def _listing(
        self, example: Example, program: str, changed: set[int], sign: str, colour: str
    ) -> Static:
        """The program in the editor's colours, with a sign before each line that differs."""
        variables = self.app.theme_variables
        text = Text(program)
        if not example.is_command:
            styles = SyntaxStyles(variables)
            tokens = language_named(example.language).pygments_lexer().get_tokens(program)
            text = Text.assemble(*((part, styles[kind]) for kind, part in tokens))
        mark = (f"{sign} ", theme_colour(variables, colour))
        lines = (
            Text.assemble(mark if index in changed else "  ", line)
            for index, line in enumerate(text.split())
        )
        return Static(Text("\n").join(lines), classes="program")

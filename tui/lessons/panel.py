"""The lesson's text, a hint and the verdict, across the top of the screen."""

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.widgets import Label, Static

from compiler.teaching.lessons.lesson import Lesson
from compiler.text.wording import printable
from tui.lessons.dialogs import LessonText
from tui.lessons.prose import prose
from tui.settings.commands import key_of

_CHEER_SECONDS = 1.5


class LessonPanel(Vertical):
    DEFAULT_CSS = """
    LessonPanel {
        height: auto;
        padding: 0 1;
        border-top: solid $primary;
        border-title-align: center;
        border-title-color: $foreground;
        border-title-style: bold;
        & > .text { max-height: 25vh; }
        & > .hint { display: none; max-height: 3; color: $text-accent; }
        & > Horizontal { height: auto; background: $panel; }
        .verdict { width: 1fr; min-height: 1; max-height: 3; padding: 0 0 0 1; text-style: bold; }
        .key { padding: 0 0 0 1; }
        &.-passed .key, &.-passed > .hint { display: none; }
        &.-passed > Horizontal { background: $success; }
        &.-passed .verdict { color: auto; }
        &.-cheering { border-top: double $success; border-title-color: $success; }
    }
    """

    def __init__(self, lesson: Lesson) -> None:
        super().__init__()
        self._lesson = lesson
        self._title = self.border_title = Content(f" Lesson · {printable(lesson.title)} ")
        self._text = Static(prose(lesson.text), classes="text")
        self._hint = Static(classes="hint")
        self._verdict = Label(classes="verdict")
        self._key = Label(classes="key")

    def compose(self) -> ComposeResult:
        yield from (self._text, self._hint, Horizontal(self._verdict, self._key))

    def on_resize(self) -> None:
        offer = "Read on" if self.is_cut_short else "Hint" if self._lesson.hints else "Menu"
        self._key.update(Content.assemble((key_of("lessons"), "bold $accent"), f" {offer}"))

    @property
    def is_cut_short(self) -> bool:
        width, height = self._text.size
        return width > 0 and prose(self._lesson.text).get_height({}, width) > height

    def read_in_full(self) -> None:
        self.app.push_screen(LessonText(self._lesson))

    def show_hint(self, number: int) -> None:
        hints = self._lesson.hints
        heading = f"Hint {number + 1} of {len(hints)}: "
        self._hint.update(Content.styled(heading, "bold") + prose(hints[number]))
        self._hint.display = True

    def show_verdict(self, verdict: str, has_passed: bool) -> None:
        if self._verdict.content != (line := Content(printable(verdict))):
            self._verdict.update(line)
        self.set_class(has_passed, "-passed")
        if has_passed:
            self._hint.display = False

    def cheer(self) -> None:
        self.border_title = Content(" ★ ★ ★  Well done!  ★ ★ ★ ")
        self.add_class("-cheering")
        self.set_timer(_CHEER_SECONDS, self.calm_down)

    def calm_down(self) -> None:
        self.border_title = self._title
        self.remove_class("-cheering")

"""The words around the panels: the phase bar above them, and the step's card below."""

from collections.abc import Mapping

from textual.content import Content
from textual.style import Style
from textual.widget import Widget
from textual.widgets import Static

from compiler.teaching.steps.catalogue import PHASES, Status
from compiler.teaching.steps.model import Step
from compiler.text.wording import printable

# Each has a shape as well as a colour.
_LOOKS = {
    Status.DONE: ("{}", "$foreground"),
    Status.STOPPED: ("✗{}", "bold $error"),
    Status.MENDED: ("{}?", "$warning"),
    Status.UNREACHED: ("{}", "strike $text-quiet"),
    Status.UNUSED: ("({})", "$text-quiet"),
}
_TRACK = 16


class PhaseBar(Widget):
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self.auto_links = False
        self._current = ""
        self._statuses: Mapping[str, Status] = dict.fromkeys(PHASES, Status.DONE)

    def show(self, current: str, statuses: Mapping[str, Status] | None = None) -> None:
        self._current, self._statuses = current, statuses or self._statuses
        self.refresh()

    def render(self) -> Content:
        names = [self._name_of(phase) for phase in PHASES]
        bars = [Content.styled(gap, "$text-quiet").join(names) for gap in (" › ", "  ", " ")]
        return next((bar for bar in bars if bar.cell_length <= self.size.width), bars[-1])

    def _name_of(self, phase: str) -> Content:
        shape, style = _LOOKS[self._statuses[phase]]
        text = shape.format(phase)
        if phase == self._current:
            colour = "$error" if self._statuses[phase] is Status.STOPPED else "$primary"
            text, style = f"[{text}]", f"bold $background on {colour}"
        click = Style.from_meta({"@click": f"screen.phase({phase!r})"})
        return Content.styled(text, style).stylize(click)


class StepCard(Static):
    def show(self, step: Step) -> None:
        width = max(map(len, step.facts), default=0)
        room = max(self.size.width - width - 2, 20)
        facts = [
            Content.assemble(
                (f"{name:<{width}}  ", "$text-quiet"),
                Content.styled(printable(text), "$secondary").truncate(room, ellipsis=True),
            )
            for name, text in step.facts.items()
        ]
        self.set_class(step.is_error, "error")
        self.border_title = Content(printable(step.title))
        self.update(Content("\n").join([Content(printable(step.sentence)), *facts]))

    def show_progress(self, index: int, total: int, speed: int, is_playing: bool) -> None:
        done = _TRACK * index // (total - 1) if total > 1 else _TRACK
        self.border_subtitle = Content.assemble(
            f"{'playing' if is_playing else 'paused'}, {speed}/s  ",
            ("━" * done + "●", "$primary"),
            "─" * (_TRACK - done),
            f"  step {index + 1:,} of {total:,}",
        )

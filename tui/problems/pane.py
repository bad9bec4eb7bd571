"""The diagnostics panel."""

from collections.abc import Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.strip import Strip
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from compiler.text.diagnostics import Diagnostic
from compiler.text.source import NOWHERE, Source
from compiler.text.wording import count, printable
from tui.settings.commands import key_of
from tui.workspace.build import Build
from tui.workspace.messages import SourceChosen

# Nobody reads further, and laying out more would slow down typing.
_MOST_SHOWN = 100
_EXPLAIN_KEY = "e"


class ProblemsPane(OptionList):
    BINDING_GROUP_TITLE = "Problems"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "select", "Go to the place"),
        Binding(_EXPLAIN_KEY, "screen.command('explain')", "Explain"),
    ]

    class PlacelessChosen(Message):
        """The chosen problem lies outside the text: in the call, for instance."""

    def __init__(self, *, id: str) -> None:
        super().__init__(id=id, markup=False)
        self.source = Source("")
        self.diagnostics: Sequence[Diagnostic] = ()
        self._prompts: list[Content] = []
        self._rows_needed = 0
        self.border_title = "Problems"

    @property
    def selected(self) -> Diagnostic | None:
        at = self.highlighted
        return self.diagnostics[at] if at is not None and at < len(self.diagnostics) else None

    def show(self, build: Build, cursor_offset: int) -> None:
        self.source = build.request.source
        errors_first = sorted(build.diagnostics, key=lambda each: each.severity != "error")
        self.diagnostics = errors_first[:_MOST_SHOWN]
        prompts = [_describe(each, self.source) for each in self.diagnostics]
        prompts = prompts or [_all_is_well(build)]
        if prompts != self._prompts:
            self._prompts = prompts
            self.set_options(Option(prompt, disabled=not self.diagnostics) for prompt in prompts)
            self.highlighted = 0 if self.diagnostics else None
        title = _title(build.diagnostics)
        if self.border_title != title.markup:
            self.border_title = title
        self.follow_cursor(cursor_offset)
        self._present_selected()

    def follow_cursor(self, offset: int) -> None:
        """Select the nearest problem on the cursor's line, if there is one."""
        line = self.source.line_of(offset)
        on_line = [
            (0 if each.span.holds(offset) else abs(each.span.start - offset), index)
            for index, each in enumerate(self.diagnostics)
            if each.span != NOWHERE and self.source.line_of(each.span.start) == line
        ]
        if on_line:
            self.highlighted = min(on_line)[1]

    def _present_selected(self) -> None:
        """Offer help with it, and grow if that is what it takes to show all of it."""
        offer = _offer(self.selected, self.has_focus) if self.selected else Content()
        if (self.border_subtitle or "") != offer.markup:
            self.border_subtitle = offer
        if self._prompts and (width := self.scrollable_content_region.width):
            prompt = self._prompts[self.highlighted or 0]
            rows = prompt.get_height(self.styles.get_rules(), width)
            if rows != self._rows_needed:
                self._rows_needed = rows
                self.refresh(layout=True)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._rows_needed

    def render_line(self, y: int) -> Strip:
        """The hint of a problem that has scrolled away would seem to belong to the next one."""
        row = self.scroll_offset.y + y
        for problem, rows_above in self._lines[row : row + 1]:
            if rows_above > y and problem < (self.highlighted or 0):
                return Strip.blank(self.size.width, self.rich_style)
        return super().render_line(y)

    def on_resize(self) -> None:
        self._present_selected()
        self.call_after_refresh(self.scroll_to_highlight)

    def watch_has_focus(self, has_focus: bool) -> None:
        super().watch_has_focus(has_focus)
        self._present_selected()

    def on_option_list_option_highlighted(self) -> None:
        self._present_selected()

    def on_option_list_option_selected(self) -> None:
        if self.selected and self.selected.span != NOWHERE:
            self.post_message(SourceChosen(self.selected.span, self.source.text))
        elif self.selected:
            self.post_message(self.PlacelessChosen())


def _offer(diagnostic: Diagnostic, has_focus: bool) -> Content:
    """The keys that help with this problem, for the pane's border."""
    explain_key = _EXPLAIN_KEY if has_focus else key_of("explain")
    offers = [(explain_key, "Explain", "$primary")]
    if diagnostic.fix:
        offers.insert(0, (key_of("fix"), printable(diagnostic.fix.title), "$success"))
    return Content("  ").join(
        Content.assemble((f" {key} ", f"bold reverse {colour}"), (f" {title}", f"bold {colour}"))
        for key, title, colour in offers
    )


def _describe(diagnostic: Diagnostic, source: Source) -> Content:
    label = diagnostic.severity.capitalize()
    if diagnostic.span != NOWHERE:
        label += f", line {source.line_of(diagnostic.span.start)}"
    parts = [
        Content.assemble(
            (f"{label}: ", f"bold ${diagnostic.severity}"), printable(diagnostic.message)
        )
    ]
    advice = [diagnostic.hint] if diagnostic.hint else []
    if note := diagnostic.note:
        advice.append(f"Line {source.line_of(note.span.start)}: {note.message}")
    parts += [Content.styled(printable(each), "$secondary") for each in advice]
    return Content("\n").join(parts)


def _title(diagnostics: Sequence[Diagnostic]) -> Content:
    amounts = {
        severity: sum(each.severity == severity for each in diagnostics)
        for severity in ("error", "warning")
    }
    parts = [Content.styled(count(n, kind), f"${kind}") for kind, n in amounts.items() if n]
    return Content(" · ").join([Content("Problems"), *parts])


def _all_is_well(build: Build) -> Content:
    if build.running:
        return Content.assemble(("Running. ", "bold $primary"), "You can go on typing.")
    if build.scene and not build.run:
        return Content(f"This build comes from a file. {key_of('export')} lets you use it.")
    tips = f"{key_of('open')} has examples. {key_of('palette')} finds any command."
    if build.scene:
        tips += f"\n{key_of('world')}, then i, shows the build in 3D."
        tips += f" {key_of('export')} takes it into Minecraft."
    return Content.assemble(
        ("No problems. ", "bold $success"),
        ("Change the program, and watch what it does as you type.\n", "$foreground"),
        (tips, "$text-quiet"),
    )

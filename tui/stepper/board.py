"""The middle of the stepper: the source, and the panels of one step beside it."""

from textual.app import ComposeResult
from textual.containers import Container, Vertical

from compiler.teaching.steps.model import Panel, Step, row
from compiler.text.source import Source, Span
from tui.stepper.phase_job import Summary
from tui.stepper.rows import PanelRows, SourceRows
from tui.stepper.view import RowsView
from tui.viewer import WorldPane

_MOST_PANELS = 2


class Board(Container):
    def __init__(self) -> None:
        super().__init__(id="body")
        self.source = RowsView("source")
        self.switches = RowsView("switches")
        self.panels = [RowsView(f"panel-{number}") for number in range(_MOST_PANELS)]
        self.world = WorldPane()
        self._right = Vertical(self.world, *self.panels, id="right")
        for widget in (self.switches, self.world, self._right):
            widget.display = False

    def compose(self) -> ComposeResult:
        yield Vertical(self.switches, self.source, id="left")
        yield self._right

    def show(
        self,
        source: Source,
        summary: Summary,
        step: Step,
        *,
        span: Span | None,
        steered: RowsView | None = None,
    ) -> None:
        """`span` is what to mark in the source. The cursor of the `steered` view stays put."""
        is_wide = self.screen.has_class("wide")
        line = source.line_of(span.start) if span else None
        panels = [panel for panel in step.panels if is_wide or not panel.is_extra]
        banded = summary.by_line if any(panel.kind == "bands" for panel in panels) else ()
        related = step.related if span == step.span else None
        self.source.show("Source", SourceRows(source, summary.words, span, related, banded, line))
        if span and line and steered is not self.source:
            lines = range(line - 1, line if banded else source.line_of(span.end))
            self.source.reveal(lines, source.locate(span.start).column)

        placed: dict[RowsView, Panel] = {self.switches: panels.pop(0)} if step.switch else {}
        # On a small screen the world takes the place of all but the last panel.
        placed |= zip(
            self.panels, panels[-1:] if summary.has_world and not is_wide else panels, strict=False
        )
        for view in (self.switches, *self.panels):
            view.display = view in placed
        for view, panel in placed.items():
            view.show(panel.title, PanelRows(panel, source, line))
            if view is not steered:
                wanted = panel.marked or row(panel.marked.start)
                view.reveal(wanted, 2 * panel.lines[wanted.start].depth if panel.marked else 0)
        self.world.display = summary.has_world
        self._right.display = bool(panels)
        self.screen.set_class(any(panel.is_extra for panel in panels), "abreast")
        focused = self.screen.focused
        if focused is None or not (focused.display and (panels or focused is self.source)):
            self.source.focus()

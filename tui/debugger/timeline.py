"""The whole run as one line, with a marker at the current step."""

from typing import TYPE_CHECKING, NamedTuple

from textual.content import Content

if TYPE_CHECKING:
    from tui.debugger.recording_job import Summary


class Timeline(NamedTuple):
    run: "Summary"
    width: int

    def column_of(self, step: int) -> int:
        return round(step * (self.width - 1) / max(self.run.last, 1))

    def step_at(self, column: int) -> int:
        return round(column * self.run.last / max(self.width - 1, 1))

    def draw(self, step: int) -> Content:
        now = self.column_of(step)
        cells = [("━", "$primary")] * now + [("─", "$border-blurred")] * (self.width - now)
        for read in self.run.reads:
            cells[self.column_of(read)] = "?", "bold $accent"
        cells[now] = "●", "bold $primary"
        if self.run.failure:
            cells[-1] = "●" if now == self.width - 1 else "✗", "bold $error"
        return Content.assemble(*cells).simplify()

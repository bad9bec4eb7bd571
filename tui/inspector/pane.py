"""What the inspector asks of the widget behind a tab."""

from textual.widget import Widget

from tui.workspace.build import Build
from tui.workspace.worker import Worker


class InspectorPane(Widget):
    """Hears of builds and of the cursor only while it is in view, and catches up when shown."""

    def show_build(self, build: Build, worker: Worker) -> None:
        """Anything slow belongs on the worker."""

    def follow_cursor(self, offset: int) -> None:
        """The editor's cursor is at this offset of the text."""

"""What a feature may ask of the layout, without knowing how the panes are arranged."""

from typing import Protocol

from compiler.text.source import Span
from tui.workspace.signal import Signal

# The stage is the world or the console. On a small screen it is the first of the tabs.
STAGE_TAB = "world"


class Navigator(Protocol):
    """Each `focus_` method brings a pane into view, and sends the keys to it."""

    # Panes may have come into view, or gone out of it.
    rearranged: Signal[[]]
    focus_moved: Signal[[]]

    @property
    def shows_world(self) -> bool: ...

    @property
    def is_in_debugger(self) -> bool: ...

    def focus_editor(self) -> None: ...

    def focus_source(self, span: Span) -> None: ...

    def focus_stage(self) -> None: ...

    def focus_debugger(self) -> None: ...

    def back_to_editor(self) -> None: ...

    def show_tab(self, tab_id: str) -> None: ...

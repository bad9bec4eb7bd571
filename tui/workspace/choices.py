"""What the user has chosen about a build: its call, its starting world and its target."""

from compiler.targets.releases import DEFAULT_MINECRAFT
from tui.widgets.panes.call_bar import CallBar
from tui.workspace.open_document import OpenDocument
from tui.workspace.request import Wishes
from tui.workspace.signal import Signal


class Choices:
    def __init__(self, document: OpenDocument, call_bar: CallBar) -> None:
        self._document = document
        self.call_bar = call_bar
        # None leaves the choice to the program.
        self.world: str | None = None
        # As last chosen for an export.
        self.minecraft = DEFAULT_MINECRAFT
        self._target: str | None = None

        self.call_edited: Signal[[]] = Signal()
        # Another world or target has been chosen.
        self.changed: Signal[[]] = Signal()
        document.switching.subscribe(call_bar.clear)
        document.closing.subscribe(self._forget_world)

    @property
    def target(self) -> str | None:
        targets = self._document.language.targets
        return self._target if self._target in targets else next(iter(targets), None)

    @property
    def wishes(self) -> Wishes:
        call = self.call_bar.call if self._document.language.starts_with_call else None
        return Wishes(call, self.world, self.target)

    def choose_world(self, name: str | None) -> None:
        """The program's own build replaces any file that was being viewed."""
        self.world = name
        self._document.stop_viewing()
        self.changed.emit()

    def choose_target(self, target: str) -> None:
        if target != self.target:
            self._target = target
            self.changed.emit()

    def _forget_world(self) -> None:
        self.world = None

"""Chooses the target whose code the inspector shows."""

from tui.widgets.messenger import Messenger
from tui.workspace.choices import Choices
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument


class TargetPicker:
    def __init__(
        self, document: OpenDocument, choices: Choices, navigator: Navigator, messenger: Messenger
    ) -> None:
        self._document = document
        self._choices = choices
        self._navigator = navigator
        self._messenger = messenger

    def choose(self, target: str) -> None:
        self._choices.choose_target(target)
        self._navigator.show_tab("code")

    def choose_next(self) -> None:
        if target := self._choices.target:
            targets = self._document.language.targets
            if len(targets) == 1:
                self._messenger.say(f"This language has one target: {target}.")
            self.choose(targets[(targets.index(target) + 1) % len(targets)])

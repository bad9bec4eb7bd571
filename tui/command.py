"""One thing that the user can ask of the workbench."""

from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, NamedTuple

from textual.binding import Binding

from compiler.language import Language

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


def has_world(language: Language) -> bool:
    return language.builds


def has_console(language: Language) -> bool:
    return not language.builds


class Command(NamedTuple):
    id: str
    # Only keys that PuTTY and macOS Terminal deliver: no ctrl+shift, no alt.
    keys: str
    title: str
    help: str
    # A command that asks questions is a coroutine.
    run: Callable[["Workbench"], Awaitable[object] | None]
    # Its label in the footer, and its rank there: the higher, the sooner it is left out.
    footer: tuple[str, int] | None = None
    # Act before the focused widget sees the key, so that the next key finds the focus moved.
    # Others wait their turn: over a slow link, Save can arrive along with the last letters typed.
    at_once: bool = False
    # Two commands may share a key if no language suits both.
    suits: Callable[[Language], bool] = lambda _: True

    def excludes(self, other: "Command") -> bool:
        """Whether no language suits both."""
        return {self.suits, other.suits} == {has_world, has_console}

    @property
    def binding(self) -> Binding:
        action = f"command({self.id!r})"
        return Binding(self.keys, action, self.title, priority=self.at_once, id=self.id)

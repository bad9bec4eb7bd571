"""Fills Textual's command palette."""

from collections.abc import Sequence

from textual.command import CommandInput, CommandPalette, DiscoveryHit, Hit, Hits, Provider
from textual.content import Content
from textual.widgets import LoadingIndicator

from tui.widgets.bindings import Action

_TITLE_WIDTH = 50


class SteadyPalette(CommandPalette):
    def on_mount(self) -> None:
        # A blinking cursor and a hidden spinner would keep the processor busy.
        self.query_one(CommandInput).cursor_blink = False
        self.query_one(LoadingIndicator).auto_refresh = None


def palette_of(actions: Sequence[Action]) -> CommandPalette:
    class Actions(Provider):
        async def discover(self) -> Hits:
            for action in actions:
                yield DiscoveryHit(_entry(Content(_title(action)), action), action.run)

        async def search(self, query: str) -> Hits:
            matcher = self.matcher(query)
            for action in actions:
                title = _title(action)
                # Words from the help also find an action, but it comes last.
                score = matcher.match(title) or 0.01 * (query.lower() in action.help.lower())
                if score:
                    yield Hit(score, _entry(matcher.highlight(title), action), action.run)

    return SteadyPalette([Actions], placeholder="Type what you want to do")


def _title(action: Action) -> str:
    return action.title if action.group in ("", "Workbench") else f"{action.group}: {action.title}"


def _entry(title: Content, action: Action) -> Content:
    return Content.assemble(title, " " * max(_TITLE_WIDTH - title.cell_length, 2), action.keys)

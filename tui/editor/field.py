"""One-line fields that neither lose a key nor swap two."""

from collections.abc import Callable

from textual import events
from textual.widget import Widget
from textual.widgets import Input


class OrderedInput(Input):
    """Acts on its keys in the order in which they were pressed."""

    def __init__(self) -> None:
        super().__init__(compact=True)
        self.cursor_blink = False

    async def on_key(self, event: events.Key) -> None:
        if await self._run_binding(event.key):
            event.prevent_default()
            event.stop()

    async def _run_binding(self, key: str) -> bool:
        """Textual runs bindings late, so letters and Enter would overtake Backspace."""
        active = self.screen.active_bindings.get(key)
        if active is None or active.node is not self:
            return False
        return await self.app.run_action(active.binding.action, self)


class Field(OrderedInput):
    """Passes on the keys that follow its closing key. On a slow link, they arrive together."""

    def __init__(
        self, next_focus: Widget, closes: Callable[[events.Key], bool], close: Callable[[], None]
    ) -> None:
        """`closes` says if a key closes the field. `close` must then focus `next_focus`."""
        super().__init__()
        self._next_focus = next_focus
        self._closes = closes
        self._close = close
        self._overflow: list[events.Key] | None = None

    async def on_key(self, event: events.Key) -> None:
        if self._overflow is not None:
            self._overflow.append(events.Key(event.key, event.character))
        elif self._closes(event):
            self._overflow = []
        else:
            return  # Textual goes on to the base class's handler.
        event.prevent_default()
        event.stop()

    def on_idle(self) -> None:
        """The focus moves only once no key waits here, so that none can overtake another."""
        if self._overflow is not None and not self.message_queue_size:
            keys, self._overflow = self._overflow, None
            self._close()
            for key in keys:
                self._next_focus.post_message(key)

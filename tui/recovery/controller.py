"""Keeps the recovery file in step with the editor, and offers back what an earlier run left."""

from collections.abc import Awaitable, Callable
from functools import partial

from compiler.text.source import Span
from tui.recovery.draft import Draft
from tui.recovery.keeper import Keeper
from tui.recovery.slots import Leftover, claim_leftovers
from tui.widgets.messenger import Messenger
from tui.workspace.examples import WELCOME
from tui.workspace.open_document import OpenDocument


class Recovery:
    def __init__(
        self,
        document: OpenDocument,
        messenger: Messenger,
        may_drop_text: Callable[[], Awaitable[bool]],
    ) -> None:
        self._document = document
        self._messenger = messenger
        self._may_drop_text = may_drop_text
        self._warn = partial(messenger.say, severity="warning")
        self._keeper = Keeper(messenger.warn_from_any_thread)
        for signal in (document.edited, document.status_changed):
            signal.subscribe(self._keep_soon)
        # Also before saving, because a crash can leave some files half written.
        for signal in (document.opened, document.saving, document.saved):
            signal.subscribe(self.catch_up)

    # Keeping

    def _keep_soon(self) -> None:
        self._keeper.keep_soon(self._draft())

    def catch_up(self) -> bool:
        """Write or remove the file at once. Gives whether it now holds unsaved text."""
        return self._keeper.keep_now(self._draft())

    def rescue(self) -> bool:
        """For the last moment. It only reads the editor, so any thread may call it."""
        if self._document.flush_autosave():
            self._keeper.keep_now(None)
            return True
        return self.catch_up()

    def discard(self) -> None:
        """The user is leaving, and has chosen not to keep what is unsaved."""
        self._keeper.keep_now(None)
        self._keeper.close()

    def close(self) -> None:
        self.rescue()
        self._keeper.close()

    def _draft(self) -> Draft | None:
        document = self._document
        return Draft.of(document.file, document.text) if document.unsaved else None

    # Offering

    async def offer_at_start(self) -> None:
        """A start that names no file offers everything, as nothing else may lead to it."""
        document = self._document.file
        is_welcome = document.folder is not None and document.folder / document.name == WELCOME
        is_untitled = not (document.folder or document.viewed)
        await (self._offer(None) if is_welcome or is_untitled else self.offer())

    async def offer(self) -> None:
        """What is left of the file that is open."""
        if not self._document.file.viewed:
            await self._offer(Draft.of(self._document.file, "").key)

    async def _offer(self, key: str | None) -> None:
        leftovers = claim_leftovers(key, self._warn)
        try:
            if leftovers:
                await self._ask_about(leftovers)
        finally:
            for each in leftovers:
                each.slot.release()

    async def _ask_about(self, leftovers: list[Leftover]) -> None:
        """Takes the one that is accepted out of the list."""
        from tui.recovery.offer import DELETE, LATER, offer_dialog

        answer = await self._messenger.ask(offer_dialog(leftovers))
        if answer == DELETE:
            for each in leftovers:
                each.slot.delete()
        elif answer is None or answer == LATER:
            self._messenger.say("Nothing is thrown away. I will ask again next time.")
        elif await self._may_drop_text():
            self._restore(leftovers.pop(int(answer)))
            others = " I will offer the rest next time." if leftovers else ""
            self._messenger.say(f"Your text is back.{others}")

    def _restore(self, leftover: Leftover) -> None:
        """As an edit, so that Undo shows what the file holds."""
        editor, document = self._document.editor, leftover.draft.document()
        is_same_file = Draft.of(self._document.file, "").key == leftover.draft.key
        (self._document.load if is_same_file else self._document.switch_to)(document)
        self._keeper.adopt(leftover)
        editor.area.replace_span(Span(0, len(document.text)), leftover.draft.text)
        place = _first_difference(document.text, leftover.draft.text)
        editor.jump_to(Span(place, place))


def _first_difference(old: str, new: str) -> int:
    pairs = enumerate(zip(old, new, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(old), len(new)))

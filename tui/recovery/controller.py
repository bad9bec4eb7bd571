"""Keeps the recovery file in step with the editor, and offers back what an earlier run left."""

from functools import partial
from typing import TYPE_CHECKING

from textual.message import Message

from compiler.text.source import Span
from tui.controllers import Controller
from tui.editor import EditorPane
from tui.recovery.draft import Draft
from tui.recovery.keeper import Keeper
from tui.recovery.slots import Leftover, claim_leftovers
from tui.workspace.examples import WELCOME

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


class Recovery(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        self._warn = partial(bench.say, severity="warning")
        self._keeper = Keeper(partial(bench.call_later, self._warn))

    # Keeping

    def hear(self, message: Message) -> None:
        if isinstance(message, EditorPane.Edited):
            self._keeper.keep_soon(self._draft())

    def opened(self) -> None:
        self.catch_up()

    def catch_up(self) -> bool:
        """Write or remove the file at once. Gives whether it now holds unsaved text."""
        return self._keeper.keep_now(self._draft())

    def rescue(self) -> bool:
        """For the last moment. It only reads the editor, so any thread may call it."""
        attempt = self.bench.lessons.attempt
        if attempt and attempt.rescue() and self.bench.files.document.path is None:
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
        files = self.bench.files
        return Draft.of(files.document, self.bench.editor.text) if files.unsaved else None

    # Offering

    async def offer_at_start(self) -> None:
        """A start that names no file offers everything, as nothing else may lead to it."""
        document = self.bench.files.document
        is_welcome = document.folder is not None and document.folder / document.name == WELCOME
        is_untitled = not (document.folder or document.viewed)
        await (self._offer(None) if is_welcome or is_untitled else self.offer())

    async def offer(self) -> None:
        """What is left of the file that is open."""
        if not self.bench.files.document.viewed:
            await self._offer(Draft.of(self.bench.files.document, "").key)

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

        answer = await self.bench.app.push_screen_wait(offer_dialog(leftovers))
        if answer == DELETE:
            for each in leftovers:
                each.slot.delete()
        elif answer is None or answer == LATER:
            self.bench.say("Nothing is thrown away. I will ask again next time.")
        elif await self.bench.files.may_drop_text():
            self._restore(leftovers.pop(int(answer)))
            others = " I will offer the rest next time." if leftovers else ""
            self.bench.say(f"Your text is back.{others}")

    def _restore(self, leftover: Leftover) -> None:
        """As an edit, so that Undo shows what the file holds."""
        bench, document = self.bench, leftover.draft.document()
        is_same_file = Draft.of(bench.files.document, "").key == leftover.draft.key
        (bench.files.load if is_same_file else bench.files.replace)(document)
        self._keeper.adopt(leftover)
        bench.editor.area.replace_span(Span(0, len(document.text)), leftover.draft.text)
        place = _first_difference(document.text, leftover.draft.text)
        bench.editor.jump_to(Span(place, place))


def _first_difference(old: str, new: str) -> int:
    pairs = enumerate(zip(old, new, strict=False))
    return next((index for index, (a, b) in pairs if a != b), min(len(old), len(new)))

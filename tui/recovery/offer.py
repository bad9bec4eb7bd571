"""Asks whether the user wants unsaved text back."""

import time

from compiler.text.wording import shorten
from tui.recovery.slots import Leftover
from tui.widgets.dialogs.choice import ChoiceDialog

LATER, DELETE = "later", "delete"


def offer_dialog(leftovers: list[Leftover]) -> ChoiceDialog:
    """Its answer is a leftover's index, `LATER` or `DELETE`."""
    if len(leftovers) > 1:
        question = f"I kept {len(leftovers)} texts that were not saved. Which do you want back?"
        answers = {str(index): _describe(each) for index, each in enumerate(leftovers)}
        return ChoiceDialog(question, answers | {LATER: "Not now", DELETE: "Throw them all away"})
    [leftover] = leftovers
    question = f"I kept changes that were not saved: {_describe(leftover)}."
    return ChoiceDialog(question, {"0": "Bring them back", LATER: "Not now", DELETE: "Throw away"})


def _describe(leftover: Leftover) -> str:
    draft = leftover.draft
    when = time.strftime("%d %b %H:%M:%S", time.localtime(leftover.written_at))
    change = draft.document().change_on_disk()
    warning = f". The file has been {change} since" if change else ""
    return f"{shorten(draft.name)}, {when}{warning}"

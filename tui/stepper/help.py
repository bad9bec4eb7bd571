"""The stepper's keys, and what the marks in its phase bar mean."""

from collections.abc import Sequence

from textual.binding import Binding

from tui.settings.key_names import key_names
from tui.widgets.dialogs.help import HelpDialog, Row

_OTHERS = {
    "1 to 9, 0": "Go straight to a phase",
    "Up or Down": "Move the cursor; the other side follows",
    "a or d": "Scroll sideways",
    "✗parse": "The program stopped in this phase",
    "ast?": "This phase worked on a mended tree",
    "(expand)": "The language does not use this phase",
}


def stepper_help(bindings: Sequence[Binding]) -> HelpDialog:
    meanings = {key_names(each.key): each.description for each in bindings} | _OTHERS
    return HelpDialog("Phase stepper", {"": [Row(*each) for each in meanings.items()]})

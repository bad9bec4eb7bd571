"""Lets the student choose among the texts of a lesson that was open in several workbenches."""

from itertools import zip_longest

from compiler.text.source import Span
from compiler.text.wording import shorten
from tui.editor import EditorPane
from tui.lessons.autosave import LessonAutosave
from tui.settings.commands import key_of
from tui.widgets.messenger import Messenger

_STAY, _THROW_AWAY = "stay", "throw away"


async def offer_other_texts(
    autosave: LessonAutosave, editor: EditorPane, messenger: Messenger
) -> None:
    texts = autosave.other_texts
    answers = {str(index): _describe(text, editor.text) for index, text in enumerate(texts)}
    answers[_STAY] = "The one that is in the editor"
    answers[_THROW_AWAY] = "The one that is in the editor, and throw the rest away"
    answer = await messenger.choose("Which text do you want to work on?", answers)
    if answer == _THROW_AWAY:
        autosave.throw_away(texts)
    elif answer is None or answer == _STAY:
        return
    elif autosave.switch_to(texts[int(answer)]):
        editor.area.replace_span(Span(0, len(editor.text)), texts[int(answer)])
        # Undo would count as an edit of the chosen text, and so would overwrite it.
        editor.area.history.clear()
        messenger.say(f"Here it is. {key_of('lessons')} also leads back to the text that you had.")
    else:
        messenger.say("I can't keep the text that is in the editor, so it stays.", "error")


def _describe(other: str, mine: str) -> str:
    """By the first line in which it differs."""
    pairs = enumerate(zip_longest(other.split("\n"), mine.split("\n")), 1)
    for number, (line, my_line) in pairs:
        if line is None:
            return f"The one that ends before line {number}"
        if line != my_line:
            return f"The one whose line {number} is: {shorten(line.strip()) or '(empty)'}"
    return "The same text"

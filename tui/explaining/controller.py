"""Opens the explanation of a problem."""

from compiler.language import Language
from compiler.text.diagnostics import Diagnostic
from tui.widgets.messenger import Messenger


def explain(problem: Diagnostic | None, language: Language, messenger: Messenger) -> None:
    if problem is None:
        messenger.say("There is no problem to explain.")
    elif not messenger.has_dialog:
        # Imported late, so that starting the workbench reads no explanations.
        from tui.explaining.dialog import ExplanationDialog

        messenger.show(ExplanationDialog(problem, language))

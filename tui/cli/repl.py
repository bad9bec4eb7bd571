"""`craftbench repl`: runs each entry as it is typed."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from compiler.language import Language
from compiler.languages import ENDINGS, language_named
from compiler.repl import Answer, Dialogue
from compiler.text.wording import listing
from tui.cli.notices import NoticeTerminal
from tui.cli.reporting import Exit, UsageError, report
from tui.cli.settings import settings_from

_PROMPT = ">> "
_PROMPT_FOR_MORE = ".. "


def main(options: Namespace) -> Exit:
    language = _choose_language(options.language)
    terminal = NoticeTerminal()
    settings = replace(settings_from(None, options.max_steps), terminal=terminal)
    settings = replace(settings, on_progress=terminal.listener(lambda: dialogue.source))
    dialogue: Dialogue = Dialogue(language, settings, Path())
    if terminal.is_interactive:
        print(f"{language.title}. Ctrl+C cancels an entry or a run; quit or Ctrl+D leaves.")
    while True:
        try:
            if not _converse(dialogue, terminal):
                return Exit.DONE
        except KeyboardInterrupt:
            if not terminal.is_interactive:
                raise
            dialogue.drop_entry()
            print("\nCancelled.", file=sys.stderr)


def _converse(dialogue: Dialogue, terminal: NoticeTerminal) -> bool:
    """Deal with one line. Gives False when the dialogue is over."""
    line = terminal.read_line(_PROMPT_FOR_MORE if dialogue.is_in_entry else _PROMPT)
    if line is None:
        if terminal.is_interactive:
            print()
        if dialogue.is_in_entry:
            with terminal.running():
                last = dialogue.finish_entry()
            _show(last, dialogue, terminal)
        return False
    if dialogue.is_farewell(line):
        return False
    with terminal.running():
        answer = dialogue.take(line)
    if answer:
        _show(answer, dialogue, terminal)
    return True


def _show(answer: Answer, dialogue: Dialogue, terminal: NoticeTerminal) -> None:
    report(answer.diagnostics, dialogue.source)
    if answer.text is not None:
        terminal.write(f"=> {answer.text}\n")


def _choose_language(name: str | None) -> Language:
    if name and language_named(name).dialogue:
        return language_named(name)
    able = [each for each in ENDINGS if language_named(each).dialogue]
    if name is None:
        return language_named(able[0])
    title = language_named(name).title
    raise UsageError(f"{title} has no interactive mode. Try --language {listing(able)}.")

"""`craftbench explain`: what a diagnostic's code means, or a list of all the codes."""

import re
import shutil
import textwrap
from argparse import Namespace

from compiler.teaching.explanations import Explanation, explanations
from compiler.text.wording import nearest, shorten
from tui.cli.reporting import Exit, UsageError

_WIDEST = 80


def main(options: Namespace) -> Exit:
    if options.code is None:
        width = max(map(len, explanations()))
        for code, explanation in explanations().items():
            print(f"{code:<{width}}  {explanation.title}")
    else:
        print("\n\n".join(_paragraphs(_find(options.code), options.language)))
    return Exit.DONE


def _find(typed: str) -> Explanation:
    """People paste `error[unknown-block]`, or the whole line that starts with it."""
    pasted = re.search(r"\[([\w -]+)\]", typed)
    code = "-".join(re.findall(r"[^\W_]+", pasted[1] if pasted else typed)).lower()
    known = explanations()
    if code in known:
        return known[code]
    guess = nearest(code, known) or next((each for each in known if code and code in each), None)
    advice = f"Did you mean {guess}?" if guess else "'craftbench explain' lists them all."
    raise UsageError(f"there is no code '{shorten(typed)}'. {advice}")


def _paragraphs(explanation: Explanation, language: str | None) -> list[str]:
    width = min(shutil.get_terminal_size().columns, _WIDEST) - 1
    paragraphs = [
        f"{explanation.code}: {explanation.title}",
        textwrap.fill(explanation.text, max(width, 20), break_on_hyphens=False),
    ]
    if example := explanation.example_for(language):
        programs = (example.wrong, example.corrected)
        for heading, program, changed, sign in zip(
            example.headings(), programs, example.changed_lines(), "-+", strict=True
        ):
            lines = (
                f"  {sign if index in changed else ' '} {line}"
                for index, line in enumerate(program.splitlines())
            )
            paragraphs.append("\n".join([f"{heading}:", *lines]))
        paragraphs += example.remarks()
    return paragraphs

"""Well-known mistakes. A syntax error that matches one gets a message written for it."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from compiler.text.diagnostics import Diagnostic, Fix, change_to, error
from compiler.text.source import Source, Span
from compiler.text.tidying import with_plain_spaces

_LONGEST_LINE = 500


class Mistake(NamedTuple):
    """`hint` and `better` may refer to the pattern's groups as `\\1`, `\\2` and so on."""

    pattern: str
    message: str
    hint: str
    # What to write instead. If it is empty, the fix removes the mistake.
    better: str | None = None
    # Only where this kind of token could have come next.
    only_before: str | None = None


DECIMAL = Mistake(
    r"\b([0-9]+)\.[0-9]+\b", "Only whole numbers work here.", r"Try \1.", better=r"\1"
)


QUOTING = (
    Mistake(
        r"[“”„]([^“”\"]*)[“”\"]|[‘’]([^‘’']*)[‘’']",
        "These are curly quotes, as a word processor makes them.",
        'Use straight ones: "',
        better=r'"\1\2"',
    ),
    Mistake(r"'([^'\"]*)'", "Strings take double quotes.", r'Write "\1".', better=r'"\1"'),
    Mistake(
        r'"(?=[^"]*$)',
        "This string is never closed.",
        'Add a " where it should end.',
    ),
)


def shorthand_assignments(assign: str) -> list[Mistake]:
    """`n += 1` and `n++`, for a language that assigns with the given sign."""
    message = "There is no short way to change a variable in this language."
    longhand = rf"\1 {assign} \1 \2"
    return [
        Mistake(r"(\w+) *([-+])=", message, f"Write {longhand} ...", better=longhand),
        Mistake(r"(\w+)([-+])\2", message, f"Write {longhand} 1", better=f"{longhand} 1"),
    ]


def foreign_comment(theirs: str, ours: str) -> Mistake:
    message = f"A comment starts with {ours} in this language."
    return Mistake(rf"(?<!\S){re.escape(theirs)}", message, f"Write {ours} here.", better=ours)


def recognize(
    mistakes: Iterable[Mistake],
    source: Source,
    place: Span,
    could_come: Callable[[str], bool],
    strings: Sequence[Span],
) -> Diagnostic | None:
    """The first mistake that touches `place`, where the parser found something wrong.

    What stands inside one of the `strings` is only text, so it is never a mistake.
    """
    line = source.line_of(place.start)
    text, start = with_plain_spaces(source.lines[line - 1][:_LONGEST_LINE]), source.offset_of(line)
    for mistake in mistakes:
        if mistake.only_before and not could_come(mistake.only_before):
            continue
        for found in re.finditer(mistake.pattern, text):
            span = Span(start + found.start(), start + found.end())
            is_text = any(each.start < span.start and span.end <= each.end for each in strings)
            if not is_text and span.start <= place.end and place.start <= span.end:
                fix = change_to(found.expand(mistake.better), span) if mistake.better else None
                if mistake.better == "":
                    fix = Fix(f"Remove {found[0].strip()}", span, "")
                return error(
                    "common-mistake", mistake.message, span, found.expand(mistake.hint), fix
                )
    return None

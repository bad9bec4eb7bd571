"""Puts an edit that repaired a syntax error into words, and offers it as a fix."""

import unicodedata
from functools import partial

from compiler.parsing.mistakes import recognize
from compiler.parsing.recovery.capitals import wrong_case
from compiler.parsing.recovery.edits import Edit, Slip
from compiler.parsing.recovery.situation import Situation
from compiler.parsing.tokens import BRACKETS, END_OF_TEXT, NAME, NUMBER, STRAY, STRING, Token
from compiler.text.diagnostics import Diagnostic, Fix, Note, change_to, change_to_word, error
from compiler.text.source import Source, Span
from compiler.text.wording import listing, shorten

_MOST_LISTED = 5
_SPARE = (Slip.ONE_TOO_MANY, Slip.SPARE_FIRST_WORD)
_SYMBOL_NAMES = {".": "a full stop", ",": "a comma", ";": "a semicolon"}


def complain(here: Situation, edit: Edit) -> Diagnostic:
    """The message of a well-known mistake if one fits, or else a description of the edit."""
    plain = _describe(here, edit)
    if plain.code == "missing-end" or _is_certain(here, edit):
        return plain

    could_come = partial(here.could_come, edit.at)
    nearby = here.tokens[max(edit.at - 2, 0) : edit.at + 2]
    strings = [token.span for token in nearby if token.kind == STRING]
    return recognize(here.grammar.mistakes, here.source, plain.span, could_come, strings) or plain


def _is_certain(here: Situation, edit: Edit) -> bool:
    """Whether to report this edit even if its line looks like a well-known mistake."""
    if edit.slip is Slip.FIRST_WORD_LEFT_OUT:
        [word] = edit.inserted
        return word in here.grammar.outermost and not here.would_stay_open(word)
    return edit.slip in (Slip.MISSPELLED, Slip.NESTED_DEFINITION, Slip.STRING_CUT_SHORT)


def _describe(here: Situation, edit: Edit) -> Diagnostic:
    removed = here.tokens[edit.at : edit.at + edit.removed]
    if not removed:
        return _left_out(here, edit)
    span = removed[0].span.join(removed[-1].span)
    match edit.slip:
        case Slip.MISSPELLED:
            return _misspelled(here.source, here.grammar.fixed[edit.inserted[0]], span)
        case Slip.RESERVED_WORD:
            message = (
                f"'{removed[0].text}' is one of the language's own words, so it cannot be a name."
            )
            return error("reserved-word", message, span, "Choose another name.")
        case Slip.NESTED_DEFINITION:
            message = "A definition has to stand at the top level, outside all blocks."
            heading = removed[0].span.join(removed[1].span)
            return error("common-mistake", message, heading, "Move it out of this block.")
        case Slip.STRING_CUT_SHORT:
            word, string = removed[-1].text, here.tokens[edit.at - 1]
            message = f"A string stops at the first word '{word}'."
            hint = f"Inside a string, write {word.capitalize()} or choose another word."
            return error("common-mistake", message, string.span.join(span), hint)
        case Slip.WRONG_TOKEN | Slip.WRONG_FIRST_WORD:
            return _wrong_token(here, edit)
    return _unexpected(here, edit)


def _misspelled(source: Source, meant: str, span: Span) -> Diagnostic:
    typed = source[span]
    if typed.lower() == meant.lower():
        return wrong_case(typed, meant, span)
    if len(typed) == 1 and not typed.isascii():
        message = f"{_character(typed)} is not the same as '{meant}'."
    else:
        message = f"I don't know '{typed}' here."
    fix = change_to_word(meant, span, source)
    return error("misspelled-word", message, span, f"Did you mean {meant}?", fix)


def _wrong_token(here: Situation, edit: Edit) -> Diagnostic:
    found, [wanted] = here.tokens[edit.at], edit.inserted
    fix = change_to(here.grammar.fixed[wanted], found.span)
    are_closers = {found.kind, wanted} <= here.grammar.pairs.keys()
    if are_closers and (opener := here.trial.opener(here.stacks[edit.at], wanted)):
        message = (
            f"'{shorten(found.text)}' cannot close the '{opener.text}' "
            f"on line {here.source.line_of(opener.span.start)}."
        )
        hint = f"That needs {_name(here, wanted)}."
        return error("mismatched-end", message, found.span, hint, fix, _opened_at(opener))
    message = f"I expected {_name(here, wanted)} here, not '{shorten(found.text)}'."
    return error("wrong-symbol", message, found.span, f"Write {fix.replacement} instead.", fix)


def _unexpected(here: Situation, edit: Edit) -> Diagnostic:
    found = here.tokens[edit.at]
    text = shorten(found.text)
    # Removing a word often makes the text parse, but that is seldom what was meant.
    is_junk = found.kind in (STRAY, *here.grammar.pairs, *here.grammar.separators)
    is_spare = edit.slip is Slip.DOUBLED or (edit.slip in _SPARE and is_junk)
    fix = Fix(f"Remove {text}", found.span, "") if is_spare else None
    if found.kind == STRAY:
        message = f"{_character(found.text)} means nothing here."
        return error("unknown-character", message, found.span, _expectation(here, edit.at), fix)
    if found.kind in here.grammar.pairs and fix:
        message = f"This '{text}' has nothing to close."
        return error("extra-end", message, found.span, "Remove it, or add what it belongs to.", fix)
    message = f"I didn't expect '{text}' here."
    return error("unexpected-text", message, found.span, _expectation(here, edit.at), fix)


def _left_out(here: Situation, edit: Edit) -> Diagnostic:
    wanted = edit.inserted[0]
    before, after = here.tokens[max(edit.at - 1, 0)], here.tokens[edit.at]
    if wanted in here.grammar.pairs and (opener := here.trial.opener(here.stacks[edit.at], wanted)):
        return _unclosed(here, edit, opener)
    if wanted not in here.grammar.fixed and _starts_statement(here, edit.at):
        return error(
            "missing-value", f"A name is missing before '{shorten(after.text)}'.", after.span
        )
    if edit.slip is Slip.FIRST_WORD_LEFT_OUT:
        word = here.grammar.fixed[wanted]
        message = f"I expected '{word}' before '{shorten(after.text)}'."
        start = Fix(f"Add {word}", Span(after.span.start, after.span.start), f"{word} ")
        return error("missing-symbol", message, after.span, f"Add {word} there.", start)
    place = f"after '{shorten(before.text)}'" if edit.at else "at the start"
    if wanted not in here.grammar.fixed:
        takes_value = here.could_come(edit.at, NUMBER)
        what = "A value" if takes_value else here.grammar.describe(wanted).capitalize()
        return error("missing-value", f"{what} is missing {place}.", before.span)
    message = f"I expected {_name(here, wanted)} {place}."
    fix = _add(here, edit)
    return error("missing-symbol", message, before.span, fix and f"{fix.title} there.", fix)


def _starts_statement(here: Situation, index: int) -> bool:
    """Whether the line above is complete, so that a gap here belongs to this line."""
    grammar = here.grammar
    is_end = here.tokens[index].kind in (*grammar.pairs, *grammar.separators, END_OF_TEXT)
    return here.starts_line(index) and not is_end and here.could_come(index, *grammar.first_words)


def _unclosed(here: Situation, edit: Edit, opener: Token) -> Diagnostic:
    closer = here.grammar.fixed[edit.inserted[0]]
    before, after = here.tokens[edit.at - 1], here.tokens[edit.at]
    opened_on = here.source.line_of(opener.span.start)
    message = f"The '{opener.text}' on line {opened_on} is never closed: '{closer}' is missing."
    is_bracket = edit.inserted[0] in BRACKETS
    if is_bracket or not here.starts_line(edit.at):
        hint = f"Add {closer} after '{shorten(before.text)}'."
        place, fix = before.span, _add(here, edit._replace(inserted=edit.inserted[:1]))
    else:
        line = here.source.line_of(before.span.end)
        end = here.source.offset_of(line) + len(here.source.lines[line - 1])
        indentation = here.source.indentation_at(opener.span.start)
        hint = f"Add {closer} after line {line}."
        place = before.span if after.kind == END_OF_TEXT else after.span
        fix = Fix(f"Add {closer}", Span(end, end), f"\n{indentation}{closer}")
    if is_bracket:
        return error("missing-bracket", message, place, hint, fix, _opened_at(opener))
    return error("missing-end", message, place, hint, fix, _opened_at(opener))


def _add(here: Situation, edit: Edit) -> Fix | None:
    """None if a name or a value is among the missing: only the writer knows which."""
    if not all(kind in here.grammar.fixed for kind in edit.inserted):
        return None
    texts = (here.grammar.fixed[kind] for kind in edit.inserted)
    padded = "".join(text if text in "()[],;." else f" {text}" for text in texts)
    if edit.at == 0:
        return Fix(
            f"Add {padded.strip()}", Span(*[here.tokens[0].span.start] * 2), padded[1:] + " "
        )
    gap = here.tokens[edit.at - 1].span.end
    return Fix(f"Add {padded.strip()}", Span(gap, gap), padded)


def _opened_at(opener: Token) -> Note:
    return Note(f"'{opener.text}' opens here.", opener.span)


def _expectation(here: Situation, index: int) -> str:
    """What could have come instead, as far as that is a short list."""
    expected = here.trial.expected(here.stacks[index])
    names = [_name(here, kind) for kind in sorted(expected, key=lambda kind: kind != NAME)]
    if len(names) <= _MOST_LISTED:
        return f"I expected {listing(names)}."
    grammar = here.grammar
    if NUMBER in expected and not _starts_statement(here, index):
        return "I expected a value, such as a number or a name."
    if NAME in expected and here.could_come(index, *grammar.first_words):
        return "I expected a new statement to start here."
    signs = [kind for kind in (*grammar.pairs, *grammar.separators) if kind in expected]
    if NAME in expected:
        rest = ["a name"]
    elif len(names) > _MOST_LISTED + len(signs):
        rest = ["an operator"]
    else:
        return f"I expected {listing(names)}."
    return f"I expected {listing([*(_name(here, kind) for kind in signs), *rest])}."


def _name(here: Situation, kind: str) -> str:
    symbol = here.grammar.fixed.get(kind)
    described = here.grammar.describe(kind)
    return f"{_SYMBOL_NAMES[symbol]} ({symbol})" if symbol in _SYMBOL_NAMES else described


def _character(char: str) -> str:
    if char.isascii() and char.isprintable():
        return f"The character '{char}'"
    name = unicodedata.name(char[0], f"code {ord(char[0])}").lower()
    return f"The character '{char}' ({name})" if char.isprintable() else f"An invisible {name}"

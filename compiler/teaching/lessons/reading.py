"""Reads a lesson's TOML file, and names whatever is wrong with it."""

from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

from compiler.languages import ENDINGS, language_named
from compiler.teaching.lessons.lesson import Case, Lesson, LessonError
from compiler.teaching.lessons.requirements import REQUIREMENTS
from compiler.text.textfile import unify_newlines
from compiler.text.toml_files import TomlError, read_toml
from compiler.text.wording import listing, nearest, shorten
from compiler.world.starting_worlds import UnknownWorldError, terrain_named

FORMAT = 1

_CASE_KEYS = ("call", "world", "input")
_KEYS = ("format", "title", "language", "text", "hints", "start", "solution", *_CASE_KEYS)
_KEYS_OF_MANY = ("calls", "cases", "requires")

Table = dict[str, Any]


class _Mistake(Exception):
    pass


def read_lesson(path: Path, warn: Callable[[str], object] | None = None) -> Lesson:
    """Raises `UnreadableError` or `LessonError`. Nothing is compiled or run yet.

    `warn` gets a line for the user if the file seems to be in another code page.
    """
    try:
        table, doubt = read_toml(path)
    except TomlError as problem:
        raise LessonError(path, f"This is not a lesson in TOML: {problem}") from None
    if doubt and warn:
        warn(doubt)
    try:
        return _lesson(table, path)
    except (_Mistake, UnknownWorldError) as problem:
        raise LessonError(path, str(problem)) from None


def _lesson(table: Table, path: Path) -> Lesson:
    if type(table.get("format")) is not int:
        raise _Mistake(f"A lesson starts with the line: format = {FORMAT}")
    if table["format"] != FORMAT:
        raise _Mistake(f"This craftbench reads only lessons with format = {FORMAT}.")
    _check_names(table, (*_KEYS, *_KEYS_OF_MANY), "a key")
    requires = _requirements(table.get("requires", {}))
    language = _text(table, "language").lower()
    _check_names([language], ENDINGS, "a language")
    return Lesson(
        path,
        _text(table, "title"),
        language_named(language),
        _text(table, "text"),
        _texts(table, "hints"),
        _text(table, "start", may_be_empty=True),
        _text(table, "solution"),
        _cases(table),
        requires,
    )


def _cases(table: Table) -> tuple[Case, ...]:
    if len(given := [key for key in ("call", "calls", "cases") if key in table]) > 1:
        raise _Mistake(f"Keep only one of {listing(given, 'and')}.")
    tables = table.get("cases", [{"call": call} for call in _texts(table, "calls")])
    if not isinstance(tables, list) or not all(isinstance(each, dict) for each in tables):
        raise _Mistake("Start each case with the line: [[cases]]")
    for each in tables:
        _check_names(each, _CASE_KEYS, "a key in [[cases]]")
    return tuple(_case(table | each) for each in tables or [{}])


def _case(table: Table) -> Case:
    call, world = (_text(table, key) if key in table else None for key in ("call", "world"))
    return Case(call, world and terrain_named(world).name, _texts(table, "input"))


def _requirements(table: object) -> dict[str, int]:
    if not isinstance(table, dict):
        raise _Mistake("Put the requirements under the line: [requires]")
    _check_names(table, REQUIREMENTS, "a requirement")
    for name, value in table.items():
        kind = REQUIREMENTS[name].kind
        if type(value) is not kind or value < 0:
            wanted = "true or false" if kind is bool else "a whole number, such as 30"
            raise _Mistake(f"{name} has to be {wanted}.")
    return table


def _check_names(names: Collection[str], known: Collection[str], what: str) -> None:
    for name in names:
        if name in known:
            continue
        if name in _KEYS or name in _KEYS_OF_MANY:
            advice = "Move it above the first line in [square brackets]."
        elif guess := nearest(name, known):
            advice = f"Did you mean {guess}?"
        else:
            advice = f"Choose {listing(list(known))}."
        raise _Mistake(f"I don't know {what} called {shorten(name)}. {advice}")


def _text(table: Table, key: str, *, may_be_empty: bool = False) -> str:
    if key not in table:
        raise _Mistake(f'The lesson has no {key}. Add it like this: {key} = "..."')
    if not isinstance(table[key], str):
        raise _Mistake(f"{key} has to be text in quotes.")
    if not (may_be_empty or table[key].strip()):
        raise _Mistake(f"{key} is empty.")
    return unify_newlines(table[key])


def _texts(table: Table, key: str) -> tuple[str, ...]:
    texts = table.get(key, [])
    if not isinstance(texts, list) or not all(isinstance(each, str) for each in texts):
        raise _Mistake(f'{key} has to be a list of texts, such as ["one", "two"].')
    return tuple(texts)

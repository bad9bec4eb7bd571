"""Finds the programs to try on a target, in every language that lists it."""

import pytest

from compiler.languages import ENDINGS, language_named
from tests.support import ROOT


def languages_for(target):
    languages = [name for name in ENDINGS if target in language_named(name).targets]
    # An empty list of cases would make pytest skip the tests, and not fail them.
    assert languages, target
    return languages


def files_for(target, folder):
    """The programs below `examples` or `tests/programs`."""
    paths = [
        path
        for language in languages_for(target)
        for path in sorted((ROOT / folder / language).rglob(f"*{ENDINGS[language][0]}"))
    ]
    assert paths, (target, folder)
    return paths


def sweeping(cases, is_heavy):
    """For `parametrize` with one name: the heavy cases are left to `make sweep`."""
    return [
        pytest.param(case, marks=[pytest.mark.sweep] if is_heavy(case) else []) for case in cases
    ]


def examples_for(target):
    """The two biggest builds are left to `make sweep`."""
    return sweeping(files_for(target, "examples"), is_big_example)


def is_big_example(path):
    return path.name in ("castle.vmp", "fractal.vmp")

"""Jobs and their results travel between processes as pickles."""

import pickle
from pathlib import Path

import pytest

from compiler.languages import ENDINGS, language_named
from compiler.pipeline import Compilation
from compiler.text.source import Source


def sent(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("name", ENDINGS)
def test_a_language_travels_by_name(name):
    language = language_named(name)
    assert sent(language) is language
    assert len(pickle.dumps(language)) < 200


def test_a_source_travels_without_its_lines():
    source = Source("one line\n" * 1000, "a.vmp", Path("folder"))
    source.locate(50)
    assert sent(source) == source
    assert len(pickle.dumps(source)) < len(source.text) + 300


def test_diagnostics_travel_with_their_fixes_and_notes():
    found = Compilation(Source("function main()\n  up(1)\n"), language_named("vmp")).diagnostics
    assert found[0].fix
    assert found[0].note
    assert sent(found) == found


def test_an_entry_travels_as_a_call_that_can_be_read_again():
    source, vmp = Source("function f(size) up(size) end function"), language_named("vmp")
    entry = sent(Compilation(source, vmp).entry("f(2 * 3)"))
    assert Compilation(source, vmp).entry(entry.text).arguments == entry.arguments == (6,)

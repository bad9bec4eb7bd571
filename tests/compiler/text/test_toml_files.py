"""Lessons, settings and themes, as word processors and old editors save them."""

import pytest

from compiler.teaching.lessons.reading import read_lesson
from compiler.text.toml_files import TomlError, read_toml
from tests.support import ROOT

NO_BREAK = "\u00a0"
LESSON = ROOT / "examples/lessons/02-moving.toml"


def saved(tmp_path, text, encoding="utf-8"):
    (tmp_path / "a.toml").write_bytes(text.encode(encoding))
    return tmp_path / "a.toml"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("written", "value"),
    [
        ('"a_b"', "a_b"),
        ("'a_\\'", "a_\\"),
        ('"\\"_#_\'"', "\"_#_'"),
        ('"""\n"_"\\\n  a_"""""', '"_"a_""'),
        ("'''it's_\n_'''", "it's_\n_"),
    ],
)
def test_no_break_spaces_stay_only_in_strings(tmp_path, encoding, written, value):
    text = f"# it's \"\"\"\n_one_=_{written}_# 'a'\n_\ntwo_=_[_1,_2]\n\x1a".replace("_", NO_BREAK)
    table, doubt = read_toml(saved(tmp_path, text.replace("\n", "\r\n"), encoding))
    assert table == {"one": value.replace("_", NO_BREAK), "two": [1, 2]}
    assert doubt is None


def test_spaces_without_width_are_skipped_between_strings(tmp_path):
    assert read_toml(saved(tmp_path, 'o\u200bne\ufeff = "\u200b"')).table == {"one": "\u200b"}


def test_a_curly_quote_is_named(tmp_path):
    with pytest.raises(TomlError, match=r'line 2.*Write " in place of “'):
        read_toml(saved(tmp_path, "a = 1\ntheme = “dark”"))


@pytest.mark.parametrize(("encoding", "count"), [("cp1251", 1), ("utf-8", 0)])
def test_a_lesson_in_another_code_page_gets_a_warning(tmp_path, encoding, count):
    text = f"# Привет\n{LESSON.read_text('utf-8')}".replace("title =", f"title{NO_BREAK}=")
    warnings = []
    lesson = read_lesson(saved(tmp_path, text, encoding), warnings.append)
    assert lesson.title == read_lesson(LESSON).title
    assert ["save the file as UTF-8" in each for each in warnings] == [True] * count

"""The cache of parse tables may save time, but can never change or stop a parse."""

import os
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from compiler.ir.printer import print_program
from compiler.languages import language_of
from compiler.parsing import table_cache
from compiler.parsing.table_cache import lark_for
from compiler.pipeline import Compilation
from compiler.text.source import Source
from tui.workspace.examples import all_examples

GRAMMAR = 'start: "a"+'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache" / "craftbench" / "tables"


@pytest.fixture
def builds(monkeypatch):
    built, build = [], table_cache._build
    monkeypatch.setattr(table_cache, "_build", lambda text: built.append(text) or build(text))
    return built


def use(grammar=GRAMMAR):
    assert lark_for(grammar).parse("aa").data == "start"


def test_a_table_is_built_once_for_each_grammar_and_kept_private(folder, builds):
    for grammar in (GRAMMAR, 'start: "a"*') * 2:
        use(grammar)
    assert builds == [GRAMMAR, 'start: "a"*']
    modes = [path.stat().st_mode & 0o777 for path in (folder, *folder.iterdir())]
    assert modes == [0o700, 0o600, 0o600]


def test_a_saved_table_parses_as_a_fresh_one_does(builds):
    sources = [Source(each.path.read_text("utf-8"), each.path.name) for each in all_examples()]
    for source in {language_of(source).name: source for source in sources}.values():
        language = language_of(source)
        fresh, saved = (
            Compilation(source, replace(language, grammar=replace(language.grammar)))
            for _ in range(2)
        )
        assert saved.ok
        assert print_program(saved.ir) == print_program(fresh.ir)
    assert len(builds) == len(set(builds)) >= 5


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda data: data[:-9], lambda data: data[:32] + pickle.dumps({})],
)
def test_a_damaged_table_is_replaced(folder, builds, damage):
    use()
    [path] = folder.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    use()
    use()
    assert len(builds) == 2


@pytest.mark.parametrize("flaw", ["open folder", "open file", "other owner", "link"])
def test_a_table_that_others_could_have_written_is_not_loaded(folder, builds, monkeypatch, flaw):
    use()
    if flaw == "open folder":
        folder.chmod(0o777)
    elif flaw == "open file":
        next(folder.iterdir()).chmod(0o666)
    elif flaw == "other owner":
        monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    else:
        folder.symlink_to(folder.rename(folder.with_name("elsewhere")))
    use()
    assert len(builds) == 2


def test_a_cache_that_cannot_be_made_is_done_without(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "file"))
    use()


def test_a_failed_write_leaves_nothing_behind(folder, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(os, "replace", refuse)
    use()
    assert list(folder.iterdir()) == []


def test_starts_at_the_same_moment_leave_one_good_table(folder, builds):
    with ThreadPoolExecutor() as pool:
        list(pool.map(use, [GRAMMAR] * 8))
    builds.clear()
    use()
    assert (builds, len(list(folder.iterdir()))) == ([], 1)

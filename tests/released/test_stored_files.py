"""Files that release af13f70 wrote or shipped still open, and nothing in them is lost.

Never edit those in `files/`. When a format changes, add a file of the new format beside them.
"""

import json
import shutil
import tomllib

import pytest

from compiler.teaching.lessons.reading import read_lesson
from tests.released.answers import FOLDER, ask, without_new_keys
from tui.cli import main
from tui.lessons.progress import Progress
from tui.recovery.slots import claim_leftovers
from tui.settings.config import current_config
from tui.settings.themes import all_themes

FILES = FOLDER / "files"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Copies a file to where the release kept it."""
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))

    def copy(name, place):
        (tmp_path / place).parent.mkdir(parents=True)
        return shutil.copy(FILES / name, tmp_path / place)

    return copy


def read(name):
    parse = tomllib.loads if name.endswith(".toml") else json.loads
    return parse((FILES / name).read_text("utf-8"))


def test_config(install):
    path = install("config.toml", "config/craftbench/config.toml")
    config = current_config()
    assert config.mistakes == []
    assert [choice.value for choice in config.themes] == ["light"]
    assert (config.ascii, config.max_steps) == (False, 5_000_000)
    assert config.keys == {path: {"problems": "f11", "export": "ctrl+u,ctrl+]"}}


def test_theme(install):
    install("theme.toml", "config/craftbench/themes/mine.toml")
    stored, mistakes = read("theme.toml"), []
    theme = all_themes(mistakes)["mine"]
    assert (mistakes, theme.dark) == ([], False)
    colours, variables = stored["colours"], stored["variables"]
    assert {name: getattr(theme, name).lower() for name in colours} == colours
    assert {name: theme.variables[name].lower() for name in variables} == variables


def test_lesson(tmp_path):
    stored, lesson = read("lesson.toml"), read_lesson(FILES / "lesson.toml")
    assert (lesson.title, lesson.language.name) == (stored["title"], "vmp")
    assert [case.call for case in lesson.cases] == stored["calls"]
    assert list(lesson.hints) == stored["hints"]
    for part in ("text", "start", "solution"):
        assert getattr(lesson, part).strip() == stored[part].strip()
    for part, status in [("start", 1), ("solution", 0)]:
        (hand_in := tmp_path / f"{part}.vmp").write_text(stored[part])
        assert main(["grade", str(FILES / "lesson.toml"), str(hand_in)]) == status


def test_progress(install):
    install("progress.json", "state/craftbench/progress.json")
    records = Progress(warn=pytest.fail).read()
    found = {key: {"passed": each.passed, "text": each.text} for key, each in records.items()}
    assert found == read("progress.json")["lessons"]


def test_recovery_file(install):
    key = "56822d050c0f4aec"
    install("recovery.json", f"state/craftbench/recovery/{key}-823f6105a023.json")
    [leftover] = claim_leftovers(None, warn=pytest.fail)
    leftover.slot.release()
    stored = read("recovery.json")
    del stored["format"]
    assert {name: getattr(leftover.draft, name) for name in stored} == stored
    # By this key it is offered again when the same file is opened.
    assert leftover.draft.key == key


@pytest.mark.parametrize("command", [["run"], ["show", "tokens"]], ids=" ".join)
def test_json_output(command, monkeypatch):
    monkeypatch.chdir(FILES)
    stored = read(f"{command[0]}.json")
    _, answer = ask(main, [*command, "tower.vmp"])
    answer.get("blocks", []).sort()
    assert without_new_keys(answer, stored) == stored

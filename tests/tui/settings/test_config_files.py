"""Where settings and themes are looked for, and how their bytes are read."""

from pathlib import Path

import pytest

from tui.settings.config import config_folders, current_config
from tui.settings.themes import all_themes


@pytest.mark.parametrize(
    ("own", "shared", "folders"),
    [
        ("", "", ["/etc/xdg", "/home/ada/.config"]),
        ("/mine", "/first:/second", ["/second", "/first", "/mine"]),
        ("/mine", "relative:/mine:/lab/", ["/lab", "/mine"]),
    ],
)
def test_the_folder_that_wins_comes_last(monkeypatch, own, shared, folders):
    monkeypatch.setenv("HOME", "/home/ada")
    monkeypatch.setenv("XDG_CONFIG_HOME", own)
    monkeypatch.setenv("XDG_CONFIG_DIRS", shared)
    assert config_folders() == tuple(Path(folder, "craftbench") for folder in folders)


def test_no_break_spaces_are_read_and_an_odd_code_page_is_named():
    folder = config_folders()[-1]
    (folder / "themes").mkdir(parents=True)
    (folder / "config.toml").write_bytes("ascii\u00a0=\u00a0true # Привет".encode("cp1251"))
    theme = "[colours]\naccent\u00a0= '#123456' # Привет"
    (folder / "themes/mine.toml").write_bytes(theme.encode("cp1251"))
    mistakes = list(current_config().mistakes)
    assert current_config().ascii is True
    assert all_themes(mistakes)["mine"].accent == "#123456"
    assert [each.path.name for each in mistakes] == ["config.toml", "mine.toml"]
    assert all(each.message.startswith("it is not UTF-8") for each in mistakes)

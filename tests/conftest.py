"""What every test shares."""

import pytest


@pytest.fixture(autouse=True)
def own_user_folders(tmp_path_factory, monkeypatch):
    """No test, nor a process that it starts, touches the files of the one who runs it."""
    home = tmp_path_factory.mktemp("user")
    monkeypatch.setenv("XDG_CONFIG_DIRS", str(home / "lab"))
    for kind in ("STATE", "CONFIG", "DATA", "CACHE"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(home / kind.lower()))


@pytest.fixture(autouse=True)
def crashes_show(monkeypatch):
    """A bug of ours must not pass for a program that has an error."""
    monkeypatch.setenv("CRAFTBENCH_TRACEBACK", "1")

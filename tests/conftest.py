"""What every test shares."""

import gc
from pathlib import Path
from tempfile import mkdtemp

import pytest


def pytest_collection_finish():
    """Python's usual settings would spend a fifth of a workbench test on looking for garbage."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def own_user_folders(tmp_path_factory, monkeypatch):
    """No test, nor a process that it starts, touches the files of the one who runs it."""
    users = tmp_path_factory.getbasetemp() / "users"
    users.mkdir(exist_ok=True)
    home = Path(mkdtemp(dir=users))
    monkeypatch.setenv("XDG_CONFIG_DIRS", str(home / "lab"))
    for kind in ("STATE", "CONFIG", "DATA"):
        monkeypatch.setenv(f"XDG_{kind}_HOME", str(home / kind.lower()))
    # The tests share one cache, so that each parse table is built once.
    monkeypatch.setenv("XDG_CACHE_HOME", str(users / "cache"))


@pytest.fixture(autouse=True)
def bytecode_is_kept(monkeypatch):
    """Or else each process that a test starts would compile all our modules again."""
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)


@pytest.fixture(autouse=True)
def crashes_show(monkeypatch):
    """A bug of ours must not pass for a program that has an error."""
    monkeypatch.setenv("CRAFTBENCH_TRACEBACK", "1")

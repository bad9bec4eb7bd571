"""What the tests of the workbench share."""

import pytest
from textual.notifications import Notification

from tests.tui.driving import PATIENCE_SECONDS
from tests.tui.samples import SLAB, TOWER


@pytest.fixture(autouse=True)
def lasting_notices(monkeypatch):
    """A notice stays until the next one comes, so that a slow machine cannot miss it."""
    monkeypatch.setattr(Notification, "time_left", 10 * PATIENCE_SECONDS)


@pytest.fixture(autouse=True)
def quick_pilot(monkeypatch):
    """After each key the pilot sleeps at least twice, for a little longer than a frame.

    With Textual's usual 60 frames a second, that is half of the time that these tests take.
    """
    monkeypatch.setattr("textual.screen.UPDATE_PERIOD", 1 / 240)
    monkeypatch.setattr("textual._wait.SLEEP_GRANULARITY", 1 / 200)
    monkeypatch.setattr("textual._wait.SLEEP_IDLE", 1 / 2000)


@pytest.fixture
def slab(tmp_path):
    (tmp_path / "slab.vmp").write_text(SLAB)
    return tmp_path / "slab.vmp"


@pytest.fixture
def tower(tmp_path):
    path = tmp_path / "tower.vmp"
    path.write_text(TOWER)
    return path

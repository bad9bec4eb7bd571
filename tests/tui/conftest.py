"""What the tests of the workbench share."""

import pytest
from textual.notifications import Notification

from tests.tui.driving import PATIENCE_SECONDS
from tests.tui.samples import SLAB, TOWER


@pytest.fixture(autouse=True)
def lasting_notices(monkeypatch):
    """A notice stays until the next one comes, so that a slow machine cannot miss it."""
    monkeypatch.setattr(Notification, "time_left", 10 * PATIENCE_SECONDS)


@pytest.fixture
def slab(tmp_path):
    (tmp_path / "slab.vmp").write_text(SLAB)
    return tmp_path / "slab.vmp"


@pytest.fixture
def tower(tmp_path):
    path = tmp_path / "tower.vmp"
    path.write_text(TOWER)
    return path

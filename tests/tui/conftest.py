"""What the tests of the workbench share."""

import pytest
from textual.notifications import Notification

from tests.tui.driving import PATIENCE_SECONDS


@pytest.fixture(autouse=True)
def lasting_notices(monkeypatch):
    """A notice stays until the next one comes, so that a slow machine cannot miss it."""
    monkeypatch.setattr(Notification, "time_left", 10 * PATIENCE_SECONDS)

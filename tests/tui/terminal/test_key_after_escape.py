"""An Escape is only known to be one when the next key comes. Then both arrive together."""

import pytest

from tests.tui.pseudo_terminal import Terminal


@pytest.mark.parametrize(("opening", "shown"), [("\x0f", "Examples"), ("\x1b[18~", "Close")])
def test_keys_after_escape_go_to_the_editor_that_it_leads_back_to(opening, shown, tmp_path):
    with Terminal("new.vmp", folder=tmp_path) as terminal:
        terminal.wait_for("No problems")
        terminal.send(opening)
        terminal.wait_for(shown)
        terminal.send("\x1bxyz")
        terminal.wait_for("xyzfunction main()")

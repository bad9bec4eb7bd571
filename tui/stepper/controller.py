"""Opens the stepper on the program that is in the editor."""

from tui.widgets.messenger import Messenger
from tui.workspace.builds import Builds
from tui.workspace.navigator import Navigator
from tui.workspace.worker import Worker


def open_stepper(
    builds: Builds, cursor_offset: int, worker: Worker, navigator: Navigator, messenger: Messenger
) -> None:
    from tui.stepper.screen import Stepper  # not needed for the first paint

    if not messenger.has_dialog:
        messenger.clear_notices()  # they would cover the explanation of the step
        messenger.show(Stepper(builds, cursor_offset, worker, navigator))

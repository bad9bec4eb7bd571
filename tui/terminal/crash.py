"""What the user is told when a fault of ours ends the workbench."""

import traceback
from contextlib import suppress

from compiler.text.saving import write_whole
from compiler.text.wording import printable, shorten
from tui.settings.storage import make_private_folder, state_folder


def crash_report(problem: BaseException, is_text_kept: bool) -> str:
    """Textual's own report fills the screen, and shows every variable."""
    detail = f"{type(problem).__name__}: {shorten(str(problem))}"
    lines = [f"craftbench had to stop, and it is not your fault. ({detail})"]
    if is_text_kept:
        lines.append("Your text is kept. Start craftbench again to get it back.")
    with suppress(OSError):
        path = state_folder() / "crash.txt"
        make_private_folder(path.parent)
        trace = "".join(traceback.format_exception(problem))
        write_whole(path, trace.encode(errors="replace"), new_file_mode=0o600)
        lines.append(f"To report this, send {path}")
    return "\n".join(map(printable, lines))

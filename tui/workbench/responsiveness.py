"""Settings of the whole process that make the workbench start sooner and echo faster."""

import gc
import os
import sys

# How long a background thread may keep Python's global lock while a key press waits for it.
_SWITCH_SECONDS = 0.001
# A change waits for the next frame. Frames are only drawn while something changes.
_FRAMES_PER_SECOND = 120


def before_start() -> None:
    """Call this before Textual is imported, which is when it reads its frame rate."""
    os.environ.setdefault("TEXTUAL_FPS", str(_FRAMES_PER_SECOND))
    sys.setswitchinterval(_SWITCH_SECONDS)
    # Nearly all that is made during the start stays, so searching it for garbage is wasted.
    gc.disable()


def after_first_paint() -> None:
    """A collection stops every thread. It is shorter if it skips the modules and the widgets."""
    if not gc.isenabled():
        gc.freeze()
        gc.enable()

"""The world viewer. Start reading at `pane.py`.

Only `layers.py` needs numpy, and it is imported when the first `Scene` is made.
"""

from tui.viewer.pane import WorldPane
from tui.viewer.scene import Scene

__all__ = ["Scene", "WorldPane"]

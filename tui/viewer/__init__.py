"""The world viewer. Start reading at `pane.py`.

`layers.py`, `ground.py` and `trail.py` need numpy. They are imported once there is a `Scene`.
"""

from tui.viewer.pane import WorldPane
from tui.viewer.scene import Scene

__all__ = ["Scene", "WorldPane"]

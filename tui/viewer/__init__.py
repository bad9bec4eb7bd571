"""The world viewer. Start reading at `view.py`; the keys are in `pane.py`.

`layers.py`, `ground.py`, `trail.py` and `boxes.py` need numpy, so they wait for a `Scene`.
"""

from tui.viewer.pane import WorldPane
from tui.viewer.scene import Scene

__all__ = ["Scene", "WorldPane"]

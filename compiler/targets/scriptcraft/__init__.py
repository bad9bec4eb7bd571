"""JavaScript for ScriptCraft, the server plugin whose drone builds what a script tells it to.

Read `plugin.py` first, then `functions.py`, `expressions.py` and `drone.py`.
`baking.py` is a second way to build: it writes the finished blocks and not the program.
"""

from compiler.targets.scriptcraft.plugin import generate

__all__ = ["generate"]

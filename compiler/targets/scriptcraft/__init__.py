"""JavaScript for ScriptCraft, the server plugin whose drone builds what a script tells it to.

Read `plugin.py` first, then `functions.py`, `expressions.py` and `drone.py`.
`metas.py` turns a block with its state into the numbers of Minecraft 1.12.
`typed_blocks.py` lets a player type one, and `lost_states.py` warns of what 1.12 cannot hold.
`baking.py` is a second way to build: it writes the finished blocks and not the program.
"""

from compiler.targets.scriptcraft.plugin import generate

__all__ = ["generate"]

"""JavaScript for ScriptCraft, the server plugin whose drone builds what a script tells it to."""

from compiler.targets.scriptcraft.plugin import generate

__all__ = ["generate"]

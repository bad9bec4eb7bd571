"""The command for one box, as the viewer shows it. The target is in `exports/datapack.py`."""

from compiler.targets.exports.datapack import command_for

__all__ = ["command_for"]

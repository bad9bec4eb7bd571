"""Lua for an OpenComputers robot, which follows the program move by move.

`program.py` puts the file together from the translated program and `robot.lua`.
"""

from compiler.targets.opencomputers.program import generate

__all__ = ["generate"]

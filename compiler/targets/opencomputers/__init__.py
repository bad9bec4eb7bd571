"""Lua for an OpenComputers robot."""

from compiler.targets.opencomputers.program import generate

__all__ = ["generate"]
